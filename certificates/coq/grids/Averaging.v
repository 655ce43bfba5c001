(** * Averaging over the permutations of interchangeable axes.

    Permuting the axes maps k-increasing quasi-copulas to such, and so does taking a mean.  The
    permutations within the classes form a group, so the mean over them is symmetric.  And they fix
    each box that respects the classes, so its volume does not change. *)

From Coq Require Import ListDec.
From Certifier Require Export GridLP Criteria.

(** ** Permutations.  One is a list of the positions from which to take the entries *)

Definition permute {A} (default : A) (p : list nat) (x : list A) :=
  map (fun i => nth i x default) p.

Lemma permute_identity {A} (e : A) x : permute e (seq 0 (length x)) x = x.
Proof.
  unfold permute. induction x as [|t x IH]; [reflexivity|]. cbn [length seq map].
  rewrite <- seq_shift, map_map. simpl. now rewrite IH.
Qed.

Lemma permute_rearranges {A} (e : A) p x :
  Permutation (seq 0 (length x)) p -> Permutation x (permute e p x).
Proof. intros Hp. rewrite <- (permute_identity e x) at 1. now apply Permutation_map. Qed.

Lemma permute_map {A B} (f : A -> B) e p x : permute (f e) p (map f x) = map f (permute e p x).
Proof. unfold permute. rewrite map_map. apply map_ext. intros i. apply map_nth. Qed.

Lemma position_bound d p i : Permutation (seq 0 d) p -> In i p -> (i < d)%nat.
Proof. intros Hp. rewrite <- Hp, in_seq. lia. Qed.

Lemma positions_length d p : Permutation (seq 0 d) p -> length p = d.
Proof. intros <-%Permutation_length. apply length_seq. Qed.

Lemma permute_twice {A} (e : A) p r x : Permutation (seq 0 (length r)) p ->
  permute e p (permute e r x) = permute e (permute O p r) x.
Proof.
  intros Hp. unfold permute. rewrite map_map. apply map_ext_in. intros i Hi.
  rewrite (nth_indep _ e (nth 0 x e)) by (rewrite length_map; eauto using position_bound).
  apply (map_nth (fun i => nth i x e)).
Qed.

