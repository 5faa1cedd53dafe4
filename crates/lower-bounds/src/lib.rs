//! Witness families and proven size floors for finite-turn pushdown automata.
