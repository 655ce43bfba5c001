(** * The rows of the short grid LP bound every step of the values.

    Values that are grounded and k-increasing on the grid are j-increasing for each j <= k.  So no
    step is negative.  For k >= 2 a step also grows with the other coordinates, so it is at most
    the parallel step on an edge that ends at the top, which a row bounds by its length. *)

From Certifier Require Export ShortGridLP Criteria.

(** ** Numbered points *)

Lemma numbered_itself z : numbered z z.
Proof. induction z; constructor; auto. Qed.

Lemma numbered_cons n top i z : (i <= n)%nat -> numbered top z -> numbered (n :: top) (i :: z).
Proof. now constructor. Qed.

Lemma numbered_inv n top i z : numbered (n :: top) (i :: z) -> (i <= n)%nat /\ numbered top z.
Proof. now inversion 1. Qed.

#[export] Hint Resolve numbered_itself numbered_cons : cube.

Lemma numbered_induction (P : list nat -> list nat -> Prop) :
  P [] [] ->
  (forall n top i z, (i <= n)%nat -> numbered top z -> P top z -> P (n :: top) (i :: z)) ->
  forall top z, numbered top z -> P top z.
Proof. intros Hnil Hcons top z Hz. induction Hz; auto. Qed.

Lemma numbered_length top z : numbered top z -> length z = length top.
Proof. induction 1; simpl; auto. Qed.

Lemma numbered_previous top before i after :
  numbered top (before ++ S i :: after) -> numbered top (before ++ i :: after).
Proof.
  intros (top1 & top2 & Hbefore & Hrest & ->)%Forall2_app_inv_l. inversion Hrest.
  apply Forall2_app; [exact Hbefore|]. constructor; [lia|assumption].
Qed.

(** ** Faces *)

Definition faces_nonneg top k v := forall f, numbered_face top k f -> 0 <= face_volume v f.
Definition values_grounded top (v : list nat -> R) := forall z, numbered top z -> In O z -> v z = 0.

Lemma face_volume_linear c u e v f : forall w, (forall z, w z = c * u z + e * v z) ->
  face_volume w f = c * face_volume u f + e * face_volume v f.
Proof.
  revert u v. induction f as [|[i|i] f IH]; intros u v w Hw; simpl; [apply Hw|now apply IH|].
  apply IH. intros z. rewrite !Hw. ring.
Qed.

Lemma face_volume_ext top f : Forall2 place_within f top -> forall u v,
  (forall z, numbered top z -> u z = v z) -> face_volume u f = face_volume v f.
Proof.
  induction 1 as [|[i|i] n f top Hi _ IH]; intros u v Heq; simpl in *; auto with cube.
  apply IH. intros z Hz. now rewrite !Heq by auto with cube arith.
Qed.

Lemma faces_at_mark n top k v i : (i <= n)%nat ->
  faces_nonneg (n :: top) k v -> faces_nonneg top k (fun z => v (i :: z)).
Proof. intros Hi Hv f [Hk Hf]. apply (Hv (Mark i :: f)). split; auto. Qed.

Lemma faces_at_gap n top k v i : (i < n)%nat ->
  faces_nonneg (n :: top) (S k) v -> faces_nonneg top k (fun z => v (S i :: z) - v (i :: z)).
Proof. intros Hi Hv f [Hk Hf]. apply (Hv (Gap i :: f)). split; simpl; auto. Qed.

Lemma faces_of_order_0 top z : numbered top z -> forall v, faces_nonneg top 0 v -> 0 <= v z.
Proof.
  induction 1 as [|n top i z Hi _ IH] using numbered_induction; intros v Hv.
  - now apply (Hv []).
  - now apply (IH (fun z => v (i :: z))), (faces_at_mark n).
Qed.

(** A mark is reached from mark 0, where the values vanish, across the gaps below it. *)
Lemma faces_one_less top f : Forall2 place_within f top -> (gaps f < length top)%nat ->
  forall v, values_grounded top v -> faces_nonneg top (S (gaps f)) v -> 0 <= face_volume v f.
Proof.
  induction 1 as [|[i|i] n f top Hi Hf IH]; simpl in *; intros Hk v Hzero Hv; [lia|..].
  - induction i as [|i IHi].
    + rewrite (face_volume_ext top f Hf _ (fun _ => 0)) by auto using in_eq with cube.
      rewrite (face_volume_linear 0 v 0 v); intros; lra.
    + generalize (IHi ltac:(lia)) (faces_at_gap n top _ v i Hi Hv f (conj eq_refl Hf)).
      rewrite (face_volume_linear 1 (fun z => v (S i :: z)) (-1) (fun z => v (i :: z)) f
                 (fun z => v (S i :: z) - v (i :: z))); intros; lra.
  - apply IH; [lia| |now apply (faces_at_gap n)].
    intros z Hz H0. rewrite !Hzero by auto using in_cons with cube arith. ring.
