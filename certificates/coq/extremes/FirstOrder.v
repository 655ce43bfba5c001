(** * The extreme volumes for k = 1.  The result is that of arXiv 2506.20672.

    In terms of the steps x_j = q_j - q_(j-1), which lie in [0, b-a], the objective is

      sigma V = c_1 x_1 + ... + c_d x_d,   with c_j = sigma (-1)^(d-j) C(d-1, j-1),

    and the first d - 1 steps add up to at most a.  So it is best to take full steps where c_j is
    largest, m of them, and no others.  Then a = m (b-a), and two ways remain to end: with a full
    last step and b = 1, or with none and b as large as the row lower[d] allows. *)

From Certifier Require Export Largest Lemma1_Bound Lemma3_Attainment.

Section FirstOrder.
  Variables (sigma : R) (n : nat) (c : nat -> R).
  Hypothesis Hsigma : sigma = 1 \/ sigma = -1.
  Hypothesis Hn : (1 <= n)%nat.
  Let d := S n.
  Hypothesis Hc : forall j, c j = sigma * (-1) ^ (d - j) * C n (j - 1).

  Let costs := map c (range 1 n).

  (** The two candidates with m full steps. *)
  Let with_last_step m := (sum_of_largest m costs + sigma) / (INR m + 1).
  Let without_last_step m := sum_of_largest m costs * INR n / ((INR m + 1) * INR n + 1).
  Let w := \max_(0 <= m <= n) Rmax (with_last_step m) (without_last_step m).

  Lemma last_cost : c d = sigma.
  Proof.
    rewrite Hc. unfold d.
    rewrite Nat.sub_diag, Nat.sub_succ, Nat.sub_0_r, <- binomial_C, binomial_diagonal by lia.
    simpl. ring.
  Qed.

  Lemma costs_length : length costs = n.
  Proof. unfold costs, range. rewrite length_map, length_seq. lia. Qed.

  Lemma objective_by_steps q :
    sigma * difference d q 0 = sum_below n (fun i => c (S i) * steps q i) + sigma * steps q n.
  Proof.
    rewrite <- last_cost at 2. change (_ + _) with (sum_below d (fun i => c (S i) * steps q i)).
    unfold d. rewrite <- difference_steps, difference_forward, <- sum_scale. apply sum_ext.
    intros i Hi. rewrite Hc, binomial_C by lia. simpl. rewrite Nat.sub_0_r. ring.
  Qed.

  Let Hn_real : 1 <= INR n := le_INR 1 n Hn.

  (** ** The bound *)

  Lemma candidates_below m : (m <= n)%nat ->
    sum_of_largest m costs + sigma <= w * (INR m + 1) /\
    sum_of_largest m costs * INR n <= w * ((INR m + 1) * INR n + 1).
  Proof.
    intros Hm. pose proof (pos_INR m) as Hm_real.
    assert (Hmax : Rmax (with_last_step m) (without_last_step m) <= w)
      by (apply (max_over_bound 0 n (fun m => Rmax (with_last_step m) (without_last_step m))); lia).
    assert (Hclear : forall x y, 0 < y -> x / y <= w -> x <= w * y).
    { intros x y Hy Hxy. replace x with (x / y * y) by (field; lra). nra. }
    split; (apply Hclear; [nra|]); (eapply Rle_trans; [|exact Hmax]); [apply Rmax_l|apply Rmax_r].
  Qed.

  Lemma optimum_nonneg : 0 <= w.
  Proof.
    destruct (candidates_below 0 (Nat.le_0_l n)) as [_ Hnone].
    unfold sum_of_largest in Hnone. simpl in Hnone. rewrite INR_0 in Hnone. nra.
  Qed.

  (** Price each of the first d - 1 steps at w, and let it gain its excess over w in full. *)
  Lemma inner_steps_bound a b q : feasible d 1 a b q ->
    sum_below n (fun i => c (S i) * steps q i) <= w * q n + (b - a) * excess w costs.
  Proof.
    intros Hfeasible. pose proof optimum_nonneg as Hw.
    assert (Hstart : 0 <= q O) by (apply (feasible_nonneg _ _ _ _ _ _ Hfeasible); lia).
    apply Rle_trans with (w * sum_below n (steps q) + (b - a) * excess w costs).
    - unfold excess, costs, range. rewrite map_map, total_seq, Nat.sub_succ, Nat.sub_0_r.
      rewrite <- !sum_scale, <- sum_plus. apply sum_le. intros i Hi. simpl.
      assert (Hstep : 0 <= steps q i <= b - a) by (apply (feasible_steps d 1); [lia|easy|lia]).
      generalize (Rmax_l (c (S i) - w) 0) (Rmax_r (c (S i) - w) 0). nra.
    - unfold steps. rewrite sum_telescope. nra.
  Qed.

  Lemma first_order_bound a b q : feasible d 1 a b q -> sigma * difference d q 0 <= w.
  Proof.
    intros Hfeasible. rewrite objective_by_steps.
    eapply Rle_trans; [apply Rplus_le_compat_r, (inner_steps_bound a b q Hfeasible)|].
    assert (Hlast : 0 <= steps q n <= b - a) by (apply (feasible_steps d 1); [lia|easy|lia]).
    destruct Hfeasible as [Hbox _ Hlower Hupper _ _].
    specialize (Hupper n (le_n _)). specialize (Hlower d (le_n _)).
    pose proof optimum_nonneg as Hw. assert (Hinner : w * q n <= w * a) by nra.
    destruct (excess_by_count true w costs) as (m & Hm & _ & Hexcess). rewrite costs_length in Hm.
    destruct (candidates_below m Hm) as [Hwith Hwithout]. set (E := excess w costs) in *.
    assert (HE_with : E <= w - sigma) by lra.
    assert (HE_without : (E - w) * INR n <= w) by nra.
    clear Hexcess Hwith Hwithout. destruct Hsigma as [Hplus|Hminus].
    - (* The last step gains at most b - a. *)
      rewrite Hplus in *. nra.
    - (* It loses: by lower[d], it falls short of b - a by at most (d-1) (1-b). *)
      rewrite Hminus in *.
      assert (Hshort : b - a - INR n * (1 - b) <= steps q n).
      { unfold steps, d in *. rewrite S_INR in Hlower. lra. }
      destruct (Rle_or_lt E w) as [Hsmall|Hlarge]; [nra|].
      assert (Hloss : (E - w) * (b - a - INR n * (1 - b)) <= steps q n) by nra.
      assert (Hroom : (E - w) * INR n * (1 - b) <= w * (1 - b)) by nra.
      lra.
  Qed.

  (** ** The witnesses *)

  (** Steps of size h at the m largest costs, and a last step of size [last]. *)
  Lemma staircase_realized m h last : (m <= n)%nat ->
    0 < h -> (INR m + 1) * h <= 1 -> 0 <= last <= h ->
    INR d * ((INR m + 1) * h) - INR n <= INR m * h + last ->
    exists q, realizes increasing_quasi_copula d 1 (INR m * h) ((INR m + 1) * h) q
      (sigma * (h * sum_of_largest m costs + sigma * last)).
  Proof.
    intros Hm Hh Hb Hlast Hlower. pose proof (pos_INR m) as Hm_real.
    destruct (largest_chosen costs m) as (chosen & Hchosen & Hcount & Hsum);
      rewrite costs_length in *;
      [exact Hm|].
    set (step := fun i => if i <? n then h * chosen i else last).
    set (q := fun l => sum_below l step).
    assert (Hsteps : forall i, steps q i = step i) by (intros i; unfold steps, q; simpl; ring).
    assert (Hinner : forall i, (i < n)%nat -> step i = h * chosen i)
      by (intros i Hi%Nat.ltb_lt; unfold step; now rewrite Hi).
    assert (Hfinal : step n = last) by (unfold step; now rewrite Nat.ltb_irrefl).
    assert (Hrange : forall i, 0 <= step i <= h).
    { intros i. unfold step. destruct (Hchosen i), (i <? n); nra. }
    assert (Hcorner : q n = INR m * h).
    { unfold q. rewrite (sum_ext _ _ _ Hinner), sum_scale, Hcount. ring. }
    assert (Hfeasible : feasible d 1 (INR m * h) ((INR m + 1) * h) q).
    { apply feasible_from_top; [lia|nra| | |lra|].
      - intros [|[|j]] l Hj _; [| |lia].
        + apply sum_nonneg. intros i _. apply Hrange.
        + change (0 <= steps q l). rewrite Hsteps. apply Hrange.
      - intros i _. rewrite Hsteps. specialize (Hrange i). lra.
      - change (q (S n)) with (q n + step n). fold d. lra. }
    assert (Hobjective : sigma * difference d q 0 = h * sum_of_largest m costs + sigma * last).
    { rewrite objective_by_steps, Hsteps, Hfinal, <- Hsum, <- sum_scale. f_equal.
      apply sum_ext. intros i Hi. rewrite Hsteps, Hinner by exact Hi.
      rewrite (nth_indep costs 0 (c O)) by now rewrite costs_length.
      unfold costs, range. rewrite map_nth, seq_nth by lia. simpl. ring. }
    rewrite <- Hobjective.
    replace (sigma * (sigma * _)) with (difference d q 0) by (destruct Hsigma as [-> | ->]; ring).
    exists q. apply feasible_realizes; [lia|lra|exact Hfeasible].
  Qed.

  (** The two kinds of candidate, with n for d - 1. *)
  Lemma candidate_cases a b v : candidate sigma d c a b v <->
    exists m h, (m <= n)%nat /\ a = INR m * h /\ b = (INR m + 1) * h /\
      (h = 1 / (INR m + 1) /\ v = (sum_of_largest m costs + sigma) * h \/
       h = INR n / ((INR m + 1) * INR n + 1) /\ v = sum_of_largest m costs * h).
  Proof.
    unfold candidate, d. replace (S n - 1)%nat with n by lia.
    now replace (INR (S n) - 1) with (INR n) by (rewrite S_INR; ring).
  Qed.

  Theorem candidate_realized a b v : candidate sigma d c a b v ->
    exists q, realizes increasing_quasi_copula d 1 a b q (sigma * v).
  Proof.
    intros (m & h & Hm & -> & -> & [[Hh ->]|[Hh ->]])%candidate_cases;
      pose proof (pos_INR m) as Hm_real; pose proof (S_INR n : INR d = _) as Hd.
    - assert (Hb : (INR m + 1) * h = 1) by (subst h; field; lra).
      replace ((_ + sigma) * h) with (h * sum_of_largest m costs + sigma * h) by ring.
      clear Hh. apply staircase_realized; rewrite ?Hb; [exact Hm|nra..].
    - assert (Hpos : 0 < h) by (subst h; apply Rdiv_lt_0_compat; nra).
      assert (Htight : h * ((INR m + 1) * INR n + 1) = INR n) by (subst h; field; nra).
      replace (sum_of_largest m costs * h) with (h * sum_of_largest m costs + sigma * 0) by ring.
      clear Hh. apply staircase_realized; rewrite ?Hd; [exact Hm|nra..].
  Qed.

  Lemma optimum_attained : is_volume increasing_quasi_copula d 1 (sigma * w).
  Proof.
    enough (exists a b, candidate sigma d c a b w)
      as (a & b & [q Hq%realizes_is_volume]%candidate_realized) by exact Hq.
    unfold w. apply max_over_case; [lia|]. intros m [_ Hm].
    apply Rmax_case; do 2 eexists; apply candidate_cases; exists m; eexists;
      (split; [exact Hm|]); do 2 (split; [reflexivity|]); [left|right];
      (split; [reflexivity|]); unfold with_last_step, without_last_step, Rdiv; ring.
  Qed.
