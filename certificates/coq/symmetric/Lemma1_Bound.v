(** * Lemma 1: every volume is the objective at some feasible point of the symmetric LP.

    So a bound for the LP is a bound for all k-increasing quasi-copulas and all boxes.  Let a and b
    be the means of the box's lower and upper ends, and q_i the mean of Q over the vertices with i
    upper coordinates.  Then each row is the mean of an inequality that Q satisfies. *)

From Certifier Require Export Means.

Lemma ends_ordered B : Forall side_in01 B ->
  0 <= total (map low B) <= total (map high B) /\ total (map high B) <= INR (length B).
Proof.
  induction 1 as [|s B Hs%side_ends _ IH]; simpl; rewrite ?INR_0, ?S_INR; unfold in01 in *; lra.
Qed.

Lemma total_lower_bound c x : (forall t, In t x -> c <= t) -> INR (length x) * c <= total x.
Proof.
  induction x as [|t x IH]; simpl; intros Hc; [rewrite INR_0; lra|].
  rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l, Rplus_comm. apply Rplus_le_compat; auto.
Qed.

Section MeanPoint.
  Variables (n k : nat) (Q : list R -> R) (B : list side).
  Let d := S n.
  Hypothesis Hk : (1 <= k <= d)%nat.
  Hypothesis Hclass : increasing_quasi_copula d k Q.
  Hypothesis HB : box d d B.

  Let a := total (map low B) / INR d.
  Let b := total (map high B) / INR d.
  Let q := vertex_mean Q B.

  Let HQ : quasi_copula d Q := proj1 Hclass.
  Let Hlength : length B = d := proj1 HB.
  Let Hsides : Forall side_in01 B := proj2 (proj2 HB).
  Let Hd : 0 < INR d := INR_S_pos n.

  Lemma sum_of_lows : total (map low B) = INR d * a.
  Proof. unfold a. field. lra. Qed.

  Lemma sum_of_highs : total (map high B) = INR d * b.
  Proof. unfold b. field. lra. Qed.

  Lemma mean_box : 0 <= a <= b /\ b <= 1.
  Proof.
    pose proof (ends_ordered B Hsides) as Hends.
    rewrite sum_of_lows, sum_of_highs, Hlength in Hends. nra.
  Qed.

  Lemma mean_increasing : nonneg_differences d k q.
  Proof.
    intros j l Hj Hl. apply (means_increasing d); [exact HB|exact Hl|].
    now apply (increasing_lower_orders d k).
  Qed.

  Lemma mean_lipschitz i : (i <= n)%nat -> steps q i <= b - a.
  Proof.
    intros Hi.
    assert (Hmean : forall l, (l <= d)%nat ->
      vertex_mean (fun x => total x - Q x) B l = INR l * b + (INR d - INR l) * a - q l).
    { intros l Hl. unfold q, vertex_mean. rewrite face_mean_minus, (face_mean_total B total 0).
      - rewrite Hlength, minus_INR, sum_of_lows, sum_of_highs by exact Hl. field. lra.
      - lia.
      - intros x. ring. }
    assert (Hstep : 0 <= difference 1 (vertex_mean (fun x => total x - Q x) B) i).
    { apply (means_increasing d); [exact HB|lia|]. now apply complement_increasing. }
    simpl in Hstep. rewrite !Hmean, (S_INR i) in Hstep by lia. unfold steps. lra.
  Qed.

  (** At a vertex with one lower coordinate, Q is at most that coordinate. *)
  Lemma mean_upper : q n <= a.
  Proof.
    pose proof (face_mean_below_top B Hsides Q) as Hmean.
    rewrite Hlength, sum_of_lows in Hmean. apply Rmult_le_reg_l with (INR d); [exact Hd|].
    unfold q, vertex_mean. rewrite Hlength. replace (d - n)%nat with 1%nat by lia.
    apply Hmean. intros x t. now apply quasi_copula_upper.
  Qed.

  (** At the top vertex, W <= Q <= min, and the least coordinate is at most their mean. *)
  Lemma mean_top : INR d * b - INR n <= q d <= b.
  Proof.
    unfold q. rewrite (vertex_mean_top d) by exact HB.
    assert (Htop : cube d (map high B)) by (rewrite <- Hlength; now apply cube_high).
    split.
    - apply (quasi_copula_lower d Q) in Htop; [|lia|exact HQ].
      rewrite sum_of_highs in Htop. pose proof (S_INR n : INR d = _) as Hn. lra.
    - apply Rmult_le_reg_l with (INR d); [exact Hd|]. rewrite <- sum_of_highs, <- (proj1 Htop).
      apply total_lower_bound. intros t. now apply (quasi_copula_upper d).
  Qed.

  Lemma mean_point_feasible : feasible d k a b q.
  Proof.
    exact (feasible_from_top n k a b q (proj1 Hk)
             mean_box mean_increasing mean_lipschitz mean_upper mean_top).
  Qed.
End MeanPoint.

Theorem volume_is_feasible d k v :
  (1 <= k <= d)%nat -> is_volume increasing_quasi_copula d k v ->
  exists a b q, feasible d k a b q /\ difference d q 0 = v.
Proof.
  intros Hk (Q & B & Hclass & HB & <-). destruct d as [|n]; [lia|].
  do 3 eexists. split.
  - exact (mean_point_feasible n k Q B Hk Hclass HB).
  - now apply means_volume.
Qed.
