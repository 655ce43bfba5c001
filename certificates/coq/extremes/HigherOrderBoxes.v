(** * All optimal points of the symmetric LP for k >= 2.

    Taylor's formula writes q as a polynomial plus a combination of the witnesses of HigherOrder.v.
    If the bound is tight and not 0, the polynomial vanishes, the weights add up to 1, and only the
    witnesses with the extreme volume have any.  The ratios alternate in sign, so no two of those
    are neighbours.  And there are at most two, as a row of Pascal's triangle has no number
    thrice. *)

From Certifier Require Export HigherOrder Cubes Lemma3_Attainment.

(** ** The witnesses, written out *)

Definition extreme_index d k v i :=
  (k <= i <= d)%nat /\ (-1) ^ (d - i) * C (d - 1) (i - k) / C (d - 1) (k - 1) = v.
Definition spline_corner d k i := INR (d - i) / INR (d - i + k - 1).
Definition spline_value d k i l :=
  if l <? i then 0 else C (l - i + k - 1) (k - 1) / C (d - i + k - 1) (k - 1).

Section Witnesses.
  Variables d k i : nat.
  Hypothesis Hk : (2 <= k)%nat.
  Hypothesis Hi : (k + i <= d)%nat.

  Lemma ratio_by_binomials :
    ratio d k (k + i) = (-1) ^ (d - (k + i)) * (binomial (d - 1) i / binomial (d - 1) (k - 1)).
  Proof.
    rewrite ratio_simplified, !binomial_C by lia. replace (k + i - k)%nat with i by lia.
    apply Rmult_assoc.
  Qed.

  Lemma extreme_index_ratio v : extreme_index d k v (k + i) <-> ratio d k (k + i) = v.
  Proof. rewrite ratio_simplified by lia. split; [now intros []|split; [lia|assumption]]. Qed.

  Lemma witness_value l : witness d k (S i) l = spline_value d k (k + i) l.
  Proof.
    unfold witness, spline_value. destruct (Nat.ltb_spec l (k + i)).
    - rewrite (spline_before _ _ l) by lia. ring.
    - rewrite !spline_from, !binomial_C, Rmult_comm by lia. unfold Rdiv.
      f_equal; [|f_equal]; f_equal; lia.
  Qed.

  Lemma witness_corner_value : witness d k (S i) (d - 1) = spline_corner d k (k + i).
  Proof.
    unfold witness, spline_corner. rewrite !spline_from by lia.
    set (m := (d - 1 - S i)%nat). set (r := (k - 2)%nat).
    replace (d - S i)%nat with (S m) by lia. replace (d - (k + i) + k - 1)%nat with (S m) by lia.
    replace (k - 1)%nat with (S r) by lia. replace (d - (k + i))%nat with (m - r)%nat by lia.
    pose proof (binomial_pos (S m) (S r) ltac:(lia)) as Hpos. pose proof (INR_S_pos m) as Hm.
    replace (INR (m - r)) with (binomial m (S r) * INR (S m) / binomial (S m) (S r)); [field; lra|].
    apply Rmult_eq_reg_r with (binomial (S m) (S r)); [|lra]. field_simplify; [|lra].
    generalize (binomial_absorption m r). simpl. rewrite minus_INR, !S_INR by lia. lra.
  Qed.

  Lemma witness_point :
    feasible d k (spline_corner d k (k + i)) 1 (spline_value d k (k + i)) /\
    difference d (spline_value d k (k + i)) 0 = ratio d k (k + i).
  Proof.
    rewrite <- witness_corner_value, <- witness_volume by assumption. split.
    - apply feasible_ext with (witness d k (S i)); [intros; now rewrite witness_value|].
      destruct d as [|n], k as [|[|r]]; try lia. rewrite Nat.sub_succ, Nat.sub_0_r.
      apply witness_feasible. lia.
    - apply difference_ext. intros. now rewrite witness_value.
  Qed.
End Witnesses.

Lemma ratios_alternate d k i :
  (2 <= k)%nat -> (k + i < d)%nat -> ratio d k (k + i) <> ratio d k (k + S i).
Proof.
  intros Hk Hi. rewrite !ratio_by_binomials by lia.
  assert (Hpos : forall l, (l <= S i)%nat -> 0 < binomial (d - 1) l / binomial (d - 1) (k - 1))
    by (intros l Hl; apply Rdiv_lt_0_compat; apply binomial_pos; lia).
  replace (d - (k + i))%nat with (S (d - (k + S i))) by lia. cbn [pow].
  generalize (Hpos i ltac:(lia)) (Hpos (S i) (le_n _))
    (pow_nonzero (-1) (d - (k + S i)) ltac:(lra)). nra.
