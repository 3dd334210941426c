//! Slips that people make again and again: misspelt keywords, and the syntax of other languages.
//!
//! A habit is only a candidate. It is dropped unless the text then parses further, so a variable
//! may well be called `int` or `and`.

use std::ops::Range;

use whilec_lexer::{TokenKind, TokenKind::*};

use super::guesses::{body_start, is_operator};
use super::mistake::quote;
use super::search::{Candidate, Reason};
use super::tape::Splice;
use super::{Mistake, Run};

/// The code, the tokens as other languages write them, and this language's spelling.
const SPELLINGS: &[(&str, &[&str], &str)] = &[
    ("foreign-operator", &["<", ">"], "!="),
    ("foreign-operator", &["=", "!"], "!="),
    ("foreign-operator", &["=", "<"], "<="),
    ("foreign-operator", &["=", ">"], ">="),
    ("foreign-operator", &["==", "="], "=="),
    ("foreign-operator", &["!=", "="], "!="),
    ("foreign-operator", &["<", "-"], "="),
    ("foreign-operator", &["and"], "&&"),
    ("foreign-operator", &["or"], "||"),
    ("foreign-operator", &["not"], "!"),
    ("foreign-operator", &["mod"], "%"),
    ("foreign-keyword", &["elif"], "else if"),
    ("foreign-keyword", &["elsif"], "else if"),
    ("foreign-keyword", &["elseif"], "else if"),
    ("foreign-keyword", &["writeln"], "println"),
    ("foreign-keyword", &["console", ".", "log"], "println"),
    ("foreign-keyword", &["System", ".", "out", ".", "println"], "println"),
];

const TYPES: &[&str] = &[
    "int", "long", "short", "char", "float", "double", "bool", "boolean", "var", "val", "let",
    "const", "auto",
];

/// The cost of a habit that is hard to mistake. Any guess costs 10 or more.
const LIKELY: u32 = 1;

/// How many tokens a habit may enclose.
const REACH: usize = 200;

/// The habits that the tokens from `at` on match.
pub fn at<'a>(run: &'a Run<'a>, at: usize) -> impl Iterator<Item = Candidate> {
    let habits = [
        Place::other_spelling,
        Place::misspelt_keyword,
        Place::equals,
        Place::increment,
        Place::compound_assignment,
        Place::declaration,
        Place::bare_condition,
        Place::misplaced_else,
        Place::println_arguments,
    ];
    habits.into_iter().filter_map(move |habit| habit(&Place { run, at }))
}

type Splices<'a, const N: usize> = [(Range<usize>, &'a str); N];

/// A position on the tape. Its methods count tokens from there.
struct Place<'a> {
    run: &'a Run<'a>,
    at: usize,
}

