%! views: inclusion/3
%! helpers: given/1 asked/1
%! say up(X): {X:name} is reachable bottom-up
%! say down(X): {X:name} is reachable top-down
%! say module(Ax): {Ax} is in the module
% What the reachability notions share (Nortjé et al. 2011, section 3). An equivalence counts as two inclusions.

% inclusion(Ax, L, R): the axiom says L ⊑ R. Outside EL, the nearest thing to it.
inclusion(Ax, C, D) :- subclass(Ax, C, D).
inclusion(Ax, R, S) :- subrole(Ax, R, S).
inclusion(Ax, B, H) :- rule(Ax, B, H).
inclusion(Ax, T, D) :- definition(Ax, T, D).
inclusion(Ax, C, C) :- key(Ax, C).
inclusion(Ax, R, S) :- disjoint_roles(Ax, R, S).

% up(X): every name in X is reachable bottom-up. given(X): X stands on the right of such an inclusion.
up(X) :- given(X), name(X).
given(Y) :- given(X), operand(X, Y).

up(X) :- top(X).
up(X) :- values(X, _).
up(E) :- nominal(E, _).
up(E) :- conjunction(E, C, D), up(C), up(D).
up(E) :- some(E, R, C), up(R), up(C).
up(E) :- chain(E, R, S), up(R), up(S).
% A long disjointness is stated with unions, and needs only one member of each.
up(E) :- disjunction(E, C, _), up(C).
up(E) :- disjunction(E, _, D), up(D).
up(E) :- complement(E, C), up(C).
up(E) :- only(E, R, C), up(R), up(C).
up(E) :- at_least(E, _, R, C), up(R), up(C).
up(E) :- at_most(E, _, R, C), up(R), up(C).
up(E) :- value(E, R, _), up(R).
up(E) :- self(E, R), up(R).
up(E) :- inverse(E, R), up(R).

% down(X): some name in X is reachable top-down. asked(X): X stands on the left of such an inclusion.
% ⊥ implies everything, so the search starts from it as well.
down(X) :- asked(X), name(X).
asked(Y) :- asked(X), operand(X, Y).

down(X) :- bottom(X).
down(E) :- down(X), operand(E, X).
