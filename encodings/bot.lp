%! name: bot
%! guarantee: model
%! also-guarantees: classification
%! summary: ⊥-locality: the seeds and what lies above them
%! say module(Ax): {Ax} is not ⊥-local
% The ⊥-module (Cuenca Grau et al. 2007, Definition 28). Any model of it extends to a model of the ontology by reading
% the names outside its signature as empty. It therefore also keeps every superclass of a seed.

#include "shared/locality.lp".

can_hold(X) :- occurs(X), class(X).
can_hold(X) :- occurs(X), role(X).
can_fail(X) :- class(X).
can_fail(X) :- role(X).
