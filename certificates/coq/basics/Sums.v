(** * Finite sums, minima and maxima, and binomial coefficients. *)

From Coq Require Export Arith ZArith Permutation Lra Lia.
From Certifier Require Export Formulas.

#[global] Arguments INR : simpl never.

Lemma INR_0 : INR 0 = 0.
Proof. reflexivity. Qed.

Lemma INR_1 : INR 1 = 1.
Proof. reflexivity. Qed.

Lemma INR_S_pos n : 0 < INR (S n).
Proof. apply lt_0_INR. lia. Qed.

(** The library has these three, but under names that depend on its version. *)
Lemma length_app {A} (x y : list A) : length (x ++ y) = (length x + length y)%nat.
Proof. induction x; simpl; auto. Qed.

Lemma length_map {A B} (f : A -> B) x : length (map f x) = length x.
Proof. induction x; simpl; auto. Qed.

Lemma length_seq n : forall m, length (seq m n) = n.
Proof. induction n; simpl; auto. Qed.

(** A piecewise linear inequality: split at each absolute value, minimum and maximum of the goal. *)
Ltac piecewise :=
  unfold Rabs, Rmax, Rmin;
  repeat match goal with
  | |- context [Rcase_abs ?x] => destruct (Rcase_abs x)
  | |- context [Rle_dec ?x ?y] => destruct (Rle_dec x y)
  | _ : context [Rle_dec ?x ?y] |- _ => destruct (Rle_dec x y)
  end; lra.

(** ** Sums over i < n *)

Fixpoint sum_below (n : nat) (f : nat -> R) : R :=
  match n with O => 0 | S n => sum_below n f + f n end.

Lemma sum_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> sum_below n f <= sum_below n g.
Proof.
  induction n as [|n IH]; intros Hle; simpl; [lra|].
  apply Rplus_le_compat; auto.
Qed.

Lemma sum_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> sum_below n f = sum_below n g.
Proof. intros Heq. apply Rle_antisym; apply sum_le; intros i Hi; rewrite Heq by exact Hi; lra. Qed.

Lemma sum_plus n f g : sum_below n (fun i => f i + g i) = sum_below n f + sum_below n g.
Proof. induction n as [|n IH]; simpl; lra. Qed.

Lemma sum_scale n c f : sum_below n (fun i => c * f i) = c * sum_below n f.
Proof. induction n as [|n IH]; simpl; lra. Qed.

Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> sum_below n f = 0.
Proof.
  intros Hzero. rewrite (sum_ext n f (fun i => 0 * f i)), sum_scale; [ring|].
  intros i Hi. rewrite Hzero by exact Hi. ring.
Qed.

Lemma sum_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= sum_below n f.
Proof. intros Hpos. rewrite <- (sum_zero n (fun _ => 0)) by reflexivity. now apply sum_le. Qed.

Lemma sum_first n f : sum_below (S n) f = f O + sum_below n (fun i => f (S i)).
Proof. induction n as [|n IH]; simpl in *; lra. Qed.

Lemma sum_single n f m :
  (m < n)%nat -> (forall i, (i < n)%nat -> i <> m -> f i = 0) -> sum_below n f = f m.
Proof.
  induction 1 as [|n Hm IH]; intros Hzero; simpl.
  - rewrite sum_zero; [ring|]. intros i Hi. apply Hzero; lia.
  - rewrite IH, (Hzero n); [ring|lia|lia|auto].
Qed.

Lemma sum_term_le n f m :
  (m < n)%nat -> (forall i, (i < n)%nat -> 0 <= f i) -> f m <= sum_below n f.
Proof.
  induction 1 as [|n Hm IH]; intros Hpos; simpl.
  - generalize (sum_nonneg m f ltac:(auto)). lra.
  - generalize (IH ltac:(auto)) (Hpos n (le_n _)). lra.
Qed.

Lemma sum_of_nonneg_is_zero n f :
  (forall i, (i < n)%nat -> 0 <= f i) -> sum_below n f = 0 -> forall i, (i < n)%nat -> f i = 0.
Proof. intros Hpos Hzero i Hi. generalize (sum_term_le n f i Hi Hpos) (Hpos i Hi). lra. Qed.

Lemma sum_nonzero_term n f : sum_below n f <> 0 -> exists i, (i < n)%nat /\ f i <> 0.
Proof.
  induction n as [|n IH]; simpl; intros Hsum; [lra|].
  destruct (Req_dec (f n) 0); [|eauto]. destruct IH as (i & Hi & Hterm); [lra|eauto].
Qed.

Lemma sum_pair n f l m : (l < n)%nat -> (m < n)%nat -> l <> m ->
  (forall i, (i < n)%nat -> i <> l -> i <> m -> f i = 0) -> sum_below n f = f l + f m.
Proof.
  intros Hl Hm Hlm Hzero. set (at_l := fun i => if i =? l then f i else 0).
  rewrite (sum_ext n f (fun i => at_l i + (f i - at_l i))), sum_plus by (intros; ring).
  rewrite (sum_single n _ l), (sum_single n _ m); try assumption; unfold at_l.
  - rewrite Nat.eqb_refl. destruct (Nat.eqb_spec m l); [lia|ring].
  - intros i Hi Him. destruct (Nat.eqb_spec i l); [|rewrite Hzero by assumption]; ring.
  - now intros i _ ->%Nat.eqb_neq.
