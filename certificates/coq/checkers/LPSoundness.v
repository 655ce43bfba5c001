(** * What the checker of LPChecker.v accepts is true.

    A checked point satisfies the rows, and so does its sum with any multiple of a checked ray.  The
    multipliers write the objective as a weighted sum of the rows, whose limits then bound it. *)

From Coq Require Import Bool Qreals Lra.
From Certifier Require Import LPChecker.
From Certifier Require Export LinearPrograms.

(** ** Rational numbers as reals *)

Lemma real_0 : Q2R 0 = 0.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma real_1 : Q2R 1 = 1.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma whole_pos n : 0 < Q2R (whole n).
Proof. rewrite <- real_0. now apply Qlt_Rlt. Qed.

Lemma real_add p q : Q2R (add p q) = Q2R p + Q2R q.
Proof.
  rewrite <- Q2R_plus. apply Qeq_eqR. unfold add, Qeq, Qplus.
  generalize (Pos.ggcd_correct_divisors (Qden p) (Qden q)).
  destruct (Pos.ggcd _ _) as (g & p_only & q_only). cbn [snd Qnum Qden]. intros [-> ->].
  rewrite !Pos2Z.inj_mul. ring.
Qed.

Lemma real_le p q : Qle_bool p q = true -> Q2R p <= Q2R q.
Proof. intros Hle. now apply Qle_Rle, Qle_bool_iff. Qed.

Lemma real_lt p q : negb (Qle_bool q p) = true -> Q2R p < Q2R q.
Proof. intros Hlt. apply Qlt_Rlt, Qnot_le_lt. intros Hle%Qle_bool_iff. now rewrite Hle in Hlt. Qed.

Lemma real_eq p q : Qeq_bool p q = true -> Q2R p = Q2R q.
Proof. intros Heq. now apply Qeq_eqR, Qeq_bool_iff. Qed.

(** ** Tables *)

Fixpoint table_at (x : string -> R) (t : table) : R :=
  match t with
  | Empty => 0
  | Branch zero here one => table_at x zero + sum_at x here + table_at x one
  end.

Lemma put_adds x c name path : forall t,
  table_at x (put c name path t) = Q2R c * x name + table_at x t.
Proof.
  induction path as [|[] path IH]; intros [|zero here one]; simpl; rewrite ?IH; simpl; try ring.
  destruct here as [|[e other] rest]; simpl; [ring|].
  destruct (String.eqb_spec name other) as [<-|_]; simpl; rewrite ?real_add; ring.
Qed.

Lemma add_form_adds x y terms : forall t,
  table_at x (add_form y terms t) = Q2R y * sum_at x terms + table_at x t.
Proof.
  induction terms as [|[c name] terms IH]; intros t; simpl; [ring|].
  rewrite IH, put_adds, Q2R_mult. ring.
Qed.

Lemma zero_table x t : is_zero t = true -> table_at x t = 0.
Proof.
  induction t as [|zero IHzero here one IHone]; [reflexivity|]. simpl.
  intros [[->%IHzero Hhere]%andb_prop ->%IHone]%andb_prop.
  induction here as [|[c name] here IH]; simpl in *; [ring|].
  apply andb_prop in Hhere as [->%real_eq Hhere%IH]. rewrite real_0. lra.
Qed.

(** ** Rows *)

Definition row_holds x (r : constraint) := let (_, terms, l) := r in within l (sum_at x terms).

Lemma satisfies_iff P x : satisfies P x <-> forall r, In r (every_row P) -> row_holds x r.
Proof.
  assert (Hvariable : forall name, sum_at x [Term 1 name] = x name)
    by (intros name; simpl; rewrite real_1; ring).
  unfold every_row. split.
  - intros [Hrows Hvariables] r [Hr|([name l] & <- & Hv)%in_map_iff]%in_app_iff.
    + destruct r. simpl. eauto.
    + unfold row_holds, as_row. rewrite Hvariable. auto.
  - intros Hall. split.
    + intros name terms l Hr. apply (Hall (Row name terms l)), in_or_app. now left.
    + intros name l Hv. rewrite <- Hvariable. apply (Hall (as_row (Var name l))), in_or_app.
      right. now apply in_map.
Qed.

Lemma within_by_limits l t : (forall a, lower_limit l = Some a -> Q2R a <= t) ->
  (forall b, upper_limit l = Some b -> t <= Q2R b) -> within l t.
