(** * Lemma 2: a feasible point with a < b = 1 is the vertex data of a k-increasing quasi-copula.

    Interpolate multilinearly on the grid {0, a, 1}^d, with 0 wherever a coordinate is 0.  In one
    variable, the broken line through (0, 0), (a, q_0) and (1, q_1) is

      f(t) q_0 + g(t) (q_1 - q_0),

    where f climbs from 0 to 1 on [0,a] and g does so on [a,1].  Applying this to one coordinate
    after another defines the function with no mention of the cells of the grid.  Since f and g are
    monotone, a difference in a coordinate is a nonnegative combination of q and of its steps. *)

From Certifier Require Export SymmetricLP.

Section Interpolation.
  Variable a : R.
  Hypothesis Ha : 0 <= a < 1.

  (** ** The two ramps.  If a = 0 the grid is {0, 1}, and there is only one. *)

  Definition upper_ramp t := Rmax (t - a) 0 / (1 - a).
  Definition lower_ramp t := if Req_EM_T a 0 then t else Rmin t a / a.
  Local Notation "'f'" := lower_ramp.
  Local Notation "'g'" := upper_ramp.

  Lemma upper_ramp_scaled t : (1 - a) * g t = Rmax (t - a) 0.
  Proof. unfold upper_ramp. field. lra. Qed.

  Lemma lower_ramp_scaled t : (a = 0 /\ f t = t) \/ (0 < a /\ a * f t = Rmin t a).
  Proof.
    unfold lower_ramp. destruct (Req_EM_T a 0); [now left|right]. split; [lra|now field].
  Qed.

  (** The ramps with their denominators cleared: for a = 0, below a, and above a. *)
  Lemma ramp_cases t : in01 t ->
    (a = 0 /\ f t = t /\ g t = t) \/
    (0 < a /\ t <= a /\ a * f t = t /\ g t = 0) \/
    (0 < a /\ a <= t /\ f t = 1 /\ (1 - a) * g t = t - a).
  Proof.
    intros [Ht _]. pose proof (upper_ramp_scaled t) as Hg.
    destruct (lower_ramp_scaled t) as [[Ha0 Hf]|[Hpos Hf]]; [left|right].
    - rewrite Rmax_left in Hg by lra. nra.
    - destruct (Rle_or_lt t a); [left|right].
      + rewrite Rmin_left in Hf by lra. rewrite Rmax_right in Hg by lra. nra.
      + rewrite Rmin_right in Hf by lra. rewrite Rmax_left in Hg by lra. nra.
  Qed.

  Lemma ramps_ordered t : in01 t -> 0 <= g t <= f t /\ f t <= 1.
  Proof. intros Ht. destruct (ramp_cases t Ht) as [Hcase|[Hcase|Hcase]]; destruct Ht; nra. Qed.

  Lemma ramps_identity t : in01 t -> a * f t + (1 - a) * g t = t.
  Proof. intros Ht. destruct (ramp_cases t Ht) as [Hcase|[Hcase|Hcase]]; nra. Qed.

  Lemma ramps_monotone s t : s <= t -> f s <= f t /\ g s <= g t.
  Proof.
    intros Hst. split.
    - destruct (lower_ramp_scaled s) as [Hs|Hs], (lower_ramp_scaled t) as [Ht|Ht]; try lra.
      apply Rmult_le_reg_l with a; [lra|]. rewrite (proj2 Hs), (proj2 Ht). piecewise.
    - apply Rmult_le_reg_l with (1 - a); [lra|]. rewrite !upper_ramp_scaled. piecewise.
  Qed.

  Lemma ramps_at_0 : f 0 = 0 /\ g 0 = 0.
  Proof. destruct (ramp_cases 0 in01_0) as [Hcase|[Hcase|Hcase]]; nra. Qed.

  Lemma ramps_at_1 : f 1 = 1 /\ g 1 = 1.
  Proof. destruct (ramp_cases 1 in01_1) as [Hcase|[Hcase|Hcase]]; nra. Qed.

  Lemma ramps_at_a : (f a = 1 \/ a = 0) /\ g a = 0.
  Proof.
    assert (Hin : in01 a) by (unfold in01; lra).
    destruct (ramp_cases a Hin) as [Hcase|[Hcase|Hcase]]; split; nra.
  Qed.

  (** ** The interpolation *)

  Fixpoint interpolation (q : nat -> R) (x : list R) : R :=
    match x with
    | [] => q O
    | t :: x => (f t - g t) * interpolation q x + g t * interpolation (shift q) x
    end.

  Lemma interpolation_linear c e x : forall p q r, (forall i, r i = c * p i + e * q i) ->
    interpolation r x = c * interpolation p x + e * interpolation q x.
  Proof.
    induction x as [|t x IH]; intros p q r Hr; simpl; [apply Hr|].
    rewrite (IH p q r Hr), (IH (shift p) (shift q) (shift r)) by (intros i; apply Hr). ring.
  Qed.

  Lemma interpolation_difference q s t x :
    interpolation q (t :: x) - interpolation q (s :: x)
    = (f t - f s) * interpolation q x + (g t - g s) * interpolation (steps q) x.
  Proof.
    rewrite (interpolation_linear 1 (-1) x (shift q) q (steps q)).
    - simpl. ring.
    - intros i. unfold steps, shift. ring.
  Qed.

  (** Each value is a convex combination of the q_i and of 0. *)
  Lemma interpolation_nonneg n x : cube n x -> forall q,
    (forall i, (i <= n)%nat -> 0 <= q i) -> 0 <= interpolation q x.
  Proof.
    induction 1 as [|n t x Ht%ramps_ordered _ IH] using cube_induction; intros q Hq; simpl; [auto|].
    apply Rplus_le_le_0_compat; (apply Rmult_le_pos; [lra|]); apply IH; intros i Hi; apply Hq; lia.
  Qed.

  Lemma interpolation_le n x c : cube n x -> 0 <= c -> forall q,
    (forall i, (i <= n)%nat -> q i <= c) -> interpolation q x <= c.
  Proof.
    intros Hx Hc.
    induction Hx as [|n t x Ht%ramps_ordered _ IH] using cube_induction;
      intros q Hq; simpl; [auto|].
    assert (Hlow : interpolation q x <= c) by auto.
    assert (Hhigh : interpolation (shift q) x <= c) by (apply IH; intros i Hi; apply Hq; lia).
    nra.
  Qed.

  Lemma interpolation_increasing n k B : box n k B -> forall q,
    nonneg_differences n k q -> 0 <= volume (interpolation q) B.
  Proof.
    induction 1 as [|n k t B Ht _ IH|n k s t B _ _ Hst _ IH] using box_induction;
      intros q Hq; cbn [volume].
    - apply (Hq O O); lia.
    - erewrite volume_linear by (intros x; reflexivity). apply ramps_ordered in Ht.
      apply Rplus_le_le_0_compat; (apply Rmult_le_pos; [lra|]); apply IH; intros j l Hj Hl;
        rewrite ?difference_shift; apply Hq; lia.
    - erewrite volume_linear by apply interpolation_difference. apply ramps_monotone in Hst.
      apply Rplus_le_le_0_compat; (apply Rmult_le_pos; [lra|]); apply IH; intros j l Hj Hl;
        rewrite ?difference_steps; apply Hq; lia.
  Qed.

  (** The slopes on the edges of the grid are q_i / a and (q_(i+1) - q_i) / (1 - a). *)
  Lemma interpolation_unit_slopes n : forall q,
    (forall i, (i < n)%nat -> 0 <= q i <= a /\ 0 <= steps q i <= 1 - a) ->
    unit_slopes n (interpolation q).
  Proof.
    induction n as [|n IH]; intros q Hq; [apply unit_slopes_nil|]. apply unit_slopes_cons.
    - intros s t x Hs Ht Hst Hx. rewrite interpolation_difference.
      assert (Hvalue : 0 <= interpolation q x <= a).
      { split; [apply (interpolation_nonneg n)|apply (interpolation_le n)];
          try easy; intros i Hi; apply Hq; lia. }
      assert (Hstep : 0 <= interpolation (steps q) x <= 1 - a).
      { split; [apply (interpolation_nonneg n)|apply (interpolation_le n)];
          try easy; try lra; intros i Hi; apply Hq; lia. }
      apply ramps_identity in Hs, Ht. apply ramps_monotone in Hst. nra.
    - intros t Ht%ramps_ordered x y Hx Hy. simpl.
      assert (Hlow : interpolation q y <= interpolation q x + rise x y) by (apply IH; auto).
      assert (Hhigh : interpolation (shift q) y <= interpolation (shift q) x + rise x y)
        by (apply IH; auto; intros i Hi; apply (Hq (S i)); lia).
      pose proof (rise_nonneg x y) as Hrise. nra.
  Qed.

  Lemma interpolation_grounded x : In 0 x -> forall q, interpolation q x = 0.
  Proof.
    induction x as [|t x IH]; intros [] q; simpl.
    - subst t. destruct ramps_at_0 as [-> ->]. ring.
    - rewrite !IH by assumption. ring.
  Qed.

  Lemma interpolation_ones n x : forall q,
    interpolation q (repeat 1 n ++ x) = interpolation (fun i => q (n + i)%nat) x.
  Proof.
    induction n as [|n IH]; intros q; simpl; [reflexivity|].
    destruct ramps_at_1 as [-> ->]. rewrite !IH. unfold shift. ring.
  Qed.

  Lemma interpolation_margins q i j t : in01 t -> q (i + j)%nat = a -> q (S (i + j)) = 1 ->
    interpolation q (repeat 1 i ++ t :: repeat 1 j) = t.
  Proof.
    intros Ht%ramps_identity Hbelow Htop. rewrite interpolation_ones. simpl.
    rewrite <- (app_nil_r (repeat 1 j)), !interpolation_ones. unfold shift. simpl.
    rewrite Nat.add_0_r, Nat.add_succ_r, Hbelow, Htop. lra.
  Qed.

  (** If a = 0 the grid asks for both 0 and q_i at a lower vertex, so these must agree. *)
  Lemma interpolation_vertex z : forall q, (a = 0 -> forall i, (i < length z)%nat -> q i = 0) ->
    interpolation q (vertex a 1 z) = q (ups z).
  Proof.
    induction z as [|up z IH]; intros q Hzero; [reflexivity|]. simpl in *.
    rewrite !IH by (intros Ha0 i Hi; apply Hzero; [exact Ha0|lia]). unfold shift. destruct up.
    - destruct ramps_at_1 as [-> ->]. ring.
    - destruct ramps_at_a as [[-> | Ha0] ->]; [ring|].
      rewrite (Hzero Ha0 (ups z)) by (pose proof (ups_le z); lia). ring.
  Qed.
