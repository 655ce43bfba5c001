(** * The extreme volumes for k >= 2.

    Let x_i >= 0 be the k-th difference of q that ends at q_i, for k <= i <= d.  Then

      V = sum of (-1)^(d-i) C(d-k, i-k) x_i,   and   sum of gamma_i x_i <= q_d <= 1

    by Taylor's formula.  So V lies between the least and the greatest of 0 and the ratios of the
    two coefficients.  A spline puts all the weight on one x_i or on none, and attains each.

    The bound holds for the largest class, and the splines lie in the smallest.  So every class
    between the two has the same extreme volumes. *)

From Certifier Require Export Splines Recursions Lemma5_Ultramodular Lemma6_Aggregation.

(** ** The bound *)

Lemma gamma_spline d k i :
  (2 <= k)%nat -> (k + i <= d)%nat -> gamma d k (k + i) = spline (S i) (k - 1) d.
Proof. intros Hk Hi. rewrite gamma_binomial, spline_from by lia. f_equal. lia. Qed.

Lemma objective_by_differences d k q : (2 <= k <= d)%nat ->
  difference d q 0
  = sum_below (S (d - k))
      (fun i => ratio d k (k + i) * (difference k q i * spline (S i) (k - 1) d)).
Proof.
  intros Hk. replace d with (d - k + k)%nat at 1 by lia. rewrite difference_add, difference_forward.
  apply sum_ext. intros i Hi. unfold ratio.
  rewrite <- gamma_spline, binomial_C, Nat.sub_add_distr by lia.
  replace (k + i - k)%nat with i by lia. field. apply Rgt_not_eq, gamma_pos; lia.
Qed.

Theorem higher_order_bound d k sigma w v :
  (2 <= k <= d)%nat -> 0 <= w -> (forall i, (k <= i <= d)%nat -> sigma * ratio d k i <= w) ->
  is_volume aggregation d k v -> sigma * v <= w.
Proof.
  intros Hk Hw Hratios (q & Hincreasing & Htop & <-)%aggregation_volume_is_feasible.
  set (share := fun i => difference k q i * spline (S i) (k - 1) d).
  assert (Hshares : sum_below (S (d - k)) share <= q d).
  { destruct k as [|r]; [lia|]. unfold share. rewrite Nat.sub_succ, Nat.sub_0_r.
    apply taylor; [|lia]. intros j Hj. apply Hincreasing; lia. }
  apply Rle_trans with (w * sum_below (S (d - k)) share); [|nra].
  rewrite (objective_by_differences d k), <- !sum_scale by exact Hk. apply sum_le. intros i Hi.
  rewrite <- Rmult_assoc. apply Rmult_le_compat_r; [|apply Hratios; lia].
  apply Rmult_le_pos; [apply Hincreasing; lia|apply spline_nonneg].
Qed.

(** ** The witnesses *)

(** The spline of degree k - 1 that starts at s, scaled so that q_d = 1. *)
Definition witness (d k s l : nat) : R := / spline s (k - 1) d * spline s (k - 1) l.

Lemma spline_quotient_monotone s r l n : (l <= n)%nat ->
  spline s r l * spline s r (S n) <= spline s r n * spline s r (S l).
Proof.
  intros Hln. destruct (Nat.le_gt_cases s l).
  - rewrite !spline_from, !Nat.sub_succ_l by lia. apply binomial_quotient_monotone. lia.
  - rewrite (spline_before s r l), Rmult_0_l by lia. apply Rmult_le_pos; apply spline_nonneg.
Qed.

