(** * Elementary facts about points, boxes and volumes. *)

From Certifier Require Export Sums.

Create HintDb cube.

(** ** Points *)

Lemma in01_0 : in01 0.
Proof. unfold in01. lra. Qed.

Lemma in01_1 : in01 1.
Proof. unfold in01. lra. Qed.

Lemma cube_nil : cube 0 [].
Proof. now split. Qed.

Lemma cube_cons n t x : in01 t -> cube n x -> cube (S n) (t :: x).
Proof. intros Ht [Hlength Hx]. split; simpl; auto. Qed.

#[export] Hint Resolve in01_0 in01_1 cube_nil cube_cons : cube.

Lemma cube_inv n t x : cube (S n) (t :: x) -> in01 t /\ cube n x.
Proof. intros [[= Hlength] Hx]. inversion Hx. now split. Qed.

Lemma cube_repeat t n : in01 t -> cube n (repeat t n).
Proof. intros Ht. induction n; simpl; auto with cube. Qed.

Lemma cube_induction (P : nat -> list R -> Prop) :
  P O [] ->
  (forall n t x, in01 t -> cube n x -> P n x -> P (S n) (t :: x)) ->
  forall n x, cube n x -> P n x.
Proof.
  intros Hnil Hcons n x [<- Hx]. induction Hx; [exact Hnil|].
  now apply Hcons.
Qed.

Lemma cube_margin i j t : in01 t -> cube (i + 1 + j) (repeat 1 i ++ t :: repeat 1 j).
Proof. intros Ht. induction i; simpl; auto using cube_repeat with cube. Qed.

Lemma cube_replace d x s t y : cube d (x ++ s :: y) -> in01 t -> cube d (x ++ t :: y).
Proof.
  intros [<- [Hx [_ Hy]%Forall_cons_iff]%Forall_app] Ht.
  split; [now rewrite !length_app|apply Forall_app; auto].
Qed.

Lemma below_itself x : Forall2 Rle x x.
Proof. induction x; auto using Rle_refl. Qed.

Lemma below_ones n x : cube n x -> Forall2 Rle x (repeat 1 n).
Proof. induction 1 as [|n t x [_ Ht] _ IH] using cube_induction; simpl; auto. Qed.

Lemma distance_ordered x y : Forall2 Rle x y -> distance x y = total y - total x.
Proof. induction 1; simpl; piecewise. Qed.

#[export] Hint Resolve cube_repeat below_itself Rle_refl : cube.

(** ** Boxes *)

Lemma box_nil : box 0 0 [].
Proof. now repeat split. Qed.

Lemma box_fixed n k t B : in01 t -> box n k B -> box (S n) k (Fixed t :: B).
Proof. intros Ht (Hlength & Hdimension & Hsides). repeat split; simpl; auto. Qed.

Lemma box_free n k a b B :
  in01 a -> in01 b -> a <= b -> box n k B -> box (S n) (S k) (Free a b :: B).
Proof.
  intros [Ha _] [_ Hb] Hab (Hlength & Hdimension & Hsides). repeat split; simpl; auto.
  constructor; simpl; auto.
Qed.

#[export] Hint Resolve box_nil box_fixed box_free : cube.

Lemma box_induction (P : nat -> nat -> list side -> Prop) :
  P O O [] ->
  (forall n k t B, in01 t -> box n k B -> P n k B -> P (S n) k (Fixed t :: B)) ->
  (forall n k a b B, in01 a -> in01 b -> a <= b -> box n k B -> P n k B ->
     P (S n) (S k) (Free a b :: B)) ->
  forall n k B, box n k B -> P n k B.
Proof.
  intros Hnil Hfixed Hfree n k B (<- & <- & Hsides).
  induction Hsides as [|[t|a b] B Hside Hsides IH]; simpl in *.
  - exact Hnil.
  - now apply Hfixed.
  - apply Hfree; unfold in01; try lra; easy.
Qed.

Lemma box_dimension n k B : box n k B -> (k <= n)%nat.
Proof. induction 1 using box_induction; lia. Qed.

Lemma full_box_induction (P : nat -> list side -> Prop) :
  P O [] ->
  (forall n a b B, in01 a -> in01 b -> a <= b -> box n n B -> P n B -> P (S n) (Free a b :: B)) ->
  forall n B, box n n B -> P n B.
Proof.
  intros Hnil Hcons n B HB. remember n as k in HB at 2. revert Heqk.
  induction HB as [|n k t B _ HB%box_dimension _|n k a b B Ha Hb Hab HB IH] using box_induction;
    intros Hk; [exact Hnil|lia|]. injection Hk as ->. auto.
Qed.

Lemma box_all_free n B s : box n n B -> In s B -> exists a b, s = Free a b.
Proof.
  revert n B. refine (full_box_induction _ _ _); [easy|]. intros n a b B _ _ _ _ IH []; eauto.
