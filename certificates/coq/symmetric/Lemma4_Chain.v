(** * Lemma 4: the d rows G_l = increasing[min(l,k), l] imply all the increasing rows.

    The Python kernel relies on this to check d rows instead of about d k.  The checker of
    Checker.v does not: it tests every row. *)

From Certifier Require Export SymmetricLP.

Definition chain (k : nat) (q : nat -> R) (l : nat) := difference (min l k) q (l - min l k).

(** For j < k, increasing[j, j+n] is a combination of G_j, ..., G_(j+n) with positive weights.
    It is the sum of increasing[j, j+n-1] and increasing[j+1, j+n], so add up their weights. *)
Theorem chain_combination k n : forall j, (j < k)%nat ->
  exists weight, (forall i, (i <= n)%nat -> 0 < weight i) /\
    forall q, difference j q n = sum_below (S n) (fun i => weight i * chain k q (j + i)).
Proof.
  induction n as [|n IH]; intros j Hj.
  - exists (fun _ => 1). split; [intros; lra|]. intros q. unfold chain. simpl.
    rewrite Nat.add_0_r, Nat.min_l, Nat.sub_diag by lia. ring.
  - destruct (IH j Hj) as (first & Hfirst_pos & Hfirst).
    assert (exists second, (forall i, (i <= n)%nat -> 0 <= second i) /\ 0 < second n /\ forall q,
      difference (S j) q n = sum_below (S n) (fun i => second i * chain k q (j + S i)))
      as (second & Hsecond_nonneg & Hsecond_last & Hsecond).
    { destruct (Nat.eq_dec (S j) k) as [<-|Hbelow].
      - (* The second row is itself in the chain. *)
        exists (fun i => if i =? n then 1 else 0). rewrite Nat.eqb_refl.
        split; [intros i _; destruct (i =? n); lra|]. split; [lra|]. intros q.
        rewrite (sum_single _ _ n); [|lia|intros i _ ->%Nat.eqb_neq; ring].
        unfold chain. rewrite Nat.eqb_refl, Nat.min_r, Rmult_1_l by lia. f_equal. lia.
      - destruct (IH (S j)) as (second & Hpos & Hsecond); [lia|]. exists second.
        split; [auto using Rlt_le|]. split; [auto|]. intros q. rewrite Hsecond.
        apply sum_ext. intros i _. now rewrite Nat.add_succ_r. }
    set (left := fun i => if i <=? n then first i else 0).
    set (right := fun i => match i with O => 0 | S i => second i end).
    exists (fun i => left i + right i). split.
    + intros i Hi. unfold left, right. destruct (Nat.leb_spec i n) as [Hin|Hout].
      * specialize (Hfirst_pos i Hin). destruct i as [|i]; [lra|].
        specialize (Hsecond_nonneg i ltac:(lia)). lra.
      * replace i with (S n) by lia. lra.
    + intros q. replace (difference j q (S n)) with (difference j q n + difference (S j) q n)
        by (simpl; ring).
      erewrite (sum_ext (S (S n))) by (intros i _; apply Rmult_plus_distr_r).
      rewrite sum_plus, Hfirst, Hsecond. f_equal.
      * remember (S n) as m. simpl. subst m. unfold left at 2.
        rewrite leb_correct_conv, Rmult_0_l, Rplus_0_r by lia.
        apply sum_ext. intros i Hi. unfold left. now rewrite leb_correct by lia.
      * rewrite (sum_first (S n)). unfold right. ring.
Qed.

(** With G_0 = q_0, this covers the rows nonneg as well. *)
Corollary chain_suffices d k q :
  (forall l, (l <= d)%nat -> 0 <= chain k q l) -> nonneg_differences d k q.
Proof.
  intros Hchain j l [Hj| ->]%Nat.lt_eq_cases Hl.
  - destruct (chain_combination k l j Hj) as (weight & Hpos & ->).
    apply sum_nonneg. intros i Hi. apply Rmult_le_pos; [apply Rlt_le, Hpos|apply Hchain]; lia.
  - specialize (Hchain _ Hl). unfold chain in Hchain.
    now rewrite Nat.min_r, Nat.add_comm, Nat.add_sub in Hchain by lia.
Qed.

(** Where the chain holds, a row is tight exactly when its part of the chain is. *)
Corollary chain_tight k q j n :
  (j < k)%nat -> (forall i, (i <= n)%nat -> 0 <= chain k q (j + i)) ->
  difference j q n = 0 <-> forall i, (i <= n)%nat -> chain k q (j + i) = 0.
Proof.
  intros Hj Hchain. destruct (chain_combination k n j Hj) as (weight & Hpos & ->). split.
  - intros Hzero i Hi. apply sum_of_nonneg_is_zero with (i := i) in Hzero; [|..|lia].
    + specialize (Hpos i Hi). nra.
    + intros l Hl. apply Rmult_le_pos; [apply Rlt_le, Hpos|apply Hchain]; lia.
  - intros Htight. apply sum_zero. intros i Hi. rewrite Htight by lia. ring.
Qed.
