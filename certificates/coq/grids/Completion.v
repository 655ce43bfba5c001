(** * Completing a function whose mass lies in a box [0,t] to a quasi-copula.

    This is the stage "The margins" in the proof of Theorem G of docs/mathematics.md.  Let G be
    grounded and k-increasing, with slopes between 0 and 1.  Let G(1, ..., 1) = G(t), so that its
    mass lies in [0,t], and let G(t) >= W(t), where W is the least quasi-copula.  The theorem
    [completion] gives a k-increasing quasi-copula that equals G on [0,t].

    For k = 1 take the maximum of W and G.  For k >= 2, each margin of G lacks the mass
    r = 1 - G(t).  Let u_l(s) be the share of r that margin l lacks up to s.  Some copula C vanishes
    at the point (u_1(t_1), ..., u_d(t_d)).  Add r * C(u_1(x_1), ..., u_d(x_d)) to G(x).  This term
    supplies what the margins lack, and is 0 on [0,t]. *)

From Certifier Require Export ZeroVolume.

(** ** A k-increasing function stays so under a nondecreasing map on each axis *)

(** The point x with the map [u l] applied to its coordinate l, counted from 0. *)
Fixpoint on_axes (u : nat -> R -> R) (x : list R) : list R :=
  match x with [] => [] | t :: x => u O t :: on_axes (fun l => u (S l)) x end.

(** Each of the d maps is a distribution function on [0,1]. *)
Definition distributions d (u : nat -> R -> R) := forall l, (l < d)%nat ->
  u l 0 = 0 /\ u l 1 = 1 /\ forall s t, in01 s -> in01 t -> s <= t -> u l s <= u l t.

Lemma distributions_tail d u : distributions (S d) u -> distributions d (fun l => u (S l)).
Proof. intros Hu l Hl. apply Hu. lia. Qed.

Lemma distribution_in01 d u l t : distributions d u -> (l < d)%nat -> in01 t -> in01 (u l t).
Proof.
  intros Hu (H0 & H1 & Hrises)%Hu Ht. split; [rewrite <- H0|rewrite <- H1];
    apply Hrises; auto with cube; apply Ht.
Qed.

Lemma on_axes_cube d x : cube d x -> forall u, distributions d u -> cube d (on_axes u x).
Proof.
  induction 1 as [|d t x Ht _ IH] using cube_induction; intros u Hu; [exact cube_nil|].
  apply cube_cons; eauto using distribution_in01, distributions_tail with arith.
Qed.

Lemma on_axes_increasing d k B : box d k B -> forall u F,
  distributions d u -> increasing d k F -> 0 <= volume (fun x => F (on_axes u x)) B.
Proof.
  induction 1 as [|d k t B Ht _ IH|d k a b B Ha Hb Hab _ IH] using box_induction; intros u F Hu HF.
  - exact (HF [] box_nil).
  - apply (IH _ (fun x => F (u O t :: x)) (distributions_tail d u Hu)).
    apply increasing_fixed; eauto using distribution_in01 with arith.
  - apply (IH _ (fun x => F (u O b :: x) - F (u O a :: x)) (distributions_tail d u Hu)).
    apply increasing_free; eauto using distribution_in01 with arith. apply Hu; auto with arith.
Qed.

Lemma on_axes_zero d x : cube d x -> forall u, distributions d u -> In 0 x -> In 0 (on_axes u x).
Proof.
  induction 1 as [|d t x _ _ IH] using cube_induction; intros u Hu []; simpl.
  - left. subst t. apply Hu. lia.
  - right. auto using distributions_tail.
Qed.

Lemma on_axes_below d x : cube d x -> forall u y, distributions d u -> cube d y ->
  Forall2 Rle x y -> Forall2 Rle (on_axes u x) (on_axes u y).
Proof.
  induction 1 as [|d t x Ht _ IH] using cube_induction; intros u y Hu Hy Hxy;
    inversion Hxy; subst; constructor; apply cube_inv in Hy as [Hs Hy].
  - apply Hu; auto with arith.
  - auto using distributions_tail.
