%! say module(Ax): {Ax} fails the tautology test
%! helpers: covered/1
% Semantic locality (Cuenca Grau et al. 2007, section 4.2). An axiom is local when it is a tautology once the names outside
% the signature are replaced, and searches/models.lp looks for the countermodel that shows it is not. The signature
% grows as for syntactic locality, and shared/tests.lp asks for the tests that it leads to.
%
% Input: countermodel(Ax, S)   the axiom is not known to be local when the names in S are kept
%        set(S, X, Rest)       S is the name X and the set Rest, down to the one with empty(S)

#include "shared/signature.lp".
#include "shared/tests.lp".

% What is not local for some names is not local for more.
covered(S) :- empty(S).
covered(S) :- set(S, X, Rest), occurs(X), covered(Rest).
module(Ax) :- countermodel(Ax, S), covered(S).