Section Witness.
  Variables n r s : nat.
  Let d := S n.
  Let k := S (S r).
  Hypothesis Hs : (s + r <= n)%nat.

  Let q := witness d k s.
  Let a := q n.
  Let scale := / spline s (S r) d.

  Let Hq l : q l = scale * spline s (S r) l := eq_refl.

  Lemma scale_pos : 0 < scale.
  Proof. apply Rinv_0_lt_compat, spline_pos. lia. Qed.

  Lemma witness_top : q d = 1.
  Proof. apply Rinv_l, Rgt_not_eq, spline_pos. lia. Qed.

  Lemma witness_steps l : steps q l = scale * spline s r l.
  Proof. rewrite <- spline_steps. unfold steps. rewrite !Hq. ring. Qed.

  (** The last step is the largest, and it is the width of the box. *)
  Lemma witness_width : 1 - a = scale * spline s r n.
  Proof. now rewrite <- witness_steps, <- witness_top. Qed.

  Lemma witness_corner : 0 <= a < 1.
  Proof.
    generalize scale_pos witness_width (Hq n) (spline_nonneg s (S r) n) (spline_pos s r n Hs).
    fold a. nra.
  Qed.

  Lemma witness_feasible : feasible d k a 1 q.
  Proof.
    pose proof scale_pos as Hscale%Rlt_le. apply feasible_from_top.
    - lia.
    - pose proof witness_corner. lra.
    - intros j l Hj Hl. unfold q, witness. rewrite difference_scale.
      apply Rmult_le_pos; [exact Hscale|now apply (spline_nonneg_differences d)].
    - intros l Hl. rewrite witness_steps, witness_width.
      apply Rmult_le_compat_l; [exact Hscale|now apply spline_monotone].
    - apply Rle_refl.
    - rewrite S_INR. fold d. rewrite witness_top. lra.
  Qed.

  (** The quotient q_l / q_(l+1) grows with l, up to a. *)
  Lemma witness_bends_upwards l : (l < d)%nat -> q l <= a * q (S l).
  Proof.
    intros Hl%le_S_n. rewrite <- (Rmult_1_r (q l)), <- witness_top. unfold a. rewrite !Hq.
    pose proof (spline_quotient_monotone s (S r) l n Hl) as Hquotient. fold d in Hquotient.
    apply (Rmult_le_compat_l (scale * scale)) in Hquotient; nra.
  Qed.
End Witness.

Lemma witness_realizes d k s : (2 <= k <= d)%nat -> (s + k <= S d)%nat ->
  let q := witness d k s in realizes ultramodular d k (q (d - 1)%nat) 1 q (difference d q 0).
Proof.
  intros Hk Hs. destruct d as [|n], k as [|[|r]]; try lia. rewrite Nat.sub_succ, Nat.sub_0_r.
  apply ultramodular_realizes.
  - lia.
  - apply witness_corner. lia.
  - apply witness_feasible. lia.
  - apply witness_bends_upwards. lia.
Qed.

Lemma witness_difference d k s l : (1 <= k)%nat ->
  difference k (witness d k s) l = if s =? S l then / spline s (k - 1) d else 0.
Proof.
  intros Hk. unfold witness. rewrite difference_scale. replace k with (S (k - 1)) at 2 by lia.
  rewrite spline_last_difference. destruct (s =? S l); ring.
Qed.

(** The spline that starts at 0 is a polynomial of degree k - 1, so its volume is 0. *)
Lemma witness_volume_zero d k : (2 <= k <= d)%nat -> difference d (witness d k 0) 0 = 0.
Proof.
  intros Hk. rewrite (objective_by_differences d k) by exact Hk. apply sum_zero. intros i _.
  rewrite witness_difference by lia. simpl. ring.
Qed.

Lemma witness_volume d k i : (2 <= k)%nat -> (k + i <= d)%nat ->
  difference d (witness d k (S i)) 0 = ratio d k (k + i).
Proof.
  intros Hk Hi. rewrite (objective_by_differences d k), (sum_single _ _ i); try lia.
  - rewrite witness_difference, Nat.eqb_refl by lia. field. apply Rgt_not_eq, spline_pos. lia.
  - intros l _ Hl. rewrite witness_difference by lia.
    destruct (Nat.eqb_spec (S i) (S l)); [lia|ring].
Qed.

Lemma zero_attained d k : (2 <= k <= d)%nat -> is_volume ultramodular d k 0.
Proof.
  intros Hk. rewrite <- (witness_volume_zero d k Hk).
  eapply realizes_is_volume, witness_realizes; lia.
Qed.

Lemma ratio_attained d k i :
  (2 <= k)%nat -> (k <= i <= d)%nat -> is_volume ultramodular d k (ratio d k i).
Proof.
  intros Hk Hi. replace i with (k + (i - k))%nat by lia. rewrite <- witness_volume by lia.
  eapply realizes_is_volume, witness_realizes; lia.
Qed.

