%! name: exact-classification
%! guarantee: classification
%! summary: all superclasses and superproperties of the seeds in OWL 2 DL, with no axiom to spare
%! minimise: el-classification
%! reasoner: hermit
% The goals of el-classification, where `entails` holds whenever HermiT says so.

% A subsumption follows from its two halves if a seed lies strictly between its sides, and needs no proof of its own.
implied(A, B) :- goal(A, S), goal(S, B), not goal(S, A), not goal(B, S).