Qed.

Lemma sum_telescope n (q : nat -> R) : sum_below n (fun i => q (S i) - q i) = q n - q O.
Proof. induction n as [|n IH]; simpl; lra. Qed.

Lemma total_app x y : total (x ++ y) = total x + total y.
Proof. induction x as [|t x IH]; simpl; lra. Qed.

Lemma total_permutation l l' : Permutation l l' -> total l = total l'.
Proof. induction 1; simpl; lra. Qed.

Lemma total_repeat t n : total (repeat t n) = INR n * t.
Proof. induction n as [|n IH]; simpl; rewrite ?S_INR, ?INR_0; lra. Qed.

Lemma total_seq f m n : total (map f (seq m n)) = sum_below n (fun i => f (m + i)%nat).
Proof.
  induction n as [|n IH]; [reflexivity|].
  rewrite seq_S, map_app, total_app, IH. simpl. ring.
Qed.

(** ** Ranges *)

Lemma in_range m n i : In i (range m n) <-> (m <= i <= n)%nat.
Proof. unfold range. rewrite in_seq. lia. Qed.

Lemma max_over_bound m n f i : (m <= i <= n)%nat -> f i <= max_over m n f.
Proof.
  rewrite <- in_range. unfold max_over.
  induction (range m n) as [|j l IH]; intros []; simpl.
  - subst j. apply Rmax_l.
  - eapply Rle_trans; [now apply IH|apply Rmax_r].
Qed.

Lemma min_over_bound m n f i : (m <= i <= n)%nat -> min_over m n f <= f i.
Proof.
  rewrite <- in_range. unfold min_over.
  induction (range m n) as [|j l IH]; intros []; simpl.
  - subst j. apply Rmin_l.
  - eapply Rle_trans; [apply Rmin_r|now apply IH].
Qed.

(** A minimum or a maximum is one of the terms, so it has any property that they all have. *)
Lemma max_over_case (P : R -> Prop) m n f :
  (m <= n)%nat -> (forall i, (m <= i <= n)%nat -> P (f i)) -> P (max_over m n f).
Proof.
  intros Hmn HP. assert (Hfirst : P (f m)) by (apply HP; lia).
  setoid_rewrite <- in_range in HP. unfold max_over.
  induction (range m n) as [|j l IH]; simpl in *; [|apply Rmax_case]; auto.
Qed.

Lemma min_over_case (P : R -> Prop) m n f :
  (m <= n)%nat -> (forall i, (m <= i <= n)%nat -> P (f i)) -> P (min_over m n f).
Proof.
  intros Hmn HP. assert (Hfirst : P (f m)) by (apply HP; lia).
  setoid_rewrite <- in_range in HP. unfold min_over.
  induction (range m n) as [|j l IH]; simpl in *; [|apply Rmin_case]; auto.
Qed.

