% The tautology tests that semantic locality asks for. Those that fail come back as countermodel/2, and the program runs
% again, until it asks for nothing new.
%
% Output: test(Ax, T)       T is a test of the axiom
%         keeps(Ax, T, X)   it keeps the name X, and replaces the names that it does not keep

% Each axiom that is not yet in the module, for the signature so far.
test(Ax, now) :- axiom(Ax), not module(Ax).
keeps(Ax, now, X) :- occurs(X), name(X), mentions(Ax, X), not module(Ax).

% Most axioms turn on a name that is one of their sides. Asking ahead lets one run climb a whole hierarchy.
test(Ax, X) :- side(Ax, X), name(X), not module(Ax).
keeps(Ax, X, X) :- test(Ax, X), name(X).