Qed.

Lemma box_power a b n : 0 <= a <= b -> b <= 1 -> box n n (repeat (Free a b) n).
Proof.
  intros Ha Hb. induction n as [|n IH]; [exact box_nil|].
  apply box_free; unfold in01; auto; lra.
Qed.

(** ** Volumes *)

Lemma volume_linear c F e G B : forall H,
  (forall x, H x = c * F x + e * G x) -> volume H B = c * volume F B + e * volume G B.
Proof.
  revert F G. induction B as [|[t|a b] B IH]; intros F G H Heq; simpl.
  - apply Heq.
  - apply IH. intros x. apply Heq.
  - apply IH. intros x. rewrite !Heq. ring.
Qed.

Lemma volume_pointwise F G B : (forall x, F x = G x) -> volume F B = volume G B.
Proof. intros Heq. rewrite (volume_linear 1 G 0 G); intros; rewrite ?Heq; ring. Qed.

Lemma volume_minus F G B : volume (fun x => F x - G x) B = volume F B - volume G B.
Proof. rewrite (volume_linear 1 F (-1) G); intros; ring. Qed.

(** Only the values on the cube count. *)
Lemma volume_ext n k B : box n k B -> forall F G,
  (forall x, cube n x -> F x = G x) -> volume F B = volume G B.
Proof.
  induction 1 as [|n k t B Ht _ IH|n k a b B Ha Hb _ _ IH] using box_induction;
    intros F G Heq; simpl.
  - auto with cube.
  - auto with cube.
  - apply IH. intros x Hx. now rewrite !Heq by auto with cube.
Qed.

(** Fixing the first coordinate keeps the order, and a difference in it uses up one. *)
Lemma increasing_fixed n k F t :
  in01 t -> increasing (S n) k F -> increasing n k (fun x => F (t :: x)).
Proof. intros Ht HF B HB. apply (HF (Fixed t :: B)). auto with cube. Qed.

Lemma increasing_free n k F a b : in01 a -> in01 b -> a <= b ->
  increasing (S n) (S k) F -> increasing n k (fun x => F (b :: x) - F (a :: x)).
Proof. intros Ha Hb Hab HF B HB. apply (HF (Free a b :: B)). auto with cube. Qed.

(** A box with no interval is a point, so 0-increasing means nonnegative. *)
Lemma box_point n k B : box n k B -> k = O -> exists x, cube n x /\ forall F, volume F B = F x.
Proof.
  induction 1 as [|n k t B Ht _ IH|] using box_induction; intros Hk; [| |discriminate].
  - exists []. auto with cube.
  - destruct (IH Hk) as (x & Hx & Hvolume). exists (t :: x).
    split; [auto with cube|]. intros F. simpl. now rewrite Hvolume.
Qed.

Lemma nonneg_increasing n F : (forall x, cube n x -> 0 <= F x) -> increasing n 0 F.
Proof. intros Hpos B HB. destruct (box_point _ _ _ HB eq_refl) as (x & Hx & ->). auto. Qed.

(** A box with one interval is an edge, so a monotone function is 1-increasing. *)
Lemma box_edge n k B : box n k B -> k = 1%nat ->
  exists x y, cube n x /\ cube n y /\ Forall2 Rle x y /\ forall F, volume F B = F y - F x.
Proof.
  induction 1 as [|n k t B Ht _ IH|n k a b B Ha Hb Hab HB _] using box_induction; intros Hk.
  - discriminate.
  - destruct (IH Hk) as (x & y & Hx & Hy & Hxy & Hvolume). exists (t :: x), (t :: y).
    do 3 (split; [auto with cube|]). intros F. simpl. now rewrite Hvolume.
  - destruct (box_point _ _ _ HB) as (x & Hx & Hvolume); [lia|]. exists (a :: x), (b :: x).
    do 3 (split; [auto with cube|]). intros F. simpl. now rewrite Hvolume.
Qed.

Lemma monotone_increasing n F :
  (forall x y, cube n x -> cube n y -> Forall2 Rle x y -> F x <= F y) -> increasing n 1 F.
Proof.
  intros Hmonotone B HB. destruct (box_edge _ _ _ HB eq_refl) as (x & y & Hx & Hy & Hxy & ->).
  specialize (Hmonotone x y Hx Hy Hxy). lra.
Qed.

(** ** Vertices *)

Lemma ups_le z : (ups z <= length z)%nat.
Proof. induction z as [|[] z IH]; simpl; lia. Qed.

Lemma realizes_is_volume class d k a b q v : realizes class d k a b q v -> is_volume class d k v.
Proof.
  intros (Ha & Hb & F & Hclass & _ & Hvolume). exists F, (repeat (Free a b) d).
  split; [exact Hclass|]. split; [apply box_power; lra|exact Hvolume].
Qed.
