(** * The linear program on a short grid, in whose terms Theorems.v states Theorems G and H.

    This file has definitions only.  The marks of an axis are numbered from 0, and [X l i] is mark
    number i of axis l.  The list [top] has the last number of each axis.  The marks need not reach
    1, and may coincide.  A point of the grid is given by a list z of numbers, one for each axis,
    and the unknown [v z] is the value there. *)

From Certifier Require Export Formulas.

Definition numbered (top z : list nat) := Forall2 le z top.

Fixpoint point_at (X : nat -> nat -> R) (z : list nat) : list R :=
  match z with [] => [] | i :: z => X O i :: point_at (fun l => X (S l)) z end.

Definition ascending (top : list nat) (X : nat -> nat -> R) :=
  forall l, (l < length top)%nat -> let n := nth l top O in
  X l O = 0 /\ (forall i, (i < n)%nat -> X l i <= X l (S i)) /\ X l n <= 1.

(** Some k-increasing quasi-copula has the values v on the marks X. *)
Definition attained (k : nat) top X (v : list nat -> R) :=
  exists Q, increasing_quasi_copula (length top) k Q /\
    forall z, numbered top z -> Q (point_at X z) = v z.

(** ** Faces of cells.  On each axis a face has mark i, or the gap from mark i to the next *)

Inductive place := Mark (i : nat) | Gap (i : nat).
Fixpoint gaps (f : list place) : nat :=
  match f with [] => 0 | Mark _ :: f => gaps f | Gap _ :: f => S (gaps f) end.
Definition place_within p n := match p with Mark i => (i <= n)%nat | Gap i => (i < n)%nat end.
Definition numbered_face top k f := gaps f = k /\ Forall2 place_within f top.

Fixpoint face_volume (v : list nat -> R) (f : list place) : R :=
  match f with
  | [] => v []
  | Mark i :: f => face_volume (fun z => v (i :: z)) f
  | Gap i :: f => face_volume (fun z => v (S i :: z) - v (i :: z)) f
  end.

(** ** The rows.  Each is linear in the marks and the values together *)

Record short_feasible (k : nat) top X (v : list nat -> R) : Prop := {
  short_grounded : forall z, numbered top z -> In O z -> v z = 0;
  short_faces : forall f, numbered_face top k f -> 0 <= face_volume v f;
  short_top : total (point_at X top) - INR (length top) + 1 <= v top;
  (** All steps for k = 1, and otherwise those along the edges that end at the top. *)
  short_steps : forall before i after, numbered top (before ++ S i :: after) ->
    k = 1%nat \/ (exists n, top = before ++ n :: after) ->
    v (before ++ S i :: after) - v (before ++ i :: after)
    <= X (length before) (S i) - X (length before) i }.

(** ** Polyhedra, in variables y_a that are named by the elements a of any type *)

Definition weighted_sum {A} (terms : list (R * A)) (y : A -> R) :=
  total (map (fun term => fst term * y (snd term)) terms).
Definition affine {A} (g : (A -> R) -> R) :=
  exists c terms, forall y, g y = c + weighted_sum terms y.
Definition polyhedron {A} (P : (A -> R) -> Prop) :=
  exists rows, Forall affine rows /\ forall y, P y <-> Forall (fun g => 0 <= g y) rows.