(** ** The extreme volumes of any class between the smallest and the largest

    They are stated for any [term] that equals the ratio, since it has two forms. *)

Definition between_classes (class : nat -> nat -> (list R -> R) -> Prop) d k :=
  forall F, (ultramodular d k F -> class d k F) /\ (class d k F -> aggregation d k F).

Lemma quasi_copulas_between d k : (2 <= k <= d)%nat -> between_classes increasing_quasi_copula d k.
Proof. intros Hk F. split; [now intros []|apply quasi_copula_is_aggregation; lia]. Qed.

Lemma ultramodular_between d k : (2 <= k <= d)%nat -> between_classes ultramodular d k.
Proof. intros Hk F. split; [easy|]. intros [HF _]. now apply quasi_copulas_between. Qed.

Lemma aggregation_between d k : (2 <= k <= d)%nat -> between_classes aggregation d k.
Proof. intros Hk F. split; [now apply ultramodular_between|easy]. Qed.

Section Extremes.
  Variables (class : nat -> nat -> (list R -> R) -> Prop) (d k : nat) (term : nat -> R).
  Hypothesis Hk : (2 <= k <= d)%nat.
  Hypothesis Hclass : between_classes class d k.
  Hypothesis Hterm : forall i, (k <= i <= d)%nat -> ratio d k i = term i.

  Theorem higher_order_MNV : is_MNV_over class d k (Rmin 0 (min_over k d term)).
  Proof.
    split.
    - apply (is_volume_subclass ultramodular); [apply Hclass|].
      apply Rmin_case; [now apply zero_attained|]. apply min_over_case; [lia|].
      intros i Hi. rewrite <- Hterm by exact Hi. now apply ratio_attained.
    - intros v Hv%(is_volume_subclass class aggregation); [|apply Hclass].
      enough (-1 * v <= - Rmin 0 (min_over k d term)) by lra.
      apply (higher_order_bound d k); [exact Hk|piecewise| |exact Hv].
      intros i Hi. rewrite Hterm by exact Hi. generalize (min_over_bound k d term i Hi). piecewise.
  Qed.

  Theorem higher_order_MPV : is_MPV_over class d k (max_over k d term).
  Proof.
    assert (Hmax : forall i, (k <= i <= d)%nat -> 1 * ratio d k i <= max_over k d term).
    { intros i Hi. rewrite Rmult_1_l, Hterm by exact Hi. now apply max_over_bound. }
    split.
    - apply (is_volume_subclass ultramodular); [apply Hclass|]. apply max_over_case; [lia|].
      intros i Hi. rewrite <- Hterm by exact Hi. now apply ratio_attained.
    - intros v Hv%(is_volume_subclass class aggregation); [|apply Hclass].
      rewrite <- (Rmult_1_l v). apply (higher_order_bound d k); [exact Hk| |exact Hmax|exact Hv].
      specialize (Hmax d ltac:(lia)). rewrite ratio_last in Hmax by exact Hk. lra.
  Qed.
End Extremes.

(** A class has only one least and one greatest volume. *)
Lemma MNV_unique class d k v :
  is_MNV_over class d k v -> forall w, is_MNV_over class d k w <-> w = v.
Proof.
  intros Hv w. split; [intros Hw|now intros ->]. apply Rle_antisym; [apply Hw, Hv|apply Hv, Hw].
Qed.

Lemma MPV_unique class d k v :
  is_MPV_over class d k v -> forall w, is_MPV_over class d k w <-> w = v.
Proof.
  intros Hv w. split; [intros Hw|now intros ->]. apply Rle_antisym; [apply Hv, Hw|apply Hw, Hv].
Qed.

Corollary same_extremes class d k v : (2 <= k <= d)%nat -> between_classes class d k ->
  (is_MNV_over class d k v <-> is_MNV d k v) /\ (is_MPV_over class d k v <-> is_MPV d k v).
Proof.
  intros Hk Hclass. pose proof (quasi_copulas_between d k Hk) as Hquasi. unfold is_MNV, is_MPV.
  split.
  - now rewrite !MNV_unique by now apply higher_order_MNV with (term := ratio d k).
  - now rewrite !MPV_unique by now apply higher_order_MPV with (term := ratio d k).
Qed.
