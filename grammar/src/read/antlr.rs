//! Cutting an ANTLR grammar down to EBNF.

use std::collections::HashMap;

use super::Remarks;
use super::layout::RawRule;
use super::token::{Kind, Token};

/// Removes `grammar Name;` and the word `fragment`, and tells whether the header was there.
pub(super) fn strip_header(tokens: &mut Vec<Token>) -> bool {
    let start = usize::from(tokens.first().is_some_and(|token| token.is_word("parser")));
    let found = matches!(&tokens[start..], [keyword, name, end, ..]
        if keyword.is_word("grammar") && name.is_name() && end.is(";"));
    if found {
        tokens.drain(..start + 3);
        tokens.retain(|token| !token.is_word("fragment"));
    }
    found
}

/// Drops lexer rules, labels, options and actions. A token that is one literal becomes it.
pub(super) fn keep_parser_rules(rules: &mut Vec<RawRule>, remarks: &mut Remarks) {
    let lexer_rules: Vec<_> =
        rules.extract_if(.., |rule| rule.head.text.starts_with(char::is_uppercase)).collect();
    if !lexer_rules.is_empty() {
        let what = format!(
            "took the names of lexer rules, such as `{}`, for terminals",
            lexer_rules[0].head.text
        );
        remarks.infer(what, "a parser rule starts with a small letter");
    }
    let mut literals = HashMap::from([("EOF", (Kind::Mark, "$"))]);
    for rule in &lexer_rules {
        if let [literal @ Token { kind: Kind::Quoted, .. }, _terminator] = &rule.body[..] {
            literals.insert(&rule.head.text, (Kind::Quoted, &literal.text));
        }
    }
    for rule in rules {
        rule.body = without_decoration(&rule.body);
        for token in rule.body.iter_mut().filter(|token| token.kind == Kind::Word) {
            if let Some(&(kind, text)) = literals.get(token.text.as_str()) {
                (token.kind, token.text) = (kind, text.into());
            }
        }
    }
}

fn without_decoration(mut rest: &[Token]) -> Vec<Token> {
    let mut kept = Vec::new();
    let mut depth = 0usize;
    loop {
        rest = match rest {
            [open, more @ ..] if open.is("{") => {
                depth += 1;
                more
            }
            [close, predicate, more @ ..] if depth == 1 && close.is("}") && predicate.is("?") => {
                depth = 0;
                more
            }
            [open, _, _, _, close, more @ ..] if depth == 0 && open.is("<") && close.is(">") => {
                more
            }
            [token, more @ ..] if depth > 0 => {
                depth -= usize::from(token.is("}"));
                more
            }
            [label, is, more @ ..] if label.is_name() && is.is("=") => more,
            [label, plus, is, more @ ..] if label.is_name() && plus.is("+") && is.is("=") => more,
            [token, more @ ..] => {
                kept.push(token.clone());
                more
            }
            [] => return kept,
        }
    }
}
