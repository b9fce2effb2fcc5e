//! Compiled rules with their labels.

use std::fmt;
use std::marker::PhantomData;

use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::RuleId;
use lexgen_runtime::__private::LayoutToken;
use lexgen_runtime::Source;

use crate::Scanner;
use crate::interpreter::{Found, Interpreter};

/// Rules that are ready to scan with, made by [`Builder::build`](crate::Builder::build).
///
/// It is `Send` and `Sync` if its labels are, and dropping it frees all that it holds.
pub struct Lexer<K, S: ?Sized = str> {
    pub(crate) interpreter: Interpreter,
    /// The labels of the plain rules come first, in the interpreter's order.
    labels: Vec<K>,
    plain_count: usize,
    /// Where each rule's label is in `labels`. A skip has none.
    of_rule: IdVec<RuleId, usize>,
    /// Where the labels of the tokens without a rule are.
    of_role: Vec<(Found, usize)>,
    source: PhantomData<fn(&S)>,
}

impl<K, S: Source + ?Sized> Lexer<K, S> {
    /// `labels` has one for each token that `interpreter` can yield.
    pub(crate) fn new(interpreter: Interpreter, mut labels: Vec<(Found, K)>) -> Self {
        let mut of_rule = IdVec::filled(usize::MAX, interpreter.spec().rules.len());
        let mut plain_count = 0;
        for rule in interpreter.plain_rules() {
            of_rule[rule] = plain_count;
            plain_count += 1;
        }
        labels.sort_by_key(|(found, _)| match *found {
            Found::Rule(rule) => of_rule[rule],
            _ => usize::MAX,
        });
        let mut of_role = Vec::new();
        for (index, &(found, _)) in labels.iter().enumerate() {
            match found {
                Found::Rule(rule) => of_rule[rule] = index,
                _ => of_role.push((found, index)),
            }
        }
        let inserted_newline = Found::Layout(LayoutToken::Newline);
        of_role.extend(interpreter.first_newline().map(|rule| (inserted_newline, of_rule[rule])));
        let labels = labels.into_iter().map(|(_, label)| label).collect();
        Self { interpreter, labels, plain_count, of_rule, of_role, source: PhantomData }
    }

    /// An iterator over the tokens of `source`.
    pub fn scan<'l, 's>(&'l self, source: &'s S) -> Scanner<'l, 's, K, S> {
        Scanner::new(self, source)
    }

    pub(crate) fn plain_labels(&self) -> &[K] {
        &self.labels[..self.plain_count]
    }

    pub(crate) fn label(&self, found: Found) -> &K {
        &self.labels[match found {
            Found::Rule(rule) => self.of_rule[rule],
            _ => {
                self.of_role.iter().find(|role| role.0 == found).expect("each token has a label").1
            }
        }]
    }
}

impl<K, S: ?Sized> fmt::Debug for Lexer<K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("rules", &self.of_rule.len()).finish_non_exhaustive()
    }
}
