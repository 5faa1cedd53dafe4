//! Finite automata over one letter, from unary grammars and from finite-turn pushdown automata.
