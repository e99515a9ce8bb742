%! views: entails/2 entails/3 entails_some/2 role_entails/2
%! ask entails(A,B): asked(A)
%! ask entails(A,R,B): asked(A)
%! ask entails_some(A,R): asked(A)
%! ask role_entails(R,S): asked(R)
%! untraced: context/1 reached/1 filler/1 ranged/1 target/2 arrives/2 follows/1 subject/1 subsumer/1
%! say has(X,A): {X} ⊑ {A}
%! say implies(A,B): {A} ⊑ {B}
%! say told(A,R,Y): {A} ⊑ ∃{R:tight}.{Y:tight}
%! say link(A,R,Y): {A} ⊑ ∃{R:tight}.{Y:tight}
%! say edge(X,R,Y): {X} ⊑ ∃{R:tight}.{Y:tight}
%! say propagates(Y,R,B): ∃{R:tight}.{Y:tight} ⊑ {B}
%! say continues(Y,R,T,Z): ∃{R:tight}.{Y:tight} ⊑ ∃{T:tight}.{Z:tight}
%! say loop(X,R): {X} ⊑ ∃{R}.Self
%! say reflexive(R): {R} is reflexive
%! say below(R,S): {R} ⊑ {S}
%! say ranges(R,C): ⊤ ⊑ ∀{R}.{C:tight}
%! say empty(X): {X} ⊑ ⊥
%! say inconsistent: ⊤ ⊑ ⊥
% A completion calculus for EL with ⊥, role hierarchies, chains, domains, ranges, reflexivity and assertions. The labels
% CR1 to CR11 are those of Baader, Brandt and Lutz 2005, Pushing the EL Envelope, Table 2.
%
% Input:  the rule facts of docs/reference/settings.md. Ax is the axiom that a rule comes from, or `none`.
% Output: entails(A, B)        A ⊑ B, where B may be ⊥
%         entails(A, R, B)     A ⊑ ∃R.B for a class name B
%         entails_some(A, R)   A ⊑ ∃R.⊤
%         role_entails(R, S)   R ⊑ S, where S is ⊥ if R is empty
%         outside(Ax)          the calculus may miss what follows from the axiom
%
%   has(X, A)        X ⊑ A, for a context X
%   implies(A, B)    A ⊑ B in one step, which serves every context below A
%   link(A, R, Y)    A ⊑ ∃R.Y, kept at the class A that has the existential and not copied to all below it
%
% Bodies are written in the order in which they are best joined.

% Where to look: at what a goal asks about, at ⊤ and the individuals, and at the successors of those.
context(A) :- asked(A), subject(A).
context(A) :- asked(R), domain_of(A, R).
context(A) :- asked(all), subject(A).
context(A) :- asked(all), domain_of(A, _).
context(T) :- top(T).
context(A) :- nominal(A, _).
context(Y) :- told(_, _, Y).
% The link of a loop serves all below its context, so whether that is open must not depend on what else is asked.
context(A) :- loop(X, _), has(X, A), filler(A).
reached(A) :- has(_, A).
filler(Y) :- target(_, Y).
filler(Y) :- subject(Y), self_right(_, _, _).
filler(Y) :- domain_of(Y, _), self_right(_, _, _).

has(X, X) :- context(X).
has(X, T) :- context(X), top(T).

% CR1 and CR2. X ⊑ X needs no other proof.
implies(A, B) :- sub(Ax, A, B).
implies(A, B) :- disjunct(A, B).
has(X, B) :- has(X, A), implies(A, B), B != X.
has(X, C) :- has(X, A), sub_both(Ax, A, B, C), has(X, B), C != X.
has(X, C) :- has(X, A), conjunction(A, B, C), has(X, B).

