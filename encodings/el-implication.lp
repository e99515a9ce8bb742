%! name: el-implication
%! guarantee: implication
%! summary: every EL proof of a subsumption between seeds
%! say goal(X,Y): {X} ⊑ {Y}
#include "shared/el.lp".

goal(A, B) :- seed_class(A), entails(A, B), seed_class(B), A != B.
goal(R, S) :- seed_role(R), role_entails(R, S), seed_role(S), R != S.

% Empty seeds, and inconsistency.
goal(A, F) :- seed_class(A), entails(A, F), bottom(F).
goal(R, F) :- seed_role(R), role_entails(R, F), bottom(F).
goal(T, F) :- top(T), entails(T, F), bottom(F).
