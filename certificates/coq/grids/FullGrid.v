(** * Theorem F: the feasible points of the grid LP are the restrictions of quasi-copulas.

    This is the case of Theorem G in which the marks differ and every axis ends at 1.  The file
    numbers the marks of such a grid, and translates the rows. *)

From Certifier Require Export GridLP ShortGrid.

(** ** Axes *)

Lemma marks_range marks : forall s t, ascends_to_1 s marks -> In t (s :: marks) -> s <= t <= 1.
Proof.
  induction marks as [|u marks IH]; simpl; intros s t; [lra|]. intros [Hsu Hmarks] [<-|Ht].
  - generalize (IH u u Hmarks (in_eq _ _)). lra.
  - generalize (IH u t Hmarks Ht). lra.
Qed.

Lemma mark_in01 X t : axis X -> In t X -> in01 t.
Proof. intros (marks & -> & Hmarks). now apply marks_range. Qed.

Lemma neighbours_on_axis X a b : neighbours X a b -> In a X /\ In b X.
Proof. intros (before & after & ->). rewrite !in_app_iff. simpl. auto. Qed.

Lemma neighbours_ordered X a b : axis X -> neighbours X a b -> a <= b.
Proof.
  intros (marks & -> & Hmarks) (before & after & Heq). revert marks Hmarks Heq. generalize 0.
  induction before as [|r before IH]; intros s marks Hmarks [= -> Heq].
  - subst marks. apply Rlt_le, Hmarks.
  - destruct marks as [|u marks]; [now destruct before|]. apply (IH u marks); [apply Hmarks|easy].
Qed.

Lemma on_grid_cons X G t x : In t X -> on_grid G x -> on_grid (X :: G) (t :: x).
Proof. now constructor. Qed.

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

(** ** The numbers of the marks *)

Definition marks_of (G : list (list R)) l i := nth i (nth l G []) 0.
Definition top_of (G : list (list R)) := map (fun X => length (tl X)) G.

Lemma axis_length X : axis X -> length X = S (length (tl X)).
Proof. now intros (marks & -> & _). Qed.

Lemma neighbours_by_number X : forall i, (S i < length X)%nat ->
  neighbours X (nth i X 0) (nth (S i) X 0).
Proof.
  induction X as [|s X IH]; intros [|i] Hi; simpl in Hi; try lia.
  - destruct X as [|t X]; [simpl in Hi; lia|now exists [], X].
  - destruct (IH i) as (before & after & Heq); [lia|]. exists (s :: before), after.
    simpl. now rewrite <- Heq.
Qed.

Lemma last_mark X : axis X -> nth (length (tl X)) X 0 = 1.
Proof.
  intros (marks & -> & Hmarks). cbn [tl]. revert Hmarks. generalize 0 at 1 2.
  induction marks as [|u marks IH]; intros s Hmarks; [exact Hmarks|apply IH, Hmarks].
Qed.

Lemma marks_ascend G : Forall axis G -> ascending (top_of G) (marks_of G).
Proof.
  induction 1 as [|X G HX _ IH]; intros [|l] Hl; simpl in Hl; try lia; [|apply (IH l); lia].
  unfold marks_of. simpl. rewrite last_mark by exact HX. repeat split; [| |lra].
  - now destruct HX as (marks & -> & _).
  - intros i Hi. apply (neighbours_ordered X _ _ HX), neighbours_by_number.
    rewrite axis_length by exact HX. lia.
Qed.

Lemma top_is_1 G : Forall axis G -> point_at (marks_of G) (top_of G) = repeat 1 (length G).
Proof. induction 1 as [|X G HX _ IH]; simpl; f_equal; [now apply last_mark|exact IH]. Qed.

Lemma on_grid_iff G : Forall axis G -> forall x,
  on_grid G x <-> exists z, numbered (top_of G) z /\ x = point_at (marks_of G) z.
