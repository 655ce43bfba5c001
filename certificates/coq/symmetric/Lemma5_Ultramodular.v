(** * Lemma 5: if also q_i <= a q_(i+1) for all i < d, the function of Lemma 2 is ultramodular.

    Along a coordinate it is a convex combination of broken lines through (0, 0), (a, q_i) and
    (1, q_(i+1)).  Such a line bends upwards at a exactly when q_i <= a q_(i+1). *)

From Certifier Require Export Lemma2_Interpolation.

Lemma in01_mix s t p : in01 s -> in01 t -> in01 p -> in01 (p * s + (1 - p) * t).
Proof. unfold in01. nra. Qed.

Section Convexity.
  Variable a : R.
  Hypothesis Ha : 0 <= a < 1.

  Lemma upper_ramp_convex s t p : in01 p ->
    upper_ramp a (p * s + (1 - p) * t) <= p * upper_ramp a s + (1 - p) * upper_ramp a t.
  Proof.
    intros Hp. apply Rmult_le_reg_l with (1 - a); [lra|].
    replace ((1 - a) * (p * _ + _))
      with (p * ((1 - a) * upper_ramp a s) + (1 - p) * ((1 - a) * upper_ramp a t)) by ring.
    rewrite !upper_ramp_scaled by exact Ha.
    generalize (Rmax_l (s - a) 0) (Rmax_r (s - a) 0) (Rmax_l (t - a) 0) (Rmax_r (t - a) 0).
    unfold in01 in Hp. intros. apply Rmax_lub; nra.
  Qed.

  (** The broken line through (0, 0), (a, u) and (1, v). *)
  Definition broken_line u v t := (lower_ramp a t - upper_ramp a t) * u + upper_ramp a t * v.

  Lemma broken_line_convex u v s t p : u <= a * v -> in01 s -> in01 t -> in01 p ->
    broken_line u v (p * s + (1 - p) * t) <= p * broken_line u v s + (1 - p) * broken_line u v t.
  Proof.
    intros Hbend Hs Ht Hp. pose proof (in01_mix s t p Hs Ht Hp) as Hmix.
    destruct (Req_dec a 0) as [Ha0|Hpos].
    - assert (Hline : forall r, in01 r -> broken_line u v r = r * v).
      { intros r Hr. unfold broken_line.
        destruct (ramp_cases a Ha r Hr) as [(_ & -> & ->)|Hother]; [ring|lra]. }
      rewrite !Hline by assumption. lra.
    - (* a times the line is a linear function plus a nonnegative multiple of the convex ramp. *)
      assert (Hline : forall r, in01 r ->
        broken_line u v r = (r * u + upper_ramp a r * (a * v - u)) / a).
      { intros r Hr. rewrite <- (ramps_identity a Ha r Hr) at 2. unfold broken_line. now field. }
      rewrite !Hline by assumption. pose proof (upper_ramp_convex s t p Hp) as Hramp.
      unfold Rdiv. rewrite <- !Rmult_assoc, <- Rmult_plus_distr_r.
      apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat; lra|nra].
  Qed.

  Lemma interpolation_convex d q :
    (forall i, (i < d)%nat -> q i <= a * q (S i)) ->
    convex_in_each_coordinate d (interpolation a q).
  Proof.
    intros Hbend x y s t p Hcube Ht Hp. revert d q Hbend Hcube.
    induction x as [|r x IH]; intros [|n] q Hbend Hcube; try (now destruct Hcube);
      apply cube_inv in Hcube as [Hfirst Hrest]; simpl.
    - (* The first coordinate varies. *)
      apply (broken_line_convex (interpolation a q y) (interpolation a (shift q) y));
        try assumption.
      assert (Hgap : 0 <= interpolation a (fun i => a * shift q i + -1 * q i) y).
      { apply (interpolation_nonneg a Ha n y Hrest). intros i Hi.
        specialize (Hbend i ltac:(lia)). unfold shift. lra. }
      rewrite (interpolation_linear a a (-1) y (shift q) q) in Hgap by reflexivity. lra.
    - (* A later one varies, and the first only mixes two convex functions. *)
      pose proof (IH n q ltac:(auto) Hrest) as Hlow.
      pose proof (IH n (shift q) ltac:(intros i Hi; apply Hbend; lia) Hrest) as Hhigh.
      apply (ramps_ordered a Ha) in Hfirst.
      apply (Rmult_le_compat_l (lower_ramp a r - upper_ramp a r)) in Hlow; [|lra].
      apply (Rmult_le_compat_l (upper_ramp a r)) in Hhigh; lra.
  Qed.
End Convexity.

Theorem ultramodular_realizes d k a q :
  (1 <= k <= d)%nat -> a < 1 -> feasible d k a 1 q ->
  (forall i, (i < d)%nat -> q i <= a * q (S i)) ->
  realizes ultramodular d k a 1 q (difference d q 0).
Proof.
  intros Hk Ha Hfeasible Hbend.
  destruct (interpolation_extends d k a q Hk Ha Hfeasible) as [Hclass Hvalues].
  apply realizes_by_vertex_values with (interpolation a q); try assumption.
  split; [exact Hclass|]. apply interpolation_convex; [|exact Hbend].
  split; [apply Hfeasible|exact Ha].
Qed.
