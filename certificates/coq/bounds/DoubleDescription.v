(** * The vertices of a polyhedron, by the double description method.

    The method keeps two descriptions of one cone: the linear forms that are nonnegative on it,
    called its cuts, and the lines and rays that generate it.  It starts with [whole_space], and
    [cut] adds one form at a time.  The results of this file are [whole_space_describes] and
    [cut_describes]: the two descriptions agree at the start, and after each cut.

    A polyhedron is the part of such a cone on which coordinate 0 is 1.  Its vertices are among the
    rays on which that coordinate is positive.  Covering.v uses the lines and rays to decide whether
    a form is nonnegative on a polyhedron, and whether some other polyhedra cover it.

    The type [linear_form] serves for forms and for rational vectors alike.  It is a list of pairs
    of a key, which numbers a coordinate, and a coefficient.  In this file Q is Coq's type of
    rationals, and no quasi-copula. *)

From Certifier Require Export Cones.

Local Open Scope R_scope.

(** ** Vectors *)

(** These are the i-th coordinate of v, all of v as a real vector, and the form g taken at v. *)
Definition coefficient (v : linear_form) (i : Z) : Q :=
  rational_value v (fun key => if (i =? key)%Z then 1%Q else 0%Q).
Definition coordinates (v : linear_form) : vector := fun i => Q2R (coefficient v i).
Definition dot (g v : linear_form) : Q := rational_value g (coefficient v).

(** The positive multiple of v whose last listed coordinate is 1 or -1.  At a vertex that is
    coordinate 0, since the other keys in use are negative.  The proofs need only that the multiple
    is positive. *)
