(** * Linear forms with rational coefficients, in unknowns that are named by integers.

    A form is a list of (key, coefficient).  The operations keep the keys ascending and drop the
    coefficients 0, so that what cancels disappears.  No proof depends on that. *)

From Coq Require Export QArith Qreals.
From Certifier Require Export Sums.

Local Open Scope R_scope.

(** ** Rationals.  To reduce a fraction is slow, so a sum does it only when it must *)

Definition is_zero (x : Q) : bool := (Qnum x =? 0)%Z.
Definition is_nonneg (x : Q) : bool := (0 <=? Qnum x)%Z.

Definition qadd (x y : Q) : Q :=
  if is_zero x then y
  else if is_zero y then x
  else if (Qden x =? Qden y)%positive then (Qnum x + Qnum y) # Qden x
  else Qred (x + y).

Lemma Q2R_integer n : Q2R (n # 1) = IZR n.
Proof. unfold Q2R. simpl. field. Qed.

Lemma Q2R_reduced x : Q2R (Qred x) = Q2R x.
Proof. apply Qeq_eqR, Qred_correct. Qed.

Lemma inverse_denominator_pos (x : Q) : 0 < / IZR (Zpos (Qden x)).
Proof. now apply Rinv_0_lt_compat, IZR_lt. Qed.

Lemma is_zero_spec x : BoolSpec (Q2R x = 0) (Q2R x <> 0) (is_zero x).
Proof.
  unfold is_zero, Q2R. pose proof (inverse_denominator_pos x) as Hpos.
  destruct (Z.eqb_spec (Qnum x) 0) as [->|Hx%not_0_IZR]; constructor; nra.
Qed.

Lemma is_nonneg_spec x : BoolSpec (0 <= Q2R x) (Q2R x < 0) (is_nonneg x).
Proof.
  unfold is_nonneg, Q2R. pose proof (inverse_denominator_pos x) as Hpos.
  destruct (Z.leb_spec 0 (Qnum x)) as [Hx%IZR_le|Hx%IZR_lt]; constructor; nra.
Qed.

Lemma Q2R_qadd x y : Q2R (qadd x y) = Q2R x + Q2R y.
Proof.
  unfold qadd. destruct (is_zero_spec x); [lra|]. destruct (is_zero_spec y); [lra|].
  destruct (Pos.eqb_spec (Qden x) (Qden y)) as [Hsame|_]; [|now rewrite Q2R_reduced, Q2R_plus].
  unfold Q2R. simpl. rewrite plus_IZR, Hsame. ring.
Qed.

(** ** Forms *)

Definition linear_form := list (Z * Q).

Fixpoint value (f : linear_form) (E : Z -> R) : R :=
  match f with [] => 0 | (key, c) :: f => Q2R c * E key + value f E end.

Fixpoint rational_value (f : linear_form) (E : Z -> Q) : Q :=
  match f with [] => 0%Q | (key, c) :: f => qadd (c * E key) (rational_value f E) end.

Definition unknown (key : Z) : linear_form := [(key, 1%Q)].

Fixpoint add (f : linear_form) : linear_form -> linear_form :=
  match f with
  | [] => fun g => g
  | (i, a) :: f' =>
      fix merge g :=
        match g with
        | [] => f
        | (j, b) :: g' =>
            match (i ?= j)%Z with
            | Lt => (i, a) :: add f' g
            | Gt => (j, b) :: merge g'
            | Eq => let c := qadd a b in if is_zero c then add f' g' else (i, c) :: add f' g'
            end
        end
  end.

Definition multiply (c : Q) (f : linear_form) : linear_form :=
  if is_zero c then [] else map (fun '(key, a) => (key, (c * a)%Q)) f.

Definition subtract (f g : linear_form) : linear_form := add f (multiply (-1 # 1) g).

Lemma value_unknown key E : value (unknown key) E = E key.
Proof. simpl. rewrite Q2R_integer. ring. Qed.

Lemma value_add f E : forall g, value (add f g) E = value f E + value g E.
Proof.
  induction f as [|[i a] f IHf]; [intros g; simpl; ring|].
  induction g as [|[j b] g IHg]; [simpl; ring|]. cbn [add] in *.
  destruct (Z.compare_spec i j) as [->|_|_].
  - pose proof (Q2R_qadd a b) as Hsum.
    destruct (is_zero_spec (qadd a b)) as [Hzero|_]; cbn [value]; rewrite IHf, ?Hsum; [nra|ring].
  - cbn [value]. rewrite IHf. simpl. ring.
  - cbn [value]. rewrite IHg. simpl. ring.
Qed.

Lemma value_multiply c f E : value (multiply c f) E = Q2R c * value f E.
Proof.
  unfold multiply. destruct (is_zero_spec c) as [->|_]; [simpl; ring|].
  induction f as [|[key a] f IH]; simpl; rewrite ?IH, ?Q2R_mult; ring.
Qed.

Lemma value_subtract f g E : value (subtract f g) E = value f E - value g E.
Proof. unfold subtract. rewrite value_add, value_multiply, Q2R_integer. ring. Qed.

Ltac expand_values :=
  repeat rewrite ?value_subtract, ?value_add, ?value_multiply, ?value_unknown, ?Q2R_integer.

Lemma rational_value_correct f E : Q2R (rational_value f E) = value f (fun key => Q2R (E key)).
Proof.
  induction f as [|[key c] f IH]; simpl; [apply Q2R_integer|]. now rewrite Q2R_qadd, Q2R_mult, IH.
Qed.

Lemma value_linear f a E b F H :
  (forall key, H key = a * E key + b * F key) -> value f H = a * value f E + b * value f F.
Proof. intros Heq. induction f as [|[key c] f IH]; simpl; rewrite ?IH, ?Heq; ring. Qed.

Lemma value_ext f E F : (forall key, E key = F key) -> value f E = value f F.
Proof. intros Heq. rewrite (value_linear f 1 F 0 F E); intros; rewrite ?Heq; ring. Qed.

Lemma value_at_zero f E : (forall key, E key = 0) -> value f E = 0.
Proof. intros Hzero. rewrite (value_linear f 0 E 0 E E); intros; rewrite ?Hzero; ring. Qed.

(** All these forms are nonnegative at E. *)
Definition satisfies (forms : list linear_form) (E : Z -> R) :=
  Forall (fun f => 0 <= value f E) forms.

Lemma satisfies_app forms more E :
  satisfies (forms ++ more) E <-> satisfies forms E /\ satisfies more E.
Proof. apply Forall_app. Qed.

Lemma satisfies_cons f forms E : satisfies (f :: forms) E <-> 0 <= value f E /\ satisfies forms E.
Proof. apply Forall_cons_iff. Qed.

Lemma satisfies_each forms E : satisfies forms E <-> forall f, In f forms -> 0 <= value f E.
Proof. apply Forall_forall. Qed.

(** The unknown with the key 0 stands for the number 1, so that a form can have a constant. *)
Definition one : linear_form := unknown 0.
