(** * All optimal points of the symmetric LP for k = 1.

    Let w be sigma times the extreme volume.  If the bound of FirstOrder.v is tight, then q_0 = 0
    and q_(d-1) = a, and step j < d is full where c_j > w and 0 where c_j < w.  For MPV, and for MNV
    with w > d - 1, the last step is full and b = 1.  For MNV with w < d - 1 it is 0, and lower[d]
    is tight.  The case w = d - 1 does not occur.  So the box lies between the candidate that takes
    no step with c_j = w and the one that takes them all. *)

From Certifier Require Export FirstOrder Cubes.

Lemma between_is_mix x y t : x <= t <= y -> exists p, in01 p /\ t = mix p x y.
Proof.
  intros Ht. unfold in01, mix. destruct (Req_dec x y) as [->|Hxy]; [exists 1; lra|].
  exists ((y - t) / (y - x)). split; [|field; lra].
  assert (Hp : (y - t) / (y - x) * (y - x) = y - t) by (field; lra). nra.
Qed.

(** The excess of the costs of MNV over n = d - 1 is below n + 1 up to n = 5, and above it after. *)
Lemma no_tie_with_last_step n : (1 <= n)%nat ->
  sum_below n (fun i => Rmax (-1 * (-1) ^ (n - i) * binomial n i - INR n) 0) <> INR n + 1.
Proof.
  intros Hn. destruct (Nat.lt_ge_cases n 6) as [Hsmall|Hlarge].
  - do 6 (destruct n as [|n]; [try lia; simpl; rewrite !S_INR, INR_0; piecewise|]). lia.
  - assert (Hthird : 2 * INR n + 1 < binomial n 3).
    { clear Hn. induction Hlarge as [|n Hlarge IH]; [simpl; rewrite !S_INR, INR_0; lra|].
      generalize (binomial_monotone 6 n 2 Hlarge). rewrite S_INR. simpl. lra. }
    apply Rgt_not_eq. eapply Rlt_le_trans; [|apply (sum_term_le _ _ (n - 3)); [lia|]].
    + cbv beta. rewrite <- binomial_mirror by lia. replace (n - (n - 3))%nat with 3%nat by lia.
      simpl pow. piecewise.
    + intros i _. apply Rmax_r.
Qed.

