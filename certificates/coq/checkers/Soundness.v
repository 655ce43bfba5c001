(** * The checker is sound: if it accepts a certificate, the claim holds as Definitions.v states it.

    The point gives a member of the class with the claimed volume, by Lemma 2, 3 or 5.  The
    multipliers bound every other volume, by weak duality at the point of Lemma 1 or 6. *)

From Coq Require Import QArith.
From Certifier Require Export Checker.
From Certifier Require Import Lemma1_Bound Lemma3_Attainment.
From Certifier Require Import Lemma5_Ultramodular Lemma6_Aggregation.

Local Open Scope R_scope.

(** ** From rationals to integers *)

Lemma denominator_pos (x : Q) : 0 < IZR (Zpos (Qden x)).
Proof. now apply IZR_lt. Qed.

Lemma real_quotient x : real x = IZR (Qnum x) / IZR (Zpos (Qden x)).
Proof. unfold real. destruct (Qden x); try reflexivity. field. Qed.

Lemma common_denominator_pos numbers : 0 < IZR (common_denominator numbers).
Proof.
  apply IZR_lt. induction numbers as [|x numbers IH]; [reflexivity|].
  change (0 < Z.lcm (Zpos (Qden x)) (common_denominator numbers))%Z.
  generalize (Z.lcm_nonneg (Zpos (Qden x)) (common_denominator numbers)).
  generalize (Z.lcm_eq_0 (Zpos (Qden x)) (common_denominator numbers)). lia.
Qed.

Lemma times_correct numbers x : In x numbers ->
  IZR (times (common_denominator numbers) x) = IZR (common_denominator numbers) * real x.
Proof.
  intros Hx. assert (Hdivides : (Zpos (Qden x) | common_denominator numbers)%Z).
  { induction numbers as [|y numbers IH]; [easy|].
    destruct Hx as [->|Hx]; [apply Z.divide_lcm_l|].
    eapply Z.divide_trans; [exact (IH Hx)|apply Z.divide_lcm_r]. }
  destruct Hdivides as [cofactor ->]. unfold times.
  rewrite Z.div_mul, !mult_IZR, real_quotient by discriminate.
  field. apply Rgt_not_eq, denominator_pos.
Qed.

(** ** The point *)

Definition sequence (q : list Z) (i : nat) : R := IZR (nth i q 0%Z).

Lemma steps_of_length q : length (steps_of q) = pred (length q).
Proof. induction q as [|x [|y q] IH]; [reflexivity..|]. exact (f_equal S IH). Qed.

Lemma steps_of_correct q : forall i,
  (S i < length q)%nat -> sequence (steps_of q) i = steps (sequence q) i.
Proof.
  induction q as [|x [|y q] IH]; intros [|i] Hi; try (simpl in Hi; lia).
  - apply minus_IZR.
  - apply (IH i). simpl in *. lia.
Qed.

Lemma entry_correct j : forall orders q l, (j < orders)%nat -> (j + l < length q)%nat ->
  IZR (entry (difference_table orders q) j l) = difference j (sequence q) l.
Proof.
  induction j as [|j IH]; intros [|orders] q l Hj Hl; try lia; [reflexivity|].
  rewrite <- difference_steps, (difference_ext j _ (sequence (steps_of q))).
  - apply (IH orders); rewrite ?steps_of_length; lia.
  - intros i Hi. symmetry. apply steps_of_correct. lia.
Qed.

Lemma all_rows_complete d k r : is_row d k r = true -> In r (all_rows d k).
Proof.
  intros Hrow. apply filter_In. split; [|exact Hrow]. apply in_or_app. revert Hrow.
  destruct r as [| | |l|l|l|l|j l]; index_bounds; intros Hindex.
  1-3: left; simpl; tauto.
  all: right; apply in_flat_map; exists l; split; [apply in_seq; lia|]; apply in_or_app.
  1-4: left; simpl; tauto.
  right. apply (in_map (fun j => Increasing j l)), in_seq. lia.