Qed.

Lemma equal_ratios d k i j : (2 <= k)%nat -> (k + i <= d)%nat -> (k + j <= d)%nat ->
  ratio d k (k + i) = ratio d k (k + j) -> i = j \/ (i + j = d - 1)%nat.
Proof.
  intros Hk Hi Hj Heq%(f_equal Rabs). apply binomial_twice; [lia..|].
  pose proof (binomial_pos (d - 1) (k - 1) ltac:(lia)) as Hpos%Rinv_0_lt_compat.
  rewrite !ratio_by_binomials, !(Rabs_mult (_ ^ _)), !pow_1_abs, !Rabs_pos_eq in Heq
    by (assumption || (apply Rmult_le_pos; [apply binomial_nonneg|lra])).
  unfold Rdiv in Heq. nra.
Qed.

(** ** Complementary slackness *)

Section OptimalPoint.
  Variables (sigma : R) (d k : nat) (v : R).
  Hypothesis Hk : (2 <= k <= d)%nat.
  Hypothesis Hextreme : is_extreme sigma d k v.
  Hypothesis Hv : v <> 0.
  Variables (a b : R) (q : nat -> R).
  Hypothesis Hfeasible : feasible d k a b q.
  Hypothesis Hoptimal : difference d q 0 = v.

  Let count := S (d - k).
  Let share i := difference k q i * spline (S i) (k - 1) d.

  Lemma taylor_by_shares l : (l <= d)%nat ->
    q l = polynomial_part (k - 1) q l + sum_below count (fun i => share i * witness d k (S i) l).
  Proof.
    intros Hl. rewrite (taylor_formula count (k - 1) q l) by lia. f_equal. apply sum_ext.
    intros i Hi. replace (S (k - 1)) with k by lia. unfold share, witness. field.
    apply Rgt_not_eq, spline_pos. lia.
  Qed.

  Lemma share_nonneg i : (i < count)%nat -> 0 <= share i.
  Proof. intros Hi. apply Rmult_le_pos; [apply Hfeasible; lia|apply spline_nonneg]. Qed.

  Lemma tight_bound :
    q d = 1 /\ polynomial_part (k - 1) q d = 0 /\ sum_below count share = 1 /\
    forall i, (i < count)%nat -> share i <> 0 -> ratio d k (k + i) = v.
  Proof.
    assert (Hbound : forall w, is_volume ultramodular d k w -> sigma * w <= sigma * v).
    { intros w Hw. apply (extreme_bound _ _ _ _ _ Hextreme). revert Hw.
      apply is_volume_subclass. now intros F []. }
    pose proof (extreme_sign _ _ _ _ Hextreme) as Hsigma.
    assert (Hpos : 0 < sigma * v)
      by (generalize (Hbound 0 (zero_attained d k Hk)); destruct Hsigma as [-> | ->]; lra).
    set (slack := fun i => (sigma * v - sigma * ratio d k (k + i)) * share i).
    assert (Hslack : forall i, (i < count)%nat -> 0 <= slack i).
    { intros i Hi. apply Rmult_le_pos; [|now apply share_nonneg].
      generalize (Hbound _ (ratio_attained d k (k + i) ltac:(lia) ltac:(lia))). lra. }
    assert (Hsum : sum_below count slack = sigma * v * sum_below count share + - sigma * v).
    { rewrite <- Hoptimal at 2. rewrite (objective_by_differences d k), <- !sum_scale by exact Hk.
      fold count. rewrite <- sum_plus. apply sum_ext. intros i _. unfold slack, share. ring. }
    assert (Htop : q d = polynomial_part (k - 1) q d + sum_below count share).
    { rewrite (taylor_formula count (k - 1) q d) by lia. now replace (S (k - 1)) with k by lia. }
    assert (Hpolynomial : 0 <= polynomial_part (k - 1) q d)
      by (apply polynomial_part_nonneg; intros j Hj; apply Hfeasible; lia).
    assert (Hone : q d <= 1) by (destruct Hfeasible; lra).
    assert (Hall : sum_below count share = 1) by (generalize (sum_nonneg _ _ Hslack); nra).
    repeat split; try lra. intros i Hi Hshare. rewrite Hall in Hsum.
    destruct (Rmult_integral _ _ (sum_of_nonneg_is_zero _ _ Hslack ltac:(lra) i Hi)); [|easy].
    destruct Hsigma as [-> | ->]; lra.
  Qed.

  Lemma optimum_by_shares l :
    (l <= d)%nat -> q l = sum_below count (fun i => share i * witness d k (S i) l).
  Proof.
    intros Hl. rewrite taylor_by_shares by exact Hl.
    enough (polynomial_part (k - 1) q l = 0) by lra. destruct tight_bound as (_ & Hzero & _).
    apply Rle_antisym; [|apply polynomial_part_nonneg; intros j Hj; apply Hfeasible; lia].
    rewrite <- Hzero. apply sum_le. intros j Hj.
    apply Rmult_le_compat_l; [apply Hfeasible; lia|now apply binomial_monotone].
  Qed.

  Lemma optimum_corners : b = 1 /\ q (d - 1)%nat = a.
  Proof.
    destruct tight_bound as [Hone _], Hfeasible as [Hbox _ Hlower Hupper Htop _].
    assert (Hb : b = 1) by lra. split; [exact Hb|].
    generalize (Hlower (d - 1)%nat ltac:(lia)) (Hupper (d - 1)%nat ltac:(lia)).
    rewrite Hb, minus_INR, INR_1 by lia. lra.
  Qed.

  Theorem higher_order_rigid : rigid d k a b q.
  Proof.
    destruct tight_bound as (Hone & _ & _ & Hshares), optimum_corners as [Hb Ha]. split.
    - intros l Hl. rewrite optimum_by_shares by lia. apply sum_zero. intros i _.
      unfold witness. rewrite (spline_before _ _ l) by lia. ring.
    - intros l Hl.
      assert (Hcases : forall i, (i < count)%nat -> difference k q i = 0 \/ ratio d k (k + i) = v).
      { intros i Hi. destruct (Req_dec (share i) 0) as [Hzero|]; [left|auto].
        generalize (spline_pos (S i) (k - 1) d ltac:(lia)). unfold share in Hzero. nra. }
      generalize (Hcases l ltac:(lia)) (Hcases (S l) ltac:(lia))
        (ratios_alternate d k l (proj1 Hk) Hl). lra.
    - exact Ha.
    - exists (d - 1)%nat. split; [lia|]. unfold steps. replace (S (d - 1)) with d by lia. lra.
  Qed.

  (** One index has a share, and only its mirror image can have another. *)
  Lemma two_shares : exists i j p, (i < count)%nat /\ (j < count)%nat /\ in01 p /\
    ratio d k (k + i) = v /\ ratio d k (k + j) = v /\
    forall f, sum_below count (fun l => share l * f l) = mix p (f i) (f j).
  Proof.
    destruct tight_bound as (_ & _ & Hall & Hshares).
    destruct (sum_nonzero_term count share) as (i & Hi & Hratio%Hshares); [lra| |exact Hi].
    set (j := (d - 1 - i)%nat).
    assert (Hothers : forall l, (l < count)%nat -> l <> i -> l <> j -> share l = 0).
    { intros l Hl Hli Hlj. destruct (Req_dec (share l) 0) as [|Hother%Hshares]; [easy| |exact Hl].
      destruct (equal_ratios d k i l); congruence || lia. }
    assert (Hcases : (j < count)%nat /\ i <> j /\ share j <> 0 \/
                     forall l, (l < count)%nat -> l <> i -> share l = 0).
    { destruct (Nat.lt_ge_cases j count), (Nat.eq_dec i j), (Req_dec (share j) 0); try tauto;
        right; intros l Hl Hli; (destruct (Nat.eq_dec l j) as [->|]; [easy || lia|auto]). }
    destruct Hcases as [(Hj & Hij & Hmirror)|Halone].
    - rewrite (sum_pair _ _ i j) in Hall by assumption. exists i, j, (share i).
      generalize (share_nonneg i Hi) (share_nonneg j Hj). repeat split; auto; try lra. intros f.
      rewrite (sum_pair _ _ i j); try assumption; [unfold mix; nra|].
      intros l Hl Hli Hlj. rewrite Hothers by assumption. ring.
    - rewrite (sum_single _ _ i) in Hall by assumption. exists i, i, 1.
      repeat split; auto; try lra. intros f.
      rewrite (sum_single _ _ i), Hall, mix_same; [ring|exact Hi|].
      intros l Hl Hli. rewrite Halone by assumption. ring.
  Qed.
