(** * The definitions mean what the textbook means.

    A wrong definition would make every theorem worthless, so this file tests them against known
    facts, in both directions: things that must belong to a class, and things that must not. *)

From Certifier Require Export QuasiCopulas.

(** ** The volume is the signed sum over the vertices *)

(** The vertices of a box, each with its number of lower ends. *)
Fixpoint vertices (B : list side) : list (nat * list R) :=
  match B with
  | [] => [(O, [])]
  | Fixed t :: B => map (fun v => (fst v, t :: snd v)) (vertices B)
  | Free a b :: B =>
      map (fun v => (fst v, b :: snd v)) (vertices B)
      ++ map (fun v => (S (fst v), a :: snd v)) (vertices B)
  end.

Theorem volume_is_signed_sum B : forall F,
  volume F B = total (map (fun v => (-1) ^ fst v * F (snd v)) (vertices B)).
Proof.
  induction B as [|[t|a b] B IH]; intros F; simpl.
  - ring.
  - now rewrite IH, map_map.
  - rewrite IH, map_app, total_app, !map_map. simpl. clear IH.
    induction (vertices B) as [|v rest IH]; simpl; lra.
Qed.

Example volume_of_a_rectangle F a b c d :
  volume F [Free a b; Free c d] = F [b; d] - F [a; d] - F [b; c] + F [a; c].
Proof. simpl. ring. Qed.

(** ** The product and the minimum are k-increasing quasi-copulas for every k, so for k = d *)

Definition product (x : list R) := fold_right Rmult 1 x.
Definition minimum (x : list R) := fold_right Rmin 1 x.

Lemma product_range n x : cube n x -> in01 (product x) /\ W x <= product x.
Proof.
  unfold W, in01. induction 1 as [|n t x [Ht0 Ht1] _ [Hrange IH]] using cube_induction; simpl.
  - rewrite INR_0. piecewise.
  - apply (Rle_trans _ _ _ (Rmax_r _ _)) in IH. rewrite S_INR. split; [|apply Rmax_lub]; nra.
Qed.

Theorem product_is_increasing_quasi_copula d k : increasing_quasi_copula d k product.
Proof.
  split; [apply quasi_copula_by_bounds|].
  - induction d as [|n IH]; [apply unit_slopes_nil|]. apply unit_slopes_cons; simpl.
    + intros s t x _ _ Hst [[H0 H1] _]%product_range. nra.
    + intros t [H0 H1] x y Hx Hy. generalize (IH x y Hx Hy) (rise_nonneg x y). nra.
  - apply product_range.
  - intros x t Hx.
    induction Hx as [|n s x [Hs0 Hs1] [[H0 H1] _]%product_range IH] using cube_induction;
      intros []; simpl; [nra|]. specialize (IH ltac:(assumption)). nra.
  - (* The volume is a product of coordinates and lengths. *)
    intros B HB.
    induction HB as [|n k t B [Ht _] _ IH|n k a b B _ _ Hab _ IH] using box_induction; simpl.
    + lra.
    + rewrite (volume_linear t product 0 product) by (intros x; ring). nra.
    + rewrite (volume_linear b product (- a) product) by (intros x; ring). nra.
Qed.

Lemma minimum_range n x : cube n x -> in01 (minimum x).
Proof.
  unfold in01. induction 1 as [|n t x [H0 H1] _ IH] using cube_induction; simpl; piecewise.
Qed.

(** A difference of g(min) in one coordinate has the same form, with g nonnegative and monotone. *)
Lemma function_of_minimum_increasing n k B : box n k B -> forall g : R -> R,
  (forall s t, 0 <= s <= t -> 0 <= g s <= g t) -> 0 <= volume (fun x => g (minimum x)) B.
Proof.
  induction 1 as [|n k c B [Hc _] _ IH|n k a b B [Ha _] _ Hab _ IH] using box_induction;
    intros g Hg; simpl.
  - apply (Hg 1 1). lra.
  - apply (IH (fun m => g (Rmin c m))). intros s t Hst. apply Hg. piecewise.
  - apply (IH (fun m => g (Rmin b m) - g (Rmin a m))). intros s t Hst.
    destruct (Rle_or_lt s a).
    + rewrite (Rmin_right b s), (Rmin_right a s) by lra.
      generalize (Hg (Rmin a t) (Rmin b t) ltac:(piecewise)). lra.
    + rewrite (Rmin_left a s), (Rmin_left a t) by lra.
      generalize (Hg a (Rmin b s) ltac:(piecewise))
        (Hg (Rmin b s) (Rmin b t) ltac:(piecewise)). lra.
