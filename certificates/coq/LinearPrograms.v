(** * All that a reader has to agree with, for a theorem about a linear program.

    The numbers of a program are rational, and [Q2R] makes them real.  A point x gives a real value
    to every name.

    A name is that of the certificate, in UTF-8.  Coq doubles a quotation mark within a string.  A
    character that cannot be seen is written as its code, so \u{A} is a line break.  A backslash
    before u{ is written \u{5C}, so different names stay different. *)

From Coq Require Export QArith String Reals List.
Export ListNotations.
Open Scope R_scope.

(** A linear form is a list of terms: [3 * "x"; -1/2 * "y"] is 3 x - y / 2. *)
Inductive term := Term (coefficient : Q) (name : string).
Declare Scope program_scope.
Delimit Scope program_scope with program.
Notation "c * name" := (Term c name) : program_scope.

Fixpoint sum_at (x : string -> R) (terms : list term) : R :=
  match terms with [] => 0 | Term c name :: terms => Q2R c * x name + sum_at x terms end.

Inductive limits := AtLeast (a : Q) | AtMost (b : Q) | Between (a b : Q) | Exactly (a : Q)
  | Unrestricted.
Definition within (l : limits) (t : R) : Prop :=
  match l with
  | AtLeast a => Q2R a <= t
  | AtMost b => t <= Q2R b
  | Between a b => Q2R a <= t <= Q2R b
  | Exactly a => t = Q2R a
  | Unrestricted => True
  end.

(** The name of a row is only a label. *)
Inductive variable := Var (name : string) (l : limits).
Inductive constraint := Row (name : string) (terms : list term) (l : limits).
Inductive direction := Minimize | Maximize.
Record program := Program {
  program_direction : direction; program_constant : Q; program_objective : list term;
  program_rows : list constraint; program_variables : list variable }.

Definition satisfies (P : program) (x : string -> R) :=
  (forall name terms l, In (Row name terms l) (program_rows P) -> within l (sum_at x terms)) /\
  (forall name l, In (Var name l) (program_variables P) -> within l (x name)).
Definition objective_at P x := Q2R (program_constant P) + sum_at x (program_objective P).
Definition at_least_as_good P (v w : R) :=
  match program_direction P with Minimize => v <= w | Maximize => w <= v end.

(** The three statuses. *)
Definition has_optimum P (v : Q) :=
  (exists x, satisfies P x /\ objective_at P x = Q2R v) /\
  (forall x, satisfies P x -> at_least_as_good P (Q2R v) (objective_at P x)).
Definition is_infeasible P := forall x, ~ satisfies P x.
Definition is_unbounded P :=
  forall v : R, exists x, satisfies P x /\ at_least_as_good P (objective_at P x) v.
