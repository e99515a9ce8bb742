%! name: min-implication
%! guarantee: implication
%! summary: a part of el-implication from which no axiom can go
%! minimise: el-implication
% One proof of each subsumption between the seeds is enough.
