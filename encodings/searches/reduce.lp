%! name: reduce
% Which superclasses need not be stated. Each class expression has been given a name, and all the names are seeds.
%
% Output: goal(A, X, X)   A ⊑ X follows
%         goal(A, X, Y)   A ⊑ X is stated, and so is A ⊑ Y for a Y that lies strictly between the two
#include "shared/el.lp".

is_a(A, X) :- seed_class(A), entails(A, X), seed_class(X).
stated(A, X) :- sub(_, A, X), seed_class(A), seed_class(X).

goal(A, X, X) :- is_a(A, X).
goal(A, X, Y) :- stated(A, Y), is_a(Y, X), stated(A, X), not is_a(X, Y), not is_a(Y, A).