% CR3. Where the role has a range, the successor is a context of its own, which gets that range.
told(A, R, Y) :- reached(A), exists(Ax, A, R, V, _), target(V, Y).
link(A, R, Y) :- told(A, R, Y).
target(V, B) :- successor(V, R, B), not ranged(R).
target(V, V) :- successor(V, R, _), ranged(R).
has(V, B) :- context(V), successor(V, _, B).
has(V, C) :- context(V), successor(V, R, _), ranges(R, C).
implies(A, C) :- in_range(Ax, A, R), ranges(R, C).

% CR4 and CR5.
propagates(Y, R, C) :- has(Y, B), filler(Y), exists_left(R, B, C).
implies(A, C) :- link(A, R, Y), propagates(Y, R, C).
implies(A, F) :- bottom(F), has(Y, F), told(A, _, Y).

% CR10 and CR11, in the manner of CR4: what a chain adds to a link is worked out once, at the link's far end.
link(A, S, Y) :- link(A, R, Y), subrole(Ax, R, S).
link(A, T, Z) :- link(A, R, Y), continues(Y, R, T, Z).
continues(Y, R, T, Z) :- arrives(Y, R), chain(Ax, R, S, T), edge(Y, S, Z).
edge(Y, S, Z) :- has(Y, B), filler(Y), link(B, S, Z), follows(S).
arrives(Y, R) :- link(_, R, Y).
follows(S) :- chain(_, _, S, _).

% Self, and so reflexivity: a context is its own successor.
loop(X, R) :- has(X, A), self_right(Ax, A, R).
link(X, R, X) :- loop(X, R).
has(X, C) :- loop(X, R), ranges(R, C).
has(X, B) :- loop(X, R), below(R, S), self_left(S, B).

% The role hierarchy. A reflexive role can be left out of a chain.
below(R, R) :- role(R).
below(R, T) :- below(R, S), subrole(Ax, S, T).
below(R, T) :- below(R, S), chain(Ax, S, Q, T), reflexive(Q).
below(R, T) :- below(R, S), chain(Ax, Q, S, T), reflexive(Q).
reflexive(R) :- top(T), self_right(Ax, T, R).
reflexive(S) :- reflexive(R), subrole(Ax, R, S).
reflexive(T) :- reflexive(R), chain(Ax, R, S, T), reflexive(S).
ranges(R, C) :- below(R, S), range(Ax, S, C).
ranged(R) :- ranges(R, _).

% Everything follows for an empty class or role, and in an inconsistent ontology all are empty.
inconsistent :- top(T), bottom(F), has(T, F).
inconsistent :- nominal(A, _), bottom(F), has(A, F).
empty(X) :- bottom(F), has(X, F).
empty(X) :- inconsistent, context(X).

entails(A, B) :- has(A, B), subject(A), subsumer(B).
entails(A, B) :- empty(A), subject(A), subsumer(B).
entails(A, R, B) :- has(A, C), link(C, R, Y), has(Y, B), subject(A), role(R), not data_role(R), class(B).
entails(A, R, B) :- empty(A), subject(A), role(R), not data_role(R), class(B).
entails_some(A, R) :- has(A, C), link(C, R, _), subject(A), role(R), not data_role(R).
entails_some(A, R) :- empty(A), subject(A), role(R), not data_role(R).
role_entails(R, S) :- below(R, S), role(S).
role_entails(R, F) :- domain_of(A, R), empty(A), bottom(F).
role_entails(R, S) :- domain_of(A, R), empty(A), data_role(R), data_role(S).
role_entails(R, S) :- domain_of(A, R), empty(A), not data_role(R), role(S), not data_role(S).

subject(A) :- class(A).
subject(T) :- top(T).
subject(A) :- nominal(A, _).
subsumer(B) :- class(B).
subsumer(T) :- top(T).
subsumer(F) :- bottom(F).

% A range reaches the end of a chain only through the last role, as OWL 2 EL demands (Profiles, section 2.2.6).
outside(Ax) :- weakened(Ax).
outside(Ax) :- chain(Ax, _, S, T), ranges(T, C), not ranges(S, C).
