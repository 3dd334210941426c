//! Warnings about terminals that were probably meant to be something else.

use std::collections::HashSet;

use super::resolve::Heads;
use super::token::{Kind, Token};
use super::{Remarks, Role, Rule};
use crate::input::TokenClass;

/// The most pairs of names that are compared.
const MOST_COMPARISONS: usize = 2_000_000;

pub(super) fn typos(rules: &[Rule], remarks: &mut Remarks) {
    let heads = Heads::of(rules);
    let mut listed = HashSet::new();
    let written = rules.iter().filter(|rule| rule.role == Role::Written).map(|rule| &rule.head);
    let names: Vec<_> =
        written.filter(|head| listed.insert(&head.text)).map(Spelling::of).collect();
    let used: HashSet<&str> = uses(rules).map(|(_, symbol)| symbol.text.as_str()).collect();
    let mut seen = HashSet::new();
    let terminals = uses(rules)
        .filter(|(_, symbol)| !heads.is_nonterminal(symbol) && seen.insert(&symbol.text));
    for (rule, terminal) in terminals.take(MOST_COMPARISONS / names.len().max(1)) {
        let (text, span, spelling) =
            (&terminal.text, terminal.span.clone(), Spelling::of(terminal));
        let near = names.iter().find(|name| {
            let is_unused = || {
                !used.contains(name.token.text.as_str()) && name.token.text != rules[0].head.text
            };
            spelling.resembles(name, name.token.text == rule.head.text, is_unused)
        });
        let is_class = TokenClass::named(text).is_some();
        if let Some(name) = near.filter(|_| !is_class) {
            let message = format!(
                "`{text}` has no rule, so it is a terminal; did you mean `{}`?",
                name.token.text
            );
            remarks.warn("likely-typo", span, message, "if it is a terminal, put it in quotes");
        } else if !is_class
            && (terminal.kind == Kind::Angled || (text.len() > 1 && text.ends_with('\'')))
        {
            let message = format!(
                "`{text}` is written like a nonterminal but has no rule, so it is a terminal"
            );
            remarks.warn("likely-typo", span, message, "give it a rule, or put it in quotes");
        } else if text == "..." || text == "…" {
            let message = format!("`{text}` is read as a terminal");
            remarks.warn(
                "likely-typo",
                span,
                message,
                "write out what it stands for, or put it in quotes",
            );
        }
    }
}

/// Each unquoted symbol of a right-hand side, with its rule.
fn uses(rules: &[Rule]) -> impl Iterator<Item = (&Rule, &Token)> {
    rules.iter().flat_map(|rule| {
        let symbols = rule.alternatives.iter().flat_map(|alternative| &alternative.symbols);
        symbols.filter(|symbol| symbol.is_name()).map(move |symbol| (rule, symbol))
    })
}

struct Spelling<'t> {
    token: &'t Token,
    /// In small letters, and without primes or separators.
    letters: String,
}

impl<'t> Spelling<'t> {
    fn of(token: &'t Token) -> Self {
        let letters =
            token.text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase);
        Self { token, letters: letters.take(64).collect() }
    }

    /// Whether this terminal is nearly the nonterminal `name`. Pairs that differ on purpose are
    /// common: `A -> a`, `name -> NAME`, `Print -> print …`, `digits -> digit digits`.
    fn resembles(&self, name: &Self, in_own_rule: bool, is_unused: impl Fn() -> bool) -> bool {
        let (ours, theirs) = (&self.letters, &name.letters);
        if ours.is_empty()
            || ours.as_bytes().first() != theirs.as_bytes().first()
            || ours.len().abs_diff(theirs.len()) > 1
        {
            return false;
        }
        let (text, other) = (&self.token.text, &name.token.text);
        let same_case = text.chars().next() == other.chars().next();
        let is_capitals = |text: &str| !text.contains(char::is_lowercase);
        if self.token.kind != name.token.kind
            || (is_capitals(text) != is_capitals(other) && !is_unused())
        {
            return false;
        }
        if ours == theirs {
            return same_case
                || (!in_own_rule && (ours.len() > 2 || is_unused()) && ours.len() > 1);
        }
        let is_plural = theirs.strip_suffix('s') == Some(ours);
        let is_numbered =
            [ours, theirs].iter().all(|name| name.contains(|c: char| c.is_ascii_digit()));
        ((ours.len().max(theirs.len()) > 3 && !is_plural) || is_unused())
            && ours.len().min(theirs.len()) > 1
            && same_case
            && !is_numbered
            && strsim::osa_distance(ours, theirs) == 1
    }
}
