//! What the grammar functions stand on: one token of lookahead, the tree, and the first error.
//!
//! The methods that consume tokens are inlined so that each use has branches of its own, which
//! the processor then predicts from its place in the grammar. Debug builds are spared that: it
//! would make their stack frames several times as large.

use whilec_ast::{Builder, MAX_NESTING, Mark, NodeKind, SyntaxError};
use whilec_lexer::{Scanner, Token, TokenKind, TokenSet};

use crate::Event;

/// Why parsing stopped. The details stay in the [`Parser`], which keeps stack frames small.
pub enum Stop {
    Unexpected,
    TooDeep,
}

pub type Parsed = Result<(), Stop>;

pub struct Parser<'src, Observer> {
    source: &'src str,
    scanner: Scanner<'src>,
    /// The lookahead.
    token: Token,
    /// Where the token before it ended.
    previous_end: u32,
    /// All that the lookahead was tested for, which at an error is all that could stand there.
    expected: TokenSet,
    depth: u32,
    observer: Observer,
    pub tree: Builder<'src>,
    /// The `if`s of the `else if` chains that are being parsed.
    pub open_ifs: Vec<Mark>,
}

impl<'src, Observer: FnMut(Event)> Parser<'src, Observer> {
    pub fn new(source: &'src str, observer: Observer) -> Result<Self, SyntaxError> {
        let tree = Builder::new(source)?;
        let mut scanner = Scanner::new(source);
        let token = scanner.next_token();
        let (expected, open_ifs) = (TokenSet::EMPTY, Vec::new());
        Ok(Self {
            source,
            scanner,
            token,
            previous_end: 0,
            expected,
            depth: 0,
            observer,
            tree,
            open_ifs,
        })
    }

    /// The kind of the lookahead.
    pub fn peek(&self) -> TokenKind {
        self.token.kind
    }

    /// Whether the lookahead is one of `kinds`.
    pub fn at(&mut self, kinds: TokenSet) -> bool {
        self.expected = self.expected.union(kinds);
        kinds.contains(self.token.kind)
    }

    /// Consumes the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump(&mut self) {
        (self.observer)(Event::Match(self.token));
        self.previous_end = self.token.span.end;
        self.expected = TokenSet::EMPTY;
        self.token = self.scanner.next_token();
    }

    /// Consumes the lookahead if it is a `kind`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.at(TokenSet::of(&[kind]));
        if found {
            self.bump();
        }
        found
    }

    /// Consumes the lookahead, which must be a `kind`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, kind: TokenKind) -> Parsed {
        if self.eat(kind) { Ok(()) } else { Err(Stop::Unexpected) }
    }

    /// Stops because the lookahead is none of `kinds`.
    #[cold]
    pub fn fail(&mut self, kinds: TokenSet) -> Parsed {
        self.expected = self.expected.union(kinds);
        Err(Stop::Unexpected)
    }

    #[cold]
    pub fn error(&self, stop: Stop) -> SyntaxError {
        match stop {
            Stop::Unexpected => SyntaxError::unexpected(self.source, self.token, self.expected),
            Stop::TooDeep => SyntaxError::too_deep(self.token),
        }
    }

    /// Consumes the lookahead, which opens a level of nesting.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nest(&mut self) -> Parsed {
        if self.depth == MAX_NESTING {
            return Err(Stop::TooDeep);
        }
        self.depth += 1;
        self.bump();
        Ok(())
    }

    pub fn unnest(&mut self) {
        self.depth -= 1;
    }

    /// Begins the function of a grammar rule, and marks where its text starts.
    pub fn call(&mut self, rule: &'static str) -> Mark {
        (self.observer)(Event::Call(rule));
        self.tree.mark(self.token.span.start)
    }

    /// Ends the function of a grammar rule.
    pub fn done(&mut self) -> Parsed {
        (self.observer)(Event::Return);
        Ok(())
    }

    /// Adds the node that reaches from `mark` to the last consumed token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn node(&mut self, kind: NodeKind, mark: Mark) {
        self.tree.node(kind, mark, self.previous_end);
    }

    /// Consumes a `token` and adds it as a `leaf`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leaf(&mut self, token: TokenKind, leaf: NodeKind) -> Parsed {
        let mark = self.tree.mark(self.token.span.start);
        self.expect(token)?;
        self.node(leaf, mark);
        Ok(())
    }

    /// Adds an empty statement of no width, after the last consumed token.
    pub fn omitted(&mut self) {
        self.node(NodeKind::Empty, self.tree.mark(self.previous_end));
    }

    /// Stretches the last node over the last consumed token.
    pub fn extend(&mut self) {
        self.tree.extend(self.previous_end);
    }
}
