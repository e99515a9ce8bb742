%! name: min-classification
%! guarantee: classification
%! summary: a part of el-classification from which no axiom can go
%! minimise: el-classification
% One proof of each superclass and superproperty of a seed is enough.
