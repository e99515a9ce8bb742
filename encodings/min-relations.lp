%! name: min-relations
%! guarantee: relations
%! summary: a part of el-relations from which no axiom can go
%! minimise: el-relations
% One proof of each subsumption and each A ⊑ ∃R.B within the seeds is enough.
