(** * Differences of a sequence, and the symmetric linear program.

    Its variables are a, b and q_0, ..., q_d: the box is [a,b]^d, and q_i is the value at a vertex
    with i coordinates equal to b.  The objective V is [difference d q 0]. *)

From Certifier Require Export QuasiCopulas.

Definition shift (q : nat -> R) i := q (S i).
Definition steps (q : nat -> R) i := q (S i) - q i.

(** The j-th difference of q_l, ..., q_(l+j).  Certificates call it increasing[j, l+j]. *)
Fixpoint difference (j : nat) (q : nat -> R) (l : nat) : R :=
  match j with O => q l | S j => difference j q (S l) - difference j q l end.

(** The rows nonneg (j = 0) and increasing (j >= 1). *)
Definition nonneg_differences (d k : nat) (q : nat -> R) :=
  forall j l, (j <= k)%nat -> (j + l <= d)%nat -> 0 <= difference j q l.

Record feasible (d k : nat) (a b : R) (q : nat -> R) : Prop := {
  rows_box : 0 <= a <= b /\ b <= 1;
  rows_increasing : nonneg_differences d k q;
  rows_lower : forall i, (i <= d)%nat -> (INR d - INR i) * a + INR i * b - INR d + 1 <= q i;
  rows_upper : forall i, (i < d)%nat -> q i <= a;
  row_top : q d <= b;
  rows_lipschitz : forall i, (i < d)%nat -> steps q i <= b - a }.

(** ** The calculus of differences *)

Lemma difference_ext j p q : forall l,
  (forall i, (i <= j + l)%nat -> p i = q i) -> difference j p l = difference j q l.
Proof.
  induction j as [|j IH]; intros l Heq; simpl; [apply Heq; lia|].
  f_equal; apply IH; intros i Hi; apply Heq; lia.
Qed.

Lemma difference_shift j q : forall l, difference j (shift q) l = difference j q (S l).
Proof. induction j as [|j IH]; intros l; simpl; now rewrite ?IH. Qed.

Lemma difference_steps j q : forall l, difference j (steps q) l = difference (S j) q l.
Proof. induction j as [|j IH]; intros l; [reflexivity|]. simpl. now rewrite !IH. Qed.

Lemma difference_scale j c q : forall l, difference j (fun i => c * q i) l = c * difference j q l.
Proof. induction j as [|j IH]; intros l; simpl; rewrite ?IH; ring. Qed.

Lemma difference_zero j q l : (forall i, (i <= j + l)%nat -> q i = 0) -> difference j q l = 0.
Proof.
  intros Hzero. rewrite (difference_ext j q (fun i => 0 * q i)), difference_scale; [ring|].
  intros i Hi. rewrite Hzero by exact Hi. ring.
Qed.

Lemma difference_mix j p q r : forall l,
  difference j (fun i => mix p (q i) (r i)) l = mix p (difference j q l) (difference j r l).
Proof. unfold mix. induction j as [|j IH]; intros l; simpl; rewrite ?IH; ring. Qed.

Lemma difference_add n k q : forall l, difference (n + k) q l = difference n (difference k q) l.
Proof. induction n as [|n IH]; intros l; simpl; now rewrite ?IH. Qed.

(** The objective as the format states it: V is the sum of (-1)^(n-i) C(n,i) q_i. *)
Lemma difference_forward n q :
  difference n q 0 = sum_below (S n) (fun i => (-1) ^ (n - i) * binomial n i * q i).
Proof.
  transitivity ((-1) ^ n * sum_below (S n) (fun i => (-1) ^ i * binomial n i * q i)).
  - revert q. induction n as [|n IH]; intros q; [simpl; ring|].
    rewrite <- difference_steps, IH, sum_signed_binomials, <- !sum_scale.
    apply sum_ext. intros i _. unfold steps. simpl. ring.
  - rewrite <- sum_scale. apply sum_ext. intros i Hi. rewrite sign_minus by lia. ring.
Qed.

(** And the row increasing[j, l+j] is the sum of (-1)^i C(j,i) q_(l+j-i). *)
Lemma difference_backward j : forall q l,
  difference j q l = sum_below (S j) (fun i => (-1) ^ i * binomial j i * q (j + l - i)%nat).
Proof.
  induction j as [|j IH]; intros q l; [simpl; rewrite Nat.sub_0_r; ring|].
  rewrite <- difference_steps, IH, sum_signed_binomials. apply sum_ext. intros i Hi.
  unfold steps. now replace (S j + l - i)%nat with (S (j + l - i)) by lia.
Qed.

(** V is the volume of [a,b]^n under any function with the vertex values q. *)
Lemma volume_by_vertex_values a b n : forall q F,
  has_vertex_values n a b q F -> volume F (repeat (Free a b) n) = difference n q 0.
Proof.
  induction n as [|n IH]; intros q F Hvalues; [exact (Hvalues [] eq_refl)|].
  rewrite <- difference_steps. apply IH. intros z <-. unfold steps.
  f_equal; [apply (Hvalues (true :: z))|apply (Hvalues (false :: z))]; reflexivity.
Qed.

