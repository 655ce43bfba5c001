(** * Two ways to recognize a quasi-copula by volumes alone.

    Let F have the boundary values.  It is a quasi-copula if F and x_1 + ... + x_d - F are
    1-increasing.  It is one also if it is k-increasing for some k >= 2: then it is supermodular, so
    a step is greatest where the other coordinates are 1, and there it is the distance. *)

From Certifier Require Export Textbook.

Definition is_grounded d (F : list R -> R) := forall x, cube d x -> In 0 x -> F x = 0.
Definition has_margins d (F : list R -> R) :=
  forall i j t, (i + 1 + j = d)%nat -> in01 t -> F (repeat 1 i ++ t :: repeat 1 j) = t.

Lemma unit_slopes_by_steps d : forall F,
  (forall x s t y, cube d (x ++ s :: y) -> in01 t -> s <= t ->
     0 <= F (x ++ t :: y) - F (x ++ s :: y) <= t - s) ->
  unit_slopes d F.
Proof.
  induction d as [|n IH]; intros F Hsteps; [apply unit_slopes_nil|]. apply unit_slopes_cons.
  - intros s t y Hs Ht Hst Hy. apply (Hsteps []); simpl; auto with cube.
  - intros r Hr. apply IH. intros x s t y Hx. apply (Hsteps (r :: x)). simpl. auto with cube.
Qed.

Lemma step_nonneg d F x s t y : increasing d 1 F -> cube d (x ++ s :: y) -> in01 t -> s <= t ->
  F (x ++ s :: y) <= F (x ++ t :: y).
Proof.
  intros HF Hx Ht Hst. apply (proj1 (increasing_1_iff_monotone d F) HF);
    eauto using cube_replace, Forall2_app with cube.
Qed.

Theorem quasi_copula_by_edges d F : is_grounded d F -> has_margins d F ->
  increasing d 1 F -> increasing d 1 (fun x => total x - F x) -> quasi_copula d F.
Proof.
  intros Hgrounded Hmargins HF Hrest. apply quasi_copula_by_slopes; try assumption.
  apply unit_slopes_by_steps. intros x s t y Hx Ht Hst.
  generalize (step_nonneg d _ x s t y HF Hx Ht Hst) (step_nonneg d _ x s t y Hrest Hx Ht Hst).
  rewrite !total_app. simpl. lra.
Qed.

Lemma pointwise_app op x x' y y' : Forall2 Rle x x' ->
  pointwise op (x ++ y) (x' ++ y') = pointwise op x x' ++ pointwise op y y'.
Proof. induction 1; simpl; congruence. Qed.

Theorem quasi_copula_by_order d k F : (2 <= k <= d)%nat -> is_grounded d F -> has_margins d F ->
  increasing d k F -> increasing_quasi_copula d k F.
Proof.
  intros Hk Hgrounded Hmargins HF. split; [|exact HF].
  assert (Horders : forall j, (j <= k)%nat -> increasing d j F)
    by (intros j Hj; now apply (grounded_lower_orders d k)).
  apply quasi_copula_by_slopes; try assumption. apply unit_slopes_by_steps.
  intros x s t y Hcube Ht Hst.
  split; [generalize (step_nonneg d F x s t y (Horders 1%nat ltac:(lia)) Hcube Ht Hst); lra|].
  pose proof Hcube as [Hlength [Hx [Hs Hy]%Forall_cons_iff]%Forall_app].
  assert (Hd : (length x + 1 + length y)%nat = d)
    by (rewrite length_app in Hlength; simpl in *; lia).
  apply (conj (eq_refl (length x))), below_ones in Hx.
  apply (conj (eq_refl (length y))), below_ones in Hy.
  pose proof (cube_margin (length x) (length y) s Hs) as Hmargin. rewrite Hd in Hmargin.
  generalize (proj1 (increasing_2_iff_supermodular d F) (Horders 2%nat ltac:(lia))
                _ _ (cube_replace d x s t y Hcube Ht) Hmargin).
  rewrite !pointwise_app by exact Hx. simpl. rewrite Rmax_left, Rmin_right by exact Hst.
  destruct (pointwise_ordered _ _ Hx) as [-> ->], (pointwise_ordered _ _ Hy) as [-> ->].
  rewrite !Hmargins by assumption. lra.
Qed.
