(** * Theorem H: the letters for which a question has a solution form a polyhedron.

    Take the letters and the values on the grid as variables.  By Theorem G they satisfy finitely
    many affine rows, and nothing else is asked of them.  Then eliminate the values. *)

From Coq Require Import FunctionalExtensionality.
From Certifier Require Export ShortGrid Polyhedra.

Section Rows.
  Context {A : Type}.

  (** For all lists whose entries each have finitely many choices. *)
  Lemma polyhedron_each_list {B} (allowed : B -> nat -> Prop) (choices : nat -> list B) top :
    (forall b n, allowed b n <-> In b (choices n)) -> forall P : list B -> (A -> R) -> Prop,
    (forall z, polyhedron (P z)) -> polyhedron (fun y => forall z, Forall2 allowed z top -> P z y).
  Proof.
    intros Hchoices. induction top as [|n top IH]; intros P HP.
    - apply (polyhedron_iff _ _ (HP [])). intros y. split; [|auto]. intros Hy z Hz.
      now inversion Hz.
    - apply (polyhedron_iff
        (fun y => forall b, In b (choices n) -> forall z, Forall2 allowed z top -> P (b :: z) y)).
      + apply polyhedron_each. intros b _. now apply (IH (fun z => P (b :: z))).
      + intros y. setoid_rewrite <- Hchoices. split; [|auto]. intros Hy z Hz. inversion Hz. auto.
  Qed.

  Lemma polyhedron_each_entry (z : list nat) : forall P : _ -> _ -> _ -> (A -> R) -> Prop,
    (forall before i after, polyhedron (P before i after)) ->
    polyhedron (fun y => forall before i after, z = before ++ i :: after -> P before i after y).
  Proof.
    induction z as [|j z IH]; intros P HP; [apply polyhedron_always; now intros y []|].
    apply (polyhedron_iff _ _
      (polyhedron_and _ _ (HP [] j z) (IH (fun before => P (j :: before)) (fun _ => HP _)))).
    intros y. split.
    - intros [Hfirst Hlater] [|l before] i after [= <- ->]; auto.
    - intros Hall. split; [auto|]. intros before i after ->. auto.
  Qed.

  Variables (X : (A -> R) -> nat -> nat -> R) (v : (A -> R) -> list nat -> R).
  Hypothesis HX : forall l i, affine (fun y => X y l i).
  Hypothesis Hv : forall z, affine (fun y => v y z).

  Lemma ascending_polyhedron top : polyhedron (fun y => ascending top (X y)).
  Proof.
    apply polyhedron_below. intros l. repeat apply polyhedron_and.
    - apply polyhedron_eq; auto with affine.
    - apply polyhedron_below. auto using polyhedron_le.
    - apply polyhedron_le; auto with affine.
  Qed.

  Lemma faces_polyhedron top k : polyhedron (fun y => faces_nonneg top k (v y)).
  Proof.
    apply (polyhedron_iff
      (fun y => forall f, Forall2 place_within f top -> gaps f = k -> 0 <= face_volume (v y) f)).
    2: { intros y. split; [intros Hy f []; auto|intros Hy f Hf Hk; now apply Hy]. }
    apply (polyhedron_each_list _ (fun n => map Mark (seq 0 (S n)) ++ map Gap (seq 0 n))).
    - intros p n. rewrite in_app_iff, !in_map_iff. setoid_rewrite in_seq. split.
      + destruct p as [i|i]; simpl; [left|right]; exists i; split; reflexivity || lia.
      + intros [(i & <- & Hi)|(i & <- & Hi)]; simpl; lia.
    - intros f. destruct (Nat.eq_dec (gaps f) k); [|now apply polyhedron_always].
      apply (polyhedron_iff (fun y => 0 <= face_volume (v y) f)); [|tauto].
      apply polyhedron_le; [auto with affine|]. revert v Hv. clear.
      induction f as [|[i|i] f IH]; intros v Hv; simpl; auto with affine.
  Qed.

  (** Each entry of a point gives a row: that of the step to it, or that the value is 0. *)
  Lemma steps_polyhedron top :
    polyhedron (fun y => values_grounded top (v y) /\ steps_bounded top (X y) (v y)).
  Proof.
    apply (polyhedron_iff (fun y => forall z, numbered top z ->
      forall before j after, z = before ++ j :: after ->
      match j with
      | O => v y z = 0
      | S i => 0 <= v y z - v y (before ++ i :: after)
               <= X y (length before) j - X y (length before) i
      end)).
    - apply (polyhedron_each_list _ (fun n => seq 0 (S n))); [intros i n; rewrite in_seq; lia|].
      intros z. apply polyhedron_each_entry. intros before [|i] after.
      + apply polyhedron_eq; auto with affine.
      + apply polyhedron_and; apply polyhedron_le; auto with affine.
    - intros y. split.
      + intros Hy. split.
        * intros z Hz (before & after & Heq)%in_split. exact (Hy z Hz before O after Heq).
        * intros before i after Hz. exact (Hy _ Hz before (S i) after eq_refl).
      + intros [Hzero Hsteps] z Hz before [|i] after ->; auto using in_elt.
  Qed.

  Lemma feasible_polyhedron k top : (1 <= k <= length top)%nat ->
    polyhedron (fun y => short_feasible k top (X y) (v y)).
  Proof.
    intros Hk.
    assert (Htop :
      polyhedron (fun y => total (point_at (X y) top) - INR (length top) + 1 <= v y top)).
    { enough (affine (fun y => total (point_at (X y) top)))
        by (apply polyhedron_le; auto with affine).
      revert X HX. clear. induction top; intros X HX; simpl; auto with affine. }
    apply (polyhedron_iff _ _
      (polyhedron_and _ _ (steps_polyhedron top)
         (polyhedron_and _ _ (faces_polyhedron top k) Htop))).
    intros y. split.
    - intros ([Hzero Hsteps] & Hfaces & Hlast). split; auto. intros. now apply Hsteps.
    - intros Hy. pose proof (feasible_steps_bounded _ _ _ _ Hk Hy). now destruct Hy.
  Qed.
