(** * The boxes to which some copula gives the volume 0.

    Call 1 - (b - a) the gap of a side.  A copula puts at most the sum of the gaps outside the box,
    so they must add up to at least 1.  If they do, scale them to a sum of exactly 1, and mix d
    products: in the l-th, whose weight is the l-th scaled gap, coordinate l lies outside its
    side. *)

From Certifier Require Export Criteria.

Definition all_orders n F := forall j, increasing n j F.

Lemma sum_of_sides_cons a b B : sum_of_sides (Free a b :: B) = b - a + sum_of_sides B.
Proof. reflexivity. Qed.

(** ** The gaps must add up to at least 1 *)

Lemma all_orders_fixed n F t : in01 t -> all_orders (S n) F -> all_orders n (fun x => F (t :: x)).
Proof. intros Ht HF j. now apply increasing_fixed. Qed.

Lemma all_orders_free n F a b : in01 a -> in01 b -> a <= b ->
  all_orders (S n) F -> all_orders n (fun x => F (b :: x) - F (a :: x)).
Proof. intros Ha Hb Hab HF j. now apply increasing_free. Qed.

Lemma volume_below_mass n B : box n n B -> forall F, all_orders n F -> volume F B <= F (repeat 1 n).
Proof.
  revert n B. refine (full_box_induction _ _ _); [|intros n a b B Ha Hb Hab _ IH];
    intros F HF; simpl; [lra|].
  pose proof (box_of_point n _ (cube_repeat 1 n in01_1)) as Hones.
  generalize (IH _ (all_orders_free n F a b Ha Hb Hab HF))
    (all_orders_fixed n F a Ha HF O _ Hones)
    (all_orders_free n F b 1 Hb in01_1 (proj2 Hb) HF O _ Hones).
  rewrite !volume_of_point. lra.
Qed.

Lemma volume_above_W n B : box n n B -> forall F,
  all_orders n F -> has_margins n F -> F (repeat 1 n) = 1 ->
  sum_of_sides B - INR n + 1 <= volume F B.
Proof.
  revert n B. refine (full_box_induction _ _ _); [|intros n a b B Ha Hb Hab HB IH];
    intros F HF Hmargins Htop.
  - unfold sum_of_sides. simpl in *. rewrite INR_0. lra.
  - assert (Hfirst : forall t, in01 t -> F (t :: repeat 1 n) = t)
      by (intros t; now apply (Hmargins O n)).
    assert (Hothers : has_margins n (fun x => F (1 :: x)))
      by (intros i j t Hsize; apply (Hmargins (S i)); lia).
    generalize (IH _ (all_orders_fixed n F 1 in01_1 HF) Hothers Htop)
      (volume_below_mass n B HB _ (all_orders_fixed n F a Ha HF))
      (volume_below_mass n B HB _ (all_orders_free n F b 1 Hb in01_1 (proj2 Hb) HF)).
    simpl. rewrite sum_of_sides_cons, S_INR, !volume_minus, !Hfirst by auto with cube. lra.
Qed.

(** ** The mixture of products *)

(** The distribution function of a measure, in one variable and in n. *)
Definition ramp (u : R -> R) := u 0 = 0 /\ forall s t, s <= t -> u s <= u t.
Definition measure n F := all_orders n F /\ is_grounded n F.

Definition two_products (u : R -> R) (F : list R -> R) (w : R -> R) (G : list R -> R) x :=
  u (hd 0 x) * F (tl x) + w (hd 0 x) * G (tl x).

Lemma two_products_volume u F w G a b B :
  volume (two_products u F w G) (Free a b :: B)
  = (u b - u a) * volume F B + (w b - w a) * volume G B.
Proof. simpl. apply volume_linear. intros x. unfold two_products. simpl. ring. Qed.

Lemma two_products_measure n u F w G :
  ramp u -> ramp w -> measure n F -> measure n G -> measure (S n) (two_products u F w G).
Proof.
  intros [Hu0 Hu] [Hw0 Hw] [HF HF0] [HG HG0]. split.
  - intros j [|s B] ([= Hlength] & _ & Hsides). apply Forall_cons_iff in Hsides as [Hs Hsides].
    assert (HB : box n (dimension B) B) by easy. generalize (HF _ B HB) (HG _ B HB).
    destruct s as [t|a b].
    + simpl. rewrite (volume_linear (u t) F (w t) G B (fun x => two_products u F w G (t :: x)))
        by reflexivity.
      generalize (Hu 0 t (proj1 Hs)) (Hw 0 t (proj1 Hs)). nra.
    + rewrite two_products_volume. simpl in Hs.
      generalize (Hu a b ltac:(lra)) (Hw a b ltac:(lra)). nra.
  - intros [|t x] Hx Hzero; [easy|]. apply cube_inv in Hx as [_ Hx]. unfold two_products. simpl.
    destruct Hzero as [->|Hzero]; [rewrite Hu0, Hw0|rewrite HF0, HG0 by assumption]; ring.
Qed.

