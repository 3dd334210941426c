//! The LALRPOP peer, on whilec's scanner.

use whilec_lexer::Scanner;

use crate::flat::Flat;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    peer
);

pub fn parse(source: &str) -> Option<Flat> {
    let mut tree = Flat::new(source);
    let tokens = Scanner::new(source).map(|token| (token.span.start, token.kind, token.span.end));
    peer::ProgramParser::new().parse(&mut tree, tokens).ok()?;
    Some(tree)
}
