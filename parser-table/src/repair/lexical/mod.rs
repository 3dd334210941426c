//! A lenient scan. It reports text that is no token, and reads it as what it was meant to be, so
//! that no syntax error follows from it.

mod characters;
mod comments;
mod strings;

use std::collections::BTreeMap;

use whilec_lexer::{LexError, Scanner, Span, TokenKind as Kind};

use super::mistake::quote;
use super::tape::Placed;
use super::{Edit, Mistake, edits};
use characters::{is_accent, is_invisible, is_quote, lookalike, name};

/// Mistakes by the offset where each starts.
pub type Findings = BTreeMap<u32, Mistake>;

/// How far away, in bytes, the partner of a quote or of a `*/` may be.
const REACH: usize = 1000;

pub struct Scan<'src> {
    source: &'src str,
    /// A stray character is still an invalid token here: the search decides what it stands for.
    pub tokens: Vec<Placed>,
    pub mistakes: Findings,
    /// False if an open comment hid the rest of the text, or there were too many mistakes.
    pub is_whole: bool,
}

/// Scans until the end, or until there are more than `limit` mistakes.
pub fn scan(source: &str, limit: usize) -> Scan<'_> {
    let mut scan = Scan { source, tokens: Vec::new(), mistakes: Findings::new(), is_whole: true };
    let (mut offset, mut scanner) = (0, Scanner::new(source));
    while let Some(token) = scanner.next() {
        let (start, end) = (offset + token.span.start as usize, offset + token.span.end as usize);
        let resume = match (token.kind, token.error(&source[offset..])) {
            (_, Some(error)) => Some(scan.invalid(error, start, end)),
            (Kind::String, _) => scan.escaped_quote(start, end),
            (Kind::Star, _) => scan.comment_end(start),
            _ => None,
        };
        match resume {
            None => scan.push(token.kind, start, end),
            // Reports that a repair absorbs must not make the count fall short of the limit.
            Some(_) if scan.mistakes.len() > limit.saturating_mul(10).saturating_add(100) => {
                return Scan { is_whole: false, ..scan };
            }
            Some(resume) => (offset, scanner) = (resume, Scanner::new(&source[resume..])),
        }
    }
    scan
}

fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}

/// Each method that reports a mistake returns the offset from which to scan on.
impl<'src> Scan<'src> {
    fn push(&mut self, kind: Kind, start: usize, end: usize) {
        let previous = self.tokens.last();
        let gap = self.gap(self.tokens.len(), start);
        let line = gap.bytes().rposition(|byte| byte == b'\n' || byte == b'\r').map(|at| at + 1);
        let (indent, starts_line) = match (line, previous) {
            (None, Some(previous)) => (previous.indent, false),
            _ => {
                let blanks = gap[line.unwrap_or(0)..].chars().take_while(|c| c.is_whitespace());
                (blanks.take(10_000).map(|c| if c == '\t' { 4 } else { 1 }).sum(), true)
            }
        };
        self.tokens.push(Placed { kind, span: span(start, end), indent, starts_line });
    }

