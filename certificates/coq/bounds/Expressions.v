(** * Questions as data, and the statements that they stand for.

    [meaning] and [holds] turn the data into the very terms that a theorem of Claims.v shows, which
    Coq confirms when it checks that theorem.  So a reader need not agree with anything here. *)

From Certifier Require Export Questions LinearForms.

Local Open Scope R_scope.

(** ** Affine expressions and comparisons, over any atoms *)

Inductive expression (A : Type) :=
  | Int (n : Z)
  | Atom (a : A)
  | Opposite (e : expression A)
  | Plus (e f : expression A)
  | Minus (e f : expression A)
  | Times (n : Z) (e : expression A)
  | Over (e : expression A) (n : positive).
Arguments Int {A}. Arguments Atom {A}. Arguments Opposite {A}. Arguments Plus {A}.
Arguments Minus {A}. Arguments Times {A}. Arguments Over {A}.

Inductive formula (A : Type) :=
  | Always
  | NotAbove (e f : expression A)
  | NotBelow (e f : expression A)
  | Equal (e f : expression A)
  | Both (first second : formula A).
Arguments Always {A}. Arguments NotAbove {A}. Arguments NotBelow {A}. Arguments Equal {A}.
Arguments Both {A}.

Section Atoms.
  Context {A : Type}.
  Variables (real : A -> R) (as_form : A -> linear_form) (test : A -> bool).

  Fixpoint meaning (e : expression A) : R :=
    match e with
    | Int n => IZR n
    | Atom a => real a
    | Opposite e => - meaning e
    | Plus e f => meaning e + meaning f
    | Minus e f => meaning e - meaning f
    | Times n e => IZR n * meaning e
    | Over e n => meaning e / IZR (Zpos n)
    end.

  Fixpoint holds (p : formula A) : Prop :=
    match p with
    | Always => True
    | NotAbove e f => meaning e <= meaning f
    | NotBelow e f => meaning e >= meaning f
    | Equal e f => meaning e = meaning f
    | Both p q => holds p /\ holds q
    end.

  Fixpoint linearize (e : expression A) : linear_form :=
    match e with
    | Int n => multiply (n # 1) one
    | Atom a => as_form a
    | Opposite e => multiply (-1 # 1) (linearize e)
    | Plus e f => add (linearize e) (linearize f)
    | Minus e f => subtract (linearize e) (linearize f)
    | Times n e => multiply (n # 1) (linearize e)
    | Over e n => multiply (1 # n) (linearize e)
    end.

  (** The forms that must be >= 0.  An equation has two: left less right, and then its opposite. *)
  Fixpoint forms_of (p : formula A) : list linear_form :=
    match p with
    | Always => []
    | NotAbove e f => [linearize (Minus f e)]
    | NotBelow e f => [linearize (Minus e f)]
    | Equal e f => [linearize (Minus e f); linearize (Minus f e)]
    | Both p q => forms_of p ++ forms_of q
    end.

  Fixpoint atoms_pass (e : expression A) : bool :=
    match e with
    | Int _ => true
    | Atom a => test a
    | Opposite e | Times _ e | Over e _ => atoms_pass e
    | Plus e f | Minus e f => atoms_pass e && atoms_pass f
    end.

  Fixpoint all_atoms_pass (p : formula A) : bool :=
    match p with
    | Always => true
    | NotAbove e f | NotBelow e f | Equal e f => atoms_pass e && atoms_pass f
    | Both p q => all_atoms_pass p && all_atoms_pass q
    end.

  Variable E : Z -> R.
  Hypothesis Hone : E 0%Z = 1.
  Hypothesis Hatoms : forall a, test a = true -> value (as_form a) E = real a.

  Lemma linearize_correct e : atoms_pass e = true -> value (linearize e) E = meaning e.
  Proof.
    induction e as [n|a|e IH|e IH f IH'|e IH f IH'|n e IH|e IH n];
      cbn [atoms_pass linearize meaning];
      unfold one; rewrite ?andb_true_iff; intros Hpass; expand_values;
      rewrite ?Hone, ?IH, ?IH' by tauto; auto; try ring.
    unfold Q2R, Rdiv. simpl. ring.
  Qed.

  Lemma forms_correct p : all_atoms_pass p = true -> satisfies (forms_of p) E <-> holds p.
  Proof.
    assert (Hnone : satisfies [] E <-> True) by now split; constructor.
    induction p as [|e f|e f|e f|p IH q IH']; cbn [all_atoms_pass forms_of holds]; [easy|..];
      intros [Hfirst Hsecond]%andb_prop; [..|now rewrite satisfies_app, IH, IH'];
      rewrite !satisfies_cons, Hnone; cbn [linearize];
      rewrite !value_subtract, !linearize_correct by assumption; lra.
  Qed.
End Atoms.

(** ** Letters.  They are numbered from 0, and x lists their values *)

Definition affine := expression nat.
Definition letter_value (x : list R) (i : nat) : R := nth i x 0.

(** The key 0 is for the number 1, the key -1 for the target, and the lower keys for the letters. *)
Definition outcome : linear_form := unknown (-1).
Definition letter_key (i : nat) : Z := - Z.of_nat (S (S i)).
Definition letter_form (i : nat) : linear_form := unknown (letter_key i).
Definition keys_for (letters : nat) : list Z :=
  map (fun i => - Z.of_nat i)%Z (seq 0 (S (S letters))).

Definition assignment (x : list R) (target : R) (key : Z) : R :=
  if (key <=? 0)%Z then nth (Z.to_nat (- key)) (1 :: target :: x) 0 else 0.

Definition agree (E F : Z -> R) := forall key, (key <= 0)%Z -> E key = F key.

Definition affine_form : affine -> linear_form := linearize letter_form.
Definition affine_forms : formula nat -> list linear_form := forms_of letter_form.

Section Letters.
  Variables (x : list R) (w : R) (E : Z -> R).
  Hypothesis HE : agree E (assignment x w).

  Lemma value_of_one : E 0%Z = 1.
  Proof. now apply HE. Qed.

  Lemma value_of_outcome : value outcome E = w.
  Proof. unfold outcome. rewrite value_unknown. now apply HE. Qed.

  Lemma value_of_letter i : value (letter_form i) E = letter_value x i.
  Proof.
    unfold letter_form, letter_key. rewrite value_unknown, HE by lia. unfold assignment.
    now rewrite Z.opp_involutive, Nat2Z.id.
  Qed.

  Lemma value_of_affine e : value (affine_form e) E = meaning (letter_value x) e.
  Proof.
    apply linearize_correct with (test := fun _ => true); auto using value_of_one, value_of_letter.
    induction e; simpl; auto using andb_true_intro.
  Qed.

  Lemma affine_forms_correct p : satisfies (affine_forms p) E <-> holds (letter_value x) p.
  Proof.
    apply forms_correct with (test := fun _ => true); auto using value_of_one, value_of_letter.
    assert (Hall : forall e : affine, atoms_pass (fun _ => true) e = true)
      by (induction e; simpl; auto using andb_true_intro).
    induction p; simpl; auto using andb_true_intro.
  Qed.
End Letters.

(** ** Questions.  A box has one side for each class of axes *)

Inductive class_side := At (e : affine) | From (low high : affine).
Inductive term := Letter (i : nat) | Volume (sides : list class_side).

(** [classes] has the class of each axis.  Without a target, [target] is the number 0. *)
Record question := Question {
  classes : list nat; order_k : nat; has_target : bool;
  domain : formula nat; conditions : formula term; target : expression term }.

Definition side_of (sides : list class_side) (c : nat) := nth c sides (At (Int 0)).

Definition real_side (x : list R) (s : class_side) : side :=
  match s with
  | At e => Fixed (meaning (letter_value x) e)
  | From low high => Free (meaning (letter_value x) low) (meaning (letter_value x) high)
  end.

Definition term_value (q : question) (x : list R) (Q : list R -> R) (t : term) : R :=
  match t with
  | Letter i => letter_value x i
  | Volume sides => volume Q (map (fun c => real_side x (side_of sides c)) (classes q))
  end.

Definition given_in q x := fun Q => holds (term_value q x Q) (conditions q).
Definition target_in q x := fun Q => meaning (term_value q x Q) (target q).
Definition feasible_at q x := is_feasible (length (classes q)) (order_k q) (given_in q x).

(** ** Answers.  Where [applies] holds, the target ranges from max [lower] to min [upper] *)

Record answer := Answer { applies : formula nat; lower : list affine; upper : list affine }.

Fixpoint extreme (pick : R -> R -> R) (x : list R) (forms : list affine) : R :=
  match forms with
  | [] => 0
  | [e] => meaning (letter_value x) e
  | e :: forms => pick (meaning (letter_value x) e) (extreme pick x forms)
  end.

Definition is_right (q : question) (x : list R) (a : answer) : Prop :=
  holds (letter_value x) (applies a) ->
  if has_target q
  then is_range (length (classes q)) (order_k q) (given_in q x) (target_in q x)
         (extreme Rmax x (lower a)) (extreme Rmin x (upper a))
  else feasible_at q x.

Fixpoint one_applies (x : list R) (answers : list answer) : Prop :=
  match answers with
  | [] => False
  | [a] => holds (letter_value x) (applies a)
  | a :: answers => holds (letter_value x) (applies a) \/ one_applies x answers
  end.

(** Each answer is right, and wherever some Q exists, one of them applies. *)
Definition settles (q : question) (x : list R) (answers : list answer) : Prop :=
  fold_right (fun a rest => is_right q x a /\ rest)
    (holds (letter_value x) (domain q) -> feasible_at q x -> one_applies x answers) answers.

(** To compare this with a statement, Coq must unfold these first.  To unfold [volume] would give
    2^d corners. *)
Strategy expand [meaning holds letter_value side_of real_side term_value given_in target_in
  feasible_at extreme is_right one_applies settles conditions target domain applies lower upper].
