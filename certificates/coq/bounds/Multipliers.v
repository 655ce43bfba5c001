(** * The rows that multipliers may weigh, and why each holds for a k-increasing quasi-copula. *)

From Certifier Require Export Tables.
From Certifier Require Import QuasiCopulas.

Local Open Scope R_scope.

(** A point is the list of the numbers of its marks. *)
Inductive inequality :=
  | Mass (y z : list nat)                  (* the box from y to z has a volume >= 0 *)
  | Slope (y z : list nat)                 (* Q(z) - Q(y) is at most the distance, for y <= z *)
  | AboveW (z : list nat)                  (* Q(z) >= W(z) *)
  | BelowM (z : list nat) (axis : nat)     (* Q(z) is at most this coordinate *)
  | Given (n : nat).                       (* the n-th form of the conditions is >= 0 *)

(** The multipliers are integers over one denominator. *)
Inductive weighted_row := Weigh (numerator : Z) (r : inequality).
Record combination := Combination { denominator : positive; weighted : list weighted_row }.

Fixpoint all_pairs {A B} (test : A -> B -> bool) (x : list A) (y : list B) : bool :=
  match x, y with
  | [], [] => true
  | a :: x, b :: y => test a b && all_pairs test x y
  | _, _ => false
  end.

Lemma all_pairs_correct {A B} (test : A -> B -> bool) (P : A -> B -> Prop) :
  (forall a b, test a b = true -> P a b) -> forall x y, all_pairs test x y = true -> Forall2 P x y.
Proof.
  intros Htest. induction x as [|a x IH]; intros [|b y]; try easy. intros [Hab Hxy]%andb_prop. auto.
Qed.

Definition is_below : list nat -> list nat -> bool := all_pairs Nat.leb.

Lemma is_below_correct y z : is_below y z = true -> Forall2 le y z.
Proof. apply all_pairs_correct, Nat.leb_le. Qed.

