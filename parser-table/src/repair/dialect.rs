//! Tells a file in another language called While from one with mistakes.

use std::collections::HashSet;

use whilec_ast::{ErrorKind, Goal, SyntaxError};
use whilec_lexer::{Scanner, Span, Token, TokenKind};

use super::guesses::is_operator;
use super::{Mistake, apply};

/// Words that open a statement or an expression in other dialects.
const OPENERS: &[&str] =
    &["then", "do", "begin", "skip", "read", "write", "loop", "cons", "hd", "tl", "nil"];
/// Words that close one.
const CLOSERS: &[&str] = &["od", "fi", "end", "done", "endif", "endwhile"];

/// How many tokens decide.
const SAMPLE: usize = 10_000;

/// A token of any dialect: keywords are in lower case, and `:=` is one token.
struct Word<'src> {
    text: &'src str,
    lower: String,
    token: Token,
}

fn words(source: &str) -> impl Iterator<Item = Word<'_>> {
    let mut tokens = Scanner::new(source);
    std::iter::from_fn(move || {
        let mut token = tokens.next()?;
        if source[token.span.start as usize..].starts_with(":=") {
            token.span.end = tokens.next()?.span.end;
        }
        let text = token.text(source);
        Some(Word { text, lower: text.to_ascii_lowercase(), token })
    })
}

/// The one mistake of a text that is in another dialect. `first` is the parser's error.
pub fn recognise(source: &str, first: SyntaxError) -> Option<Mistake> {
    let sample: Vec<_> = words(source).take(SAMPLE).collect();
    let assigned = |sign| sample.windows(2).filter(move |pair| pair[1].text == sign);
    let variables: HashSet<_> = assigned("=").chain(assigned(":=")).map(|pair| pair[0].text).collect();
    let is_foreign = |&(index, word): &(usize, &Word)| {
        let previous = index.checked_sub(1).map(|index| sample[index].token.kind);
        let is_operand = previous.is_some_and(|kind| {
            is_operator(kind) || matches!(kind, TokenKind::Assign | TokenKind::LeftParen | TokenKind::Comma)
        });
        let is_c_loop = word.text == "do" && sample.get(index + 1).is_some_and(|next| next.text == "{");
        [OPENERS, CLOSERS].concat().contains(&&*word.lower)
            && !(variables.contains(word.text) || is_operand || is_c_loop)
    };
    let foreign: Vec<_> = sample.iter().enumerate().filter(is_foreign).map(|(_, word)| word).collect();
    let (theirs, ours) = (assigned(":=").count(), assigned("=").count());
    let native = ours + sample.iter().filter(|word| word.text == "println").count();
    let is_dialect = match foreign.len() {
        0 => theirs >= 2 && ours == 0,
        count => count + theirs >= 2 && 3 * count + theirs > native,
    };
    if !is_dialect {
        return None;
    }

    let signs = sample.iter().filter(|word| word.text == ":=").take(1).chain(foreign.iter().copied());
    let mut signs: Vec<_> = signs.collect();
    signs.sort_by_key(|word| word.token.span.start);
    let mut seen = HashSet::new();
    let names: Vec<_> = signs.iter().filter(|word| seen.insert(word.text)).take(4).map(|word| format!("`{}`", word.text)).collect();
    let message = format!("this looks like another dialect of While: it has {}", names.join(", "));
    let at = signs[0].token.span;
    let mut mistake = Mistake::new("other-dialect", message).label(at, "this is not in whilec's language");

    let start = (at.start.min(first.found.span.start)) as usize;
    let line = source[source[..start].rfind(['\n', '\r']).map_or(0, |end| end + 1)..].split(['\n', '\r']).next()?;
    let uses = |list: &[&str]| foreign.iter().any(|word| list.contains(&&*word.lower));
    let has_braces = uses(CLOSERS) && !uses(&["begin"]);
    mistake.help = Some(match Some(line).filter(|line| line.len() < 200).and_then(|line| translate(line, has_braces)) {
        Some(ours) => format!("whilec writes {} as: {ours}", if start as u32 == at.start || !source[start..at.start as usize].contains(['\n', '\r']) { "this line" } else { "its first line" }),
        None => "whilec reads programs like: while (n > 0) { n = n - 1; println(\"n = \", n); }".into(),
    });
    mistake.error = Some(first).filter(|error| error.kind == ErrorKind::Unexpected);

    // Where `:=` is the only difference, the whole file can be mended.
    let mut mended = mistake.clone();
    for word in words(source).filter(|word| word.text == ":=") {
        mended = mended.edit(Span::new(word.token.span.start, word.token.span.start + 1), "");
    }
    let parses = crate::parse(&apply(source, std::slice::from_ref(&mended)), Goal::Program).is_ok();
    Some(if parses { mended } else { mistake })
}

/// `line` in this language, if that gives the start of a program.
fn translate(line: &str, has_braces: bool) -> Option<String> {
    let open = if has_braces { " {" } else { "" };
    let (mut out, mut copied, mut in_condition) = (String::new(), None, false);
    let mut words = words(line).peekable();
    while let Some(word) = words.next() {
        let mut span = word.token.span;
        let mut gap = &line[copied.unwrap_or(span.start as usize)..span.start as usize];
        let mut operand = || words.next().inspect(|operand| span.end = operand.token.span.end);
        let ours = match &*word.lower {
            ":=" => "=".into(),
            "if" | "while" => {
                in_condition = true;
                format!("{} (", word.lower)
            }
            "then" | "do" if in_condition => {
                (in_condition, gap) = (false, "");
                format!("){open}")
            }
            "=" if in_condition => "==".into(),
            "and" | "∧" => "&&".into(),
            "or" | "∨" => "||".into(),
            "not" | "¬" => "!".into(),
            "≤" => "<=".into(),
            "≥" => ">=".into(),
            "≠" => "!=".into(),
            "true" => "1".into(),
            "false" => "0".into(),
            "else" if has_braces => "} else {".into(),
            "else" => "else".into(),
            "begin" => "{".into(),
            "skip" => "{}".into(),
            "write" => format!("println(\"\", {})", operand()?.text),
            "loop" => {
                let count = operand()?.text;
                operand().filter(|word| word.lower == "do")?;
                let i = if line.contains('i') { "turns" } else { "i" };
                format!("for ({i} = {count}; {i} > 0; {i} = {i} - 1){open}")
            }
            other if CLOSERS.contains(&other) => "}".into(),
            other if OPENERS.contains(&other) => return None,
            _ => word.text.into(),
        };
        out.extend([if out.ends_with('(') { "" } else { gap }, &ours]);
        copied = Some(span.end as usize);
    }
    let is_start = crate::parse(&out, Goal::Program).err().is_none_or(|error| error.found.kind == TokenKind::End);
    (is_start && !in_condition).then_some(out)
}
