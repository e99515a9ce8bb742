%! name: exact-classification
%! guarantee: classification
%! summary: all superclasses and superproperties of the seeds in OWL 2 DL, with no axiom to spare
%! minimise: el-classification
%! reasoner: hermit
% The goals of el-classification, where `entails` holds whenever HermiT says so.
