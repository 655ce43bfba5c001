(** * Weights that tell points apart.

    The weights are different powers of a base that is above the size of each class.  The digits of
    a key then say how often each mark occurs, so a symmetric function depends on the key alone. *)

From Certifier Require Export Tables.
From Certifier Require Import Averaging.

Local Open Scope R_scope.

(** ** Sums of powers *)

Fixpoint sum_of_powers (base : Z) (exponents : list nat) : Z :=
  match exponents with [] => 0 | e :: rest => base ^ Z.of_nat e + sum_of_powers base rest end%Z.

Definition occurrences := count_occ Nat.eq_dec.

Definition lowered (exponents : list nat) :=
  flat_map (fun e => match e with O => [] | S e => [e] end) exponents.

Lemma last_digit base x :
  sum_of_powers base x = (base * sum_of_powers base (lowered x) + Z.of_nat (occurrences x O))%Z.
Proof.
  induction x as [|[|e] x IH]; [simpl; ring|..]; cbn [sum_of_powers]; rewrite IH.
  - change (occurrences (O :: x) O) with (S (occurrences x O)).
    change (lowered (O :: x)) with (lowered x). change (base ^ Z.of_nat 0)%Z with 1%Z. lia.
  - change (lowered (S e :: x)) with (e :: lowered x).
    change (occurrences (S e :: x) O) with (occurrences x O). cbn [sum_of_powers].
    rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. ring.
Qed.

Lemma occurrences_lowered x e : occurrences (lowered x) e = occurrences x (S e).
Proof.
  unfold occurrences. induction x as [|[|n] x IH]; [reflexivity|exact IH|].
  change (lowered (S n :: x)) with (n :: lowered x). cbn [count_occ]. rewrite IH.
  destruct (Nat.eq_dec n e), (Nat.eq_dec (S n) (S e)); congruence.
Qed.

Lemma digits_are_unique base e : forall x y,
  (forall n, Z.of_nat (occurrences x n) < base /\ Z.of_nat (occurrences y n) < base)%Z ->
  sum_of_powers base x = sum_of_powers base y -> occurrences x e = occurrences y e.
Proof.
  induction e as [|e IH]; intros x y Hsmall; rewrite (last_digit base x), (last_digit base y);
    intros [Hhigher Hlast]%Z.div_mod_unique; try (specialize (Hsmall O); lia).
  rewrite <- !occurrences_lowered. apply IH; [|exact Hhigher].
  intros n. now rewrite !occurrences_lowered.
Qed.

(** ** The weights *)

Definition class_count (classes : list nat) : nat := S (list_max classes).

Lemma class_below_count classes c : In c classes -> (c < class_count classes)%nat.
Proof.
  intros Hc. apply le_n_S. revert c Hc. apply Forall_forall. now apply list_max_le.
Qed.

Definition bits_of_a_digit (classes : list nat) : Z :=
  Z.succ (Z.log2 (Z.of_nat (list_max (map (occurrences classes) classes)))).

Definition separating_weight (classes : list nat) : nat -> nat -> Z :=
  let bits := bits_of_a_digit classes in
  let count := class_count classes in
  fun c i => Z.shiftl 1 (bits * Z.of_nat (count * i + c)).

Lemma class_size_is_digit classes c :
  (Z.of_nat (occurrences classes c) < 2 ^ bits_of_a_digit classes)%Z.
Proof.
  unfold bits_of_a_digit. set (most := list_max _).
  assert (Hmost : (occurrences classes c <= most)%nat).
  { destruct (in_dec Nat.eq_dec c classes) as [Hc|Hc].
    - apply le_S_n, class_below_count. now apply in_map.
    - apply (count_occ_not_In Nat.eq_dec) in Hc. unfold occurrences. lia. }
  destruct most as [|n]; [simpl; lia|]. generalize (Z.log2_spec (Z.of_nat (S n))). lia.
Qed.

