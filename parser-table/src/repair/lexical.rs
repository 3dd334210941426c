//! A lenient scan. It reports text that is no token, and reads it as what it was meant to be, so
//! that no syntax error follows from it.

use std::collections::BTreeMap;

use whilec_lexer::{LexError, Scanner, Span, TokenKind as Kind};

use super::characters::{is_accent, is_invisible, is_quote, lookalike, name};
use super::mistake::quote;
use super::tape::Placed;
use super::{Edit, Mistake, edits};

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
        let gap = &self.source[previous.map_or(0, |token| token.span.end as usize)..start];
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
            ':' if rest.starts_with('=') => Some(self.respell("foreign-operator", start, end + 1, "=")),
            '&' => Some(self.respell("foreign-operator", start, end, "&&")),
            '|' => Some(self.respell("foreign-operator", start, end, "||")),
            '.' => self.fraction(start),
            '#' => self.hash_comment(start),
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
            let (here, message) = (span(start, end), format!("{} is not part of this language", name(c)));
            let mut mistake = Mistake::new("stray-character", message).label(here, "this cannot stand here");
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

    /// A run of invisible characters or accents, which may stand inside a token.
    fn unseen(&mut self, c: char, start: usize) -> usize {
        let is_alike = |other: char| {
            is_accent(other) == is_accent(c) && !other.is_whitespace() && (is_accent(c) || is_invisible(other))
        };
        let rest = self.source[start..].trim_start_matches(is_alike);
        let (mut end, here) = (self.source.len() - rest.len(), span(start, self.source.len() - rest.len()));
        self.report(match is_accent(c) {
            true => Mistake::new("stray-character", format!("{} is not a letter", name(c)))
                .label(here, "write the letter and its accent as one character"),
            false => Mistake::new("invisible-character", format!("invisible character {}", name(c)))
                .label(here, "remove it")
                .edit(here, ""),
        });
        if let Some(before) = self.touching(start) {
            let head = &self.source[before.span.start as usize..start];
            let head: String = head.chars().take(REACH).filter(|&c| !is_invisible(c) && !is_accent(c)).collect();
            let joined = format!("{head}{}", self.line_from(end));
            let whole = Scanner::new(&joined).next_token();
            if whole.span.start == 0 && whole.span.end as usize > head.len() && whole.kind != Kind::Invalid {
                end += whole.span.end as usize - head.len();
                self.tokens.pop();
                self.push(whole.kind, before.span.start as usize, end);
            }
        }
        end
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
        let mistake = Mistake::new("fraction", message).label(span(start, end), "this language has only integers");
        Some(self.read_as(Kind::Number, start, end, mistake))
    }

    /// `# comment`, unless the rest of the line is plainly code, as in `if (a # b) {`.
    fn hash_comment(&mut self, start: usize) -> Option<usize> {
        let line = self.source[start..].split(['\n', '\r']).next()?;
        let after_code = self.tokens.last().is_some_and(|token| {
            !self.source[token.span.end as usize..start].contains(['\n', '\r'])
        });
        let near = self.line_from(start).trim_end();
        if after_code && (near.ends_with([';', '{']) || near.matches(')').count() > near.matches('(').count()) {
            return None;
        }
        let here = span(start, start + 1);
        let mut mistake = Mistake::new("hash-comment", "a comment starts with `//`, not `#`").label(here, "write `//`");
        mistake.fix.push(Edit { span: here, text: if self.source[..start].ends_with('/') { " //" } else { "//" }.into() });
        self.report(mistake);
        Some(start + line.len())
    }

    /// A `*/` outside any comment.
    fn comment_end(&mut self, start: usize) -> Option<usize> {
        let rest = self.source[start..].strip_prefix("*/").filter(|rest| !rest.starts_with(['/', '*']))?;
        let mut mistake = Mistake::new("unopened-comment", "this `*/` closes no comment")
            .label(span(start, start + 2), "there is no open `/*` here");
        // In `/* a /* b */ c */` the words before this were meant as a comment too.
        let gap = |i: usize| &self.source[i.checked_sub(1).map_or(0, |i| self.tokens[i].span.end as usize)..self.tokens.get(i).map_or(start, |t| t.span.start as usize)];
        let mut recent = (0..=self.tokens.len()).rev().take(REACH / 4);
        if let Some(i) = recent.find(|&i| gap(i).contains("*/")).filter(|&i| gap(i).matches("/*").count() > gap(i).matches("*/").count()) {
            self.forget_from(self.tokens.get(i).map_or(start, |token| token.span.start as usize));
            mistake = mistake.help("comments do not nest: the first `*/` ends them all");
        }
        self.report(mistake);
        Some(self.source.len() - rest.len())
    }

    /// A string with a quote that is not `"` at either end.
    fn foreign_string(&mut self, start: usize) -> Option<usize> {
        let line = self.line_from(start);
        let mut quotes = line.char_indices().filter(|&(_, c)| is_quote(c));
        let (_, open) = quotes.next().filter(|_| self.touching(start).is_none_or(|token| token.kind != Kind::Identifier))?;
        // An apostrophe may stand inside, so the closing quote is one that ends an argument.
        let ends_argument = |&(at, c): &(usize, char)| {
            line[at + c.len_utf8()..].trim_start().chars().next().is_none_or(|next| ",);".contains(next))
        };
        let (at, close) = quotes.clone().find(ends_argument).or_else(|| quotes.next().filter(|_| open != '"'))?;
        let (end, odd) = (start + at + close.len_utf8(), if open == '"' { close } else { open });
        let message = format!("a string goes in straight double quotes, not {}", name(odd));
        let mut mistake = Mistake::new("wrong-quotes", message).label(span(start, end), "write `\"` at both ends");
        if !line[open.len_utf8()..at].contains('"') {
            for (at, c) in [(start, open), (start + at, close)].into_iter().filter(|quote| quote.1 != '"') {
                mistake = mistake.edit(span(at, at + c.len_utf8()), "\"");
            }
        }
        Some(self.read_as(Kind::String, start, end, mistake))
    }

    /// A lone `"`. The `, name)` of its `println` shows where the string was meant to end.
    fn unclosed_string(&mut self, start: usize, end: usize) -> usize {
        let text = &self.source[start..end];
        let mistake = Mistake::new("unclosed-string", LexError::UnclosedString.to_string());
        let is_last_argument = |comma: &usize| {
            let kinds = Scanner::new(self.line_from(start + comma)).map(|token| token.kind);
            kinds.take(3).eq([Kind::Comma, Kind::Identifier, Kind::RightParen])
        };
        let comma = self.line_from(start).match_indices(',').map(|(at, _)| at).find(is_last_argument);
        let on_line = self.tokens.iter().rev().take(20).take_while(|token| !token.starts_line || token.kind == Kind::LeftParen);
        let opener = on_line.zip(self.tokens.iter().rev().skip(1)).find(|(paren, word)| (word.kind, paren.kind) == (Kind::Println, Kind::LeftParen));
        match (comma, opener.map(|(paren, _)| paren.span.end as usize)) {
            (Some(1), Some(first)) if self.tokens.last().is_some_and(|last| last.span.end as usize > first) && !self.source[first..start].contains(['"', '\n', '\r']) => {
                let mistake = Mistake { message: "this string has no opening `\"`".into(), ..mistake };
                let mistake = mistake.label(span(first, start + 1), "add `\"` before this");
                self.read_as(Kind::String, first, start + 1, mistake.edit(span(first, first), "\""))
            }
            (Some(comma), _) => {
                let (end, remark) = (start + comma, "add `\"` after this");
                let mistake = mistake.label(span(start, end), remark).edit(span(end, end), "\"");
                self.read_as(Kind::String, start, end, mistake)
            }
            _ => {
                let end = start + text.trim_end_matches([')', ';', '{', '}', ' ']).len();
                let mistake = mistake.label(span(start, end), "this has no closing `\"`");
                self.read_as(Kind::String, start, end, mistake)
            }
        }
    }

    /// `"a \"word\""`
    fn escaped_quote(&mut self, start: usize, end: usize) -> Option<usize> {
        let is_escaped = self.source[..end].ends_with("\\\"");
        let rest = is_escaped.then(|| self.line_from(end)).filter(|rest| !rest.trim_start().starts_with([',', '/']))?;
        let close = rest.match_indices('"').find(|&(at, _)| !rest[..at].ends_with('\\'))?.0;
        let mistake = Mistake::new("string-escape", "strings have no escapes, so they cannot hold a `\"`")
            .label(span(end - 2, end), "this `\"` ends the string");
        Some(self.read_as(Kind::String, start, end + close + 1, mistake))
    }
}