End OptimalPoint.

Theorem higher_order_cubes sigma d k v a b q :
  (2 <= k <= d)%nat -> is_extreme sigma d k v -> v <> 0 ->
  realizes increasing_quasi_copula d k a b q v <->
  exists i j p, extreme_index d k v i /\ extreme_index d k v j /\ in01 p /\
    a = mix p (spline_corner d k i) (spline_corner d k j) /\ b = 1 /\
    forall l, (l <= d)%nat -> q l = mix p (spline_value d k i l) (spline_value d k j l).
Proof.
  intros Hk Hextreme Hv. split.
  - intros [Hfeasible Hoptimal]%realized_is_feasible; [|lia].
    destruct (two_shares sigma d k v Hk Hextreme Hv a b q Hfeasible Hoptimal)
      as (i & j & p & Hi & Hj & Hp & Hratio_i & Hratio_j & Hmix).
    destruct (optimum_corners sigma d k v Hk Hextreme Hv a b q Hfeasible Hoptimal) as [Hb Ha].
    pose proof (optimum_by_shares sigma d k v Hk Hextreme Hv a b q Hfeasible Hoptimal) as Hq.
    exists (k + i)%nat, (k + j)%nat, p. rewrite !extreme_index_ratio by lia.
    do 3 (split; [assumption|]). split; [|split; [exact Hb|]].
    + now rewrite <- Ha, Hq, Hmix, !witness_corner_value by lia.
    + intros l Hl. now rewrite Hq, Hmix, !witness_value by lia.
  - intros (i & j & p & Hi & Hj & Hp & -> & -> & Hq).
    assert (Hpoint : forall i, extreme_index d k v i ->
      feasible d k (spline_corner d k i) 1 (spline_value d k i) /\
      difference d (spline_value d k i) 0 = v).
    { intros l Hl. pose proof (proj1 Hl) as Hrange. replace l with (k + (l - k))%nat in * by lia.
      apply extreme_index_ratio in Hl as <-; [apply witness_point|..]; lia. }
    destruct (Hpoint i Hi) as [Hone Hvolume_i], (Hpoint j Hj) as [Hother Hvolume_j].
    pose proof (feasible_ext _ _ _ _ _ _ Hq (feasible_mix _ _ p _ _ _ _ _ _ Hp Hone Hother))
      as Hfeasible.
    rewrite mix_same in Hfeasible.
    assert (Hvolume : difference d q 0 = v).
    { erewrite difference_ext by (intros l Hl; apply Hq; lia).
      now rewrite difference_mix, Hvolume_i, Hvolume_j, mix_same. }
    rewrite <- Hvolume in Hv |- *. apply feasible_realizes; [lia| |exact Hfeasible].
    apply (feasible_width d k _ _ q); [lia|exact Hfeasible|exact Hv].
