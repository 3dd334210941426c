//! The functions that finish a token whose start a pattern has matched.
//!
//! As patterns, comments take quadratic time when unclosed, and long tokens overflow the stack of
//! an unoptimised build. None of these is inlined, which keeps logos's dispatch small enough to be.

use crate::{TokenKind, TokenKind::*, block};

type Lexer<'src> = logos::Lexer<'src, TokenKind>;

/// A token, or a [`GAP`].
type Scanned = Result<TokenKind, ()>;

/// Text to pass over. logos could skip it by itself, but without optimisation it then goes one
/// call deeper for each comment. Some pattern matches every character, so it has no other errors.
const GAP: Scanned = Err(());

const KEYWORDS: [TokenKind; 5] = [If, Else, While, For, Println];

/// For each first byte, a bit for the length of each keyword that starts with it.
static KEYWORD_LENGTHS: [u32; 256] = {
    let (mut lengths, mut i) = ([0; 256], 0);
    while i < KEYWORDS.len() {
        let keyword = KEYWORDS[i].name().as_bytes();
        lengths[keyword[0] as usize] |= 1 << keyword.len();
        i += 1;
    }
    lengths
};

/// Whether a byte may be part of a word.
static IN_WORD: [bool; 256] = {
    let (mut table, mut byte) = ([true; 256], 0u8);
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

#[inline(never)]
pub fn space(lexer: &mut Lexer) {
    loop {
        let length = block::spaces(lexer.remainder());
        lexer.bump(length);
        if length < block::LENGTH {
            break;
        }
    }
}

#[inline(never)]
pub fn word(lexer: &mut Lexer) -> TokenKind {
    lexer.bump(block::word(lexer.remainder()));
    let text = lexer.slice().as_bytes();
    let may_be_keyword = KEYWORD_LENGTHS[usize::from(text[0])] >> text.len() & 1 == 1;
    if may_be_keyword || may_go_on(lexer) { any_word(lexer) } else { Identifier }
}

#[inline(never)]
pub fn number(lexer: &mut Lexer) -> TokenKind {
    // The first digit and a block of them are too few to overflow.
    lexer.bump(block::digits(lexer.remainder()));
    if may_go_on(lexer) { any_number(lexer) } else { Number }
}

fn may_go_on(lexer: &Lexer) -> bool {
    lexer.remainder().bytes().next().is_some_and(|byte| IN_WORD[usize::from(byte)])
}

/// Finishes a word of any length and script.
#[inline(never)]
fn any_word(lexer: &mut Lexer) -> TokenKind {
    if may_go_on(lexer) {
        let rest = lexer.remainder();
        let in_word = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
        lexer.bump(rest.len() - rest.trim_start_matches(in_word).len());
    }
    KEYWORDS.into_iter().find(|keyword| keyword.name() == lexer.slice()).unwrap_or(Identifier)
}

#[cold]
fn any_number(lexer: &mut Lexer) -> TokenKind {
    any_word(lexer);
    if lexer.slice().parse::<i64>().is_ok() { Number } else { Invalid }
}

#[inline(never)]
pub fn string(lexer: &mut Lexer) -> TokenKind {
    let rest = lexer.remainder().as_bytes();
    let length = memchr::memchr3(b'"', b'\n', b'\r', rest).unwrap_or(rest.len());
    let closed = rest.get(length) == Some(&b'"');
    lexer.bump(length + usize::from(closed));
    if closed { String } else { Invalid }
}

#[inline(never)]
pub fn line_comment(lexer: &mut Lexer) -> Scanned {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
    GAP
}

#[inline(never)]
pub fn block_comment(lexer: &mut Lexer) -> Scanned {
    let rest = lexer.remainder().as_bytes();
    let close = memchr::memchr_iter(b'*', rest).find(|&star| rest.get(star + 1) == Some(&b'/'));
    lexer.bump(close.map_or(rest.len(), |star| star + 2));
    if close.is_some() { GAP } else { Ok(Invalid) }
}

/// Any other character is the no-break space, the start of a name, or a mistake.
#[inline(never)]
pub fn other_character(lexer: &mut Lexer) -> Scanned {
    match lexer.slice() {
        "\u{A0}" => GAP,
        letter if letter.starts_with(char::is_alphabetic) => Ok(any_word(lexer)),
        _ => Ok(Invalid),
    }
}