Lemma permute_injective r p : NoDup r -> forall p',
  (forall i, In i p -> (i < length r)%nat) -> (forall i, In i p' -> (i < length r)%nat) ->
  permute O p r = permute O p' r -> p = p'.
Proof.
  intros Hr. induction p as [|i p IH]; intros [|j p'] Hp Hp' Heq; try easy. simpl in *.
  injection Heq as Hhead Htail. f_equal; [apply (proj1 (NoDup_nth r O) Hr)|apply IH]; auto.
Qed.

Lemma NoDup_map_on {A B} (f : A -> B) l :
  (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof.
  intros Hf. induction 1 as [|x l Hx _ IH]; simpl in *; constructor; [|auto].
  intros (y & Heq & Hy)%in_map_iff. apply Hx. now rewrite <- (Hf y x) by auto.
Qed.

(** ** Volumes under a permutation, which is a product of swaps of neighbours *)

Fixpoint swap {A} (m : nat) (x : list A) : list A :=
  match m, x with O, s :: t :: x => t :: s :: x | S m, s :: x => s :: swap m x | _, _ => x end.

Lemma swap_permute {A} (e : A) u i j w x :
  swap (length u) (permute e (u ++ j :: i :: w) x) = permute e (u ++ i :: j :: w) x.
Proof. induction u as [|l u IH]; simpl; now rewrite ?IH. Qed.

Lemma volume_swap m : forall B F, volume (fun x => F (swap m x)) B = volume F (swap m B).
Proof.
  induction m as [|m IH]; intros B F.
  - destruct B as [|[] [|[] B]]; try reflexivity. simpl. apply volume_pointwise. intros x. ring.
  - destruct B as [|[] B]; simpl; now rewrite <- ?IH.
Qed.

Lemma volume_permute d k B e p : box d k B -> Permutation (seq 0 d) p ->
  forall F, volume (fun x => F (permute 0 p x)) B = volume F (permute e p B).
Proof.
  intros HB Hp.
  assert (Hstart : forall F,
    volume (fun x => F (permute 0 (seq 0 d) x)) B = volume F (permute e (seq 0 d) B)).
  { intros F. pose proof HB as [<- _]. rewrite permute_identity. apply (volume_ext _ k B HB).
    intros x [<- _]. now rewrite permute_identity. }
  revert Hstart. induction Hp as [|i j u w|] using Permutation_ind_transp; auto. intros Hbefore F.
  rewrite <- (swap_permute e), <- volume_swap, <- Hbefore. apply volume_pointwise.
  intros x. now rewrite swap_permute.
Qed.

Lemma box_rearranged d k B B' : Permutation B B' -> box d k B -> box d k B'.
Proof.
  intros HB (<- & <- & Hsides). repeat split; [now rewrite HB| |now rewrite <- HB].
  clear Hsides. induction HB as [|[]|[] []|]; simpl; congruence.
Qed.

Lemma permuted_point d p x : Permutation (seq 0 d) p -> cube d x ->
  cube d (permute 0 p x) /\ total (permute 0 p x) = total x /\ incl x (permute 0 p x).
Proof.
  intros Hp [<- Hx]. apply (permute_rearranges 0) in Hp.
  split; [split; now rewrite <- Hp|]. split; [symmetry; now apply total_permutation|].
  intros t. now apply Permutation_in.
Qed.

(** ** The group *)

Lemma all_lists (items : list nat) n :
  exists lists, forall p, length p = n -> incl p items -> In p lists.
Proof.
  induction n as [|n [lists IH]]; [exists [[]]; intros []; now left|].
  exists (flat_map (fun i => map (cons i) lists) items).
  intros [|i p] [= Hlength] [Hi Hp]%incl_cons_inv. apply in_flat_map. eauto using in_map.
Qed.

Definition within (classes p : list nat) :=
  Permutation (seq 0 (length classes)) p /\ permute O p classes = classes.

Lemma group_exists classes : exists group, NoDup group /\ forall p, In p group <-> within classes p.
Proof.
  set (d := length classes). pose proof (list_eq_dec Nat.eq_dec) as eq_dec.
  assert (decide : forall p, {within classes p} + {~ within classes p}).
  { intros p. destruct (eq_dec (permute O p classes) classes) as [Hfixes|]; [|right; now intros []].
    destruct (incl_dec Nat.eq_dec (seq 0 d) p) as [Hall|Hmissing].
    - left. split; [|exact Hfixes]. apply NoDup_Permutation_bis; [apply seq_NoDup| |exact Hall].
      rewrite length_seq, <- Hfixes. unfold permute. now rewrite length_map.
    - right. intros [Hp _]. apply Hmissing. intros i. now apply Permutation_in. }
  destruct (all_lists (seq 0 d) d) as [lists Hlists].
  exists (nodup eq_dec (filter (fun p => if decide p then true else false) lists)).
  split; [apply NoDup_nodup|]. intros p. rewrite nodup_In, filter_In.
  destruct (decide p) as [Hp|]; [|easy]. split; [easy|]. intros [Hperm _]. split; [|reflexivity].
  apply Hlists; [now apply positions_length|]. intros i. now apply Permutation_in.
Qed.

(** Two points with the same multisets differ by a member of the group. *)
Lemma rearrangement_within classes x y : length x = length classes -> length y = length classes ->
  Permutation (combine classes x) (combine classes y) ->
  exists p, within classes p /\ y = permute 0 p x.
Proof.
  assert (Hparts : forall z : list R, length z = length classes ->
    map fst (combine classes z) = classes /\ map snd (combine classes z) = z).
  { clear. induction classes as [|c classes IH]; intros [|t z] Hz; try easy. simpl in *.
    now destruct (IH z ltac:(lia)) as [-> ->]. }
  intros Hx Hy Hxy%Permutation_sym. rewrite <- (permute_identity (O, 0) (combine _ x)) in Hxy.
  apply Permutation_map_inv in Hxy as (p & Heq & Hp).
  fold (permute (O, 0) p (combine classes x)) in Heq.
  destruct (Hparts x Hx) as [Hfirst Hsecond], (Hparts y Hy) as [Hfirst' Hsecond'].
  rewrite <- (length_map fst), Hfirst in Hp.
  rewrite Heq, <- permute_map, Hfirst in Hfirst'. rewrite Heq, <- permute_map, Hsecond in Hsecond'.
  now exists p.
Qed.

Section Average.
  Variables (classes : list nat) (group : list (list nat)).
  Let d := length classes.
  Hypothesis Hdistinct : NoDup group.
  Hypothesis Hgroup : forall p, In p group <-> within classes p.

  Lemma group_translated r :
    within classes r -> Permutation (map (fun p => permute O p r) group) group.
  Proof.
    intros [Hr Hfixes]. pose proof (positions_length _ _ Hr) as Hlength.
    assert (Hmembers : forall p, In p group -> Permutation (seq 0 (length r)) p)
      by (intros p [Hp _]%Hgroup; now rewrite Hlength).
    apply NoDup_Permutation_bis; [|now rewrite length_map|].
    - apply NoDup_map_on; [|exact Hdistinct]. intros p p' Hp%Hmembers Hp'%Hmembers.
      apply permute_injective; [rewrite <- Hr; apply seq_NoDup|eauto using position_bound..].
    - intros ? (p & <- & Hp)%in_map_iff. apply Hgroup. split.
      + rewrite Hr. auto using permute_rearranges.
      + rewrite <- permute_twice, Hfixes by auto. now apply Hgroup.
  Qed.

  Definition mean (f : list nat -> R) := total (map f group) / INR (length group).
  Definition average (F : list R -> R) x := mean (fun p => F (permute 0 p x)).

  Lemma group_size : 0 < INR (length group).
  Proof.
    assert (Hidentity : In (seq 0 d) group) by (apply Hgroup; split; [easy|apply permute_identity]).
    destruct group; [easy|apply INR_S_pos].
  Qed.

  Lemma mean_le f g : (forall p, within classes p -> f p <= g p) -> mean f <= mean g.
  Proof.
    intros Hle. setoid_rewrite <- Hgroup in Hle.
    apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat, group_size|]. clear - Hle.
    induction group as [|p rest IH]; simpl in *; [lra|apply Rplus_le_compat; auto].
  Qed.

  Lemma mean_ext f g : (forall p, within classes p -> f p = g p) -> mean f = mean g.
  Proof. intros Heq. apply Rle_antisym; apply mean_le; intros p ->%Heq; lra. Qed.

  Lemma mean_shift c f : mean (fun p => c - f p) = c - mean f.
  Proof.
    pose proof group_size as Hsize. unfold mean.
    replace (total (map (fun p => c - f p) group))
      with (INR (length group) * c - total (map f group));
      [field; lra|].
    clear. induction group; simpl; rewrite ?S_INR, ?INR_0; lra.
  Qed.

  Lemma mean_constant c f : (forall p, within classes p -> f p = c) -> mean f = c.
  Proof.
    intros Hf. generalize (mean_shift (2 * c) f).
    rewrite (mean_ext (fun p => 2 * c - f p) f); [lra|]. intros p ->%Hf. ring.
  Qed.

  Lemma average_volume k F B e : box d k B ->
    volume (average F) B = mean (fun p => volume F (permute e p B)).
  Proof.
    intros HB. rewrite (mean_ext _ (fun p => volume (fun x => F (permute 0 p x)) B))
      by (intros p [Hp _]; symmetry; now apply (volume_permute d k)).
    unfold average, mean. generalize (INR (length group)). clear. intros size.
    induction group as [|p rest IH]; simpl.
    - rewrite (volume_linear 0 F 0 F); intros; unfold Rdiv; ring.
    - rewrite Rdiv_plus_distr, <- IH, (volume_linear (/ size) (fun x => F (permute 0 p x)) 1
        (fun x => total (map (fun p => F (permute 0 p x)) rest) / size)); intros; unfold Rdiv; ring.
  Qed.

  Lemma average_increasing k F : increasing d k F -> increasing d k (average F).
  Proof.
    intros HF B HB. rewrite (average_volume k F B (Fixed 0) HB), <- (mean_constant 0 (fun _ => 0))
      at 1 by reflexivity.
    apply mean_le. intros p [Hp _]. apply HF, (box_rearranged d k B); [|exact HB].
    apply permute_rearranges. now rewrite (proj1 HB).
  Qed.

  Lemma average_in_class k Q :
    increasing_quasi_copula d k Q -> increasing_quasi_copula d k (average Q).
  Proof.
    intros [HQ Hincreasing]. split; [|now apply average_increasing]. apply quasi_copula_by_edges.
    - intros x Hx Hzero. apply mean_constant. intros p [Hp _].
      destruct (permuted_point d p x Hp Hx) as (Hcube & _ & Hincl). apply HQ; auto.
    - (* On a margin W and the minimum agree, in any order of the coordinates. *)
      intros i j t Hsize Ht. apply mean_constant. intros p [Hp _].
      pose proof (cube_margin i j t Ht) as Hx. rewrite Hsize in Hx.
      destruct (permuted_point d p _ Hp Hx) as (Hcube & Htotal & Hincl).
      generalize (quasi_copula_lower d Q ltac:(lia) HQ _ Hcube)
        (quasi_copula_upper d Q _ t HQ Hcube (Hincl t (in_elt _ _ _))).
      rewrite Htotal, <- Hsize, total_app. simpl. rewrite !total_repeat, !plus_INR, INR_1. lra.
    - apply average_increasing, monotone_increasing, HQ.
    - intros B HB. rewrite (volume_ext d 1 B HB _ (average (fun x => total x - Q x))).
      + now apply (average_increasing 1 _ (complement_increasing d Q HQ)).
      + intros x Hx. unfold average. rewrite <- mean_shift. apply mean_ext. intros p [Hp _].
        now destruct (permuted_point d p x Hp Hx) as (_ & -> & _).
  Qed.

  Lemma average_symmetric F : symmetric_in classes (average F).
  Proof.
    intros x y Hx Hy (r & Hr & ->)%rearrangement_within; try assumption. unfold average.
    rewrite (mean_ext (fun p => F (permute 0 p (permute 0 r x)))
                      (fun p => F (permute 0 (permute O p r) x))).
    - unfold mean. f_equal.
      rewrite <- (map_map (fun p => permute O p r) (fun p => F (permute 0 p x))).
      symmetry. now apply total_permutation, Permutation_map, group_translated.
    - intros p [Hp _]. rewrite permute_twice; [reflexivity|].
      now rewrite (positions_length _ _ (proj1 Hr)).
  Qed.

  Lemma average_keeps_volume k F B :
    box d k B -> respects classes B -> volume (average F) B = volume F B.
  Proof.
    intros HB [sides Hsides]. rewrite (average_volume k F B (sides O) HB). apply mean_constant.
    intros p [_ Hfixes]. now rewrite Hsides, permute_map, Hfixes.
  Qed.
End Average.

Theorem symmetrization d k classes Q : length classes = d -> increasing_quasi_copula d k Q ->
  exists S, increasing_quasi_copula d k S /\ symmetric_in classes S /\
    forall j B, box d j B -> respects classes B -> volume S B = volume Q B.
Proof.
  intros <- HQ. destruct (group_exists classes) as (group & Hdistinct & Hgroup).
  exists (average group Q). split; [now apply average_in_class|].
  split; [now apply average_symmetric|]. intros j B. now apply average_keeps_volume.
Qed.