(** ** Pascal's triangle

    Unlike the library's [C n r], it is 0 for r > n, which spares the proofs many cases. *)

Fixpoint binomial (n r : nat) : R :=
  match n, r with
  | _, O => 1
  | O, S _ => 0
  | S n, S r => binomial n r + binomial n (S r)
  end.

Lemma binomial_0 n : binomial n 0 = 1.
Proof. now destruct n. Qed.

Lemma binomial_above n : forall r, (n < r)%nat -> binomial n r = 0.
Proof.
  induction n as [|n IH]; intros [|r] Hr; simpl; try lia; [reflexivity|].
  rewrite !IH by lia. ring.
Qed.

Lemma binomial_diagonal n : binomial n n = 1.
Proof. induction n as [|n IH]; simpl; [|rewrite IH, binomial_above by lia]; ring. Qed.

Lemma binomial_nonneg n : forall r, 0 <= binomial n r.
Proof.
  induction n as [|n IH]; intros [|r]; simpl; try lra.
  now apply Rplus_le_le_0_compat.
Qed.

Lemma binomial_monotone m n r : (m <= n)%nat -> binomial m r <= binomial n r.
Proof.
  induction 1 as [|n _ IH]; [lra|].
  destruct r as [|r]; [rewrite !binomial_0; lra|].
  pose proof (binomial_nonneg n r). simpl. lra.
Qed.

Lemma binomial_pos n r : (r <= n)%nat -> 0 < binomial n r.
Proof.
  intros Hr. apply (binomial_monotone r n r) in Hr. rewrite binomial_diagonal in Hr. lra.
Qed.

Lemma binomial_absorption n : forall r,
  INR (S r) * binomial n (S r) = (INR n - INR r) * binomial n r.
Proof.
  induction n as [|n IH]; intros [|r]; simpl.
  - ring.
  - ring.
  - specialize (IH O). rewrite binomial_0, !S_INR, INR_0 in *. lra.
  - pose proof (IH r) as Hr. pose proof (IH (S r)) as HSr. rewrite !S_INR in *. lra.
Qed.

Lemma binomial_C n r : (r <= n)%nat -> binomial n r = C n r.
Proof.
  induction r as [|r IH]; intros Hr.
  - unfold C. rewrite binomial_0, Nat.sub_0_r. change (INR (fact 0)) with 1.
    field. apply INR_fact_neq_0.
  - pose proof (INR_S_pos r) as Hpos. apply Rmult_eq_reg_l with (INR (S r)); [|lra].
    rewrite binomial_absorption, IH, pascal_step3, minus_INR by lia. field. lra.
Qed.

Lemma binomial_mirror n r : (r <= n)%nat -> binomial n r = binomial n (n - r).
Proof. intros Hr. rewrite !binomial_C by lia. now apply pascal_step1. Qed.

Lemma binomial_rises n r s : (r < s)%nat -> (2 * s <= n)%nat -> binomial n r < binomial n s.
Proof.
  assert (Hstep : forall r, (2 * S r <= n)%nat -> binomial n r < binomial n (S r)).
  { intros i Hi. pose proof (binomial_pos n i ltac:(lia)) as Hpos.
    assert (Hroom : INR (S i + S i) <= INR n) by (apply le_INR; lia).
    generalize (binomial_absorption n i) (pos_INR i). rewrite plus_INR, !S_INR in *. nra. }
  induction 1 as [|s _ IH]; intros Hs; [auto|].
  apply Rlt_trans with (binomial n s); [apply IH; lia|auto].
Qed.

(** So a number occurs at most twice in a row of the triangle. *)
Lemma binomial_twice n r s : (r <= n)%nat -> (s <= n)%nat ->
  binomial n r = binomial n s -> r = s \/ (r + s = n)%nat.
Proof.
  assert (Hhalf : forall r, (r <= n)%nat -> binomial n r = binomial n (min r (n - r))).
  { intros i Hi. apply Nat.min_case; [reflexivity|now apply binomial_mirror]. }
  intros Hr Hs. rewrite (Hhalf r Hr), (Hhalf s Hs). intros Heq.
  destruct (Nat.lt_total (min r (n - r)) (min s (n - s))) as [Hlt|[Hsame|Hlt]]; [|lia|];
    apply (binomial_rises n) in Hlt; lra || lia.
Qed.

(** The quotient C(n,r) / C(n+1,r) = (n + 1 - r) / (n + 1) grows with n. *)
Lemma binomial_quotient_monotone m n r : (m <= n)%nat ->
  binomial m r * binomial (S n) r <= binomial n r * binomial (S m) r.
Proof.
  intros Hmn.
  assert (Hquotient : forall l, binomial l r = (1 - INR r * / INR (S l)) * binomial (S l) r).
  { intros l. pose proof (INR_S_pos l) as Hpos. apply Rmult_eq_reg_l with (INR (S l)); [|lra].
    transitivity ((INR (S l) - INR r) * binomial (S l) r); [|field; lra].
    destruct r as [|r]; [rewrite !binomial_0, INR_0; ring|].
    pose proof (binomial_absorption l r) as Habsorb. simpl. rewrite !S_INR in *. lra. }
  assert (Hinverse : INR r * / INR (S n) <= INR r * / INR (S m)).
  { apply Rmult_le_compat_l; [apply pos_INR|].
    apply Rinv_le_contravar; [apply INR_S_pos|apply le_INR; lia]. }
  assert (Hproduct : 0 <= binomial (S m) r * binomial (S n) r)
    by (apply Rmult_le_pos; apply binomial_nonneg).
  rewrite (Hquotient m), (Hquotient n). nra.
Qed.

(** Summation by parts against a row of signed binomials. *)
Lemma sum_signed_binomials n f :
  sum_below (S (S n)) (fun i => (-1) ^ i * binomial (S n) i * f i)
  = sum_below (S n) (fun i => (-1) ^ i * binomial n i * (f i - f (S i))).
Proof.
  set (unshifted := fun i => (-1) ^ i * binomial n i * f i).
  set (shifted := fun i => - (-1) ^ i * binomial n i * f (S i)).
  transitivity (sum_below (S (S n)) unshifted + sum_below (S n) shifted).
  - rewrite !(sum_first (S n)), Rplus_assoc, <- sum_plus. unfold unshifted, shifted.
    rewrite !binomial_0. f_equal. apply sum_ext. intros i _. simpl. ring.
  - change (sum_below (S (S n)) unshifted) with (sum_below (S n) unshifted + unshifted (S n)).
    unfold unshifted at 2. rewrite binomial_above, Rmult_0_r, Rmult_0_l, Rplus_0_r by lia.
    rewrite <- sum_plus. apply sum_ext. intros i _. unfold unshifted, shifted. ring.
Qed.

Lemma sign_minus n i : (i <= n)%nat -> (-1) ^ (n - i) = (-1) ^ n * (-1) ^ i.
Proof.
  intros Hi. rewrite <- pow_add. replace (n + i)%nat with (n - i + 2 * i)%nat by lia.
  rewrite pow_add, pow_1_even. ring.
Qed.