End FirstOrder.

Definition best_candidate (sigma : R) (d : nat) (c : nat -> R) :=
  let S m := sum_of_largest m (map c (range 1 (d - 1))) in
  \max_(0 <= m <= d - 1)
    Rmax ((S m + sigma) / (INR m + 1)) (S m * (INR d - 1) / ((INR m + 1) * (INR d - 1) + 1)).

Theorem first_order_extreme sigma d c : sigma = 1 \/ sigma = -1 -> (2 <= d)%nat ->
  (forall j, c j = sigma * (-1) ^ (d - j) * C (d - 1) (j - 1)) ->
  is_volume increasing_quasi_copula d 1 (sigma * best_candidate sigma d c) /\
  forall v, is_volume increasing_quasi_copula d 1 v -> sigma * v <= best_candidate sigma d c.
Proof.
  intros Hsigma Hd. destruct d as [|n]; [lia|]. assert (Hn : (1 <= n)%nat) by lia.
  unfold best_candidate. replace (S n - 1)%nat with n by lia.
  replace (INR (S n) - 1) with (INR n) by (rewrite S_INR; ring). intros Hc. split.
  - now apply optimum_attained.
  - intros v (a & b & q & Hfeasible & <-)%volume_is_feasible; [|lia].
    now apply first_order_bound with a b.
Qed.

Corollary first_order_MNV d c : (2 <= d)%nat ->
  (forall j, c j = -1 * (-1) ^ (d - j) * C (d - 1) (j - 1)) ->
  is_MNV d 1 (- best_candidate (-1) d c).
Proof.
  intros Hd Hc. destruct (first_order_extreme (-1) d c) as [Hattained Hbound]; auto. split.
  - now replace (- best_candidate (-1) d c) with (-1 * best_candidate (-1) d c) by ring.
  - intros v Hv%Hbound. lra.
Qed.

Corollary first_order_MPV d c : (2 <= d)%nat ->
  (forall j, c j = 1 * (-1) ^ (d - j) * C (d - 1) (j - 1)) -> is_MPV d 1 (best_candidate 1 d c).
Proof.
  intros Hd Hc. destruct (first_order_extreme 1 d c) as [Hattained Hbound]; auto. split.
  - now rewrite Rmult_1_l in Hattained.
  - intros v Hv%Hbound. lra.
Qed.
