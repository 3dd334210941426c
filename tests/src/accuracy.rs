//! Measures repair: makes mistakes in generated programs, and looks at what is reported and mended.

use std::ops::Range;

use fastrand::Rng;
use whilec::random::Program;
use whilec_ast::{Goal, NodeKind, Tree};
use whilec_lexer::{Scanner, Token, TokenKind, TokenKind::*};
use whilec_parser_rd::parse;
use whilec_parser_table::repair::{apply, mistakes};

use crate::panic_mode;

type Text = std::string::String;

/// Some bytes of a program, and what takes their place.
type Slip = (Range<usize>, Text);

/// A kind of mistake, with what should come of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trial {
    /// Any one token deleted, inserted or replaced: exactly one report.
    AnyToken,
    /// A brace, comma, `=` or statement's parenthesis deleted: the tree is restored.
    Punctuation,
    /// A keyword misspelt or in the wrong case: the tree is restored.
    Keyword,
    /// Three of the first kind in separate statements: exactly three reports.
    ThreeMistakes,
}

/// The results of one [`Trial`].
#[derive(Debug, Default)]
pub struct Score {
    /// The cases with one report for each mistake.
    pub counted: usize,
    /// The same, for plain panic mode.
    pub counted_by_panic_mode: usize,
    /// The cases whose fix gave the original tree.
    pub restored: usize,
    /// The texts that did not get what they should.
    pub missed: Vec<Text>,
}

impl Trial {
    /// Every trial.
    pub const ALL: [Self; 4] =
        [Self::AnyToken, Self::Punctuation, Self::Keyword, Self::ThreeMistakes];

    /// Runs one case for each seed.
    pub fn run(self, seeds: Range<u64>) -> Score {
        let mut score = Score::default();
        for seed in seeds {
            let mut rng = Rng::with_seed(seed);
            let (program, slips) = loop {
                let program = Program::new(rng.u64(..), rng.usize(200..1500));
                if let Some(slips) = self.slips(&program, &mut rng) {
                    break (program, slips);
                }
            };
            let text = make(program.text(), &slips);
            let found = mistakes(&text, Goal::Program, 20);
            let counted = found.len() == slips.len();
            let restored = parse(&apply(&text, &found), Goal::Program)
                .is_ok_and(|tree| shape(&tree) == shape(&program.tree()));
            score.counted += usize::from(counted);
            score.counted_by_panic_mode += usize::from(panic_mode::errors(&text) == slips.len());
            score.restored += usize::from(restored);
            if !(if matches!(self, Self::Punctuation | Self::Keyword) { restored } else { counted })
            {
                score.missed.push(text);
            }
        }
        score
    }

    /// Slips of which each alone makes the program invalid, if the first draw gives such.
    fn slips(self, program: &Program, rng: &mut Rng) -> Option<Vec<Slip>> {
        let (text, tree) = (program.text(), program.tree());
        let tokens: Vec<_> = Scanner::new(text).collect();
        let mut slips = Vec::new();
        for _ in 0..if self == Self::ThreeMistakes { 3 } else { 1 } {
            let slip = match self {
                Self::Punctuation => (rng.choice(punctuation(&tokens))?.span.range(), " ".into()),
                Self::Keyword => misspelling(&tokens, rng)?,
                _ => any_slip(&tokens, rng)?,
            };
            let slip = (slip.0.clone(), unglued(text, slip));
            parse(&make(text, std::slice::from_ref(&slip)), Goal::Program).err()?;
            slips.push(slip);
        }
        slips.sort_by_key(|slip| slip.0.start);
        let mut statements: Vec<_> = slips.iter().map(|s| statement(&tree, s.0.start)).collect();
        statements.sort_unstable();
        statements.dedup();
        (statements.len() == slips.len()).then_some(slips)
    }
}

fn make(text: &str, slips: &[Slip]) -> Text {
    let mut text = text.to_owned();
    slips.iter().rev().for_each(|(bytes, new)| text.replace_range(bytes.clone(), new));
    text
}

/// The slip's text with a space on each side that touches a token, so that no two run together.
fn unglued(text: &str, (bytes, new): Slip) -> Text {
    let before = text[..bytes.start].ends_with(|c: char| !c.is_whitespace());
    let after = text[bytes.end..].starts_with(|c: char| !c.is_whitespace());
    let space = |needed| if needed { " " } else { "" };
    match new.trim() {
        "" => space(before && after).into(),
        new => format!("{}{new}{}", space(before), space(after)),
    }
}

fn any_slip(tokens: &[Token], rng: &mut Rng) -> Option<Slip> {
    let old = rng.choice(tokens)?.span.range();
    let new = match rng.choice(&TokenKind::ALL[..End as usize])? {
        Identifier => "other",
        Number => "42",
        String => "\"text\"",
        kind => kind.name(),
    };
    Some(match rng.u8(..3) {
        0 => (old, "".into()),
        1 => (old.start..old.start, new.into()),
        _ => (old, new.into()),
    })
}

/// The braces, commas and `=`, and the parentheses that belong to a keyword.
fn punctuation(tokens: &[Token]) -> Vec<&Token> {
    let (mut open, mut previous) = (Vec::new(), End);
    let is_wanted = |token: &&Token| {
        let after_keyword =
            matches!(std::mem::replace(&mut previous, token.kind), If | While | For | Println);
        match token.kind {
            LeftParen => {
                open.push(after_keyword);
                after_keyword
            }
            RightParen => open.pop() == Some(true),
            kind => matches!(kind, LeftBrace | RightBrace | Comma | Assign),
        }
    };
    tokens.iter().filter(is_wanted).collect()
}

/// A letter dropped, added, changed or swapped with the next, or a capital or all capitals.
fn misspelling(tokens: &[Token], rng: &mut Rng) -> Option<Slip> {
    let keywords = tokens.iter().filter(|token| (If..=Println).contains(&token.kind));
    let keyword = rng.choice(keywords.collect::<Vec<_>>())?;
    let mut word = keyword.kind.name().as_bytes().to_vec();
    let (at, letter) = (rng.usize(..word.len()), rng.lowercase() as u8);
    match rng.u8(..6) {
        0 => _ = word.remove(at),
        1 => word.insert(at + rng.usize(..2), letter),
        2 => word[at] = letter,
        3 => word.swap(at.max(1) - 1, at.max(1)),
        4 => word[0].make_ascii_uppercase(),
        _ => word.make_ascii_uppercase(),
    }
    Some((keyword.span.range(), Text::from_utf8(word).ok()?))
}

/// The innermost statement round `offset`, counting the parts of a `for` header as the `for`.
fn statement(tree: &Tree, offset: usize) -> Option<usize> {
    use NodeKind::{Assign, Block, For, If, Println, While};
    let holds = |node: &whilec_ast::Node| node.span().range().contains(&offset);
    let mut around = tree.nodes().filter(holds);
    let inner = around.find(|n| matches!(n.kind(), Assign | Println | If | While | For | Block))?;
    let header =
        around.next().filter(|outer| outer.kind() == For && outer.index() != inner.index() + 1);
    Some(header.unwrap_or(inner).index())
}

/// All of a tree but its spans.
fn shape<'t>(tree: &'t Tree) -> Vec<(NodeKind, usize, &'t str)> {
    let leaf = |kind| matches!(kind, NodeKind::Name | NodeKind::Number | NodeKind::String);
    let parts = |node: whilec_ast::Node<'t>| {
        (node.kind(), node.children().len(), if leaf(node.kind()) { node.text() } else { "" })
    };
    tree.nodes().map(parts).collect()
}
