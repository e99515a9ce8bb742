%! name: min-implication
%! guarantee: implication
%! summary: a part of el-implication from which no axiom can go
%! minimise: el-implication
% One proof of each subsumption between the seeds is enough.

% A subsumption follows from its two halves if a seed lies strictly between its sides, and needs no proof of its own.
implied(A, B) :- goal(A, S), goal(S, B), not goal(S, A), not goal(B, S).
