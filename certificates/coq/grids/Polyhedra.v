(** * Finite intersections and projections of polyhedra are polyhedra.

    For the projection, eliminate one variable as Fourier and Motzkin do: it can be chosen exactly
    if none of its lower bounds exceeds one of its upper bounds. *)

From Certifier Require Export ShortGridLP Sums.

(** ** Affine functions *)

Section Affine.
  Context {A : Type}.
  Implicit Types f g h : (A -> R) -> R.

  Lemma affine_constant c : @affine A (fun _ => c).
  Proof. exists c, []. intros y. unfold weighted_sum. simpl. ring. Qed.

  Lemma affine_variable (a : A) : affine (fun y => y a).
  Proof. exists 0, [(1, a)]. intros y. unfold weighted_sum. simpl. ring. Qed.

  Lemma affine_linear c f e g h :
    affine f -> affine g -> (forall y, h y = c * f y + e * g y) -> affine h.
  Proof.
    intros (f0 & fs & Hf) (g0 & gs & Hg) Hh.
    set (scaled := fun s => map (fun term : R * A => (s * fst term, snd term))).
    assert (Hscaled : forall s terms y, weighted_sum (scaled s terms) y = s * weighted_sum terms y).
    { intros s terms y. unfold weighted_sum. induction terms; simpl in *; lra. }
    exists (c * f0 + e * g0), (scaled c fs ++ scaled e gs). intros y.
    generalize (Hscaled c fs y) (Hscaled e gs y). rewrite Hh, Hf, Hg. unfold weighted_sum.
    rewrite map_app, total_app. lra.
  Qed.

  Lemma affine_plus f g : affine f -> affine g -> affine (fun y => f y + g y).
  Proof. intros Hf Hg. apply (affine_linear 1 f 1 g); auto. intros y. ring. Qed.

  Lemma affine_minus f g : affine f -> affine g -> affine (fun y => f y - g y).
  Proof. intros Hf Hg. apply (affine_linear 1 f (-1) g); auto. intros y. ring. Qed.

  Lemma affine_scale c f : affine f -> affine (fun y => c * f y).
  Proof. intros Hf. apply (affine_linear c f 0 f); auto. intros y. ring. Qed.

  Lemma affine_sum {B} terms (w : (A -> R) -> B -> R) :
    (forall b, affine (fun y => w y b)) -> affine (fun y => weighted_sum terms (w y)).
  Proof.
    intros Hw. unfold weighted_sum.
    induction terms; simpl; auto using affine_constant, affine_plus, affine_scale.
  Qed.

  Lemma affine_substitution {B} (g : (B -> R) -> R) (w : (A -> R) -> B -> R) :
    affine g -> (forall b, affine (fun y => w y b)) -> affine (fun y => g (w y)).
  Proof.
    intros (c & terms & Hg) Hw.
    apply (affine_linear c _ 1 _ _ (affine_constant 1) (affine_sum terms w Hw)).
    intros y. rewrite Hg. ring.
  Qed.
End Affine.

Create HintDb affine.
#[export] Hint Resolve affine_constant affine_variable affine_plus affine_minus : affine.

(** ** Intersections *)

