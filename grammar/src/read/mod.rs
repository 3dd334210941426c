//! Reading a grammar from text.

use std::str::FromStr;

use crate::builder::Builder;
use crate::{Action, Diagnostic, Grammar, Production};

/// What the caller knows about a grammar's text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {}

/// A grammar, and what the reader has to say about its text.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The grammar.
    pub grammar: Grammar,
    /// Warnings, and at most one note on what was inferred.
    pub diagnostics: Vec<Diagnostic>,
}

impl Grammar {
    /// Reads a grammar in plain notation.
    pub fn read(text: &str, _options: &Options) -> Result<Reading, Diagnostic> {
        let error = |line: &str| Diagnostic::error("no-arrow", format!("`{line}` is not a rule"));
        let mut builder = Builder::default();
        let (mut rules, mut actions) = (Vec::<(bool, _, Vec<&str>)>::new(), false);
        for line in text.lines().map(str::trim).filter(|l| !l.is_empty() && !l.starts_with('#')) {
            match (&line.split_whitespace().collect::<Vec<_>>()[..], rules.last_mut()) {
                (["%actions"], _) => actions = true,
                (["%prefer", head, "->", body @ ..], _) => rules.push((true, *head, body.to_vec())),
                ([head, "->", body @ ..], _) => {
                    builder.nonterminal(head);
                    rules.push((false, head, body.to_vec()));
                }
                (more, Some((_, _, body))) => body.extend(more),
                _ => return Err(error(line)),
            }
        }
        rules.sort_by_key(|(prefer, ..)| *prefer);
        for (prefer, head, words) in rules {
            for words in words.split(|&word| word == "|") {
                let mut new = Production::new(builder.nonterminal(head), Vec::new());
                for &word in words.iter().filter(|&&word| word != "ε") {
                    if let Some(name) = word.strip_prefix('@').filter(|_| actions) {
                        new.actions.push(Action { name: name.into(), position: new.body.len() });
                    } else if builder.nonterminals.find(word).is_some() {
                        new.body.push(builder.nonterminal(word).into());
                    } else {
                        new.body.push(builder.terminal(word.trim_matches('"')).into());
                    }
                }
                if prefer {
                    let mut all = builder.productions.iter_mut();
                    let old = all.find(|old| old.head == new.head && old.body == new.body);
                    old.ok_or_else(|| error(head))?.preferred = true;
                } else {
                    builder.productions.push(new);
                }
            }
        }
        builder.check_limits()?;
        let start = builder.productions.first().ok_or_else(|| error(text))?.head;
        Ok(Reading { grammar: builder.finish(start), diagnostics: Vec::new() })
    }
}

impl FromStr for Grammar {
    type Err = Diagnostic;

    /// Reads a grammar with default options, and drops any warnings.
    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        Ok(Self::read(text, &Options::default())?.grammar)
    }
}
