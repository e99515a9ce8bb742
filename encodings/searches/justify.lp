%! name: justify
% Every EL proof of SUB ⊑ SUPER. Without a SUPER, those of SUB ⊑ ⊥.
#include "shared/el.lp".

goal :- seed_sub(A), entails(A, B), seed_super(B), A != B.
goal :- seed_sub(A), entails(A, F), bottom(F).

% Even where a chain's last role has the range too, a justification may use the range of the whole and do without that.
outside(Ax) :- chain(Ax, _, S, T), S != T, ranged(T).
