%! views: name/1 side/2 operand/2
% Abbreviations over the facts that describe axioms. Every whole notion is given them; docs/reference/settings.md lists the facts.

% name(X): X is a class, role or datatype name, other than the top and bottom ones.
name(X) :- class(X).
name(X) :- role(X).
name(X) :- datatype(X).

% side(Ax, X): the expression X stands directly in axiom Ax.
side(Ax, C) :- subclass(Ax, C, _).
side(Ax, D) :- subclass(Ax, _, D).
side(Ax, R) :- subrole(Ax, R, _).
side(Ax, S) :- subrole(Ax, _, S).
side(Ax, R) :- disjoint_roles(Ax, R, _).
side(Ax, S) :- disjoint_roles(Ax, _, S).
side(Ax, C) :- key(Ax, C).
side(Ax, B) :- rule(Ax, B, _).
side(Ax, H) :- rule(Ax, _, H).
side(Ax, T) :- definition(Ax, T, _).
side(Ax, D) :- definition(Ax, _, D).

% operand(E, X): X stands directly in the expression E.
operand(E, C) :- conjunction(E, C, _).
operand(E, D) :- conjunction(E, _, D).
operand(E, C) :- disjunction(E, C, _).
operand(E, D) :- disjunction(E, _, D).
operand(E, C) :- complement(E, C).
operand(E, R) :- some(E, R, _).
operand(E, C) :- some(E, _, C).
operand(E, R) :- only(E, R, _).
operand(E, C) :- only(E, _, C).
operand(E, R) :- at_least(E, _, R, _).
operand(E, C) :- at_least(E, _, _, C).
operand(E, R) :- at_most(E, _, R, _).
operand(E, C) :- at_most(E, _, _, C).
operand(E, R) :- value(E, R, _).
operand(E, V) :- value(E, _, V).
operand(E, R) :- self(E, R).
operand(E, O) :- nominal(E, O).
operand(E, R) :- inverse(E, R).
operand(E, R) :- chain(E, R, _).
operand(E, S) :- chain(E, _, S).
operand(E, T) :- built_from(E, T).

% axiom(Ax): Ax is an axiom.  mentions(Ax, X): the name, individual or expression X occurs in it.
axiom(Ax) :- side(Ax, _).
mentions(Ax, X) :- side(Ax, X).
mentions(Ax, Y) :- mentions(Ax, X), operand(X, Y).
