(** * What the parts of the check of a case prove, for given values x of the letters and w of
    the target. *)

From Certifier Require Export Cases.
From Certifier Require Import Averaging.

Local Open Scope R_scope.

Lemma agree_refl E : agree E E.
Proof. now intros key. Qed.
#[export] Hint Resolve agree_refl : core.

Lemma assignment_in_space x w : in_space (keys_for (length x)) (assignment x w).
Proof.
  intros key Hkey. unfold assignment. destruct (Z.leb_spec key 0); [|reflexivity].
  apply nth_overflow, Nat.nlt_ge. intros Hshort. apply Hkey, in_map_iff.
  exists (Z.to_nat (- key)). rewrite in_seq. simpl length in Hshort. lia.
Qed.

Lemma letters_only_correct f E F : has_letters_only f = true -> agree E F -> value f E = value f F.
Proof.
  intros Hf Hagree. induction f as [|[key a] f IH]; [reflexivity|].
  apply andb_prop in Hf as [Hkey%Z.leb_le Hf]. cbn [value]. now rewrite IH, Hagree.
Qed.

Lemma ascent_correct x w later :
  forall previous, satisfies (ascent previous later) (assignment x w) ->
  let X i := meaning (letter_value x) (nth i (previous :: later) (Int 0)) in
  (forall i, (i < length later)%nat -> X i <= X (S i)) /\ X (length later) <= 1.
Proof.
  induction later as [|next later IH]; intros previous [Hfirst Hrest]%satisfies_cons;
    rewrite (value_of_affine x w) in Hfirst by trivial; cbn [meaning] in Hfirst.
  - split; [easy|simpl; lra].
  - destruct (IH next Hrest) as [Hsteps Hlast]. split; [|exact Hlast].
    intros [|i] Hi; [simpl; lra|]. apply (Hsteps i). simpl in Hi. lia.
Qed.

(** The points that have a table satisfying the rows.  This is the convexity of Theorem H. *)
Definition has_table (rows : list linear_form) (p : vector) :=
  exists E, agree E p /\ satisfies rows E.

Lemma has_table_is_cone rows : is_cone (has_table rows).
Proof.
  split.
  - intros p Hp. exists p. split; [trivial|now apply satisfies_is_cone].
  - intros a p b q r (E & HE & Hp) (F & HF & Hq) Ha Hb Hr.
    exists (fun key => a * E key + b * F key).
    split; [intros key Hkey; now rewrite Hr, HE, HF|].
    now apply (cone_sum _ (satisfies_is_cone rows) a E b F).
Qed.

Lemma is_attained_correct letters c keys rows vertex :
  is_attained letters c keys rows vertex = true -> has_table rows (coordinates vertex).
Proof.
  intros (w & _ & Hrows)%existsb_exists. exists (fun key => Q2R (table_at keys vertex w key)).
  split; [now intros [|n|n]|]. apply satisfies_each. intros row Hrow.
  rewrite <- rational_value_correct. cbv zeta in Hrows. rewrite forallb_forall in Hrows.
  specialize (Hrows row Hrow).
  now destruct (is_nonneg_spec (rational_value row (table_at keys vertex w))).
Qed.

