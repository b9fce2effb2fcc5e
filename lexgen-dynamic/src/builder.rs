//! Collects rules and their labels.

use std::fmt;
use std::marker::PhantomData;

use lexgen_automata::pattern::Unit;
use lexgen_runtime::__private::LayoutToken;
use lexgen_runtime::Source;

use crate::interpreter::{Found, Interpreter, Yields};
use crate::layout::roles;
use crate::lower::{Lowered, Written, lower};
use crate::{BuildError, Lexer, Limit, Rule};

/// Makes a [`Lexer`] from rules. Each token has a *label*, of any type `K`.
///
/// `S` is the type of the input: `str`, or `[u8]` from [`Builder::for_bytes`].
#[must_use = "each method returns the builder"]
pub struct Builder<K, S: ?Sized = str> {
    written: Written,
    unit: Unit,
    /// For each rule that is no skip, in order.
    rule_labels: Vec<K>,
    /// For each of [`Written::fallback_modes`].
    fallback_labels: Vec<K>,
    /// For the tokens that have no rule, such as the end's, each with its method's name.
    roles: Vec<(Found, &'static str, K)>,
    source: PhantomData<fn(&S)>,
}

impl<K> Builder<K> {
    /// Starts a lexer that scans `&str`.
    pub fn new() -> Self {
        Self::with_unit(Unit::Char)
    }
}

impl<K> Builder<K, [u8]> {
    /// Starts a lexer that scans `&[u8]`, as `utf8 = false` does.
    pub fn for_bytes() -> Self {
        Self::with_unit(Unit::Byte)
    }
}

impl<K, S: Source + ?Sized> Builder<K, S> {
    fn with_unit(unit: Unit) -> Self {
        let (written, rule_labels, fallback_labels, roles) = Default::default();
        Self { written, unit, rule_labels, fallback_labels, roles, source: PhantomData }
    }

    /// Adds a rule whose tokens have `label`.
    pub fn rule(mut self, rule: Rule, label: K) -> Self {
        self.written.rules.push((rule, false));
        self.rule_labels.push(label);
        self
    }

    /// Adds a rule whose text is dropped. In a tie, skips count as listed before all other rules.
    pub fn skip(mut self, rule: Rule) -> Self {
        self.written.rules.push((rule, true));
        self
    }

    /// Names a pattern, for use in others as `(?&name)`.
    pub fn subpattern(mut self, name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        self.written.subpatterns.push((name.as_ref().to_owned(), pattern.as_ref().to_owned()));
        self
    }

    /// Gives `mode` the rules, the skips and the fallback token of `parent` too, as
    /// `modes(Mode: Parent)` does.
    pub fn inherit(mut self, mode: impl AsRef<str>, parent: impl AsRef<str>) -> Self {
        self.written.parents.push((mode.as_ref().to_owned(), parent.as_ref().to_owned()));
        self
    }

    /// Makes scanners start in `mode`. A rule that names no mode still belongs to `Initial`.
    pub fn start(mut self, mode: impl AsRef<str>) -> Self {
        self.written.start = Some(mode.as_ref().to_owned());
        self
    }

    /// Makes all the text between the tokens of `mode` a token with `label`. The default mode is
    /// `Initial`.
    pub fn fallback(mut self, mode: impl AsRef<str>, label: K) -> Self {
        self.written.fallback_modes.push(mode.as_ref().to_owned());
        self.fallback_labels.push(label);
        self
    }

    /// Makes text that no rule matches a token with `label`, and not an error.
    pub fn error(mut self, label: K) -> Self {
        self.roles.push((Found::Unmatched, "error", label));
        self
    }

    /// Adds a token with `label` and an empty span at the end of the input.
    pub fn end(mut self, label: K) -> Self {
        self.roles.push((Found::End, "end", label));
        self
    }

    /// Adds tokens with these labels where a margin opens and closes, as `#[lexer(indent)]` and
    /// `#[lexer(dedent)]` do. Some rule must have [`Rule::newline`].
    pub fn indentation(mut self, indent: K, dedent: K) -> Self {
        self.roles.push((Found::Layout(LayoutToken::Indent), "indentation", indent));
        self.roles.push((Found::Layout(LayoutToken::Dedent), "indentation", dedent));
        self
    }

    /// Accepts rules that can never win, such as a keyword that is given twice.
    pub fn allow_unreachable(mut self) -> Self {
        self.written.allow_unreachable = true;
        self
    }

    /// Sets the limit on DFA states, from 1 to 1,000,000. The default is 100,000.
    pub fn max_states(mut self, states: usize) -> Self {
        self.written.max_states = Some(states);
        self
    }

    /// Lowers a limit to `most`, as for rules that come from a program's users.
    pub fn limit(mut self, limit: Limit, most: usize) -> Self {
        self.written.limits.push((limit, most));
        self
    }

    /// Compiles the rules. It does not panic, whatever they are.
    ///
    /// # Errors
    ///
    /// The first mistake for which the derive would refuse the rules, or the first limit that they
    /// pass.
    pub fn build(self) -> Result<Lexer<K, S>, BuildError> {
        let lowered = lower(&self.written, self.unit)?;
        let mut labels = Vec::new();
        for (found, name, label) in self.roles {
            if labels.iter().any(|&(earlier, _)| earlier == found) {
                return Err(BuildError::new(None, format!("`{name}` is given twice; keep one")));
            }
            labels.push((found, label));
        }
        let has = |wanted: Found| labels.iter().any(|&(found, _)| found == wanted);
        let roles = roles(&self.written, &lowered, has(Found::Layout(LayoutToken::Indent)))?;
        let Lowered { spec, indexes } = lowered;
        let yields =
            Yields { skips: false, unmatched: has(Found::Unmatched), end: has(Found::End) };
        let is_all_fallback = spec.with_heirs(&spec.fallback_modes).len() == spec.modes.len();
        if yields.unmatched && is_all_fallback && !spec.allow_unreachable {
            let message =
                "all unmatched text goes to a fallback token; remove `error` or `fallback`";
            return Err(BuildError::new(None, message));
        }
        let fallbacks = spec.fallback_modes.iter().map(|&mode| Found::Fallback(mode));
        labels.extend(fallbacks.zip(self.fallback_labels));
        let tokens = spec.rules.ids().filter(|&rule| !self.written.rules[indexes[rule]].1);
        labels.extend(tokens.map(Found::Rule).zip(self.rule_labels));

        let mut interpreter = Interpreter::new(spec, yields).map_err(|mut problems| {
            let first = problems.swap_remove(0);
            BuildError::new(first.rule.map(|rule| indexes[rule]), first.message)
        })?;
        if let Some(roles) = roles {
            interpreter.set_roles(roles);
        }
        Ok(Lexer::new(interpreter, labels))
    }
}

impl<K> Default for Builder<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Clone, S: ?Sized> Clone for Builder<K, S> {
    fn clone(&self) -> Self {
        Self {
            written: self.written.clone(),
            rule_labels: self.rule_labels.clone(),
            fallback_labels: self.fallback_labels.clone(),
            roles: self.roles.clone(),
            ..*self
        }
    }
}

impl<K, S: ?Sized> fmt::Debug for Builder<K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("rules", &self.written.rules.len()).finish_non_exhaustive()
    }
}
