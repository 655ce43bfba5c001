(** * The extreme volumes, for all d.

    Definitions.v says what the claims mean.  Formulas.v has the notation, and the recursions of
    Omladic, Vuk and Zalar, arXiv 2512.14062 ("the paper"). *)

From Certifier Require Export Definitions Formulas.
From Certifier Require Import Realization FirstOrder.

(** ** The paper's Theorems 1 and 2, with its recursive gamma *)

Theorem mnv_closed_form d k : (2 <= k <= d)%nat ->
  is_MNV d k (Rmin 0 (\min_(k <= i <= d) (-1) ^ (d - i) * C (d - k) (i - k) / gamma d k i)).
Proof. intros Hk. apply higher_order_MNV; auto using quasi_copulas_between. Qed.

Theorem mpv_closed_form d k : (2 <= k <= d)%nat ->
  is_MPV d k (\max_(k <= i <= d) (-1) ^ (d - i) * C (d - k) (i - k) / gamma d k i).
Proof. intros Hk. apply higher_order_MPV; auto using quasi_copulas_between. Qed.

(** ** Their simpler form *)

Theorem gamma_closed_form d k i : (2 <= k)%nat -> (k <= i <= d)%nat ->
  gamma d k i = C (d - i + k - 1) (k - 1).
Proof. apply gamma_C. Qed.

Theorem mnv_binomial_form d k : (2 <= k <= d)%nat ->
  is_MNV d k (Rmin 0 (\min_(k <= i <= d) (-1) ^ (d - i) * C (d - 1) (i - k) / C (d - 1) (k - 1))).
Proof.
  intros Hk. apply higher_order_MNV; [exact Hk|now apply quasi_copulas_between|].
  intros i. now apply ratio_simplified.
Qed.

Theorem mpv_binomial_form d k : (2 <= k <= d)%nat ->
  is_MPV d k (\max_(k <= i <= d) (-1) ^ (d - i) * C (d - 1) (i - k) / C (d - 1) (k - 1)).
Proof.
  intros Hk. apply higher_order_MPV; [exact Hk|now apply quasi_copulas_between|].
  intros i. now apply ratio_simplified.
Qed.

(** ** The realizations, on a box [a,1]^d with a < 1

    Each term of the closed forms is realized, by a k-increasing quasi-copula that is even
    ultramodular.  This corrects the paper, which prints a = alpha/gamma. *)

Theorem realization d k i0 : (2 <= k)%nat -> (k <= i0 <= d)%nat ->
  let a := 1 - alpha d k i0 / gamma d k i0 in
  exists q, paper_sequence d k i0 q /\
    realizes ultramodular d k a 1 q ((-1) ^ (d - i0) * C (d - k) (i0 - k) / gamma d k i0).
Proof. apply paper_realization. Qed.

(** No term equals MNV(d,d) = 0.  It is realized by a = 1/d and q = (0, ..., 0, 1/d, 1). *)
Theorem realization_of_zero d : (2 <= d)%nat ->
  is_MNV d d 0 /\
  exists q, (forall i, (i < d - 1)%nat -> q i = 0) /\ q (d - 1)%nat = 1 / INR d /\ q d = 1 /\
    realizes ultramodular d d (1 / INR d) 1 q 0.
Proof. intros Hd. split; [now apply MNV_diagonal|now apply zero_realization]. Qed.

Theorem extremes_are_realized d k v : (2 <= k <= d)%nat ->
  is_MNV d k v \/ is_MPV d k v -> exists a q, realizes ultramodular d k a 1 q v.
Proof. apply extreme_realization. Qed.

(** ** k = 1.  The result is that of arXiv 2506.20672

    c_j is the cost of the j-th step of q, and S_m the sum of the m largest of c_1, ..., c_(d-1). *)

Theorem mnv_closed_form_1 d : (2 <= d)%nat ->
  let c j := - (-1) ^ (d - j) * C (d - 1) (j - 1) in
  let S m := sum_of_largest m (map c (range 1 (d - 1))) in
  is_MNV d 1 (- (\max_(0 <= m <= d - 1)
    Rmax ((S m - 1) / (INR m + 1)) (S m * (INR d - 1) / ((INR m + 1) * (INR d - 1) + 1)))).
Proof. intros Hd c. apply (first_order_MNV d c Hd). intros j. unfold c. ring. Qed.

Theorem mpv_closed_form_1 d : (2 <= d)%nat ->
  let c j := (-1) ^ (d - j) * C (d - 1) (j - 1) in
  let S m := sum_of_largest m (map c (range 1 (d - 1))) in
  is_MPV d 1 (\max_(0 <= m <= d - 1)
    Rmax ((S m + 1) / (INR m + 1)) (S m * (INR d - 1) / ((INR m + 1) * (INR d - 1) + 1))).
Proof. intros Hd c. apply (first_order_MPV d c Hd). intros j. unfold c. ring. Qed.

(** ** The two classes that the paper leaves open have the same extreme volumes *)

Theorem ultramodular_extremes d k v : (2 <= k <= d)%nat ->
  (is_MNV_over ultramodular d k v <-> is_MNV d k v) /\
  (is_MPV_over ultramodular d k v <-> is_MPV d k v).
Proof. intros Hk. apply same_extremes; auto using ultramodular_between. Qed.

Theorem aggregation_extremes d k v : (2 <= k <= d)%nat ->
  (is_MNV_over aggregation d k v <-> is_MNV d k v) /\
  (is_MPV_over aggregation d k v <-> is_MPV d k v).
Proof. intros Hk. apply same_extremes; auto using aggregation_between. Qed.

(** ** What all this rests on: Coq prints the assumptions of its own real numbers, and no other *)

Definition all_theorems :=
  (mnv_closed_form, mpv_closed_form, gamma_closed_form, mnv_binomial_form, mpv_binomial_form,
   realization, realization_of_zero, extremes_are_realized, mnv_closed_form_1, mpv_closed_form_1,
   ultramodular_extremes, aggregation_extremes).
Print Assumptions all_theorems.
