%! name: min-classification
%! guarantee: classification
%! summary: a part of el-classification from which no axiom can go
%! minimise: el-classification
% One proof of each superclass and superproperty of a seed is enough.

% A subsumption follows from its two halves if a seed lies strictly between its sides, and needs no proof of its own.
implied(A, B) :- goal(A, S), goal(S, B), not goal(S, A), not goal(B, S).