Qed.

Theorem primal_sound c : (1 <= claim_k c <= claim_d c)%nat -> check_primal c = true ->
  is_volume (class_of (claim_family c)) (claim_d c) (claim_k c) (real (claim_value c)).
Proof.
  destruct c as [what d k class value a b values multipliers]. unfold check_primal.
  cbn [claim_d claim_k claim_family claim_value]. intros Hk.
  set (one := common_denominator (a :: b :: values)). set (table := difference_table _ _).
  rewrite !andb_true_iff, Nat.eqb_eq, forallb_forall, Z.eqb_eq, Z.ltb_lt.
  intros ((((Hlength & Hrows) & Hvalue) & Hab) & Hclass).

  (* The integers are [one] times the real numbers that they stand for. *)
  set (q := fun i => real (nth i values 0%Q)).
  assert (Hone : 0 < IZR one) by apply common_denominator_pos.
  assert (Ha : IZR (times one a) = IZR one * real a) by (apply times_correct; simpl; auto).
  assert (Hb : IZR (times one b) = IZR one * real b) by (apply times_correct; simpl; auto).
  assert (Hentry : forall j l, (j + l <= d)%nat ->
    IZR (entry table j l) = IZR one * difference j q l).
  { intros j l Hl. unfold table.
    rewrite entry_correct, <- difference_scale by (rewrite ?length_map; lia).
    apply difference_ext. intros i Hi. unfold sequence. change 0%Z with (times one 0%Q).
    rewrite map_nth. apply times_correct. do 2 right. apply nth_In. lia. }
  clearbody one table.

  (* So the tests say what they seem to say. *)
  assert (Hfeasible : feasible d k (real a) (real b) q).
  { apply rows_feasible. intros r Hr. specialize (Hrows r (all_rows_complete d k r Hr)).
    apply Z.leb_le, IZR_le in Hrows.
    rewrite !plus_IZR, !mult_IZR, Ha, Hb, Hentry in Hrows by exact (row_within d k r Hr).
    apply Rmult_le_reg_l with (IZR one); [exact Hone|]. unfold value_at. lra. }
  replace (real value) with (difference d q 0).
  2: { apply (f_equal IZR) in Hvalue. rewrite !mult_IZR, Hentry in Hvalue by lia.
       pose proof (denominator_pos value) as Hdenominator. rewrite real_quotient.
       apply Rmult_eq_reg_r with (IZR one * IZR (Zpos (Qden value))); [|nra]. field_simplify; lra. }
  apply IZR_lt in Hab. rewrite Ha, Hb in Hab. apply Rmult_lt_reg_l in Hab; [|exact Hone].
  assert (Hreaches_1 : (times one b =? one)%Z = true -> real b = 1).
  { intros Heq%Z.eqb_eq%(f_equal IZR). nra. }

  (* The witness. *)
  destruct class; cbn [class_of].
  - now apply realizes_is_volume with (real a) (real b) q, feasible_realizes.
  - apply andb_prop in Hclass as [Hb1%Hreaches_1 Hbends]. rewrite Hb1, forallb_forall in *.
    apply realizes_is_volume with (real a) 1 q, ultramodular_realizes; try assumption.
    intros i Hi. specialize (Hbends i ltac:(apply in_seq; lia)). apply Z.leb_le, IZR_le in Hbends.
    rewrite !mult_IZR, Ha, !Hentry in Hbends by lia. simpl in Hbends.
    apply Rmult_le_reg_l with (IZR one * IZR one); nra.
  - apply (is_volume_subclass increasing_quasi_copula).
    + intros F. now apply quasi_copula_is_aggregation.
    + now apply realizes_is_volume with (real a) (real b) q, feasible_realizes.
Qed.

(** ** The multipliers *)

Fixpoint dot (p : list Z) (q : nat -> R) : R :=
  match p with [] => 0 | c :: p => IZR c * q O + dot p (shift q) end.

