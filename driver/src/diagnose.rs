//! Puts a program's mistakes into words.

use whilec_ast::{Goal, SyntaxError};

use crate::report::Report;

pub fn reports(_: &str, _: Goal, error: &SyntaxError, _: usize) -> Vec<Report> {
    vec![Report::error("syntax", error.to_string()).label(error.found.span.range(), "here")]
}