Definition normalize (v : linear_form) : linear_form :=
  let c := snd (last v (0%Z, 1%Q)) in
  let factor := match Qnum c with Z0 => 1%Q | Zpos n | Zneg n => Zpos (Qden c) # n end in
  map (fun '(key, a) => (key, Qred a)) (multiply factor v).

(** A positive multiple of a u - b v. *)
Definition blend (a : Q) (u : linear_form) (b : Q) (v : linear_form) : linear_form :=
  normalize (subtract (multiply a u) (multiply b v)).

Lemma dot_correct g v : Q2R (dot g v) = value g (coordinates v).
Proof. apply rational_value_correct. Qed.

Lemma coordinates_value v i : coordinates v i = value v (fun key => if (i =? key)%Z then 1 else 0).
Proof.
  unfold coordinates, coefficient. rewrite rational_value_correct. apply value_ext.
  intros key. destruct (i =? key)%Z; apply Q2R_integer.
Qed.

Lemma coordinates_multiply c v i : coordinates (multiply c v) i = Q2R c * coordinates v i.
Proof. rewrite !coordinates_value. apply value_multiply. Qed.

Lemma normalize_correct v : exists c, 0 < c /\ forall E, value (normalize v) E = c * value v E.
Proof.
  unfold normalize. set (factor := match Qnum _ with Z0 => _ | _ => _ end).
  exists (Q2R factor). split.
  - unfold factor. destruct (Qnum _); apply Rmult_lt_0_compat;
      solve [now apply IZR_lt|apply inverse_denominator_pos].
  - intros E. rewrite <- value_multiply.
    induction (multiply factor v) as [|[key a] f IH]; cbn [map value];
      now rewrite ?Q2R_reduced, ?IH.
Qed.

Lemma blend_correct a u b v : exists c, 0 < c /\
  (forall i, Q2R a * coordinates u i - Q2R b * coordinates v i
             = / c * coordinates (blend a u b v) i) /\
  forall g, value g (coordinates (blend a u b v))
            = c * (Q2R a * value g (coordinates u) - Q2R b * value g (coordinates v)).
Proof.
  unfold blend.
  destruct (normalize_correct (subtract (multiply a u) (multiply b v))) as (c & Hc & Hv).
  exists c. split; [exact Hc|]. split.
  - intros i. rewrite !coordinates_value, Hv. expand_values. field. lra.
  - intros g.
    rewrite (value_linear g (c * Q2R a) (coordinates u) (- c * Q2R b) (coordinates v)); [ring|].
    intros i. rewrite !coordinates_value, Hv. expand_values. ring.
Qed.

(** ** The program *)

(** A ray has a flag for each cut so far, which says whether that form is 0 on it. *)
Definition ray : Type := list bool * linear_form.
Record polyhedron := Polyhedron {
  cuts : list linear_form; lines : list linear_form; rays : list ray }.

(** The cut by a form g that is not 0 on the line l.  The half of l on which g > 0 becomes a ray.
    The other lines and the rays slide along l until g is 0 on them, and l itself drops out. *)
Definition across (g l : linear_form) (P : polyhedron) : polyhedron :=
  let l := multiply (/ dot g l) l in
  let slide u := blend 1 u (dot g u) l in
  Polyhedron (g :: cuts P)
    (filter (fun u => match u with [] => false | _ => true end) (map slide (lines P)))
    ((false :: map (fun _ => true) (cuts P), l)
     :: map (fun r : ray => (true :: fst r, slide (snd r))) (rays P)).

(** The flags of a positive combination of two rays: a form is 0 on it if it is 0 on both. *)
Fixpoint both (y z : list bool) : list bool :=
  match y, z with a :: y, b :: z => (a && b) :: both y z | _, _ => [] end.

(** Each flag that is set in y is set in z. *)
Fixpoint within (y z : list bool) : bool :=
  match y, z with true :: _, false :: _ => false | _ :: y, _ :: z => within y z | _, _ => true end.

(** A candidate is a ray on which the new form is 0.  Most candidates are redundant, and their flags
    alone show that.  So the coordinates are a function, which is called only for those kept. *)
Definition candidate : Type := list bool * (unit -> linear_form).
Definition compute (c : candidate) : ray := (true :: fst c, snd c tt).

(** Add the candidate c, and keep just one candidate for each maximal set of flags. *)
Definition keep_maximal (kept : list candidate) (c : candidate) : list candidate :=
  match find (fun other => within (fst c) (fst other)) kept with
  | Some _ => kept
  | None => c :: filter (fun other => negb (within (fst other) (fst c))) kept
  end.

(** The rays on which g is negative (Lt), zero (Eq) or positive (Gt). *)
Definition with_sign (sign : comparison) (g : linear_form) (P : polyhedron) : list ray :=
  filter (fun r => match (Qnum (dot g (snd r)) ?= 0)%Z, sign with
                   | Lt, Lt | Eq, Eq | Gt, Gt => true
                   | _, _ => false
                   end) (rays P).

(** The rays on which g is 0, and for each two rays with opposite signs, the ray between them on
    which g is 0. *)
Definition candidates (g : linear_form) (P : polyhedron) : list candidate :=
  let join '((y, u), (z, w)) := (both y z, fun _ : unit => blend (dot g u) w (dot g w) u) in
  map (fun r : ray => (fst r, fun _ : unit => snd r)) (with_sign Eq g P)
  ++ map join (list_prod (with_sign Gt g P) (with_sign Lt g P)).

(** The cut by a form g that is 0 on every line.  The lines stay, and so do the rays on which g > 0.
    The candidates in [new] join them. *)
Definition along (g : linear_form) (P : polyhedron) (new : list candidate) : polyhedron :=
  Polyhedron (g :: cuts P) (lines P)
    (map (fun r : ray => (false :: fst r, snd r)) (with_sign Gt g P) ++ map compute new).

(** The part of P on which g >= 0. *)
Definition cut (P : polyhedron) (g : linear_form) : polyhedron :=
  match find (fun l => negb (is_zero (dot g l))) (lines P) with
  | Some l => across g l P
  | None => along g P (fold_left keep_maximal (candidates g P) [])
  end.

(** ** The invariant *)

(** The real vector p is one of those listed. *)
Definition among (vectors : list linear_form) (p : vector) :=
  exists v, In v vectors /\ p = coordinates v.

(** The flags are right: each form is 0 at v if its flag is set, and positive otherwise. *)
Definition has_flags (forms : list linear_form) (flags : list bool) (v : vector) :=
  Forall2 (fun f (zero : bool) => if zero then value f v = 0 else 0 < value f v) forms flags.

(** The flags of r are right, and some form is positive on it, so it is on no line of the cone. *)
Definition is_ray forms (r : ray) :=
  has_flags forms (fst r) (coordinates (snd r)) /\ leaves_apex forms (coordinates (snd r)).

Lemma flags_satisfy forms flags v : has_flags forms flags v -> satisfies forms v.
Proof. induction 1 as [|f [] ? ? Hf]; constructor; auto; lra. Qed.

Lemma flags_scale forms flags u v c : 0 < c -> has_flags forms flags u ->
  (forall f, In f forms -> value f v = c * value f u) -> has_flags forms flags v.
Proof.
  intros Hc. induction 1 as [|f zero ? ? Hf _ IH]; intros Heq; constructor.
  - rewrite Heq by now left. destruct zero; nra.
  - apply IH. auto using in_cons.
Qed.

Lemma flags_both forms u w v a b y : 0 < a -> 0 < b ->
  (forall f, value f v = a * value f u + b * value f w) ->
  has_flags forms y u -> forall z, has_flags forms z w -> has_flags forms (both y z) v.
Proof.
  intros Ha Hb Hv.
  induction 1 as [|f zero forms y Hf _ IH]; intros z Hz; inversion Hz as [|? other];
    subst; constructor; [|now apply IH]. rewrite Hv. destruct zero, other; simpl; nra.
Qed.

Lemma flags_within forms u v y : has_flags forms y u ->
  forall z, has_flags forms z v -> within y z = true -> in_face_of forms u v.
Proof.
  induction 1 as [|f zero forms y Hf _ IH]; intros z Hz; [easy|].
  inversion Hz as [|? other ? z' Hother Hz']; subst. intros Hwithin h [<-|Hh].
  - destruct zero, other; try discriminate; lra.
  - apply (IH z' Hz'); [|exact Hh]. now destruct zero, other.
Qed.

(** Each candidate is covered by one that is kept.  This holds for any preorder [covers] that
    follows from the inclusion of flags. *)
Lemma keep_maximal_correct (covers : candidate -> candidate -> Prop) all :
  (forall c, covers c c) -> (forall a b c, covers a b -> covers b c -> covers a c) ->
  (forall a b, In a all -> In b all -> within (fst a) (fst b) = true -> covers a b) ->
  let kept := fold_left keep_maximal all [] in
  incl kept all /\ forall a, In a all -> exists b, In b kept /\ covers a b.
Proof.
  intros Hrefl Htrans. induction all as [|c all IH] using rev_ind; intros Hwithin; [easy|].
  destruct IH as [Hincl Hcovered]; [intros; apply Hwithin; auto using in_or_app|].
  rewrite fold_left_app. cbn [fold_left]. set (kept := fold_left keep_maximal all []) in *.
  assert (Hold : incl kept (all ++ [c])) by now apply incl_appl.
  assert (Hnew : In c (all ++ [c])) by apply in_elt.
  unfold keep_maximal. destruct (find _ _) as [b|] eqn:Hfind.
  - apply find_some in Hfind as [Hb Hcb]. split; [exact Hold|].
    intros a [Ha|[<-|[]]]%in_app_or; eauto 6.
  - split; [intros a [<-|[Ha _]%filter_In]; auto|].
    intros a [(b & Hb & Hab)%Hcovered|[<-|[]]]%in_app_or; [|eauto using in_eq].
    destruct (within (fst b) (fst c)) eqn:Hbc; [exists c; eauto 6 using in_eq|].
    exists b. split; [right; apply filter_In; now rewrite Hbc|exact Hab].
Qed.

Lemma in_with_sign sign g P r : In r (with_sign sign g P) <-> In r (rays P) /\
  let x := value g (coordinates (snd r)) in
  match sign with Lt => x < 0 | Eq => x = 0 | Gt => 0 < x end.
Proof.
  unfold with_sign. rewrite filter_In. apply and_iff_compat_l. cbv zeta. rewrite <- dot_correct.
  unfold Q2R. pose proof (inverse_denominator_pos (dot g (snd r))) as Hpos.
  destruct (Z.compare_spec (Qnum (dot g (snd r))) 0) as [->|Hx%IZR_lt|Hx%IZR_lt], sign;
    split; try easy; nra.
Qed.

Section Space.
  (** The keys of the coordinates.  A point of the space is 0 at all other keys. *)
  Variable keys : list Z.
  Definition in_space (p : vector) := forall i, ~ In i keys -> p i = 0.

  (** The two descriptions of P agree.  Every cut is 0 on the lines and nonnegative on the rays, and
      the lines and rays generate each point of the space at which all cuts are nonnegative. *)
  Record describes (P : polyhedron) : Prop := {
    lines_level : forall l f, In l (lines P) -> In f (cuts P) -> value f (coordinates l) = 0;
    rays_flagged : forall r, In r (rays P) -> is_ray (cuts P) r;
    lines_in_space : forall l, In l (lines P) -> in_space (coordinates l);
    rays_in_space : forall r, In r (rays P) -> in_space (coordinates (snd r));
    all_generated : forall p, in_space p -> satisfies (cuts P) p ->
      generated (among (lines P)) (among (map snd (rays P))) p }.

  Lemma blend_in_space a u b v :
    in_space (coordinates u) -> in_space (coordinates v) -> in_space (coordinates (blend a u b v)).
  Proof.
    intros Hu Hv i Hi. destruct (blend_correct a u b v) as (c & Hc%Rinv_0_lt_compat & Heq & _).
    specialize (Heq i). rewrite Hu, Hv in Heq by exact Hi. nra.
  Qed.

  Lemma among_rays (r : ray) all : In r all -> among (map snd all) (coordinates (snd r)).
  Proof. intros Hr. exists (snd r). auto using in_map. Qed.

  Lemma across_describes g l0 P :
    describes P -> In l0 (lines P) -> Q2R (dot g l0) <> 0 -> describes (across g l0 P).
  Proof.
    intros [Hlevel Hflagged Hlines Hrays Hall] Hl0 Hcross. unfold across.
    set (l := multiply (/ dot g l0) l0). set (slide := fun u => blend 1 u (dot g u) l).
    assert (Hl : forall f, value f (coordinates l) = / Q2R (dot g l0) * value f (coordinates l0)).
    { intros f. apply value_on_line. intros i. unfold l.
      rewrite coordinates_multiply, Q2R_inv; [easy|].
      intros Hzero%Qeq_eqR. now rewrite Q2R_integer in Hzero. }
    assert (Hgl : value g (coordinates l) = 1) by (rewrite Hl, <- dot_correct; now field).
    assert (Hfl : forall f, In f (cuts P) -> value f (coordinates l) = 0)
      by (intros f Hf; rewrite Hl, Hlevel by assumption; ring).
    assert (Hspace : in_space (coordinates l))
      by (intros i Hi; unfold l; rewrite coordinates_multiply, (Hlines l0) by assumption; ring).
    assert (Hslide : forall u, exists c, 0 < c /\ value g (coordinates (slide u)) = 0 /\
      (forall f, In f (cuts P) -> value f (coordinates (slide u)) = c * value f (coordinates u)) /\
      forall i, coordinates u i - value g (coordinates u) * coordinates l i
                = / c * coordinates (slide u) i).
    { intros u. destruct (blend_correct 1 u (dot g u) l) as (c & Hc & Hpoint & Hvalue).
      rewrite Q2R_integer, dot_correct in *. exists c. unfold slide. repeat split; [exact Hc|..].
      - rewrite Hvalue, Hgl. ring.
      - intros f Hf. rewrite Hvalue, (Hfl f Hf). ring.
      - intros i. rewrite <- Hpoint. ring. }
    split; cbn [cuts lines rays].
    - intros ? f [(u & <- & Hu)%in_map_iff _]%filter_In.
      destruct (Hslide u) as (c & _ & Hg & Hf & _). intros [<-|Hin]; [exact Hg|].
      rewrite Hf, (Hlevel u) by assumption. ring.
    - intros ? [<-|(r & <- & [Hflags (f & Hin & Hpos)]%Hflagged)%in_map_iff]; unfold is_ray;
        cbn [fst snd].
      + split; [constructor; [lra|]|exists g; split; [now left|lra]].
        clear - Hfl. induction (cuts P); constructor; auto using in_eq, in_cons.
      + fold (slide (snd r)). destruct (Hslide (snd r)) as (c & Hc & Hg & Hf & _). split.
        * constructor; [exact Hg|]. now apply (flags_scale _ _ (coordinates (snd r)) _ c).
        * exists f. split; [now right|]. rewrite Hf by exact Hin. nra.
    - intros ? [(u & <- & Hu)%in_map_iff _]%filter_In. apply blend_in_space; auto.
    - intros ? [<-|(r & <- & Hr)%in_map_iff]; [exact Hspace|apply blend_in_space; auto].
    - intros p Hp [Hg Hcuts]%satisfies_cons K HK HKlines HKrays.
      apply (cut_across_line g (coordinates l) _ _ p K HK (Hall p Hp Hcuts) Hg).
      + apply HKrays. exists l. simpl. auto.
      + intros ? (u & Hu & ->) a q Hq. destruct (Hslide u) as (c & _ & _ & _ & Heq).
        destruct (slide u) as [|entry rest] eqn:Hempty.
        * apply (cone_zero K HK). intros i. rewrite Hq, Heq, coordinates_value. simpl. ring.
        * apply (HKlines (coordinates (slide u))) with (c := a * / c);
            [|intros i; rewrite Hq, Heq, Hempty; ring].
          exists (slide u). split; [|reflexivity]. apply filter_In.
          split; [now apply in_map|now rewrite Hempty].
      + intros ? (? & (r & <- & Hr)%in_map_iff & ->).
        destruct (Hslide (snd r)) as (c & Hc%Rinv_0_lt_compat & _ & _ & Heq).
        apply (cone_scale K (/ c) (coordinates (slide (snd r)))); auto; [|lra].
        apply HKrays, (among_rays (true :: fst r, slide (snd r))). right. apply in_map_iff.
        now exists r.
  Qed.

  Lemma candidate_is_ray g P c : describes P -> In c (candidates g P) ->
    is_ray (g :: cuts P) (compute c) /\ in_space (coordinates (snd (compute c))).
  Proof.
    intros [_ Hflagged _ Hrays _]
      [(r & <- & [Hr Hzero]%in_with_sign)%in_map_iff
      |([[y u] [z w]] & <- & Hpair)%in_map_iff]%in_app_or.
    - split; [|exact (Hrays r Hr)]. destruct (Hflagged r Hr) as [Hflags (f & Hf & Hpos)].
      split; [now constructor|exists f; auto using in_cons].
    - apply in_prod_iff in Hpair as [[Hu Hgu]%in_with_sign [Hw Hgw]%in_with_sign].
      split; [|apply blend_in_space; [apply (Hrays _ Hw)|apply (Hrays _ Hu)]].
      apply Hflagged in Hu as [Hy (f & Hf & Hpos)], Hw as [Hz _]. unfold is_ray.
      cbn [compute fst snd] in *.
      destruct (blend_correct (dot g u) w (dot g w) u) as (c & Hc & _ & Hvalue).
      rewrite !dot_correct in Hvalue. cbv zeta in *.
      assert (Ha : 0 < c * - value g (coordinates w)) by nra.
      assert (Hb : 0 < c * value g (coordinates u)) by nra. split.
      + constructor; [rewrite Hvalue; ring|].
        apply (flags_both _ (coordinates u) (coordinates w) _ _ _ y Ha Hb); auto.
        intros h. rewrite Hvalue. ring.
      + exists f. split; [now right|]. apply flags_satisfy in Hz. rewrite satisfies_each in Hz.
        specialize (Hz f Hf). rewrite Hvalue. nra.
  Qed.

  Lemma along_rays g P new r : describes P -> incl new (candidates g P) ->
    In r (rays (along g P new)) -> is_ray (g :: cuts P) r /\ in_space (coordinates (snd r)).
  Proof.
    intros HP Hnew
      [(u & <- & [Hu Hpos]%in_with_sign)%in_map_iff|(c & <- & Hc)%in_map_iff]%in_app_or.
    - split; [|exact (rays_in_space P HP u Hu)].
      split; [constructor; [exact Hpos|apply (rays_flagged P HP u Hu)]|exists g; auto using in_eq].
    - auto using candidate_is_ray.
  Qed.

  (** If all candidates are kept, the lines and rays generate the cone after the cut. *)
  Lemma candidates_generate g P p : describes P ->
    (forall l, In l (lines P) -> value g (coordinates l) = 0) ->
    in_space p -> satisfies (g :: cuts P) p ->
    generated (among (lines P)) (among (map snd (rays (along g P (candidates g P))))) p.
  Proof.
    intros HP Hlevel Hp [Hg Hcuts]%satisfies_cons K HK HKlines HKrays.
    assert (Hnew : forall c, In c (candidates g P) -> K (coordinates (snd c tt)))
      by (intros c Hc; apply HKrays, (among_rays (compute c)), in_or_app; auto using in_map).
    apply (cut_along_lines g (among (lines P)) (among (map snd (rays P))) K HK);
      [| | |now apply HP|exact Hg].
    - intros l Hl. split; [|auto]. destruct Hl as (v & Hv & ->). auto.
    - intros ? (? & (r & <- & Hr)%in_map_iff & ->) [Hpos|Hzero].
      + apply HKrays, (among_rays (false :: fst r, snd r)), in_or_app. left.
        apply in_map_iff. exists r. now rewrite in_with_sign.
      + apply (Hnew (fst r, fun _ => snd r)), in_or_app. left.
        apply in_map_iff. exists r. now rewrite in_with_sign.
    - intros ? ? (? & ([y u] & <- & Hu)%in_map_iff & ->) (? & ([z w] & <- & Hw)%in_map_iff & ->).
      intros Hgu Hgw.
      destruct (blend_correct (dot g u) w (dot g w) u) as (c & Hc%Rinv_0_lt_compat & Heq & _).
      rewrite !dot_correct in Heq. refine (cone_scale K (/ c) _ _ HK _ _ Heq); [|lra].
      apply (Hnew (both y z, fun _ => blend (dot g u) w (dot g w) u)), in_or_app. right.
      apply in_map_iff. exists ((y, u), (z, w)). split; [reflexivity|].
      apply in_prod; now apply in_with_sign.
  Qed.

  (** The candidates with maximal flags are enough, by [fewer_rays_suffice] of Cones.v. *)
  Lemma along_describes g P : describes P ->
    (forall l, In l (lines P) -> value g (coordinates l) = 0) ->
    describes (along g P (fold_left keep_maximal (candidates g P) [])).
  Proof.
    intros HP Hlevel. set (point := fun c => coordinates (snd (compute c))).
    destruct (keep_maximal_correct (fun a b => in_face_of (g :: cuts P) (point a) (point b))
      (candidates g P)) as [Hincl Hcovered]; [now intros c f|unfold in_face_of; auto| |].
    { intros a b [[Ha _] _]%candidate_is_ray [[Hb _] _]%candidate_is_ray; try exact HP.
      exact (flags_within _ _ _ _ Ha _ Hb). }
    set (kept := fold_left keep_maximal _ _) in *.
    pose proof (fun r => along_rays g P kept r HP Hincl) as Hkept.
    assert (Hlines : forall l f,
      In l (lines P) -> In f (g :: cuts P) -> value f (coordinates l) = 0)
      by (intros l f Hl [<-|Hf]; [auto|now apply HP]).
    split; [exact Hlines|apply Hkept|apply HP|apply Hkept|].
    apply fewer_rays_suffice with (rays := among (map snd (rays (along g P (candidates g P))))).
    - intros p t ? Hp (? & (r & <- & [_ Hr]%Hkept)%in_map_iff & ->) i Hi.
      rewrite Hp, Hr by exact Hi. ring.
    - intros ? f (l & Hl & ->). now apply Hlines.
    - intros ? (? & (r & <- & Hr)%in_map_iff & ->). split.
      { apply along_rays in Hr as [[Hflags _] _]; eauto using flags_satisfy, incl_refl. }
      assert (Hother : exists s, In s (rays (along g P kept)) /\
        in_face_of (g :: cuts P) (coordinates (snd r)) (coordinates (snd s))).
      { apply in_app_or in Hr as [Hr|(a & <- & (b & Hb & Hab)%Hcovered)%in_map_iff].
        - exists r. split; [apply in_or_app; now left|now intros f].
        - exists (compute b). split; [apply in_or_app; auto using in_map|exact Hab]. }
      destruct Hother as (s & Hs & Hface). exists (coordinates (snd s)).
      split; [now apply among_rays|]. split; [exact Hface|now apply Hkept].
    - intros p. exact (candidates_generate g P p HP Hlevel).
  Qed.

  Lemma cut_describes P g : describes P -> describes (cut P g) /\ cuts (cut P g) = g :: cuts P.
  Proof.
    intros HP. unfold cut. destruct (find _ _) as [l|] eqn:Hfind; (split; [|reflexivity]).
    - apply find_some in Hfind as [Hl Hcross]. apply across_describes; try assumption.
      now destruct (is_zero_spec (dot g l)).
    - apply along_describes; [exact HP|]. intros l Hl%(find_none _ _ Hfind).
      rewrite <- dot_correct. now destruct (is_zero_spec (dot g l)).
  Qed.

  (** The whole space has no cut and no ray, and one line for each coordinate. *)
  Definition whole_space : polyhedron := Polyhedron [] (map unknown keys) [].

  Lemma whole_space_describes : describes whole_space.
  Proof.
    assert (Hunit : forall key i, coordinates (unknown key) i = if (i =? key)%Z then 1 else 0)
      by (intros; now rewrite coordinates_value, value_unknown).
    split; try easy; cbn [lines whole_space].
    - intros ? (key & <- & Hkey)%in_map_iff i Hi. rewrite Hunit.
      now destruct (Z.eqb_spec i key) as [->|].
    - intros p Hp _ K HK Hlines _. revert p Hp Hlines. unfold in_space.
      induction keys as [|key others IH]; intros p Hp Hlines; [apply (cone_zero K HK); auto|].
      apply (cone_sum K HK 1 (fun i => if (i =? key)%Z then 0 else p i)
        1 (fun i => p key * coordinates (unknown key) i)); try lra.
      + apply IH.
        * intros i Hi. destruct (Z.eqb_spec i key); [reflexivity|]. apply Hp. now intros [->|].
        * intros l (v & Hv & ->). apply Hlines. exists v. simpl. auto.
      + apply (Hlines (coordinates (unknown key))) with (c := p key); [|reflexivity].
        exists (unknown key). simpl. auto.
      + intros i. rewrite Hunit. destruct (Z.eqb_spec i key) as [->|]; ring.
  Qed.
End Space.