impl Place<'_> {
    fn other_spelling(&self) -> Option<Candidate> {
        let matches = |words: &[&str]| (0..words.len()).all(|i| self.text(i) == words[i] && (i == 0 || self.touches(i)));
        let &(code, words, ours) = SPELLINGS.iter().find(|spelling| matches(spelling.1))?;
        let message = format!("this language writes `{ours}` for `{}`", words.concat());
        let mistake = self.mistake(code, message, 0..words.len(), format!("write `{ours}`"));
        Some(self.mend(0, mistake, [(0..words.len(), ours)]))
    }

    fn misspelt_keyword(&self) -> Option<Candidate> {
        let word = Some(self.text(0)).filter(|word| self.kind(0) == Identifier && word.len() < 12)?;
        let lower = word.to_lowercase();
        let keywords = [If, Else, While, For, Println].map(TokenKind::name);
        let distance = |keyword: &&str| strsim::osa_distance(&lower, keyword);
        let near = keywords.into_iter().filter(|k| distance(k) <= if k.len() > 4 { 2 } else { 1 });
        // `fr` and `of` are as near to `for` as to `if`. Only `for` has a `;` in its parentheses.
        let has_parts = (1..REACH)
            .take_while(|&i| !self.starts_line(i) && !matches!(self.kind(i), LeftBrace | End))
            .filter(|&i| self.kind(i) == Semicolon)
            .count()
            >= 2;
        let keyword = near.min_by_key(|keyword| (distance(keyword), (*keyword == "for") != has_parts))?;
        let (message, cost) = match lower == keyword {
            true => (format!("keywords are in lower case: `{word}` is not `{keyword}`"), LIKELY),
            // Short names are all near to `if`.
            false => (
                format!("`{word}` looks like a misspelt `{keyword}`"),
                if word.len() < 3 { 6 } else { LIKELY },
            ),
        };
        let mistake = self.mistake("misspelt-keyword", message, 0..1, format!("write `{keyword}`"));
        Some(self.mend(cost, mistake, [(0..1, keyword)]))
    }

    /// `if (x = 1)`, `x = y = 1` and `x == 1;`
    fn equals(&self) -> Option<Candidate> {
        let (tape, statement) = (&self.run.tape, self.run.recogniser.statement);
        let semicolons = || (statement..self.at).filter(|&i| tape.kind(i) == Semicolon).count();
        let in_condition = || match tape.kind(statement) {
            If | While => true,
            For => semicolons() == 1,
            _ => false,
        };
        match self.kind(0) {
            _ if self.at != self.run.at() => None,
            Assign if !self.run.recogniser.accepts(Equal) => None,
            Assign if in_condition() => {
                let message = "`=` assigns, but a condition compares with `==`";
                let mistake = self.mistake("assignment-in-condition", message, 0..1, "write `==`");
                Some(self.mend(LIKELY, mistake, [(0..1, "==")]))
            }
            Assign if self.at == statement + 3 && tape.kind(self.at - 1) == Identifier => {
                let message = "an assignment is not an expression, so it cannot be chained";
                let mistake = self.mistake("chained-assignment", message, 0..1, "a second `=`");
                let help = "write two assignments, or compare with `==`";
                Some(self.explain(9, mistake.help(help), [(0..1, "==")]))
            }
            Equal if self.run.recogniser.accepts(Assign) => {
                let message = "`==` compares, but a statement assigns with `=`";
                let mistake = self.mistake("comparison-as-statement", message, 0..1, "write `=`");
                Some(self.mend(LIKELY, mistake, [(0..1, "=")]))
            }
            _ => None,
        }
    }

    /// `x++` and `--x`
    fn increment(&self) -> Option<Candidate> {
        let (name, sign) = match [0, 1, 2].map(|i| self.kind(i)) {
            [Identifier, Plus, Plus] | [Identifier, Minus, Minus] if self.touches(2) => (0, 1),
            [Plus, Plus, Identifier] | [Minus, Minus, Identifier] if self.touches(1) => (2, 0),
            _ => return None,
        };
        let (name, sign) = (self.text(name), self.text(sign));
        let (message, long) = (format!("there is no `{sign}{sign}`"), format!("{name} = {name} {sign} 1"));
        let mistake = self.mistake("increment", message, 0..3, format!("write {}", quote(&long)));
        Some(self.mend(LIKELY, mistake, [(0..3, &long)]))
    }

    /// `x += 1`
    fn compound_assignment(&self) -> Option<Candidate> {
        let (Identifier, Plus | Minus | Star | Slash | Percent, Assign) =
            (self.kind(0), self.kind(1), self.kind(2))
        else {
            return None;
        };
        let (name, operator, end) = (self.text(0), self.text(1), self.expression_end(3));
        let space = if self.touches(1) { "" } else { " " };
        let long = format!("={space}{name}{space}{operator}");
        let remark = format!("write {}", quote(&format!("{name} = {name} {operator} …")));
        let message = format!("there is no `{operator}=`");
        let mistake = self.mistake("compound-assignment", message, 1..3, remark);
        Some(match end {
            Some(4) => self.mend(LIKELY, mistake, [(1..3, &long)]),
            // `x -= a - b` is not `x = x - a - b`.
            Some(end) => {
                self.mend(LIKELY, mistake, [(1..3, &*format!("{long}{space}(")), (end..end, ")")])
            }
            None => self.explain(LIKELY, mistake, [(1..3, &long)]),
        })
    }

    /// `int x = 1` and `int x, y`
    fn declaration(&self) -> Option<Candidate> {
        if !TYPES.contains(&self.text(0)) || self.kind(1) != Identifier || self.starts_line(1) {
            return None;
        }
        let message = "variables are not declared in this language";
        if self.kind(2) == Assign {
            let remark = format!("remove `{}`", self.text(0));
            let mistake = self.mistake("declaration", message, 0..1, remark);
            return Some(self.mend(LIKELY, mistake, [(0..1, "")]));
        }
        let end = (2..REACH).step_by(2).find(|&i| (self.kind(i), self.kind(i + 1)) != (Comma, Identifier))?;
        let mistake = self.mistake("declaration", message, 0..end, "remove this, or assign a value");
        Some(self.explain(LIKELY, mistake, [(0..end, "x = x")]))
    }

    /// `if x > 0 {`, and the same with `then`, `do` or `:` after it.
    fn bare_condition(&self) -> Option<Candidate> {
        let end = match self.kind(0) {
            If | While => self.expression_end(1)?,
            For => (2..REACH).take_while(|&i| !self.starts_line(i)).find(|&i| self.kind(i) == LeftBrace)?,
            _ => return None,
        };
        if matches!(self.kind(end), RightParen | Semicolon) {
            return None;
        }
        let message = format!("`{}` needs parentheses round this", self.kind(0).name());
        let mistake = self.mistake("missing-parentheses", message, 1..end, "put this in `(` and `)`");
        Some(match self.text(end) {
            ":" => {
                let help = "a body of several statements goes in `{` and `}`, and there is no `:`";
                self.explain(3, mistake.help(help), [(1..1, "("), (end..end + 1, ")")])
            }
            "then" | "do" => self.mend(3, mistake, [(1..1, "("), (end..end + 1, ")")]),
            _ => self.mend(3, mistake, [(1..1, "("), (end..end, ")")]),
        })
    }

    /// `}; else`, and an `else` after several indented statements with no braces.
    fn misplaced_else(&self) -> Option<Candidate> {
        if [0, 1, 2].map(|i| self.kind(i)) == [RightBrace, Semicolon, Else] {
            let message = "this `;` ends the `if`, so the `else` has nothing to join";
            let mistake = self.mistake("semicolon-before-else", message, 1..2, "remove it");
            return Some(self.mend(LIKELY, mistake, [(1..2, "")]));
        }
        if self.kind(0) != Else || self.at != self.run.at() || !self.starts_line(0) {
            return None;
        }
        let body = Place { at: body_start(self.run, self.at)?, ..*self };
        let (end, header) = (self.at - body.at, self.run.tape.span(body.at..body.at));
        let message = "an `if` takes one statement before its `else`; several need braces";
        let mistake = Mistake::new("missing-braces", message).label(header, "add `{` here");
        let mistake = mistake.label(self.run.lookahead().span, "and `}` before this");
        Some(body.mend(13, mistake, [(0..0, "{"), (end..end, "}")]))
    }

    /// Anything but a string and a name.
    fn println_arguments(&self) -> Option<Candidate> {
        if (self.kind(0), self.kind(1)) != (Println, LeftParen) {
            return None;
        }
        let mut depth = 0;
        let end = (1..REACH).take_while(|&i| i == 1 || !self.starts_line(i)).find(|&i| {
            depth += i32::from(self.kind(i) == LeftParen) - i32::from(self.kind(i) == RightParen);
            depth == 0
        })?;
        let message = "`println` takes a string and a variable";
        let mistake = |tokens, remark| self.mistake("println-arguments", message, tokens, remark);
        let example = "for example: println(\"x = \", x)";
        let arguments: Vec<_> = (2..end).map(|i| self.kind(i)).collect();
        Some(match arguments[..] {
            [String, Comma, Identifier] => return None,
            [Identifier] => self.mend(LIKELY, mistake(2..3, "add a string before this"), [(2..2, "\"\",")]),
            [String, Plus, Identifier] => self.mend(LIKELY, mistake(3..4, "write `,`"), [(3..4, ",")]),
            [String] | [String, Comma] => {
                let mistake = mistake(2..end, "add a variable after this").help(example);
                self.explain(LIKELY, mistake, [(2..end, "\"\", x")])
            }
            [String, Comma, ..] if self.expression_end(4) == Some(end) => {
                let help = "assign the value to a variable first, and print that";
                self.explain(LIKELY, mistake(4..end, "this is not a variable").help(help), [(4..end, "x")])
            }
            _ => {
                let mistake = mistake(1..end + 1, "these arguments do not fit").help(example);
                self.explain(14, mistake, [(2..end, "\"\", x")])
            }
        })
    }

    /// The end of the expression that starts at `first`, read leniently.
    fn expression_end(&self, first: usize) -> Option<usize> {
        let (mut depth, mut after_operand) = (0, false);
        for i in first..REACH {
            let is_foreign = matches!(self.text(i), "and" | "or" | "not" | "mod")
                || (self.text(i) == "=" && !self.starts_line(i - 1));
            match (self.kind(i), after_operand) {
                (kind, _) if is_operator(kind) || is_foreign => {
                    after_operand = false;
                }
                (Identifier | Number, false) => after_operand = true,
                (LeftParen, false) => depth += 1,
                (RightParen, true) if depth > 0 => depth -= 1,
                _ => return (after_operand && depth == 0).then_some(i),
            }
        }
        None
    }

    fn kind(&self, i: usize) -> TokenKind {
        self.run.tape.kind(self.at + i)
    }

    fn text(&self, i: usize) -> &str {
        self.run.tape.text(self.at + i)
    }

    fn starts_line(&self, i: usize) -> bool {
        self.run.tape.get(self.at + i).starts_line
    }

    /// Whether token `i` follows the one before it with no space.
    fn touches(&self, i: usize) -> bool {
        let tape = &self.run.tape;
        tape.get(self.at + i - 1).span.end == tape.get(self.at + i).span.start
    }

    fn mistake(
        &self,
        code: &'static str,
        message: impl Into<std::string::String>,
        tokens: Range<usize>,
        remark: impl Into<std::string::String>,
    ) -> Mistake {
        let span = self.run.tape.span(self.at + tokens.start..self.at + tokens.end);
        Mistake::new(code, message).label(span, remark)
    }

    /// A candidate whose splices are the fix.
    fn mend<const N: usize>(&self, cost: u32, mistake: Mistake, splices: Splices<N>) -> Candidate {
        let splices = splices.map(|(tokens, text)| {
            Splice::new(self.at + tokens.start..self.at + tokens.end, text.to_owned())
        });
        let reason = Reason::Habit(mistake.into());
        Candidate { splices: splices.into(), cost, reason, is_fix: true }
    }

    /// A candidate whose splices only let parsing go on: the mending is the writer's.
    fn explain<const N: usize>(&self, cost: u32, mistake: Mistake, splices: Splices<N>) -> Candidate {
        Candidate { is_fix: false, ..self.mend(cost, mistake, splices) }
    }
}
