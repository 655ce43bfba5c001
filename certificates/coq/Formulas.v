(** * The notation and the sequences that the statements of Theorems.v use.

    "The paper" is Omladic, Vuk and Zalar, arXiv 2512.14062.  [C n r] is the binomial coefficient
    of Coq's library, n! / (r! (n-r)!), and [INR n] is the natural number n as a real. *)

From Certifier Require Export Definitions.

(** ** Sums, minima and maxima over m <= i <= n *)

Fixpoint total (x : list R) : R := match x with [] => 0 | t :: x => t + total x end.
Definition range (m n : nat) : list nat := seq m (S n - m).
Definition sum_over m n (f : nat -> R) := total (map f (range m n)).
Definition min_over m n (f : nat -> R) := fold_right Rmin (f m) (map f (range m n)).
Definition max_over m n (f : nat -> R) := fold_right Rmax (f m) (map f (range m n)).

Notation "\sum_ ( m <= i <= n ) e" := (sum_over m n (fun i => e))
  (at level 41, e at level 41, i, m, n at level 50, format "\sum_ ( m  <=  i  <=  n )  e").
Notation "\min_ ( m <= i <= n ) e" := (min_over m n (fun i => e))
  (at level 41, e at level 41, i, m, n at level 50, format "\min_ ( m  <=  i  <=  n )  e").
Notation "\max_ ( m <= i <= n ) e" := (max_over m n (fun i => e))
  (at level 41, e at level 41, i, m, n at level 50, format "\max_ ( m  <=  i  <=  n )  e").

(** ** The paper's sequences

    [gamma d j i] is its gamma_i^(j), and [alpha d j i] its alpha_i^(j).  They obey one recursion,
    and differ only in their values at j = 2. *)

Fixpoint recursion (at_2 : nat -> R) (d j i : nat) : R :=
  match j with
  | S (S (S _) as j_minus_1) =>
      if i <=? j - 2 then recursion at_2 d j_minus_1 i
      else \sum_(i <= l <= d) recursion at_2 d j_minus_1 l
  | _ => at_2 i
  end.
Definition gamma d j i := recursion (fun i => INR (d + 1 - i)) d j i.
Definition alpha d j i := recursion (fun _ => 1) d j i.

(** The vertex values q_0, ..., q_d of the realization in its Theorem 1. *)
Definition paper_sequence (d k i0 : nat) (q : nat -> R) :=
  (forall i, (i < i0)%nat -> q i = 0) /\
  q i0 = / gamma d k i0 /\
  (forall i, (i0 < i <= d)%nat -> q i = \sum_(1 <= j <= k) C k j * (-1) ^ (j + 1) * q (i - j)%nat).

(** ** Realizations

    A vertex of [a,b]^d is a list z of d choices, [true] for b and [false] for a. *)

Definition vertex (a b : R) (z : list bool) := map (fun up : bool => if up then b else a) z.
Fixpoint ups (z : list bool) : nat :=
  match z with [] => 0 | true :: z => S (ups z) | false :: z => ups z end.
Definition has_vertex_values d a b (q : nat -> R) (F : list R -> R) :=
  forall z, length z = d -> F (vertex a b z) = q (ups z).

(** Some member of the class has the vertex values q on the box [a,b]^d, and the volume v. *)
Definition realizes (class : nat -> nat -> (list R -> R) -> Prop) d k a b q v :=
  0 <= a < b /\ b <= 1 /\
  exists F, class d k F /\ has_vertex_values d a b q F /\ volume F (repeat (Free a b) d) = v.

(** ** The sum of the m largest numbers of a list *)

Fixpoint insert (c : R) (l : list R) : list R :=
  match l with [] => [c] | e :: rest => if Rle_dec e c then c :: l else e :: insert c rest end.
Definition descending (l : list R) := fold_right insert [] l.
Definition sum_of_largest (m : nat) (l : list R) := total (firstn m (descending l)).

(** ** The candidates for k = 1

    [candidate sigma d c a b w]: one of the two candidates with m full steps of size h = b - a has
    the box [a,b]^d, and w is its term in the maximum. *)

Definition candidate (sigma : R) (d : nat) (c : nat -> R) (a b w : R) :=
  exists m h, (m <= d - 1)%nat /\ a = INR m * h /\ b = (INR m + 1) * h /\
    let S := sum_of_largest m (map c (range 1 (d - 1))) in
    h = 1 / (INR m + 1) /\ w = (S + sigma) * h \/
    h = (INR d - 1) / ((INR m + 1) * (INR d - 1) + 1) /\ w = S * h.

(** ** Extremal boxes *)

(** v is MNV(d,k) if sigma = -1, and MPV(d,k) if sigma = 1. *)
Definition is_extreme sigma d k v := sigma = -1 /\ is_MNV d k v \/ sigma = 1 /\ is_MPV d k v.

Definition mix (p x y : R) := p * x + (1 - p) * y.
Definition sum_of_sides (B : list side) :=
  total (map (fun s => match s with Fixed _ => 0 | Free a b => b - a end) B).
