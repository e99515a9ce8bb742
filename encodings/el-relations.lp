%! name: el-relations
%! guarantee: relations
%! summary: el-implication, and every EL proof of an A ⊑ ∃R.B within the seeds
%! say goal(A,R,B): {A} ⊑ ∃{R}.{B}
%! say in_sight(A,X): wherever there is a {A}, there is a {X}
%! helpers: thing_seed/1 universal_seed/1
#include "el-implication.lp".

goal(A, R, B) :- seed_class(A), entails(A, R, B), seed_role(R), seed_class(B).

% With ⊤ among the seeds.
thing_seed(T) :- seed(T), top(T).
goal(A, R, T) :- thing_seed(T), seed_class(A), entails_some(A, R), seed_role(R).

% With the top property, the one seed role that is no name. It leads to all successors, and to every individual.
universal_seed(U) :- seed_role(U), not role(U).
in_sight(A, A) :- universal_seed(_), seed_class(A).
in_sight(A, N) :- universal_seed(_), seed_class(A), nominal(N, _).
in_sight(A, Y) :- universal_seed(_), in_sight(A, X), has(X, C), told(C, R, Y), not data_role(R).
goal(A, U, B) :- universal_seed(U), in_sight(A, X), has(X, B), seed_class(B), A != B.
