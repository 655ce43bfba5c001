(** * A function is symmetric on the vertices of a box if enough faces have the volume 0.

    The level of a face is the number of upper coordinates of its top vertex.  Suppose that the
    faces below level k vanish, and the k-faces on one of any two neighbouring levels.  Let g be the
    change of F when an upper and a lower coordinate trade places.  A (k-1)-th difference of g in
    the other coordinates is the difference of two k-faces, on either of two neighbouring levels.
    So it is 0.  Since g is 0 on its lowest levels, it is 0 everywhere. *)

From Certifier Require Export Means.

(** ** Faces *)

(** A face picks from each side its upper end, the whole interval, or its lower end. *)
Inductive pick := Up | Span | Down.

Definition picked s c :=
  match c with Up => Fixed (high s) | Span => Free (low s) (high s) | Down => Fixed (low s) end.
Fixpoint face (B : list side) (p : list pick) : list side :=
  match B, p with s :: B, c :: p => picked s c :: face B p | _, _ => [] end.

Fixpoint uppers p := match p with [] => O | Up :: p => S (uppers p) | _ :: p => uppers p end.
Fixpoint spans p := match p with [] => O | Span :: p => S (spans p) | _ :: p => spans p end.

Lemma uppers_app x y : uppers (x ++ y) = (uppers x + uppers y)%nat.
Proof. induction x as [|[] x IH]; simpl; auto. Qed.

Lemma spans_app x y : spans (x ++ y) = (spans x + spans y)%nat.
Proof. induction x as [|[] x IH]; simpl; auto. Qed.

(** A linear fact about the lengths and the counts of some lists of picks. *)
Ltac counting := repeat (rewrite ?length_app, ?uppers_app, ?spans_app in *; simpl in * ); lia.

Lemma level_le p : (spans p + uppers p <= length p)%nat.
Proof. induction p as [|[] p IH]; simpl; lia. Qed.

Lemma find_upper p : uppers p <> O -> exists x y, p = x ++ Up :: y.
Proof. intros Hp. apply in_split. induction p as [|[] p IH]; simpl in *; auto. Qed.

Lemma face_pascal x y : forall B F, (length x < length B)%nat ->
  volume F (face B (x ++ Span :: y))
  = volume F (face B (x ++ Up :: y)) - volume F (face B (x ++ Down :: y)).
Proof.
  induction x as [|c x IH]; intros [|s B] F Hlength; simpl in *; try lia.
  - apply volume_minus.
  - destruct c; apply IH; lia.
Qed.

(** A mean of nonnegative volumes is 0 only if they all are. *)
Lemma face_mean_zero B : Forall side_in01 B -> forall p F v,
  length p = length B -> (uppers p + spans p + v)%nat = length B ->
  increasing (length B) (spans p) F -> face_mean F B (uppers p) (spans p) v = 0 ->
  volume F (face B p) = 0.
Proof.
  induction 1 as [|s B (Hlow & Hhigh & Hle)%side_ends Hsides IH];
    intros [|c p] F v Hlength Hsize HF Hmean; try discriminate; [exact Hmean|].
  cbn [face_mean] in Hmean.
  assert (Hparts : forall x y z, 0 <= x -> 0 <= y -> 0 <= z ->
    (x + y + z) / INR (S (length B)) = 0 -> x = 0 /\ y = 0 /\ z = 0).
  { intros x y z. generalize (Rinv_0_lt_compat _ (INR_S_pos (length B))). unfold Rdiv. nra. }
  apply Hparts in Hmean as (Hup & Hfree & Hdown).
  2-4: apply odds_nonneg; intros m Hm; rewrite Hm in *;
    (apply face_mean_nonneg; [exact Hsides|simpl in *; lia|]);
    auto using increasing_fixed, increasing_free.
  assert (Hcancel : forall m x, INR (S m) * x = 0 -> x = 0)
    by (intros m x; generalize (INR_S_pos m); nra).
  pose proof (level_le p) as Hlevel. destruct c; simpl in *.
  - apply (IH p _ v); eauto using increasing_fixed; lia.
  - apply (IH p _ v); eauto using increasing_free; lia.
  - destruct v as [|v]; [lia|]. apply (IH p _ v); eauto using increasing_fixed; lia.
