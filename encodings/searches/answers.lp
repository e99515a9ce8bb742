% The reasoner's answers, in the words of shared/el.lp. Under `%! reasoner` these rules take the place of the calculus.
%
% Input: answer(N, X, Y)      X ⊑ Y, the answer with the number N
%        relation(N, A, R, B) A ⊑ ∃R.B

entails(A, B) :- answer(N, A, B), not role(A).
role_entails(R, S) :- answer(N, R, S), role(R).
entails(A, R, B) :- relation(N, A, R, B), class(B).
entails_some(A, R) :- relation(N, A, R, T), top(T).
