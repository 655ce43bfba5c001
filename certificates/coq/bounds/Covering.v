(** * What the generators of a polyhedron decide: which forms are nonnegative on it, and whether
    some pieces cover it. *)

From Certifier Require Export DoubleDescription.

Local Open Scope R_scope.

Definition cut_all (P : polyhedron) (forms : list linear_form) := fold_left cut forms P.

(** The points at which the forms are nonnegative. *)
Definition polyhedron_of (keys : list Z) (forms : list linear_form) : polyhedron :=
  cut_all (whole_space keys) (one :: forms).

Definition nonneg_at (vectors : list linear_form) (f : linear_form) : bool :=
  forallb (fun v => is_nonneg (dot f v)) vectors.

Definition negate : linear_form -> linear_form := multiply (-1 # 1).

(** The vertices, and the directions in which P is unbounded.  An empty P has none. *)
Definition generators (P : polyhedron) : list linear_form :=
  let all := map snd (rays P) ++ lines P ++ map negate (lines P) in
  if nonneg_at all (negate one) then [] else all.

Definition nonneg_on (P : polyhedron) : linear_form -> bool := nonneg_at (generators P).

(** Cut P by one form of a piece after another.  The other pieces must cover what is cut off. *)
Fixpoint covered_by (others : polyhedron -> bool) (piece : list linear_form) (P : polyhedron)
    : bool :=
  match piece with
  | [] => true
  | g :: piece =>
      if nonneg_on P g then covered_by others piece P
      else if nonneg_on P (negate g) then others P
      else others (cut P (negate g)) && covered_by others piece (cut P g)
  end.

Fixpoint covered (pieces : list (list linear_form)) (P : polyhedron) : bool :=
  match pieces with
  | [] => nonneg_on P (negate one)
  | piece :: others => covered_by (covered others) piece P
  end.

Lemma value_negate f E : value (negate f) E = - value f E.
Proof. unfold negate. expand_values. ring. Qed.

Lemma nonneg_at_correct vectors f v :
  nonneg_at vectors f = true -> In v vectors -> 0 <= value f (coordinates v).
Proof.
  unfold nonneg_at. rewrite forallb_forall, <- dot_correct. intros Hall Hv%Hall.
  now destruct (is_nonneg_spec (dot f v)).
Qed.

Section Point.
  Variables (keys : list Z) (p : vector).
  Hypothesis Hspace : in_space keys p.
  Hypothesis Hone : p 0%Z = 1.

  Definition contains (P : polyhedron) := describes keys P /\ satisfies (cuts P) p.

  Lemma cut_contains P g : contains P -> 0 <= value g p -> contains (cut P g).
  Proof.
    intros [HP Hp] Hg. destruct (cut_describes keys P g HP) as [Hcut Hforms].
    split; [exact Hcut|]. rewrite Hforms. now constructor.
  Qed.

  Lemma cut_all_contains forms :
    satisfies forms p -> forall P, contains P -> contains (cut_all P forms).
  Proof. induction 1 as [|g forms Hg _ IH]; intros P HP; [exact HP|]. now apply IH, cut_contains.
  Qed.

  Lemma polyhedron_contains forms : satisfies forms p -> contains (polyhedron_of keys forms).
  Proof.
    intros Hforms. apply cut_all_contains.
    - constructor; [unfold one; rewrite value_unknown; lra|exact Hforms].
    - split; [apply whole_space_describes|constructor].
  Qed.

  Theorem generators_suffice P K :
    contains P -> is_cone K -> (forall v, In v (generators P) -> K (coordinates v)) -> K p.
  Proof.
    intros [HP Hp]. unfold generators. set (all := map snd (rays P) ++ _).
    assert (Hall : forall K, is_cone K -> (forall v, In v all -> K (coordinates v)) -> K p).
    { clear K. intros K HK Hall. apply (all_generated keys P HP p Hspace Hp K HK).
      - intros ? (l & Hl & ->) c q Hq. destruct (Rle_or_lt 0 c).
        + apply (cone_scale K c (coordinates l)); auto. apply Hall. unfold all.
          auto using in_or_app.
        + apply (cone_scale K (- c) (coordinates (negate l))); [exact HK| |lra|].
          * apply Hall. unfold all. auto 6 using in_or_app, in_map.
          * intros i. unfold negate. rewrite coordinates_multiply, Q2R_integer, Hq. ring.
      - intros ? (v & Hv & ->). apply Hall. unfold all. auto using in_or_app. }
    destruct (nonneg_at all (negate one)) eqn:Hempty; [exfalso|apply Hall].
    assert (Hbelow : satisfies [negate one] p).
    { apply Hall; [apply satisfies_is_cone|]. intros v Hv. constructor; [|constructor].
      now apply (nonneg_at_correct all). }
    apply satisfies_cons in Hbelow as [Hbelow _]. unfold one in Hbelow.
    rewrite value_negate, value_unknown in Hbelow. lra.
  Qed.

  Theorem nonneg_on_correct P f : contains P -> nonneg_on P f = true -> 0 <= value f p.
  Proof.
    intros HP Hf. apply (satisfies_cons f []), (generators_suffice P _ HP (satisfies_is_cone _)).
    intros v Hv. constructor; [|constructor]. exact (nonneg_at_correct _ f v Hf Hv).
  Qed.

  Theorem covered_correct pieces : forall P, contains P -> covered pieces P = true ->
    exists piece, In piece pieces /\ satisfies piece p.
  Proof.
    induction pieces as [|piece others IH]; intros P HP; cbn [covered].
    { intros Hbelow%(nonneg_on_correct P _ HP). unfold one in Hbelow.
      rewrite value_negate, value_unknown in Hbelow. lra. }
    intros Hcovered.
    enough (satisfies piece p \/ exists other, In other others /\ satisfies other p)
      as [|(other & Hin & Hp)]; eauto using in_eq, in_cons.
    revert P HP Hcovered. induction piece as [|g piece IHpiece]; intros P HP; [left; constructor|].
    cbn [covered_by]. rewrite satisfies_cons. destruct (nonneg_on P g) eqn:Hg.
    { apply (nonneg_on_correct P g HP) in Hg. intros Hrest%(IHpiece P HP). tauto. }
    destruct (nonneg_on P (negate g)); [eauto|]. intros [Hoff Hon]%andb_prop.
    destruct (Rle_or_lt 0 (value g p)) as [Hsign|Hsign].
    - apply IHpiece in Hon; [tauto|now apply cut_contains].
    - right. apply IH in Hoff; [exact Hoff|]. apply cut_contains; [exact HP|]. rewrite value_negate.
      lra.
  Qed.
End Point.
