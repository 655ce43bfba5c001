(** * Means over the faces of a box.

    The paper averages over all permutations of the axes.  Here the mean is defined by recursion
    instead, and no permutation is needed: in a random face with u upper, j free and v lower
    coordinates, the first coordinate is upper, free or lower with the odds u : j : v. *)

From Certifier Require Export SymmetricLP.

Definition low s := match s with Fixed t => t | Free a _ => a end.
Definition high s := match s with Fixed t => t | Free _ b => b end.

(** The mean F-volume of those faces of B.  It is meant for u + j + v = length B. *)
Fixpoint face_mean (F : list R -> R) (B : list side) (u j v : nat) : R :=
  match B with
  | [] => F []
  | s :: B =>
      (INR u * face_mean (fun x => F (high s :: x)) B (pred u) j v
       + INR j * face_mean (fun x => F (high s :: x) - F (low s :: x)) B u (pred j) v
       + INR v * face_mean (fun x => F (low s :: x)) B u j (pred v)) / INR (S (length B))
  end.

(** The mean of F over the vertices with i upper coordinates. *)
Definition vertex_mean F B i := face_mean F B i 0 (length B - i).

Lemma side_ends s : side_in01 s -> in01 (low s) /\ in01 (high s) /\ low s <= high s.
Proof. destruct s; simpl; unfold in01; lra. Qed.

Lemma cube_high B : Forall side_in01 B -> cube (length B) (map high B).
Proof. induction 1 as [|s B (_ & Hs & _)%side_ends _ IH]; simpl; auto with cube. Qed.

(** A term with the odds 0 does not count, so one may assume that the odds are positive. *)
Lemma odds_eq u x y : (forall p, u = S p -> x = y) -> INR u * x = INR u * y.
Proof. destruct u as [|p]; intros Heq; [rewrite INR_0; ring|now rewrite (Heq p)]. Qed.

Lemma odds_nonneg u x : (forall p, u = S p -> 0 <= x) -> 0 <= INR u * x.
Proof.
  destruct u as [|p]; intros Hpos; [rewrite INR_0; lra|].
  apply Rmult_le_pos; [apply pos_INR|now apply (Hpos p)].
Qed.

Lemma face_mean_minus B : forall F G u j v,
  face_mean (fun x => F x - G x) B u j v = face_mean F B u j v - face_mean G B u j v.
Proof.
  induction B as [|s B IH]; intros F G u j v; simpl; [reflexivity|].
  rewrite !IH. unfold Rdiv. ring.
Qed.

(** ** Mean volumes are differences of mean values *)

(** A free coordinate is an upper one minus a lower one, on average as in each face. *)
Lemma face_mean_pascal B : forall F u j v, S (u + j + v) = length B ->
  face_mean F B u (S j) v = face_mean F B (S u) j v - face_mean F B u j (S v).
Proof.
  induction B as [|s B IH]; intros F u j v Hsize; simpl in *; [lia|].
  set (up := face_mean (fun x => F (high s :: x)) B).
  set (free := face_mean (fun x => F (high s :: x) - F (low s :: x)) B).
  set (down := face_mean (fun x => F (low s :: x)) B).
  assert (Hup : INR u * up (pred u) (S j) v = INR u * (up u j v - up (pred u) j (S v)))
    by (apply odds_eq; intros p ->; apply IH; simpl; lia).
  assert (Hfree : INR j * free u j v = INR j * (free (S u) (pred j) v - free u (pred j) (S v)))
    by (apply odds_eq; intros p ->; apply IH; simpl; lia).
  assert (Hdown : INR v * down u (S j) (pred v) = INR v * (down (S u) j (pred v) - down u j v))
    by (apply odds_eq; intros p ->; apply IH; simpl; lia).
  assert (Hfirst : free u j v = up u j v - down u j v) by apply face_mean_minus.
  unfold Rdiv. rewrite <- Rmult_minus_distr_r, !S_INR. f_equal. lra.
Qed.

Lemma difference_of_means F B j : forall l, (j + l <= length B)%nat ->
  difference j (vertex_mean F B) l = face_mean F B l j (length B - j - l).
Proof.
  induction j as [|j IH]; intros l Hl; simpl.
  - now rewrite Nat.sub_0_r.
  - rewrite face_mean_pascal, !IH by lia. do 2 f_equal; lia.
Qed.

Lemma face_mean_nonneg B : Forall side_in01 B -> forall F u j v,
  (u + j + v)%nat = length B -> increasing (length B) j F -> 0 <= face_mean F B u j v.
Proof.
  induction 1 as [|s B (Hlow & Hhigh & Hle)%side_ends _ IH]; intros F u j v Hsize HF; simpl in *.
  - apply (HF []). replace j with O by lia. exact box_nil.
  - apply Rmult_le_pos; [|left; apply Rinv_0_lt_compat, INR_S_pos].
    repeat apply Rplus_le_le_0_compat; apply odds_nonneg; intros p ->;
      (apply IH; [simpl; lia|]); auto using increasing_fixed, increasing_free.
