//! Removing left recursion by ordered substitution.
//!
//! Textbooks ask for a grammar without ε-rules and cycles, yet most grammars that have them come
//! out right anyway, and much smaller. So substitution is tried first. Only where left recursion
//! survives it are the [obstacles](super::obstacles) removed, for another try.

use std::collections::HashSet;

use super::draft::{Body, Draft, Log};
use super::{Work, obstacles, useless};
use crate::{Diagnostic, Nonterminal, Structure, Symbol};

pub(super) fn remove(work: &mut Work) -> Result<(), Diagnostic> {
    loop {
        let structure = Structure::new(&work.grammar);
        structure.require_sentence()?;
        let groups = structure.left_corners().cycles();
        if groups.is_empty() {
            return Ok(());
        }
        if groups.iter().flatten().any(|&member| !structure.is_productive(member)) {
            work.apply(useless::remove_unproductive)?;
            continue;
        }

        let mut draft = Draft::new(&work.grammar, Log { changes: Vec::new(), work: work.log.work });
        draft.log.charge(work.grammar.size())?;
        let mut families = Vec::new();
        for group in &groups {
            families.push([group.clone(), substitute(&mut draft, group)?].concat());
        }
        work.log.work = draft.log.work;
        let result = draft.grammar();
        let survivors = Structure::new(&result).left_recursive();
        let survivors: HashSet<_> = survivors.into_iter().map(|n| draft.find(&result, n)).collect();
        if survivors.is_empty() {
            work.grammar = result;
            work.log.changes.append(&mut draft.log.changes);
            return Ok(());
        }
        let defeated = groups
            .into_iter()
            .zip(families)
            .filter(|(_, family)| family.iter().any(|n| survivors.contains(n)));
        let defeated: Vec<_> = defeated.map(|(group, _)| group).collect();
        work.apply(|grammar, draft| obstacles::remove(grammar, draft, &defeated))?;
    }
}

/// Treats the nonterminals of one left-recursive group in order. After its turn, a member starts
/// only with later members. Returns the new nonterminals.
fn substitute(draft: &mut Draft, group: &[Nonterminal]) -> Result<Vec<Nonterminal>, Diagnostic> {
    let mut made = Vec::new();
    for (turn, &head) in group.iter().enumerate() {
        let mut earlier = &group[..turn];
        loop {
            let corners = draft.rule(head).iter().filter_map(|body| body.first()?.nonterminal());
            let Some(index) =
                corners.filter_map(|corner| earlier.binary_search(&corner).ok()).min()
            else {
                break;
            };
            let corner = earlier[index];
            let description = format!(
                "Substitute {} where it starts an alternative of {}",
                draft.name(corner),
                draft.name(head)
            );
            draft.replace(description, vec![(head, draft.substituted(head, corner)?)])?;
            earlier = &earlier[index + 1..];
        }
        made.extend(remove_direct(draft, head)?);
    }
    Ok(made)
}

/// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
fn remove_direct(draft: &mut Draft, head: Nonterminal) -> Result<Option<Nonterminal>, Diagnostic> {
    let (name, itself) = (draft.name(head).to_owned(), [Symbol::from(head)]);
    if draft.rule(head).iter().any(|body| *body == itself) {
        let others = draft.rule(head).iter().filter(|body| **body != itself).cloned().collect();
        draft.replace(
            format!("Drop `{name} -> {name}`, which adds nothing"),
            vec![(head, others)],
        )?;
    }
    let (recursive, others): (Vec<Body>, Vec<Body>) =
        draft.rule(head).iter().cloned().partition(|body| body.starts_with(&itself));
    if recursive.is_empty() {
        return Ok(None);
    }
    let new = draft.primed(head)?;
    let then_new = |symbols: &[Symbol]| [symbols, &[new.into()]].concat();
    let starts = others.iter().map(|body| then_new(body)).collect();
    let tails = recursive.iter().map(|body| then_new(&body[1..])).chain([Body::new()]).collect();
    draft.replace(
        format!("Remove the direct left recursion of {name}"),
        vec![(head, starts), (new, tails)],
    )?;
    Ok(Some(new))
}
