(** * Lemma 3: for k = 1, any feasible point with a < b is the vertex data of a quasi-copula.

    A quasi-copula with the value q_z at a vertex z is at least q_z - (the rise from x to z) at x.
    Take the greatest of these cones, and of W.  Each has slopes in [0,1] and lies below the
    minimum, so their maximum is a quasi-copula.  At a vertex no cone exceeds the vertex's own. *)

From Certifier Require Export SymmetricLP.

Section Envelope.
  Variables a b : R.

  (** The maximum over all vertices, taken one coordinate at a time. *)
  Fixpoint envelope (q : nat -> R) (x : list R) : R :=
    match x with
    | [] => q O
    | t :: x => Rmax (envelope q x - Rmax (a - t) 0) (envelope (shift q) x - Rmax (b - t) 0)
    end.

  Lemma envelope_unit_slopes n : forall q, unit_slopes n (envelope q).
  Proof.
    induction n as [|n IH]; intros q; [apply unit_slopes_nil|]. apply unit_slopes_cons; simpl.
    - intros s t x _ _ Hst _. piecewise.
    - intros t _. apply unit_slopes_max; intros x y Hx Hy.
      + specialize (IH q x y Hx Hy). lra.
      + specialize (IH (shift q) x y Hx Hy). lra.
  Qed.

  Lemma envelope_le c x : forall q,
    (forall i, (i <= length x)%nat -> q i <= c) -> envelope q x <= c.
  Proof.
    induction x as [|t x IH]; simpl; intros q Hq; [auto|].
    assert (Hlow : envelope q x <= c) by auto.
    assert (Hhigh : envelope (shift q) x <= c) by (apply IH; intros i Hi; apply Hq; lia).
    piecewise.
  Qed.

  (** The rows upper say that q_z is at most each coordinate of z. *)
  Lemma envelope_upper t x : In t x -> forall q,
    (forall i, (i < length x)%nat -> q i <= a) -> (forall i, (i <= length x)%nat -> q i <= b) ->
    envelope q x <= t.
  Proof.
    induction x as [|s x IH]; simpl; intros [] q Ha Hb.
    - assert (Hlow : envelope q x <= a) by (apply envelope_le; intros i Hi; apply Ha; lia).
      assert (Hhigh : envelope (shift q) x <= b) by (apply envelope_le; intros i Hi; apply Hb; lia).
      piecewise.
    - assert (Hlow : envelope q x <= t) by auto.
      assert (Hhigh : envelope (shift q) x <= t)
        by (apply IH; [assumption|intros i Hi; apply Ha; lia|intros i Hi; apply Hb; lia]).
      piecewise.
  Qed.

  Lemma envelope_vertex z : forall q,
    (forall i, (i < length z)%nat -> 0 <= steps q i <= b - a) ->
    envelope q (vertex a b z) = q (ups z).
  Proof.
    induction z as [|up z IH]; intros q Hsteps; [reflexivity|]. simpl in *.
    rewrite (IH q), (IH (shift q)); [|intros i Hi; apply (Hsteps (S i)); lia|auto].
    specialize (Hsteps (ups z) (le_n_S _ _ (ups_le z))). unfold steps, shift in *.
    destruct up; piecewise.
  Qed.
End Envelope.

Lemma W_vertex a b z :
  W (vertex a b z)
  = Rmax 0 ((INR (length z) - INR (ups z)) * a + INR (ups z) * b - INR (length z) + 1).
Proof.
  unfold W, vertex. rewrite length_map. do 3 f_equal.
  induction z as [|[] z IH]; simpl; rewrite ?S_INR, ?INR_0; lra.
Qed.

Theorem envelope_realizes d a b q :
  a < b -> feasible d 1 a b q -> realizes increasing_quasi_copula d 1 a b q (difference d q 0).
Proof.
  intros Hab Hfeasible. pose proof Hfeasible as [Hbox _ Hlower Hupper Htop _].
  set (Q := fun x => Rmax (W x) (envelope a b q x)).
  assert (HQ : quasi_copula d Q).
  { apply quasi_copula_by_bounds.
    - apply unit_slopes_max; [apply W_unit_slopes|apply envelope_unit_slopes].
    - intros x _. apply Rmax_l.
    - intros x t Hx Ht. apply Rmax_lub; [now apply (W_upper d)|].
      apply envelope_upper; rewrite ?(proj1 Hx); [exact Ht|exact Hupper|].
      intros i [Hi%Hupper| ->]%Nat.lt_eq_cases; lra. }
  apply realizes_by_vertex_values with Q; [exact Hfeasible|exact Hab| |].
  - split; [exact HQ|]. apply monotone_increasing, HQ.
  - intros z <-. unfold Q. rewrite envelope_vertex, W_vertex.
    + apply Rmax_right, Rmax_lub; [eapply feasible_nonneg|apply Hlower]; eauto using ups_le.
    + intros i Hi. now apply (feasible_steps (length z) 1).
Qed.
