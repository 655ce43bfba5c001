(** * Plain facts that follow from theorems on bounds and regions in the bundle of `make formal`.

    They would not follow if a statement were empty, or meant something else than it seems to. *)

From Coq Require Import Lra.
From Certifier Require Import Claims Questions.

Example known_value_bounds_another Q : increasing_quasi_copula 2 2 Q ->
  Q [1 / 2; 1 / 2] = 2 / 5 -> 3 / 20 <= Q [1 / 4; 3 / 4].
Proof. intros HQ Hgiven. now apply bound_bound_range. Qed.

Example no_three_are_countermonotone Q : increasing_quasi_copula 3 3 Q ->
  Q [1 / 2; 1 / 2; 1] = 0 -> Q [1 / 2; 1; 1 / 2] = 0 -> Q [1; 1 / 2; 1 / 2] <> 0.
Proof. intros HQ H1 H2 H3. apply bound_bound_infeasible. now exists Q. Qed.

(** The formula for all cubes gives back the paper's value MNV(7,2), at a = 2/3 and b = 1. *)
Example a_cube_attains_MNV :
  exists Q, increasing_quasi_copula 7 2 Q /\ volume Q (repeat (Free (2 / 3) 1) 7) = - 5 / 2.
Proof.
  destruct (region_cube7 (2 / 3) 1) as (_ & (Q & HQ & _ & Hvolume) & _); [lra|].
  exists Q. split; [exact HQ|]. rewrite Hvolume. unfold Rmax. repeat destruct (Rle_dec _ _); lra.
Qed.

(** Where no case applies there is no Q. That gives the lower bound of Frechet and Hoeffding. *)
Example value_is_above_W Q a b : increasing_quasi_copula 2 2 Q ->
  0 <= a <= 1 -> 0 <= b <= 1 -> a + b - 1 <= Q [a; b].
Proof.
  intros HQ Ha Hb. destruct (region_region_nelsen a b (Q [a; b]) 0 0) as (_ & _ & _ & _ & Hcases).
  destruct Hcases as [|[|[|]]]; [lra|now exists Q|lra..].
Qed.
