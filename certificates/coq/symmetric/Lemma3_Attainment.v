(** * Lemma 3: any feasible point with a < b is the vertex data of a k-increasing quasi-copula.

    This is Theorem G for the short grid {0, a, b}^d.  Its values are 0 where a coordinate is 0, and
    otherwise q_i, where i coordinates are b. *)

From Certifier Require Import ShortGrid.
From Certifier Require Export SymmetricLP.

Fixpoint cube_values (q : nat -> R) (z : list nat) : R :=
  match z with
  | [] => q O
  | O :: _ => 0
  | 1%nat :: z => cube_values q z
  | _ :: z => cube_values (shift q) z
  end.

Definition cube_marks (a b : R) (l i : nat) := match i with O => 0 | 1%nat => a | _ => b end.

Lemma cube_values_steps z : forall q,
  cube_values (shift q) z - cube_values q z = cube_values (steps q) z.
Proof.
  induction z as [|[|[|i]] z IH]; intros q; simpl; [reflexivity|ring|apply IH|apply (IH (shift q))].
Qed.

Lemma cube_values_le c z : 0 <= c -> forall q,
  (forall i, (i <= length z)%nat -> q i <= c) -> cube_values q z <= c.
Proof.
  intros Hc. induction z as [|[|[|j]] z IH]; simpl; intros q Hq; auto.
  apply IH. intros i Hi. apply Hq. lia.
Qed.

Lemma cube_faces n : forall f q, Forall2 place_within f (repeat 2%nat n) ->
  nonneg_differences n (gaps f) q -> 0 <= face_volume (cube_values q) f.
Proof.
  induction n as [|n IH]; intros f q Hf Hq; inversion Hf as [|p m rest top Hp Hrest]; subst.
  { now apply (Hq O O). }
  destruct p as [[|[|i]]|[|[|i]]]; simpl in *; try lia.
  - rewrite (face_volume_linear 0 (cube_values q) 0 (cube_values q)); intros; lra.
  - apply (IH _ _ Hrest). intros j l Hj Hl. apply Hq; lia.
  - apply (IH _ _ Hrest). intros j l Hj Hl. rewrite difference_shift. apply Hq; lia.
  - rewrite (face_volume_ext _ _ Hrest _ (cube_values q)) by (intros; ring).
    apply (IH _ _ Hrest). intros j l Hj Hl. apply Hq; lia.
  - rewrite (face_volume_ext _ _ Hrest _ (cube_values (steps q))) by auto using cube_values_steps.
    apply (IH _ _ Hrest). intros j l Hj Hl. rewrite difference_steps. apply Hq; lia.
Qed.

Lemma cube_steps a b i after before : 0 <= a <= b -> forall q,
  (forall j, (j <= length before + length after)%nat -> q j <= a /\ steps q j <= b - a) ->
  cube_values q (before ++ S i :: after) - cube_values q (before ++ i :: after)
  <= cube_marks a b O (S i) - cube_marks a b O i.
Proof.
  intros Hab. induction before as [|[|[|j]] before IH]; intros q Hq; cbn [app length] in *.
  - destruct i as [|[|i]]; simpl; rewrite ?cube_values_steps, ?Rminus_0_r; [| |lra];
      (apply cube_values_le; [lra|]); intros j Hj; now apply Hq.
  - destruct i as [|[|i]]; simpl; lra.
  - apply IH. intros l Hl. apply Hq. lia.
  - apply (IH (shift q)). intros l Hl. apply (Hq (S l)). lia.
Qed.

Lemma cube_is_feasible d k a b q :
  feasible d k a b q -> short_feasible k (repeat 2%nat d) (cube_marks a b) (cube_values q).
Proof.
  intros [Hbox Hincreasing Hlower Hupper _ Hlipschitz]. split.
  - intros z _. clear. revert q. induction z as [|[|[|i]] z IH]; simpl; intros q []; auto; lia.
  - intros f [<- Hf]. now apply (cube_faces d).
  - assert (Htop : point_at (cube_marks a b) (repeat 2%nat d) = repeat b d
                   /\ forall q, cube_values q (repeat 2%nat d) = q d).
    { clear. induction d as [|n [IHpoint IHvalue]]; simpl; [easy|].
      split; [f_equal; exact IHpoint|intros q; apply IHvalue]. }
    destruct Htop as [-> ->]. rewrite total_repeat, repeat_length.
    generalize (Hlower d (le_n d)). lra.
  - intros before i after Hz%numbered_length _. rewrite length_app, repeat_length in Hz.
    apply (cube_steps a b); [lra|]. simpl in Hz. split; [apply Hupper|apply Hlipschitz]; lia.
Qed.

Theorem feasible_realizes d k a b q : (1 <= k <= d)%nat -> a < b -> feasible d k a b q ->
  realizes increasing_quasi_copula d k a b q (difference d q 0).
Proof.
  intros Hk Hab Hfeasible. pose proof (cube_is_feasible d k a b q Hfeasible) as Hgrid.
  apply short_grid_exact in Hgrid as (Q & HQ & Hvalues); rewrite ?repeat_length in *; [|exact Hk|].
  - apply realizes_by_vertex_values with Q; try assumption. intros z <-.
    set (numbers := map (fun up : bool => if up then 2%nat else 1%nat)).
    replace (vertex a b z) with (point_at (cube_marks a b) (numbers z))
      by (clear; induction z as [|[] z IH]; simpl; now f_equal).
    rewrite Hvalues by (clear; induction z as [|[] z IH]; simpl; auto with cube).
    clear. revert q. induction z as [|[] z IH]; intros q; simpl; now rewrite ?IH.
  - intros l Hl. rewrite repeat_length in Hl. destruct Hfeasible as [Hbox].
    repeat split; [intros [|[|i]] _|destruct (nth _ _ _) as [|[|n]]]; simpl; lra.
Qed.
