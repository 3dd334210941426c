//! The winnow peer, tuned as winnow's manual advises: it reads bytes, dispatches on the next one
//! instead of trying alternatives, and has an error type of no size. Any non-ASCII character but
//! the no-break space counts as a letter, which is less work than whilec's test.

use whilec_ast::{BinaryOp, BinaryOp::*, NodeKind};
use winnow::ascii::digit1;
use winnow::combinator::{delimited, dispatch, empty, eof, fail, opt};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stateful;
use winnow::token::{any, take_till, take_until, take_while};

use crate::flat::{Flat, Part};

struct State {
    tree: Flat,
    length: u32,
    /// Where the latest token ended.
    end: u32,
}

impl std::fmt::Debug for State {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "after byte {}", self.end)
    }
}

type Input<'s> = Stateful<&'s [u8], State>;
type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(source: &str) -> Option<Flat> {
    let state = State { tree: Flat::new(source), length: source.len() as u32, end: 0 };
    let mut input = Input { input: source.as_bytes(), state };
    (space, statements, eof).parse_next(&mut input).ok()?;
    Some(input.state.tree)
}

fn here(i: &Input) -> u32 {
    i.state.length - i.input.len() as u32
}

/// Ends a token, and skips the space and comments after it.
#[inline]
fn space(i: &mut Input) -> Result<()> {
    i.state.end = here(i);
    loop {
        take_while(0.., (b' ', b'\t'..=b'\r')).parse_next(i)?;
        match i.input {
            [b'/', b'/', ..] => take_till(0.., (b'\n', b'\r')).void().parse_next(i)?,
            [b'/', b'*', ..] => ("/*", take_until(0.., "*/"), "*/").void().parse_next(i)?,
            [0xC2, 0xA0, ..] => "\u{A0}".void().parse_next(i)?,
            _ => return Ok(()),
        }
    }
}

fn symbol(mut byte: u8) -> impl FnMut(&mut Input) -> Result<()> {
    move |i| byte.parse_next(i).and_then(|_| space(i))
}

#[inline]
fn word<'s>(i: &mut Input<'s>) -> Result<&'s [u8]> {
    let start = i.input;
    loop {
        take_while(0.., (b'a'..=b'z', b'A'..=b'Z', b'0'..=b'9', b'_')).parse_next(i)?;
        match i.input {
            [0x80..=0xFF, ..] if !i.input.starts_with(b"\xC2\xA0") => any.void().parse_next(i)?,
            _ => break,
        }
    }
    match &start[..start.len() - i.input.len()] {
        [] | [b'0'..=b'9', ..] => Err(EmptyError),
        word => space(i).map(|()| word),
    }
}

fn is_keyword(word: &[u8]) -> bool {
    matches!(word, b"if" | b"else" | b"while" | b"for" | b"println")
}

fn node(i: &mut Input, kind: NodeKind, start: u32, first: u32) -> Part {
    i.state.tree.add(kind, start, i.state.end, first)
}

fn leaf(i: &mut Input, kind: NodeKind, start: u32) -> Part {
    i.state.tree.leaf(kind, start, i.state.end)
}

fn statements(i: &mut Input) -> Result<()> {
    while !matches!(i.input, [] | [b'}', ..]) {
        statement(i)?;
    }
    Ok(())
}

fn statement(i: &mut Input) -> Result<()> {
    let (start, first) = (here(i), i.state.tree.next());
    let mut condition = delimited(symbol(b'('), |i: &mut Input| expression(i, 0), symbol(b')'));
    let kind = match i.input.first() {
        Some(b'{') => delimited(symbol(b'{'), statements, symbol(b'}'))
            .value(NodeKind::Block)
            .parse_next(i)?,
        Some(b';') => symbol(b';').value(NodeKind::Empty).parse_next(i)?,
        _ => match word(i)? {
            b"if" => {
                (condition.by_ref(), statement).parse_next(i)?;
                let end = i.state.end;
                match i.input.starts_with(b"else")
                    && opt(word.verify(|w: &[u8]| w == b"else")).parse_next(i)?.is_some()
                {
                    true => statement(i)?,
                    false => i.state.end = end,
                }
                NodeKind::If
            }
            b"while" => (condition, statement).value(NodeKind::While).parse_next(i)?,
            b"for" => {
                let test = delimited(symbol(b';'), |i: &mut Input| expression(i, 0), symbol(b';'));
                (symbol(b'('), for_part, test, for_part, symbol(b')'), statement).parse_next(i)?;
                NodeKind::For
            }
            word => {
                let kind = simple(i, word, start)?;
                opt(symbol(b';')).value(kind).parse_next(i)?
            }
        },
    };
    node(i, kind, start, first);
    Ok(())
}

