(** * The check of one case, in which the marks of each class have one order.

    The region is the set of (letters, value of the target) that the case's answer allows.
    Multipliers show that whatever is attained lies in it.  Conversely, the rows of Theorem G are
    linear in the letters and the values together, so the points that have a table satisfying them
    are convex.  Coq finds the region's vertices, and each must have such a table: its witness. *)

From Certifier Require Export Covering Witnesses Multipliers Expressions.

Local Open Scope R_scope.

(** The values at the grid's points, in the order of a certificate, are numerators over [whole]. *)
Record witness := Witness { letters_at : list Q; whole : positive; numerators : list Z }.

(** [marks] has those after 0 of each class, and [reasons] one entry for each form of the region.
    An answer that applies nowhere need not be [stated]. *)
Record case := Case {
  marks : list (list affine); stated : bool; claimed : answer;
  reasons : list combination; witnesses : list witness }.

Fixpoint ascent (previous : affine) (later : list affine) : list linear_form :=
  match later with
  | [] => [affine_form (Minus (Int 1) previous)]
  | next :: later => affine_form (Minus next previous) :: ascent next later
  end.

Fixpoint position {A} (test : A -> bool) (x : list A) : nat :=
  match x with [] => O | a :: x => if test a then O else S (position test x) end.

Definition is_empty {A} (x : list A) : bool := match x with [] => true | _ => false end.

Definition has_letters_only (f : linear_form) : bool := forallb (fun entry => fst entry <=? 0)%Z f.

Section Check.
  Variables (letters : nat) (q : question) (c : case).

  Definition marks_of (class : nat) : list affine := Int 0 :: nth class (marks c) [].
  Definition mark_at (class i : nat) : affine := nth i (marks_of class) (Int 0).

  Definition layout_of : layout :=
    Layout (classes q) (fun class => length (nth class (marks c) []))
      (fun class i => affine_form (mark_at class i)) (separating_weight (classes q)).

  (** The case's piece is the part of the domain on which its marks ascend. *)
  Definition order_forms : list linear_form := flat_map (ascent (Int 0)) (marks c).
  Definition piece_forms : list linear_form := affine_forms (domain q) ++ order_forms.

  Definition end_forms : list linear_form :=
    map (fun e => subtract outcome (affine_form e)) (lower (claimed c))
    ++ map (fun e => subtract (affine_form e) outcome) (upper (claimed c)).
  Definition region_forms : list linear_form := affine_forms (applies (claimed c)) ++ end_forms.

  Definition width_forms : list linear_form :=
    map (fun '(low, high) => affine_form (Minus high low))
      (list_prod (lower (claimed c)) (upper (claimed c))).

  (** ** The question on the grid *)

  Section OnPiece.
    Variables (G : layout) (on_piece : linear_form -> bool).

    Definition coincide (e f : affine) : bool :=
      on_piece (affine_form (Minus e f)) && on_piece (affine_form (Minus f e)).

    Definition ends_of_side (s : class_side) :=
      match s with At e => (Int 0, e) | From e f => (e, f) end.

    Definition number_side (sides : list class_side) (class : nat) : nat * nat :=
      let number e := position (coincide e) (marks_of class) in
      match side_of sides class with At e => (O, number e) | From e f => (number e, number f) end.

    Definition is_on_grid (t : term) : bool :=
      match t with
      | Letter _ => true
      | Volume sides =>
          forallb (fun class =>
            let (i, j) := number_side sides class in
            let (low, high) := ends_of_side (side_of sides class) in
            is_side G class (i, j)
            && coincide low (mark_at class i) && coincide high (mark_at class j))
            (classes q)
      end.

    Definition term_form (t : term) : linear_form :=
      match t with
      | Letter i => letter_form i
      | Volume sides => corners G (map (fun class => (class, number_side sides class)) (classes q))
      end.

    Definition question_is_on_grid : bool :=
      atoms_pass is_on_grid (target q) && all_atoms_pass is_on_grid (conditions q).

    (** The first two say that the unknown [outcome] is the target. *)
    Definition condition_forms : list linear_form :=
      let aim := linearize term_form (target q) in
      subtract outcome aim :: subtract aim outcome :: forms_of term_form (conditions q).

    Definition is_valid (given : list linear_form) (h : linear_form) (y : combination) : bool :=
      let rest := remainder G given h y in
      is_combination G (order_k q) y && has_letters_only rest && on_piece rest.
  End OnPiece.

  (** ** Witnesses *)

  Definition table_at (keys : list Z) (vertex : linear_form) (w : witness) : Z -> Q :=
    let values := tree_of keys (numerators w) in
    fun key => match key with Zpos n => fetch values n # whole w | _ => coefficient vertex key end.

  Definition is_at (vertex : linear_form) (w : witness) : bool :=
    all_pairs (fun i t => Qeq_bool (coefficient vertex (letter_key i)) t)
      (seq 0 letters) (letters_at w).

  Definition is_attained (keys : list Z) (rows : list linear_form) (vertex : linear_form) : bool :=
    existsb (fun w => let E := table_at keys vertex w in
                      forallb (fun row => is_nonneg (rational_value row E)) rows)
      (filter (is_at vertex) (witnesses c)).

  (** ** The whole check *)

  Definition check_case : bool :=
    let G := layout_of in
    let on_piece := nonneg_on (polyhedron_of (keys_for letters) piece_forms) in
    let given := condition_forms G on_piece in
    let applicable := polyhedron_of (keys_for letters) (affine_forms (applies (claimed c))) in
    question_is_on_grid G on_piece
    && all_pairs (is_valid G on_piece given) region_forms (reasons c)
    && if stated c
       then negb (is_empty (lower (claimed c)) || is_empty (upper (claimed c)))
            && forallb (nonneg_on applicable) (piece_forms ++ width_forms)
            && forallb (is_attained (point_keys G) (given ++ grid_rows G (order_k q)))
                 (generators (cut_all applicable end_forms))
       else nonneg_on applicable (negate one).
End Check.
