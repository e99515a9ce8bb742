%! name: prompt-factor
%! guarantee: none
%! summary: baseline: every axiom connected with a seed by shared names
%! helpers: touches/1
% The PROMPT-FACTOR algorithm, as Cuenca Grau et al. 2007 describe it in section 3.

#include "shared/signature.lp".

touches(X) :- occurs(X), class(X).
touches(X) :- occurs(X), role(X).
touches(X) :- occurs(X), individual(X).
touches(E) :- touches(X), operand(E, X).
module(Ax) :- touches(X), side(Ax, X).
