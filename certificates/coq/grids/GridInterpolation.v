(** * The feasible points of the grid LP are the restrictions of k-increasing quasi-copulas.

    Interpolate linearly between the marks, in one coordinate after another.  A broken line is
    nonnegative if it is so at the marks, and monotone if it is so from each mark to the next.  So a
    k-dimensional volume is nonnegative if those of the cells' k-faces are.  Affine functions are
    interpolated exactly, which gives the margins, and for k = 1 the Lipschitz condition. *)

From Certifier Require Export GridLP Criteria.

(** ** One coordinate *)

Fixpoint line_from (s : R) (marks : list R) (g : R -> R) (t : R) : R :=
  match marks with
  | [] => g s
  | u :: marks =>
      if Rle_dec t u then mix ((u - t) / (u - s)) (g s) (g u) else line_from u marks g t
  end.
Definition line (X : list R) := line_from 0 (tl X).

Lemma marks_range marks : forall s t, ascends_to_1 s marks -> In t (s :: marks) -> s <= t <= 1.
Proof.
  induction marks as [|u marks IH]; simpl; intros s t; [lra|]. intros [Hsu Hmarks] [<-|Ht].
  - generalize (IH u u Hmarks (in_eq _ _)). lra.
  - generalize (IH u t Hmarks Ht). lra.
Qed.

Lemma mark_in01 X t : axis X -> In t X -> in01 t.
Proof. intros (marks & -> & Hmarks). now apply marks_range. Qed.

Lemma axis_has_1 X : axis X -> In 1 X.
Proof.
  intros (marks & -> & Hmarks). revert Hmarks. generalize 0.
  induction marks as [|u marks IH]; intros s Hmarks; [now left|right; apply IH, Hmarks].
Qed.

Lemma neighbours_on_axis X a b : neighbours X a b -> In a X /\ In b X.
Proof. intros (before & after & ->). rewrite !in_app_iff. simpl. auto. Qed.

Lemma neighbours_ordered X a b : axis X -> neighbours X a b -> a <= b.
Proof.
  intros (marks & -> & Hmarks) (before & after & Heq). revert marks Hmarks Heq. generalize 0.
  induction before as [|r before IH]; intros s marks Hmarks [= -> Heq].
  - subst marks. apply Rlt_le, Hmarks.
  - destruct marks as [|u marks]; [now destruct before|]. apply (IH u marks); [apply Hmarks|easy].
Qed.

Lemma line_linear X c f e g h t :
  (forall s, h s = c * f s + e * g s) -> line X h t = c * line X f t + e * line X g t.
Proof.
  intros Hh. unfold line. generalize 0. induction (tl X) as [|u marks IH]; intros s; simpl; [auto|].
  destruct (Rle_dec t u); [|auto]. rewrite !Hh. unfold mix. ring.
Qed.

(** Each value mixes those at two marks, as the point itself does. *)
Lemma line_is_mix X t : axis X -> in01 t -> exists a b p, In a X /\ In b X /\ in01 p /\
  t = mix p a b /\ forall g, line X g t = mix p (g a) (g b).
Proof.
  intros (marks & -> & Hmarks) [Hst Ht]. unfold line. cbn [tl]. revert Hmarks Hst. generalize 0.
  induction marks as [|u marks IH]; intros s Hmarks Hst; simpl in Hmarks; cbn [line_from].
  - exists s, s, 1. unfold mix, in01. simpl. repeat split; auto; intros; lra.
  - destruct (Rle_dec t u).
    + exists s, u, ((u - t) / (u - s)).
      assert (Hp : (u - t) / (u - s) * (u - s) = u - t) by (field; lra).
      simpl. repeat split; auto; unfold mix; nra.
    + destruct (IH u) as (a & b & p & Ha & Hb & Hmix); [easy|lra|]. exists a, b, p.
      auto using in_cons.
Qed.

Lemma line_at_mark X g t : axis X -> In t X -> line X g t = g t.
Proof.
  intros (marks & -> & Hmarks). unfold line. cbn [tl]. revert Hmarks. generalize 0.
  induction marks as [|u marks IH]; intros s Hmarks Ht; [now destruct Ht as [->|[]]|].
  destruct Hmarks as [Hsu Hmarks]. simpl. unfold mix. destruct Ht as [<-|Ht].
  - destruct (Rle_dec s u); [field|]; lra.
  - destruct (Rle_dec t u); [|auto]. apply (marks_range _ _ _ Hmarks) in Ht.
    replace t with u by lra. field. lra.
Qed.

