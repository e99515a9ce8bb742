%! name: b-hyperpath
%! guarantee: model
%! also-guarantees: classification
%! reads: symbols
%! summary: B-hyperpaths from the seeds: the ⊥-module of the normal form
% Bvisit from the seeds and ⊤ (Nortjé et al. 2012, Algorithm 1 and Theorem 2).

#include "shared/hyperpaths.lp".

connected(T) :- top(T).
visited(E) :- hyperedge(E, T, _), connected(T).
reached(H) :- visited(E), hyperedge(E, _, H).