Section Intersections.
  Context {A : Type}.
  Implicit Types P : (A -> R) -> Prop.

  Lemma polyhedron_iff P P' : polyhedron P -> (forall y, P y <-> P' y) -> polyhedron P'.
  Proof.
    intros (rows & Hrows & HP) Hiff. exists rows. split; [exact Hrows|]. intros y.
    now rewrite <- Hiff.
  Qed.

  Lemma polyhedron_always P : (forall y, P y) -> polyhedron P.
  Proof. now exists []. Qed.

  Lemma polyhedron_le (f g : (A -> R) -> R) :
    affine f -> affine g -> polyhedron (fun y => f y <= g y).
  Proof.
    intros Hf Hg. exists [fun y => g y - f y]. split; [auto with affine|]. intros y.
    split; [constructor; [lra|constructor]|intros Hle%Forall_inv; lra].
  Qed.

  Lemma polyhedron_and P P' : polyhedron P -> polyhedron P' -> polyhedron (fun y => P y /\ P' y).
  Proof.
    intros (rows & Hrows & HP) (rows' & Hrows' & HP'). exists (rows ++ rows').
    split; [|intros y]; now rewrite Forall_app, ?HP, ?HP'.
  Qed.

  Lemma polyhedron_eq (f g : (A -> R) -> R) :
    affine f -> affine g -> polyhedron (fun y => f y = g y).
  Proof.
    intros Hf Hg. apply (polyhedron_iff (fun y => f y <= g y /\ g y <= f y)); [|intros y; lra].
    auto using polyhedron_and, polyhedron_le.
  Qed.

  Lemma polyhedron_each {B} (items : list B) (P : B -> (A -> R) -> Prop) :
    (forall b, In b items -> polyhedron (P b)) ->
    polyhedron (fun y => forall b, In b items -> P b y).
  Proof.
    induction items as [|b items IH]; intros HP; [now apply polyhedron_always|].
    apply (polyhedron_iff (fun y => P b y /\ forall b, In b items -> P b y)).
    - apply polyhedron_and; auto using in_eq, in_cons.
    - intros y. split; [intros [Hfirst Hrest] c [<-|Hc]|]; auto using in_eq, in_cons.
  Qed.

  Lemma polyhedron_below n (P : nat -> (A -> R) -> Prop) :
    (forall i, polyhedron (P i)) -> polyhedron (fun y => forall i, (i < n)%nat -> P i y).
  Proof.
    intros HP. apply (polyhedron_iff _ _ (polyhedron_each (seq 0 n) P (fun i _ => HP i))).
    intros y. split; intros Hall i Hi; apply Hall; rewrite in_seq in *; lia.
  Qed.

  Lemma polyhedron_substitution {B} (P : (B -> R) -> Prop) (w : (A -> R) -> B -> R) :
    polyhedron P -> (forall b, affine (fun y => w y b)) -> polyhedron (fun y => P (w y)).
  Proof.
    intros (rows & Hrows & HP) Hw. exists (map (fun g y => g (w y)) rows).
    split; [|intros y]; rewrite Forall_map; [|apply HP].
    revert Hrows. apply Forall_impl. intros g Hg. now apply affine_substitution.
  Qed.
End Intersections.

(** ** Projections *)

Lemma number_between (lows highs : list R) : (forall a b, In a lows -> In b highs -> a <= b) ->
  exists t, (forall a, In a lows -> a <= t) /\ (forall b, In b highs -> t <= b).
Proof.
  induction lows as [|a lows IH]; intros Hle.
  - clear Hle. induction highs as [|b highs (t & _ & Ht)]; [now exists 0|].
    exists (Rmin b t). split; [easy|]. intros c [<-|Hc%Ht]; piecewise.
  - destruct IH as (t & Hlows & Hhighs); [auto using in_cons|]. exists (Rmax a t).
    split; [intros c [<-|Hc%Hlows]; piecewise|]. auto using Rmax_lub, in_eq.
Qed.

Section Projection.
  Context {A : Type} (same : forall a b : A, {a = b} + {a <> b}).

  Definition assign (y : A -> R) a t b := if same a b then t else y b.

  Lemma affine_in_one g a : affine g ->
    exists slope, affine (fun y => g (assign y a 0)) /\
      forall y t, g (assign y a t) = slope * t + g (assign y a 0).
  Proof.
    intros Hg. pose proof Hg as (c & terms & Heq).
    exists (weighted_sum terms (assign (fun _ => 0) a 1)). split.
    - apply affine_substitution; [exact Hg|]. intros b. unfold assign.
      destruct (same a b); auto with affine.
    - intros y t. rewrite !Heq. unfold weighted_sum, assign. clear.
      induction terms as [|[e b] terms IH]; simpl; [|destruct (same a b)]; lra.
  Qed.

  (** The rows, sorted into lower bounds on the variable, upper bounds, and those without it. *)
  Lemma bounds_on_variable P a : polyhedron P -> exists lows highs rest,
    Forall affine lows /\ Forall affine highs /\ polyhedron rest /\ forall y t, P (assign y a t) <->
      Forall (fun g => g y <= t) lows /\ Forall (fun g => t <= g y) highs /\ rest y.
  Proof.
    intros (rows & Hrows & HP). setoid_rewrite HP. clear HP.
    induction Hrows as [|g rows Hg _ (lows & highs & rest & Hlows & Hhighs & Hrest & IH)].
    { exists [], [], (fun _ => True). repeat split; auto using polyhedron_always. }
    destruct (affine_in_one g a Hg) as (slope & Haffine & Hline).
    set (bound := fun y => - / slope * g (assign y a 0)).
    assert (Hbound : affine bound) by now apply affine_scale.
    assert (Hscaled : slope <> 0 -> forall y, g (assign y a 0) = - slope * bound y)
      by (intros; unfold bound; now field).
    destruct (Rtotal_order slope 0) as [Hslope|[Hslope|Hslope]];
      [exists lows, (bound :: highs), rest
      |exists lows, highs, (fun y => 0 <= g (assign y a 0) /\ rest y)
      |exists (bound :: lows), highs, rest];
      do 3 (split; [auto using polyhedron_and, polyhedron_le with affine|]);
      intros y t; rewrite !Forall_cons_iff, IH, (Hline y t).
    - rewrite Hscaled by lra. clear - Hslope. intuition nra.
    - rewrite Hslope, Rmult_0_l, Rplus_0_l. tauto.
    - rewrite Hscaled by lra. clear - Hslope. intuition nra.
  Qed.

  Theorem polyhedron_projection P a :
    polyhedron P -> polyhedron (fun y => exists t, P (assign y a t)).
  Proof.
    intros (lows & highs & rest & Hlows & Hhighs & Hrest & HP)%(bounds_on_variable P a).
    rewrite Forall_forall in Hlows, Hhighs. setoid_rewrite Forall_forall in HP.
    apply (polyhedron_iff
      (fun y => rest y /\ forall f, In f lows -> forall g, In g highs -> f y <= g y)).
    { apply polyhedron_and; [exact Hrest|]. apply polyhedron_each. intros f Hf.
      apply polyhedron_each. auto using polyhedron_le. }
    intros y. setoid_rewrite HP. split.
    - intros [Hy Hle].
      destruct (number_between (map (fun f => f y) lows) (map (fun g => g y) highs))
        as (t & Hbelow & Habove).
      + intros ? ? (f & <- & Hf)%in_map_iff (g & <- & Hg)%in_map_iff. auto.
      + exists t. repeat split; [intros f Hf; apply Hbelow|intros f Hf; apply Habove|exact Hy];
          now apply (in_map (fun f => f y)).
    - intros (t & Hbelow & Habove & Hy). split; [exact Hy|]. eauto using Rle_trans.
  Qed.

  (** A polyhedron looks at finitely many variables, so all of one kind can be eliminated. *)
  Lemma polyhedron_variables (P : (A -> R) -> Prop) : polyhedron P ->
    exists used, forall y y', (forall a, In a used -> y a = y' a) -> P y -> P y'.
  Proof.
    intros (rows & Hrows & HP). setoid_rewrite HP. clear HP.
    induction Hrows as [|g rows (c & terms & Hg) _ (used & IH)]; [now exists []|].
    exists (map snd terms ++ used). intros y y' Heq [Hfirst Hrest]%Forall_cons_iff.
    constructor; [|apply (IH y); auto using in_or_app].
    rewrite Hg in *. unfold weighted_sum in *. erewrite map_ext_in; [exact Hfirst|].
    intros term Hterm. simpl. now rewrite Heq by auto using in_or_app, in_map.
  Qed.

  Theorem polyhedron_shadow (hidden : A -> bool) P : polyhedron P ->
    polyhedron (fun y => exists w, (forall a, hidden a = false -> w a = y a) /\ P w).
  Proof.
    intros HP. destruct (polyhedron_variables P HP) as (used & Hused).
    assert (Hsome : forall free,
      polyhedron (fun y => exists w, (forall a, ~ In a free -> w a = y a) /\ P w)).
    { induction free as [|a free IH].
      - apply (polyhedron_iff P _ HP). intros y. split; [eauto|]. intros (w & Hw & Hin).
        apply (Hused w); auto.
      - apply (polyhedron_iff _ _ (polyhedron_projection _ a IH)). intros y. unfold assign. split.
        + intros (t & w & Hw & Hin). exists w. split; [|exact Hin]. intros b Hb.
          rewrite Hw by auto using in_cons. destruct (same a b); simpl in Hb; tauto.
        + intros (w & Hw & Hin). exists (w a), w. split; [|exact Hin]. intros b Hb.
          destruct (same a b); [congruence|]. apply Hw. simpl. tauto. }
    apply (polyhedron_iff _ _ (Hsome (filter hidden used))). intros y. split; intros (w & Hw & Hin).
    - exists w. split; [|exact Hin]. intros a Ha. apply Hw. rewrite filter_In, Ha. now intros [].
    - exists (fun a => if in_dec same a used then w a else y a). split.
      + intros a Ha. destruct (in_dec same a used); [|reflexivity]. apply Hw.
        rewrite filter_In in Ha. destruct (hidden a); tauto.
      + apply (Hused w); [|exact Hin]. intros a Ha. now destruct (in_dec same a used).
  Qed.
End Projection.
