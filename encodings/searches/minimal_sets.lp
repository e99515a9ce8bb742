% The minimal sets of axioms from which some goals follow.
%
% Input:  step(F, P, Q)   the fact F follows from P and Q, each a fact, an axiom or `true`
%         axiom(Ax), goal(F)
% Output: use(Ax). Enumerated with the domain heuristic, each answer set is a minimal one.

{ use(Ax) } :- axiom(Ax).
proved(true).
proved(Ax) :- use(Ax).
proved(F) :- step(F, P, Q), proved(P), proved(Q).
:- goal(F), not proved(F).

#heuristic use(Ax) : axiom(Ax). [1, false]
#show use/1.