Qed.

(** ** Trading places *)

Section Trading.
  Variables (B : list side) (F : list R -> R) (k : nat).
  Let V p := volume F (face B p).

  (** All faces with j free and l upper coordinates have the volume 0. *)
  Definition faces_vanish j l :=
    forall p, length p = length B -> spans p = j -> uppers p = l -> V p = 0.

  Hypothesis Hlowest : forall j, (j < k)%nat -> faces_vanish j 0.
  Hypothesis Hneighbours :
    forall l, (k + l < length B)%nat -> faces_vanish k l \/ faces_vanish k (S l).

  Let trades x y := V (x ++ Up :: Down :: y) = V (x ++ Down :: Up :: y).

  (** Free the one coordinate or the other, and keep the remaining one lower, or keep it upper. *)
  Lemma trade_by_faces x y : (length x + length y + 2)%nat = length B ->
    let j := S (spans x + spans y) in let l := (uppers x + uppers y)%nat in
    faces_vanish j l \/ faces_vanish j (S l) -> trades x y.
  Proof.
    intros Hlength j l Hvanish.
    assert (Hfirst : forall c,
      V (x ++ Span :: c :: y) = V (x ++ Up :: c :: y) - V (x ++ Down :: c :: y))
      by (intros c; apply face_pascal; lia).
    assert (Hsecond : forall c,
      V (x ++ c :: Span :: y) = V (x ++ c :: Up :: y) - V (x ++ c :: Down :: y)).
    { intros c. generalize (face_pascal (x ++ [c]) y B F ltac:(counting)).
      now rewrite <- !app_assoc. }
    unfold trades, j, l in *. destruct Hvanish as [Hzero|Hzero].
    - generalize (Hfirst Down) (Hsecond Down).
      rewrite (Hzero (x ++ Span :: _)), (Hzero (x ++ _ :: Span :: y)) by counting. lra.
    - generalize (Hfirst Up) (Hsecond Up).
      rewrite (Hzero (x ++ Span :: _)), (Hzero (x ++ _ :: Span :: y)) by counting. lra.
  Qed.

  (** An upper coordinate is a free one plus a lower one, so use induction on their number. *)
  Lemma trade l : forall x y, (uppers x + uppers y)%nat = l -> (spans x + spans y < k)%nat ->
    (length x + length y + 2)%nat = length B -> trades x y.
  Proof.
    induction l as [l IH] using lt_wf_ind. intros x y Hl Hspans Hlength.
    destruct (Nat.eq_dec (S (spans x + spans y)) k) as [Hk|Hfewer].
    { apply trade_by_faces; [exact Hlength|]. rewrite Hk. apply Hneighbours.
      generalize (level_le x) (level_le y). lia. }
    destruct l as [|l].
    { apply trade_by_faces; [exact Hlength|]. left. rewrite Hl. apply Hlowest. lia. }
    specialize (IH l (le_n _)). unfold trades, V in *.
    destruct (Nat.eq_dec (uppers x) 0) as [Hnone|(u & w & ->)%find_upper].
    - destruct (find_upper y) as (u & w & ->); [lia|].
      generalize (IH x (u ++ Span :: w)) (IH x (u ++ Down :: w)).
      rewrite !app_comm_cons, !app_assoc, !face_pascal by counting. intros Hspan Hdown.
      specialize (Hspan ltac:(counting) ltac:(counting) ltac:(counting)).
      specialize (Hdown ltac:(counting) ltac:(counting) ltac:(counting)). lra.
    - generalize (IH (u ++ Span :: w) y) (IH (u ++ Down :: w) y).
      rewrite <- !app_assoc, <- !app_comm_cons, !face_pascal by counting. intros Hspan Hdown.
      specialize (Hspan ltac:(counting) ltac:(counting) ltac:(counting)).
      specialize (Hdown ltac:(counting) ltac:(counting) ltac:(counting)). lra.
  Qed.
