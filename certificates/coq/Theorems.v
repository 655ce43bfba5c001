(** * The extreme volumes, the boxes that attain them, and the range of any box, for all d.

    Definitions.v says what the claims mean.  Formulas.v has the notation, and the recursions of
    Omladic, Vuk and Zalar, arXiv 2512.14062 ("the paper").  GridLP.v and ShortGridLP.v define the
    linear programs for any box. *)

From Certifier Require Export Definitions Formulas GridLP ShortGridLP.
From Certifier Require Import Realization FirstOrder HigherOrderBoxes FirstOrderBoxes ZeroVolume.
From Certifier Require Import ShortGrid FullGrid Averaging Regions.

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

(** ** All the boxes that attain an extreme volume

    Unless that volume is 0, the box is a cube, and the value of Q at a vertex depends only on the
    number of its upper coordinates. *)

Theorem extremal_box_is_cube d k v Q B : (1 <= k <= d)%nat ->
  is_MNV d k v \/ is_MPV d k v -> v <> 0 ->
  increasing_quasi_copula d k Q -> box d d B -> volume Q B = v ->
  exists a b q, 0 <= a < b /\ b <= 1 /\ B = repeat (Free a b) d /\ has_vertex_values d a b q Q.
Proof.
  intros Hk [sigma Hextreme]%extreme_of_either Hv Hclass HB Hvolume.
  destruct (Nat.eq_dec d 1) as [->|Hd]; [apply interval_is_cube; congruence|].
  apply (cube_by_rigidity d k v); try assumption. destruct (Nat.eq_dec k 1) as [->|Hhigher].
  - apply (first_order_rigid sigma); [lia|exact Hextreme].
  - apply (higher_order_rigid sigma); [lia|exact Hextreme|exact Hv].
Qed.

(** For k >= 2 the cubes and their vertex values are exactly the mixtures of the realizations for
    two indices i and j, perhaps equal, whose terms are the extreme volume. *)
Theorem extremal_cubes d k v a b q : (2 <= k <= d)%nat ->
  is_MNV d k v \/ is_MPV d k v -> v <> 0 ->
  let extreme i :=
    (k <= i <= d)%nat /\ (-1) ^ (d - i) * C (d - 1) (i - k) / C (d - 1) (k - 1) = v in
  let corner i := INR (d - i) / INR (d - i + k - 1) in
  let value i l := if l <? i then 0 else C (l - i + k - 1) (k - 1) / C (d - i + k - 1) (k - 1) in
  realizes increasing_quasi_copula d k a b q v <->
  exists i j p, extreme i /\ extreme j /\ in01 p /\ a = mix p (corner i) (corner j) /\ b = 1 /\
    forall l, (l <= d)%nat -> q l = mix p (value i l) (value j l).
Proof. intros Hk [sigma Hextreme]%extreme_of_either Hv. now apply (higher_order_cubes sigma). Qed.

(** For k = 1 the cubes are exactly the mixtures of two candidates, perhaps equal, whose terms are
    the maximum.  Here sigma is -1 for MNV and 1 for MPV. *)
Theorem extremal_cubes_1 sigma d v a b : (2 <= d)%nat -> is_extreme sigma d 1 v ->
  let c j := sigma * (-1) ^ (d - j) * C (d - 1) (j - 1) in
  (exists q, realizes increasing_quasi_copula d 1 a b q v) <->
  exists a0 b0 a1 b1 p,
    candidate sigma d c a0 b0 (sigma * v) /\ candidate sigma d c a1 b1 (sigma * v) /\
    in01 p /\ a = mix p a0 a1 /\ b = mix p b0 b1.
Proof. intros Hd Hextreme c. now apply first_order_cubes. Qed.

(** The only extreme volume that is 0 is MNV(d,d), and its boxes need not be cubes. *)
Theorem extreme_volume_zero sigma d k : (2 <= d)%nat -> (1 <= k <= d)%nat ->
  is_extreme sigma d k 0 <-> sigma = -1 /\ k = d.
Proof.
  intros Hd Hk. split; [intros Hzero|intros [-> ->]; left; auto using MNV_diagonal].
  destruct (Nat.eq_dec k 1) as [->|Hhigher].
  - now apply first_order_nonzero in Hzero.
  - apply higher_order_zero; [lia|exact Hzero].
Qed.

Theorem boxes_of_volume_zero d B : (2 <= d)%nat -> box d d B ->
  (exists Q, increasing_quasi_copula d d Q /\ volume Q B = 0) <-> sum_of_sides B <= INR d - 1.
Proof. apply zero_volume_iff. Qed.

(** ** Any box.  GridLP.v defines the linear program

    Its feasible points are exactly the restrictions of k-increasing quasi-copulas to the grid. *)