fn for_part(i: &mut Input) -> Result<Part> {
    if matches!(i.input, [b';' | b')', ..]) {
        return Ok(leaf(i, NodeKind::Empty, i.state.end));
    }
    let (start, first, word) = (here(i), i.state.tree.next(), word(i)?);
    simple(i, word, start).map(|kind| node(i, kind, start, first))
}

/// The rest of the simple statement that began with `first_word` at `start`.
fn simple(i: &mut Input, first_word: &[u8], start: u32) -> Result<NodeKind> {
    if first_word == b"println" {
        let start = symbol(b'(')(i).map(|()| here(i))?;
        (b'"', take_till(0.., (b'"', b'\n', b'\r')), symbol(b'"')).parse_next(i)?;
        leaf(i, NodeKind::String, start);
        (symbol(b','), name, symbol(b')')).value(NodeKind::Println).parse_next(i)
    } else if is_keyword(first_word) {
        Err(EmptyError)
    } else {
        leaf(i, NodeKind::Name, start);
        symbol(b'=')(i)?;
        expression(i, 0).map(|_| NodeKind::Assign)
    }
}

fn name(i: &mut Input) -> Result<Part> {
    let start = here(i);
    if is_keyword(word(i)?) { Err(EmptyError) } else { Ok(leaf(i, NodeKind::Name, start)) }
}

/// An operator with its priority.
fn operator(i: &mut Input) -> Result<(BinaryOp, u8)> {
    dispatch! { any;
        b'|' => b'|'.value((Or, 1)),
        b'&' => b'&'.value((And, 2)),
        b'=' => b'='.value((Equal, 3)),
        b'!' => b'='.value((NotEqual, 3)),
        b'<' => opt(b'=').map(|equal| (equal.map_or(Less, |_| LessEqual), 4)),
        b'>' => opt(b'=').map(|equal| (equal.map_or(Greater, |_| GreaterEqual), 4)),
        b'+' => empty.value((Add, 5)),
        b'-' => empty.value((Subtract, 5)),
        b'*' => empty.value((Multiply, 6)),
        b'/' => empty.value((Divide, 6)),
        b'%' => empty.value((Remainder, 6)),
        _ => fail,
    }
    .parse_next(i)
}

/// Precedence climbing, over the operators that bind tighter than `floor`.
fn expression(i: &mut Input, floor: u8) -> Result<Part> {
    let mut left = factor(i)?;
    while let Some((op, priority)) = opt(operator.verify(|op| op.1 > floor)).parse_next(i)? {
        space(i)?;
        expression(i, priority)?;
        left = node(i, NodeKind::Binary(op), left.start, left.first);
    }
    Ok(left)
}

fn factor(i: &mut Input) -> Result<Part> {
    let start = here(i);
    match i.input.first() {
        Some(b'0'..=b'9') => {
            let fits = |digits: &[u8]| {
                digits.len() <= 18 || String::from_utf8_lossy(digits).parse::<i64>().is_ok()
            };
            digit1.verify(fits).parse_next(i)?;
            if i.input.first().is_some_and(|&next| next.is_ascii_alphabetic() || next == b'_') {
                return Err(EmptyError);
            }
            space(i).map(|()| leaf(i, NodeKind::Number, start))
        }
        Some(b'(') => {
            let inner = |i: &mut Input| expression(i, 0);
            let inner = delimited(symbol(b'('), inner, symbol(b')')).parse_next(i)?;
            Ok(Part { start, ..inner })
        }
        Some(&sign @ (b'-' | b'!')) => {
            let ((), operand) = (symbol(sign), factor).parse_next(i)?;
            let kind = if sign == b'-' { NodeKind::Negate } else { NodeKind::Not };
            Ok(node(i, kind, start, operand.first))
        }
        _ => name(i),
    }
}
