(** * The rows that a witness must satisfy.  They are those of Theorem G, one for each set of
    boxes that differ by a permutation within classes. *)

From Certifier Require Export Weights.
From Certifier Require Import ShortGrid.

Local Open Scope R_scope.

(** ** Multisets of sides *)

(** The ways to take n of these sides, with repetition, of which at most k are raised. *)
Fixpoint choices (sides : list numbered_side) : nat -> nat -> list (list numbered_side) :=
  match sides with
  | [] => fun n _ => match n with O => [[]] | S _ => [] end
  | s :: others =>
      fix take n k :=
        match n with
        | O => [[]]
        | S less =>
            (if is_raised s <=? k then map (cons s) (take less (k - is_raised s)) else [])
            ++ choices others n k
        end%nat
  end.

Lemma raised_app B B' : raised (B ++ B') = (raised B + raised B')%nat.
Proof. unfold raised. now rewrite map_app, list_sum_app. Qed.

Lemma raised_permutation B B' : Permutation B B' -> raised B = raised B'.
Proof. unfold raised. induction 1; simpl; lia. Qed.

Lemma side_eq_dec (s t : numbered_side) : {s = t} + {s <> t}.
Proof. repeat decide equality. Qed.

Lemma choices_complete sides : forall n k B, length B = n -> incl B sides -> (raised B <= k)%nat ->
  exists B', In B' (choices sides n k) /\ Permutation B B'.
Proof.
  induction sides as [|s others IHsides].
  { intros n k B <- ->%incl_l_nil _. exists []. simpl. auto. }
  induction n as [|n IH]; intros k B Hlength Hincl Hk.
  { destruct B; [exists []; simpl; auto|discriminate]. }
  cbn [choices] in *. destruct (in_dec side_eq_dec s B) as [(x & y & ->)%in_split|Hunused].
  - pose proof (Permutation_middle x y s) as Hfront.
    rewrite <- (raised_permutation _ _ Hfront) in Hk. rewrite <- Hfront in Hlength.
    change (is_raised s + raised (x ++ y) <= k)%nat in Hk.
    destruct (IH (k - is_raised s)%nat (x ++ y)) as (B' & Hin & HB'); [simpl in *; lia| |lia|].
    { intros t Ht. apply Hincl. rewrite <- Hfront. now right. }
    exists (s :: B'). split; [|rewrite <- Hfront; now constructor]. apply in_or_app. left.
    destruct (Nat.leb_spec (is_raised s) k); [now apply in_map|lia].
  - destruct (IHsides (S n) k B) as (B' & Hin & HB'); eauto using in_or_app.
    intros t Ht. now destruct (Hincl t Ht) as [<-|].
Qed.

Lemma take_class c (B : list numbered_side) : exists own rest, Permutation B (own ++ rest) /\
  length own = occurrences (map fst B) c /\ (forall s, In s own -> fst s = c) /\
  (forall s, In s rest -> fst s <> c) /\
  forall other, other <> c -> occurrences (map fst rest) other = occurrences (map fst B) other.
Proof.
  unfold occurrences. induction B as [|s B (own & rest & HB & Hsize & Hown & Hrest & Hothers)].
  { now exists [], []. }
  cbn [map count_occ]. destruct (Nat.eq_dec (fst s) c) as [Hc|Hc].
  - exists (s :: own), rest. repeat split; simpl; auto; [intros t [<-|]; auto|].
    intros other Hother. destruct (Nat.eq_dec (fst s) other); [congruence|auto].
  - exists own, (s :: rest). repeat split; auto using Permutation_cons_app; [intros t [<-|]; auto|].
    intros other Hother. cbn [map count_occ]. now rewrite Hothers.
Qed.

Section Rows.
  Variable G : layout.

  (** The sides from 0 to a mark, and the raised ones from a mark to the next. *)
  Definition sides_of (c : nat) : list numbered_side :=
    map (fun j => (c, (O, j))) (seq 1 (last_mark G c))
    ++ map (fun i => (c, (i, S i))) (seq 1 (last_mark G c - 1)).

  (** The points and faces with [size c] sides in class c, of which at most k are raised. *)
  Fixpoint faces_in (classes : list nat) (size : nat -> nat) (k : nat) :
    list (list numbered_side) :=
    match classes with
    | [] => [[]]
    | c :: others =>
        flat_map (fun own => map (app own) (faces_in others size (k - raised own)))
          (choices (sides_of c) (size c) k)
    end.

  Definition all_classes := seq 0 (class_count (axes G)).
  Definition faces := faces_in all_classes.

  (** The sizes are counted once, which matters with hundreds of classes. *)
  Definition class_size : nat -> nat :=
    let sizes := map (occurrences (axes G)) all_classes in fun c => nth c sizes O.

  Definition step_rows (size : nat -> nat) (c : nat) : list linear_form :=
    let points := faces (fun other => size other - occurrences [c] other)%nat 0 in
    flat_map (fun i =>
      let gap := subtract (mark G c (S i)) (mark G c i) in
      map (fun B => subtract gap (corners G ((c, (i, S i)) :: B))) points) (seq 0 (last_mark G c)).

  Definition grid_rows (k : nat) : list linear_form :=
    let size := class_size in
    above_W G (map (last_mark G) (axes G))
    :: flat_map (step_rows size) all_classes ++ map (corners G) (faces size k).

  (** ** None is left out *)

  Lemma faces_complete size classes : NoDup classes -> forall k B, (raised B <= k)%nat ->
    (forall s, In s B -> In (fst s) classes /\ In s (sides_of (fst s))) ->
    (forall c, In c classes -> occurrences (map fst B) c = size c) ->
    exists B', In B' (faces_in classes size k) /\ Permutation B B'.
  Proof.
    induction 1 as [|c others Hnew _ IH]; intros k B Hk Hsides Hsize.
    { destruct B as [|s B]; [exists []; simpl; auto|now destruct (Hsides s (in_eq _ _))]. }
    destruct (take_class c B) as (own & rest & HB & Hlength & Hown & Hrest & Hothers).
    rewrite (raised_permutation _ _ HB), raised_app in Hk. setoid_rewrite HB in Hsides.
    destruct (choices_complete (sides_of c) (size c) k own) as (own' & Hown' & Hsame); [| |lia|].
    { rewrite Hlength. auto using in_eq. }
    { intros s Hs. rewrite <- (Hown s Hs). apply Hsides. auto using in_or_app. }
    destruct (IH (k - raised own')%nat rest) as (rest' & Hrest' & Hsame').
    - rewrite <- (raised_permutation _ _ Hsame). lia.
    - intros s Hs. destruct (Hsides s) as [[Hc|Hc] Hside]; auto using in_or_app.
      now destruct (Hrest s).
    - intros other Hother. rewrite Hothers by congruence. auto using in_cons.
    - exists (own' ++ rest'). split; [apply in_flat_map; eauto using in_map|].
      now rewrite HB, Hsame, Hsame'.
  Qed.

  Definition is_face_side (s : numbered_side) :=
    let '(c, (i, j)) := s in In c (axes G) /\ (j <= last_mark G c)%nat /\ (i = O \/ j = S i).

  Lemma class_is_listed c : In c (axes G) -> In c all_classes.
  Proof. intros Hc%class_below_count. apply in_seq. lia. Qed.

  Lemma class_size_correct c : In c all_classes -> class_size c = occurrences (axes G) c.
  Proof.
    unfold class_size, all_classes. intros [_ Hc]%in_seq.
    rewrite (nth_indep _ O (occurrences (axes G) O)) by now rewrite length_map, length_seq.
    now rewrite map_nth, seq_nth.
  Qed.

  Lemma face_is_listed size k B : Forall is_face_side B -> (raised B <= k)%nat ->
    (forall c, In c all_classes -> occurrences (map fst B) c = size c) ->
    (exists c, In (c, (O, O)) B) \/ exists B', In B' (faces size k) /\ Permutation B B'.
  Proof.
    intros Hsides Hk Hsize.
    assert (Hcases : (exists c, In (c, (O, O)) B) \/
      forall s, In s B -> In (fst s) all_classes /\ In s (sides_of (fst s))).
    { clear Hk Hsize. induction Hsides as [|[c [i j]] B (Hc & Hj & Hij) _ [[e He]|IH]];
        [now right|eauto using in_cons|].
      destruct j as [|j]; [left; exists c; left; repeat f_equal; lia|right].
      intros s [<-|Hs]; [|auto]. split; [now apply class_is_listed|]. apply in_or_app.
      destruct i as [|i]; [left|right]; apply in_map_iff.
      - exists (S j). rewrite in_seq. split; [reflexivity|simpl; lia].
      - exists (S i). rewrite in_seq. split; [repeat f_equal|simpl]; lia. }
    destruct Hcases as [|Hlisted]; [now left|right]. apply faces_complete; auto. apply seq_NoDup.
  Qed.

  Definition ends_of (p : place) := match p with Mark i => (O, i) | Gap i => (i, S i) end.

  Lemma face_as_box classes : incl classes (axes G) -> forall f,
    Forall2 place_within f (map (last_mark G) classes) ->
    let B := combine classes (map ends_of f) in
    Forall is_face_side B /\ (raised B <= gaps f)%nat /\ map fst B = classes /\
    forall E, face_volume (table G classes E) f = value (corners G B) E.
  Proof.
    assert (Hminus : forall f u v,
      face_volume (fun z => u z - v z) f = face_volume u f - face_volume v f).
    { induction f as [|[i|i] f IH]; intros u v; simpl; rewrite ?IH; ring. }
    induction classes as [|c classes IH]; intros Hincl f Hf; inversion Hf as [|p ? rest ? Hp Hrest];
      subst.
    { repeat split; [constructor|reflexivity|]. intros E. symmetry. apply value_unknown. }
    apply incl_cons_inv in Hincl as [Hc Hincl].
    destruct (IH Hincl rest Hrest) as (Hsides & Hraised & Hclasses & Hvolume). cbn [map combine].
    repeat split.
    - constructor; [|exact Hsides]. destruct p; simpl in *; auto.
    - unfold raised in *. destruct p as [i|[|i]]; simpl; lia.
    - simpl. now rewrite Hclasses.
    - intros E. destruct p as [i|i]; cbn [ends_of face_volume table]; rewrite corners_cons.
      + rewrite (value_at_zero _ (slice_at G c 0 E)), <- Hvolume by reflexivity. symmetry.
        apply Rminus_0_r.
      + now rewrite Hminus, <- !Hvolume.
  Qed.

  Lemma point_as_box classes z : incl classes (axes G) -> in_grid G classes z ->
    let B := box_below classes z in Forall is_face_side B /\ raised B = O /\ map fst B = classes.
  Proof.
    revert z.
    induction classes as [|c classes IH]; intros z Hincl Hz; inversion Hz as [|i ? y ? Hi Hy];
      subst; [repeat split; constructor|]. apply incl_cons_inv in Hincl as [Hc Hincl].
    destruct (IH y Hincl Hy) as (Hsides & Hraised & Hclasses).
    repeat split; [constructor; simpl; auto|exact Hraised|simpl; now f_equal].
  Qed.

  Lemma step_as_box before : forall classes i after, in_grid G classes (before ++ i :: after) ->
    let c := nth (length before) classes O in
    exists others, Permutation classes (c :: others) /\ (i <= last_mark G c)%nat /\
      in_grid G others (before ++ after) /\
      forall j, Permutation (box_below classes (before ++ j :: after))
                            ((c, (O, j)) :: box_below others (before ++ after)).
  Proof.
    induction before as [|n before IH]; intros [|c classes] i after Hz;
      inversion Hz as [|? ? ? ? Hn Hrest];
      subst; [now exists classes|].
    destruct (IH classes i after Hrest) as (others & Hclasses & Hi & Hothers & Hbox).
    exists (c :: others). cbn [length nth]. repeat split; [|exact Hi|now constructor|intros j];
      (eapply perm_trans; [apply perm_skip|apply perm_swap]); [exact Hclasses|apply Hbox].
  Qed.

  Variables (k : nat) (X : nat -> nat -> R) (E : Z -> R).
  Hypothesis Hascend : marks_ascend G X.
  Hypothesis Hmarks : has_marks G X E.
  Hypothesis Hrows : satisfies (grid_rows k) E.

  Let top := map (last_mark G) (axes G).
  Let on_axis l := X (nth l (axes G) O).

  Lemma faces_hold f : numbered_face top k f -> 0 <= face_volume (table G (axes G) E) f.
  Proof.
    intros [Hk (Hsides & Hraised & Hclasses & ->)%(face_as_box _ (incl_refl _))].
    destruct (face_is_listed class_size k _ Hsides) as [[c Hflat]|(B & HB & Hsame)];
      [lia|intros c ->%class_size_correct; now rewrite Hclasses
      |rewrite (corners_flat G c) by exact Hflat; lra|].
    rewrite (corners_permutation G _ _ Hsame). apply (proj1 (satisfies_each _ _) Hrows).
    right. auto using in_or_app, in_map.
  Qed.

  Lemma steps_hold before i after : numbered top (before ++ S i :: after) ->
    table G (axes G) E (before ++ S i :: after) - table G (axes G) E (before ++ i :: after)
    <= on_axis (length before) (S i) - on_axis (length before) i.
  Proof.
    intros (others & Hclasses & Hi & Hothers & Hbox)%step_as_box. unfold on_axis.
    set (c := nth _ _ _) in *. set (B := box_below others _) in *.
    assert (Hincl : incl (c :: others) (axes G)) by (intros e; now rewrite Hclasses).
    apply incl_cons_inv in Hincl as [Hc Hincl].
    destruct (point_as_box others _ Hincl Hothers) as (Hsides & Hraised & Hfirst).
    fold B in Hraised, Hfirst.
    enough (Hstep : value (corners G ((c, (i, S i)) :: B)) E <= X c (S i) - X c i).
    { rewrite <- !corners_below, !(corners_permutation G _ _ (Hbox _)). rewrite !corners_cons in *.
      lra. }
    destruct (face_is_listed (fun e => class_size e - occurrences [c] e)%nat O B Hsides)
      as [[e Hflat]|(B' & HB' & Hsame)]; [lia| | |].
    - intros e ->%class_size_correct. unfold occurrences.
      rewrite Hfirst, (proj1 (Permutation_count_occ Nat.eq_dec _ _) Hclasses).
      cbn [count_occ]. destruct (Nat.eq_dec c e); lia.
    - rewrite (corners_flat G e) by now right. generalize (proj1 (proj2 (Hascend c)) i Hi). lra.
    - rewrite (corners_permutation G _ _ (perm_skip _ Hsame)), <- !(proj2 Hmarks).
      apply Rge_le, Rminus_ge, Rle_ge. rewrite <- !value_subtract.
      apply (proj1 (satisfies_each _ _) Hrows). right. apply in_or_app. left.
      apply in_flat_map. exists c. split; [now apply class_is_listed|].
      apply in_flat_map. exists i. split; [apply in_seq; lia|]. apply in_map_iff. eauto.
  Qed.

  Lemma point_on_axes classes : forall z, length z = length classes ->
    point_at (fun l => X (nth l classes O)) z = real_point X classes z.
  Proof.
    induction classes as [|c classes IH]; intros [|i z] Hz; try easy.
    injection Hz as Hz. exact (f_equal (cons (X c i)) (IH z Hz)).
  Qed.

  Theorem witness_extends : (1 <= k <= length (axes G))%nat ->
    exists Q, increasing_quasi_copula (length (axes G)) k Q /\ tabulates G X (axes G) Q E.
  Proof.
    intros Hk. assert (Hlength : length top = length (axes G)) by apply length_map.
    enough (attained k top on_axis (table G (axes G) E)) as (Q & HQ & Hvalues).
    { exists Q. rewrite <- Hlength. split; [exact HQ|]. intros z Hz.
      rewrite <- point_on_axes by now apply (in_grid_length G). now apply Hvalues. }
    apply short_grid_exact; [lia| |split].
    - intros l Hl. cbv zeta. rewrite (nth_indep top O (last_mark G O) Hl). unfold top.
      rewrite map_nth. apply Hascend.
    - intros z Hz%in_grid_length. now apply table_grounded.
    - exact faces_hold.
    - pose proof (Forall_inv Hrows) as Htop. cbv beta in Htop.
      rewrite (value_above_W G X) in Htop by exact Hmarks.
      unfold on_axis. rewrite point_on_axes, Hlength by exact Hlength. unfold top. lra.
    - intros before i after Hz _. now apply steps_hold.
  Qed.
End Rows.

(** ** From a list of numbers to a table.  Any table that satisfies the rows will do *)

Inductive tree := Leaf | Node (even : tree) (entry : Z) (odd : tree).

Fixpoint store (key : positive) (x : Z) (t : tree) : tree :=
  let '(even, entry, odd) := match t with Leaf => (Leaf, 0%Z, Leaf) | Node l e r => (l, e, r) end in
  match key with
  | xH => Node even x odd
  | xO key => Node (store key x even) entry odd
  | xI key => Node even entry (store key x odd)
  end.

Fixpoint fetch (t : tree) (key : positive) : Z :=
  match t, key with
  | Leaf, _ => 0%Z
  | Node _ entry _, xH => entry
  | Node even _ _, xO key => fetch even key
  | Node _ _ odd, xI key => fetch odd key
  end.

(** The keys of the points, in the order of a certificate's values. *)
Definition point_keys (G : layout) : list Z :=
  flat_map (fun B => map fst (corners G B)) (faces G (class_size G) 0).

Definition tree_of (keys values : list Z) : tree :=
  fold_left (fun t '(key, x) => store (Z.to_pos key) x t) (combine keys values) Leaf.
