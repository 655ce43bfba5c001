(** * What three theorems on LPs say about real numbers, so that no definition is empty. *)

From Coq Require Import Lra.
From Certifier Require Import Claims LinearPrograms.

Definition point (x y : R) (name : string) := if String.eqb name "x" then x else y.

Ltac plainly := unfold at_least_as_good, objective_at in *; simpl in *; unfold Q2R in *; simpl in *.
Ltac each_row :=
  split; simpl; intros;
  repeat match goal with
  | H : _ \/ _ |- _ => destruct H as [[= <- <- <-]|H] || destruct H as [[= <- <-]|H]
  end;
  try contradiction; unfold point; plainly; trivial; lra.

Example optimum_bounds_every_point x y :
  3 * x + 3 * y <= 11 -> -1 <= x - y <= 4 -> 0 <= x <= 3 -> 5 + 2 * x + y <= 35 / 3.
Proof.
  intros Hcap Hband Hx. pose proof (proj2 lp_optimal (point x y) ltac:(each_row)) as Hbound.
  clear - Hbound. unfold point in Hbound. plainly. lra.
Qed.

Example optimum_is_attained : exists x y, 3 * x + 3 * y <= 11 /\ x <= 3 /\ 5 + 2 * x + y = 35 / 3.
Proof.
  destruct (proj1 lp_optimal) as (p & [Hrows Hvariables] & Hvalue).
  specialize (Hrows _ _ _ (in_eq _ _)). specialize (Hvariables _ _ (in_eq _ _)).
  exists (p "x"%string), (p "y"%string). plainly. lra.
Qed.

Example no_point x y : 3 <= x + y -> x - y <= -5 -> 0 <= x -> 0 <= y <= 2 -> False.
Proof. intros Hlow Hhigh Hx Hy. apply (lp_infeasible (point x y)). each_row. Qed.

Example no_bound v : exists x y, x - y <= 1 /\ - x <= v.
Proof.
  destruct (lp_unbounded v) as (p & [Hrows _] & Hvalue). specialize (Hrows _ _ _ (in_eq _ _)).
  exists (p "x"%string), (p "y"%string). plainly. lra.
Qed.
