%! say goal(G): {G}
%! say module(Ax): {Ax} is in the module
% A module that the reasoner had a part in, for `program` and `graph`. No rule could find these facts.
%
% Input: entailed(G)        the subsumption G is to be kept
%        about(G, X)        it names the seed X
%        justifies(Ax, G)   Ax is in a justification of G

goal(G) :- about(G, X), seed(X).
goal(G) :- entailed(G), not about(G, _).
module(Ax) :- goal(G), justifies(Ax, G).
