//! Rewrites that keep a grammar's language and bring it closer to LL(1).

mod draft;
mod factor;
mod inline;
mod left_recursion;
mod obstacles;
mod useless;

use crate::{Diagnostic, Grammar, Helper};
use draft::{Draft, Log};

/// One kind of rewrite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rewrite {
    /// EBNF to BNF. The reader has done that, so this only lists the helpers that it made.
    Ebnf,
    /// Removes unproductive nonterminals, and then unreachable ones.
    Useless,
    /// Removes left recursion by ordered substitution.
    LeftRecursion,
    /// Factors out common prefixes, longest first, and uncovers hidden ones where that helps.
    LeftFactor,
}

/// One step of a rewrite.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// What was done.
    pub description: String,
    /// The rules that it touched, one to a line, as they were.
    pub before: Vec<String>,
    /// What they became.
    pub after: Vec<String>,
}

/// A rewritten grammar, and the way to it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// The result. With no changes, it is the grammar as it was.
    pub grammar: Grammar,
    /// The steps, in order.
    pub changes: Vec<Change>,
}

impl Grammar {
    /// An equivalent grammar without useless symbols, left recursion or common prefixes.
    ///
    /// ```
    /// let grammar: whilec_grammar::Grammar = "L -> L , x | x".parse()?;
    /// assert_eq!(grammar.transform()?.grammar.to_string(), "L -> x L'\nL' -> , x L' | ε\n");
    /// # Ok::<(), whilec_grammar::Diagnostic>(())
    /// ```
    pub fn transform(&self) -> Result<Rewritten, Diagnostic> {
        use Rewrite::{Ebnf, LeftFactor, LeftRecursion, Useless};
        self.rewrite(&[Ebnf, Useless, LeftRecursion, Useless, LeftFactor, Useless])
    }

    /// Applies rewrites in the order given. It fails past the [`limits`](crate::limits), and
    /// where a rewrite needs a sentence and the grammar derives none.
    pub fn rewrite(&self, rewrites: &[Rewrite]) -> Result<Rewritten, Diagnostic> {
        let mut work = Work { grammar: self.clone(), log: Log::default() };
        for rewrite in rewrites {
            match rewrite {
                Rewrite::Ebnf => work.log.changes.extend(helpers(&work.grammar)),
                Rewrite::Useless => {
                    work.apply(useless::remove_unproductive)?;
                    work.apply(useless::remove_unreachable)?;
                }
                Rewrite::LeftRecursion => left_recursion::remove(&mut work)?,
                Rewrite::LeftFactor => {
                    work.apply(|_, draft| {
                        draft.nonterminals().try_for_each(|head| factor::factor(draft, head))
                    })?;
                    inline::uncover_prefixes(&mut work);
                }
            }
        }
        Ok(Rewritten { grammar: work.grammar, changes: work.log.changes })
    }
}

/// The grammar between two passes.
struct Work {
    grammar: Grammar,
    log: Log,
}

impl Work {
    /// Lets a pass edit a draft while it looks at the grammar as it was.
    fn apply(
        &mut self,
        pass: impl FnOnce(&Grammar, &mut Draft) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let logged = self.log.changes.len();
        let mut draft = Draft::new(&self.grammar, std::mem::take(&mut self.log));
        pass(&self.grammar, &mut draft)?;
        if draft.log.changes.len() > logged {
            self.grammar = draft.grammar();
        }
        self.log = draft.log;
        Ok(())
    }
}

/// The steps by which the reader turned EBNF into BNF.
fn helpers(grammar: &Grammar) -> Vec<Change> {
    let draft = Draft::new(grammar, Log::default());
    let change = |head| {
        let (construct, open, close, tail) = match grammar.helper(head)? {
            Helper::Group => ("a group", '(', ')', 0),
            Helper::Option => ("an option", '[', ']', 0),
            Helper::Repetition => ("a repetition", '{', '}', 1),
        };
        let bodies = draft.rule(head).iter().filter(|body| open == '(' || !body.is_empty());
        let inside: Vec<_> = bodies.map(|body| draft.show(&body[..body.len() - tail])).collect();
        Some(Change {
            description: format!("Give {construct} the name {}", draft.name(head)),
            before: vec![format!("{open} {} {close}", inside.join(" | "))],
            after: draft.show_rule(head).into_iter().collect(),
        })
    };
    grammar.nonterminals().filter_map(change).collect()
}
