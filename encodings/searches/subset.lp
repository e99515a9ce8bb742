%! name: subset
%! within: bot
% What `--method subset` infers: each A ⊑ B and A ⊑ ∃R.B among the seeds that the EL calculus derives, unless the
% hierarchy of the seeds gives it. An empty class gets A ⊑ ⊥ instead.
%
% Output: goal(A, R, B)   A ⊑ ∃R.B, or A ⊑ B if R is ⊤
#include "shared/el.lp".

is_a(A, B) :- seed_class(A), entails(A, B), seed_class(B), A != B.
related(A, R, B) :- seed_class(A), entails(A, R, B), seed_role(R), seed_class(B).
void(A) :- seed_class(A), entails(A, F), bottom(F).

under(A, B) :- is_a(A, B), not is_a(B, A), not void(A).
indirect(A, C) :- under(A, B), under(B, C).
parent(A, B) :- under(A, B), not indirect(A, B).
inherited(A, R, C) :- parent(A, B), related(B, R, C).
inherited(A, R, C) :- related(A, R, B), parent(B, C).

goal(A, T, B) :- is_a(A, B), top(T), not indirect(A, B), not void(A).
goal(A, R, B) :- related(A, R, B), not inherited(A, R, B), not void(A).
goal(A, T, F) :- void(A), top(T), bottom(F).
