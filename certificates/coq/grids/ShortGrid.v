(** * Theorems G and H: the short grid LP describes the values of k-increasing quasi-copulas.

    A quasi-copula satisfies each row.  Conversely, GridValues.v bounds all steps of a feasible
    point, Multilinear.v interpolates it, and Completion.v adds the mass that is lacking above the
    last marks.  The rows are linear in marks and values together, so what is attained is convex. *)

From Certifier Require Export Multilinear.
From Certifier Require Import Completion.

(** ** A quasi-copula satisfies the rows *)

Lemma faces_of_increasing top f : Forall2 place_within f top -> forall X F, ascending top X ->
  increasing (length top) (gaps f) F -> 0 <= face_volume (fun z => F (point_at X z)) f.
Proof.
  induction 1 as [|[i|i] n f top Hi _ IH]; intros X F HX HF; [exact (HF [] box_nil)|..];
    destruct (ascending_inv n top X HX) as (_ & Hrising & _ & Hothers); simpl in *.
  - apply (IH _ (fun x => F (X O i :: x)) Hothers), increasing_fixed;
      eauto using first_mark_in01.
  - apply (IH _ (fun x => F (X O (S i) :: x) - F (X O i :: x)) Hothers), increasing_free;
      eauto using first_mark_in01 with arith.
Qed.

Lemma point_at_app before i after : forall X, point_at X (before ++ i :: after)
  = point_at X before
    ++ X (length before) i :: point_at (fun l => X (length before + S l)%nat) after.
Proof. induction before as [|j before IH]; intros X; simpl; now rewrite ?IH. Qed.

Lemma mark_before_next top X before i after : ascending top X ->
  numbered top (before ++ S i :: after) -> X (length before) i <= X (length before) (S i).
Proof.
  revert top X. induction before as [|j before IH]; intros [|n top] X HX Hz;
    try (now inversion Hz); apply numbered_inv in Hz as [Hi Hz];
    apply ascending_inv in HX as (_ & Hrising & _ & HX); [auto|exact (IH top _ HX Hz)].
Qed.

Lemma point_on_the_ground top z : numbered top z ->
  forall X, ascending top X -> In O z -> In 0 (point_at X z).
Proof.
  induction 1 as [|n top i z _ _ IH] using numbered_induction; [easy|].
  intros X (Hzero & _ & _ & HX)%ascending_inv [->|H0]; simpl; auto.
Qed.

Lemma attained_is_feasible k top X v :
  (1 <= length top)%nat -> ascending top X -> attained k top X v -> short_feasible k top X v.
Proof.
  intros Hd HX (Q & [HQ Hincreasing] & Heq). split.
  - intros z Hz H0. rewrite <- Heq by exact Hz.
    apply HQ; eauto using point_in_cube, point_on_the_ground.
  - intros f [<- Hf]. rewrite <- (face_volume_ext top f Hf _ _ Heq).
    now apply (faces_of_increasing top).
  - rewrite <- Heq by apply numbered_itself.
    apply quasi_copula_lower; auto using point_in_cube with cube.
  - intros before i after Hz _. pose proof (numbered_previous _ _ _ _ Hz) as Hprevious.
    rewrite <- !Heq by assumption. pose proof (mark_before_next _ _ _ _ _ HX Hz) as Hgap.
    apply (point_in_cube top X _ HX) in Hz, Hprevious. rewrite !point_at_app in *.
    apply (quasi_copula_step _ _ _ _ _ _ HQ Hprevious (Forall_elt _ _ _ (proj2 Hz)) Hgap).
Qed.

(** ** Theorem G *)

Theorem short_grid_exact k top X v : (1 <= k <= length top)%nat -> ascending top X ->
  short_feasible k top X v <-> attained k top X v.
Proof.
  intros Hk HX. split; [|apply attained_is_feasible; [lia|exact HX]]. intros Hv.
  pose proof (feasible_steps_bounded k top X v Hk Hv) as Hsteps.
  destruct Hv as [Hzero Hfaces Htop _]. pose proof (numbered_itself top) as Hlast.
  destruct (completion (length top) (multilinear top X v) (point_at X top)) with (k := k)
    as (Q & HQ & Hagrees).
  - now apply point_in_cube.
  - now apply multilinear_grounded.
  - now apply multilinear_unit_slopes.
  - now rewrite multilinear_at_1, multilinear_at_point.
  - now rewrite multilinear_at_point.
  - exact Hk.
  - intros B HB. now apply (multilinear_increasing _ _ B HB).
  - exists Q. split; [exact HQ|]. intros z Hz.
    rewrite Hagrees by auto using point_in_cube, point_below_top. now apply multilinear_at_point.
