%! say small_domain: the module may bound the size of the domain
%! unless small_domain: the domain has room for every at-least restriction
%! helpers: everywhere/1 blank_in/1 blank_out/1 feels_blank/1 bars_blank/0 has_nominal/1 only_named/1 feels_copy/1 bars_copy/0
% Whether the module may rule out large domains, as ⊤ ⊑ {a} or A ⊑ ∀U.{a} does.
%
% It cannot if each of its models can be made larger with nothing changed for the old elements. There are two ways: to add
% a blank element, which has no class, name or edge, or to put a copy without names beside the model.
%
% Output: small_domain   neither way is sure to work
%         everywhere(R)  the role R has the top role in it, and so reaches the new elements

small_domain :- bars_blank, bars_copy.

everywhere(U) :- top(U).
everywhere(E) :- inverse(E, R), everywhere(R).
everywhere(E) :- chain(E, R, _), everywhere(R).
everywhere(E) :- chain(E, _, S), everywhere(S).

% A blank element must satisfy the axioms, and must not be noticed through the top role.
bars_blank :- module(Ax), subclass(Ax, C, D), blank_in(C), blank_out(D).
bars_blank :- module(Ax), subrole(Ax, R, _), everywhere(R).
bars_blank :- module(Ax), side(Ax, X), feels_blank(X).

feels_blank(E) :- some(E, U, C), everywhere(U), blank_in(C).
feels_blank(E) :- only(E, U, C), everywhere(U), blank_out(C).
feels_blank(E) :- at_least(E, _, U, C), everywhere(U), blank_in(C).
feels_blank(E) :- at_most(E, _, U, C), everywhere(U), blank_in(C).
feels_blank(E) :- feels_blank(X), operand(E, X).

% blank_in(C), blank_out(C): it may be in C, and may be outside. Over the top role, either may be.
blank_in(T) :- top(T).
blank_in(E) :- conjunction(E, C, D), blank_in(C), blank_in(D).
blank_in(E) :- disjunction(E, C, _), blank_in(C).
blank_in(E) :- disjunction(E, _, D), blank_in(D).
blank_in(E) :- complement(E, C), blank_out(C).
blank_in(E) :- only(E, _, _).
blank_in(E) :- at_most(E, _, _, _).
blank_in(E) :- at_least(E, 0, _, _).
blank_in(E) :- some(E, U, _), everywhere(U).
blank_in(E) :- at_least(E, _, U, _), everywhere(U).
blank_in(E) :- value(E, U, _), everywhere(U).
blank_in(E) :- self(E, U), everywhere(U).

blank_out(A) :- class(A).
blank_out(F) :- bottom(F).
blank_out(E) :- nominal(E, _).
blank_out(E) :- conjunction(E, C, _), blank_out(C).
blank_out(E) :- conjunction(E, _, D), blank_out(D).
blank_out(E) :- disjunction(E, C, D), blank_out(C), blank_out(D).
blank_out(E) :- complement(E, C), blank_in(C).
blank_out(E) :- some(E, _, _).
blank_out(E) :- at_least(E, N, _, _), N > 0.
blank_out(E) :- value(E, _, _).
blank_out(E) :- self(E, _).
blank_out(E) :- only(E, U, _), everywhere(U).
blank_out(E) :- at_most(E, _, U, _), everywhere(U).

% A copy differs from its original only in nominals, which an assertion does not ask of it. Here too the top role notices.
bars_copy :- module(Ax), subclass(Ax, C, _), has_nominal(C), not only_named(C).
bars_copy :- module(Ax), subclass(Ax, C, D), has_nominal(D), not only_named(C).
bars_copy :- module(Ax), subrole(Ax, R, _), everywhere(R).
bars_copy :- module(Ax), side(Ax, X), feels_copy(X).

feels_copy(E) :- some(E, U, C), everywhere(U), has_nominal(C).
feels_copy(E) :- only(E, U, C), everywhere(U), has_nominal(C).
feels_copy(E) :- at_least(E, _, U, _), everywhere(U), not data_role(U).
feels_copy(E) :- at_most(E, _, U, _), everywhere(U), not data_role(U).
feels_copy(E) :- feels_copy(X), operand(E, X).

has_nominal(E) :- nominal(E, _).
has_nominal(E) :- value(E, _, O), individual(O).
has_nominal(E) :- has_nominal(X), operand(E, X).

only_named(E) :- nominal(E, _).
only_named(E) :- conjunction(E, C, _), only_named(C).
only_named(E) :- conjunction(E, _, D), only_named(D).
only_named(E) :- disjunction(E, C, D), only_named(C), only_named(D).
