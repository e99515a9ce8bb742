% The interpretations over a finite domain, and the axioms that each violates.
%
% Input:  the facts of shared/axioms.lp, element(X) for each element; known(V) for the data values to use, which all
%         differ; lies_in(V, D), when one is in the data range D; opaque(P), when that is unknown for a range or value of P
% Output: in(C, X), related(R, X, Y), violated(Ax)
%
% An opaque data property is empty. A key or a rule counts as violated as soon as it could apply, so an interpretation
% that violates nothing is a model, and one that violates an axiom of any other kind is a countermodel.

{ in(A, X) } :- class(A), element(X).
{ related(R, X, Y) } :- role(R), not data_role(R), element(X), element(Y).
{ related(P, X, value(V)) } :- role(P), data_role(P), not opaque(P), element(X), known(V).
{ denotes(O, X) : element(X) } = 1 :- individual(O).

in(T, X) :- top(T), element(X).
in(D, value(V)) :- lies_in(V, D).
denotes(V, value(V)) :- known(V).
related(T, X, Y) :- top(T), not data_role(T), element(X), element(Y).

related(E, Y, X) :- inverse(E, R), related(R, X, Y).
related(E, X, Z) :- chain(E, R, S), related(R, X, Y), related(S, Y, Z).
role_union(E) :- disjoint_roles(_, E, _).
role_union(E) :- disjoint_roles(_, _, E).
role_union(R; S) :- role_union(E), disjunction(E, R, S).
related(E, X, Y) :- role_union(E), disjunction(E, R, S), related((R; S), X, Y).

in(E, X) :- conjunction(E, C, D), in(C, X), in(D, X).
in(E, X) :- disjunction(E, C, D), in((C; D), X).
in(E, X) :- complement(E, C), element(X), not in(C, X).
in(E, X) :- nominal(E, O), denotes(O, X).
in(E, X) :- self(E, R), related(R, X, X).
in(E, X) :- value(E, R, O), related(R, X, Y), denotes(O, Y).
in(E, X) :- some(E, R, C), related(R, X, Y), in(C, Y).
escapes(E, X) :- only(E, R, C), related(R, X, Y), not in(C, Y).
in(E, X) :- only(E, _, _), element(X), not escapes(E, X).
in(E, X) :- at_least(E, N, R, C), element(X), #count { Y : related(R, X, Y), in(C, Y) } >= N.
in(E, X) :- at_most(E, N, R, C), element(X), #count { Y : related(R, X, Y), in(C, Y) } <= N.

violated(Ax) :- subclass(Ax, C, D), in(C, X), not in(D, X).
violated(Ax) :- subrole(Ax, R, S), related(R, X, Y), not related(S, X, Y).
violated(Ax) :- disjoint_roles(Ax, R, S), related(R, X, Y), related(S, X, Y).
violated(Ax) :- key(Ax, C), in(C, _).
violated(Ax) :- rule(Ax, B, _), in(B, _).
violated(Ax) :- irregular(Ax).

% kept(N): enumeration tells interpretations apart by these names alone.
#project in(A, X) : kept(A), element(X).
#project related(R, X, Y) : kept(R), element(X), element(Y).
#project related(P, X, value(V)) : kept(P), element(X), known(V).
#project denotes(O, X) : kept(O), element(X).
#show.
