//! Textbook panic mode, as a baseline for repair: after an error, skip to the next statement.

use whilec_lexer::{Scanner, TokenKind, TokenKind::*};

/// How many errors it reports for `text`.
pub fn errors(text: &str) -> usize {
    let mut scanner = Scanner::new(text);
    let mut parser = Parser { token: scanner.next_token().kind, scanner, errors: 0 };
    while parser.token != End {
        parser.statement();
    }
    parser.errors
}

struct Parser<'src> {
    scanner: Scanner<'src>,
    token: TokenKind,
    errors: usize,
}

impl Parser<'_> {
    fn bump(&mut self) -> TokenKind {
        std::mem::replace(&mut self.token, self.scanner.next_token().kind)
    }

    fn eat(&mut self, kind: TokenKind) -> bool {
        self.token == kind && self.bump() == kind
    }

    fn all(&mut self, kinds: &[TokenKind]) -> bool {
        kinds.iter().all(|&kind| self.eat(kind))
    }

    /// A statement, or an error and all up to a `;`, a brace or a keyword that starts the next.
    fn statement(&mut self) {
        let first = self.bump();
        if !self.rest_of_statement(first) {
            self.errors += 1;
            while !matches!(self.token, If | While | For | Println | LeftBrace | RightBrace | End) {
                if self.bump() == Semicolon {
                    break;
                }
            }
        }
    }

    fn rest_of_statement(&mut self, first: TokenKind) -> bool {
        match first {
            Semicolon => true,
            LeftBrace => {
                while !matches!(self.token, RightBrace | End) {
                    self.statement();
                }
                self.eat(RightBrace)
            }
            If | While | For => {
                if !(self.eat(LeftParen) && self.header(first) && self.eat(RightParen)) {
                    return false;
                }
                self.statement();
                if first == If && self.eat(Else) {
                    self.statement();
                }
                true
            }
            _ => self.rest_of_simple(first) && (self.eat(Semicolon) || self.token != Invalid),
        }
    }

    fn header(&mut self, keyword: TokenKind) -> bool {
        let part = |parser: &mut Self| match parser.token {
            Identifier | Println => {
                let first = parser.bump();
                parser.rest_of_simple(first)
            }
            _ => true,
        };
        match keyword {
            For => {
                (part(self) && self.eat(Semicolon))
                    && (self.expression() && self.eat(Semicolon))
                    && part(self)
            }
            _ => self.expression(),
        }
    }

    fn rest_of_simple(&mut self, first: TokenKind) -> bool {
        match first {
            Identifier => self.eat(Assign) && self.expression(),
            Println => self.all(&[LeftParen, String, Comma, Identifier, RightParen]),
            _ => false,
        }
    }

    fn expression(&mut self) -> bool {
        loop {
            while self.eat(Minus) || self.eat(Bang) {}
            let is_operand = (self.eat(Identifier) || self.eat(Number))
                || (self.eat(LeftParen) && self.expression() && self.eat(RightParen));
            if !is_operand || whilec_ast::BinaryOp::from_token(self.token).is_none() {
                return is_operand;
            }
            self.bump();
        }
    }
}

#[test]
fn it_finds_errors_in_just_the_invalid_programs() {
    for seed in 0..2000 {
        let program = whilec::random::Program::messy(seed);
        for text in [program.text(), &whilec::random::mutate(program.text(), seed)] {
            let is_valid = whilec_parser_rd::parse(text, whilec_ast::Goal::Program).is_ok();
            assert_eq!(errors(text) == 0, is_valid, "{text:?}");
        }
    }
}
