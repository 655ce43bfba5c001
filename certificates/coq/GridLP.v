(** * The linear program on a grid, in whose terms Theorems.v describes any box.

    This file has definitions only.  The unknowns are the values of a function v at the points of
    the grid; no row looks at v anywhere else. *)

From Coq Require Export Permutation.
From Certifier Require Export Formulas.

(** ** Grids.  An axis is a list of marks that ascend from 0 to 1 *)

Fixpoint ascends_to_1 (s : R) (marks : list R) : Prop :=
  match marks with [] => s = 1 | t :: marks => s < t /\ ascends_to_1 t marks end.
Definition axis (X : list R) := exists marks, X = 0 :: marks /\ ascends_to_1 0 marks.
Definition grid (d : nat) (G : list (list R)) := length G = d /\ Forall axis G.

Definition on_grid G (x : list R) := Forall2 (fun X t => In t X) G x.
Definition box_on_grid G B :=
  Forall2 (fun X s => match s with Fixed t => In t X | Free a b => In a X /\ In b X end) G B.

(** A k-dimensional face of a cell. *)
Definition neighbours (X : list R) a b := exists before after, X = before ++ a :: b :: after.
Definition cell_face G k B := dimension B = k /\
  Forall2 (fun X s => match s with Fixed t => In t X | Free a b => neighbours X a b end) G B.

(** ** The rows *)

Record grid_feasible G (k : nat) (v : list R -> R) : Prop := {
  grid_grounded : forall x, on_grid G x -> In 0 x -> v x = 0;
  grid_margins : forall i j t, let x := repeat 1 i ++ t :: repeat 1 j in on_grid G x -> v x = t;
  grid_faces : forall B, cell_face G k B -> 0 <= volume v B;
  grid_steps : k = 1%nat -> forall B, cell_face G 1 B -> volume v B <= sum_of_sides B }.

(** ** Symmetry.  The list [classes] gives each axis the number of its class *)

(** The box has the same side on all axes of a class. *)
Definition respects (classes : list nat) (B : list side) := exists sides, B = map sides classes.

(** The value depends only on the multiset of the coordinates in each class. *)
Definition symmetric_in (classes : list nat) (v : list R -> R) :=
  forall x y, length x = length classes -> length y = length classes ->
  Permutation (combine classes x) (combine classes y) -> v x = v y.
