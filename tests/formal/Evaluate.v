(** * The closed forms of Theorems.v, over the rationals, where Coq can compute them.

    Each function below repeats a formula term by term, and is proved equal to it. *)

From Coq Require Import Arith ZArith QArith Qreals Lra.
From Certifier Require Import Theorems.

Local Open Scope Q_scope.

Definition N (n : nat) := inject_Z (Z.of_nat n).
Fixpoint factorial n := match n with O => 1 | S m => N n * factorial m end.
Definition choose n r := Qred (factorial n / (factorial r * factorial (n - r))).
Fixpoint alternating n := match n with O => 1 | S m => -1 * alternating m end.
Definition lesser x y := if Qle_bool x y then x else y.
Definition greater x y := if Qle_bool x y then y else x.
Definition sum := fold_right Qplus 0.
Definition least m n f := fold_right lesser (f m) (map f (range m n)).
Definition greatest m n f := fold_right greater (f m) (map f (range m n)).

Fixpoint gammaQ (d j i : nat) : Q :=
  match j with
  | S (S (S _) as j') =>
      if (i <=? j - 2)%nat then gammaQ d j' i else sum (map (gammaQ d j') (range i d))
  | _ => N (d + 1 - i)
  end.

Fixpoint insertQ c l :=
  match l with [] => [c] | e :: rest => if Qle_bool e c then c :: l else e :: insertQ c rest end.
Definition largest m (c : nat -> Q) indices :=
  sum (firstn m (fold_right insertQ [] (map c indices))).

Definition by_gamma d k i := alternating (d - i) * choose (d - k) (i - k) / gammaQ d k i.
Definition by_binomials d k i :=
  alternating (d - i) * choose (d - 1) (i - k) / choose (d - 1) (k - 1).
Definition candidates d (c : nat -> Q) last := greatest 0 (d - 1) (fun m =>
  let S := largest m c (range 1 (d - 1)) in
  greater ((S + last) / (N m + 1)) (S * (N d - 1) / ((N m + 1) * (N d - 1) + 1))).

Definition mnv_by_gamma d k := lesser 0 (least k d (by_gamma d k)).
Definition mpv_by_gamma d k := greatest k d (by_gamma d k).
Definition mnv_by_binomials d k := lesser 0 (least k d (by_binomials d k)).
Definition mpv_by_binomials d k := greatest k d (by_binomials d k).
Definition mnv_first_order d :=
  - candidates d (fun j => - alternating (d - j) * choose (d - 1) (j - 1)) (-1).
Definition mpv_first_order d :=
  candidates d (fun j => alternating (d - j) * choose (d - 1) (j - 1)) 1.

Local Open Scope R_scope.

Lemma integer_real z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

Lemma N_real n : Q2R (N n) = INR n.
Proof. rewrite INR_IZR_INZ. apply integer_real. Qed.

Lemma quotient_real x y : Q2R (x / y) = Q2R x / Q2R y.
Proof.
  destruct (Qeq_dec y 0) as [Hzero|]; [|now apply Q2R_div].
  rewrite (Qeq_eqR _ _ Hzero), (Qeq_eqR (x / y) 0), integer_real.
  - unfold Rdiv. rewrite Rinv_0. ring.
  - rewrite Hzero. apply Qmult_0_r.
Qed.

Lemma factorial_real n : Q2R (factorial n) = INR (fact n).
Proof.
  induction n as [|n IH]; [apply integer_real|].
  cbn [factorial]. now rewrite fact_simpl, mult_INR, Q2R_mult, N_real, IH.
Qed.

Lemma choose_real n r : Q2R (choose n r) = C n r.
Proof.
  unfold choose. rewrite (Qeq_eqR _ _ (Qred_correct _)).
  now rewrite quotient_real, Q2R_mult, !factorial_real.
Qed.

Lemma alternating_real n : Q2R (alternating n) = (-1) ^ n.
Proof. induction n as [|n IH]; simpl; now rewrite ?Q2R_mult, ?IH, integer_real. Qed.

Lemma compare_real {A} x y (yes no : A) :
  (if Rle_dec (Q2R x) (Q2R y) then yes else no) = if Qle_bool x y then yes else no.
Proof.
  destruct (Rle_dec _ _) as [->%Rle_Qle%Qle_bool_iff|Hno]; [reflexivity|].
  destruct (Qle_bool x y) eqn:Hle; [|reflexivity]. now apply Qle_bool_iff, Qle_Rle in Hle.
Qed.

Lemma lesser_real x y : Q2R (lesser x y) = Rmin (Q2R x) (Q2R y).
Proof. unfold Rmin, lesser. rewrite compare_real. now destruct (Qle_bool x y). Qed.

Lemma greater_real x y : Q2R (greater x y) = Rmax (Q2R x) (Q2R y).
Proof. unfold Rmax, greater. rewrite compare_real. now destruct (Qle_bool x y). Qed.

