//! JFLAP, JSON, DOT, SVG and TikZ files for grammars and pushdown automata.
