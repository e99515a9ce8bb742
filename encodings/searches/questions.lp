%! name: questions
% What the calculus can answer of the questions for the reasoner. The names in each place of a question are given.
#include "shared/el.lp".

goal(A, B) :- as_sub(A), entails(A, B), as_super(B).
goal(R, S) :- as_sub(R), role_entails(R, S), as_super(S).
goal(A, R, B) :- as_sub(A), entails(A, R, B), as_role(R), as_filler(B).
goal(A, R, T) :- as_sub(A), entails_some(A, R), as_role(R), top(T).
