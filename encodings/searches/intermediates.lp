% What `--intermediates` makes of a module.
%
% Input:  the structure of the module's axioms and the seeds, as a whole notion gets them
%         keep(minimal) or keep(none)
%         hierarchy      the notion takes upper or branch terms, so only the hierarchy of its module counts
% Output: lost(Ax)       the axiom goes
%         spans(A, E)    A ⊑ E follows, through names that go or from an axiom that goes

#include "shared/axioms.lp".

% edge(A, E): E is a stated superclass or superproperty of the name A. An equivalence has several left sides.
several(Ax) :- subclass(Ax, C, _), subclass(Ax, D, _), C != D.
edge(A, B) :- subclass(Ax, A, B), class(A), class(B), not several(Ax).
edge(A, E) :- keep(minimal), not hierarchy, subclass(Ax, A, E), class(A), not several(Ax).
edge(A, B) :- hierarchy, subclass(_, A, B), class(A), class(B), A != B.
edge(A, B) :- hierarchy, subclass(_, A, E), class(A), conjunct(E, B), class(B), A != B.
edge(R, S) :- hierarchy, subrole(_, R, S), role(R), role(S), R != S.
conjunct(E, C) :- conjunction(E, C, _).
conjunct(E, D) :- conjunction(E, _, D).
conjunct(E, D) :- conjunct(E, C), conjunct(C, D).

% minimal: a class goes if it has a parent and exactly one child.
has_parent(A) :- edge(A, B), class(B).
forks(B) :- keep(minimal), edge(A, B), edge(C, B), class(B), A < C.
dropped(B) :- keep(minimal), edge(_, B), class(B), has_parent(B), not forks(B), not seed(B).

% none: of a hierarchy, the seeds and the leaves stay.
dropped(B) :- keep(none), hierarchy, edge(A, B), not edge(B, A), not seed(B).

% Of any other module, the seeds stay with the classes in their superclasses, definitions and disjointness axioms.
describes(Ax) :- subclass(Ax, A, _), class(A), seed(A).
describes(Ax) :- subclass(Ax, E, F), bottom(F), conjunction(E, _, _), mentions(Ax, A), class(A), seed(A).
near(A) :- describes(Ax), mentions(Ax, A).
dropped(A) :- keep(none), not hierarchy, class(A), not near(A), not seed(A).

lost(Ax) :- mentions(Ax, A), dropped(A).
lost(Ax) :- hierarchy, side(Ax, E), conjunction(E, _, _).

spoiled(A) :- dropped(A).
spoiled(E) :- spoiled(X), operand(E, X).
reaches(A, E) :- edge(A, E), not dropped(A).
reaches(A, E) :- reaches(A, B), dropped(B), edge(B, E).
spans(A, E) :- reaches(A, E), not spoiled(E), not top(E), A != E.