Theorem grid_lp_is_exact d k G v : (1 <= k <= d)%nat -> grid d G ->
  grid_feasible G k v <->
  exists Q, increasing_quasi_copula d k Q /\ forall x, on_grid G x -> Q x = v x.
Proof.
  intros Hk HG. split.
  - now apply feasible_extends.
  - intros (Q & HQ & Heq). now apply (restriction_is_feasible d k G Q).
Qed.

(** Its symmetric feasible points give some boxes the same lists of volumes as the k-increasing
    quasi-copulas do.  So any question about those volumes has the same answer for both. *)
Theorem symmetric_grid_lp_is_exact d k G classes boxes volumes :
  (1 <= k <= d)%nat -> grid d G -> length classes = d ->
  (forall B, In B boxes -> box d (dimension B) B /\ box_on_grid G B /\ respects classes B) ->
  (exists v, grid_feasible G k v /\ symmetric_in classes v /\ map (volume v) boxes = volumes) <->
  (exists Q, increasing_quasi_copula d k Q /\ map (volume Q) boxes = volumes).
Proof.
  intros Hk HG Hclasses Hboxes. split.
  - intros (v & (Q & HQ & Heq)%(grid_lp_is_exact d) & _ & <-); try assumption. exists Q.
    split; [exact HQ|]. apply map_ext_in. intros B (_ & HB & _)%Hboxes.
    now apply (volume_on_grid G).
  - intros (Q & (v & Hv & Hsymmetric & Hsame)%(symmetrization d k classes) & <-); [|assumption].
    exists v. split; [now apply (restriction_is_feasible d k G v)|]. split; [exact Hsymmetric|].
    apply map_ext_in. intros B (HB & _ & Hrespects)%Hboxes. now apply (Hsame _ B HB).
Qed.

(** ** Theorem G: a grid that stops short of 1.  ShortGridLP.v defines the linear program

    Its feasible points are exactly the values of k-increasing quasi-copulas on the grid. *)

Theorem short_grid_lp_is_exact k top X v : (1 <= k <= length top)%nat -> ascending top X ->
  short_feasible k top X v <-> attained k top X v.
Proof. apply short_grid_exact. Qed.

(** So the paper's LP is exact for every cube [a,b]^d, and not only for b = 1.  Its rows are spelled
    out in [feasible], in symmetric/SymmetricLP.v. *)
Theorem every_feasible_point_is_realized d k a b q : (1 <= k <= d)%nat -> a < b ->
  feasible d k a b q -> exists v, realizes increasing_quasi_copula d k a b q v.
Proof. eauto using feasible_realizes. Qed.

(** ** Theorem H: marks that vary, and keep their order

    A mixture of attained marks and values is attained. *)

Theorem attained_values_are_convex k top X1 v1 X2 v2 p : (1 <= k <= length top)%nat -> in01 p ->
  ascending top X1 -> attained k top X1 v1 -> ascending top X2 -> attained k top X2 v2 ->
  attained k top (fun l i => mix p (X1 l i) (X2 l i)) (fun z => mix p (v1 z) (v2 z)).
Proof. intros. now apply (attained_convex k top X1 v1 X2 v2 p). Qed.

(** Let the marks be affine in some letters y.  A condition (a, terms) says that the affine function
    a of the letters is at most a weighted sum of values of Q.  The letters for which some Q meets
    all conditions form a polyhedron.  The value of a target is one more letter, which two
    conditions tie to the target. *)
Theorem region_is_polyhedron k top (X : (nat -> R) -> nat -> nat -> R) conditions :
  (1 <= k <= length top)%nat -> (forall l i, affine (fun y => X y l i)) ->
  (forall a terms, In (a, terms) conditions ->
     affine a /\ forall c z, In (c, z) terms -> numbered top z) ->
  polyhedron (fun y => ascending top (X y) /\
    exists Q, increasing_quasi_copula (length top) k Q /\
      forall a terms, In (a, terms) conditions ->
      a y <= weighted_sum terms (fun z => Q (point_at (X y) z))).
Proof. apply region_polyhedron. Qed.

(** ** What all this rests on: Coq prints the assumptions of its own real numbers, and no other *)

Definition all_theorems :=
  (mnv_closed_form, mpv_closed_form, gamma_closed_form, mnv_binomial_form, mpv_binomial_form,
   realization, realization_of_zero, extremes_are_realized, mnv_closed_form_1, mpv_closed_form_1,
   ultramodular_extremes, aggregation_extremes,
   extremal_box_is_cube, extremal_cubes, extremal_cubes_1, extreme_volume_zero,
   boxes_of_volume_zero, grid_lp_is_exact, symmetric_grid_lp_is_exact,
   short_grid_lp_is_exact, every_feasible_point_is_realized,
   attained_values_are_convex, region_is_polyhedron).
Print Assumptions all_theorems.