Lemma sum_real l : Q2R (sum l) = total (map Q2R l).
Proof. induction l as [|x l IH]; simpl; now rewrite ?integer_real, ?Q2R_plus, ?IH. Qed.

Lemma least_real m n f g : (forall i, Q2R (f i) = g i) -> Q2R (least m n f) = min_over m n g.
Proof.
  intros Hf. unfold least, min_over.
  induction (range m n) as [|i l IH]; simpl; now rewrite ?lesser_real, ?IH, Hf.
Qed.

Lemma greatest_real m n f g : (forall i, Q2R (f i) = g i) -> Q2R (greatest m n f) = max_over m n g.
Proof.
  intros Hf. unfold greatest, max_over.
  induction (range m n) as [|i l IH]; simpl; now rewrite ?greater_real, ?IH, Hf.
Qed.

Lemma gamma_real d j : forall i, Q2R (gammaQ d j i) = gamma d j i.
Proof.
  induction j as [|[|[|j]] IH]; intros i; try apply N_real.
  change (Q2R (if i <=? S j then gammaQ d (2 + j) i else sum (map (gammaQ d (2 + j)) (range i d)))
          = if i <=? S j then gamma d (2 + j) i else total (map (gamma d (2 + j)) (range i d))).
  destruct (i <=? S j); [apply IH|]. rewrite sum_real, map_map. f_equal. apply map_ext, IH.
Qed.

Lemma largest_real m c c' indices :
  (forall j, Q2R (c j) = c' j) -> Q2R (largest m c indices) = sum_of_largest m (map c' indices).
Proof.
  intros Hc. unfold largest, sum_of_largest. rewrite sum_real, <- firstn_map. do 2 f_equal.
  induction indices as [|j indices IH]; simpl; [reflexivity|]. rewrite <- IH, <- Hc. clear IH.
  induction (fold_right _ _ _) as [|e l IH]; simpl; [reflexivity|].
  rewrite compare_real, <- IH. now destruct (Qle_bool e (c j)).
Qed.

#[local] Hint Rewrite integer_real N_real quotient_real choose_real alternating_real lesser_real
  greater_real gamma_real Q2R_plus Q2R_minus Q2R_mult Q2R_opp : real.

Lemma by_gamma_real d k i : Q2R (by_gamma d k i) = (-1) ^ (d - i) * C (d - k) (i - k) / gamma d k i.
Proof. unfold by_gamma. now autorewrite with real. Qed.

Lemma by_binomials_real d k i :
  Q2R (by_binomials d k i) = (-1) ^ (d - i) * C (d - 1) (i - k) / C (d - 1) (k - 1).
Proof.
  unfold by_binomials. now rewrite quotient_real, Q2R_mult, !choose_real, alternating_real.
Qed.

Lemma candidates_real d c c' last : (forall j, Q2R (c j) = c' j) ->
  let S m := sum_of_largest m (map c' (range 1 (d - 1))) in
  Q2R (candidates d c (last # 1)) = \max_(0 <= m <= d - 1)
    Rmax ((S m + IZR last) / (INR m + 1)) (S m * (INR d - 1) / ((INR m + 1) * (INR d - 1) + 1)).
Proof.
  intros Hc. apply greatest_real. intros m. cbv zeta. rewrite <- (largest_real m c c' _ Hc).
  now autorewrite with real.
Qed.

Theorem higher_order_forms d k : (2 <= k <= d)%nat ->
  is_MNV d k (Q2R (mnv_by_gamma d k)) /\ is_MPV d k (Q2R (mpv_by_gamma d k)) /\
  is_MNV d k (Q2R (mnv_by_binomials d k)) /\ is_MPV d k (Q2R (mpv_by_binomials d k)).
Proof.
  intros Hk. unfold mnv_by_gamma, mpv_by_gamma, mnv_by_binomials, mpv_by_binomials.
  rewrite !lesser_real, integer_real.
  rewrite (least_real _ _ _ _ (by_gamma_real d k)), (least_real _ _ _ _ (by_binomials_real d k)).
  rewrite (greatest_real _ _ _ _ (by_gamma_real d k)).
  rewrite (greatest_real _ _ _ _ (by_binomials_real d k)).
  exact (conj (mnv_closed_form d k Hk) (conj (mpv_closed_form d k Hk)
          (conj (mnv_binomial_form d k Hk) (mpv_binomial_form d k Hk)))).
Qed.

Theorem first_order_forms d : (2 <= d)%nat ->
  is_MNV d 1 (Q2R (mnv_first_order d)) /\ is_MPV d 1 (Q2R (mpv_first_order d)).
Proof.
  intros Hd. unfold mnv_first_order, mpv_first_order. rewrite Q2R_opp. split.
  - erewrite candidates_real; [exact (mnv_closed_form_1 d Hd)|].
    intros j. now rewrite Q2R_mult, Q2R_opp, choose_real, alternating_real.
  - erewrite candidates_real; [exact (mpv_closed_form_1 d Hd)|].
    intros j. now rewrite Q2R_mult, choose_real, alternating_real.
Qed.
