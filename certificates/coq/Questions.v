(** * What it means to answer a question about the k-increasing quasi-copulas in dimension d.

    The theorems bound_NAME and region_NAME of a bundle's Claims.v use these two definitions, those
    of Definitions.v, and no others.  A function Q takes a point as the list of its d coordinates.
    [given Q] says that Q meets the question's conditions, such as Q(1/2,1/2) = 2/5.  [target Q] is
    the quantity whose range the question asks for, such as the volume that Q gives to a box. *)

From Certifier Require Export Definitions.

(** Some k-increasing quasi-copula meets the conditions. *)
Definition is_feasible (d k : nat) (given : (list R -> R) -> Prop) :=
  exists Q, increasing_quasi_copula d k Q /\ given Q.

(** Over all k-increasing quasi-copulas that meet the conditions, the target lies between [least]
    and [greatest], and it attains both.  So the conditions can be met. *)
Definition is_range (d k : nat) (given : (list R -> R) -> Prop) (target : (list R -> R) -> R)
    (least greatest : R) :=
  (forall Q, increasing_quasi_copula d k Q -> given Q -> least <= target Q <= greatest) /\
  is_feasible d k (fun Q => given Q /\ target Q = least) /\
  is_feasible d k (fun Q => given Q /\ target Q = greatest).
