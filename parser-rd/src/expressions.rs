//! One function for each expression rule of `while.grammar`, loosest operators first.
//!
//! The grammar's right-recursive `…-tail` rules are loops here. Each turn wraps all that was
//! parsed since the mark in a new node, so the operators associate to the left.
//! The levels are inlined into one another, so that an operand does not cost seven calls.

use whilec_ast::{BinaryOp, NodeKind};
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

impl<Observer: FnMut(Event)> Parser<'_, Observer> {
    /// `expr -> and { "||" and }`
    pub fn expr(&mut self) -> Parsed {
        self.chain("expr", OR, Self::and)
    }

    /// `and -> equality { "&&" equality }`
    #[inline(always)]
    fn and(&mut self) -> Parsed {
        self.chain("and", AND, Self::equality)
    }

    /// `equality -> relation { ("==" | "!=") relation }`
    #[inline(always)]
    fn equality(&mut self) -> Parsed {
        self.chain("equality", EQUALITY, Self::relation)
    }

    /// `relation -> sum { ("<" | "<=" | ">" | ">=") sum }`
    #[inline(always)]
    fn relation(&mut self) -> Parsed {
        self.chain("relation", RELATION, Self::sum)
    }

    /// `sum -> product { ("+" | "-") product }`
    #[inline(always)]
    fn sum(&mut self) -> Parsed {
        self.chain("sum", SUM, Self::product)
    }

    /// `product -> factor { ("*" | "/" | "%") factor }`
    #[inline(always)]
    fn product(&mut self) -> Parsed {
        self.chain("product", PRODUCT, Self::factor)
    }

    /// `rule -> operand { operator operand }`
    #[inline(always)]
    fn chain(
        &mut self,
        rule: &'static str,
        operators: TokenSet,
        operand: fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let mark = self.call(rule);
        let mut operator = None;
        loop {
            operand(self)?;
            if let Some(operator) = operator {
                self.node(NodeKind::Binary(operator), mark);
            }
            if !self.at(operators) {
                return self.done();
            }
            operator = BinaryOp::from_token(self.peek());
            self.bump();
        }
    }

    /// `factor -> identifier | number | "(" expr ")" | "-" factor | "!" factor`
    #[inline(always)]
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
                self.prefixed_factor()?;
                self.unnest();
                self.node(if prefix == Minus { NodeKind::Negate } else { NodeKind::Not }, mark);
            }
            _ => return self.fail(EXPR_FIRST),
        }
        self.done()
    }

    /// A function that calls itself cannot be inlined, so `factor` calls itself through this one.
    #[inline(never)]
    fn prefixed_factor(&mut self) -> Parsed {
        self.factor()
    }
}