Proof.
  induction 1 as [|X G HX%axis_length _ IH]; intros x; split.
  - inversion 1. exists []. auto with cube.
  - intros (z & Hz & ->). inversion Hz. constructor.
  - inversion 1 as [|? t ? y Ht Hy]. subst. apply IH in Hy as (z & Hz & ->).
    apply (In_nth _ _ 0) in Ht as (i & Hi & <-). exists (i :: z).
    split; [apply numbered_cons; [lia|exact Hz]|reflexivity].
  - intros ([|i z] & Hz & ->); [inversion Hz|]. apply numbered_inv in Hz as [Hi Hz].
    apply on_grid_cons; [apply nth_In; simpl; lia|apply IH; eauto].
Qed.

Lemma faces_by_number G : Forall axis G -> forall k v,
  (forall B, cell_face G k B -> 0 <= volume v B) ->
  faces_nonneg (top_of G) k (fun z => v (point_at (marks_of G) z)).
Proof.
  induction 1 as [|X G HX%axis_length _ IH]; intros k v Hv f [<- Hf].
  - inversion Hf. subst. now apply (Hv []).
  - inversion Hf as [|[i|i] n rest top Hi Hrest]; subst; simpl in Hi.
    + apply (IH (gaps rest) (fun x => v (nth i X 0 :: x))); [|easy]. intros B [Hk HB].
      apply (Hv (Fixed _ :: B)). split; [exact Hk|]. constructor; [apply nth_In; lia|exact HB].
    + apply (IH (gaps rest) (fun x => v (nth (S i) X 0 :: x) - v (nth i X 0 :: x))); [|easy].
      intros B [Hk HB]. apply (Hv (Free _ _ :: B)). split; [simpl; now f_equal|].
      constructor; [apply neighbours_by_number; lia|exact HB].
Qed.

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

Lemma numbered_is_feasible k G v : (1 <= length G)%nat -> Forall axis G -> grid_feasible G k v ->
  short_feasible k (top_of G) (marks_of G) (fun z => v (point_at (marks_of G) z)).
Proof.
  intros Hd HG [Hzero Hmargins Hfaces Hsteps].
  assert (Hgrid : forall z, numbered (top_of G) z -> on_grid G (point_at (marks_of G) z))
    by (intros z Hz; apply on_grid_iff; eauto).
  split.
  - intros z Hz H0. eauto using point_on_the_ground, marks_ascend.
  - now apply faces_by_number.
  - generalize (Hgrid _ (numbered_itself _)). unfold top_of at 3.
    rewrite top_is_1, total_repeat, length_map by exact HG. destruct (length G) as [|n]; [lia|].
    intros Hones%(Hmargins O n 1). simpl in *. lra.
  - intros before i after Hz [Hk|[n Htop]].
    + assert (Hslack : forall B, cell_face G 1 B -> 0 <= volume (fun x => total x - v x) B).
      { intros B HB. rewrite (edge_slack G) by exact HB. generalize (Hsteps Hk B HB). lra. }
      generalize (step_is_nonneg _ _ _ _ _ Hz (faces_by_number G HG _ _ Hslack)).
      rewrite !point_at_app, !total_app. simpl. lra.
    + (* On an edge that ends at the top, the values are the margins. *)
      assert (Hones : Forall (eq 1) (point_at (marks_of G) (top_of G))).
      { rewrite top_is_1 by exact HG. apply Forall_forall. now intros t ->%repeat_spec. }
      rewrite Htop, point_at_app, Forall_app, Forall_cons_iff in Hones.
      destruct Hones as (Hbefore%Forall_eq_repeat & _ & Hafter%Forall_eq_repeat).
      generalize (Hgrid _ Hz) (Hgrid _ (numbered_previous _ _ _ _ Hz)).
      rewrite !point_at_app, Hbefore, Hafter. intros ->%Hmargins ->%Hmargins. lra.
Qed.

Theorem feasible_extends d k G v : (1 <= k <= d)%nat -> grid d G -> grid_feasible G k v ->
  exists Q, increasing_quasi_copula d k Q /\ forall x, on_grid G x -> Q x = v x.
Proof.
  intros Hk [<- HG] Hv. apply numbered_is_feasible in Hv; [|lia|exact HG].
  assert (Hlength : length (top_of G) = length G) by apply length_map.
  apply short_grid_exact in Hv as (Q & HQ & Heq); [|lia|now apply marks_ascend].
  exists Q. rewrite <- Hlength. split; [exact HQ|]. intros x (z & Hz & ->)%on_grid_iff; auto.
Qed.
