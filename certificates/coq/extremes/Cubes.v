(** * A box whose means are rigid is a cube, on whose vertices Q is symmetric.

    The rows that [rigid] makes tight are means of inequalities, so each of those is tight.  Then Q
    is symmetric by Faces.v.  Now q_(d-1) is at most each lower end and equals their mean, and a
    full step of q is at most each side and equals their mean.  So the sides are all the same. *)

From Certifier Require Export Faces Lemma1_Bound.

(** What complementary slackness will say of every optimal point of the symmetric LP. *)
Record rigid (d k : nat) (a b : R) (q : nat -> R) : Prop := {
  rigid_lowest : forall l, (l < k)%nat -> q l = 0;
  rigid_neighbours :
    forall l, (k + l < d)%nat -> difference k q l = 0 \/ difference k q (S l) = 0;
  rigid_corner : q (d - 1)%nat = a;
  rigid_step : exists i, (i < d)%nat /\ steps q i = b - a }.

Lemma all_equal_their_mean c (g : side -> R) B : (forall s, In s B -> c <= g s) ->
  total (map g B) = INR (length B) * c -> forall s, In s B -> g s = c.
Proof.
  induction B as [|e B IH]; simpl; [easy|]. rewrite S_INR. intros Hle Htotal.
  assert (Hfirst : c <= g e) by auto.
  assert (Hrest : INR (length B) * c <= total (map g B)).
  { rewrite <- (length_map g). apply total_lower_bound. intros t (s & <- & Hs)%in_map_iff. auto. }
  intros s [<-|Hs]; [lra|]. apply IH; auto. lra.
Qed.

Lemma cube_corner B : Forall side_in01 B ->
  forall z, length z = length B -> cube (length B) (corner B z).
Proof.
  induction 1 as [|s B (Hlow & Hhigh & _)%side_ends _ IH]; intros [|[] z] [=]; simpl;
    auto with cube.
Qed.

(** Along each side there is an edge from any level to the next. *)
Lemma edge_along s B : Forall side_in01 B -> In s B -> forall F q i,
  (i < length B)%nat -> has_corner_values B q F ->
  exists x y, cube (length B) (x ++ low s :: y) /\
    F (x ++ low s :: y) = q i /\ F (x ++ high s :: y) = q (S i).
Proof.
  induction 1 as [|e B (Hlow & Hhigh & _)%side_ends Hsides IH]; intros [] F q i Hi Hvalues;
    simpl in Hi.
  - subst e. destruct (vertex_on_level (length B) i) as (z & Hz & <-); [lia|].
    exists [], (corner B z). split; [simpl; auto using cube_corner with cube|].
    split; [apply (Hvalues (false :: z))|apply (Hvalues (true :: z))]; simpl; auto.
  - destruct i as [|i].
    + destruct (IH ltac:(assumption) (fun x => F (low e :: x)) q O) as (x & y & Hx & Hedge).
      * destruct B; [easy|simpl; lia].
      * intros z Hz. apply (Hvalues (false :: z)). simpl. auto.
      * exists (low e :: x), y. simpl. auto with cube.
    + destruct (IH ltac:(assumption) (fun x => F (high e :: x)) (shift q) i)
        as (x & y & Hx & Hedge); [lia| |].
      * intros z Hz. apply (Hvalues (true :: z)). simpl. auto.
      * exists (high e :: x), y. simpl. auto with cube.
Qed.

Section RigidBox.
  Variables (d k : nat) (Q : list R -> R) (B : list side) (a b : R).
  Hypothesis Hk : (1 <= k <= d)%nat.
  Hypothesis Hclass : increasing_quasi_copula d k Q.
  Hypothesis HB : box d d B.
  Hypothesis Hlows : total (map low B) = INR d * a.
  Hypothesis Hhighs : total (map high B) = INR d * b.
  Let q := vertex_mean Q B.
  Hypothesis Hrigid : rigid d k a b q.

  Let Hlength : length B = d := proj1 HB.
  Let Hsides : Forall side_in01 B := proj2 (proj2 HB).

  Lemma tight_faces j l :
    (j <= k)%nat -> (j + l <= d)%nat -> difference j q l = 0 -> faces_vanish B Q j l.
  Proof.
    intros Hj Hl Hzero p Hp <- <-. unfold q in Hzero. rewrite difference_of_means in Hzero by lia.
    eapply face_mean_zero; [exact Hsides|exact Hp| | |exact Hzero]; [lia|].
    rewrite Hlength. now apply (increasing_lower_orders d k).
  Qed.

  Lemma rigid_is_symmetric : has_corner_values B q Q.
  Proof.
    apply (vertices_are_symmetric B Q k); [lia| |].
    - intros j Hj. apply tight_faces; [lia..|]. apply difference_zero. intros i Hi.
      apply Hrigid. lia.
    - intros l Hl. destruct (rigid_neighbours _ _ _ _ _ Hrigid l); [lia|left|right];
        apply tight_faces; assumption || lia.
  Qed.

  Lemma rigid_lows : forall s, In s B -> low s = a.
  Proof.
    apply all_equal_their_mean; [|now rewrite Hlength]. intros s Hs.
    destruct (edge_along s B Hsides Hs Q q (d - 1) ltac:(lia) rigid_is_symmetric)
      as (x & y & Hx & Hvalue & _).
    rewrite Hlength in Hx. rewrite <- (rigid_corner _ _ _ _ _ Hrigid), <- Hvalue.
    apply (quasi_copula_upper d); [apply Hclass|exact Hx|apply in_elt].
  Qed.

  Lemma rigid_highs : forall s, In s B -> high s = b.
  Proof.
    apply all_equal_their_mean; [|now rewrite Hlength]. intros s Hs.
    destruct (rigid_step _ _ _ _ _ Hrigid) as (i & Hi & Hstep).
    destruct (edge_along s B Hsides Hs Q q i ltac:(lia) rigid_is_symmetric)
      as (x & y & Hx & Hbottom & Htop).
    destruct (side_ends s (proj1 (Forall_forall _ _) Hsides s Hs)) as (_ & Hhigh & Hle).
    rewrite Hlength in Hx. unfold steps in Hstep.
    generalize (quasi_copula_step d Q x _ _ y (proj1 Hclass) Hx Hhigh Hle) (rigid_lows s Hs). lra.
  Qed.

  Lemma rigid_is_cube : B = repeat (Free a b) d /\ has_vertex_values d a b q Q.
  Proof.
    assert (Hcube : B = repeat (Free a b) d).
    { rewrite <- Hlength. apply Forall_eq_repeat, Forall_forall. intros s Hs.
      rewrite <- (rigid_lows s Hs), <- (rigid_highs s Hs).
      now destruct (box_all_free d B s HB Hs) as (? & ? & ->). }
    split; [exact Hcube|]. intros z Hz. rewrite <- corner_of_cube, Hz, <- Hcube.
    apply rigid_is_symmetric. lia.
  Qed.
