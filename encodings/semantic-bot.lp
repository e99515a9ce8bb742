%! name: semantic-bot
%! guarantee: model
%! also-guarantees: classification
%! reads: countermodels with empty names
%! within: bot
%! summary: ∅-locality: bot, less the axioms that reasoning shows to be local
% Cuenca Grau et al. 2007, Proposition 26: the names outside the signature are read as empty.

#include "shared/semantic.lp".
