(** * Multilinear interpolation of values on numbered marks.

    Interpolate linearly between the marks, in one coordinate after another, and stay constant
    beyond the last mark.  A broken line is a mixture of two of its values, and it rises if its
    values do.  So a k-dimensional volume is nonnegative if those of the cells' k-faces are, and the
    slopes lie between 0 and 1 if those of the steps do. *)

From Certifier Require Export GridValues.

(** ** One coordinate *)

(** The share of the gap from a to b that lies below t. *)
Definition share (a b t : R) :=
  if Rle_dec t a then 0 else if Rle_dec b t then 1 else (t - a) / (b - a).

Lemma share_cases a b t :
  t <= a /\ share a b t = 0 \/ a < t /\ b <= t /\ share a b t = 1 \/
  a < t < b /\ 0 < share a b t < 1 /\ share a b t * (b - a) = t - a.
Proof.
  unfold share. destruct (Rle_dec t a); [lra|]. destruct (Rle_dec b t); [lra|].
  assert (Hscaled : (t - a) / (b - a) * (b - a) = t - a) by (field; lra).
  right. right. split; [lra|]. split; [split; nra|exact Hscaled].
Qed.

Lemma share_rises a b s t : s <= t -> share a b s <= share a b t.
Proof.
  intros Hst. destruct (share_cases a b s) as [|[|]], (share_cases a b t) as [|[|]]; try lra. nra.
Qed.

Lemma share_of_length a b t : a <= b -> share a b t * (b - a) = Rmin t b - Rmin t a.
Proof. intros Hab. destruct (share_cases a b t) as [[? ->]|[(? & ? & ->)|]]; piecewise. Qed.

(** The broken line through the points (M i, g i) for i <= n. *)
Fixpoint line (n : nat) (M g : nat -> R) (t : R) : R :=
  match n with O => g O | S i => line i M g t + share (M i) (M (S i)) t * (g (S i) - g i) end.

Definition rising n (g : nat -> R) := forall i, (i < n)%nat -> g i <= g (S i).
Definition gentle n (M g : nat -> R) :=
  forall i, (i < n)%nat -> 0 <= g (S i) - g i <= M (S i) - M i.

Lemma rising_less n g : rising (S n) g -> rising n g.
Proof. intros Hg i Hi. auto. Qed.

Lemma gentle_less n M g : gentle (S n) M g -> gentle n M g.
Proof. intros Hg i Hi. auto. Qed.

Lemma gentle_rising n M g : gentle n M g -> rising n M.
Proof. intros Hg i Hi%Hg. lra. Qed.

Lemma line_linear n M c f e g h t :
  (forall i, h i = c * f i + e * g i) -> line n M h t = c * line n M f t + e * line n M g t.
Proof. intros Hh. induction n as [|n IH]; simpl; rewrite ?IH, !Hh; ring. Qed.

Lemma line_beyond n M g t : rising n M -> M n < t -> line n M g t = g n.
Proof.
  induction n as [|n IH]; intros HM Ht; [reflexivity|]. pose proof (HM n (le_n _)). simpl.
  rewrite IH by (auto using rising_less; lra).
  destruct (share_cases (M n) (M (S n)) t) as [|[(_ & _ & ->)|]]; lra.
Qed.

Lemma line_is_mix n M t : rising n M -> exists i j p, (i <= n)%nat /\ (j <= n)%nat /\ in01 p /\
  forall g, line n M g t = mix p (g i) (g j).
Proof.
  unfold mix, in01. induction n as [|n IH]; intros HM.
  - exists O, O, 1. repeat split; intros; simpl; lia || lra.
  - apply rising_less in HM. pose proof (share_cases (M n) (M (S n)) t) as [[_ Hnone]|Hsome].
    + destruct (IH HM) as (i & j & p & Hi & Hj & Hp & Hmix). exists i, j, p.
      do 3 (split; [auto|]). intros g. simpl. rewrite Hnone, Hmix. ring.
    + exists (S n), n, (share (M n) (M (S n)) t). do 3 (split; [lia || lra|]). intros g. simpl.
      rewrite line_beyond by (exact HM || lra). ring.
Qed.

Lemma line_rises n M g s t : s <= t -> rising n g -> line n M g s <= line n M g t.
Proof.
  intros Hst. induction n as [|n IH]; intros Hg; simpl; [lra|].
  generalize (IH (rising_less n g Hg)) (Hg n (le_n _)) (share_rises (M n) (M (S n)) s t Hst). nra.
Qed.

Lemma line_slope n M g s t : s <= t -> gentle n M g ->
  0 <= line n M g t - line n M g s <= Rmin t (M n) - Rmin s (M n).
Proof.
  intros Hst. induction n as [|n IH]; intros Hg; simpl; [piecewise|].
  pose proof (Hg n (le_n _)) as Hstep. assert (Hgap : M n <= M (S n)) by lra.
  generalize (IH (gentle_less n M g Hg)) (share_rises (M n) (M (S n)) s t Hst)
    (share_of_length _ _ s Hgap) (share_of_length _ _ t Hgap). nra.
