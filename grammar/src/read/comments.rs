//! Whether `#` and `//` in the middle of a line start comments, or are symbols.

use std::collections::HashSet;

use super::scan::{Scanned, Trailer, scan};
use super::token::{Token, is_word_char};
use super::{Remarks, two_readings};
use crate::Diagnostic;

const MARKERS: [&str; 2] = ["#", "//"];

#[derive(PartialEq)]
enum LooksLike {
    Comment,
    Symbol,
    Either,
}

/// The tokens of `text` without its comments.
pub(super) fn scan_without(text: &str, remarks: &mut Remarks) -> Result<Vec<Token>, Diagnostic> {
    let Scanned { tokens, trailers } = scan(text, &MARKERS);
    let known: HashSet<&str> = tokens.iter().map(|token| token.text.as_str()).collect();
    let quotes_terminals = tokens.iter().any(Token::is_quoted_punctuation);
    let mut markers = Vec::new();
    for marker in MARKERS {
        let uses: Vec<_> = trailers.iter().filter(|trailer| trailer.marker == marker).collect();
        let find = |wanted| {
            uses.iter()
                .find(|trailer| looks(text, trailer, &tokens[trailer.after], &known) == wanted)
        };
        let line = |trailer: &Trailer| tokens[trailer.after].line;
        let way_out = format!("write \"{marker}\" for a terminal, /* … */ for a comment");
        match (find(LooksLike::Comment), find(LooksLike::Symbol)) {
            _ if uses.is_empty() => markers.push(marker),
            (Some(_), _) | (_, None) if quotes_terminals => markers.push(marker),
            (Some(comment), Some(symbol)) => {
                let line = line(symbol);
                let message = format!(
                    "`{marker}` may start a comment here, or be a symbol as on line {line}"
                );
                return Err(two_readings(
                    comment.start..comment.start + marker.len(),
                    message,
                    way_out,
                ));
            }
            (Some(comment), None) => {
                let line = line(comment);
                remarks
                    .infer(format!("took `{marker}` on line {line} to start a comment"), way_out);
                markers.push(marker);
            }
            (None, Some(_)) => {}
            (None, None) => {
                let line = line(uses[0]);
                remarks.infer(format!("took `{marker}` on line {line} for a terminal"), way_out);
            }
        }
    }
    Ok(if markers == MARKERS { tokens } else { scan(text, &markers).tokens })
}

/// A comment is set off by spaces, or has words that the rules do not.
fn looks(text: &str, trailer: &Trailer, before: &Token, known: &HashSet<&str>) -> LooksLike {
    let rest = trailer.rest.trim();
    let starts_alternative = before.is("|") || before.is_arrow();
    let mut words = rest.split(|c| !is_word_char(c) && c != '-' && c != '\'');
    let has_prose = words.any(|word| word.chars().count() > 2 && !known.contains(word));
    let set_off = ["  ", "\t"].iter().any(|gap| text[..trailer.start].ends_with(gap));
    if !rest.contains(is_word_char) || rest.starts_with('|') {
        LooksLike::Symbol
    } else if starts_alternative {
        let says_empty = ["empty", "nothing", "epsilon", "ε"].contains(&rest);
        if says_empty { LooksLike::Comment } else { LooksLike::Symbol }
    } else if set_off || (has_prose && !rest.contains('|')) {
        LooksLike::Comment
    } else if rest.contains('|') {
        LooksLike::Symbol
    } else {
        LooksLike::Either
    }
}