Proof. destruct l; simpl; auto using Rle_antisym. Qed.

Lemma holds_scaled_real scale x name terms l : holds_scaled scale x (Row name terms l) = true ->
  (forall a, lower_limit l = Some a -> Q2R a * Q2R scale <= Q2R (level x terms)) /\
  (forall b, upper_limit l = Some b -> Q2R (level x terms) <= Q2R b * Q2R scale).
Proof.
  intros [Hlower Hupper]%andb_prop.
  split; intros c Hc; rewrite Hc, <- Q2R_mult in *; now apply real_le.
Qed.

(** ** Points and rays *)

(** The point x / one, moved along r for the time s. *)
Definition moved (one : positive) (x r : string -> Q) (s : R) (name : string) :=
  Q2R (x name) / Q2R (whole one) + s * Q2R (r name).

Lemma sum_at_moved one x r s terms :
  sum_at (moved one x r s) terms = Q2R (level x terms) / Q2R (whole one) + s * Q2R (level r terms).
Proof.
  induction terms as [|[c name] terms IH]; simpl; [rewrite real_0; lra|].
  rewrite IH, !real_add, !Q2R_mult. unfold moved. lra.
Qed.

Lemma moved_satisfies P one x r s :
  forallb (holds_scaled (whole one) x) (every_row P) = true ->
  s = 0 \/ 0 <= s /\ forallb (holds_scaled 0 r) (every_row P) = true ->
  satisfies P (moved one x r s).
Proof.
  rewrite satisfies_iff, !forallb_forall. intros Hx Hr [name terms l] Hin. simpl.
  rewrite sum_at_moved. pose proof (whole_pos one) as Hone.
  set (t := Q2R (level x terms) / _).
  assert (Ht : Q2R (level x terms) = t * Q2R (whole one)) by (unfold t; field; lra).
  destruct (holds_scaled_real _ _ _ _ _ (Hx _ Hin)) as [Hlower Hupper].
  assert (Hdrift : (forall a, lower_limit l = Some a -> 0 <= s * Q2R (level r terms)) /\
                   (forall b, upper_limit l = Some b -> s * Q2R (level r terms) <= 0)).
  { destruct Hr as [->|[Hs Hr]]; [split; intros; lra|].
    destruct (holds_scaled_real _ _ _ _ _ (Hr _ Hin)) as [Hup Hdown]. rewrite real_0 in *.
    split; [intros a Ha%Hup|intros b Hb%Hdown]; nra. }
  apply within_by_limits.
  - intros a Ha. apply Hdrift in Ha as Hup. apply Hlower in Ha. enough (Q2R a <= t) by lra. nra.
  - intros b Hb. apply Hdrift in Hb as Hdown. apply Hupper in Hb. enough (t <= Q2R b) by lra. nra.
Qed.

(** ** Multipliers *)

Fixpoint weighted_at x (weighted : list (Q * constraint)) : R :=
  match weighted with
  | [] => 0
  | (y, Row _ terms _) :: weighted => Q2R y * sum_at x terms + weighted_at x weighted
  end.

Lemma weighted_at_app x first second :
  weighted_at x (first ++ second) = weighted_at x first + weighted_at x second.
Proof. induction first as [|[y []] first IH]; simpl; lra. Qed.

Lemma subtract_rows_subtracts x weighted : forall t,
  table_at x (subtract_rows weighted t) = table_at x t - weighted_at x weighted.
Proof.
  induction weighted as [|[y [name terms l]] weighted IH]; intros t; simpl; [ring|]. rewrite IH.
  destruct (Qeq_bool y 0) eqn:Hy.
  - rewrite (real_eq _ _ Hy), real_0. ring.
  - rewrite add_form_adds, Q2R_opp. ring.
Qed.

Lemma sign_of_numerator y :
  match Qnum y with Z0 => Q2R y = 0 | Zpos _ => 0 < Q2R y | Zneg _ => Q2R y < 0 end.
Proof.
  rewrite <- real_0. destruct y as [[|n|n] m]; cbn [Qnum];
    [now apply Qeq_eqR|now apply Qlt_Rlt..].
Qed.

Lemma weighted_limits_bound x weighted : (forall y r, In (y, r) weighted -> row_holds x r) ->
  forall bound, weighted_limits weighted = Some bound -> Q2R bound <= weighted_at x weighted.
