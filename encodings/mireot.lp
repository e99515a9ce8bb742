%! name: mireot
%! guarantee: none
%! summary: baseline: the stated hierarchy above the seeds, up to any upper terms, and below any branch terms
%! say up(A): the parents of {A} are wanted
%! say down(A): the children of {A} are wanted
%! say module(Ax): {Ax} is in the module
%! helpers: step/3 above/2 kind/3 conjunct/2 genus/3
% MIREOT as ROBOT's manual describes it. The plain seeds are its lower terms.

% step(Ax, A, B): the axiom puts the class or role A directly under the name B.
step(Ax, A, B) :- subclass(Ax, A, B), class(A), class(B).
step(Ax, R, S) :- subrole(Ax, R, S), role(R), role(S).

% genus(Ax, A, B): A ⊑ B ⊓ …, as in a definition, and no steps lead from A to B.
conjunct(E, C) :- conjunction(E, C, _).
conjunct(E, D) :- conjunction(E, _, D).
conjunct(E, D) :- conjunct(E, C), conjunct(C, D).
kind(Ax, A, B) :- subclass(Ax, A, E), class(A), conjunct(E, B), class(B).
above(A, A) :- kind(_, A, _).
above(A, C) :- above(A, B), step(_, B, C).
genus(Ax, A, B) :- kind(Ax, A, B), not above(A, B).

up(A) :- seed_sub(A), not seed_upper(A).
up(B) :- up(A), step(Ax, A, B), not seed_upper(B).
up(B) :- up(A), genus(Ax, A, B), not seed_upper(B).
module(Ax) :- up(A), step(Ax, A, _).
module(Ax) :- up(A), genus(Ax, A, _).

down(B) :- seed(B), seed_branch(B).
down(A) :- down(B), step(Ax, A, B).
module(Ax) :- down(B), step(Ax, _, B).