Lemma dot_add_at l c : forall p q, dot (add_at l c p) q = IZR c * q l + dot p q.
Proof.
  induction l as [|l IH]; intros [|e p] q; simpl; rewrite ?IH, ?plus_IZR; unfold shift; simpl; ring.
Qed.

Lemma dot_by_parts p : forall previous q,
  dot (by_parts previous p) q = IZR previous * q O + dot p (steps q).
Proof.
  induction p as [|c p IH]; intros previous q; simpl; [reflexivity|].
  rewrite IH, minus_IZR. unfold steps, shift. ring.
Qed.

Lemma dot_zero p : forallb (Z.eqb 0) p = true -> forall q, dot p q = 0.
Proof.
  induction p as [|c p IH]; [reflexivity|]. intros [<-%Z.eqb_eq Hp]%andb_prop q.
  simpl. rewrite IH by exact Hp. ring.
Qed.

Lemma coefficients_correct orders : forall forms q,
  (forall g, In g forms -> (order g < orders)%nat) ->
  dot (coefficients orders forms) q
  = total (map (fun g => IZR (on_q g) * difference (order g) q (start g)) forms).
Proof.
  induction orders as [|n IH]; intros forms q Horders.
  { destruct forms as [|g forms]; [reflexivity|]. specialize (Horders g (in_eq _ _)). lia. }
  cbn [coefficients]. set (higher := by_parts 0 _).
  assert (Hhigher : dot higher q = total
    (map (fun g => IZR (on_q g) * difference (order g) (steps q) (start g))
         (flat_map in_steps forms))).
  { unfold higher. rewrite dot_by_parts, IH; [ring|]. intros g' (g & Hg%Horders & Hg')%in_flat_map.
    unfold in_steps in Hg'. destruct (order g), Hg' as []; [subst g'; simpl; lia|easy]. }
  (* The forms of order 0 are added one by one, and the others are in [higher]. *)
  clearbody higher. apply Rplus_eq_reg_r with (- dot higher q). rewrite Hhigher at 2. clear.
  induction forms as [|g forms IH]; cbn [fold_right flat_map map total]; [ring|].
  rewrite map_app, total_app. unfold in_steps at 1. destruct (order g) as [|j].
  - rewrite dot_add_at. simpl. lra.
  - rewrite <- difference_steps. simpl. lra.
Qed.

Lemma sum_vanishes_correct d forms a b q :
  (forall g, In g forms -> (order g <= d)%nat) -> sum_vanishes d forms = true ->
  total (map (value_at a b q) forms) = 0.
Proof.
  intros Horders. unfold sum_vanishes. cbn [forallb]. rewrite !andb_true_iff, !Z.eqb_eq.
  intros (Hconstant & Ha & Hb & Hq).
  transitivity (IZR (sum_of on_1 forms) + IZR (sum_of on_a forms) * a + IZR (sum_of on_b forms) * b
                + dot (coefficients (S d) forms) q).
  - rewrite coefficients_correct by (intros g Hg%Horders; lia). clear.
    induction forms as [|g forms IH]; simpl; [ring|]. rewrite IH, !plus_IZR. unfold value_at. ring.
  - rewrite <- Hconstant, <- Ha, <- Hb, dot_zero by exact Hq. ring.
Qed.

Lemma value_of_scale a b q y g : value_at a b q (scale y g) = IZR y * value_at a b q g.
Proof. unfold value_at. simpl. rewrite !mult_IZR. ring. Qed.

Lemma total_nonneg {A} (f : A -> R) l : (forall x, In x l -> 0 <= f x) -> 0 <= total (map f l).
Proof. induction l as [|x l IH]; simpl; intros Hpos; [lra|]. apply Rplus_le_le_0_compat; auto. Qed.

(** Weak duality, at any point where the rows that the class may use hold. *)
Lemma weak_duality c a b q : check_dual c = true ->
  (forall r, is_row (claim_d c) (claim_k c) r = true ->
     (claim_family c = Aggregation -> is_aggregation_row (claim_d c) r = true) ->
     0 <= value_at a b q (form_of (claim_d c) r)) ->
  IZR (sign (claim_quantity c)) * (difference (claim_d c) q 0 - real (claim_value c)) <= 0.
Proof.
  destruct c as [what d k class value ? ? ? multipliers]. unfold check_dual.
  cbn [claim_quantity claim_d claim_k claim_family claim_value].
  set (m := common_denominator _). set (weighted := map (fun ry => scale _ _) multipliers).
  intros [Hallowed Hidentity]%andb_prop Hrows. rewrite forallb_forall in Hallowed.
  assert (Hm : 0 < IZR m) by apply common_denominator_pos.
  assert (Hweighted : forall g, In g weighted -> (order g <= d)%nat /\ 0 <= value_at a b q g).
  { intros g ([r y] & <- & Hin%Hallowed)%in_map_iff. cbn [fst snd may_use] in *.
    rewrite !andb_true_iff, Z.leb_le in Hin. destruct Hin as ((Hrow & Hy) & Hclass). split.
    - apply row_within in Hrow. simpl. lia.
    - rewrite value_of_scale. unfold times.
      destruct (Z.eqb_spec (Qnum y) 0) as [->|_]; [simpl; lra|].
      apply Rmult_le_pos.
      + apply IZR_le, Z.mul_nonneg_nonneg, Z.div_pos; [exact Hy|apply le_IZR; lra|reflexivity].
      + apply Hrows; [exact Hrow|]. intros ->. now rewrite orb_false_r in Hclass. }
  apply (sum_vanishes_correct d _ a b q) in Hidentity.
  - assert (Hsum : 0 <= total (map (value_at a b q) weighted)) by apply total_nonneg, Hweighted.
    cbn [map total] in Hidentity. rewrite value_of_scale in Hidentity.
    unfold value_at at 1 in Hidentity. cbn [on_1 on_a on_b on_q order start] in Hidentity.
    unfold m at 1 in Hidentity. rewrite opp_IZR, times_correct in Hidentity by now left.
    fold m in Hidentity. apply Rmult_le_reg_l with (IZR m); lra.
  - intros g [<-|Hg]; [reflexivity|now apply Hweighted].
Qed.

Theorem dual_sound c v : (1 <= claim_k c <= claim_d c)%nat -> check_dual c = true ->
  is_volume (class_of (claim_family c)) (claim_d c) (claim_k c) v ->
  IZR (sign (claim_quantity c)) * (v - real (claim_value c)) <= 0.
Proof.
  intros Hk Hdual. destruct (claim_family c) eqn:Hclass; cbn [class_of].
  2: intros Hv%(is_volume_subclass _ increasing_quasi_copula); [revert Hv|now intros F []].
  1, 2: intros (a & b & q & Hfeasible & <-)%volume_is_feasible; [|exact Hk];
    apply (weak_duality c a b q); [exact Hdual|];
    intros r Hr _; now apply feasible_rows with (claim_k c).
  intros (q & Hincreasing & Htop & <-)%aggregation_volume_is_feasible.
  apply (weak_duality c 0 1 q); [exact Hdual|].
  intros r Hr Hkept. apply aggregation_rows with (claim_k c); auto.
Qed.

(** ** The theorem *)

Theorem check_sound c : check c = true -> claim c.
Proof.
  unfold check, check_range. rewrite !andb_true_iff, !Nat.leb_le.
  intros ((Hrange & Hprimal) & Hdual).
  assert (Hk : (1 <= claim_k c <= claim_d c)%nat) by (destruct (claim_family c); lia).
  pose proof (primal_sound c Hk Hprimal) as Hattained.
  pose proof (fun v => dual_sound c v Hk Hdual) as Hbound.
  unfold claim. destruct (claim_quantity c); (split; [exact Hattained|]);
    intros v Hv%Hbound; simpl in Hv; lra.
Qed.

(** Prove a claim by running the checker on its certificate. *)
Ltac by_certificate c := refine (check_sound c _); vm_compute; reflexivity.
