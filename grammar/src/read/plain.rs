//! Plain notation: bars separate alternatives, and spaces separate symbols.

use super::layout::{Layout, RawRule};
use super::token::{Kind, SURE_ARROWS, Token, join, span_of};
use super::{Alternative, Notation, Remarks, Role, Rule, notation, split, two_readings};
use crate::Diagnostic;

pub(super) fn read(
    layout: &Layout,
    notation: Option<Notation>,
    remarks: &mut Remarks,
) -> Result<Vec<Rule>, Diagnostic> {
    if let Some(line) = layout.indented.filter(|_| !layout.terminated && notation.is_none()) {
        let what = format!("took the indented line {line} to continue the alternative above it");
        remarks.infer(what, "start it with `|` for a new one");
    }
    let has_angled_heads = layout.rules.iter().any(|rule| rule.head.kind == Kind::Angled);
    let mut rules = Vec::new();
    for raw in &layout.rules {
        if notation.is_none() {
            warn(raw, remarks);
        }
        let role = if raw.is_preference { Role::Preference } else { Role::Written };
        let alternatives = alternatives(raw, has_angled_heads)?;
        rules.push(Rule { head: raw.head.clone(), alternatives, role });
    }
    if notation != Some(Notation::Plain) {
        split::split(&mut rules, notation == Some(Notation::Compact), remarks)?;
    }
    Ok(rules)
}

fn warn(rule: &RawRule, remarks: &mut Remarks) {
    if let Some(span) = notation::unquoted_ebnf(rule).and_then(span_of) {
        let message = "this looks like EBNF, but its brackets and operators are read as terminals";
        let help =
            "for EBNF, quote the terminals or pass --notation ebnf; --notation plain silences this";
        remarks.warn("unquoted-ebnf", span, message.into(), help);
    }
    let mut arrows = rule.body.iter().filter(|token| token.is_any(SURE_ARROWS));
    if let Some(arrow) = arrows.find(|arrow| arrow.text == rule.arrow.text) {
        let message = format!("this second `{}` is read as a terminal", arrow.text);
        let help = "start each rule on a line of its own, or put the terminal in quotes";
        remarks.warn("second-arrow", arrow.span.clone(), message, help);
    }
}

fn alternatives(rule: &RawRule, has_angled_heads: bool) -> Result<Vec<Alternative>, Diagnostic> {
    // Where no rule is written `<name>`, the brackets of `<b>` belong to the terminal.
    let is_loose = |token: &Token| match token.kind {
        Kind::Word | Kind::Mark | Kind::Class => !token.is("|"),
        Kind::Angled => !has_angled_heads,
        _ => false,
    };
    let mut alternatives = Vec::new();
    let (mut symbols, mut before) = (Vec::new(), &rule.arrow.span);
    for chunk in rule.body.chunk_by(|_, next| next.glued) {
        if chunk.len() > 1
            && ["||", "|=", "||=", "|>", "<|", "<|>"].contains(&join(chunk, "").text.as_str())
        {
            symbols.push(Token { kind: Kind::Quoted, ..join(chunk, "") });
            continue;
        }
        if let Some(bars) = chunk.windows(2).find(|two| two.iter().all(|token| token.is("|"))) {
            let message = "`||` may be a terminal, or two bars around an empty alternative";
            let help = "write \"||\" for the terminal, or `| ε |` for the alternative";
            return Err(two_readings(span_of(bars).unwrap_or_default(), message.into(), help));
        }
        for piece in chunk.chunk_by(|a, b| is_loose(a) && is_loose(b)) {
            if piece[0].is("|") {
                alternatives.push(Alternative::new(std::mem::take(&mut symbols), before));
                before = &piece[0].span;
            } else if is_loose(&piece[0]) {
                symbols.push(join(&piece.iter().map(with_brackets).collect::<Vec<_>>(), ""));
            } else {
                symbols.push(piece[0].clone());
            }
        }
    }
    alternatives.push(Alternative::new(symbols, before));
    Ok(alternatives)
}

fn with_brackets(token: &Token) -> Token {
    match token.kind {
        Kind::Angled => Token { text: format!("<{}>", token.text), ..token.clone() },
        _ => token.clone(),
    }
}
