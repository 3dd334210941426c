//! The recursive descent, the fused machine and the textbook machine against each other.
#![no_main]

use whilec_ast::Goal;
use whilec_tests::invariants;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for goal in [Goal::Program, Goal::Expression] {
        _ = invariants::parse(text, goal);
    }
});