Qed.

Lemma on_axes_margin j t i : forall u, distributions (i + 1 + j) u ->
  on_axes u (repeat 1 i ++ t :: repeat 1 j) = repeat 1 i ++ u i t :: repeat 1 j.
Proof.
  induction i as [|i IH]; intros u Hu; simpl; f_equal.
  - apply distributions_tail in Hu. revert Hu. generalize (fun l => u (S l)). clear.
    induction j as [|j IH]; intros u Hu; simpl; f_equal; [apply Hu; lia|].
    now apply IH, distributions_tail.
  - apply Hu. lia.
  - now apply (IH (fun l => u (S l))), distributions_tail.
Qed.

(** The sum of the images, if each coordinate moves by the same affine map. *)
Lemma on_axes_total c e x : forall u,
  (forall before t after, x = before ++ t :: after -> u (length before) t = c + e * t) ->
  total (on_axes u x) = INR (length x) * c + e * total x.
Proof.
  induction x as [|t x IH]; intros u Hu; simpl; [rewrite INR_0; ring|].
  rewrite IH, S_INR, (Hu [] t x eq_refl : u O t = _); [ring|].
  intros before s after ->. now apply (Hu (t :: before) s after).
Qed.

(** ** A copula can vanish at any point where W does *)

(** [map (Free 0) x] is the box [0,x].  Its volume under a grounded F is F(x). *)
Lemma volume_from_origin d x : cube d x -> forall F, is_grounded d F ->
  box d d (map (Free 0) x) /\ volume F (map (Free 0) x) = F x.
Proof.
  induction 1 as [|d t x Ht Hx IH] using cube_induction; intros F HF; simpl; [auto with cube|].
  destruct (IH (fun x => F (t :: x) - F (0 :: x))) as [HB ->].
  - intros y Hy H0. rewrite !HF by auto using in_cons with cube. ring.
  - split; [apply box_free; auto with cube; apply Ht|].
    rewrite (HF (0 :: x)) by auto using in_eq with cube. ring.
Qed.

Lemma copula_with_zero d y : (2 <= d)%nat -> cube d y -> total y <= INR d - 1 ->
  exists C, increasing_quasi_copula d d C /\ C y = 0.
Proof.
  intros Hd Hy Htotal.
  destruct (proj2 (zero_volume_iff d (map (Free 0) y) Hd
                     (proj1 (volume_from_origin d y Hy (fun _ => 0) (fun _ _ _ => eq_refl)))))
    as (C & HC & Hzero).
  - replace (sum_of_sides _) with (total y); [exact Htotal|]. unfold sum_of_sides. clear.
    induction y; simpl; lra.
  - exists C. split; [exact HC|]. rewrite <- Hzero. symmetry.
    apply (volume_from_origin d y Hy). exact (grounded _ _ (proj1 HC)).
Qed.

(** ** The completion *)