Qed.

Lemma minimum_upper x t : In t x -> minimum x <= t.
Proof.
  induction x as [|s x IH]; intros []; simpl; [|specialize (IH ltac:(assumption))]; piecewise.
Qed.

Theorem minimum_is_increasing_quasi_copula d k : increasing_quasi_copula d k minimum.
Proof.
  split; [apply quasi_copula_by_bounds|].
  - induction d as [|n IH]; [apply unit_slopes_nil|]. apply unit_slopes_cons; simpl.
    + intros s t x _ _ Hst _. piecewise.
    + intros t _ x y Hx Hy. generalize (IH x y Hx Hy) (rise_nonneg x y). piecewise.
  - intros x Hx. assert (Hall : forall t, In t x -> W x <= t) by (intros t; now apply (W_upper d)).
    assert (Hone : W x <= 1)
      by (generalize (total_le d x Hx); unfold W; rewrite (proj1 Hx); piecewise).
    revert Hall Hone. generalize (W x). clear. intros w Hall Hone.
    induction x as [|t x IH]; simpl in *; [exact Hone|apply Rmin_glb; auto].
  - intros x t _. apply minimum_upper.
  - intros B HB. apply (function_of_minimum_increasing d k B HB (fun m => m)). easy.
Qed.

(** ** W is a quasi-copula, and from d = 3 on it is not 3-increasing *)

Theorem W_is_quasi_copula d : quasi_copula d W.
Proof. apply quasi_copula_by_bounds; [apply W_unit_slopes|intros; lra|apply W_upper]. Qed.

Lemma volume_of_point x : forall F, volume F (map Fixed x) = F x.
Proof. induction x as [|t x IH]; intros F; simpl; now rewrite ?IH. Qed.

Lemma box_of_point n x : cube n x -> box n 0 (map Fixed x).
Proof. induction 1 using cube_induction; simpl; auto with cube. Qed.

(** The box [1/2, 1]^3, with the other coordinates fixed at 1, has the volume -1/2. *)
Theorem W_is_not_3_increasing d : (3 <= d)%nat -> ~ increasing d 3 W.
Proof.
  intros Hd Hincreasing. destruct d as [|[|[|n]]]; try lia.
  assert (Hhalf : in01 (1 / 2) /\ 1 / 2 <= 1) by (unfold in01; lra). destruct Hhalf as [Hin Hle].
  specialize (Hincreasing (repeat (Free (1 / 2) 1) 3 ++ map Fixed (repeat 1 n))
                ltac:(simpl; auto 6 using box_of_point with cube)).
  revert Hincreasing. simpl. rewrite volume_of_point. unfold W. simpl.
  rewrite total_repeat, repeat_length, !S_INR.
  rewrite (Rmax_right 0 (1 + (1 + _) - _ + 1)) by lra. piecewise.
Qed.

(** ** 1-increasing is monotone, and 2-increasing is supermodular *)

Theorem increasing_1_iff_monotone d F :
  increasing d 1 F <-> forall x y, cube d x -> cube d y -> Forall2 Rle x y -> F x <= F y.
Proof.
  split; [|apply monotone_increasing]. intros HF x y Hx Hy Hxy. revert d F HF Hx Hy.
  induction Hxy as [|s t x y Hst _ IH]; intros d F HF Hx Hy; [lra|].
  destruct d as [|n]; [now destruct Hx|]. apply cube_inv in Hx as [Hs Hx], Hy as [Ht Hy].
  apply Rle_trans with (F (t :: x)).
  - specialize (HF (Free s t :: map Fixed x) ltac:(auto using box_of_point with cube)).
    simpl in HF. rewrite volume_of_point in HF. lra.
  - apply (IH n (fun x => F (t :: x))); [|exact Hx|exact Hy].
    intros B HB. apply (HF (Fixed t :: B)). auto with cube.
Qed.

Fixpoint pointwise (op : R -> R -> R) (x y : list R) : list R :=
  match x, y with s :: x, t :: y => op s t :: pointwise op x y | _, _ => [] end.

Definition supermodular d (F : list R -> R) := forall x y, cube d x -> cube d y ->
  F x + F y <= F (pointwise Rmax x y) + F (pointwise Rmin x y).

Lemma meet_below n x : cube n x -> forall y, cube n y ->
  let meet := pointwise Rmin x y in cube n meet /\ Forall2 Rle meet x /\ Forall2 Rle meet y.