    /// The text from the end of the first `count` tokens up to `offset`.
    fn gap(&self, count: usize, offset: usize) -> &'src str {
        &self.source[self.tokens[..count].last().map_or(0, |token| token.span.end as usize)..offset]
    }

    fn report(&mut self, mistake: Mistake) {
        self.mistakes.insert(mistake.span().start, mistake);
    }

    /// Reports `start..end`, and reads it as one token.
    fn read_as(&mut self, kind: Kind, start: usize, end: usize, mistake: Mistake) -> usize {
        self.forget_from(start);
        self.push(kind, start, end);
        self.report(mistake);
        end
    }

    fn forget_from(&mut self, start: usize) {
        while self.tokens.pop_if(|token| token.span.end as usize > start).is_some() {}
        self.mistakes.split_off(&(start as u32));
    }

    /// The latest token, if it ends at `offset`.
    fn touching(&self, offset: usize) -> Option<Placed> {
        self.tokens.last().copied().filter(|token| token.span.end as usize == offset)
    }

    fn is_respelt(&self, token: Placed) -> bool {
        self.mistakes.contains_key(&token.span.start)
    }

    /// The text from `start` to the end of its line, or as much as is within reach.
    fn line_from(&self, start: usize) -> &'src str {
        let rest = &self.source[start..self.source.floor_char_boundary(start + REACH)];
        rest.split(['\n', '\r']).next().unwrap_or(rest)
    }

    fn invalid(&mut self, error: LexError, start: usize, end: usize) -> usize {
        let (here, text) = (span(start, end), quote(&self.source[start..end]));
        match error {
            LexError::StrayCharacter(c) => self.character(c, start, end),
            LexError::UnclosedString => {
                self.foreign_string(start).unwrap_or_else(|| self.unclosed_string(start, end))
            }
            LexError::UnclosedComment => {
                let mistake = Mistake::new("unclosed-comment", error.to_string());
                self.report(mistake.label(span(start, start + 2), "this `/*` has no `*/`"));
                self.is_whole = false;
                end
            }
            LexError::NumberTooLarge => {
                let mistake = Mistake::new("number-too-large", format!("{text} is too large"));
                let remark = format!("the largest number is {}", i64::MAX);
                self.read_as(Kind::Number, start, end, mistake.label(here, remark))
            }
            _ => {
                let message = format!("{text} is neither a number nor a name");
                let remark = "a number has only decimal digits, and a name cannot start with one";
                let mistake = Mistake::new("malformed-number", message).label(here, remark);
                self.read_as(Kind::Identifier, start, end, mistake)
            }
        }
    }

    fn character(&mut self, c: char, start: usize, end: usize) -> usize {
        let (here, rest) = (span(start, end), &self.source[end..]);
        let special = match c {
            ':' if rest.starts_with('=') => {
                Some(self.respell("foreign-operator", start, end + 1, "="))
            }
            '&' => Some(self.respell("foreign-operator", start, end, "&&")),
            '|' => Some(self.respell("foreign-operator", start, end, "||")),
            '.' => self.fraction(start),
            '#' => self.hash_comment(start),
            '\u{1b}' => self.colour_code(start).or_else(|| Some(self.unseen(c, start))),
            _ if is_quote(c) => self.foreign_string(start),
            _ if c.is_whitespace() => {
                let message = format!("{} is not an ordinary space", name(c));
                let mistake = Mistake::new("invisible-character", message);
                self.report(mistake.label(here, "replace it with a space").edit(here, " "));
                Some(end)
            }
            _ if is_invisible(c) || is_accent(c) => Some(self.unseen(c, start)),
            _ => lookalike(c).map(|ascii| self.respell("lookalike-character", start, end, &ascii)),
        };
        special.unwrap_or_else(|| {
            let end = self.source.len() - rest.trim_start_matches(c).len();
            let (here, message) =
                (span(start, end), format!("{} is not part of this language", name(c)));
            let mut mistake =
                Mistake::new("stray-character", message).label(here, "this cannot stand here");
            mistake.fix.push(edits::removal(self.source, here));
            self.read_as(Kind::Invalid, start, end, mistake)
        })
    }

    /// Reads `start..end` as the token that this language spells `ours`.
    fn respell(&mut self, code: &'static str, start: usize, end: usize, ours: &str) -> usize {
        let (here, written) = (span(start, end), &self.source[start..end]);
        let theirs = written.parse().map_or_else(|_| quote(written), name);
        let mut mistake = Mistake::new(code, format!("this language writes `{ours}` for {theirs}"))
            .label(here, format!("write `{ours}`"));
        mistake.fix.push(edits::kept_apart(self.source, Edit { span: here, text: ours.into() }));
        self.read_as(Scanner::new(ours).next_token().kind, start, end, mistake)
    }

    /// A run of invisible characters or of accents, which may stand inside a token.
    fn unseen(&mut self, c: char, start: usize) -> usize {
        let is_alike = if is_accent(c) { is_accent } else { is_invisible };
        let end = self.source.len() - self.source[start..].trim_start_matches(is_alike).len();
        let (here, name) = (span(start, end), name(c));
        let (joined, removal) = (self.rejoin(start, end), Edit { span: here, text: "".into() });
        let fix = if joined.is_some() { removal } else { edits::kept_apart(self.source, removal) };
        self.report(match is_accent(c) {
            true => Mistake::new("stray-character", format!("{name} is not a letter"))
                .label(here, "write the letter and its accent as one character"),
            false => Mistake::new("invisible-character", format!("invisible character {name}"))
                .label(here, "remove it")
                .edit(fix.span, fix.text),
        });
        joined.unwrap_or(end)
    }

    /// Makes one token of the text on both sides of `start..end`, if it is one without that.
    fn rejoin(&mut self, start: usize, end: usize) -> Option<usize> {
        let first =
            self.touching(start).filter(|token| !self.is_respelt(*token))?.span.start as usize;
        let head = Some(&self.source[first..start]).filter(|head| head.len() < REACH)?;
        let head = head.replace(|c| is_invisible(c) || is_accent(c), "");
        let whole = Scanner::new(&format!("{head}{}", self.line_from(end))).next_token();
        let more = (whole.span.end as usize).checked_sub(head.len())?;
        if more == 0 || whole.span.start > 0 || whole.kind == Kind::Invalid {
            return None;
        }
        self.tokens.pop();
        self.push(whole.kind, first, end + more);
        Some(end + more)
    }

    /// `ESC [ 1;32 m`, which comes along with text saved from a terminal.
    fn colour_code(&mut self, start: usize) -> Option<usize> {
        let numbers = self.source[start..].strip_prefix("\u{1b}[")?;
        let rest = numbers.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        let end = self.source.len() - rest.strip_prefix(['m', 'K'])?.len();
        let here = span(start, end);
        let mut mistake = Mistake::new("invisible-character", "this is a terminal's colour code")
            .label(here, "remove it");
        mistake.fix.push(edits::kept_apart(self.source, Edit { span: here, text: "".into() }));
        self.report(mistake);
        Some(end)
    }

    /// `1.5` and `.5`
    fn fraction(&mut self, point: usize) -> Option<usize> {
        let digits = self.source[point + 1..].bytes().take_while(u8::is_ascii_digit).count();
        let start = match self.touching(point) {
            Some(whole) if whole.kind == Kind::Number => whole.span.start as usize,
            _ => point,
        };
        let end = Some(point + 1 + digits).filter(|_| digits > 0)?;
        let message = format!("{} is not a whole number", quote(&self.source[start..end]));
        let mistake = Mistake::new("fraction", message)
            .label(span(start, end), "this language has only integers");
        Some(self.read_as(Kind::Number, start, end, mistake))
    }
}