Qed.

(** The means of a j-increasing function have nonnegative j-th differences. *)
Lemma means_increasing d B F j l :
  box d d B -> (j + l <= d)%nat -> increasing d j F -> 0 <= difference j (vertex_mean F B) l.
Proof.
  intros (<- & _ & Hsides) Hl HF. rewrite difference_of_means by exact Hl.
  apply face_mean_nonneg; [exact Hsides|lia|exact HF].
Qed.

(** The only face with d free coordinates is the box itself. *)
Lemma means_volume d B F : box d d B -> difference d (vertex_mean F B) 0 = volume F B.
Proof.
  intros HB. rewrite difference_of_means, (proj1 HB), Nat.sub_diag by (rewrite (proj1 HB); lia).
  enough (Hfull : forall n k, box n k B -> k = n -> face_mean F B 0 n 0 = volume F B)
    by now apply (Hfull d d).
  clear HB. intros n k HB. revert F.
  induction HB as [|n k t B _ HB _|n k a b B _ _ _ HB IH] using box_induction; intros F Hk; simpl.
  - reflexivity.
  - apply box_dimension in HB. lia.
  - rewrite IH, INR_0, (proj1 HB) by lia. field. apply not_0_INR. lia.
Qed.

(** ** Three means that can be worked out *)

(** Only one vertex has all coordinates upper. *)
Lemma face_mean_top B : forall F, face_mean F B (length B) 0 0 = F (map high B).
Proof.
  induction B as [|s B IH]; intros F; simpl; [reflexivity|].
  rewrite IH, INR_0. field. apply not_0_INR. lia.
Qed.

Lemma vertex_mean_top d B F : box d d B -> vertex_mean F B d = F (map high B).
Proof. intros [<- _]. unfold vertex_mean. now rewrite Nat.sub_diag, face_mean_top. Qed.

(** Each lower end occurs in just one of the vertices with a single lower coordinate. *)
Lemma face_mean_below_top B : Forall side_in01 B -> forall F,
  (forall x t, cube (length B) x -> In t x -> F x <= t) ->
  INR (length B) * face_mean F B (pred (length B)) 0 1 <= total (map low B).
Proof.
  induction 1 as [|s B (Hlow & Hhigh & _)%side_ends Hsides IH]; intros F Hupper; simpl in *.
  - rewrite INR_0. lra.
  - assert (Hfirst : F (low s :: map high B) <= low s)
      by (apply Hupper; simpl; auto using cube_high with cube).
    assert (Hothers : INR (length B) * face_mean (fun x => F (high s :: x)) B (pred (length B)) 0 1
                      <= total (map low B))
      by (apply IH; intros x t Hx Ht; apply Hupper; simpl; auto with cube).
    rewrite face_mean_top, INR_0, INR_1. unfold Rdiv.
    rewrite Rmult_comm, Rmult_assoc, Rinv_l by (apply not_0_INR; lia). lra.
Qed.

(** Each coordinate is upper with the odds u : v, which gives the mean of c + x_1 + ... + x_d. *)
Lemma face_mean_total B : forall F c u v,
  (u + v)%nat = length B -> (forall x, F x = c + total x) ->
  face_mean F B u 0 v
  = c + (INR u * total (map high B) + INR v * total (map low B)) / INR (length B).
Proof.
  induction B as [|s B IH]; intros F c u v Hsize HF; simpl in *.
  { rewrite HF. simpl. unfold Rdiv. ring. }
  set (highs := total (map high B)) in *. set (lows := total (map low B)) in *.
  set (n := INR (length B)) in *.
  rewrite (odds_eq u _ (c + high s + ((INR u - 1) * highs + INR v * lows) / n)).
  2: { intros p ->. simpl. rewrite (IH _ (c + high s)), S_INR; [unfold Rdiv; ring|lia|].
       intros x. rewrite HF. simpl. ring. }
  rewrite (odds_eq v (face_mean _ _ _ _ _) (c + low s + (INR u * highs + (INR v - 1) * lows) / n)).
  2: { intros p ->. simpl. rewrite (IH _ (c + low s)), S_INR; [unfold Rdiv; ring|lia|].
       intros x. rewrite HF. simpl. ring. }
  assert (Hv : INR v = n + 1 - INR u) by (unfold n; rewrite <- S_INR, <- Hsize, plus_INR; ring).
  rewrite Hv, INR_0, S_INR. fold n. destruct B as [|s' B].
  - subst highs lows n. simpl. rewrite INR_0. unfold Rdiv. rewrite Rplus_0_l, Rinv_1. ring.
  - assert (Hn : 0 < n) by apply INR_S_pos. field. lra.
Qed.