Qed.

Lemma faces_lower_orders top k v j : (j <= k)%nat -> (k <= length top)%nat ->
  values_grounded top v -> faces_nonneg top k v -> faces_nonneg top j v.
Proof.
  induction 1 as [|k Hj IH]; intros Hk Hzero Hv; [exact Hv|].
  apply IH; [lia|exact Hzero|]. intros f [<- Hf]. now apply (faces_one_less top).
Qed.

(** ** Steps *)

Lemma chain_rises (g : nat -> R) i n :
  (i <= n)%nat -> (forall j, (j < n)%nat -> g j <= g (S j)) -> g i <= g n.
Proof.
  induction 1 as [|n _ IH]; intros Hg; [lra|]. apply Rle_trans with (g n); auto.
Qed.

Lemma step_is_nonneg before i after : forall top v, numbered top (before ++ S i :: after) ->
  faces_nonneg top 1 v -> 0 <= v (before ++ S i :: after) - v (before ++ i :: after).
Proof.
  induction before as [|j before IH]; intros [|n top] v Hz Hv; try (now inversion Hz);
    apply numbered_inv in Hz as [Hi Hz].
  - exact (faces_of_order_0 top after Hz _ (faces_at_gap n top O v i Hi Hv)).
  - exact (IH top _ Hz (faces_at_mark n top 1 v j Hi Hv)).
Qed.

Lemma values_below_top top z : numbered top z -> forall v, faces_nonneg top 1 v -> v z <= v top.
Proof.
  induction 1 as [|n top i z Hi _ IH] using numbered_induction; intros v Hv; [lra|].
  apply Rle_trans with (v (i :: top)); [exact (IH _ (faces_at_mark n top 1 v i Hi Hv))|].
  apply (chain_rises (fun j => v (j :: top)) i n Hi). intros j Hj.
  generalize (step_is_nonneg [] j top _ v (numbered_cons _ _ _ _ Hj (numbered_itself _)) Hv).
  simpl. lra.
Qed.

Lemma step_below_top top1 before : numbered top1 before -> forall n top2 i after v,
  (i < n)%nat -> numbered top2 after -> faces_nonneg (top1 ++ n :: top2) 2 v ->
  v (before ++ S i :: after) - v (before ++ i :: after)
  <= v (top1 ++ S i :: top2) - v (top1 ++ i :: top2).
Proof.
  induction 1 as [|m top1 j before Hj _ IH] using numbered_induction;
    intros n top2 i after v Hi Hafter Hv; simpl in *.
  - exact (values_below_top top2 after Hafter _ (faces_at_gap n top2 1 v i Hi Hv)).
  - apply (Rle_trans _ _ _ (IH n top2 i after _ Hi Hafter (faces_at_mark m _ 2 v j Hj Hv))).
    apply (chain_rises (fun j => v (j :: top1 ++ S i :: top2) - v (j :: top1 ++ i :: top2)) j m Hj).
    intros l Hl.
    assert (Hz : numbered (top1 ++ n :: top2) (top1 ++ S i :: top2))
      by (apply Forall2_app; apply numbered_itself || apply numbered_cons; auto with cube).
    generalize (step_is_nonneg top1 i top2 _ _ Hz (faces_at_gap m _ 1 v l Hl Hv)). lra.
Qed.

(** Every step lies between 0 and its length. *)
Definition steps_bounded top (X : nat -> nat -> R) (v : list nat -> R) :=
  forall before i after, numbered top (before ++ S i :: after) ->
  0 <= v (before ++ S i :: after) - v (before ++ i :: after)
    <= X (length before) (S i) - X (length before) i.

Theorem feasible_steps_bounded k top X v :
  (1 <= k <= length top)%nat -> short_feasible k top X v -> steps_bounded top X v.
Proof.
  intros Hk [Hzero Hfaces _ Hsteps] before i after Hz.
  assert (Horders : forall j, (j <= k)%nat -> faces_nonneg top j v)
    by (intros j Hj; now apply (faces_lower_orders top k)).
  split; [now apply (step_is_nonneg _ _ _ top), Horders|].
  destruct (Nat.eq_dec k 1) as [Hfirst|Hhigher]; [auto|].
  apply Forall2_app_inv_l in Hz as (top1 & [|n top2] & Hbefore & Hrest & ->); [inversion Hrest|].
  apply numbered_inv in Hrest as [Hi Hafter]. rewrite (numbered_length top1 before Hbefore).
  eapply Rle_trans; [apply (step_below_top _ _ Hbefore n top2); auto; apply Horders; lia|].
  apply Hsteps; [|eauto].
  apply Forall2_app; apply numbered_itself || apply numbered_cons; auto with cube.
Qed.
