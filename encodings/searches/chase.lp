% The disjunctive Skolem chase of a normalised ontology, cut off at a depth.
%
% Every rule instance follows from the ontology, so what holds in all answer sets is entailed, and an ontology without
% answer sets is inconsistent. Where the chase ends within the depth, the converse holds too, unless the ontology has keys,
% rules, data ranges or a count above two, which are left out or weakened.
%
% Input:  the facts of shared/axioms.lp for the normal form; origin(N, Ax), when N comes from the axiom Ax;
%         depth(D); goal(G, O), when it is asked whether the individual O is in the class G;
%         known(V), for literals whose values all differ; lies_in(V, D), when such a one is in the data range D
% Choice: on(Ax), which the caller fixes
% Output: the goals G that hold

{ on(Ax) } :- origin(_, Ax).
active(N) :- origin(N, Ax), on(Ax).

% is(C, X): X is in C.  must(C, X): an axiom says so, and the chase has to make it true.
level(O, 0) :- individual(O).
element(X) :- level(X, _).
is(T, X) :- top(T), element(X).
must(D, X) :- is(C, X), subclass(N, C, D), active(N).
is(D, X) :- must(D, X).
:- is(F, _), bottom(F).
:- related(F, _, _), bottom(F).

% Left sides.
left(C) :- subclass(_, C, _).
left(C; D) :- left(E), conjunction(E, C, D).
left(C; D) :- left(E), disjunction(E, C, D).
half(E, D, X) :- is(C, X), conjunction(E, C, D).
is(E, X) :- half(E, D, X), is(D, X).
is(E, X) :- is(C, X), disjunction(E, C, _), left(E).
is(E, X) :- is(D, X), disjunction(E, _, D), left(E).
is(E, O) :- nominal(E, O).
is(E, X) :- related(R, X, X), self(E, R).
is(E, X) :- related(R, X, V), value(E, R, V).
fills(E, R, Y) :- is(C, Y), some(E, R, C), left(E).
is(E, X) :- fills(E, R, Y), related(R, X, Y).
is(E, X) :- related(R, X, _), some(E, R, T), top(T).
somewhere(E) :- fills(E, T, _), top(T).
is(E, X) :- somewhere(E), element(X).
counted(E, X, Y) :- related(R, X, Y), at_least(E, 2, R, C), left(E), is(C, Y).
is(E, X) ; same(Y, Z) :- counted(E, X, Y), counted(E, X, Z), Y < Z.

% Right sides. An existential's successors are terms, one level below their parent.
must(C, X) ; must(D, X) :- must(E, X), disjunction(E, C, D).
same(X, O) :- must(E, X), nominal(E, O).
related(R, X, X) :- must(E, X), self(E, R).
related(R, X, V) :- must(E, X), value(E, R, V).
asks(E, 1, R, C) :- some(E, R, C).
asks(E, 1..2, R, C) :- at_least(E, N, R, C), N >= 2.
successor(R, C, X, f(E, I, X), L + 1) :- must(E, X), asks(E, I, R, C), level(X, L), depth(D), L < D.
related(R, X, Y) :- successor(R, _, X, Y, _).
must(C, Y) :- successor(R, C, _, Y, _), not data_role(R).
lies_in(Y, D) :- successor(R, D, _, Y, _), data_role(R).
level(Y, L) :- successor(R, _, _, Y, L), not data_role(R).
:- same(f(E, 1, X), f(E, 2, X)).

% Data values are no elements, and are in no class.
is(E, X) :- lies_in(V, D), some(E, R, D), left(E), related(R, X, V).
counted(E, X, V) :- lies_in(V, D), at_least(E, 2, R, D), left(E), related(R, X, V).
counted(E, X, V) :- related(R, X, V), at_least(E, 2, R, T), left(E), top(T), data_role(R).
:- same(V, W), known(V), known(W), V != W.

% Roles. The top one is spelled out between individuals alone.
related(T, O, P) :- subrole(_, T, _), top(T), not data_role(T), individual(O), individual(P).
related(S, X, Y) :- related(R, X, Y), subrole(N, R, S), active(N).
related(E, Y, X) :- related(R, X, Y), inverse(E, R).
related(R, Y, X) :- related(E, X, Y), inverse(E, R).
begun(E, S, X, Y) :- related(R, X, Y), chain(E, R, S).
related(E, X, Z) :- begun(E, S, X, Y), related(S, Y, Z).
:- related(R, X, Y), disjoint_roles(N, R, S), active(N), related(S, X, Y).

% Equality.
same(Y, X) :- same(X, Y).
same(X, Z) :- same(X, Y), same(Y, Z).
is(C, Y) :- same(X, Y), is(C, X).
related(R, Y, Z) :- same(X, Y), related(R, X, Z).
related(R, Z, Y) :- same(X, Y), related(R, Z, X).

#show.
#show G : goal(G, O), is(G, O).
