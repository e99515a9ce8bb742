%! helpers: reached/1 visited/1
%! say connected(X): {X:name} is connected
%! say module(Ax): {Ax} is in the module
% What the notions on the symbol hypergraph of the normal form share (Nortjé et al. 2012, sections 4 and 5).
%
% Input:  hyperedge(E, T, H)   the edge E has the tail T and the head H, each a node or a set of nodes
%         set(S, L, R)         the set S is the union of L and R, each a node or a set
%         source(E, Ax)        E comes from the axiom Ax
%         top(T), bottom(F)    the nodes ⊤ and ⊥
% Output: visited(E)           the visit went through E

% A set is connected when all its nodes are.
connected(X) :- seed(X).
connected(S) :- set(S, L, R), connected(L), connected(R).

% Going through an edge connects all nodes at its far end.
connected(X) :- reached(X), not set(X, _, _).
reached(L) :- reached(S), set(S, L, _).
reached(R) :- reached(S), set(S, _, R).

module(Ax) :- visited(E), source(E, Ax).
