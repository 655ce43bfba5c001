(** * The bounds W <= Q <= min, how to recognize a quasi-copula, and the order of the classes. *)

From Certifier Require Export Boxes.

Definition W (x : list R) : R := Rmax 0 (total x - INR (length x) + 1).

(** ** Every quasi-copula lies between W and the minimum *)

Section Bounds.
  Variables (d : nat) (Q : list R -> R).
  Hypothesis Hd : (1 <= d)%nat.
  Hypothesis HQ : quasi_copula d Q.

  Lemma quasi_copula_at_1 : Q (repeat 1 d) = 1.
  Proof. destruct d as [|n]; [lia|]. exact (margins _ _ HQ 0 n 1 eq_refl in01_1). Qed.

  (** Lower the first coordinate to 0. *)
  Lemma quasi_copula_nonneg x : cube d x -> 0 <= Q x.
  Proof.
    intros Hx. destruct d as [|n]; [lia|]. destruct x as [|t x]; [now destruct Hx|].
    destruct (cube_inv _ _ _ Hx) as [[Ht _] Htail].
    rewrite <- (grounded _ _ HQ (0 :: x)) by (simpl; auto with cube).
    apply (monotone _ _ HQ); auto with cube.
  Qed.

  (** Use the Lipschitz condition between x and (1, ..., 1). *)
  Lemma quasi_copula_lower x : cube d x -> total x - INR d + 1 <= Q x.
  Proof.
    intros Hx. pose proof (lipschitz _ _ HQ x _ Hx (cube_repeat 1 d in01_1)) as Hlipschitz.
    rewrite distance_ordered, total_repeat, quasi_copula_at_1 in Hlipschitz
      by now apply below_ones.
    revert Hlipschitz. piecewise.
  Qed.
End Bounds.

(** Raise all coordinates but t to 1. *)
Lemma quasi_copula_upper d Q x t : quasi_copula d Q -> cube d x -> In t x -> Q x <= t.
Proof.
  intros HQ Hx (y & z & ->)%in_split. pose proof Hx as [Hlength [Hy Htz]%Forall_app].
  apply Forall_cons_iff in Htz as [Ht Hz].
  assert (Hsize : (length y + 1 + length z)%nat = d)
    by (rewrite length_app in Hlength; simpl in Hlength; lia).
  rewrite <- (margins _ _ HQ _ _ t Hsize Ht) at 2. apply (monotone _ _ HQ).
  - exact Hx.
  - rewrite <- Hsize. now apply cube_margin.
  - apply Forall2_app; [|constructor; [lra|]]; now apply below_ones.
Qed.

Lemma quasi_copula_step d Q x s t y : quasi_copula d Q -> cube d (x ++ s :: y) -> in01 t ->
  s <= t -> Q (x ++ t :: y) - Q (x ++ s :: y) <= t - s.
Proof.
  intros HQ Hx Ht Hst. generalize (lipschitz _ _ HQ _ _ Hx (cube_replace d x s t y Hx Ht)).
  rewrite distance_ordered, !total_app by auto using Forall2_app with cube. simpl. piecewise.
Qed.

(** The Lipschitz condition says that x_1 + ... + x_d - Q(x) is monotone. *)
Lemma complement_increasing d Q : quasi_copula d Q -> increasing d 1 (fun x => total x - Q x).
Proof.
  intros HQ. apply monotone_increasing. intros x y Hx Hy Hxy.
  generalize (lipschitz _ _ HQ x y Hx Hy). rewrite distance_ordered by exact Hxy. piecewise.
Qed.

(** ** Slopes between 0 and 1

    Monotonicity and the Lipschitz condition are together one inequality: from x to y, the function
    rises by at most the sum of the (y_l - x_l)^+.  It is kept by maxima and convex combinations. *)

Fixpoint rise (x y : list R) : R :=
  match x, y with s :: x, t :: y => Rmax (t - s) 0 + rise x y | _, _ => 0 end.

Definition unit_slopes (d : nat) (F : list R -> R) :=
  forall x y, cube d x -> cube d y -> F y <= F x + rise x y.