Section OptimalPoint.
  Variables (sigma : R) (n : nat) (c : nat -> R) (v : R).
  Hypothesis Hn : (1 <= n)%nat.
  Let d := S n.
  Hypothesis Hc : forall j, c j = sigma * (-1) ^ (d - j) * C n (j - 1).
  Hypothesis Hextreme : is_extreme sigma d 1 v.

  Let w := sigma * v.
  Let costs := map c (range 1 n).
  Let E := excess w costs.
  Let Hsigma : sigma = 1 \/ sigma = -1 := extreme_sign _ _ _ _ Hextreme.
  Let Hn_real : 1 <= INR n := le_INR 1 n Hn.

  Lemma cost_value i : (i <= n)%nat -> c (S i) = sigma * (-1) ^ (n - i) * binomial n i.
  Proof. intros Hi. rewrite Hc, binomial_C by exact Hi. simpl. now rewrite Nat.sub_0_r. Qed.

  Lemma cost_before_last : c n = - sigma * INR n.
  Proof.
    replace n with (S (n - 1)) at 1 by lia. rewrite cost_value, <- binomial_mirror by lia.
    replace (n - (n - 1))%nat with 1%nat by lia. generalize (binomial_absorption n 0).
    rewrite binomial_0, INR_0, INR_1. simpl pow. nra.
  Qed.

  Lemma sum_over_costs f : total (map f costs) = sum_below n (fun i => f (c (S i))).
  Proof. unfold costs, range. now rewrite map_map, total_seq, Nat.sub_succ, Nat.sub_0_r. Qed.

  Lemma excess_bounds : E <= w - sigma /\ (E - w) * INR n <= w.
  Proof.
    destruct (excess_by_count true w costs) as (m & Hm & _ & Hexcess). fold E in Hexcess.
    unfold costs in Hm. rewrite costs_length in Hm by exact Hn. pose proof (pos_INR m) as Hm_real.
    assert (Hbelow : forall a b u, candidate sigma d c a b u -> u <= w).
    { intros a b u [q Hq%realizes_is_volume]%candidate_realized; try assumption.
      apply (extreme_bound _ _ _ _ _ Hextreme) in Hq. fold w in Hq. destruct Hsigma; nra. }
    assert (Hwith : (sum_of_largest m costs + sigma) * (1 / (INR m + 1)) <= w)
      by (eapply Hbelow, candidate_cases; try assumption; exists m; eauto 8).
    assert (Hwithout : sum_of_largest m costs * (INR n / ((INR m + 1) * INR n + 1)) <= w)
      by (eapply Hbelow, candidate_cases; try assumption; exists m; eauto 8).
    assert (Hclear : forall x y z, 0 < z -> x * (y / z) <= w -> x * y <= w * z).
    { intros x y z Hz Hle. replace (x * y) with (x * (y / z) * z) by (field; lra). nra. }
    apply Hclear in Hwith, Hwithout; nra.
  Qed.

  Lemma optimum_pos : 0 < w.
  Proof.
    assert (Hterm : Rmax (c n - w) 0 <= E).
    { unfold E, excess. rewrite sum_over_costs. replace n with (S (n - 1)) at 1 by lia.
      apply (sum_term_le n (fun i => Rmax (c (S i) - w) 0)); [lia|]. intros i _. apply Rmax_r. }
    rewrite cost_before_last in Hterm.
    generalize excess_bounds (Rmax_l (- sigma * INR n - w) 0) (Rmax_r (- sigma * INR n - w) 0).
    destruct Hsigma; nra.
  Qed.

  Lemma no_tie : sigma = -1 -> w = INR n -> E <> INR n + 1.
  Proof.
    intros Hminus Heq. unfold E, excess. rewrite sum_over_costs.
    erewrite sum_ext; [now apply no_tie_with_last_step|]. intros i Hi.
    now rewrite cost_value, Heq, Hminus by lia.
  Qed.

  Variables (a b : R) (q : nat -> R).
  Hypothesis Hfeasible : feasible d 1 a b q.
  Hypothesis Hoptimal : difference d q 0 = v.

  Lemma optimum_width : a < b.
  Proof.
    apply (feasible_width d 1 a b q); [lia|exact Hfeasible|]. rewrite Hoptimal.
    generalize optimum_pos. unfold w. nra.
  Qed.

  Lemma step_range i : (i <= n)%nat -> 0 <= steps q i <= b - a.
  Proof. intros Hi. apply (feasible_steps d 1); [lia|exact Hfeasible|lia]. Qed.

  (** What step i + 1 gains less than it might. *)
  Let slack i := (b - a) * Rmax (c (S i) - w) 0 + (w - c (S i)) * steps q i.

  Lemma slack_nonneg i : (i < n)%nat -> 0 <= slack i.
  Proof.
    intros Hi. unfold slack.
    generalize (step_range i ltac:(lia)) (Rmax_l (c (S i) - w) 0) (Rmax_r (c (S i) - w) 0). nra.
  Qed.

  Lemma objective_by_slack :
    w = w * (q n - q O) + (b - a) * E - sum_below n slack + sigma * steps q n.
  Proof.
    unfold w at 1. rewrite <- Hoptimal. unfold d.
    rewrite (objective_by_steps sigma n c) by assumption.
    f_equal. apply Rplus_eq_reg_r with (sum_below n slack).
    unfold Rminus at 1. rewrite Rplus_assoc, Rplus_opp_l, Rplus_0_r.
    unfold E, excess. rewrite sum_over_costs, <- sum_telescope, <- !sum_scale, <- !sum_plus.
    apply sum_ext. intros i _. unfold slack, steps. ring.
  Qed.

  Let with_last_step := b = 1 /\ steps q n = b - a /\ E = w - sigma /\ c n < w.
  Let without_last_step := a = INR d * b - INR n /\ steps q n = 0 /\ (E - w) * INR n = w.

  Lemma tight_first_order :
    q O = 0 /\ q n = a /\ sum_below n slack = 0 /\ (with_last_step \/ without_last_step).
  Proof.
    pose proof objective_by_slack as Hobjective. pose proof optimum_pos as Hw.
    pose proof optimum_width as Hab. pose proof (step_range n (le_n _)) as Hlast.
    pose proof (sum_nonneg _ _ slack_nonneg) as Hslack. destruct excess_bounds as [HE HE'].
    assert (Hstart : 0 <= q O) by (apply (feasible_nonneg _ _ _ _ _ _ Hfeasible); lia).
    assert (Hcorner : q n <= a) by (apply Hfeasible; lia).
    assert (Hb : b <= 1) by apply Hfeasible.
    assert (Hlower : (INR n + 1) * b - INR n <= q n + steps q n).
    { generalize (rows_lower _ _ _ _ _ Hfeasible d (le_n _)). unfold steps, d. rewrite S_INR. lra. }
    unfold with_last_step, without_last_step, d. rewrite cost_before_last, S_INR.
    (* In each case the objective leaves a sum of nonnegative products that is 0. *)
    assert (Hproduct : forall x y, 0 < x -> 0 <= y -> 0 <= x * y) by (intros; nra).
    assert (Hcancel : forall x y, 0 < x -> x * y = 0 -> y = 0) by (intros; nra).
    pose proof (Hproduct w (q O) Hw Hstart) as Hat_start.
    pose proof (Hproduct w (a - q n) Hw ltac:(lra)) as Hat_corner.
    enough (w * q O + w * (a - q n) + sum_below n slack = 0 /\
            (b = 1 /\ steps q n = b - a /\ E = w - sigma /\ - sigma * INR n < w \/
             a = (INR n + 1) * b - INR n /\ steps q n = 0 /\ (E - w) * INR n = w))
      as [Hzero Hend].
    { repeat split; [apply (Hcancel w)|apply Rminus_diag_uniq_sym, (Hcancel w)| |exact Hend];
        clear Hend; lra. }
    destruct Hsigma as [Hplus|Hminus]; [|destruct (Rle_or_lt (INR n) w) as [Hlarge|Hsmall]].
    - rewrite Hplus in *. pose proof (Hproduct w (1 - b) Hw ltac:(lra)) as Hat_top.
      pose proof (Hproduct (b - a) (w - 1 - E) ltac:(lra) ltac:(lra)) as Hat_excess.
      pose proof (Hcancel w (1 - b) Hw ltac:(lra)) as Hone.
      pose proof (Hcancel (b - a) (w - 1 - E) ltac:(lra) ltac:(lra)) as Hexcess.
      split; [|left]; lra.
    - pose proof (no_tie Hminus) as Htie. rewrite Hminus in *.
      assert (Hat_top : 0 <= (w - INR n) * (1 - b)) by nra.
      pose proof (Hproduct (b - a) (w + 1 - E) ltac:(lra) ltac:(lra)) as Hat_excess.
      pose proof (Hcancel (b - a) (w + 1 - E) ltac:(lra) ltac:(lra)) as Hexcess.
      assert (Hstrict : 0 < w - INR n) by lra. clear Htie.
      assert (Hone : b = 1) by (generalize (Hcancel _ (1 - b) Hstrict ltac:(lra)); lra).
      rewrite Hone in *. split; [|left]; lra.
    - rewrite Hminus in *. set (lambda := w / INR n).
      assert (Hlambda : lambda * INR n = w) by (unfold lambda; field; lra). clearbody lambda.
      assert (Hscaled : lambda * INR n * b = w * b) by now rewrite Hlambda.
      assert (Hrange : 0 < lambda < 1 /\ E <= w + lambda) by (clear - Hlambda HE' Hw Hsmall; nra).
      set (room := a + steps q n - ((INR n + 1) * b - INR n)).
      pose proof (Hproduct (b - a) (w + lambda - E) ltac:(lra) ltac:(lra)) as Hat_excess.
      pose proof (Hproduct (1 - lambda) (steps q n) ltac:(lra) ltac:(lra)) as Hat_last.
      pose proof (Hproduct lambda room ltac:(lra) ltac:(unfold room; lra)) as Hat_lower.
      generalize (Hcancel lambda room). unfold room in *. intros Hroom.
      specialize (Hroom ltac:(lra) ltac:(lra)).
      pose proof (Hcancel (b - a) (w + lambda - E) ltac:(lra) ltac:(lra)) as Hexcess.
      pose proof (Hcancel (1 - lambda) (steps q n) ltac:(lra) ltac:(lra)) as Hnone.
      split; [lra|right]. replace (E - w) with lambda by lra. lra.
  Qed.

  Lemma forced_steps i : (i < n)%nat ->
    (w < c (S i) -> steps q i = b - a) /\ (c (S i) < w -> steps q i = 0).
  Proof.
    intros Hi. destruct tight_first_order as (_ & _ & Hslack & _).
    generalize (sum_of_nonneg_is_zero _ _ slack_nonneg Hslack i Hi). unfold slack.
    intros Hzero. split; intros Hcost;
      [rewrite Rmax_left in Hzero|rewrite Rmax_right in Hzero]; nra.
  Qed.

  Lemma optimum_is_rigid : rigid d 1 a b q.
  Proof.
    pose proof optimum_pos as Hw. destruct tight_first_order as (Hstart & Hcorner & _ & Hend).
    unfold with_last_step, without_last_step in Hend. split.
    - intros l Hl. now replace l with O by lia.
    - intros l Hl. change (steps q l = 0 \/ steps q (S l) = 0).
      destruct (forced_steps l) as [_ Hfirst]; [lia|].
      destruct (Nat.eq_dec (S l) n) as [Hlast|Hinner].
      + rewrite Hlast in *. tauto.
      + destruct (forced_steps (S l)) as [_ Hsecond]; [lia|].
        enough (c (S l) < w \/ c (S (S l)) < w) by tauto. rewrite !cost_value by lia.
        replace (n - l)%nat with (S (n - S l)) by lia. cbn [pow].
        generalize (binomial_nonneg n l) (binomial_nonneg n (S l)).
        destruct (Rle_or_lt 0 (sigma * (-1) ^ (n - S l))); [left|right]; nra.
    - unfold d. now rewrite Nat.sub_succ, Nat.sub_0_r.
    - destruct Hend as [(_ & Hfull & _)|(_ & _ & Hexcess)]; [exists n; auto|].
      assert (Hsome : E <> 0) by nra. unfold E, excess in Hsome. rewrite sum_over_costs in Hsome.
      apply sum_nonzero_term in Hsome as (i & Hi & Hterm). exists i. split; [lia|].
      apply forced_steps; [exact Hi|]. revert Hterm. piecewise.
  Qed.

  (** The corner a is the sum of the first n steps. *)
  Lemma corner_between :
    (b - a) * total (map (counted false w) costs) <= a
    <= (b - a) * total (map (counted true w) costs).
  Proof.
    destruct tight_first_order as (Hstart & Hcorner & _).
    assert (Hsum : a = sum_below n (steps q)) by (unfold steps; rewrite sum_telescope; lra).
    rewrite !sum_over_costs, <- !sum_scale. set (h := b - a). rewrite Hsum.
    split; apply sum_le; intros i Hi; generalize (forced_steps i Hi) (step_range i ltac:(lia));
      unfold counted, h; piecewise.
  Qed.

  Lemma optimum_between_candidates : exists a0 b0 a1 b1 p,
    candidate sigma d c a0 b0 w /\ candidate sigma d c a1 b1 w /\
    in01 p /\ a = mix p a0 a1 /\ b = mix p b0 b1.
  Proof.
    destruct (excess_by_count false w costs) as (m0 & Hm0 & Hcount0 & Hexcess0).
    destruct (excess_by_count true w costs) as (m1 & Hm1 & Hcount1 & Hexcess1).
    unfold costs in Hm0, Hm1. rewrite costs_length in Hm0, Hm1 by exact Hn.
    pose proof corner_between as Hbetween. rewrite Hcount0, Hcount1 in Hbetween.
    (* Either way of ending is a line b - a = slope (1 - a), which the candidates share. *)
    assert (exists slope, 0 < slope /\ b - a = slope * (1 - a) /\
      forall m h, (m <= n)%nat -> E = sum_of_largest m costs - INR m * w ->
        h = slope / (slope * INR m + 1) -> candidate sigma d c (INR m * h) ((INR m + 1) * h) w)
      as (slope & Hslope & Hline & Hcandidate).
    { destruct tight_first_order as (_ & _ & _ & [(Hb & _ & HE & _)|(Ha & _ & HE)]).
      - exists 1. do 2 (split; [lra|]). intros m h Hm Hexcess Hh. pose proof (pos_INR m) as Hpos.
        apply candidate_cases; try assumption. exists m, h. repeat split; [exact Hm|]. left.
        fold costs. replace (sum_of_largest m costs + sigma) with (w * (INR m + 1)) by lra.
        rewrite Hh. split; field; lra.
      - exists (INR n / (INR n + 1)). split; [apply Rdiv_lt_0_compat; lra|].
        split; [rewrite Ha; unfold d; rewrite S_INR; field; lra|].
        intros m h Hm Hexcess Hh. pose proof (pos_INR m) as Hpos.
        apply candidate_cases; try assumption. exists m, h. repeat split; [exact Hm|]. right.
        fold costs. replace (sum_of_largest m costs) with (E - w + (INR m + 1) * w) by lra.
        replace (E - w) with (w / INR n) by (rewrite <- HE at 1; field; lra).
        rewrite Hh. split; field; nra. }
    set (width := fun m => slope / (slope * INR m + 1)).
    assert (Hwidth : forall m, 0 < slope * INR m + 1 /\ width m * (slope * INR m + 1) = slope).
    { intros m. pose proof (pos_INR m) as Hpos. unfold width. split; [|field]; nra. }
    destruct (Hwidth m0) as [Hpos0 Hwidth0], (Hwidth m1) as [Hpos1 Hwidth1].
    destruct (between_is_mix (INR m0 * width m0) (INR m1 * width m1) a) as (p & Hp & Ha).
    { rewrite Hline in Hbetween. split.
      - apply (Rmult_le_reg_r _ _ _ Hpos0). rewrite Rmult_assoc, Hwidth0. lra.
      - apply (Rmult_le_reg_r _ _ _ Hpos1). rewrite Rmult_assoc, Hwidth1. lra. }
    do 4 eexists. exists p. split; [exact (Hcandidate m0 (width m0) Hm0 Hexcess0 eq_refl)|].
    split; [exact (Hcandidate m1 (width m1) Hm1 Hexcess1 eq_refl)|]. do 2 (split; [assumption|]).
    replace b with (a + slope * (1 - a)) by lra. rewrite Ha. unfold mix, width. field. lra.
  Qed.
End OptimalPoint.

Theorem first_order_nonzero sigma d v : (2 <= d)%nat -> is_extreme sigma d 1 v -> v <> 0.
Proof.
  intros Hd Hextreme. destruct d as [|n]; [lia|]. enough (0 < sigma * v) by nra.
  apply (optimum_pos sigma n (fun j => sigma * (-1) ^ (S n - j) * C n (j - 1)));
    [lia|reflexivity|exact Hextreme].
Qed.

Theorem first_order_rigid sigma d v : (2 <= d)%nat -> is_extreme sigma d 1 v ->
  forall a b q, feasible d 1 a b q -> difference d q 0 = v -> rigid d 1 a b q.
Proof.
  intros Hd Hextreme. destruct d as [|n]; [lia|].
  apply (optimum_is_rigid sigma n (fun j => sigma * (-1) ^ (S n - j) * C n (j - 1)));
    [lia|reflexivity|exact Hextreme].
Qed.

Theorem first_order_cubes sigma d c v a b : (2 <= d)%nat -> is_extreme sigma d 1 v ->
  (forall j, c j = sigma * (-1) ^ (d - j) * C (d - 1) (j - 1)) ->
  (exists q, realizes increasing_quasi_copula d 1 a b q v) <->
  exists a0 b0 a1 b1 p,
    candidate sigma d c a0 b0 (sigma * v) /\ candidate sigma d c a1 b1 (sigma * v) /\
    in01 p /\ a = mix p a0 a1 /\ b = mix p b0 b1.
Proof.
  intros Hd Hextreme. destruct d as [|n]; [lia|]. assert (Hn : (1 <= n)%nat) by lia.
  replace (S n - 1)%nat with n by lia. intros Hc. split.
  - intros (q & [Hfeasible Hoptimal]%realized_is_feasible); [|lia].
    now apply optimum_between_candidates with q.
  - intros (a0 & b0 & a1 & b1 & p & Hone & Hother & Hp & -> & ->).
    assert (Hpoint : forall a b, candidate sigma (S n) c a b (sigma * v) ->
      exists q, feasible (S n) 1 a b q /\ difference (S n) q 0 = v).
    { pose proof (extreme_sign _ _ _ _ Hextreme) as Hsigma.
      intros a b [q Hq]%candidate_realized; try assumption. exists q.
      replace (sigma * (sigma * v)) with v in Hq by (destruct Hsigma as [-> | ->]; ring).
      apply realized_is_feasible; [lia|exact Hq]. }
    apply Hpoint in Hone as (q0 & Hone & Hvolume0), Hother as (q1 & Hother & Hvolume1).
    pose proof (feasible_mix _ _ p _ _ _ _ _ _ Hp Hone Hother) as Hfeasible.
    set (q := fun i => mix p (q0 i) (q1 i)) in Hfeasible. exists q.
    assert (Hvolume : difference (S n) q 0 = v)
      by (unfold q; now rewrite difference_mix, Hvolume0, Hvolume1, mix_same).
    rewrite <- Hvolume. apply feasible_realizes; [lia| |exact Hfeasible].
    now apply (optimum_width sigma n c v) with q.
Qed.
