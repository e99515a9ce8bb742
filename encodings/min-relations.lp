%! name: min-relations
%! guarantee: relations
%! summary: a part of el-relations from which no axiom can go
%! minimise: el-relations
% One proof of each subsumption and each A ⊑ ∃R.B within the seeds is enough.

% A subsumption follows from its two halves if a seed lies strictly between its sides, and needs no proof of its own.
implied(A, B) :- goal(A, S), goal(S, B), not goal(S, A), not goal(B, S).
implied(A, R, B) :- goal(A, S), goal(S, R, B), not goal(S, A).
implied(A, R, B) :- goal(A, R, S), goal(S, B), not goal(B, S).
