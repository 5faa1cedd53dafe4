//! Exact equivalence, inclusion and compiled membership for grammars and pushdown automata.