Proof.
  induction 1 as [|n s x Hs _ IH] using cube_induction; intros [|t y] Hy;
    try (destruct Hy; discriminate).
  { simpl. auto. }
  apply cube_inv in Hy as [Ht Hy]. destruct (IH y Hy) as (Hmeet & Hbelow_x & Hbelow_y). simpl.
  split; [apply cube_cons; [now apply Rmin_case|exact Hmeet]|auto using Rmin_l, Rmin_r].
Qed.

Lemma pointwise_ordered x y : Forall2 Rle x y -> pointwise Rmax x y = y /\ pointwise Rmin x y = x.
Proof.
  induction 1 as [|s t x y Hst _ [IHmax IHmin]]; simpl; [easy|].
  now rewrite IHmax, IHmin, Rmax_right, Rmin_left.
Qed.

(** Both say that the differences in one coordinate are monotone in the others. *)
Theorem increasing_2_iff_supermodular d F : increasing d 2 F <-> supermodular d F.
Proof.
  split.
  - revert F. induction d as [|n IH]; intros F HF [|s x] [|t y] Hx Hy;
      try (destruct Hx, Hy; discriminate); simpl; [lra|].
    apply cube_inv in Hx as [Hs Hx], Hy as [Ht Hy].
    destruct (meet_below n x Hx y Hy) as (Hmeet & Hbelow_x & Hbelow_y).
    assert (Hsection : forall r, in01 r -> supermodular n (fun x => F (r :: x))).
    { intros r Hr. apply IH. intros B HB. apply (HF (Fixed r :: B)). auto with cube. }
    assert (Hdifference : forall a b, in01 a -> in01 b -> a <= b ->
      increasing n 1 (fun x => F (b :: x) - F (a :: x))).
    { intros a b Ha Hb Hab B HB. apply (HF (Free a b :: B)). auto with cube. }
    setoid_rewrite increasing_1_iff_monotone in Hdifference.
    destruct (Rle_or_lt s t) as [Hst|Hts%Rlt_le].
    + rewrite Rmax_right, Rmin_left by exact Hst.
      generalize (Hsection t Ht x y Hx Hy) (Hdifference s t Hs Ht Hst _ x Hmeet Hx Hbelow_x). lra.
    + rewrite Rmax_left, Rmin_right by exact Hts.
      generalize (Hsection s Hs x y Hx Hy) (Hdifference t s Ht Hs Hts _ y Hmeet Hy Hbelow_y). lra.
  - intros HF B HB. remember 2%nat as k eqn:Hk. revert F HF.
    induction HB as [|n k t B Ht _ IH|n k a b B Ha Hb Hab HB _] using box_induction;
      intros F HF; [discriminate| |]; simpl.
    + apply (IH Hk). intros x y Hx Hy. specialize (HF (t :: x) (t :: y)). simpl in HF.
      rewrite Rmax_left, Rmin_left in HF by lra. auto with cube.
    + injection Hk as ->. apply (monotone_increasing n); [|exact HB]. intros x y Hx Hy Hxy.
      specialize (HF (b :: x) (a :: y) ltac:(auto with cube) ltac:(auto with cube)). simpl in HF.
      destruct (pointwise_ordered x y Hxy) as [Hjoin Hmeet].
      rewrite Hjoin, Hmeet, Rmax_left, Rmin_right in HF by exact Hab. lra.
Qed.

(** ** The three classes differ *)

Theorem product_is_ultramodular d k : ultramodular d k product.
Proof.
  split; [apply product_is_increasing_quasi_copula|]. intros x y s t p _ _ _. right.
  induction x as [|r x IH]; simpl; rewrite ?IH; ring.
Qed.

Example minimum_is_not_ultramodular : ~ ultramodular 2 2 minimum.
Proof.
  intros [_ Hconvex]. assert (Hhalf : in01 (1 / 2)) by (unfold in01; lra).
  generalize (Hconvex [] [1 / 2] 0 1 (1 / 2) ltac:(simpl; auto with cube) in01_1 Hhalf).
  simpl. piecewise.
Qed.

Example squared_minimum_is_only_an_aggregation_function :
  let A x := minimum x * minimum x in aggregation 2 2 A /\ ~ quasi_copula 2 A.
Proof.
  simpl. split; [split; [|split; [|split]]|].
  - intros x [H0 H1]%minimum_range. unfold in01. nra.
  - simpl. piecewise.
  - simpl. piecewise.
  - intros j _ B HB. apply (function_of_minimum_increasing 2 j B HB (fun m => m * m)).
    intros s t. nra.
  - intros HQ. generalize (margins _ _ HQ 0 1 (1 / 2) eq_refl ltac:(unfold in01; lra)).
    simpl. piecewise.
Qed.
