//! Splitting input text into the terminals of a grammar.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use crate::limits::MAX_TOKENS;
use crate::{Diagnostic, Grammar, Terminal};

/// A kind of token that a terminal matches besides its own name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenClass {
    /// `id`, `ident` or `identifier`: a letter or `_`, then letters, digits and `_`.
    Identifier,
    /// `num` or `number`: digits, and perhaps a point and more digits.
    Number,
    /// `string`: text in double quotes, on one line.
    String,
}

impl TokenClass {
    /// The class that a terminal of this name matches. Case does not matter.
    pub fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "id" | "ident" | "identifier" => Some(Self::Identifier),
            "num" | "number" => Some(Self::Number),
            "string" => Some(Self::String),
            _ => None,
        }
    }

    /// The length of the token of this class that starts `text`, or 0.
    fn length(self, text: &str) -> usize {
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        match self {
            Self::Identifier if text.starts_with(char::is_numeric) => 0,
            Self::Identifier => word_length(text),
            Self::Number => {
                match (digits(text), text[digits(text)..].strip_prefix('.').map(digits)) {
                    (whole @ 1.., Some(fraction @ 1..)) => whole + 1 + fraction,
                    (whole, _) => whole,
                }
            }
            Self::String => {
                let mut escaped = false;
                let inside = text.strip_prefix('"').unwrap_or_default();
                let end = inside.bytes().take_while(|&byte| byte != b'\n').position(|byte| {
                    let closes = byte == b'"' && !escaped;
                    escaped = byte == b'\\' && !escaped;
                    closes
                });
                end.map_or(0, |end| end + 2)
            }
        }
    }
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
}

/// A piece of input text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The terminal that it matches, or `None` for text that matches none.
    pub terminal: Option<Terminal>,
    /// Its bytes in the text.
    pub span: Range<usize>,
}

impl Grammar {
    /// Splits text by longest match on the terminals, ignoring spaces. A terminal's own name
    /// wins a tie against a [`TokenClass`], so `if` is a keyword and `iffy` an identifier.
    ///
    /// The tokens end at the first text that matches no terminal, which a parser then rejects.
    /// A final `$` that is no terminal is the end mark, and is dropped.
    pub fn tokenize(&self, text: &str) -> Result<Vec<Token>, Diagnostic> {
        let names: HashMap<&str, Terminal> = self.terminals().map(|t| (self.name(t), t)).collect();
        let lengths: BTreeSet<usize> = names.keys().map(|name| name.len()).collect();
        let classes = self.terminals().filter_map(|t| Some((TokenClass::named(self.name(t))?, t)));
        let classes: Vec<_> = classes.collect();
        let mut tokens = Vec::new();
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let by_name =
                lengths.iter().rev().find_map(|&n| Some((n, *names.get(rest.get(..n)?)?)));
            let by_class =
                classes.iter().rev().map(|&(class, terminal)| (class.length(rest), terminal));
            let longest = by_class.chain(by_name).filter(|&(n, _)| n > 0).max_by_key(|&(n, _)| n);
            let start = text.len() - rest.len();
            let Some((length, terminal)) = longest else {
                let span = start..start + word_length(rest).max(first.len_utf8());
                tokens.extend((rest.trim_end() != "$").then_some(Token { terminal: None, span }));
                break;
            };
            if tokens.len() == MAX_TOKENS {
                return Err(Diagnostic::limit("the input", MAX_TOKENS, "tokens"));
            }
            tokens.push(Token { terminal: Some(terminal), span: start..start + length });
            rest = rest[length..].trim_start();
        }
        Ok(tokens)
    }
}
