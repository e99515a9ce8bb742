% The seeds that are empty, and inconsistency. An extraction for an importer reports these.
#include "shared/el.lp".

goal(A, F) :- seed_class(A), entails(A, F), bottom(F).
goal(T, F) :- top(T), entails(T, F), bottom(F).
