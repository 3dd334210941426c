//! Answers found by enumeration, straight from the definitions. Of the library it uses only the
//! list of productions.

use std::collections::{BTreeMap, BTreeSet};

use whilec_grammar::{Grammar, Symbol};

/// A string of symbols, by name.
pub type Form<'g> = Vec<&'g str>;
pub type Forms<'g> = BTreeSet<Form<'g>>;

/// Strings with the number of their parse trees, where 2 stands for any more than 1.
pub type Counts<'g> = BTreeMap<Form<'g>, u8>;

pub fn names<'g>(grammar: &'g Grammar, symbols: &[impl Into<Symbol> + Copy]) -> Form<'g> {
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect()
}

#[derive(Clone)]
pub struct Oracle<'g> {
    pub start: &'g str,
    pub rules: Vec<(&'g str, Form<'g>)>,
    heads: BTreeSet<&'g str>,
    pub nullable: BTreeSet<&'g str>,
    pub productive: BTreeSet<&'g str>,
}

/// Everything that `next` leads to from `seeds`, and the seeds themselves.
pub fn closure<T: Ord + Clone>(seeds: Vec<T>, next: impl Fn(&T) -> Vec<T>) -> BTreeSet<T> {
    let (mut seen, mut pending) = (BTreeSet::new(), seeds);
    while let Some(item) = pending.pop() {
        if seen.insert(item.clone()) {
            pending.extend(next(&item));
        }
    }
    seen
}

impl<'g> Oracle<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let rules: Vec<_> = grammar
            .productions()
            .iter()
            .map(|p| (grammar.name(p.head), names(grammar, &p.body)))
            .collect();
        let heads: BTreeSet<_> = rules.iter().map(|rule| rule.0).collect();
        let [nullable, productive] = [false, true].map(|terminals_count| {
            heads.iter().fold(BTreeSet::new(), |found: BTreeSet<&str>, _| {
                let ends = |symbol: &&str| {
                    found.contains(symbol) || (terminals_count && !heads.contains(symbol))
                };
                rules.iter().filter(|(_, body)| body.iter().all(ends)).map(|rule| rule.0).collect()
            })
        });
        Self { start: grammar.name(grammar.start()), rules, heads, nullable, productive }
    }

    /// Whether a string of symbols derives some string of terminals.
    pub fn completes(&self, form: &[&str]) -> bool {
        form.iter().all(|symbol| self.productive.contains(symbol) || !self.heads.contains(symbol))
    }

    /// Without the productions that derive nothing.
    pub fn pruned(&self) -> Self {
        let rules = self.rules.iter().filter(|(_, body)| self.completes(body)).cloned().collect();
        Self { rules, ..self.clone() }
    }

    pub fn bodies(&self, head: &str) -> impl Iterator<Item = &Form<'g>> {
        self.rules.iter().filter(move |rule| rule.0 == head).map(|rule| &rule.1)
    }

    /// All sentences of up to `most` tokens.
    pub fn sentences(&self, most: usize) -> Counts<'g> {
        self.derive(|string| string.len() <= most)
    }

    /// The number of parse trees of one sentence.
    pub fn trees(&self, sentence: &[&str]) -> u8 {
        let is_part = |string: &[&str]| {
            string.is_empty() || sentence.windows(string.len()).any(|part| part == string)
        };
        self.derive(is_part)
            .into_iter()
            .find(|(string, _)| string == sentence)
            .map_or(0, |(_, trees)| trees)
    }

    /// Counts the trees of height 1, 2, 3, … whose leaves are `wanted`, until no count changes.
    fn derive(&self, wanted: impl Fn(&[&str]) -> bool) -> Counts<'g> {
        let add = |counts: &mut Counts<'g>, string, trees: u8| {
            let count = counts.entry(string).or_default();
            *count = (*count + trees).min(2);
        };
        let none: BTreeMap<_, _> = self.heads.iter().map(|&head| (head, Counts::new())).collect();
        let mut known = none.clone();
        loop {
            let mut next = none.clone();
            for (head, body) in &self.rules {
                let mut prefixes = Counts::from([(vec![], 1)]);
                for &symbol in body {
                    let terminal = Counts::from([(vec![symbol], 1)]);
                    for (left, m) in std::mem::take(&mut prefixes) {
                        for (right, n) in known.get(symbol).unwrap_or(&terminal) {
                            let string = [&left[..], right].concat();
                            if wanted(&string) {
                                add(&mut prefixes, string, m * n);
                            }
                        }
                    }
                }
                prefixes
                    .into_iter()
                    .for_each(|(string, n)| add(next.get_mut(head).unwrap(), string, n));
            }
            if next == known {
                return known.remove(self.start).unwrap();
            }
            known = next;
        }
    }

    /// A form with each choice of its nullable symbols left out.
    fn thinned(&self, form: &[&'g str]) -> Vec<Form<'g>> {
        form.iter().fold(vec![vec![]], |forms, &symbol| {
            let with = forms.iter().map(|form| [&form[..], &[symbol]].concat());
            with.chain(forms.iter().filter(|_| self.nullable.contains(symbol)).cloned()).collect()
        })
    }

    /// The first `k` symbols of the leftmost sentential forms of `form`. Symbols that will vanish
    /// are left out at once, so that what lies past the first `k` can be forgotten.
    fn beginnings(&self, form: &[&'g str], k: usize) -> Forms<'g> {
        let cut = |form: Form<'g>| form[..form.len().min(k)].to_vec();
        closure(self.thinned(form).into_iter().map(cut).collect(), |form| {
            let Some(at) = form.iter().position(|symbol| self.heads.contains(symbol)) else {
                return vec![];
            };
            let bodies = self
                .bodies(form[at])
                .flat_map(|body| self.thinned(body))
                .filter(|body| !body.is_empty());
            bodies.map(|body| cut([&form[..at], &body, &form[at + 1..]].concat())).collect()
        })
    }

    pub fn first(&self, form: &[&'g str], k: usize) -> Forms<'g> {
        let mut forms = self.beginnings(form, k);
        forms.retain(|form| !form.iter().any(|symbol| self.heads.contains(symbol)));
        forms
    }

    /// FIRST of `form` followed by any of `rests`.
    pub fn first_before(&self, form: &[&'g str], rests: &Forms<'g>, k: usize) -> Forms<'g> {
        let mut strings = Forms::new();
        for start in self.first(form, k) {
            strings.extend((start.len() == k).then(|| start.clone()));
            strings.extend(
                rests.iter().map(|rest| start.iter().chain(rest).copied().take(k).collect()),
            );
        }
        strings
    }

    /// Each nonterminal that a sentential form holds, with FIRST of what comes after it there.
    pub fn places(&self, k: usize) -> BTreeSet<(&'g str, Forms<'g>)> {
        closure(vec![(self.start, Forms::from([vec!["$"]]))], |(head, follow)| {
            let places = self
                .bodies(head)
                .flat_map(|body| (0..body.len()).map(move |at| (body[at], &body[at + 1..])));
            let places = places.filter(|(symbol, _)| self.heads.contains(symbol));
            places.map(|(symbol, rest)| (symbol, self.first_before(rest, follow, k))).collect()
        })
    }

    /// Whether `head` derives a form that starts with itself, and whether it derives itself alone.
    pub fn recurs(&self, head: &'g str) -> (bool, bool) {
        let forms: Forms = self.bodies(head).flat_map(|body| self.beginnings(body, 2)).collect();
        (forms.iter().any(|form| form.first() == Some(&head)), forms.contains(&vec![head]))
    }
}
