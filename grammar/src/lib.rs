//! Top-down analysis of context-free grammars.
