(** * Why the double description method works.

    A cone is described twice: by forms that are nonnegative on it, and by lines and rays that
    generate it.  This file has the three steps from one such pair to the next, for real vectors.
    DoubleDescription.v has the program. *)

From Certifier Require Export LinearForms.

Local Open Scope R_scope.

Definition vector := Z -> R.

Record is_cone (K : vector -> Prop) : Prop := {
  cone_zero : forall p, (forall i, p i = 0) -> K p;
  cone_sum : forall a p b q r, K p -> K q -> 0 <= a -> 0 <= b ->
    (forall i, r i = a * p i + b * q i) -> K r }.

Lemma cone_scale K a p r : is_cone K -> K p -> 0 <= a -> (forall i, r i = a * p i) -> K r.
Proof. intros HK Hp Ha Hr. apply (cone_sum K HK a p 0 p); auto; [lra|]. intros i. rewrite Hr. ring.
Qed.

Lemma satisfies_is_cone forms : is_cone (satisfies forms).
Proof.
  split.
  - intros p Hp. apply satisfies_each. intros f _. rewrite value_at_zero by exact Hp. lra.
  - intros a p b q r. rewrite !satisfies_each. intros Hp Hq Ha Hb Hr f Hf.
    rewrite (value_linear f a p b q r Hr). generalize (Hp f Hf) (Hq f Hf). nra.
Qed.

Definition has_line (K : vector -> Prop) (l : vector) :=
  forall c p, (forall i, p i = c * l i) -> K p.

(** Each cone that has the lines and the rays has p. *)
Definition generated (lines rays : vector -> Prop) (p : vector) :=
  forall K, is_cone K -> (forall l, lines l -> has_line K l) -> (forall v, rays v -> K v) -> K p.

Lemma value_on_line g c l p : (forall i, p i = c * l i) -> value g p = c * value g l.
Proof. intros Hp. rewrite (value_linear g c l 0 l p); intros; rewrite ?Hp; ring. Qed.

(** ** A cut that crosses a line l.  Slide everything along l until g is 0 *)

Lemma cut_across_line g l lines rays p K : is_cone K ->
  let slide u := fun i => u i - value g u * l i in
  generated lines rays p -> 0 <= value g p -> K l ->
  (forall u, lines u -> has_line K (slide u)) -> (forall v, rays v -> K (slide v)) -> K p.
Proof.
  intros HK slide Hp Hg Hl Hlines Hrays.
  apply (cone_sum K HK 1 (slide p) (value g p) l); auto; [|lra|intros i; unfold slide; ring].
  apply (Hp (fun u => K (slide u))); [split| |exact Hrays]; unfold slide.
  - intros u Hu. apply (cone_zero K HK). intros i. rewrite Hu, value_at_zero by exact Hu. ring.
  - intros a u b v r Hu Hv Ha Hb Hr. apply (cone_sum K HK a _ b _ _ Hu Hv Ha Hb).
    intros i. rewrite (value_linear g a u b v r Hr), Hr. ring.
  - intros u Hu c q Hq. apply (Hlines u Hu c). intros i. unfold slide.
    rewrite (value_on_line g c u q Hq), Hq. ring.
Qed.

(** ** A cut along all lines.  Join each ray inside to each ray outside, where g is 0 *)