Qed.

(** Where two marks coincide, so do their values.  Hence the line passes through all its points. *)
Lemma line_at_mark n M g t : gentle n M g ->
  forall i, (i <= n)%nat -> t = M i \/ i = n /\ M n <= t -> line n M g t = g i.
Proof.
  induction n as [|n IH]; intros Hg i Hi Ht; [now replace i with O by lia|].
  pose proof (Hg n (le_n _)) as Hstep. apply gentle_less in Hg. simpl.
  destruct (Nat.eq_dec i (S n)) as [->|Hless].
  - rewrite (IH Hg n) by (lia || (right; split; [reflexivity|lra])).
    destruct (share_cases (M n) (M (S n)) t) as [[? ->]|[(_ & _ & ->)|]]; lra.
  - destruct Ht as [Ht|Ht]; [|tauto]. rewrite (IH Hg i) by (auto; lia).
    pose proof (chain_rises M i n ltac:(lia) (gentle_rising n M g Hg)).
    destruct (share_cases (M n) (M (S n)) t) as [[_ ->]|]; lra.
Qed.

(** ** Marks *)

Local Notation "'others' X" := (fun l => X (S l)) (at level 10, X at level 9).

Lemma ascending_inv n top X : ascending (n :: top) X ->
  X O O = 0 /\ rising n (X O) /\ X O n <= 1 /\ ascending top (others X).
Proof.
  intros HX. destruct (HX O (Nat.lt_0_succ _)) as (Hzero & Hrising & Hone).
  do 3 (split; [assumption|]). intros l Hl. apply (HX (S l)). simpl. lia.
Qed.

Lemma first_mark_in01 n top X i : ascending (n :: top) X -> (i <= n)%nat -> in01 (X O i).
Proof.
  intros (Hzero & Hrising & Hone & _)%ascending_inv Hi.
  generalize (chain_rises (X O) i n Hi Hrising)
    (chain_rises (X O) O i (Nat.le_0_l i) (fun j Hj => Hrising j (Nat.lt_le_trans _ _ _ Hj Hi))).
  unfold in01. lra.
Qed.

Lemma point_in_cube top X z : ascending top X -> numbered top z -> cube (length top) (point_at X z).
Proof.
  intros HX Hz. revert X HX.
  induction Hz as [|n top i z Hi _ IH] using numbered_induction; intros X HX; [exact cube_nil|].
  apply cube_cons; [now apply (first_mark_in01 n top)|]. apply IH, (ascending_inv n top X HX).
Qed.

Lemma point_below_top top z : numbered top z ->
  forall X, ascending top X -> Forall2 Rle (point_at X z) (point_at X top).
Proof.
  induction 1 as [|n top i z Hi _ IH] using numbered_induction; intros X HX; constructor;
    apply ascending_inv in HX as (_ & Hrising & _ & HX); [now apply chain_rises|auto].
Qed.

(** ** All coordinates *)

Fixpoint multilinear (top : list nat) (X : nat -> nat -> R) (v : list nat -> R) (x : list R) : R :=
  match top with
  | [] => v []
  | n :: top =>
      line n (X O) (fun i => multilinear top (others X) (fun z => v (i :: z)) (tl x)) (hd 0 x)
  end.

Lemma multilinear_linear c e top : forall X u v w x, (forall z, w z = c * u z + e * v z) ->
  multilinear top X w x = c * multilinear top X u x + e * multilinear top X v x.
Proof. induction top as [|n top IH]; intros X u v w x Hw; simpl; auto using line_linear. Qed.

Lemma multilinear_minus top X u v x :
  multilinear top X u x - multilinear top X v x = multilinear top X (fun z => u z - v z) x.
Proof. rewrite (multilinear_linear 1 (-1) top X u v (fun z => u z - v z)); intros; ring. Qed.

Lemma multilinear_between low high top : forall X v x, ascending top X ->
  (forall z, numbered top z -> low <= v z <= high) -> low <= multilinear top X v x <= high.