End Interpolation.

Theorem interpolation_extends d k a q :
  (1 <= k <= d)%nat -> a < 1 -> feasible d k a 1 q ->
  increasing_quasi_copula d k (interpolation a q) /\ has_vertex_values d a 1 q (interpolation a q).
Proof.
  intros Hk Ha1 Hfeasible. pose proof Hfeasible as [Hbox Hincreasing Hlower Hupper Htop _].
  assert (Ha : 0 <= a < 1) by lra.
  assert (Hrange : forall i, (i < d)%nat -> 0 <= q i <= a).
  { intros i Hi. split; [eapply feasible_nonneg; [exact Hfeasible|lia]|auto]. }
  split; [split|].
  - apply quasi_copula_by_slopes.
    + apply (interpolation_unit_slopes a Ha). intros i Hi.
      split; [auto|now apply (feasible_steps d k)].
    + intros x _ H0. now apply interpolation_grounded.
    + (* The rows lower and upper force q_(d-1) = a and q_d = 1. *)
      intros i j t Hsize Ht. assert (Hd : d = S (i + j)) by lia. rewrite Hd in *.
      pose proof (Hlower (i + j)%nat ltac:(lia)) as Hbelow. pose proof (Hlower _ (le_n _)) as Hlast.
      specialize (Hupper (i + j)%nat ltac:(lia)). rewrite S_INR in Hbelow.
      apply interpolation_margins; [exact Ha|exact Ht|lra|lra].
  - intros B HB. now apply (interpolation_increasing a Ha d k).
  - intros z <-. apply (interpolation_vertex a Ha). intros Ha0 i Hi%Hrange. lra.
Qed.
