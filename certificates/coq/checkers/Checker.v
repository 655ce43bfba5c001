(** * A checker for volume certificates, as a program that Coq can run.

    Soundness.v proves it right, so a reader need not agree with anything here.  All arithmetic is
    on integers: the point is scaled by its common denominator, and the multipliers by theirs. *)

From Coq Require Import QArith.
From Certifier Require Export Rows.

Inductive quantity := MNV | MPV.
Inductive family := QuasiCopula | Ultramodular | Aggregation.

Record certificate := Certificate {
  claim_quantity : quantity; claim_d : nat; claim_k : nat; claim_family : family; claim_value : Q;
  primal_a : Q; primal_b : Q; primal_q : list Q;
  dual : list (row * Q) }.

Local Open Scope Z_scope.

Definition common_denominator (numbers : list Q) : Z :=
  fold_right (fun x m => Z.lcm (Zpos (Qden x)) m) 1 numbers.

(** The integer m x, where m is a multiple of the denominator of x. *)
Definition times (m : Z) (x : Q) : Z := Qnum x * (m / Zpos (Qden x)).

(** ** The point *)

Fixpoint steps_of (q : list Z) : list Z :=
  match q with x :: (y :: _) as rest => y - x :: steps_of rest | _ => [] end.

Fixpoint difference_table (orders : nat) (q : list Z) : list (list Z) :=
  match orders with O => [] | S n => q :: difference_table n (steps_of q) end.

Definition entry (table : list (list Z)) (j l : nat) : Z := nth l (nth j table []) 0.

Definition all_rows (d k : nat) : list row :=
  let ending_at l :=
    [Nonneg l; Lower l; Upper l; Lipschitz l] ++ map (fun j => Increasing j l) (seq 1 k) in
  filter (is_row d k) ([A_min; A_le_b; B_max] ++ flat_map ending_at (seq 0 (S d))).

(** The point is feasible, has the claimed volume, and extends to a member of the class. *)
Definition check_primal (c : certificate) : bool :=
  let (_, d, k, class, value, a, b, q, _) := c in
  let one := common_denominator (a :: b :: q) in
  let a := times one a in
  let b := times one b in
  let table := difference_table (S d) (map (times one) q) in
  let slack g :=
    on_1 g * one + on_a g * a + on_b g * b + on_q g * entry table (order g) (start g) in
  let bends_upwards i := entry table 0 i * one <=? a * entry table 0 (S i) in
  (length q =? S d)%nat
  && forallb (fun r => 0 <=? slack (form_of d r)) (all_rows d k)
  && (entry table d 0 * Zpos (Qden value) =? Qnum value * one)
  && (a <? b)
  && match class with
     | QuasiCopula => (b =? one) || (k =? 1)%nat
     | Ultramodular => (b =? one) && forallb bends_upwards (seq 0 d)
     | Aggregation => b =? one
     end.

(** ** The multipliers *)

Definition scale (y : Z) (g : form) : form :=
  Form (y * on_1 g) (y * on_a g) (y * on_b g) (y * on_q g) (order g) (start g).

(** A linear form in q_0, q_1, ... is the list of its coefficients. *)
Fixpoint add_at (l : nat) (c : Z) (p : list Z) : list Z :=
  match l with O => c + hd 0 p :: tl p | S l => hd 0 p :: add_at l c (tl p) end.

(** Summation by parts: it turns a form in the steps of q into a form in q. *)
Fixpoint by_parts (previous : Z) (p : list Z) : list Z :=
  match p with [] => [previous] | c :: p => previous - c :: by_parts c p end.

(** A difference of order j + 1 of q is one of order j of its steps. *)
Definition in_steps (g : form) : list form :=
  match order g with O => [] | S j => [Form 0 0 0 (on_q g) j (start g)] end.

(** The coefficients of the q_i in a sum of forms, by Horner's rule in the order.  It takes only
    additions, and no binomial coefficient. *)
Fixpoint coefficients (orders : nat) (forms : list form) : list Z :=
  match orders with
  | O => []
  | S n =>
      fold_right (fun g p => match order g with O => add_at (start g) (on_q g) p | S _ => p end)
        (by_parts 0 (coefficients n (flat_map in_steps forms))) forms
  end.

Definition sum_of (part : form -> Z) (forms : list form) :=
  fold_right (fun g s => part g + s) 0 forms.

Definition sum_vanishes (d : nat) (forms : list form) : bool :=
  forallb (Z.eqb 0)
    (sum_of on_1 forms :: sum_of on_a forms :: sum_of on_b forms :: coefficients (S d) forms).

Definition sign (what : quantity) : Z := match what with MNV => -1 | MPV => 1 end.

Definition may_use (class : family) (d k : nat) (multiplier : row * Q) : bool :=
  let (r, y) := multiplier in
  is_row d k r && (0 <=? Qnum y)
  && match class with Aggregation => is_aggregation_row d r || (Qnum y =? 0) | _ => true end.

(** The multipliers are allowed, and sigma (V - value) + the sum of y g is the zero form. *)
Definition check_dual (c : certificate) : bool :=
  let (what, d, k, class, value, _, _, _, multipliers) := c in
  let m := common_denominator (value :: map snd multipliers) in
  let gap := scale (sign what) (Form (- times m value) 0 0 m d 0) in
  forallb (may_use class d k) multipliers
  && sum_vanishes d
       (gap :: map (fun ry => scale (times m (snd ry)) (form_of d (fst ry))) multipliers).

(** ** The whole check.  Complementary slackness follows from the two parts, and needs no test. *)

Definition check_range (c : certificate) : bool :=
  let least_k := match claim_family c with QuasiCopula => 1 | _ => 2 end%nat in
  ((2 <=? claim_d c) && (least_k <=? claim_k c) && (claim_k c <=? claim_d c))%nat.

Definition check (c : certificate) : bool := check_range c && check_primal c && check_dual c.

(** ** What a certificate claims *)

(** The real number that is written n or n / m. *)
Definition real (x : Q) : R :=
  match Qden x with 1%positive => IZR (Qnum x) | m => (IZR (Qnum x) / IZR (Zpos m))%R end.

Definition class_of (class : family) :=
  match class with
  | QuasiCopula => increasing_quasi_copula
  | Ultramodular => ultramodular
  | Aggregation => aggregation
  end.

Definition claim (c : certificate) : Prop :=
  match claim_quantity c with MNV => is_MNV_over | MPV => is_MPV_over end
    (class_of (claim_family c)) (claim_d c) (claim_k c) (real (claim_value c)).