Lemma rise_nonneg x : forall y, 0 <= rise x y.
Proof.
  induction x as [|s x IH]; intros [|t y]; simpl; try lra.
  specialize (IH y). piecewise.
Qed.

Lemma rise_downhill x y : Forall2 Rle x y -> rise y x = 0.
Proof. induction 1; simpl; piecewise. Qed.

Lemma rise_distance x : forall y, distance x y = rise x y + rise y x.
Proof.
  induction x as [|s x IH]; intros [|t y]; simpl; try lra.
  rewrite IH. piecewise.
Qed.

(** It is enough to bound the slope in the first coordinate, and to go on with the others. *)
Lemma unit_slopes_cons n F :
  (forall s t x, in01 s -> in01 t -> s <= t -> cube n x -> 0 <= F (t :: x) - F (s :: x) <= t - s) ->
  (forall t, in01 t -> unit_slopes n (fun x => F (t :: x))) ->
  unit_slopes (S n) F.
Proof.
  intros Hfirst Hothers [|s x] [|t y] Hx Hy; try (now destruct Hx); try (now destruct Hy).
  apply cube_inv in Hx as [Hs Hx], Hy as [Ht Hy].
  specialize (Hothers t Ht x y Hx Hy). simpl in *.
  destruct (Rle_or_lt s t) as [Hst|Hts%Rlt_le].
  - specialize (Hfirst s t x Hs Ht Hst Hx). piecewise.
  - specialize (Hfirst t s x Ht Hs Hts Hx). piecewise.
Qed.

Lemma unit_slopes_nil F : unit_slopes 0 F.
Proof. intros [|s x] [|t y] [Hx _] [Hy _]; try discriminate. simpl. lra. Qed.

Lemma unit_slopes_max d F G :
  unit_slopes d F -> unit_slopes d G -> unit_slopes d (fun x => Rmax (F x) (G x)).
Proof. intros HF HG x y Hx Hy. specialize (HF x y Hx Hy). specialize (HG x y Hx Hy). piecewise. Qed.

Lemma quasi_copula_by_slopes d Q :
  unit_slopes d Q ->
  (forall x, cube d x -> In 0 x -> Q x = 0) ->
  (forall i j t, (i + 1 + j = d)%nat -> in01 t -> Q (repeat 1 i ++ t :: repeat 1 j) = t) ->
  quasi_copula d Q.
Proof.
  intros Hslopes Hgrounded Hmargins. split; [exact Hgrounded|exact Hmargins| |]; intros x y Hx Hy.
  - intros Hxy. specialize (Hslopes y x Hy Hx). rewrite (rise_downhill x y Hxy) in Hslopes. lra.
  - pose proof (Hslopes x y Hx Hy) as Hup. pose proof (Hslopes y x Hy Hx) as Hdown.
    rewrite rise_distance. generalize (rise_nonneg x y) (rise_nonneg y x). piecewise.
Qed.

(** W and the minimum agree on the boundary, so a function between them has the boundary values. *)
Lemma quasi_copula_by_bounds d Q :
  unit_slopes d Q ->
  (forall x, cube d x -> W x <= Q x) ->
  (forall x t, cube d x -> In t x -> Q x <= t) ->
  quasi_copula d Q.
Proof.
  intros Hslopes Hlower Hupper. apply quasi_copula_by_slopes; [exact Hslopes| |].
  - intros x Hx H0. generalize (Hlower x Hx) (Hupper x 0 Hx H0). unfold W. piecewise.
  - intros i j t <- Ht. pose proof (cube_margin i j t Ht) as Hx.
    generalize (Hlower _ Hx) (Hupper _ t Hx (in_elt _ _ _)). unfold W.
    rewrite (proj1 Hx), total_app. simpl total. rewrite !total_repeat, !plus_INR, INR_1. piecewise.
Qed.