Section Rows.
  Variables (G : layout) (k : nat) (conditions : list linear_form).

  Definition is_point (z : list nat) : bool := is_below z (map (last_mark G) (axes G)).
  Definition is_side (c : nat) (ends : nat * nat) : bool :=
    (fst ends <=? snd ends)%nat && (snd ends <=? last_mark G c)%nat.

  Definition is_inequality (r : inequality) : bool :=
    match r with
    | Mass y z =>
        let B := combine y z in
        all_pairs is_side (axes G) B && (raised (combine (axes G) B) <=? k)%nat
    | Slope y z => is_point y && is_point z && is_below y z
    | AboveW z => is_point z
    | BelowM z l => is_point z && (l <? length z)%nat
    | Given _ => true
    end.

  Definition slack_of (r : inequality) : linear_form :=
    match r with
    | Mass y z => corners G (combine (axes G) (combine y z))
    | Slope y z => subtract (room G z) (room G y)
    | AboveW z => above_W G z
    | BelowM z l =>
        subtract (mark G (nth l (axes G) O) (nth l z O)) (corners G (box_below (axes G) z))
    | Given n => nth n conditions []
    end.

  Definition is_combination (y : combination) : bool :=
    forallb (fun '(Weigh n r) => is_inequality r && (0 <=? n)%Z) (weighted y).

  (** What is left of h after the weighted rows, times the denominator. *)
  Definition remainder (h : linear_form) (y : combination) : linear_form :=
    fold_right (fun '(Weigh n r) rest => add (multiply (- n # 1) (slack_of r)) rest)
      (multiply (Zpos (denominator y) # 1) h) (weighted y).

  Variables (X : nat -> nat -> R) (Q : list R -> R) (E : Z -> R).
  Let d := length (axes G).
  Hypothesis Hk : (1 <= k <= d)%nat.
  Hypothesis Hascend : marks_ascend G X.
  Hypothesis Hmarks : has_marks G X E.
  Hypothesis HQ : increasing_quasi_copula d k Q.
  Hypothesis Htable : tabulates G X (axes G) Q E.
  Hypothesis Hconditions : satisfies conditions E.

  Lemma numbered_box_is_real classes : forall B, all_pairs is_side classes B = true ->
    map fst (combine classes B) = classes /\
    exists real, Forall2 (stands_for G X) (combine classes B) real /\
      dimension real = raised (combine classes B).
  Proof.
    induction classes as [|c classes IH]; intros [|[i j] B]; try easy;
      [split; [|exists []]; now simpl|].
    intros [[Hij%Nat.leb_le Hj%Nat.leb_le]%andb_prop
            (Hclasses & real & Hreal & Hraised)%IH]%andb_prop.
    split; [simpl; now f_equal|].
    exists (match i with O => Fixed (X c j) | S _ => Free (X c i) (X c j) end :: real).
    unfold raised in *. destruct i; (split; [constructor|]); simpl; auto.
  Qed.

  Lemma real_points_ordered classes : forall y z, in_grid G classes z -> Forall2 le y z ->
    Forall2 Rle (real_point X classes y) (real_point X classes z).
  Proof.
    induction classes as [|c classes IH]; intros y z Hz Hyz; [constructor|].
    inversion Hz; subst. inversion Hyz; subst. constructor; [now apply (marks_le G)|now apply IH].
  Qed.

  Lemma coordinate_of_point classes : forall z l, in_grid G classes z -> (l < length z)%nat ->
    In (X (nth l classes O) (nth l z O)) (real_point X classes z).
  Proof.
    induction classes as [|c classes IH]; intros z l Hz Hl; inversion Hz; subst; [easy|].
    destruct l; [now left|right]. cbn [nth]. apply IH; [assumption|simpl in Hl; lia].
  Qed.

  Lemma inequality_holds r : is_inequality r = true -> 0 <= value (slack_of r) E.
  Proof.
    pose proof (real_point_in_cube G X Hascend (axes G)) as Hcube. pose proof HQ as [Hquasi _].
    destruct r as [y z|y z|z|z l|n]; cbn [is_inequality slack_of].
    - intros [(Hclasses & real & Hreal & Hraised)%numbered_box_is_real Hfew%Nat.leb_le]%andb_prop.
      rewrite <- (volume_by_corners G X _ _ Hreal Q) by now rewrite Hclasses.
      apply (increasing_lower_orders d k Q (dimension real)); try assumption; try lia.
      unfold d. rewrite <- Hclasses, length_map. now apply (real_box G X).
    - intros [[Hy%is_below_correct Hz%is_below_correct]%andb_prop Hyz%is_below_correct]%andb_prop.
      rewrite value_subtract, !(value_room G X), <- !Htable by assumption.
      generalize (lipschitz _ _ Hquasi _ _ (Hcube y Hy) (Hcube z Hz)).
      rewrite distance_ordered by now apply real_points_ordered. piecewise.
    - intros Hz%is_below_correct. rewrite (value_above_W G X), <- Htable by assumption.
      generalize (quasi_copula_lower d Q ltac:(lia) Hquasi _ (Hcube z Hz)). unfold d. lra.
    - intros [Hz%is_below_correct Hl%Nat.ltb_lt]%andb_prop.
      rewrite value_subtract, corners_below, (proj2 Hmarks), <- Htable by assumption.
      generalize (quasi_copula_upper d Q _ _ Hquasi (Hcube z Hz) (coordinate_of_point _ z l Hz Hl)).
      lra.
    - intros _. destruct (nth_in_or_default n conditions []) as [Hin| ->]; [|simpl; lra].
      now apply (satisfies_each conditions).
  Qed.

  Theorem remainder_suffices h y :
    is_combination y = true -> 0 <= value (remainder h y) E -> 0 <= value h E.
  Proof.
    unfold is_combination, remainder.
    induction (weighted y) as [|[n r] rest IH]; cbn [forallb fold_right].
    - intros _. expand_values. generalize (IZR_lt 0 (Zpos (denominator y)) eq_refl). nra.
    - intros [[Hr%inequality_holds Hn%Z.leb_le%IZR_le]%andb_prop Hrest]%andb_prop.
      rewrite value_add, value_multiply, Q2R_integer, opp_IZR. intros Hsum.
      apply IH; [exact Hrest|nra].
  Qed.
End Rows.