Section Along.
  Variables (g : linear_form) (lines rays K : vector -> Prop).
  Definition crossing (u w : vector) : vector := fun i => value g u * w i - value g w * u i.

  Hypothesis HK : is_cone K.
  Hypothesis Hlines : forall l, lines l -> value g l = 0 /\ has_line K l.
  Hypothesis Hinside : forall u, rays u -> 0 <= value g u -> K u.
  Hypothesis Hcrossing :
    forall u w, rays u -> rays w -> 0 < value g u -> value g w < 0 -> K (crossing u w).

  Let inside u :=
    K u /\ 0 <= value g u /\ forall w, rays w -> value g w < 0 -> K (crossing u w).
  Let outside w :=
    value g w <= 0 /\ (value g w = 0 -> K w) /\ forall u, inside u -> K (crossing u w).

  Lemma level_is_inside u : K u -> value g u = 0 -> inside u.
  Proof.
    intros Hu Hzero. repeat split; [exact Hu|lra|]. intros w _ Hw.
    apply (cone_scale K (- value g w) u); auto; [lra|]. intros i. unfold crossing. nra.
  Qed.

  Lemma inside_is_cone : is_cone inside.
  Proof.
    split; [intros p Hp; apply level_is_inside; [now apply HK|now apply value_at_zero]|].
    intros a p b q r (Hp & Hgp & Hcp) (Hq & Hgq & Hcq) Ha Hb Hr.
    pose proof (value_linear g a p b q r Hr) as Hgr.
    repeat split; [now apply (cone_sum K HK a p b q)|nra|]. intros w Hw Hgw.
    apply (cone_sum K HK a (crossing p w) b (crossing q w)); auto.
    intros i. unfold crossing. rewrite Hgr, Hr. ring.
  Qed.

  Lemma outside_is_cone : is_cone outside.
  Proof.
    split.
    - intros p Hp. pose proof (value_at_zero g p Hp) as Hgp.
      repeat split; [lra|intros _; now apply HK|]. intros u _. apply (cone_zero K HK).
      intros i. unfold crossing. rewrite Hgp, Hp. ring.
    - intros a p b q r (Hgp & Hp & Hcp) (Hgq & Hq & Hcq) Ha Hb Hr.
      pose proof (value_linear g a p b q r Hr) as Hgr. repeat split; [nra| |].
      + assert (Hpart : forall c u, 0 <= c -> (value g u = 0 -> K u) -> c * value g u = 0 ->
          K (fun i => c * u i)).
        { intros c u Hc Hu [->|Hzero]%Rmult_integral; [apply (cone_zero K HK); intros; ring|].
          apply (cone_scale K c u); auto. }
        intros Hzero. apply (cone_sum K HK 1 (fun i => a * p i) 1 (fun i => b * q i));
          try (apply Hpart; auto); try nra. intros i. rewrite Hr. ring.
      + intros u Hu. apply (cone_sum K HK a (crossing u p) b (crossing u q)); auto.
        intros i. unfold crossing. rewrite Hgr, Hr. ring.
  Qed.

  Lemma two_parts p : generated lines rays p ->
    exists u w, inside u /\ outside w /\ forall i, p i = u i + w i.
  Proof.
    assert (Hin : forall u, inside u ->
      exists u' w, inside u' /\ outside w /\ forall i, u i = u' i + w i).
    { intros u Hu. exists u, (fun _ => 0). split; [exact Hu|].
      split; [now apply outside_is_cone|intros; ring]. }
    intros Hp. pattern p. apply Hp; [split|..].
    - intros u Hu. now apply Hin, inside_is_cone.
    - intros a q b q' r (u & w & Hu & Hw & Hq) (u' & w' & Hu' & Hw' & Hq') Ha Hb Hr.
      exists (fun i => a * u i + b * u' i), (fun i => a * w i + b * w' i).
      split; [now apply (cone_sum _ inside_is_cone a u b u')|].
      split; [now apply (cone_sum _ outside_is_cone a w b w')|].
      intros i. rewrite Hr, Hq, Hq'. ring.
    - intros l [Hzero Hl]%Hlines c u Hu. apply Hin, level_is_inside; [now apply (Hl c)|].
      rewrite (value_on_line g c l u Hu). nra.
    - intros v Hv. destruct (Rtotal_order (value g v) 0) as [Hsign|[Hsign|Hsign]].
      + exists (fun _ => 0), v. split; [now apply inside_is_cone|].
        repeat split; try (intros; lra). intros u (_ & _ & Hu). auto.
      + apply Hin, level_is_inside; [apply Hinside; [exact Hv|lra]|exact Hsign].
      + apply Hin. repeat split; [apply Hinside; [exact Hv|lra]|lra|auto].
  Qed.

  Lemma cut_along_lines p : generated lines rays p -> 0 <= value g p -> K p.
  Proof.
    intros (u & w & Hu & (Hgw & Hw & Hcross) & Hp)%two_parts.
    specialize (Hcross u Hu). destruct Hu as (Hu & Hgu & _).
    rewrite (value_linear g 1 u 1 w p) by (intros; rewrite Hp; ring). intros Hsum.
    destruct Hgu as [Hpos|Hzero].
    - pose proof (Rinv_0_lt_compat _ Hpos) as Hinverse.
      apply (cone_sum K HK (/ value g u) (crossing u w) ((value g u + value g w) / value g u) u);
        auto; [lra|unfold Rdiv; nra|]. intros i. unfold crossing. rewrite Hp. field. lra.
    - apply (cone_sum K HK 1 u 1 w); auto; try lra; [apply Hw; lra|]. intros i. rewrite Hp. ring.
  Qed.
End Along.

(** ** A ray is not needed if another lies in each face that it lies in

    Subtract from p a multiple of a ray in its least face, until one more form is 0, and repeat. *)

Definition in_face_of (forms : list linear_form) (p v : vector) :=
  forall f, In f forms -> value f p = 0 -> value f v = 0.
Definition leaves_apex (forms : list linear_form) (v : vector) :=
  exists f, In f forms /\ 0 < value f v.

Lemma generated_within_face forms (lines rays : vector -> Prop) p :
  (forall l f, lines l -> In f forms -> value f l = 0) -> (forall v, rays v -> satisfies forms v) ->
  generated lines rays p -> generated lines (fun v => rays v /\ in_face_of forms p v) p.
Proof.
  intros Hlines Hrays Hp K HK HKlines HKrays.
  apply (Hp (fun u => satisfies forms u /\ (in_face_of forms p u -> K u)));
    [split| | |now intros f].
  - intros u Hu. split; [now apply satisfies_is_cone|intros _; now apply HK].
  - intros a u b v r [Hu HKu] [Hv HKv] Ha Hb Hr.
    split; [now apply (cone_sum _ (satisfies_is_cone forms) a u b v)|]. intros Hface.
    rewrite satisfies_each in Hu, Hv.
    assert (Hpart : forall c w, 0 <= c -> (in_face_of forms p w -> K w) ->
      (forall f, In f forms -> value f p = 0 -> c * value f w = 0) -> K (fun i => c * w i)).
    { intros c w [Hc|<-] Hw Hzero; [|apply (cone_zero K HK); intros; ring].
      apply (cone_scale K c w); auto; [|lra]. apply Hw. intros f Hf Hfp.
      specialize (Hzero f Hf Hfp). nra. }
    apply (cone_sum K HK 1 (fun i => a * u i) 1 (fun i => b * v i));
      [| |lra|lra|intros i; rewrite Hr; ring]; apply Hpart; auto; intros f Hf Hfp;
      generalize (Hface f Hf Hfp) (Hu f Hf) (Hv f Hf); rewrite (value_linear f a u b v r Hr); nra.
  - intros l Hl c u Hu. split; [|intros _; now apply (HKlines l Hl c)].
    apply satisfies_each. intros f Hf. rewrite (value_on_line f c l u Hu), (Hlines l f Hl Hf). lra.
  - auto.
Qed.

(** The greatest t for which p - t v stays in the cone. *)
Lemma ratio_test forms p v : satisfies forms p ->
  (forall f, In f forms -> value f v <= 0) \/
  exists t f, 0 <= t /\ In f forms /\ 0 < value f v /\ value f p = t * value f v /\
    forall h, In h forms -> t * value h v <= value h p.
Proof.
  induction 1 as [|g forms Hg Hforms IH]; [now left|]. rewrite Forall_forall in Hforms.
  assert (Hratio : value g v <= 0 \/
    0 < value g v /\ exists s, 0 <= s /\ value g p = s * value g v).
  { destruct (Rle_or_lt (value g v) 0) as [|Hpos]; [now left|right]. split; [exact Hpos|].
    exists (value g p / value g v). split; [|field; lra].
    generalize (Rinv_0_lt_compat _ Hpos). unfold Rdiv. nra. }
  destruct IH as [Hnone|(t & f & Ht & Hf & Hfv & Hfp & Hall)], Hratio as [Hgv|(Hgv & s & Hs & Hgp)].
  - left. intros h [<-|Hh]; auto.
  - right. exists s, g. repeat split; auto using in_eq.
    intros h [<-|Hh]; [lra|]. generalize (Hnone h Hh) (Hforms h Hh). nra.
  - right. exists t, f. repeat split; auto using in_cons. intros h [<-|Hh]; [nra|auto].
  - right. destruct (Rle_or_lt t s).
    + exists t, f. repeat split; auto using in_cons. intros h [<-|Hh]; [nra|auto].
    + exists s, g. repeat split; auto using in_eq. intros h [<-|Hh]; [lra|].
      generalize (Hall h Hh) (Hforms h Hh). destruct (Rle_or_lt (value h v) 0); nra.
Qed.

Fixpoint slack_count (forms : list linear_form) (p : vector) : nat :=
  match forms with
  | [] => O
  | f :: forms => ((if Req_EM_T (value f p) 0 then 0 else 1) + slack_count forms p)%nat
  end.

Lemma slack_count_falls forms p q : in_face_of forms p q ->
  (slack_count forms q <= slack_count forms p)%nat /\
  forall f, In f forms -> value f p <> 0 -> value f q = 0 ->
    (slack_count forms q < slack_count forms p)%nat.
Proof.
  induction forms as [|g forms IH]; intros Hface; [easy|].
  destruct IH as [Hle Hlt]; [intros f Hf; apply Hface; now right|].
  specialize (Hface g (in_eq _ _)). simpl.
  destruct (Req_EM_T (value g p) 0), (Req_EM_T (value g q) 0); try tauto;
    (split; [lia|]); intros f [<-|Hf] Hp Hq; try tauto; try specialize (Hlt f Hf Hp Hq); lia.
Qed.

(** A generated point comes from the lines alone, or there is a ray. *)
Lemma lines_or_ray lines rays p :
  generated lines rays p -> generated lines (fun _ => False) p \/ exists v, rays v.
Proof.
  intros Hp. pattern p. apply Hp; [split| |eauto].
  - intros u Hu. left. intros K HK _ _. now apply HK.
  - intros a u b v r [Hu|] [Hv|] Ha Hb Hr; auto. left. intros K HK Hlines Hrays.
    apply (cone_sum K HK a u b v); auto; [now apply Hu|now apply Hv].
  - intros l Hl c u Hu. left. intros K _ Hlines _. now apply (Hlines l Hl c).
Qed.

Theorem fewer_rays_suffice forms (space lines rays kept : vector -> Prop) :
  (forall p t v, space p -> kept v -> space (fun i => p i - t * v i)) ->
  (forall l f, lines l -> In f forms -> value f l = 0) ->
  (forall v, rays v -> satisfies forms v /\
     exists w, kept w /\ in_face_of forms v w /\ leaves_apex forms w) ->
  (forall p, space p -> satisfies forms p -> generated lines rays p) ->
  forall p, space p -> satisfies forms p -> generated lines kept p.
Proof.
  intros Hspace Hlines Hrays Hall p. remember (slack_count forms p) as n eqn:Hn. revert p Hn.
  induction n as [n IH] using lt_wf_ind. intros p -> Hin Hp K HK HKlines HKrays.
  pose proof (generated_within_face forms lines rays p Hlines (fun v Hv => proj1 (Hrays v Hv))
    (Hall p Hin Hp)) as [Honly|(v & Hv & Hpv)]%lines_or_ray; [now apply Honly|].
  destruct (Hrays v Hv) as (_ & w & Hw & Hvw & h & Hh & Hhw).
  destruct (ratio_test forms p w Hp) as [Hnone|(t & f & Ht & Hf & Hfw & Hfp & Hstays)];
    [specialize (Hnone h Hh); lra|].
  set (q := fun i => p i - t * w i).
  assert (Hq : forall g, value g q = value g p - t * value g w)
    by (intros g; rewrite (value_linear g 1 p (- t) w q); intros; unfold q; ring).
  apply (cone_sum K HK 1 q t w); auto; [|lra|intros i; unfold q; ring].
  apply (IH (slack_count forms q)); auto; [|now apply Hspace|].
  - apply (slack_count_falls forms p q) with (f := f); [|exact Hf| |rewrite Hq; lra].
    + intros g Hg Hzero. rewrite Hq, Hzero, (Hvw g Hg (Hpv g Hg Hzero)). ring.
    + intros Hzero. generalize (Hvw f Hf (Hpv f Hf Hzero)). lra.
  - apply satisfies_each. intros g Hg%Hstays. rewrite Hq. lra.
Qed.