End Rows.

Theorem region_polyhedron k top (X : (nat -> R) -> nat -> nat -> R) conditions :
  (1 <= k <= length top)%nat -> (forall l i, affine (fun y => X y l i)) ->
  (forall a terms, In (a, terms) conditions ->
     affine a /\ forall c z, In (c, z) terms -> numbered top z) ->
  polyhedron (fun y => ascending top (X y) /\
    exists Q, increasing_quasi_copula (length top) k Q /\
      forall a terms, In (a, terms) conditions ->
      a y <= weighted_sum terms (fun z => Q (point_at (X y) z))).
Proof.
  intros Hk HX Hconditions.
  set (letters := fun (w : nat + list nat -> R) n => w (inl n)).
  set (values := fun (w : nat + list nat -> R) z => w (inr z)).
  assert (Hletters : forall g, affine g -> affine (fun w => g (letters w)))
    by (intros g Hg; apply affine_substitution; [exact Hg|intros n; apply affine_variable]).
  assert (Hmarks : forall l i, affine (fun w => X (letters w) l i))
    by (intros l i; apply (Hletters _ (HX l i))).
  assert (Hvalues : forall z, affine (fun w => values w z)) by (intros z; apply affine_variable).

  (* The rows in letters and values together. *)
  set (solves := fun y v => ascending top (X y) /\ short_feasible k top (X y) v /\
    forall row, In row conditions -> fst row y <= weighted_sum (snd row) v).
  assert (Hrows : polyhedron (fun w => solves (letters w) (values w))).
  { apply polyhedron_and; [now apply ascending_polyhedron|].
    apply polyhedron_and; [now apply feasible_polyhedron|].
    apply polyhedron_each. intros [a terms] [Ha _]%Hconditions.
    apply polyhedron_le; [now apply Hletters|now apply affine_sum]. }

  (* Eliminate the values. *)
  assert (Hsame : forall a b : nat + list nat, {a = b} + {a <> b}) by repeat decide equality.
  apply (polyhedron_shadow Hsame (fun a => if a then false else true)) in Hrows.
  set (join := fun y v (a : nat + list nat) => match a with inl n => y n | inr z => v z : R end).
  apply (polyhedron_substitution _ (fun y => join y (fun _ => 0))) in Hrows;
    [|intros [n|z]; simpl; auto with affine].
  apply (polyhedron_iff _ _ Hrows). intros y. split.
  - intros (w & Hw & Hsolves).
    replace (letters w) with y in Hsolves
      by (apply functional_extensionality; intros n; symmetry; exact (Hw (inl n) eq_refl)).
    destruct Hsolves as (Hascending & (Q & HQ & Heq)%short_grid_exact & Hmet); try assumption.
    split; [exact Hascending|]. exists Q. split; [exact HQ|]. intros a terms Hin.
    unfold weighted_sum. erewrite map_ext_in; [exact (Hmet _ Hin)|]. intros [c z] Hterm.
    simpl. rewrite Heq; [reflexivity|]. exact (proj2 (Hconditions a terms Hin) c z Hterm).
  - intros (Hascending & Q & HQ & Hmet). exists (join y (fun z => Q (point_at (X y) z))).
    split; [now intros [n|z]|]. split; [exact Hascending|]. split.
    + apply short_grid_exact; [exact Hk|exact Hascending|now exists Q].
    + intros [a terms]. apply Hmet.
Qed.