Lemma line_affine X c e g t : axis X -> in01 t ->
  (forall s, In s X -> g s = c + e * s) -> line X g t = c + e * t.
Proof.
  intros HX Ht Hg. destruct (line_is_mix X t HX Ht) as (a & b & p & Ha & Hb & _ & Hmix & ->).
  rewrite Hmix, !Hg by assumption. unfold mix. ring.
Qed.

Lemma line_nonneg X g t : axis X -> in01 t -> (forall s, In s X -> 0 <= g s) -> 0 <= line X g t.
Proof.
  intros HX Ht Hg. destruct (line_is_mix X t HX Ht) as (a & b & p & Ha & Hb & [Hp Hp'] & _ & ->).
  generalize (Hg a Ha) (Hg b Hb). unfold mix. nra.
Qed.

Lemma line_monotone X g a b : axis X -> 0 <= a <= b ->
  (forall s t, neighbours X s t -> g s <= g t) -> line X g a <= line X g b.
Proof.
  intros (marks & -> & Hmarks) Hab Hg. unfold line. cbn [tl].
  enough (g 0 <= line_from 0 marks g a <= line_from 0 marks g b) by lra.
  revert a b Hmarks Hab Hg. generalize 0.
  induction marks as [|u marks IH]; intros s a b Hmarks Hab Hg; simpl; [lra|].
  destruct Hmarks as [Hsu Hmarks].
  assert (Hfirst : g s <= g u) by (apply Hg; now exists [], marks).
  assert (Hrest : forall r t, neighbours (u :: marks) r t -> g r <= g t).
  { intros r t (before & after & Heq). apply Hg. exists (s :: before), after. now rewrite Heq. }
  assert (Hscaled : forall t, (u - t) / (u - s) * (u - s) = u - t) by (intros; field; lra).
  pose proof (Hscaled a) as Ha. pose proof (Hscaled b) as Hb. unfold mix.
  set (p := (u - a) / (u - s)) in *. set (q := (u - b) / (u - s)) in *.
  assert (Horder : q <= p <= 1) by nra. destruct (Rle_dec a u), (Rle_dec b u).
  - nra.
  - assert (Hp : 0 <= p) by nra. generalize (IH u b b Hmarks ltac:(lra) Hrest). nra.
  - lra.
  - generalize (IH u a b Hmarks ltac:(lra) Hrest). lra.
Qed.

(** ** All coordinates *)

(** The values on the other axes, with the first coordinate interpolated at t. *)
Definition slice X (v : list R -> R) t y := line X (fun s => v (s :: y)) t.

Fixpoint multilinear (G : list (list R)) (v : list R -> R) (x : list R) : R :=
  match G, x with X :: G, t :: x => multilinear G (slice X v t) x | _, _ => v [] end.

Lemma multilinear_linear c e G : forall u v w x, (forall y, w y = c * u y + e * v y) ->
  multilinear G w x = c * multilinear G u x + e * multilinear G v x.
Proof.
  induction G as [|X G IH]; intros u v w [|t x] Hw; simpl; auto.
  apply IH. intros y. apply line_linear. auto.
Qed.

Lemma on_grid_cons X G t x : In t X -> on_grid G x -> on_grid (X :: G) (t :: x).
Proof. now constructor. Qed.

Lemma multilinear_on_grid G x : on_grid G x -> Forall axis G -> forall v, multilinear G v x = v x.
Proof.
  induction 1 as [|X t G x Ht _ IH]; [easy|]. intros [HX HG]%Forall_cons_iff v. simpl.
  rewrite IH by exact HG. now apply (line_at_mark X (fun s => v (s :: x))).
Qed.

Lemma multilinear_affine e G : Forall axis G -> forall c v x, cube (length G) x ->
  (forall y, on_grid G y -> v y = c + e * total y) -> multilinear G v x = c + e * total x.
Proof.
  induction 1 as [|X G HX _ IH]; intros c v [|t x] Hx Hv; try (destruct Hx; discriminate).
  - apply Hv. constructor.
  - apply cube_inv in Hx as [Ht Hx]. simpl. rewrite (IH (c + e * t)); [ring|exact Hx|].
    intros y Hy. unfold slice. rewrite (line_affine X (c + e * total y) e); [ring|easy..|].
    intros s Hs. rewrite Hv by now apply on_grid_cons. simpl. ring.
Qed.

Lemma multilinear_grounded G : Forall axis G -> forall v,
  (forall x, on_grid G x -> In 0 x -> v x = 0) -> is_grounded (length G) (multilinear G v).
Proof.
  induction 1 as [|X G HX HG IH]; intros v Hv [|t x] Hx Hzero; try easy;
    [destruct Hx; discriminate|].
  apply cube_inv in Hx as [Ht Hx]. simpl. destruct Hzero as [->|Hzero].
  - assert (Hmark : In 0 X) by (destruct HX as (marks & -> & _); now left).
    rewrite (multilinear_affine 0 G HG 0); [ring|exact Hx|]. intros y Hy. unfold slice.
    rewrite line_at_mark, Hv by auto using on_grid_cons, in_eq. ring.
  - apply IH; [|exact Hx|exact Hzero]. intros y Hy Hy0. unfold slice.
    rewrite (line_affine X 0 0); [ring|easy..|]. intros s Hs.
    rewrite Hv by auto using on_grid_cons, in_cons. ring.
Qed.

Lemma multilinear_margins G : Forall axis G -> forall v i j t,
  (i + 1 + j)%nat = length G -> in01 t ->
  (forall s, on_grid G (repeat 1 i ++ s :: repeat 1 j) -> v (repeat 1 i ++ s :: repeat 1 j) = s) ->
  multilinear G v (repeat 1 i ++ t :: repeat 1 j) = t.
Proof.
  induction 1 as [|X G HX HG IH]; intros v [|i] j t Hsize Ht Hv; simpl in *; try lia.
  - assert (Hones : on_grid G (repeat 1 j)).
    { injection Hsize as ->. clear - HG. induction HG; constructor; auto using axis_has_1. }
    rewrite multilinear_on_grid by assumption. unfold slice.
    rewrite (line_affine X 0 1); [ring|easy..|]. intros s Hs.
    rewrite Hv by now apply on_grid_cons. ring.
  - apply IH; [lia|exact Ht|]. intros s Hs. unfold slice.
    rewrite line_at_mark; auto using on_grid_cons, axis_has_1.
Qed.

Lemma slice_volume X v t B : axis X -> in01 t ->
  volume (slice X v t) B = line X (fun s => volume (fun y => v (s :: y)) B) t.
Proof.
  intros HX Ht. destruct (line_is_mix X t HX Ht) as (a & b & p & _ & _ & _ & _ & Hline).
  rewrite Hline. apply volume_linear. intros y. apply Hline.
Qed.

Lemma multilinear_increasing d k B : box d k B -> forall G v, grid d G ->
  (forall face, cell_face G k face -> 0 <= volume v face) -> 0 <= volume (multilinear G v) B.
Proof.
  induction 1 as [|n k t B Ht _ IH|n k a b B Ha Hb Hab _ IH] using box_induction;
    intros [|X G] v [Hlength HG] Hfaces; try discriminate; [now apply (Hfaces [])|..];
    injection Hlength as Hlength; apply Forall_cons_iff in HG as [HX HG]; simpl.
  - apply IH; [easy|]. intros face [Hk Hface]. rewrite slice_volume by assumption.
    apply line_nonneg; try assumption. intros s Hs. apply (Hfaces (Fixed s :: face)). split; auto.
  - rewrite (volume_pointwise _ (multilinear G (fun y => slice X v b y - slice X v a y))).
    2: { intros x. symmetry.
         rewrite (multilinear_linear 1 (-1) G (slice X v b) (slice X v a)); intros; ring. }
    apply IH; [easy|]. intros face [Hk Hface]. rewrite volume_minus, !slice_volume by assumption.
    apply Rge_le, Rge_minus, Rle_ge, line_monotone; [exact HX|now destruct Ha|]. intros s t Hst.
    apply Rge_le, Rminus_ge, Rle_ge. rewrite <- volume_minus.
    apply (Hfaces (Free s t :: face)). split; simpl; auto.
Qed.

(** ** The grid lies in the cube *)

Lemma grid_point_in_cube d G x : grid d G -> on_grid G x -> cube d x.
Proof.
  intros [<- HG] Hx. induction Hx; [exact cube_nil|]. apply Forall_cons_iff in HG as [HX HG].
  simpl. eauto using mark_in01 with cube.
Qed.

Lemma cell_face_is_box d G k B : grid d G -> cell_face G k B -> box d k B.
Proof.
  intros [<- HG] [<- HB]. induction HB as [|X [t|a b] G B Hside _ IH]; [exact box_nil|..];
    apply Forall_cons_iff in HG as [HX HG]; simpl.
  - eauto using mark_in01 with cube.
  - destruct (neighbours_on_axis X a b Hside).
    apply box_free; eauto using mark_in01, neighbours_ordered.
Qed.

Lemma cell_face_on_grid G k B : cell_face G k B -> box_on_grid G B.
Proof. intros [_ HB]. induction HB as [|X []]; constructor; auto using neighbours_on_axis. Qed.

Lemma volume_on_grid G B : box_on_grid G B -> forall u v,
  (forall x, on_grid G x -> u x = v x) -> volume u B = volume v B.
Proof.
  induction 1 as [|X [t|a b] G B Hside _ IH]; intros u v Heq; simpl.
  - apply Heq. constructor.
  - auto using on_grid_cons.
  - apply IH. intros x Hx. now rewrite !Heq by now apply on_grid_cons.
Qed.

(** Along an edge, x_1 + ... + x_d grows by its length. *)
Lemma volume_of_total B : forall F c,
  dimension B = 1%nat -> (forall x, F x = c + total x) -> volume F B = sum_of_sides B.
Proof.
  assert (Hconstant : forall B c F, dimension B = O -> (forall x, F x = c) ->
    volume F B = c + sum_of_sides B).
  { unfold sum_of_sides. clear.
    induction B as [|[] B IH]; simpl; intros c F Hk HF; try discriminate.
    - rewrite HF. ring.
    - rewrite (IH c); auto. ring. }
  induction B as [|[t|a b] B IH]; simpl; intros F c Hk HF; [discriminate|..].
  - rewrite (IH _ (c + t) Hk); [unfold sum_of_sides; simpl; ring|].
    intros x. rewrite HF. simpl. ring.
  - apply Hconstant; [lia|]. intros x. rewrite !HF. simpl. ring.
Qed.

Lemma edge_slack G v B :
  cell_face G 1 B -> volume (fun x => total x - v x) B = sum_of_sides B - volume v B.
Proof. intros [HB _]. rewrite volume_minus, (volume_of_total B total 0 HB); intros; ring. Qed.

(** ** The two directions *)

Theorem restriction_is_feasible d k G Q v : grid d G -> increasing_quasi_copula d k Q ->
  (forall x, on_grid G x -> Q x = v x) -> grid_feasible G k v.
Proof.
  intros HG [HQ Hincreasing] Heq.
  assert (Hvolume : forall j B, cell_face G j B -> volume Q B = volume v B)
    by eauto using volume_on_grid, cell_face_on_grid.
  split.
  - intros x Hx Hzero. rewrite <- Heq by exact Hx. apply HQ; eauto using grid_point_in_cube.
  - intros i j t x Hx. rewrite <- Heq by exact Hx.
    apply (grid_point_in_cube d G x HG) in Hx as [Hlength Hx]. apply HQ.
    + unfold x in Hlength. rewrite length_app in Hlength. simpl in Hlength.
      rewrite !repeat_length in Hlength. lia.
    + now apply Forall_elt in Hx.
  - intros B HB. rewrite <- (Hvolume k) by exact HB. eauto using cell_face_is_box.
  - intros _ B HB. generalize (complement_increasing d Q HQ B (cell_face_is_box d G 1 B HG HB)).
    rewrite (edge_slack G), (Hvolume 1%nat) by exact HB. lra.
Qed.

Theorem multilinear_extends d k G v : (1 <= k <= d)%nat -> grid d G -> grid_feasible G k v ->
  increasing_quasi_copula d k (multilinear G v) /\ forall x, on_grid G x -> multilinear G v x = v x.
Proof.
  intros Hk HG [Hzero Hmargins Hfaces Hsteps]. pose proof HG as [<- Haxes].
  split; [|auto using multilinear_on_grid].
  assert (Hincreasing : increasing (length G) k (multilinear G v))
    by (intros B HB; now apply (multilinear_increasing _ _ B HB)).
  apply (multilinear_grounded G Haxes) in Hzero.
  assert (Huniform : has_margins (length G) (multilinear G v))
    by (intros i j t Hsize Ht; apply multilinear_margins; auto; apply Hmargins).
  destruct (Nat.eq_dec k 1) as [->|Hhigher]; [|apply quasi_copula_by_order; assumption || lia].
  split; [|exact Hincreasing]. apply quasi_copula_by_edges; try assumption. intros B HB.
  rewrite (volume_ext _ _ B HB _ (multilinear G (fun x => total x - v x))).
  - apply (multilinear_increasing _ _ B HB); [exact HG|]. intros face Hface.
    rewrite (edge_slack G) by exact Hface. generalize (Hsteps eq_refl face Hface). lra.
  - intros x Hx. rewrite (multilinear_linear 1 (-1) G total v (fun x => total x - v x)),
      (multilinear_affine 1 G Haxes 0 total); intros; assumption || ring.
Qed.