Lemma realizes_by_vertex_values (class : nat -> nat -> (list R -> R) -> Prop) d k a b q F :
  feasible d k a b q -> a < b -> class d k F -> has_vertex_values d a b q F ->
  realizes class d k a b q (difference d q 0).
Proof.
  intros [Hbox] Hab Hclass Hvalues. split; [lra|]. split; [lra|].
  exists F. auto using volume_by_vertex_values.
Qed.

(** ** Feasible points *)

Lemma feasible_nonneg d k a b q i : feasible d k a b q -> (i <= d)%nat -> 0 <= q i.
Proof. intros Hfeasible Hi. apply (rows_increasing _ _ _ _ _ Hfeasible O); lia. Qed.

Lemma feasible_steps d k a b q i :
  (1 <= k)%nat -> feasible d k a b q -> (i < d)%nat -> 0 <= steps q i <= b - a.
Proof.
  intros Hk Hfeasible Hi. split.
  - apply (rows_increasing _ _ _ _ _ Hfeasible 1%nat); lia.
  - now apply (rows_lipschitz _ _ _ _ _ Hfeasible).
Qed.

Lemma feasible_width d k a b q :
  (1 <= k <= d)%nat -> feasible d k a b q -> difference d q 0 <> 0 -> a < b.
Proof.
  intros Hk Hfeasible Hvolume. apply Rnot_le_lt. intros Hba. apply Hvolume.
  destruct d as [|n]; [lia|]. rewrite <- difference_steps. apply difference_zero. intros i Hi.
  generalize (feasible_steps _ _ _ _ _ i (proj1 Hk) Hfeasible ltac:(lia)). lra.
Qed.

(** Only q_0, ..., q_d count. *)
Lemma feasible_ext d k a b p q :
  (forall i, (i <= d)%nat -> q i = p i) -> feasible d k a b p -> feasible d k a b q.
Proof.
  intros Heq [Hbox Hincreasing Hlower Hupper Htop Hlipschitz].
  split; [exact Hbox| |unfold steps in *; intros; rewrite !Heq by lia; auto..].
  intros j l Hj Hl. rewrite (difference_ext j q p) by (intros i Hi; apply Heq; lia). auto.
Qed.

Lemma mix_le p x y x' y' : in01 p -> x <= x' -> y <= y' -> mix p x y <= mix p x' y'.
Proof. unfold mix, in01. nra. Qed.

Lemma mix_same p x : mix p x x = x.
Proof. unfold mix. ring. Qed.

Lemma feasible_mix d k p a b q a' b' q' : in01 p -> feasible d k a b q -> feasible d k a' b' q' ->
  feasible d k (mix p a a') (mix p b b') (fun i => mix p (q i) (q' i)).
Proof.
  intros Hp Hone Hother. split.
  - destruct Hone as [Hone], Hother as [Hother], Hp. unfold mix. nra.
  - intros j l Hj Hl. rewrite difference_mix, <- (mix_same p 0).
    apply mix_le; [exact Hp|now apply Hone|now apply Hother].
  - intros i Hi. generalize (mix_le p _ _ _ _ Hp
      (rows_lower _ _ _ _ _ Hone i Hi) (rows_lower _ _ _ _ _ Hother i Hi)). unfold mix. lra.
  - intros i Hi. apply mix_le; [exact Hp|now apply Hone|now apply Hother].
  - apply mix_le; [exact Hp|apply Hone|apply Hother].
  - intros i Hi. generalize (mix_le p _ _ _ _ Hp
      (rows_lipschitz _ _ _ _ _ Hone i Hi) (rows_lipschitz _ _ _ _ _ Hother i Hi)).
    unfold mix, steps. lra.
Qed.

Lemma downward_induction (P : nat -> Prop) n :
  P n -> (forall i, (i < n)%nat -> P (S i) -> P i) -> forall i, (i <= n)%nat -> P i.
Proof.
  intros Htop Hstep i Hi. induction Hi as [|n Hi IH]; [exact Htop|]. apply IH; auto.
Qed.

(** Since the steps of q lie in [0, b-a], the last lower row and the last two upper rows imply
    the others. *)
Lemma feasible_from_top n k a b q :
  (1 <= k)%nat -> 0 <= a <= b /\ b <= 1 ->
  nonneg_differences (S n) k q -> (forall i, (i <= n)%nat -> steps q i <= b - a) ->
  q n <= a -> INR (S n) * b - INR n <= q (S n) <= b ->
  feasible (S n) k a b q.
Proof.
  intros Hk Hbox Hincreasing Hlipschitz Hupper [Hlower Htop].
  split; [exact Hbox|exact Hincreasing| | |exact Htop|intros i Hi; apply Hlipschitz; lia].
  - apply downward_induction; [rewrite S_INR in *; lra|]. intros i Hi IH.
    assert (Hstep : q (S i) - q i <= b - a) by (apply Hlipschitz; lia).
    rewrite (S_INR i) in IH. lra.
  - intros i Hi%le_S_n. revert i Hi. apply downward_induction; [exact Hupper|]. intros i Hi IH.
    assert (Hstep : 0 <= q (S i) - q i) by (apply (Hincreasing 1%nat); lia). lra.
Qed.
