(** * A checker for bound and region certificates, and [check_cases_sound]: what it accepts is true.

    A bound certificate is a region certificate with no letter and one case. *)

From Certifier Require Export Cases.
From Certifier Require Import CaseSoundness.

Local Open Scope R_scope.

Definition check_cases (letters : nat) (q : question) (cases : list case) : bool :=
  (1 <=? order_k q)%nat && (order_k q <=? length (classes q))%nat
  && covered (map order_forms cases) (polyhedron_of (keys_for letters) (affine_forms (domain q)))
  && forallb (check_case letters q) cases.

(** The end of a list of cases.  Unlike the empty list, it has a type even where it stands alone. *)
Definition no_more_cases : list case := [].

Definition stated_answers (cases : list case) : list answer := map claimed (filter stated cases).

(** ** Maxima and minima of forms *)

Lemma extreme_has (P : R -> Prop) pick x forms :
  (forall s t, P (pick s t) <-> P s /\ P t) -> forms <> [] ->
  P (extreme pick x forms) <-> forall e, In e forms -> P (meaning (letter_value x) e).
Proof.
  intros Hpick. rewrite <- Forall_forall.
  induction forms as [|e [|f forms] IH]; [easy|..]; intros _; rewrite Forall_cons_iff.
  - simpl. intuition constructor.
  - rewrite <- IH by easy. apply Hpick.
Qed.

Lemma maximum_below x w forms : forms <> [] ->
  extreme Rmax x forms <= w <-> forall e, In e forms -> meaning (letter_value x) e <= w.
Proof. apply (extreme_has (fun t => t <= w)). intros s t. piecewise. Qed.

Lemma minimum_above x w forms : forms <> [] ->
  w <= extreme Rmin x forms <-> forall e, In e forms -> w <= meaning (letter_value x) e.
Proof. apply (extreme_has (fun t => w <= t)). intros s t. piecewise. Qed.

Lemma end_forms_correct c x w E : agree E (assignment x w) ->
  lower (claimed c) <> [] -> upper (claimed c) <> [] ->
  satisfies (end_forms c) E <->
  extreme Rmax x (lower (claimed c)) <= w <= extreme Rmin x (upper (claimed c)).
Proof.
  intros HE Hlower Hupper. unfold end_forms, satisfies.
  rewrite Forall_app, !Forall_map, !Forall_forall, maximum_below, minimum_above by assumption.
  split; intros [Hlow Hhigh]; (split; [intros e He%Hlow|intros e He%Hhigh]); revert He;
    rewrite value_subtract, (value_of_affine x w E HE), (value_of_outcome x w E HE); lra.
Qed.

(** ** One case *)