End Trading.

(** ** Vertices *)

Fixpoint corner (B : list side) (z : list bool) : list R :=
  match B, z with s :: B, up :: z => (if up then high s else low s) :: corner B z | _, _ => [] end.

Definition has_corner_values B (q : nat -> R) (F : list R -> R) :=
  forall z, length z = length B -> F (corner B z) = q (ups z).

Lemma corner_of_cube a b z : corner (repeat (Free a b) (length z)) z = vertex a b z.
Proof. induction z as [|up z IH]; simpl; now rewrite ?IH. Qed.

Definition sorted_vertex n i := repeat true i ++ repeat false (n - i).

Lemma sort_vertex z : Permutation z (sorted_vertex (length z) (ups z)).
Proof.
  unfold sorted_vertex. induction z as [|[] z IH]; cbn [ups length]; [constructor|now constructor|].
  rewrite Nat.sub_succ_l by apply ups_le. now apply Permutation_cons_app.
Qed.

Lemma vertex_on_level n i : (i <= n)%nat -> exists z, length z = n /\ ups z = i.
Proof.
  induction 1 as [|n _ (z & <- & <-)]; [|now exists (false :: z)].
  exists (repeat true i). split; [apply repeat_length|induction i; simpl; auto].
Qed.

Lemma face_mean_constant B : forall F u v c, (u + v)%nat = length B ->
  (forall z, length z = length B -> ups z = u -> F (corner B z) = c) -> face_mean F B u 0 v = c.
Proof.
  induction B as [|s B IH]; intros F u v c Hsize HF; simpl in *; [apply (HF []); simpl; lia|].
  rewrite (odds_eq u _ c), (odds_eq v _ c).
  - rewrite INR_0, <- Hsize, plus_INR. field. rewrite <- plus_INR, Hsize. apply not_0_INR. lia.
  - intros p ->. apply IH; [simpl; lia|]. intros z Hz Hups. apply (HF (false :: z)); simpl; lia.
  - intros p ->. apply IH; [simpl; lia|]. intros z Hz Hups. apply (HF (true :: z)); simpl in *; lia.
Qed.

Theorem vertices_are_symmetric B F k : (1 <= k)%nat ->
  (forall j, (j < k)%nat -> faces_vanish B F j 0) ->
  (forall l, (k + l < length B)%nat -> faces_vanish B F k l \/ faces_vanish B F k (S l)) ->
  has_corner_values B (vertex_mean F B) F.
Proof.
  intros Hk Hlowest Hneighbours. set (pick_of := fun up : bool => if up then Up else Down).
  assert (Hpoint : forall B z F, F (corner B z) = volume F (face B (map pick_of z))).
  { clear. induction B as [|s B IH]; intros [|[] z] F; simpl; now rewrite <- ?IH. }
  assert (Hspans : forall z, spans (map pick_of z) = O) by now induction z as [|[] z IH].
  assert (Hsame : forall z z', Permutation z z' -> length z = length B ->
    F (corner B z) = F (corner B z')).
  { induction 1 as [|c e x y|x y z Hxy%Permutation_length IH _ IH'] using Permutation_ind_transp;
      intros Hlength; [reflexivity| |rewrite IH, IH'; congruence].
    rewrite !(Hpoint B), !map_app. cbn [map].
    destruct c, e; try reflexivity; [symmetry|];
      apply (trade B F k Hlowest Hneighbours _ _ _ eq_refl);
      rewrite ?Hspans, ?length_map; counting. }
  intros z Hz. symmetry. apply face_mean_constant; [pose proof (ups_le z); lia|].
  intros z' Hz' Hups. rewrite (Hsame _ _ (sort_vertex z)), (Hsame _ _ (sort_vertex z')); congruence.
Qed.