Proof.
  induction weighted as [|[y [name terms l]] weighted IH]; intros Hrows bound; simpl.
  { intros [= <-]. rewrite real_0. lra. }
  pose proof (Hrows _ _ (in_eq _ _)) as Hrow. pose proof (sign_of_numerator y) as Hy.
  destruct (weighted_limits weighted) as [sum|]; [|now destruct (Qnum y), l].
  specialize (IH (fun y r Hin => Hrows y r (in_cons _ _ _ Hin)) sum eq_refl).
  destruct (Qnum y), l; simpl in *; intros [= <-]; rewrite real_add, Q2R_mult; nra.
Qed.

(** Weak duality. *)
Theorem dual_bound_sound P weight ys bound x : dual_bound P weight ys = Some bound ->
  satisfies P x -> Q2R bound <= Q2R weight * sum_at x (program_objective P).
Proof.
  unfold dual_bound. rewrite satisfies_iff. unfold every_row.
  destruct (is_zero _) eqn:Hzero; [|discriminate]. intros Hbound Hx.
  apply (zero_table x) in Hzero. rewrite !subtract_rows_subtracts, add_form_adds in Hzero.
  apply (weighted_limits_bound x) in Hbound.
  - rewrite weighted_at_app in Hbound. simpl in Hzero. lra.
  - intros y r [Hr%in_combine_r|(v & [= _ <-] & Hv)%in_map_iff]%in_app_iff;
      auto using in_or_app, in_map.
Qed.

(** ** The three statuses *)

Lemma oriented P v w :
  Q2R (orientation P) * v <= Q2R (orientation P) * w -> at_least_as_good P v w.
Proof. unfold at_least_as_good, orientation, Q2R. destruct (program_direction P); simpl; lra. Qed.

Theorem optimum_sound P value x_one xs y_one ys :
  check_optimum P value x_one xs y_one ys = true -> has_optimum P value.
Proof.
  intros [[Hpoint Hvalue%real_eq]%andb_prop Hdual]%andb_prop. unfold objective_at. split.
  - exists (moved x_one (vector P xs) (fun _ => 0%Q) 0). split; [auto using moved_satisfies|].
    unfold objective_at. rewrite sum_at_moved, Hvalue, Q2R_mult, Q2R_minus.
    generalize (whole_pos x_one). intros Hone. field. lra.
  - intros x Hx. destruct (dual_bound _ _ _) as [bound|] eqn:Hbound; [|discriminate].
    apply oriented, (Rmult_le_reg_l _ _ _ (whole_pos y_one)). unfold objective_at.
    generalize (dual_bound_sound _ _ _ _ x Hbound Hx) (real_le _ _ Hdual).
    rewrite !Q2R_mult, Q2R_minus. lra.
Qed.

Theorem infeasible_sound P ys : check_infeasible P ys = true -> is_infeasible P.
Proof.
  intros [(r & Hr & Hcross)%existsb_exists|Hdual]%orb_prop x Hx.
  - apply (proj1 (satisfies_iff P x) Hx) in Hr. destruct r as [name terms []]; try discriminate.
    apply real_lt in Hcross. simpl in Hr. lra.
  - destruct (dual_bound _ _ _) as [bound|] eqn:Hbound; [|discriminate].
    generalize (dual_bound_sound _ _ _ _ x Hbound Hx) (real_lt _ _ Hdual). rewrite real_0. lra.
Qed.

Theorem unbounded_sound P x_one xs ray : check_unbounded P x_one xs ray = true -> is_unbounded P.
Proof.
  intros [[Hpoint Hray]%andb_prop Hgain%real_lt]%andb_prop v. rewrite Q2R_mult, real_0 in Hgain.
  set (x := vector P xs) in *. set (r := vector P ray) in *.
  set (excess := Q2R (orientation P) * (objective_at P (moved x_one x r 0) - v)).
  set (gain := Q2R (orientation P) * _) in Hgain.
  exists (moved x_one x r (Rmax 0 (excess / - gain))).
  split; [auto using moved_satisfies, Rmax_l|]. apply oriented.
  assert (Hlong : excess + Rmax 0 (excess / - gain) * gain <= 0).
  { assert (Htime : excess / - gain * gain = - excess) by (field; lra).
    generalize (Rmax_r 0 (excess / - gain)). nra. }
  revert Hlong. generalize (Rmax 0 (excess / - gain)). intros s.
  unfold excess, gain, objective_at. rewrite !sum_at_moved. lra.
Qed.
