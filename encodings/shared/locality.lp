%! helpers: can_hold/1 can_fail/1
% Syntactic locality for OWL 2 (Cuenca Grau et al. 2007, Definition 28; Nortjé et al. 2012, Definition 7).
%
% The papers say which expressions are equivalent to ⊥ or ⊤ once the names outside the signature are fixed. These rules
% say which are not, so that they need no negation. Classes, roles and data ranges are all treated as sets.
%
%   can_hold(X)   X is not ⊥-equivalent
%   can_fail(X)   X is not ⊤-equivalent
%
% bot.lp and top.lp define the two for class and role names.

#include "shared/signature.lp".
#include "shared/domain.lp".

% An axiom is in the module when it is not local, that is, when something can violate it.
module(Ax) :- subclass(Ax, C, D), can_hold(C), can_fail(D).
module(Ax) :- subrole(Ax, R, S), can_hold(R), can_fail(S).
module(Ax) :- disjoint_roles(Ax, R, S), can_hold(R), can_hold(S).
module(Ax) :- key(Ax, C), can_hold(C).
module(Ax) :- rule(Ax, B, H), can_hold(B), can_fail(H).
% A datatype outside the signature can be read as its definition, unless the definition may be contradictory.
module(Ax) :- definition(Ax, T, _), occurs(T).
module(Ax) :- irregular(Ax).

% What the signature has no say in.
can_hold(X) :- top(X).
can_fail(X) :- bottom(X).
can_hold(E) :- nominal(E, _).
can_fail(E) :- nominal(E, _).
can_hold(D) :- values(D, _).
can_fail(D) :- values(D, _), not top(D).

% Boolean connectives.
can_hold(E) :- conjunction(E, C, D), can_hold(C), can_hold(D).
can_fail(E) :- conjunction(E, C, _), can_fail(C).
can_fail(E) :- conjunction(E, _, D), can_fail(D).
can_hold(E) :- disjunction(E, C, _), can_hold(C).
can_hold(E) :- disjunction(E, _, D), can_hold(D).
can_fail(E) :- disjunction(E, C, D), can_fail(C), can_fail(D).
can_hold(E) :- complement(E, C), can_fail(C).
can_fail(E) :- complement(E, C), can_hold(C).

% Roles, and the restrictions that depend on a role alone.
can_hold(E) :- inverse(E, R), can_hold(R).
can_fail(E) :- inverse(E, R), can_fail(R).
can_hold(E) :- chain(E, R, S), can_hold(R), can_hold(S).
can_hold(E) :- self(E, R), can_hold(R).
can_fail(E) :- self(E, R), can_fail(R).
can_hold(E) :- value(E, R, _), can_hold(R).
can_fail(E) :- value(E, R, _), can_fail(R).

% ∃R.C is ⊤ when R is universal and C is ⊤ or a data range that is sure to have a value.
can_hold(E) :- some(E, R, C), can_hold(R), can_hold(C).
can_fail(E) :- some(E, R, _), can_fail(R).
can_fail(E) :- some(E, _, C), can_fail(C), not values(C, _).
can_fail(E) :- some(E, _, D), values(D, 0).

% ∀R.C is ¬∃R.¬C. It is ⊥ when R is universal and C is ⊥ or a data range that is sure to miss a value.
can_fail(E) :- only(E, R, C), can_hold(R), can_fail(C).
can_hold(E) :- only(E, R, _), can_fail(R).
can_hold(E) :- only(E, _, C), can_hold(C), not partial(C).

% ≥n R.C is like ∃R.C, in a domain with at least n elements.
can_hold(E) :- at_least(E, 0, _, _).
can_hold(E) :- at_least(E, _, R, C), can_hold(R), can_hold(C).
can_fail(E) :- at_least(E, N, R, _), N > 0, can_fail(R).
can_fail(E) :- at_least(E, N, _, C), N > 0, can_fail(C), not values(C, _).
can_fail(E) :- at_least(E, N, _, D), values(D, M), M < N.

% ≤n R.C is ¬≥(n+1) R.C.
can_fail(E) :- at_most(E, _, R, C), can_hold(R), can_hold(C).
can_hold(E) :- at_most(E, _, R, _), can_fail(R).
can_hold(E) :- at_most(E, _, _, C), can_fail(C), not values(C, _).
can_hold(E) :- at_most(E, N, _, D), values(D, M), M <= N.

% In a smaller domain ≥n fails and ≤n holds, whatever the role. A count over the top role is about that very size.
can_fail(E) :- at_least(E, N, R, _), N > 1, not data_role(R), small_domain.
can_hold(E) :- at_most(E, N, R, _), N > 0, not data_role(R), small_domain.
can_fail(E) :- at_least(E, N, U, _), N > 1, not data_role(U), everywhere(U).
can_hold(E) :- at_most(E, N, U, _), N > 0, not data_role(U), everywhere(U).
