(** * The splines of HigherOrder.v are the paper's realizations.

    The paper's recursion for q says that the k-th differences vanish after i0, so its q is the
    spline whose first nonzero value is at i0.  The corner of the box is a = q_(d-1), and
    Pascal's rule turns this into 1 - alpha/gamma. *)

From Certifier Require Export HigherOrder.

(** A vanishing k-th difference, solved for its last term. *)
Lemma difference_solved k q l : difference k q l = 0 ->
  q (k + l)%nat = \sum_(1 <= j <= k) C k j * (-1) ^ (j + 1) * q (k + l - j)%nat.
Proof.
  rewrite difference_backward, sum_first, binomial_0, Nat.sub_0_r. intros Hzero.
  unfold sum_over, range. rewrite total_seq, Nat.sub_succ, Nat.sub_0_r.
  rewrite (sum_ext _ _ (fun i => -1 * ((-1) ^ S i * binomial k (S i) * q (k + l - S i)%nat))).
  - rewrite sum_scale. lra.
  - intros i Hi. rewrite binomial_C, pow_add by exact Hi. simpl. ring.
Qed.

Lemma witness_is_paper_sequence d k i :
  (2 <= k)%nat -> (k + i <= d)%nat -> paper_sequence d k (k + i) (witness d k (S i)).
Proof.
  intros Hk Hi. split; [|split].
  - intros l Hl. unfold witness. rewrite (spline_before _ _ l) by lia. ring.
  - unfold witness. rewrite gamma_spline, (spline_from _ _ (k + i)) by lia.
    replace (k + i - S i)%nat with (k - 1)%nat by lia. rewrite binomial_diagonal. ring.
  - intros l Hl. replace l with (k + (l - k))%nat by lia. apply difference_solved.
    rewrite witness_difference by lia. destruct (Nat.eqb_spec (S i) (S (l - k))); [lia|reflexivity].
Qed.

Lemma witness_corner_by_alpha d k i : (2 <= k)%nat -> (k + i <= d)%nat ->
  witness d k (S i) (d - 1) = 1 - alpha d k (k + i) / gamma d k (k + i).
Proof.
  intros Hk Hi.
  assert (Halpha : alpha d k (k + i) = steps (spline (S i) (k - 1)) (d - 1)).
  { replace (k - 1)%nat with (S (k - 2)) by lia.
    rewrite spline_steps, alpha_binomial, spline_from by lia. f_equal. lia. }
  rewrite Halpha, gamma_spline by assumption. unfold witness, steps.
  replace (S (d - 1)) with d by lia. field. apply Rgt_not_eq, spline_pos. lia.
Qed.

Theorem paper_realization d k i0 : (2 <= k)%nat -> (k <= i0 <= d)%nat ->
  exists q, paper_sequence d k i0 q /\
    realizes ultramodular d k (1 - alpha d k i0 / gamma d k i0) 1 q (ratio d k i0).
Proof.
  intros Hk Hi. replace i0 with (k + (i0 - k))%nat by lia. exists (witness d k (S (i0 - k))). split.
  - apply witness_is_paper_sequence; lia.
  - rewrite <- witness_corner_by_alpha, <- witness_volume by lia. apply witness_realizes; lia.
Qed.

(** For k = d the only ratio is 1, and the volume 0 comes from the polynomial C(l, d-1) / d. *)
Theorem zero_realization d : (2 <= d)%nat ->
  exists q, (forall i, (i < d - 1)%nat -> q i = 0) /\ q (d - 1)%nat = 1 / INR d /\ q d = 1 /\
    realizes ultramodular d d (1 / INR d) 1 q 0.
Proof.
  intros Hd. assert (Hpos : 0 < INR d) by (apply lt_0_INR; lia).
  assert (Hlast : spline 0 (d - 1) d = INR d).
  { destruct d as [|n]; [lia|]. rewrite spline_from, Nat.sub_succ, !Nat.sub_0_r by lia.
    pose proof (binomial_absorption (S n) n) as Habsorb.
    rewrite binomial_diagonal, S_INR in *. lra. }
  assert (Hcorner : witness d d 0 (d - 1) = 1 / INR d).
  { unfold witness. rewrite Hlast, spline_from, Nat.sub_0_r, binomial_diagonal by lia. field. lra. }
  exists (witness d d 0). split; [|split; [exact Hcorner|split]].
  - intros i Hi. unfold witness. rewrite (spline_before _ _ i) by exact Hi. ring.
  - unfold witness. rewrite Hlast. field. lra.
  - rewrite <- Hcorner, <- (witness_volume_zero d d) by lia. apply witness_realizes; lia.
Qed.

(** An extreme volume is 0 or one of the ratios, so a spline realizes it. *)
Theorem extreme_realization d k v : (2 <= k <= d)%nat -> is_MNV d k v \/ is_MPV d k v ->
  exists a q, realizes ultramodular d k a 1 q v.
Proof.
  intros Hk. pose proof (quasi_copulas_between d k Hk) as Hclass.
  assert (Hratios : forall i, (k <= i <= d)%nat ->
    exists a q, realizes ultramodular d k a 1 q (ratio d k i)).
  { intros i Hi. destruct (paper_realization d k i) as (q & _ & Hq); [lia|exact Hi|eauto]. }
  unfold is_MNV, is_MPV.
  rewrite MNV_unique by now apply higher_order_MNV with (term := ratio d k).
  rewrite MPV_unique by now apply higher_order_MPV with (term := ratio d k).
  intros [-> | ->].
  - apply Rmin_case; [|now apply min_over_case].
    rewrite <- (witness_volume_zero d k Hk). do 2 eexists. apply witness_realizes; lia.
  - now apply max_over_case.
Qed.

Lemma MNV_diagonal d : (2 <= d)%nat -> is_MNV d d 0.
Proof.
  intros Hd. replace 0 with (Rmin 0 (min_over d d (ratio d d))).
  - apply higher_order_MNV; [lia|apply quasi_copulas_between; lia|reflexivity].
  - apply Rmin_left, min_over_case; [lia|]. intros i Hi.
    replace i with d by lia. rewrite ratio_last by lia. lra.
Qed.
