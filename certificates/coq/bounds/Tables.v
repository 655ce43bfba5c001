(** * Volumes as linear forms in the values of Q on a grid with classes of axes.

    Each mark of a class has a weight, and the key of a point is 1 plus the sum of its weights.  So
    points that differ by a permutation within classes have one key, and the corners of [a,b]^d
    fall into d + 1 terms.  The keys up to 0 are left for the number 1 and the letters. *)

From Certifier Require Export ShortGridLP Boxes LinearForms.

Local Open Scope R_scope.

(** [axes] has the class of each axis.  The marks of a class are forms, numbered from 0. *)
Record layout := Layout {
  axes : list nat; last_mark : nat -> nat; mark : nat -> nat -> linear_form;
    weight : nat -> nat -> Z }.

(** The class of the axis, and the numbers of the side's two ends. *)
Definition numbered_side : Type := nat * (nat * nat).

Definition is_raised (s : numbered_side) : nat := match fst (snd s) with O => 0 | S _ => 1 end.
Definition raised (B : list numbered_side) : nat := list_sum (map is_raised B).

(** The box from the origin to the point whose marks have the numbers z. *)
Definition box_below (classes z : list nat) : list numbered_side :=
  combine classes (map (pair O) z).

Section Grid.
  Variable G : layout.

  (** Q is 0 where a coordinate is, so the mark 0 removes a term. *)
  Definition move_to (c i : nat) (f : linear_form) : linear_form :=
    match i with
    | O => []
    | S _ => let w := weight G c i in map (fun '(key, a) => ((key + w)%Z, a)) f
    end.

  Fixpoint corners (B : list numbered_side) : linear_form :=
    match B with
    | [] => unknown 1
    | (c, (i, j)) :: B => let f := corners B in subtract (move_to c j f) (move_to c i f)
    end.

  Definition slice_at (c i : nat) (E : Z -> R) (key : Z) : R :=
    match i with O => 0 | S _ => E (key + weight G c i)%Z end.

  (** The value that E holds for the point z. *)
  Fixpoint table (classes : list nat) (E : Z -> R) (z : list nat) : R :=
    match classes, z with
    | c :: classes, i :: z => table classes (slice_at c i E) z
    | _, _ => E 1%Z
    end.

  Lemma value_move_to c i f E : value (move_to c i f) E = value f (slice_at c i E).
  Proof.
    destruct i; [symmetry; now apply value_at_zero|].
    induction f as [|[key a] f IH]; simpl in *; now rewrite ?IH.
  Qed.

  Lemma corners_cons c i j B E : value (corners ((c, (i, j)) :: B)) E
    = value (corners B) (slice_at c j E) - value (corners B) (slice_at c i E).
  Proof. cbn [corners]. now rewrite value_subtract, !value_move_to. Qed.

  Lemma corners_permutation B B' :
    Permutation B B' -> forall E, value (corners B) E = value (corners B') E.
  Proof.
    induction 1 as [|[c [i j]] B B' _ IH|[c [i j]] [e [m n]] B|]; intros E;
      rewrite ?corners_cons; try congruence.
    assert (Hswap : forall x y, value (corners B) (slice_at c x (slice_at e y E))
                              = value (corners B) (slice_at e y (slice_at c x E))).
    { intros [|x] [|y]; apply value_ext; intros key; try reflexivity. simpl. f_equal. ring. }
    rewrite !Hswap. ring.
  Qed.

  Lemma corners_below classes :
    forall z E, value (corners (box_below classes z)) E = table classes E z.
  Proof.
    unfold box_below.
    induction classes as [|c classes IH]; intros [|i z] E; try apply value_unknown.
    cbn [map combine table]. rewrite corners_cons, IH, value_at_zero by reflexivity. ring.
  Qed.

  Lemma corners_flat c B E : In (c, (O, O)) B -> value (corners B) E = 0.
  Proof.
    intros (before & after & ->)%in_split.
    rewrite <- (corners_permutation _ _ (Permutation_middle before after _)), corners_cons. ring.
  Qed.

  Lemma table_grounded classes :
    forall z E, length z = length classes -> In O z -> table classes E z = 0.
  Proof.
    induction classes as [|c classes IH]; intros [|i z] E Hlength Hzero; try easy. simpl in *.
    destruct Hzero as [->|Hzero]; [|auto]. rewrite <- corners_below. now apply value_at_zero.
  Qed.

  (** ** Real points and boxes.  [X c i] is the value of mark i of class c *)

  Variable X : nat -> nat -> R.

  Definition marks_ascend := forall c,
    X c O = 0 /\ (forall i, (i < last_mark G c)%nat -> X c i <= X c (S i)) /\
      X c (last_mark G c) <= 1.

  Definition real_point (classes z : list nat) : list R :=
    map (fun '(c, i) => X c i) (combine classes z).

  Definition in_grid (classes z : list nat) := numbered (map (last_mark G) classes) z.

  (** E holds the values of F at the points of the grid. *)
  Definition tabulates (classes : list nat) (F : list R -> R) (E : Z -> R) :=
    forall z, in_grid classes z -> F (real_point classes z) = table classes E z.

  Definition stands_for (s : numbered_side) (real : side) :=
    let '(c, (i, j)) := s in
    (i <= j <= last_mark G c)%nat /\ (real = Free (X c i) (X c j) \/ i = O /\ real = Fixed (X c j)).

  Lemma volume_by_corners B real : Forall2 stands_for B real ->
    forall F E, tabulates (map fst B) F E -> volume F real = value (corners B) E.
  Proof.
    induction 1 as [|[c [i j]] s B real [Hij Hs] _ IH]; intros F E HF.
    { cbn [corners]. rewrite value_unknown. apply (HF []). constructor. }
    assert (Hslice : forall n, (n <= last_mark G c)%nat ->
      volume (fun x => F (X c n :: x)) real = value (corners B) (slice_at c n E)).
    { intros n Hn. apply IH. intros z Hz. apply (HF (n :: z)). now constructor. }
    rewrite corners_cons. destruct Hs as [->|[-> ->]]; cbn [volume].
    - now rewrite volume_minus, !Hslice by lia.
    - rewrite Hslice, (value_at_zero _ (slice_at c 0 E)) by (reflexivity || lia). ring.
  Qed.

  Lemma in_grid_length classes z : in_grid classes z -> length z = length classes.
  Proof. revert z. induction classes; inversion 1; simpl; auto. Qed.

  Hypothesis Hascend : marks_ascend.

  Lemma marks_le c i j : (i <= j)%nat -> (j <= last_mark G c)%nat -> X c i <= X c j.
  Proof.
    induction 1 as [|j _ IH]; intros Hj; [lra|].
    apply Rle_trans with (X c j); [apply IH; lia|now apply Hascend].
  Qed.

  Lemma marks_in01 c i : (i <= last_mark G c)%nat -> in01 (X c i).
  Proof.
    intros Hi. destruct (Hascend c) as (Hzero & _ & Hlast).
    generalize (marks_le c O i (Nat.le_0_l i) Hi) (marks_le c i _ Hi (le_n _)). unfold in01. lra.
  Qed.

  Lemma real_box B real : Forall2 stands_for B real -> box (length B) (dimension real) real.
  Proof.
    induction 1 as [|[c [i j]] s B real [Hij [->|[_ ->]]] _ IH]; [exact box_nil|..].
    - apply box_free; [apply marks_in01|apply marks_in01|apply marks_le|exact IH]; lia.
    - apply box_fixed; [apply marks_in01; lia|exact IH].
  Qed.

  Lemma real_point_in_cube classes : forall z,
    in_grid classes z -> cube (length classes) (real_point classes z).
  Proof.
    induction classes as [|c classes IH]; inversion 1; [exact cube_nil|].
    apply cube_cons; [now apply marks_in01|now apply IH].
  Qed.

  (** ** The room that a point leaves: the sum of its coordinates, less the value there *)

  Fixpoint sum_of_marks (classes z : list nat) : linear_form :=
    match classes, z with
    | c :: classes, i :: z => add (mark G c i) (sum_of_marks classes z)
    | _, _ => []
    end.

  Definition room (z : list nat) : linear_form :=
    subtract (sum_of_marks (axes G) z) (corners (box_below (axes G) z)).

  (** The row Q >= W at z. *)
  Definition above_W (z : list nat) : linear_form :=
    subtract (multiply ((Z.of_nat (length (axes G)) - 1) # 1) one) (room z).

  Definition has_marks (E : Z -> R) := E 0%Z = 1 /\ forall c i, value (mark G c i) E = X c i.

  Lemma value_room E z : has_marks E ->
    value (room z) E = total (real_point (axes G) z) - table (axes G) E z.
  Proof.
    intros [_ Hmarks]. unfold room. rewrite value_subtract, corners_below. f_equal. revert z.
    induction (axes G) as [|c classes IH]; intros [|i z]; try reflexivity.
    cbn [sum_of_marks]. now rewrite value_add, IH, Hmarks.
  Qed.

  Lemma value_above_W E z : has_marks E -> value (above_W z) E
    = table (axes G) E z - (total (real_point (axes G) z) - INR (length (axes G)) + 1).
  Proof.
    intros HE. unfold above_W, one. rewrite value_subtract, value_room by exact HE.
    expand_values. rewrite (proj1 HE), minus_IZR, <- INR_IZR_INZ. ring.
  Qed.
End Grid.
