(** * The rows of the symmetric LP, by the names that certificates give them.

    Each row says g >= 0, where g is an affine form in a and b plus a multiple of one difference of
    q.  That one shape lets the checker treat all rows alike. *)

From Coq Require Export Bool.
From Certifier Require Export SymmetricLP.

Inductive row :=
| A_min | A_le_b | B_max
| Nonneg (i : nat) | Lower (i : nat) | Upper (i : nat) | Lipschitz (i : nat)
| Increasing (j l : nat).

Definition is_row (d k : nat) (r : row) : bool :=
  match r with
  | A_min | A_le_b | B_max => true
  | Nonneg i | Lower i | Upper i => i <=? d
  | Lipschitz i => (1 <=? i) && (i <=? d)
  | Increasing j l => (1 <=? j) && (j <=? k) && (j <=? l) && (l <=? d)
  end.

(** The rows that Lemma 6 keeps. *)
Definition is_aggregation_row (d : nat) (r : row) : bool :=
  match r with
  | B_max | Nonneg _ | Increasing _ _ => true
  | Upper i => i =? d
  | _ => false
  end.

Record form := Form { on_1 : Z; on_a : Z; on_b : Z; on_q : Z; order : nat; start : nat }.

Definition value_at (a b : R) (q : nat -> R) (g : form) : R :=
  IZR (on_1 g) + IZR (on_a g) * a + IZR (on_b g) * b
  + IZR (on_q g) * difference (order g) q (start g).

Definition form_of (d : nat) (r : row) : form :=
  match r with
  | A_min => Form 0 1 0 0 0 0
  | A_le_b => Form 0 (-1) 1 0 0 0
  | B_max => Form 1 0 (-1) 0 0 0
  | Nonneg i => Form 0 0 0 1 0 i
  | Lower i => Form (Z.of_nat d - 1) (Z.of_nat i - Z.of_nat d) (- Z.of_nat i) 1 0 i
  | Upper i => if i =? d then Form 0 0 1 (-1) 0 i else Form 0 1 0 (-1) 0 i
  | Lipschitz i => Form 0 (-1) 1 (-1) 1 (i - 1)
  | Increasing j l => Form 0 0 0 1 j (l - j)
  end.

(** Turn the tests of [is_row] into inequalities, in the goal. *)
Ltac index_bounds := cbn [is_row]; rewrite ?andb_true_iff, ?Nat.leb_le.

(** A row involves q_0, ..., q_d only. *)
Lemma row_within d k r :
  is_row d k r = true -> (order (form_of d r) + start (form_of d r) <= d)%nat.
Proof. destruct r; index_bounds; simpl; try destruct (i =? d); simpl; lia. Qed.

Lemma lower_value d a b q i :
  value_at a b q (form_of d (Lower i)) = q i - ((INR d - INR i) * a + INR i * b - INR d + 1).
Proof. unfold value_at. simpl. rewrite !minus_IZR, opp_IZR, <- !INR_IZR_INZ. ring. Qed.

(** The named rows are exactly the conditions of [feasible]. *)
Theorem feasible_rows d k a b q r :
  feasible d k a b q -> is_row d k r = true -> 0 <= value_at a b q (form_of d r).
Proof.
  intros [Hbox Hincreasing Hlower Hupper Htop Hlipschitz].
  destruct r as [| | |i|i|i|i|j l]; index_bounds; intros Hindex; rewrite ?lower_value;
    unfold value_at; cbn [form_of].
  1-3: simpl; lra.
  - specialize (Hincreasing O i ltac:(lia) Hindex). simpl in *. lra.
  - specialize (Hlower i Hindex). lra.
  - destruct (Nat.eqb_spec i d) as [->|Hi]; [|specialize (Hupper i ltac:(lia))]; simpl; lra.
  - specialize (Hlipschitz (i - 1)%nat ltac:(lia)). unfold steps in Hlipschitz. simpl. lra.
  - specialize (Hincreasing j (l - j)%nat ltac:(lia) ltac:(lia)). simpl. lra.
Qed.

Theorem rows_feasible d k a b q :
  (forall r, is_row d k r = true -> 0 <= value_at a b q (form_of d r)) -> feasible d k a b q.
Proof.
  intros Hrows. split.
  - generalize (Hrows A_min eq_refl) (Hrows A_le_b eq_refl) (Hrows B_max eq_refl).
    unfold value_at. simpl. lra.
  - intros [|j] l Hj Hl.
    + generalize (Hrows (Nonneg l) ltac:(index_bounds; lia)). unfold value_at. simpl. lra.
    + generalize (Hrows (Increasing (S j) (l + S j)) ltac:(index_bounds; lia)).
      unfold value_at, form_of. rewrite Nat.add_sub. simpl. lra.
  - intros i Hi. generalize (Hrows (Lower i) ltac:(index_bounds; lia)). rewrite lower_value. lra.
  - intros i Hi. generalize (Hrows (Upper i) ltac:(index_bounds; lia)). unfold value_at, form_of.
    destruct (Nat.eqb_spec i d); [lia|]. simpl. lra.
  - generalize (Hrows (Upper d) ltac:(index_bounds; lia)). unfold value_at, form_of.
    rewrite Nat.eqb_refl. simpl. lra.
  - intros i Hi. generalize (Hrows (Lipschitz (S i)) ltac:(index_bounds; lia)).
    unfold value_at, steps. simpl. rewrite Nat.sub_0_r. lra.
Qed.

(** With b = 1, the aggregation rows hold at the point of Lemma 6. *)
Theorem aggregation_rows d k a q r :
  nonneg_differences d k q -> q d <= 1 -> is_row d k r = true -> is_aggregation_row d r = true ->
  0 <= value_at a 1 q (form_of d r).
Proof.
  intros Hincreasing Htop.
  destruct r as [| | |i|i|i|i|j l]; index_bounds; intros Hindex Hkept; try discriminate;
    unfold value_at; cbn [form_of is_aggregation_row] in *.
  - simpl. lra.
  - specialize (Hincreasing O i ltac:(lia) Hindex). simpl in *. lra.
  - rewrite Hkept. apply Nat.eqb_eq in Hkept as ->. simpl. lra.
  - specialize (Hincreasing j (l - j)%nat ltac:(lia) ltac:(lia)). simpl. lra.
Qed.
