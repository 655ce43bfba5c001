(** * Theorems E, F and G at work on known cases, so that no statement is empty. *)

From Certifier Require Import Claims Textbook Theorems.

Ltac numbers := unfold C, mix, in01 in *; rewrite ?INR_IZR_INZ in *; simpl in *.

Example boxes_of_mpv_5_2 a :
  (exists q, realizes increasing_quasi_copula 5 2 a 1 q 1) <-> 0 <= a <= 2 / 3.
Proof.
  pose proof (fun q => extremal_cubes 5 2 1 a 1 q ltac:(lia) (or_intror mpv_d5_k2) R1_neq_R0)
    as Hcubes.
  split.
  - intros [q (i & j & p & Hi & Hj & Hp & -> & _)%Hcubes].
    assert (Hindex : forall i, (2 <= i <= 5)%nat /\ (-1) ^ (5 - i) * C 4 (i - 2) / C 4 1 = 1 ->
      (i = 3 \/ i = 5)%nat).
    { clear. intros i [Hi Hterm]. do 6 (destruct i as [|i]; [lia || (numbers; lra)|]). lia. }
    clear Hcubes. destruct (Hindex i Hi) as [-> | ->], (Hindex j Hj) as [-> | ->]; numbers; lra.
  - intros Ha. eexists. apply Hcubes. exists 3%nat, 5%nat, (3 / 2 * a). clear Hcubes.
    do 5 (split; [repeat split; lia || (numbers; lra)|]). reflexivity.
Qed.

Example box_of_mnv_3_1 a b q :
  realizes increasing_quasi_copula 3 1 a b q (-4 / 5) -> a = 2 / 5 /\ b = 4 / 5.
Proof.
  intros Hq.
  destruct (proj1 (extremal_cubes_1 (-1) 3 _ a b ltac:(lia) (or_introl (conj eq_refl mnv_d3_k1))))
    as (a0 & b0 & a1 & b1 & p & Hone & Hother & _ & -> & ->); [eauto|].
  set (c := fun j => _) in Hone, Hother.
  assert (Hcosts : descending (map c (range 1 2)) = [2; -1]).
  { simpl. replace (c 1%nat) with (-1) by (unfold c; numbers; lra).
    replace (c 2%nat) with 2 by (unfold c; numbers; lra). now destruct (Rle_dec 2 (-1)); [lra|]. }
  assert (Honly : forall a b, candidate (-1) 3 c a b (-1 * (-4 / 5)) -> a = 2 / 5 /\ b = 4 / 5).
  { clear - Hcosts. intros a b (m & h & Hm & -> & -> & Hkind). unfold sum_of_largest in Hkind.
    change (3 - 1)%nat with 2%nat in *. rewrite Hcosts in Hkind.
    do 3 (destruct m as [|m]; [numbers; lra|]). lia. }
  apply Honly in Hone as [-> ->], Hother as [-> ->]. unfold mix. lra.
Qed.

(** No three variables are pairwise countermonotone, but a 2-increasing quasi-copula can be. *)

Definition halves := repeat [0; 1 / 2; 1] 3.

Lemma neighbouring_halves a b :
  neighbours [0; 1 / 2; 1] a b -> a = 0 /\ b = 1 / 2 \/ a = 1 / 2 /\ b = 1.
Proof. intros ([|? [|? [|? []]]] & after & [=]); auto. Qed.

Example pairwise_countermonotone : exists Q, increasing_quasi_copula 3 2 Q /\
  Q [1 / 2; 1 / 2; 1] = 0 /\ Q [1 / 2; 1; 1 / 2] = 0 /\ Q [1; 1 / 2; 1 / 2] = 0.
Proof.
  assert (Hgrid : grid 3 halves) by (repeat constructor; eexists; repeat split; simpl; lra).
  assert (HW : forall r s t, r + s + t <= 2 -> W [r; s; t] = 0)
    by (intros; unfold W; numbers; piecewise).
  assert (HW' : forall r s t, 2 <= r + s + t -> W [r; s; t] = r + s + t - 2)
    by (intros; unfold W; numbers; piecewise).
  destruct (proj1 (grid_lp_is_exact 3 2 halves W ltac:(lia) Hgrid)) as (Q & HQ & Heq).
  - destruct (proj2 (grid_lp_is_exact 3 1 halves W ltac:(lia) Hgrid)) as [Hzero Hmargins _ _].
    { exists W. split; [split; [|apply monotone_increasing]; apply W_is_quasi_copula|easy]. }
    split; [exact Hzero|exact Hmargins| |easy]. intros B [Hk HB]. simpl in HB.
    repeat match goal with H : Forall2 _ _ _ |- _ => inversion H; subst; clear H end.
    repeat match goal with s : side |- _ => destruct s end; try discriminate;
      repeat match goal with
      | H : In _ _ |- _ => destruct H as [<-|[<-|[<-|[]]]]
      | H : neighbours _ _ _ |- _ => apply neighbouring_halves in H as [[-> ->]|[-> ->]]
      end; simpl;
      repeat match goal with
      | |- context [W [?r; ?s; ?t]] => (rewrite (HW r s t) by lra) || (rewrite (HW' r s t) by lra)
      end; lra.
  - exists Q. split; [exact HQ|].
    rewrite !Heq, !HW; auto; try lra; repeat apply Forall2_cons; simpl; auto.
Qed.

Example W_is_not_feasible_for_copulas : ~ grid_feasible halves 3 W.
Proof.
  intros [_ _ Hfaces _].
  assert (Hlast : neighbours [0; 1 / 2; 1] (1 / 2) 1) by now exists [0], [].
  generalize (Hfaces (repeat (Free (1 / 2) 1) 3) ltac:(repeat constructor; exact Hlast)).
  unfold W. numbers. rewrite !INR_IZR_INZ. simpl.
  repeat ((rewrite Rmax_left by lra) || (rewrite Rmax_right by lra)). lra.
Qed.

(** Given Q(1/2,1/2) = w, the short grid has one unknown, and w may be anything in [0,1/2]. *)

Example value_at_the_centre w :
  (exists Q, increasing_quasi_copula 2 2 Q /\ Q [1 / 2; 1 / 2] = w) <-> 0 <= w <= 1 / 2.
Proof.
  split.
  - intros (Q & [HQ _] & <-).
    assert (Hcube : cube 2 [1 / 2; 1 / 2]) by (repeat constructor; lra).
    split; [apply (quasi_copula_nonneg 2)|apply (quasi_copula_upper 2)]; simpl; auto.
  - intros Hw. set (X := fun l i : nat => match i with O => 0 | _ => 1 / 2 end).
    set (v := fun z : list nat => match z with [1; 1]%nat => w | _ => 0 end).
    destruct (proj1 (short_grid_lp_is_exact 2 [1; 1]%nat X v ltac:(simpl; lia)
                       ltac:(intros [|[|[]]] Hl; repeat split; try intros []; simpl; intros; lra)))
      as (Q & HQ & Hvalues).
    + split.
      * intros [|[|[]] [|[|[]] []]] _; simpl; intuition lia.
      * intros f [Hgaps Hf]. inversion Hf as [|p ? ? ? Hp Hrest]. subst.
        inversion Hrest as [|q ? ? ? Hq Hnone]. subst. inversion Hnone. subst.
        destruct p as [|[]], q as [|[]]; simpl in *; lia || lra.
      * numbers. lra.
      * intros [|[|[]] [|? []]] [|[]] [|[|[]] []] _ _; simpl; lra.
    + exists Q. split; [exact HQ|]. apply (Hvalues [1; 1]%nat). repeat constructor.
Qed.
