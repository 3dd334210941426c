//! The grammar reader, in every notation.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| whilec_tests::invariants::read_grammar(text));
