//! Whether unquoted brackets, `?`, `*` and `+` are EBNF's operators or terminals.

use super::ebnf::{self, CLOSERS, OPENERS, POSTFIX};
use super::layout::{Layout, RawRule};
use super::token::{Kind, Token, span_of};
use super::{Remarks, two_readings};
use crate::Diagnostic;

/// A file is EBNF when it quotes its terminals and leaves only operators unquoted.
pub(super) fn is_ebnf(layout: &Layout, remarks: &mut Remarks) -> Result<bool, Diagnostic> {
    let rules = &layout.rules;
    let tokens = || rules.iter().flat_map(|rule| &rule.body);
    let quoted = || tokens().filter(|token| token.kind == Kind::Quoted && !token.text.is_empty());
    if quoted().next().is_none() {
        return Ok(false);
    }
    let is_operator =
        |text: &str| [OPENERS, CLOSERS, POSTFIX].iter().any(|set| set.contains(&text));
    let has_commas = ebnf::joins_with_commas(rules);
    let Some(operator) = tokens().find(|t| t.kind == Kind::Mark && is_operator(&t.text)) else {
        let is_iso = has_commas && (layout.terminated || rules[0].arrow.is("="));
        let has_range =
            rules.iter().any(|rule| rule.body.windows(4).any(|four| ebnf::range(four).is_some()));
        if is_iso || has_range {
            let what = if is_iso { "`,` joins symbols" } else { "`..` makes a range" };
            remarks.infer(
                format!("read as EBNF, in which {what}"),
                "--notation plain reads it as a terminal",
            );
        }
        return Ok(is_iso || has_range);
    };

    let quotes_operators = quoted().any(|token| is_operator(&token.text));
    let is_quoted = |text: &str| quoted().any(|token| token.text == text);
    let unquoted: Vec<_> = ["(", "*", "+"].into_iter().filter(|mark| !is_quoted(mark)).collect();
    let doubt = rules.iter().find_map(|rule| looks_like_terminals(&rule.body, &unquoted));
    let is_sure = rules
        .iter()
        .any(|rule| rule.body.windows(2).any(|two| two[1].glued && two[1].is_any(POSTFIX)));
    let has_bare_terminals = tokens().any(|token| {
        let is_syntax = token.is_any(&["|", "$", ".", "…", ";"]) || (has_commas && token.is(","));
        token.kind == Kind::Mark && !is_syntax && !is_operator(&token.text)
    });
    let reads_as_ebnf = || {
        ebnf::read(rules, &mut Remarks::default())
            .err()
            .is_none_or(|error| error.code == "two-readings")
    };
    let is_ebnf = match doubt {
        Some(place) if quotes_operators || (is_sure && !has_bare_terminals) => {
            let message = "this may be EBNF, or hold terminals that are not quoted like the others";
            let help = "quote the terminals, or pass --notation ebnf or --notation plain";
            return Err(two_readings(span_of(place).unwrap_or_default(), message.into(), help));
        }
        Some(_) => false,
        None => {
            quotes_operators
                || (!has_bare_terminals && (is_sure || layout.terminated || reads_as_ebnf()))
        }
    };
    if is_ebnf {
        let what =
            format!("read as EBNF, since terminals are quoted and `{}` is not", operator.text);
        remarks.infer(what, "--notation plain reads it as a terminal");
    } else {
        let what = format!("took the unquoted `{}` for a terminal", operator.text);
        remarks.infer(what, "--notation ebnf reads it as an operator");
    }
    Ok(is_ebnf)
}

/// `( E )` and `E + T` are valid EBNF that nobody writes: the first groups nothing, and the
/// second sets its operator like an infix one. `unquoted` has the marks that are never quoted.
fn looks_like_terminals<'t>(body: &'t [Token], unquoted: &[&str]) -> Option<&'t [Token]> {
    (0..body.len()).find_map(|at| {
        let suspect = match &body[at..] {
            [open, inside, close, after @ ..] if open.is("(") && close.is(")") => {
                unquoted.contains(&"(")
                    && inside.is_name()
                    && !after.first().is_some_and(|t| t.is_any(POSTFIX))
            }
            [left, sign, right, ..] if sign.is_any(&["*", "+"]) => {
                unquoted.contains(&sign.text.as_str())
                    && left.is_name()
                    && right.is_name()
                    && !sign.glued
            }
            _ => false,
        };
        suspect.then(|| &body[at..at + 3])
    })
}

/// The first stretch of a plain rule that looks like EBNF whose terminals were left unquoted.
pub(super) fn unquoted_ebnf(rule: &RawRule) -> Option<&[Token]> {
    let body = &rule.body[..];
    let is_spaced = body.iter().skip(1).any(|token| !token.glued && !token.is("|"));
    let is_operand = |token: &Token| token.is_name() || token.kind == Kind::Quoted;
    let mut open: Vec<(usize, bool)> = Vec::new();
    for (at, token) in body.iter().enumerate() {
        let next = body.get(at + 1);
        let ends_alternative = |after: usize| body.get(after).is_none_or(|token| token.is("|"));
        let postfix = next.is_some_and(|sign| {
            let set_close = sign.glued && body.get(at + 2).is_none_or(|after| !after.glued);
            let after_group = token.is(")") && ends_alternative(at + 2);
            let after_word = is_spaced || token.text.chars().count() > 2;
            sign.is_any(POSTFIX) && (after_group || (set_close && (token.is(")") || after_word)))
        });
        if token.is_any(OPENERS) && !ends_alternative(at + 1) {
            open.push((at, false));
        } else if token.is("|") {
            open.last_mut().into_iter().for_each(|(_, has_bar)| *has_bar = true);
        } else if token.is_any(CLOSERS) && at > 0 && !body[at - 1].is("|") {
            let Some((start, has_bar)) = open.pop() else { continue };
            let first = &body[start + 1];
            let is_optional = !token.is(")")
                && start + 1 < at
                && (first.is_any(&["+", "-", "*", ",", ";"])
                    || first.is_word("else")
                    || (is_spaced && first.glued && !body[start].glued));
            if postfix || has_bar || is_optional {
                return Some(&body[start..=at + usize::from(postfix)]);
            }
        } else if postfix && is_operand(token) {
            return Some(&body[at..at + 2]);
        }
    }
    None
}
