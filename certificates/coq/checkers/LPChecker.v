(** * A checker for LP certificates, as a program that Coq can run.

    LPSoundness.v proves it right, so a reader need not agree with anything here.  A point, a ray
    and the multipliers come as integers, in the order of the variables or the rows, with one
    denominator.  So no long number is ever divided. *)

From Certifier Require Export LinearPrograms.

Local Open Scope Q_scope.

(** A sum on the least common denominator.  The model's denominators are short. *)
Definition add (p q : Q) : Q :=
  let (p_only, q_only) := snd (Pos.ggcd (Qden p) (Qden q)) in
  (Zpos q_only * Qnum p + Zpos p_only * Qnum q) # (q_only * Qden p).

(** ** A table holds a linear form, with the terms of each name gathered in one place *)

Inductive table := Empty | Branch (zero : table) (here : list term) (one : table).

Fixpoint path_of (name : string) : list bool :=
  match name with
  | EmptyString => []
  | String (Ascii.Ascii a b c d e f g h) name => [a; b; c; d; e; f; g; h] ++ path_of name
  end.

Definition gather (c : Q) (name : string) (here : list term) : list term :=
  match here with
  | Term e other :: rest =>
      if String.eqb name other then Term (add c e) name :: rest else Term c name :: here
  | [] => [Term c name]
  end.

Fixpoint put (c : Q) (name : string) (path : list bool) (t : table) : table :=
  let '(zero, here, one) :=
    match t with Empty => (Empty, [], Empty) | Branch zero here one => (zero, here, one) end in
  match path with
  | [] => Branch zero (gather c name here) one
  | false :: path => Branch (put c name path zero) here one
  | true :: path => Branch zero here (put c name path one)
  end.

Fixpoint get (path : list bool) (t : table) : Q :=
  match t, path with
  | Branch _ (Term c _ :: _) _, [] => c
  | Branch zero _ _, false :: path => get path zero
  | Branch _ _ one, true :: path => get path one
  | _, _ => 0
  end.

Definition coefficient_in (t : table) (name : string) := get (path_of name) t.

(** The table's form, plus y times the terms. *)
Fixpoint add_form (y : Q) (terms : list term) (t : table) : table :=
  match terms with
  | [] => t
  | Term c name :: terms => add_form y terms (put (c * y) name (path_of name) t)
  end.

Fixpoint is_zero (t : table) : bool :=
  match t with
  | Empty => true
  | Branch zero here one =>
      is_zero zero && forallb (fun '(Term c _) => Qeq_bool c 0) here && is_zero one
  end.

(** ** Rows.  The limits of a variable are a row with one term *)

Definition as_row (v : variable) := let (name, l) := v in Row name [Term 1 name] l.
Definition every_row P := program_rows P ++ map as_row (program_variables P).

Definition lower_limit l :=
  match l with AtLeast a | Between a _ | Exactly a => Some a | _ => None end.
Definition upper_limit l :=
  match l with AtMost b | Between _ b | Exactly b => Some b | _ => None end.

(** ** Points and rays *)

Definition vector P (entries : list Z) : string -> Q :=
  let term_of '(Var name _, n) := Term (inject_Z n) name in
  coefficient_in (add_form 1 (map term_of (combine (program_variables P) entries)) Empty).

Fixpoint level (x : string -> Q) (terms : list term) : Q :=
  match terms with [] => 0 | Term c name :: terms => add (c * x name) (level x terms) end.

(** Every row holds at x if its limits are multiplied by the scale.  For a ray the scale is 0. *)
Definition holds_scaled (scale : Q) (x : string -> Q) (r : constraint) : bool :=
  let (_, terms, l) := r in
  let t := level x terms in
  match lower_limit l with Some a => Qle_bool (a * scale) t | None => true end
  && match upper_limit l with Some b => Qle_bool t (b * scale) | None => true end.

(** ** Multipliers *)

Fixpoint subtract_rows (weighted : list (Q * constraint)) (t : table) : table :=
  match weighted with
  | [] => t
  | (y, Row _ terms _) :: weighted =>
      subtract_rows weighted (if Qeq_bool y 0 then t else add_form (- y) terms t)
  end.

(** The weighted sum of the limits that the signs select, if they all exist. *)
Fixpoint weighted_limits (weighted : list (Q * constraint)) : option Q :=
  match weighted with
  | [] => Some 0
  | (y, Row _ _ l) :: weighted =>
      let limit :=
        match Qnum y with Z0 => Some 0 | Zpos _ => lower_limit l | _ => upper_limit l end in
      match limit, weighted_limits weighted with
      | Some limit, Some sum => Some (add (limit * y) sum)
      | _, _ => None
      end
  end.

(** A lower bound on the weight times the objective's terms.  What the rows leave of those terms
    are the reduced costs, which weigh the variables. *)
Definition dual_bound P (weight : Q) (multipliers : list Z) : option Q :=
  let on_rows := combine (map inject_Z multipliers) (program_rows P) in
  let reduced := subtract_rows on_rows (add_form weight (program_objective P) Empty) in
  let cost v := match v with Var name _ => coefficient_in reduced name end in
  let on_variables := map (fun v => (cost v, as_row v)) (program_variables P) in
  if is_zero (subtract_rows on_variables reduced)
  then weighted_limits (on_rows ++ on_variables) else None.

(** ** The three statuses *)

Definition orientation P : Q := match program_direction P with Minimize => 1 | Maximize => -1 end.
Definition whole (n : positive) : Q := Zpos n # 1.

(** The point is xs / x_one.  The multipliers are ys / y_one, with their signs changed for a
    maximum. *)
Definition check_optimum P (value : Q) x_one xs y_one ys : bool :=
  let x := vector P xs in
  let of_terms := value - program_constant P in
  let weight := orientation P * whole y_one in
  forallb (holds_scaled (whole x_one) x) (every_row P)
  && Qeq_bool (level x (program_objective P)) (of_terms * whole x_one)
  && match dual_bound P weight ys with
     | Some bound => Qle_bool (of_terms * weight) bound
     | None => false
     end.

Definition limits_cross (r : constraint) : bool :=
  match r with Row _ _ (Between a b) => negb (Qle_bool a b) | _ => false end.

Definition check_infeasible P ys : bool :=
  existsb limits_cross (every_row P)
  || match dual_bound P 0 ys with Some bound => negb (Qle_bool bound 0) | None => false end.

Definition check_unbounded P x_one xs ray : bool :=
  let r := vector P ray in
  forallb (holds_scaled (whole x_one) (vector P xs)) (every_row P)
  && forallb (holds_scaled 0 r) (every_row P)
  && negb (Qle_bool 0 (orientation P * level r (program_objective P))).
