//! One function for each expression rule of `while.grammar`, loosest operators first.
//!
//! The grammar's right-recursive `…-tail` rules are loops here. Each turn wraps all that was
//! parsed since the mark in a new node, so the operators associate to the left.

use whilec_ast::{BinaryOp, Mark, NodeKind};
use whilec_lexer::{TokenKind::*, TokenSet};

use crate::Event;
use crate::cursor::{Parsed, Parser};

const EXPR_FIRST: TokenSet = TokenSet::of(&[Identifier, Number, LeftParen, Minus, Bang]);
const OR: TokenSet = TokenSet::of(&[OrOr]);
const AND: TokenSet = TokenSet::of(&[AndAnd]);
const EQUALITY: TokenSet = TokenSet::of(&[Equal, NotEqual]);
const RELATION: TokenSet = TokenSet::of(&[Less, LessEqual, Greater, GreaterEqual]);
const SUM: TokenSet = TokenSet::of(&[Plus, Minus]);
const PRODUCT: TokenSet = TokenSet::of(&[Star, Slash, Percent]);

/// Operands joined by the operators of one level.
struct Chain {
    start: Mark,
    /// The operator before the latest operand, unless that is the first.
    operator: Option<BinaryOp>,
}

impl<Observer: FnMut(Event)> Parser<'_, Observer> {
    /// `expr -> and { "||" and }`
    pub fn expr(&mut self) -> Parsed {
        let mut chain = self.chain("expr");
        loop {
            self.and()?;
            if !self.continues(&mut chain, OR) {
                return self.done();
            }
        }
    }

    /// `and -> equality { "&&" equality }`
    fn and(&mut self) -> Parsed {
        let mut chain = self.chain("and");
        loop {
            self.equality()?;
            if !self.continues(&mut chain, AND) {
                return self.done();
            }
        }
    }

    /// `equality -> relation { ("==" | "!=") relation }`
    fn equality(&mut self) -> Parsed {
        let mut chain = self.chain("equality");
        loop {
            self.relation()?;
            if !self.continues(&mut chain, EQUALITY) {
                return self.done();
            }
        }
    }

    /// `relation -> sum { ("<" | "<=" | ">" | ">=") sum }`
    fn relation(&mut self) -> Parsed {
        let mut chain = self.chain("relation");
        loop {
            self.sum()?;
            if !self.continues(&mut chain, RELATION) {
                return self.done();
            }
        }
    }

    /// `sum -> product { ("+" | "-") product }`
    fn sum(&mut self) -> Parsed {
        let mut chain = self.chain("sum");
        loop {
            self.product()?;
            if !self.continues(&mut chain, SUM) {
                return self.done();
            }
        }
    }

    /// `product -> factor { ("*" | "/" | "%") factor }`
    fn product(&mut self) -> Parsed {
        let mut chain = self.chain("product");
        loop {
            self.factor()?;
            if !self.continues(&mut chain, PRODUCT) {
                return self.done();
            }
        }
    }

    /// `factor -> identifier | number | "(" expr ")" | "-" factor | "!" factor`
    fn factor(&mut self) -> Parsed {
        let mark = self.call("factor");
        match self.peek() {
            Identifier => self.leaf(Identifier, NodeKind::Name)?,
            Number => self.leaf(Number, NodeKind::Number)?,
            LeftParen => {
                self.nest()?;
                self.expr()?;
                self.expect(RightParen)?;
                self.unnest();
            }
            prefix @ (Minus | Bang) => {
                self.nest()?;
                self.factor()?;
                self.unnest();
                self.node(if prefix == Minus { NodeKind::Negate } else { NodeKind::Not }, mark);
            }
            _ => return self.fail(EXPR_FIRST),
        }
        self.done()
    }

    fn chain(&mut self, rule: &'static str) -> Chain {
        Chain { start: self.call(rule), operator: None }
    }

    /// After an operand: joins it to those before it, and consumes one of `operators` if it can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn continues(&mut self, chain: &mut Chain, operators: TokenSet) -> bool {
        if let Some(operator) = chain.operator {
            self.node(NodeKind::Binary(operator), chain.start);
        }
        let continues = self.at(operators);
        if continues {
            chain.operator = BinaryOp::from_token(self.peek());
            self.bump();
        }
        continues
    }
}
