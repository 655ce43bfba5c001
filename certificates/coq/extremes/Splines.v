(** * Discrete splines, and Taylor's formula for sequences.

    [spline s r] is 0 before s and C(l-s, r) from there on: the discrete (x-s)_+^r / r!.  Its steps
    are the spline of the degree below, and its differences of order r + 1 are a lone 1 at s - 1. *)

From Certifier Require Export SymmetricLP.

Definition spline (s r l : nat) : R := if s <=? l then binomial (l - s) r else 0.

Lemma spline_from s r l : (s <= l)%nat -> spline s r l = binomial (l - s) r.
Proof. intros Hl. unfold spline. now rewrite leb_correct. Qed.

Lemma spline_before s r l : (l < s + r)%nat -> spline s r l = 0.
Proof.
  intros Hl. unfold spline. destruct (Nat.leb_spec s l); [apply binomial_above; lia|reflexivity].
Qed.

Lemma spline_nonneg s r l : 0 <= spline s r l.
Proof. unfold spline. destruct (s <=? l); [apply binomial_nonneg|lra]. Qed.

Lemma spline_pos s r l : (s + r <= l)%nat -> 0 < spline s r l.
Proof. intros Hl. rewrite spline_from by lia. apply binomial_pos. lia. Qed.

Lemma spline_monotone s r l m : (l <= m)%nat -> spline s r l <= spline s r m.
Proof.
  intros Hlm. destruct (Nat.le_gt_cases s l).
  - rewrite !spline_from by lia. apply binomial_monotone. lia.
  - rewrite spline_before by lia. apply spline_nonneg.
Qed.

Lemma spline_steps s r l : steps (spline s (S r)) l = spline s r l.
Proof.
  unfold steps. destruct (Nat.le_gt_cases s l).
  - rewrite !spline_from, Nat.sub_succ_l by lia. simpl. ring.
  - rewrite !spline_before by lia. ring.
Qed.

Lemma spline_jump s l : steps (spline s 0) l = if s =? S l then 1 else 0.
Proof.
  unfold steps, spline. rewrite !binomial_0.
  destruct (Nat.leb_spec s (S l)), (Nat.leb_spec s l), (Nat.eqb_spec s (S l)); lia || ring.
Qed.

Lemma spline_difference s j : forall r l, difference j (spline s (j + r)) l = spline s r l.
Proof.
  induction j as [|j IH]; intros r l; [reflexivity|].
  rewrite Nat.add_succ_comm. simpl. rewrite !IH. apply spline_steps.
Qed.

Lemma spline_last_difference s r l : difference (S r) (spline s r) l = if s =? S l then 1 else 0.
Proof.
  rewrite <- spline_jump. unfold steps. rewrite <- !(spline_difference s r 0), Nat.add_0_r.
  reflexivity.
Qed.

Lemma spline_nonneg_differences d s r : nonneg_differences d (S r) (spline s r).
Proof.
  intros j l [Hj%le_S_n| ->]%Nat.lt_eq_cases _.
  - replace r with (j + (r - j))%nat by lia. rewrite spline_difference. apply spline_nonneg.
  - rewrite spline_last_difference. destruct (s =? S l); lra.
Qed.

(** A sequence is a polynomial of degree r plus the splines, weighted by its differences of order
    r + 1.  The coefficients of the polynomial are the lower differences at 0. *)
Definition polynomial_part r q l := sum_below (S r) (fun j => difference j q 0 * binomial l j).

Theorem taylor_formula n r : forall q l, (l <= n + r)%nat ->
  q l = polynomial_part r q l + sum_below n (fun i => difference (S r) q i * spline (S i) r l).
Proof.
  (* Both sides are compared at l = 0, and then step by step. *)
  assert (Hstepwise : forall r q m,
    (forall l, (l < m)%nat ->
       steps q l = sum_below r (fun j => difference (S j) q 0 * binomial l j)
                   + sum_below n (fun i => difference (S r) q i * steps (spline (S i) r) l)) ->
    q m = polynomial_part r q m + sum_below n (fun i => difference (S r) q i * spline (S i) r m)).
  { clear r. intros r q m. unfold polynomial_part. rewrite sum_first, binomial_0.
    induction m as [|m IH]; intros Hsteps.
    - rewrite !sum_zero; [simpl; ring|intros i _; rewrite ?spline_before by lia; simpl; ring..].
    - replace (q (S m)) with (steps q m + q m) by (unfold steps; ring).
      rewrite Hsteps, IH by auto.
      assert (Hregroup : forall x y z u v, x + y + (z + u + v) = z + (x + u) + (y + v))
        by (intros; ring).
      rewrite Hregroup, <- !sum_plus. f_equal; [f_equal|]; apply sum_ext; intros i _;
        unfold steps; simpl; ring. }
  induction r as [|r IH]; intros q m Hm; apply Hstepwise; intros l Hl.
  - rewrite (sum_single n _ l); [|lia|].
    + rewrite spline_jump, Nat.eqb_refl. unfold steps. simpl. lra.
    + intros i _ Hi. rewrite spline_jump. destruct (Nat.eqb_spec (S i) (S l)); [lia|ring].
  - rewrite (IH (steps q) l) by lia.
    f_equal; apply sum_ext; intros i _; now rewrite ?spline_steps, difference_steps.
Qed.

Lemma polynomial_part_nonneg r q l :
  (forall j, (j <= r)%nat -> 0 <= difference j q 0) -> 0 <= polynomial_part r q l.
Proof.
  intros Hlow. apply sum_nonneg. intros j Hj.
  apply Rmult_le_pos; [apply Hlow; lia|apply binomial_nonneg].
Qed.

(** So if the lower differences at 0 are nonnegative, the splines alone stay below the sequence. *)
Corollary taylor n r q l :
  (forall j, (j <= r)%nat -> 0 <= difference j q 0) -> (l <= n + r)%nat ->
  sum_below n (fun i => difference (S r) q i * spline (S i) r l) <= q l.
Proof.
  intros Hlow Hl. generalize (taylor_formula n r q l Hl) (polynomial_part_nonneg r q l Hlow). lra.
Qed.
