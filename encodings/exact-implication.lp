%! name: exact-implication
%! guarantee: implication
%! summary: all subsumptions between seeds in OWL 2 DL, with no axiom to spare
%! minimise: el-implication
%! reasoner: hermit
% The goals of el-implication, where `entails` holds whenever HermiT says so.
