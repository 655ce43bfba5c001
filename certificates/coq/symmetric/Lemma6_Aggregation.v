(** * Lemma 6: the rows that survive for aggregation functions.

    Take the means q_i of Lemma 1.  The rows nonneg and increasing used neither the margins nor the
    Lipschitz condition, and q_d <= 1 is the row upper[d] with b = 1.  So a bound that rests on
    these rows alone holds for the whole class. *)

From Certifier Require Export Means.

Theorem aggregation_volume_is_feasible d k v :
  is_volume aggregation d k v ->
  exists q, nonneg_differences d k q /\ q d <= 1 /\ difference d q 0 = v.
Proof.
  intros (A & B & (Hrange & _ & _ & Hincreasing) & HB & <-).
  exists (vertex_mean A B). split; [|split].
  - intros j l Hj Hl. apply (means_increasing d); [exact HB|exact Hl|]. destruct j as [|j].
    + apply nonneg_increasing, Hrange.
    + apply Hincreasing. lia.
  - rewrite (vertex_mean_top d) by exact HB. apply Hrange.
    destruct HB as (<- & _ & Hsides). now apply cube_high.
  - now apply means_volume.
Qed.
