(** * The sum of the m largest numbers of a list.

    Two facts are needed: it is the sum of some choice of m of the numbers, and what they have
    in excess of a level w is that sum minus m w, where m of them lie above the level, with or
    without those on it. *)

From Coq Require Import Sorted.
From Certifier Require Export Sums.

(** ** [descending] does sort *)

Lemma insert_permutation c l : Permutation (insert c l) (c :: l).
Proof.
  induction l as [|e l IH]; simpl; [reflexivity|]. destruct (Rle_dec e c); [reflexivity|].
  rewrite IH. apply perm_swap.
Qed.

Lemma descending_permutation l : Permutation (descending l) l.
Proof. induction l as [|c l IH]; simpl; [reflexivity|]. now rewrite insert_permutation, IH. Qed.

Lemma descending_sorted l : StronglySorted Rge (descending l).
Proof.
  induction l as [|c l IH]; simpl; [constructor|].
  induction IH as [|e rest Hsorted IH Hbelow]; simpl; [repeat constructor|].
  destruct (Rle_dec e c); constructor.
  - now constructor.
  - constructor; [lra|]. revert Hbelow. apply Forall_impl. intros t Ht. lra.
  - exact IH.
  - rewrite insert_permutation. constructor; [lra|exact Hbelow].
Qed.

(** ** The excess over a level *)

Definition excess (w : R) (l : list R) := total (map (fun c => Rmax (c - w) 0) l).

(** 1 for the numbers above w and 0 for those below.  Those equal to w count if [ties] is true. *)
Definition counted (ties : bool) (w c : R) :=
  if ties then if Rle_dec w c then 1 else 0 else if Rle_dec c w then 0 else 1.

Lemma excess_by_count ties w l : exists m, (m <= length l)%nat /\
  total (map (counted ties w) l) = INR m /\ excess w l = sum_of_largest m l - INR m * w.
Proof.
  unfold sum_of_largest, excess. rewrite <- (Permutation_length (descending_permutation l)).
  rewrite <- !(total_permutation _ _ (Permutation_map _ (descending_permutation l))).
  induction (descending_sorted l) as [|c rest _ (m & Hm & Hcount & Hexcess) Hbelow].
  - exists O. simpl. rewrite INR_0. split; [lia|lra].
  - destruct (Req_dec (counted ties w c) 1) as [Hin|Hout].
    + exists (S m). simpl. rewrite Hcount, Hexcess, S_INR. split; [lia|].
      unfold counted in *. destruct ties; piecewise.
    + exists O. simpl. rewrite INR_0. split; [lia|]. clear Hm Hcount Hexcess.
      induction Hbelow as [|e rest He _ IH]; simpl.
      * revert Hout. unfold counted. destruct ties; piecewise.
      * assert (Hnext : counted ties w e = 0 /\ Rmax (e - w) 0 = 0)
          by (revert Hout; clear IH; unfold counted; destruct ties; piecewise).
        lra.
Qed.

(** ** Choices *)

(** [choice l m s]: some m entries of l have the sum s. *)
Inductive choice : list R -> nat -> R -> Prop :=
| choice_nil : choice [] 0 0
| choice_skip c l m s : choice l m s -> choice (c :: l) m s
| choice_take c l m s : choice l m s -> choice (c :: l) (S m) (c + s).

Lemma choice_first l : forall m, (m <= length l)%nat -> choice l m (total (firstn m l)).
Proof.
  induction l as [|c l IH]; intros [|m] Hm; simpl in *; try lia.
  - apply choice_nil.
  - apply choice_skip, (IH O). lia.
  - apply choice_take, IH. lia.
Qed.

Lemma choice_permutation l l' : Permutation l l' -> forall m s, choice l m s -> choice l' m s.
Proof.
  induction 1 as [|c l l' _ IH|c e l|]; intros m s Hchoice; auto.
  - inversion Hchoice; auto using choice.
  - inversion Hchoice as [|? ? ? ? Hrest|? ? ? ? Hrest]; inversion Hrest; subst;
      auto using choice.
    rewrite <- Rplus_assoc, (Rplus_comm e c), Rplus_assoc. auto using choice.
Qed.

Lemma choice_indicator l m s : choice l m s ->
  exists chosen, (forall i, in01 (chosen i)) /\ sum_below (length l) chosen = INR m /\
    sum_below (length l) (fun i => nth i l 0 * chosen i) = s.
Proof.
  induction 1 as [|c l m s _ (chosen & Hrange & Hcount & Hsum)
                  |c l m s _ (chosen & Hrange & Hcount & Hsum)]; cbn [length].
  - exists (fun _ => 0). unfold in01. repeat split; lra.
  - exists (fun i => match i with O => 0 | S i => chosen i end).
    rewrite !sum_first, <- Hsum, <- Hcount.
    split; [intros [|i]; [unfold in01; lra|apply Hrange]|].
    simpl. rewrite Rmult_0_r, !Rplus_0_l. easy.
  - exists (fun i => match i with O => 1 | S i => chosen i end).
    rewrite !sum_first, S_INR, <- Hsum, <- Hcount.
    split; [intros [|i]; [unfold in01; lra|apply Hrange]|]. simpl. split; [apply Rplus_comm|ring].
Qed.

Lemma largest_chosen l m : (m <= length l)%nat ->
  exists chosen, (forall i, in01 (chosen i)) /\ sum_below (length l) chosen = INR m /\
    sum_below (length l) (fun i => nth i l 0 * chosen i) = sum_of_largest m l.
Proof.
  intros Hm. apply choice_indicator, (choice_permutation _ _ (descending_permutation l)).
  apply choice_first. now rewrite descending_permutation.
Qed.