Section Completion.
  Variables (d : nat) (G : list R -> R) (t : list R).
  Hypothesis Ht : cube d t.
  Hypothesis Hgrounded : is_grounded d G.
  Hypothesis Hslopes : unit_slopes d G.
  Hypothesis Hmass : G (repeat 1 d) = G t.
  Hypothesis Htop : total t - INR d + 1 <= G t.

  Definition agrees_below (Q : list R -> R) := forall x, cube d x -> Forall2 Rle x t -> Q x = G x.

  Lemma slopes_between x y : cube d x -> cube d y -> Forall2 Rle x y ->
    0 <= G y - G x <= total y - total x.
  Proof.
    intros Hx Hy Hxy. generalize (Hslopes x y Hx Hy) (Hslopes y x Hy Hx) (rise_distance x y).
    rewrite (rise_downhill x y Hxy), distance_ordered by exact Hxy. lra.
  Qed.

  (** G lies between 0 and each coordinate, as one sees by lowering that coordinate to 0. *)
  Lemma between_0_and_coordinate x s : cube d x -> In s x -> 0 <= G x <= s.
  Proof.
    intros Hx (before & after & ->)%in_split.
    pose proof (cube_replace d _ _ 0 _ Hx in01_0) as Hlow.
    pose proof (proj1 (Forall_elt _ _ _ (proj2 Hx))) as Hs.
    generalize (slopes_between _ _ Hlow Hx ltac:(auto using Forall2_app with cube)).
    rewrite (Hgrounded _ Hlow (in_elt _ _ _)), !total_app. simpl. lra.
  Qed.

  (** The case k = 1. *)
  Theorem first_order_completion : (1 <= d)%nat ->
    exists Q, increasing_quasi_copula d 1 Q /\ agrees_below Q.
  Proof.
    intros Hd. exists (fun x => Rmax (W x) (G x)).
    assert (HQ : quasi_copula d (fun x => Rmax (W x) (G x))).
    { apply quasi_copula_by_bounds.
      - apply unit_slopes_max; [apply W_unit_slopes|exact Hslopes].
      - intros x _. apply Rmax_l.
      - intros x s Hx Hs. apply Rmax_lub; [now apply (W_upper d)|].
        now apply between_0_and_coordinate. }
    split; [split; [exact HQ|apply monotone_increasing, HQ]|].
    intros x Hx Hbelow. apply Rmax_right, Rmax_lub.
    - destruct x as [|s x]; [destruct Hx; simpl in *; lia|].
      apply (between_0_and_coordinate _ s Hx (in_eq _ _)).
    - rewrite (proj1 Hx). generalize (slopes_between x t Hx Ht Hbelow). lra.
  Qed.

  (** [on_margin l s] is the point (1, ..., s, ..., 1) with s on axis l.  A quasi-copula has the
      value s there, and [lack l s] is how far G falls short of that. *)
  Let on_margin l s := repeat 1 l ++ s :: repeat 1 (d - 1 - l).
  Let lack l s := s - G (on_margin l s).
  Let r := 1 - G t.

  Lemma on_margin_cube l s : (l < d)%nat -> in01 s -> cube d (on_margin l s).
  Proof.
    intros Hl Hs. replace d with (l + 1 + (d - 1 - l))%nat at 1 by lia. now apply cube_margin.
  Qed.

  Lemma lack_rises l : (l < d)%nat -> lack l 0 = 0 /\ lack l 1 = r /\
    forall a b, in01 a -> in01 b -> a <= b -> lack l a <= lack l b.
  Proof.
    intros Hl. unfold lack. split; [|split].
    - rewrite Hgrounded; [ring|auto using on_margin_cube with cube|apply in_elt].
    - unfold r, on_margin. change (1 :: repeat 1 ?n) with (repeat 1 (S n)).
      rewrite <- Hmass, <- repeat_app. do 3 f_equal. lia.
    - intros a b Ha Hb Hab.
      generalize (slopes_between _ _ (on_margin_cube l a Hl Ha) (on_margin_cube l b Hl Hb)
                    ltac:(unfold on_margin; auto using Forall2_app with cube)).
      unfold on_margin. rewrite !total_app. simpl. lra.
  Qed.

  (** At a coordinate s of t the lack is s - G(t), as G is constant from t to (1, ..., 1). *)
  Lemma lack_at_top before s after : t = before ++ s :: after -> lack (length before) s = s - G t.
  Proof.
    intros Heq. pose proof Ht as [Hlength Hall]. rewrite Heq in Hlength, Hall.
    apply Forall_app in Hall as [Hbefore [Hs Hafter]%Forall_cons_iff].
    rewrite length_app in Hlength. simpl in Hlength.
    pose proof (on_margin_cube (length before) s ltac:(lia) Hs) as Hmargin.
    assert (Hbelow : Forall2 Rle t (on_margin (length before) s)).
    { rewrite Heq. apply Forall2_app; [|constructor; [lra|]]; apply below_ones; split; auto. lia. }
    generalize (slopes_between _ _ Ht Hmargin Hbelow)
      (slopes_between _ _ Hmargin (cube_repeat 1 d in01_1) (below_ones d _ Hmargin)).
    unfold lack. lra.
  Qed.

  (** The term P that is added to G: its margins are what G lacks, and it is 0 on [0,t]. *)
  Lemma lacking_mass k : (2 <= k <= d)%nat -> exists P, is_grounded d P /\ increasing d k P /\
    (forall l s, (l < d)%nat -> in01 s -> P (on_margin l s) = lack l s) /\
    forall x, cube d x -> Forall2 Rle x t -> P x = 0.
  Proof.
    intros Hk.
    assert (Hrange : forall l s, (l < d)%nat -> in01 s -> 0 <= lack l s <= r).
    { intros l s (H0 & H1 & Hrises)%lack_rises Hs. rewrite <- H0, <- H1.
      split; apply Hrises; auto with cube; apply Hs. }
    destruct (Rle_or_lt r 0) as [Hnone|Hr].
    { exists (fun _ => 0). repeat split.
      - intros B _. rewrite (volume_linear 0 G 0 G); intros; lra.
      - intros l s Hl Hs. generalize (Hrange l s Hl Hs). lra. }
    set (u := fun l s => lack l s / r). pose proof (Rinv_0_lt_compat r Hr) as Hinverse.
    assert (Hu : distributions d u).
    { intros l (H0 & H1 & Hrises)%lack_rises. unfold u. rewrite H0, H1.
      do 2 (split; [field; lra|]). intros a b Ha Hb Hab. apply Rmult_le_compat_r; [lra|auto]. }
    destruct (copula_with_zero d (on_axes u t)) as (C & HC & Hzero);
      [lia|now apply on_axes_cube| |].
    { rewrite (on_axes_total (- G t / r) (/ r)), (proj1 Ht).
      - apply Rmult_le_reg_r with r; [exact Hr|]. field_simplify; unfold r in *; lra.
      - intros before s after Heq. unfold u. rewrite (lack_at_top before s after Heq). field. lra. }
    pose proof (proj1 HC) as HQ. exists (fun x => r * C (on_axes u x)). repeat split.
    - intros x Hx H0. rewrite (grounded _ _ HQ); eauto using on_axes_cube, on_axes_zero. ring.
    - intros B HB. rewrite (volume_linear r (fun x => C (on_axes u x)) 0 G) by (intros; ring).
      generalize (on_axes_increasing d k B HB u C Hu
                    (increasing_lower_orders d d C k (proj2 Hk) (le_n d) HC)). nra.
    - intros l s Hl Hs. assert (Hd : (l + 1 + (d - 1 - l))%nat = d) by lia. unfold on_margin.
      rewrite on_axes_margin, (margins _ _ HQ); rewrite ?Hd; eauto using distribution_in01.
      unfold u. field. lra.
    - intros x Hx Hbelow. pose proof (on_axes_cube d x Hx u Hu) as Hux.
      generalize (quasi_copula_nonneg d C ltac:(lia) HQ _ Hux)
        (monotone _ _ HQ _ _ Hux (on_axes_cube d t Ht u Hu)
           (on_axes_below d x Hx u t Hu Ht Hbelow)).
      nra.
  Qed.

  Theorem completion k : (1 <= k <= d)%nat -> increasing d k G ->
    exists Q, increasing_quasi_copula d k Q /\ agrees_below Q.
  Proof.
    intros Hk HG. destruct (Nat.eq_dec k 1) as [->|Hhigher]; [now apply first_order_completion|].
    destruct (lacking_mass k) as (P & HP0 & HP & Hmargins & Hnone); [lia|].
    exists (fun x => G x + P x). split; [apply quasi_copula_by_order; [lia|..]|].
    - intros x Hx H0. rewrite Hgrounded, HP0 by assumption. ring.
    - intros i j s Hsize Hs. replace j with (d - 1 - i)%nat by lia. fold (on_margin i s).
      rewrite Hmargins by (exact Hs || lia). unfold lack. ring.
    - intros B HB. rewrite (volume_linear 1 G 1 P) by (intros; ring).
      generalize (HG B HB) (HP B HB). lra.
    - intros x Hx Hbelow. rewrite Hnone by assumption. ring.
  Qed.
End Completion.