(** Split the uniform distribution into a part of mass e outside [a,b], and a normalized rest. *)
Lemma split_uniform scale a b : in01 scale -> in01 a -> in01 b -> a <= b ->
  let e := scale * (1 - (b - a)) in
  exists outside rest, ramp outside /\ ramp rest /\ outside b = outside a /\
    outside 1 = e /\ rest 1 = 1 /\ forall t, outside t + (1 - e) * rest t = t.
Proof.
  intros Hscale Ha Hb Hab e. unfold in01 in *. set (inside := fun t => Rmin t b - Rmin t a).
  assert (Hends : inside 0 = 0 /\ inside a = 0 /\ inside b = b - a /\ inside 1 = b - a)
    by (unfold inside; repeat split; piecewise).
  assert (Hslope : forall s t, s <= t -> 0 <= inside t - inside s <= t - s)
    by (intros s t Hst; unfold inside; piecewise).
  set (outside := fun t => scale * (t - inside t)). exists outside.
  assert (Houtside : ramp outside) by (unfold outside; split; [|intros s t Hst%Hslope]; nra).
  assert (Hvalues : outside b = outside a /\ outside 1 = e) by (unfold outside, e; nra).
  destruct (Req_dec e 1) as [Hall|Hless].
  - assert (Hpoint : scale = 1 /\ b = a) by (unfold e in Hall; nra). destruct Hpoint as [Hone Hba].
    exists (fun t => t). split; [exact Houtside|]. repeat split; try easy.
    intros t. unfold outside, inside. rewrite Hall, Hone, Hba. ring.
  - assert (He : 0 < 1 - e) by (unfold e in *; nra).
    exists (fun t => (t - outside t) / (1 - e)). split; [exact Houtside|].
    repeat split; try easy; rewrite ?(proj1 Houtside), ?(proj2 Hvalues); try (intros; field; lra).
    intros s t Hst%Hslope. apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat|].
    unfold outside. nra.
Qed.

(** P is the product of the rests, and Q the mixture so far, whose mass is the scaled gaps' sum. *)
Lemma partial_mixture scale n B : in01 scale -> box n n B ->
  let mass := scale * (INR n - sum_of_sides B) in
  exists P Q, measure n P /\ measure n Q /\ volume Q B = 0 /\
    P (repeat 1 n) = 1 /\ Q (repeat 1 n) = mass /\ has_margins n (fun x => Q x + (1 - mass) * P x).
Proof.
  intros Hscale. revert n B. refine (full_box_induction _ _ _); [|intros n a b B Ha Hb Hab _ IH].
  - assert (Hconstant : forall c, 0 <= c -> measure 0 (fun _ => c)).
    { intros c Hc. split; [now intros j [|] [[=] _]|now intros [|] [[=] _]]. }
    exists (fun _ => 1), (fun _ => 0). do 2 (split; [apply Hconstant; lra|]).
    unfold sum_of_sides. simpl. rewrite INR_0. repeat split; [ring|]. intros i j t Hsize. lia.
  - destruct IH as (P & Q & HP & HQ & Hvolume & HP1 & HQ1 & Hmargins).
    destruct (split_uniform scale a b Hscale Ha Hb Hab)
      as (outside & rest & Houtside & Hrest & Hflat & Houtside1 & Hrest1 & Huniform).
    assert (Hnone : ramp (fun _ => 0)) by (split; intros; lra).
    exists (two_products rest P (fun _ => 0) P), (two_products rest Q outside P).
    do 2 (split; [now apply two_products_measure|]).
    split; [rewrite two_products_volume, Hvolume, Hflat; ring|].
    rewrite sum_of_sides_cons, S_INR. unfold two_products. simpl.
    split; [nra|]. split; [nra|]. intros [|i] j t Hsize Ht; simpl.
    + replace j with n by lia. rewrite HP1, HQ1. generalize (Huniform t). lra.
    + rewrite Hrest1, Houtside1. generalize (Hmargins i j t ltac:(lia) Ht). lra.
Qed.

Theorem zero_volume_iff d B : (2 <= d)%nat -> box d d B ->
  (exists Q, increasing_quasi_copula d d Q /\ volume Q B = 0) <-> sum_of_sides B <= INR d - 1.
Proof.
  intros Hd HB. split.
  - intros (Q & Hclass & Hzero). pose proof (proj1 Hclass) as HQ.
    enough (sum_of_sides B - INR d + 1 <= volume Q B) by lra.
    apply volume_above_W;
      [exact HB| |exact (margins _ _ HQ)|apply quasi_copula_at_1; [lia|exact HQ]].
    intros j face Hface. apply (increasing_lower_orders d d Q j); eauto using box_dimension.
  - intros Hsides. set (scale := / (INR d - sum_of_sides B)).
    assert (Hmass : scale * (INR d - sum_of_sides B) = 1) by (apply Rinv_l; lra).
    destruct (partial_mixture scale d B) as (P & Q & _ & [HQ HQ0] & Hzero & _ & _ & Hmargins);
      [unfold in01; nra|exact HB|].
    exists Q. split; [|exact Hzero]. apply quasi_copula_by_order; [lia|exact HQ0| |apply HQ].
    intros i j t Hsize Ht. generalize (Hmargins i j t Hsize Ht). rewrite Hmass. lra.
Qed.