Section Case.
  Variables (q : question) (c : case) (x : list R) (w : R).
  Let d := length (classes q).
  Let p := assignment x w.
  Let keys := keys_for (length x).
  Let G := layout_of q c.
  Let X class i := meaning (letter_value x) (mark_at c class i).
  Let on_piece := nonneg_on (polyhedron_of keys (piece_forms q c)).
  Let given := condition_forms q c G on_piece.

  Lemma nonneg_on_forms forms f :
    satisfies forms p -> nonneg_on (polyhedron_of keys forms) f = true -> 0 <= value f p.
  Proof.
    intros Hforms. apply (nonneg_on_correct keys p (assignment_in_space x w) eq_refl).
    now apply polyhedron_contains.
  Qed.

  Hypothesis Hk : (1 <= order_k q <= d)%nat.
  Hypothesis Hpiece : satisfies (piece_forms q c) p.

  Lemma piece_ascends : marks_ascend G X.
  Proof.
    intros class. split; [reflexivity|].
    apply (ascent_correct x w (nth class (marks c) []) (Int 0)).
    destruct (nth_in_or_default class (marks c) []) as [Hin| ->].
    - apply satisfies_each. intros f Hf. apply (proj1 (satisfies_each _ _) Hpiece), in_or_app.
      right. apply in_flat_map. eauto.
    - constructor; [|constructor]. rewrite (value_of_affine x w) by trivial. simpl. lra.
  Qed.

  Lemma agreeing_has_marks E : agree E p -> has_marks G X E.
  Proof. intros HE.
  split; [now apply (value_of_one x w)|intros class i; now apply (value_of_affine x w)]. Qed.

  Lemma coincide_correct e f :
    coincide on_piece e f = true -> meaning (letter_value x) e = meaning (letter_value x) f.
  Proof.
    intros [Hone%(nonneg_on_forms _ _ Hpiece) Hother%(nonneg_on_forms _ _ Hpiece)]%andb_prop.
    rewrite (value_of_affine x w) in Hone, Hother by trivial. simpl in *. lra.
  Qed.

  Let numbered_box sides :=
    map (fun class => (class, number_side c on_piece sides class)) (classes q).
  Let box_of sides := map (fun class => real_side x (side_of sides class)) (classes q).

  Lemma box_is_numbered sides : is_on_grid q c G on_piece (Volume sides) = true ->
    Forall2 (stands_for G X) (numbered_box sides) (box_of sides).
  Proof.
    unfold numbered_box, box_of, is_on_grid. generalize (classes q).
    induction l as [|class others IH]; [constructor|]. intros [Hside Hothers]%andb_prop.
    constructor; [|now apply IH]. revert Hside. unfold number_side, stands_for, X.
    destruct (side_of sides class); cbn [ends_of_side real_side];
      intros [[[Hij%Nat.leb_le Hj%Nat.leb_le]%andb_prop Hlow%coincide_correct]%andb_prop
              Hhigh%coincide_correct]%andb_prop; rewrite <- Hhigh, <- ?Hlow; auto.
  Qed.

  Hypothesis Hgrid : question_is_on_grid q c G on_piece = true.

  (** The conditions as forms, at the table of a function S that has the same terms as Q. *)
  Lemma given_correct Q S E : agree E p -> tabulates G X (classes q) S E ->
    (forall sides, is_on_grid q c G on_piece (Volume sides) = true ->
       volume S (box_of sides) = volume Q (box_of sides)) ->
    satisfies given E <-> given_in q x Q /\ target_in q x Q = w.
  Proof.
    intros HE HS Hsame. pose proof (value_of_one x w E HE) as Hone.
    assert (Hterms : forall t, is_on_grid q c G on_piece t = true ->
      value (term_form q c G on_piece t) E = term_value q x Q t).
    { intros [i|sides] Ht; [now apply (value_of_letter x w)|]. symmetry.
      apply (eq_trans (eq_sym (Hsame sides Ht))),
        (volume_by_corners G X _ _ (box_is_numbered sides Ht)).
      unfold numbered_box. now rewrite map_map, map_id. }
    apply andb_prop in Hgrid as [Htarget Hconditions].
    unfold given, condition_forms, given_in, target_in.
    rewrite !satisfies_cons, !value_subtract, (value_of_outcome x w E HE).
    rewrite (linearize_correct _ _ _ E Hone Hterms _ Htarget),
      (forms_correct _ _ _ E Hone Hterms _ Hconditions).
    intuition lra.
  Qed.

  Lemma valid_forms_hold forms proofs Q :
    all_pairs (is_valid q G on_piece given) forms proofs = true ->
    increasing_quasi_copula d (order_k q) Q -> given_in q x Q -> target_in q x Q = w ->
    has_table forms p.
  Proof.
    intros Hvalid (S & HS & Hsymmetric & Hsame)%(symmetrization d _ (classes q) Q eq_refl).
    intros Hgiven Htarget.
    destruct (symmetric_table G X eq_refl S p piece_ascends Hsymmetric (grounded _ _ (proj1 HS)))
      as (E & HE & Htable).
    assert (Hconditions : satisfies given E).
    { apply (given_correct Q S E HE Htable); [|easy]. intros sides Hbox%box_is_numbered.
      apply (real_box G X piece_ascends) in Hbox. unfold numbered_box in Hbox.
      rewrite length_map in Hbox.
      apply (Hsame _ _ Hbox). now eexists. }
    exists E. split; [exact HE|]. revert proofs Hvalid.
    induction forms as [|h forms IH]; intros [|y proofs]; try easy; [constructor|].
    intros [[[Hy Hletters]%andb_prop Hrest]%andb_prop Hothers]%andb_prop.
    constructor; [|exact (IH proofs Hothers)].
    apply (remainder_suffices G (order_k q) given X S E Hk piece_ascends (agreeing_has_marks E HE)
             HS Htable Hconditions h y Hy).
    rewrite (letters_only_correct _ E p Hletters HE). exact (nonneg_on_forms _ _ Hpiece Hrest).
  Qed.

  Lemma table_is_attained : has_table (given ++ grid_rows G (order_k q)) p ->
    is_feasible d (order_k q) (fun Q => given_in q x Q /\ target_in q x Q = w).
  Proof.
    intros (E & HE & [Hgiven Hrows]%satisfies_app).
    destruct (witness_extends G _ X E piece_ascends (agreeing_has_marks E HE) Hrows Hk)
      as (Q & HQ & Htable).
    exists Q. split; [exact HQ|]. now apply (given_correct Q Q E).
  Qed.
End Case.