Section Case.
  Variables (q : question) (c : case) (x : list R).
  Hypothesis Hk : (1 <= order_k q <= length (classes q))%nat.
  Hypothesis Hcheck : check_case (length x) q c = true.

  Let applicable := holds (letter_value x) (applies (claimed c)).
  Let least := extreme Rmax x (lower (claimed c)).
  Let greatest := extreme Rmin x (upper (claimed c)).

  Lemma attained_is_in_region Q :
    increasing_quasi_copula (length (classes q)) (order_k q) Q -> given_in q x Q ->
    satisfies (piece_forms q c) (assignment x (target_in q x Q)) ->
    stated c = true /\ applicable /\ least <= target_in q x Q <= greatest.
  Proof.
    intros HQ Hgiven Hpiece. set (w := target_in q x Q) in *.
    apply andb_prop in Hcheck as [[Hgrid Hvalid]%andb_prop Hsharp].
    destruct (valid_forms_hold q c x w Hk Hpiece Hgrid _ _ Q Hvalid HQ Hgiven eq_refl)
      as (E & HE & [Happlies%(affine_forms_correct x w E HE) Hends]%satisfies_app).
    destruct (stated c).
    - apply andb_prop in Hsharp as [[Hsome _]%andb_prop _]. split; [reflexivity|].
      split; [exact Happlies|]. apply (end_forms_correct c x w E HE); [..|exact Hends];
        intros Hnone; rewrite Hnone in Hsome; now rewrite ?orb_true_r in Hsome.
    - apply (nonneg_on_forms x w) in Hsharp; [|now apply (affine_forms_correct x w)].
      unfold one in Hsharp. rewrite value_negate, value_unknown in Hsharp.
      change (assignment x w 0) with 1 in Hsharp. lra.
  Qed.

  Hypothesis Hstated : stated c = true.
  Hypothesis Happlies : applicable.

  Lemma region_is_attained w :
    satisfies (piece_forms q c) (assignment x w) /\ least <= greatest /\
    (least <= w <= greatest ->
     is_feasible (length (classes q)) (order_k q) (fun Q => given_in q x Q /\ target_in q x Q = w)).
  Proof.
    unfold check_case in Hcheck. rewrite Hstated in Hcheck.
    apply andb_prop in Hcheck
      as [[Hgrid _]%andb_prop [[Hsome Hinside]%andb_prop Hvertices]%andb_prop].
    rewrite forallb_forall in Hinside, Hvertices.
    assert (Hends : lower (claimed c) <> [] /\ upper (claimed c) <> [])
      by (split; intros Hnone; rewrite Hnone in Hsome; now rewrite ?orb_true_r in Hsome).
    destruct Hends as [Hlower Hupper].
    apply (affine_forms_correct x w _ (agree_refl _)) in Happlies as Hwhere.
    assert (Hforms : satisfies (piece_forms q c ++ width_forms c) (assignment x w))
      by (apply satisfies_each; intros f Hf%Hinside; exact (nonneg_on_forms x w _ f Hwhere Hf)).
    apply satisfies_app in Hforms as [Hpiece Hwidth]. split; [exact Hpiece|]. split.
    - apply maximum_below; [exact Hlower|]. intros e He. apply minimum_above; [exact Hupper|].
      intros f Hf. enough (0 <= meaning (letter_value x) (Minus f e)) by (simpl in *; lra).
      rewrite <- (value_of_affine x w _ (agree_refl _)).
      apply (proj1 (satisfies_each _ _) Hwidth), in_map_iff. exists (e, f). auto using in_prod.
    - intros Hw%(end_forms_correct c x w _ (agree_refl _) Hlower Hupper).
      apply (table_is_attained q c x w Hk Hpiece Hgrid).
      eapply (generators_suffice _ _ (assignment_in_space x w) eq_refl);
        [|apply has_table_is_cone|intros v Hv; eapply is_attained_correct, Hvertices, Hv].
      now apply cut_all_contains, polyhedron_contains.
  Qed.

  Theorem case_is_range :
    is_range (length (classes q)) (order_k q) (given_in q x) (target_in q x) least greatest.
  Proof.
    destruct (region_is_attained 0) as (_ & Hordered & _).
    split; [|split; apply region_is_attained; lra].
    intros Q HQ Hgiven. apply (attained_is_in_region Q HQ Hgiven), region_is_attained.
  Qed.
End Case.

(** ** All cases *)

Lemma one_applies_in x a answers :
  In a answers -> holds (letter_value x) (applies a) -> one_applies x answers.
Proof.
  intros Hin Ha. induction answers as [|b [|b' others] IH]; [easy|now destruct Hin as [->|]|].
  destruct Hin as [->|Hin]; [now left|right; now apply IH].
Qed.

Theorem check_cases_sound q cases x :
  check_cases (length x) q cases = true -> settles q x (stated_answers cases).
Proof.
  unfold check_cases. rewrite !andb_true_iff, !Nat.leb_le, forallb_forall.
  intros [[Hk Hcovered] Hcases].
  assert (Hright : Forall (is_right q x) (stated_answers cases)).
  { apply Forall_map, Forall_forall. intros c [Hc%Hcases Hstated]%filter_In Happlies.
    pose proof (case_is_range q c x Hk Hc Hstated Happlies) as Hrange.
    destruct (has_target q); [exact Hrange|]. destruct Hrange as (_ & (Q & HQ & Hgiven & _) & _).
    now exists Q. }
  assert (Hcomplete : holds (letter_value x) (domain q) -> feasible_at q x ->
    one_applies x (stated_answers cases)).
  { intros Hdomain (Q & HQ & Hgiven). set (w := target_in q x Q).
    apply (affine_forms_correct x w _ (agree_refl _)) in Hdomain.
    apply (covered_correct _ _ (assignment_in_space x w) eq_refl) in Hcovered
      as (? & (c & <- & Hc)%in_map_iff & Horder); [|now apply polyhedron_contains].
    destruct (attained_is_in_region q c x Hk (Hcases c Hc) Q HQ Hgiven) as (Hstated & Happlies & _);
      [now apply satisfies_app|].
    apply (one_applies_in x (claimed c)); [|exact Happlies]. now apply in_map, filter_In. }
  unfold settles. revert Hcomplete. generalize (one_applies x (stated_answers cases)).
  induction Hright; simpl; auto.
Qed.

(** ** Proving a claim by running the checker

    The claims of the four tactics are: all that [settles] says; that the first answer is right;
    that it is right and always applies; and that no answer is needed. *)

Ltac run_checker := vm_compute; reflexivity.
Ltac by_cases x q cases := refine (check_cases_sound q cases x _); run_checker.
Ltac by_one_case x q cases := refine (proj1 (check_cases_sound q cases x _)); run_checker.
Ltac by_witnesses q cases := refine (proj1 (check_cases_sound q cases [] _) I); run_checker.
Ltac by_multipliers q cases := refine (check_cases_sound q cases [] _ I); run_checker.
