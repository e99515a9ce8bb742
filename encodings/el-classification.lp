%! name: el-classification
%! guarantee: classification
%! summary: every EL proof of a superclass or superproperty of a seed
%! say goal(X,Y): {X} ⊑ {Y}
#include "shared/el.lp".

goal(A, B) :- seed_class(A), entails(A, B), class(B), A != B.
goal(R, S) :- seed_role(R), role_entails(R, S), role(S), R != S.

% Empty seeds, and inconsistency.
goal(A, F) :- seed_class(A), entails(A, F), bottom(F).
goal(R, F) :- seed_role(R), role_entails(R, F), bottom(F).
goal(T, F) :- top(T), entails(T, F), bottom(F).