Qed.

(** ** Theorem H *)

Section Mixture.
  Variables (top : list nat) (p : R) (X X1 X2 : nat -> nat -> R) (v v1 v2 : list nat -> R).
  Hypothesis Hp : in01 p.
  Hypothesis Hmarks : forall l i, (l < length top)%nat -> (i <= nth l top O)%nat ->
    X l i = mix p (X1 l i) (X2 l i).
  Hypothesis Hvalues : forall z, numbered top z -> v z = mix p (v1 z) (v2 z).

  Lemma ascending_mix : ascending top X1 -> ascending top X2 -> ascending top X.
  Proof.
    intros H1 H2 l Hl. destruct Hp as [Hp0 Hp1].
    destruct (H1 l Hl) as (Hzero1 & Hrises1 & Hone1), (H2 l Hl) as (Hzero2 & Hrises2 & Hone2).
    repeat split; [|intros i Hi; generalize (Hrises1 i Hi) (Hrises2 i Hi)|];
      rewrite !Hmarks by lia; unfold mix; nra.
  Qed.

  Lemma total_of_mixed_top :
    total (point_at X top) = mix p (total (point_at X1 top)) (total (point_at X2 top)).
  Proof.
    revert X X1 X2 Hmarks. clear. unfold mix.
    induction top as [|n rest IH]; intros X X1 X2 Hmarks; simpl; [ring|].
    rewrite (IH _ (fun l => X1 (S l)) (fun l => X2 (S l))), Hmarks; [ring|simpl; lia..|].
    intros l i Hl. apply (Hmarks (S l)). simpl. lia.
  Qed.

  Lemma feasible_values_mix k :
    short_feasible k top X1 v1 -> short_feasible k top X2 v2 -> short_feasible k top X v.
  Proof.
    intros [Hzero1 Hfaces1 Htop1 Hsteps1] [Hzero2 Hfaces2 Htop2 Hsteps2]. destruct Hp as [Hp0 Hp1].
    split.
    - intros z Hz H0. rewrite Hvalues, Hzero1, Hzero2 by assumption. unfold mix. ring.
    - intros f Hf. rewrite (face_volume_ext top f (proj2 Hf) _ _ Hvalues).
      rewrite (face_volume_linear p v1 (1 - p) v2) by reflexivity.
      generalize (Hfaces1 f Hf) (Hfaces2 f Hf). nra.
    - rewrite total_of_mixed_top, Hvalues by apply numbered_itself. unfold mix. nra.
    - intros before i after Hz Hedge. rewrite !Hvalues by auto using numbered_previous.
      generalize (Hsteps1 _ _ _ Hz Hedge) (Hsteps2 _ _ _ Hz Hedge).
      assert (Hwithin : (length before < length top /\ i < nth (length before) top O)%nat).
      { apply Forall2_app_inv_l in Hz as (top1 & top2 & Hbefore & Hrest & ->). inversion Hrest.
        rewrite (numbered_length top1 before Hbefore), nth_middle, length_app. simpl. lia. }
      rewrite !Hmarks by lia. unfold mix. nra.
  Qed.
End Mixture.

Theorem attained_convex k top X1 v1 X2 v2 p X v : (1 <= k <= length top)%nat -> in01 p ->
  ascending top X1 -> attained k top X1 v1 -> ascending top X2 -> attained k top X2 v2 ->
  (forall l i, (l < length top)%nat -> (i <= nth l top O)%nat -> X l i = mix p (X1 l i) (X2 l i)) ->
  (forall z, numbered top z -> v z = mix p (v1 z) (v2 z)) ->
  ascending top X /\ attained k top X v.
Proof.
  intros Hk Hp HX1 Hv1 HX2 Hv2 Hmarks Hvalues.
  pose proof (ascending_mix top p X X1 X2 Hp Hmarks HX1 HX2) as HX. split; [exact HX|].
  rewrite <- short_grid_exact in * by assumption.
  now apply (feasible_values_mix top p X X1 X2 v v1 v2).
Qed.
