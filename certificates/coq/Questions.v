(** * What it means to answer a question about the k-increasing quasi-copulas in dimension d.

    The theorems bound_NAME and region_NAME of a bundle's Claims.v use these two definitions, those
    of Definitions.v, and no others.  [given Q] says that Q meets the question's conditions, and
    [target Q] is the quantity that it asks for. *)

From Certifier Require Export Definitions.

(** Some k-increasing quasi-copula meets the conditions. *)
Definition is_feasible (d k : nat) (given : (list R -> R) -> Prop) :=
  exists Q, increasing_quasi_copula d k Q /\ given Q.

(** Over all that meet them, the target has this least and this greatest value. *)
Definition is_range (d k : nat) (given : (list R -> R) -> Prop) (target : (list R -> R) -> R)
    (least greatest : R) :=
  (forall Q, increasing_quasi_copula d k Q -> given Q -> least <= target Q <= greatest) /\
  is_feasible d k (fun Q => given Q /\ target Q = least) /\
  is_feasible d k (fun Q => given Q /\ target Q = greatest).