Qed.

(** ** Which extremes are 0: the last ratio is 1, and the one before it is negative *)

Lemma higher_order_zero sigma d k :
  (2 <= k <= d)%nat -> is_extreme sigma d k 0 -> sigma = -1 /\ k = d.
Proof.
  intros Hk Hextreme.
  assert (Hbound : forall i, (k <= i <= d)%nat -> sigma * ratio d k i <= sigma * 0).
  { intros i Hi. apply (extreme_bound _ _ _ _ _ Hextreme), (is_volume_subclass ultramodular).
    - now intros F [].
    - now apply ratio_attained. }
  pose proof (Hbound d ltac:(lia)) as Hlast. rewrite ratio_last in Hlast by exact Hk.
  destruct (extreme_sign _ _ _ _ Hextreme) as [-> | ->]; [lra|]. split; [reflexivity|].
  destruct (Nat.eq_dec k d) as [|Hless]; [assumption|]. exfalso.
  generalize (Hbound (k + (d - k - 1))%nat ltac:(lia)). rewrite ratio_by_binomials by lia.
  replace (d - (k + (d - k - 1)))%nat with 1%nat by lia.
  generalize (Rdiv_lt_0_compat _ _
    (binomial_pos (d - 1) (d - k - 1) ltac:(lia)) (binomial_pos (d - 1) (k - 1) ltac:(lia))). lra.
Qed.
