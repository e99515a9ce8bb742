%! name: el-relations
%! guarantee: relations
%! summary: el-implication, and every EL proof of an A ⊑ ∃R.B within the seeds
%! say goal(A,R,B): {A} ⊑ ∃{R}.{B}
#include "el-implication.lp".

goal(A, R, B) :- seed_class(A), entails(A, R, B), seed_role(R), seed_class(B).