End RigidBox.

Theorem cube_by_rigidity d k v Q B : (1 <= k <= d)%nat -> v <> 0 ->
  (forall a b q, feasible d k a b q -> difference d q 0 = v -> rigid d k a b q) ->
  increasing_quasi_copula d k Q -> box d d B -> volume Q B = v ->
  exists a b q, 0 <= a < b /\ b <= 1 /\ B = repeat (Free a b) d /\ has_vertex_values d a b q Q.
Proof.
  intros Hk Hv Hrigid Hclass HB Hvolume. rewrite <- (means_volume d) in Hvolume by exact HB.
  destruct d as [|n]; [lia|]. pose proof (mean_point_feasible n k Q B Hk Hclass HB) as Hfeasible.
  pose proof (feasible_width _ _ _ _ _ Hk Hfeasible ltac:(congruence)) as Hwidth.
  destruct (rows_box _ _ _ _ _ Hfeasible) as [[Ha _] Hb].
  do 3 eexists. split; [split; eassumption|]. split; [exact Hb|].
  apply (rigid_is_cube (S n) k); auto using sum_of_lows, sum_of_highs.
Qed.

(** In one dimension there is nothing to prove. *)
Lemma interval_is_cube Q B : box 1 1 B -> volume Q B <> 0 ->
  exists a b q, 0 <= a < b /\ b <= 1 /\ B = repeat (Free a b) 1 /\ has_vertex_values 1 a b q Q.
Proof.
  intros (Hlength & Hdimension & Hsides) Hvolume. destruct B as [|[t|a b] [|]]; try discriminate.
  apply Forall_inv in Hsides. simpl in Hsides, Hvolume.
  assert (Hab : a <> b) by (intros <-; lra).
  exists a, b, (fun i => match i with O => Q [a] | _ => Q [b] end). repeat split; try lra.
  now intros [|[] [|]].
Qed.

(** ** The vertex values on a cube are a feasible point *)

Theorem realized_is_feasible d k a b q v : (1 <= k <= d)%nat ->
  realizes increasing_quasi_copula d k a b q v -> feasible d k a b q /\ difference d q 0 = v.
Proof.
  intros Hk (Ha & Hb & Q & Hclass & Hvalues & <-).
  split; [|symmetry; now apply volume_by_vertex_values]. destruct d as [|n]; [lia|].
  assert (Hmean : forall g m, total (map g (repeat (Free a b) m)) = INR m * g (Free a b))
    by (intros g; induction m; simpl; rewrite ?S_INR, ?INR_0; lra).
  generalize (mean_point_feasible n k Q _ Hk Hclass (box_power a b (S n) ltac:(lra) Hb)).
  rewrite !Hmean. unfold Rdiv. rewrite !Rinv_r_simpl_m by (apply not_0_INR; lia).
  apply feasible_ext. intros i Hi. symmetry.
  apply face_mean_constant; rewrite repeat_length; [lia|].
  intros z Hz <-. rewrite <- Hz, corner_of_cube. now apply Hvalues.
Qed.

(** ** Extremes of either sign *)

Lemma extreme_sign sigma d k v : is_extreme sigma d k v -> sigma = 1 \/ sigma = -1.
Proof. unfold is_extreme. tauto. Qed.

Lemma extreme_is_volume sigma d k v :
  is_extreme sigma d k v -> is_volume increasing_quasi_copula d k v.
Proof. intros [[_ Hv]|[_ Hv]]; apply Hv. Qed.

Lemma extreme_bound sigma d k v w :
  is_extreme sigma d k v -> is_volume increasing_quasi_copula d k w -> sigma * w <= sigma * v.
Proof. intros [[-> [_ Hv]]|[-> [_ Hv]]] Hw%Hv; lra. Qed.

Lemma extreme_of_either d k v :
  is_MNV d k v \/ is_MPV d k v -> exists sigma, is_extreme sigma d k v.
Proof. intros [Hv|Hv]; [exists (-1); left|exists 1; right]; auto. Qed.
