//! Removing the symbols that no sentence uses. Unproductive ones go first, since the rules that
//! go with them may be all that reached some others.

use super::draft::{Body, Draft};
use crate::{Diagnostic, Grammar, Structure};

pub(super) fn remove_unproductive(grammar: &Grammar, draft: &mut Draft) -> Result<(), Diagnostic> {
    let structure = Structure::new(grammar);
    structure.require_sentence()?;
    let dead: Vec<_> = grammar.nonterminals().filter(|&n| !structure.is_productive(n)).collect();
    if dead.is_empty() {
        return Ok(());
    }
    let completes = |body: &&Body| {
        body.iter().filter_map(|s| s.nonterminal()).all(|n| structure.is_productive(n))
    };
    let rules = grammar.nonterminals().filter_map(|head| {
        let kept: Vec<_> = draft.rule(head).iter().filter(completes).cloned().collect();
        (kept.len() < draft.rule(head).len()).then_some((head, kept))
    });
    draft.replace(format!("Remove what derives nothing: {}", draft.names(&dead)), rules.collect())
}

pub(super) fn remove_unreachable(grammar: &Grammar, draft: &mut Draft) -> Result<(), Diagnostic> {
    let structure = Structure::new(grammar);
    let lost: Vec<_> = grammar.nonterminals().filter(|&n| !structure.is_reachable(n)).collect();
    if lost.is_empty() {
        return Ok(());
    }
    let description =
        format!("Remove what {} does not reach: {}", draft.name(draft.start), draft.names(&lost));
    draft.replace(description, lost.into_iter().map(|head| (head, Vec::new())).collect())
}