Section Symmetric.
  Variables (G : layout) (X : nat -> nat -> R).
  Hypothesis Hweight : weight G = separating_weight (axes G).

  Let count := class_count (axes G).
  Let base := (2 ^ bits_of_a_digit (axes G))%Z.
  Let exponents classes z := map (fun '(c, i) => count * i + c)%nat (combine classes z).
  Let code z := sum_of_powers base (exponents (axes G) z).

  Lemma table_by_code classes : forall z E, ~ In O z ->
    table G classes E z = E (1 + sum_of_powers base (exponents classes z))%Z.
  Proof.
    induction classes as [|c classes IH]; intros [|[|i] z] E Hz; try reflexivity;
      [now destruct Hz; left|].
    cbn [table]. rewrite IH by auto using in_cons. unfold slice_at, exponents. f_equal.
    cbn [combine map sum_of_powers]. rewrite Hweight. unfold separating_weight, base.
    rewrite Z.shiftl_1_l, Z.pow_mul_r; [fold count; ring| |lia].
    apply Z.le_le_succ_r, Z.log2_nonneg.
  Qed.

  Lemma exponent_parts c i : In c (axes G) ->
    ((count * i + c) mod count = c /\ (count * i + c) / count = i)%nat.
  Proof.
    intros Hc%class_below_count.
    split; symmetry; [now apply Nat.mod_unique with i|now apply Nat.div_unique with c].
  Qed.

  Lemma exponents_are_few classes e : incl classes (axes G) ->
    forall z, (occurrences (exponents classes z) e <= occurrences classes (e mod count))%nat.
  Proof.
    unfold occurrences, exponents.
    induction classes as [|c classes IH]; intros Hincl [|i z]; try apply Nat.le_0_l.
    apply incl_cons_inv in Hincl as [Hc Hincl]. specialize (IH Hincl z).
    cbn [combine map count_occ].
    destruct (Nat.eq_dec c (e mod count)) as [|Hother], (Nat.eq_dec (count * i + c) e) as [<-|];
      try lia. destruct Hother. symmetry. now apply exponent_parts.
  Qed.

  Lemma point_by_exponents classes : incl classes (axes G) -> forall z,
    combine classes (real_point X classes z)
    = map (fun e => (e mod count, X (e mod count) (e / count))%nat) (exponents classes z).
  Proof.
    unfold real_point, exponents.
    induction classes as [|c classes IH]; intros Hincl [|i z]; try easy.
    apply incl_cons_inv in Hincl as [Hc Hincl]. cbn [combine map]. rewrite IH by exact Hincl.
    now destruct (exponent_parts c i Hc) as [-> ->].
  Qed.

  Lemma same_code_same_value F y z : symmetric_in (axes G) F ->
    length y = length (axes G) -> length z = length (axes G) -> code y = code z ->
    F (real_point X (axes G) y) = F (real_point X (axes G) z).
  Proof.
    assert (Hlength : forall classes x, length x = length classes ->
      length (real_point X classes x) = length classes).
    { unfold real_point. induction classes; intros [] Hx; simpl in *; auto. }
    intros HF Hy Hz Hcode. apply HF; auto. rewrite !point_by_exponents by apply incl_refl.
    apply Permutation_map, (Permutation_count_occ Nat.eq_dec). intros e.
    apply (digits_are_unique base); [|exact Hcode]. intros n.
    generalize (class_size_is_digit (axes G) (n mod count))
      (exponents_are_few _ n (incl_refl _) y) (exponents_are_few _ n (incl_refl _) z).
    fold base. lia.
  Qed.

  Lemma grid_is_finite classes : exists points,
    forall z, In z points <-> in_grid G classes z /\ ~ In O z.
  Proof.
    unfold in_grid, numbered. induction classes as [|c classes [points IH]].
    - exists [[]]. intros z. split; [intros [<-|[]]; now split; [constructor|]|].
      intros [Hz _]. inversion Hz. now left.
    - exists (flat_map (fun i => map (cons i) points) (seq 1 (last_mark G c))). intros z.
      rewrite in_flat_map. split.
      + intros (i & Hi%in_seq & (y & <- & [Hy Hzero]%IH)%in_map_iff).
        split; [constructor; [lia|exact Hy]|intros [|]; [lia|auto]].
      + intros [Hz Hzero]. inversion Hz as [|i ? y]; subst. simpl in Hzero. exists i.
        split; [apply in_seq; lia|apply in_map, IH; tauto].
  Qed.

  (** The table of a symmetric function.  It leaves the keys up to 0 as they are in p. *)
  Theorem symmetric_table F (p : Z -> R) : marks_ascend G X ->
    symmetric_in (axes G) F -> is_grounded (length (axes G)) F ->
    exists E, (forall key, (key <= 0)%Z -> E key = p key) /\ tabulates G X (axes G) F E.
  Proof.
    intros Hascend Hsymmetric Hgrounded. destruct (grid_is_finite (axes G)) as [points Hpoints].
    exists (fun key => if (key <=? 0)%Z then p key else
      match find (fun z => (1 + code z =? key)%Z) points with
      | Some z => F (real_point X (axes G) z)
      | None => 0
      end).
    split; [now intros key ->%Z.leb_le|]. intros z Hz.
    pose proof (in_grid_length _ _ _ Hz) as Hlength.
    destruct (in_dec Nat.eq_dec O z) as [Hzero|Hzero].
    - rewrite table_grounded by assumption. apply Hgrounded; [now apply (real_point_in_cube G)|].
      clear - Hascend Hzero Hlength. revert z Hzero Hlength.
      induction (axes G) as [|c classes IH]; intros [|i z] Hzero Hlength; try easy.
      destruct Hzero as [->|Hzero]; [left; apply Hascend|right; apply IH; auto].
    - rewrite table_by_code by exact Hzero. fold (code z).
      assert (Hpos : (0 <= code z)%Z).
      { unfold code. induction (exponents _ z) as [|e rest IH]; [easy|].
        apply Z.add_nonneg_nonneg; [|exact IH]. now do 2 apply Z.pow_nonneg. }
      destruct (Z.leb_spec (1 + code z) 0); [lia|]. destruct (find _ _) as [y|] eqn:Hfind.
      + apply find_some in Hfind as [[Hy%in_grid_length _]%Hpoints Hcode%Z.eqb_eq].
        apply same_code_same_value; auto. lia.
      + apply find_none with (x := z) in Hfind; [|now apply Hpoints].
        now rewrite Z.eqb_refl in Hfind.
  Qed.
End Symmetric.
