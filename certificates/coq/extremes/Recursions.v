(** * The paper's recursive gamma and alpha are binomial coefficients.

    Each round of the recursion sums a diagonal of Pascal's triangle, and so moves to the next. *)

From Certifier Require Export Sums.

Lemma hockey_stick r n :
  sum_below (S n) (fun i => binomial (n - i + r) r) = binomial (n + S r) (S r).
Proof.
  induction n as [|n IH].
  - cbn [sum_below Nat.sub Nat.add]. rewrite !binomial_diagonal. ring.
  - rewrite sum_first. cbn [Nat.sub]. rewrite IH, !Nat.add_succ_r. reflexivity.
Qed.

Lemma recursion_binomial at_2 d e :
  (forall i, (i <= d)%nat -> at_2 i = binomial (d - i + e) e) ->
  forall r i, (r < i <= d)%nat -> recursion at_2 d (2 + r) i = binomial (d - i + (r + e)) (r + e).
Proof.
  intros Hstart. induction r as [|r IH]; intros i Hi; [apply Hstart; lia|].
  change (recursion at_2 d (2 + S r) i) with
    (if i <=? S r then recursion at_2 d (2 + r) i
     else \sum_(i <= l <= d) recursion at_2 d (2 + r) l).
  rewrite leb_correct_conv by lia. unfold sum_over, range.
  rewrite total_seq, Nat.sub_succ_l by lia.
  change (S r + e)%nat with (S (r + e)). rewrite <- hockey_stick.
  apply sum_ext. intros l Hl. rewrite IH by lia. f_equal. lia.
Qed.

Lemma gamma_binomial d k i :
  (2 <= k)%nat -> (k <= i <= d)%nat -> gamma d k i = binomial (d - i + (k - 1)) (k - 1).
Proof.
  intros Hk Hi. unfold gamma. replace k with (2 + (k - 2))%nat at 1 by lia.
  rewrite (recursion_binomial _ d 1); [f_equal; lia| |lia].
  intros l Hl. pose proof (binomial_absorption (d - l + 1) 0) as Hfirst.
  rewrite binomial_0, INR_0, INR_1 in Hfirst.
  replace (d + 1 - l)%nat with (d - l + 1)%nat by lia. lra.
Qed.

Lemma alpha_binomial d k i :
  (2 <= k)%nat -> (k <= i <= d)%nat -> alpha d k i = binomial (d - i + (k - 2)) (k - 2).
Proof.
  intros Hk Hi. unfold alpha. replace k with (2 + (k - 2))%nat at 1 by lia.
  rewrite (recursion_binomial _ d 0); [f_equal; lia| |lia].
  intros l _. now rewrite binomial_0.
Qed.

Lemma gamma_C d k i : (2 <= k)%nat -> (k <= i <= d)%nat -> gamma d k i = C (d - i + k - 1) (k - 1).
Proof. intros Hk Hi. rewrite gamma_binomial, binomial_C by lia. f_equal. lia. Qed.

Lemma gamma_pos d k i : (2 <= k)%nat -> (k <= i <= d)%nat -> 0 < gamma d k i.
Proof. intros Hk Hi. rewrite gamma_binomial by lia. apply binomial_pos. lia. Qed.

(** The term of Theorems 1 and 2. *)
Definition ratio d k i := (-1) ^ (d - i) * C (d - k) (i - k) / gamma d k i.

(** Its simpler form: write the four binomial coefficients with factorials, and cancel. *)
Lemma ratio_simplified d k i : (2 <= k)%nat -> (k <= i <= d)%nat ->
  ratio d k i = (-1) ^ (d - i) * C (d - 1) (i - k) / C (d - 1) (k - 1).
Proof.
  intros Hk Hi. unfold ratio. rewrite gamma_C by assumption. unfold C.
  replace (d - k - (i - k))%nat with (d - i)%nat by lia.
  replace (d - i + k - 1 - (k - 1))%nat with (d - i)%nat by lia.
  replace (d - 1 - (i - k))%nat with (d - i + k - 1)%nat by lia.
  replace (d - 1 - (k - 1))%nat with (d - k)%nat by lia.
  field. repeat split; apply INR_fact_neq_0.
Qed.

Lemma ratio_last d k : (2 <= k <= d)%nat -> ratio d k d = 1.
Proof.
  intros Hk. unfold ratio. rewrite gamma_binomial, <- binomial_C, Nat.sub_diag by lia.
  simpl. rewrite !binomial_diagonal. field.
Qed.