Proof.
  induction top as [|n top IH]; intros X v x HX Hv; simpl; [auto with cube|].
  apply ascending_inv in HX as (_ & Hrising & _ & HX).
  destruct (line_is_mix n (X O) (hd 0 x) Hrising) as (i & j & p & Hi & Hj & [Hp Hp'] & ->).
  generalize (IH _ (fun z => v (i :: z)) (tl x) HX ltac:(cbv beta; auto with cube))
    (IH _ (fun z => v (j :: z)) (tl x) HX ltac:(cbv beta; auto with cube)). unfold mix. nra.
Qed.

Lemma multilinear_increasing d k B : box d k B -> forall top X v, length top = d ->
  ascending top X -> faces_nonneg top k v -> 0 <= volume (multilinear top X v) B.
Proof.
  assert (Hvolume : forall n M F t B, rising n M ->
    volume (fun x => line n M (fun i => F i x) t) B = line n M (fun i => volume (F i) B) t).
  { intros n M F t B' (i & j & p & _ & _ & _ & Hmix)%(line_is_mix n M t).
    rewrite Hmix. apply volume_linear. intros x. apply Hmix. }
  induction 1 as [|d k t B Ht _ IH|d k a b B Ha Hb Hab _ IH] using box_induction;
    intros [|n top] X v Hd HX Hv; try discriminate; [now apply (Hv [])|..];
    injection Hd as Hd; apply ascending_inv in HX as (_ & Hrising & _ & HX); simpl.
  - rewrite Hvolume by exact Hrising.
    destruct (line_is_mix n (X O) t Hrising) as (i & j & p & Hi & Hj & [Hp Hp'] & ->).
    apply Rplus_le_le_0_compat; (apply Rmult_le_pos; [lra|]); apply IH; eauto using faces_at_mark.
  - rewrite volume_minus, !Hvolume by exact Hrising.
    apply Rge_le, Rge_minus, Rle_ge, line_rises; [exact Hab|]. intros i Hi.
    apply Rge_le, Rminus_ge, Rle_ge. rewrite <- volume_minus.
    erewrite volume_pointwise by apply multilinear_minus.
    exact (IH top _ _ Hd HX (faces_at_gap n top k v i Hi Hv)).
Qed.

(** The remaining facts need the bounds on the steps. *)

Lemma steps_at_mark n top X v i : (i <= n)%nat ->
  steps_bounded (n :: top) X v -> steps_bounded top (others X) (fun z => v (i :: z)).
Proof. intros Hi Hv before j after Hz. apply (Hv (i :: before)). now constructor. Qed.

Lemma first_line_gentle n top X v x : ascending top (others X) -> steps_bounded (n :: top) X v ->
  gentle n (X O) (fun i => multilinear top (others X) (fun z => v (i :: z)) x).
Proof.
  intros HX Hv i Hi. rewrite multilinear_minus. apply multilinear_between; [exact HX|].
  intros z Hz. apply (Hv []). now constructor.
Qed.

Lemma multilinear_unit_slopes top : forall X v, ascending top X -> steps_bounded top X v ->
  unit_slopes (length top) (multilinear top X v).
Proof.
  induction top as [|n top IH]; intros X v HX Hv; [apply unit_slopes_nil|].
  apply ascending_inv in HX as (_ & Hrising & _ & HX). apply unit_slopes_cons; simpl.
  - intros s t x _ _ Hst _.
    generalize (line_slope _ _ _ s t Hst (first_line_gentle n top X v x HX Hv)). piecewise.
  - intros t _ x y Hx Hy.
    destruct (line_is_mix n (X O) t Hrising) as (i & j & p & Hi & Hj & [Hp Hp'] & Hmix).
    rewrite !Hmix. unfold mix.
    generalize (IH _ _ HX (steps_at_mark n top X v i Hi Hv) x y Hx Hy)
      (IH _ _ HX (steps_at_mark n top X v j Hj Hv) x y Hx Hy). nra.
Qed.

Lemma multilinear_at_point top z : numbered top z -> forall X v,
  ascending top X -> steps_bounded top X v -> multilinear top X v (point_at X z) = v z.
Proof.
  induction 1 as [|n top i z Hi _ IH] using numbered_induction; intros X v HX Hv; [reflexivity|].
  apply ascending_inv in HX as (_ & _ & _ & HX). simpl.
  rewrite (line_at_mark _ _ _ _ (first_line_gentle n top X v _ HX Hv) i) by auto.
  exact (IH _ _ HX (steps_at_mark n top X v i Hi Hv)).
Qed.

Lemma multilinear_at_1 top : forall X v, ascending top X -> steps_bounded top X v ->
  multilinear top X v (repeat 1 (length top)) = v top.
Proof.
  induction top as [|n top IH]; intros X v HX Hv; [reflexivity|].
  apply ascending_inv in HX as (_ & _ & Hone & HX). simpl.
  rewrite (line_at_mark _ _ _ _ (first_line_gentle n top X v _ HX Hv) n) by auto.
  exact (IH _ _ HX (steps_at_mark n top X v n (le_n n) Hv)).
Qed.

Lemma multilinear_grounded top : forall X v, ascending top X -> steps_bounded top X v ->
  values_grounded top v -> is_grounded (length top) (multilinear top X v).
Proof.
  induction top as [|n top IH]; intros X v HX Hv Hzero [|t x] Hx H0; try easy;
    [now destruct Hx|].
  apply cube_inv in Hx as [_ Hx]. apply ascending_inv in HX as (Hfirst & Hrising & _ & HX). simpl.
  destruct H0 as [->|H0].
  - rewrite (line_at_mark _ _ _ _ (first_line_gentle n top X v _ HX Hv) O) by auto with arith.
    apply Rle_antisym; apply (multilinear_between 0 0); try exact HX; intros z Hz;
      rewrite Hzero by auto using in_eq with cube arith; lra.
  - destruct (line_is_mix n (X O) t Hrising) as (i & j & p & Hi & Hj & _ & ->). unfold mix.
    rewrite !IH; eauto using steps_at_mark; [ring|..]; intros z Hz Hz0;
      auto using in_cons with cube.
Qed.