Lemma W_unit_slopes d : unit_slopes d W.
Proof.
  assert (Htotal : unit_slopes d total).
  { induction d as [|n IH]; [apply unit_slopes_nil|]. apply unit_slopes_cons; simpl.
    - intros. lra.
    - intros t _ x y Hx Hy. specialize (IH x y Hx Hy). lra. }
  intros x y Hx Hy. unfold W. rewrite (proj1 Hx), (proj1 Hy).
  generalize (Htotal x y Hx Hy) (rise_nonneg x y). piecewise.
Qed.

Lemma total_le n x : cube n x -> total x <= INR n.
Proof.
  induction 1 as [|n t x [_ Ht] _ IH] using cube_induction; simpl; rewrite ?S_INR, ?INR_0; lra.
Qed.

Lemma W_upper d x t : cube d x -> In t x -> W x <= t.
Proof.
  unfold W. induction 1 as [|n s x Hs Hx IH] using cube_induction; [easy|].
  simpl. rewrite S_INR, (proj1 Hx) in *. unfold in01 in Hs. intros [<-|Hin].
  - generalize (total_le n x Hx). piecewise.
  - generalize (IH Hin). piecewise.
Qed.

(** ** Ultramodular, then k-increasing quasi-copula, then aggregation function *)

(** A fixed coordinate t can be traded for the interval [0,t], since F vanishes at its lower end. *)
Lemma increasing_one_less n j B : box n j B -> (j < n)%nat -> forall F,
  (forall x, cube n x -> In 0 x -> F x = 0) -> increasing n (S j) F -> 0 <= volume F B.
Proof.
  induction 1 as [|n j t B Ht HB _|n j a b B Ha Hb Hab HB IH] using box_induction;
    intros Hj F Hgrounded Hincreasing; [lia| |]; simpl.
  - rewrite (volume_ext _ _ _ HB _ (fun x => F (t :: x) - F (0 :: x))).
    + apply (Hincreasing (Free 0 t :: B)), box_free; auto with cube. apply Ht.
    + intros x Hx. rewrite (Hgrounded (0 :: x)) by (simpl; auto with cube). ring.
  - apply IH; [lia| |].
    + intros x Hx H0. rewrite !Hgrounded by (simpl; auto with cube). ring.
    + intros B' HB'. apply (Hincreasing (Free a b :: B')). auto with cube.
Qed.

Lemma grounded_lower_orders d k F j : (j <= k)%nat -> (k <= d)%nat ->
  (forall x, cube d x -> In 0 x -> F x = 0) -> increasing d k F -> increasing d j F.
Proof.
  induction 1 as [|k Hj IH]; intros Hk Hgrounded Hincreasing; [exact Hincreasing|].
  apply IH; [lia|exact Hgrounded|]. intros B HB. now apply (increasing_one_less d k).
Qed.

Lemma increasing_lower_orders d k Q j :
  (j <= k)%nat -> (k <= d)%nat -> increasing_quasi_copula d k Q -> increasing d j Q.
Proof. intros Hj Hk [[Hgrounded] Hincreasing]. now apply (grounded_lower_orders d k). Qed.

Lemma quasi_copula_is_aggregation d k Q :
  (1 <= k <= d)%nat -> increasing_quasi_copula d k Q -> aggregation d k Q.
Proof.
  intros Hk Hclass. pose proof Hclass as [HQ _]. assert (Hd : (1 <= d)%nat) by lia.
  split; [|split; [|split]].
  - intros x Hx. split; [now apply (quasi_copula_nonneg d)|].
    rewrite <- (quasi_copula_at_1 d Q Hd HQ).
    apply (monotone _ _ HQ); auto using below_ones with cube.
  - apply (grounded _ _ HQ); [auto with cube|]. destruct d; [lia|now left].
  - now apply quasi_copula_at_1.
  - intros j Hj. now apply (increasing_lower_orders d k).
Qed.

Lemma is_volume_subclass (small large : nat -> nat -> (list R -> R) -> Prop) d k v :
  (forall F, small d k F -> large d k F) -> is_volume small d k v -> is_volume large d k v.
Proof. intros Hsubclass (F & B & HF & Hvolume). exists F, B. auto. Qed.
