//! The regex crate's syntax, with subpatterns and set operators, to [`Pattern`]s.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange, parse::ParserBuilder};

use super::leaf::{Case, Flags, LeafError, Leaves};
use super::references::Masked;
use super::{Definition, Keyword, Node, Pattern, PatternError, Repeat, Source, Unit};
use crate::ids::QuickMap;
use crate::limits::{self, Budget, Limit, Limits};
use crate::suggest::suggest;

/// What regex-syntax's parser costs, in the budget's steps.
const STEPS_PER_BYTE: usize = 24;

/// Parses all the patterns of one lexer, which share subpatterns, caches and a budget.
pub struct PatternParser<'a> {
    subpatterns: &'a [(String, Definition)],
    by_name: QuickMap<&'a str, &'a (String, Definition)>,
    /// Flags reach into subpatterns, so each is translated once for each set of them.
    translated: QuickMap<(&'a str, Flags), Result<Pattern, PatternError>>,
    leaves: Leaves,
    pub(super) limits: Limits,
    budget: Budget,
    /// The error of the pattern that used up the budget. All later patterns repeat it.
    exhausted: Option<PatternError>,
    /// The subpatterns being translated, outermost first, to find cycles.
    open_subpatterns: Vec<&'a str>,
    depth: u32,
    /// Whether `*?` means `*`, as in logos.
    pub ignores_laziness: bool,
}

impl<'a> PatternParser<'a> {
    pub fn new(unit: Unit, subpatterns: &'a [(String, Definition)]) -> Self {
        Self::within(unit, subpatterns, Limits::DEFAULT)
    }

    pub fn within(unit: Unit, subpatterns: &'a [(String, Definition)], limits: Limits) -> Self {
        let mut by_name = QuickMap::default();
        for named in subpatterns {
            by_name.insert(named.0.as_str(), named);
        }
        Self {
            subpatterns,
            by_name,
            translated: QuickMap::default(),
            leaves: Leaves::new(unit),
            limits,
            budget: Budget::for_patterns(&limits),
            exhausted: None,
            open_subpatterns: Vec::new(),
            depth: 0,
            ignores_laziness: false,
        }
    }

    pub fn parse(&mut self, definition: &Definition, case: Case) -> Result<Pattern, PatternError> {
        self.definition(definition, Flags::with_case(case))
    }

    /// The words of a `pattern` from this parser, if it is a keyword that ignores case.
    pub fn keyword(&self, pattern: &Pattern) -> Option<Keyword> {
        self.leaves.literals.keyword(pattern)
    }

    /// Whether a `pattern` from this parser is a case-sensitive keyword.
    pub fn is_exact_keyword(&self, pattern: &Pattern) -> bool {
        self.leaves.literals.is_exact_keyword(pattern)
    }

    /// The errors of the subpatterns, used or not. One that uses a faulty one repeats its error.
    pub fn subpattern_errors(&mut self) -> Vec<PatternError> {
        let mut errors = Vec::new();
        for named in self.subpatterns {
            if errors.len() < limits::REPORTED_ERRORS
                && let Err(error) = self.subpattern(named, Flags::default())
            {
                errors.push(error);
            }
        }
        errors
    }

    fn definition(
        &mut self,
        definition: &Definition,
        flags: Flags,
    ) -> Result<Pattern, PatternError> {
        const NO_LOOKS: &str = "`and` and `except` work on text alone, so they cannot be combined with \
                                an anchor or a word boundary; use `followed_by` or `not_followed_by` for context";
        let mut pattern = self.source(&definition.source, flags)?;
        for (operator, source) in &definition.operands {
            let operand = self.source(source, flags)?;
            if pattern.shape().has_look || operand.shape().has_look {
                let culprit = if operand.shape().has_look { source } else { &definition.source };
                return Err(culprit.error(None, NO_LOOKS));
            }
            pattern = Pattern::new(Node::Combine(pattern, *operator, operand));
            check_shape(&pattern, &definition.source, &self.limits)?;
        }
        check_shape(&pattern, &definition.source, &self.limits)?;
        Ok(pattern)
    }

    fn source(&mut self, source: &Source, mut flags: Flags) -> Result<Pattern, PatternError> {
        if source.text.len() > self.limits.pattern_bytes {
            return Err(source.exceeded(None, Limit::PatternBytes));
        }
        flags.unicode = source.unicode;
        if let Some(pattern) = self.leaves.plain_text(&source.text, flags) {
            return self.spend(source, source.text.len() * STEPS_PER_BYTE / 4).map(|()| pattern);
        }
        self.spend(source, source.text.len() * STEPS_PER_BYTE)?;
        let masked = Masked::new(&source.text);
        let mut parser = ParserBuilder::new()
            .nest_limit(self.limits.nesting as u32)
            .ignore_whitespace(flags.verbose)
            .build();
        let ast = parser.parse(&masked.text).map_err(|error| match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => source.exceeded(None, Limit::Nesting),
            ast::ErrorKind::UnsupportedLookAround
                if masked.text[error.span().start.offset..error.span().end.offset].contains('<') =>
            {
                source.error_at(
                    error.span(),
                    "look-behind is not offered; `\\b` and `(?m)^` see the character before a match, \
                     and for more, let the rule before this one enter a mode",
                )
            }
            ast::ErrorKind::UnsupportedLookAround => source.error_at(
                error.span(),
                "a pattern cannot hold look-ahead; give the rule `followed_by = \"…\"` or `not_followed_by = \"…\"`",
            ),
            ast::ErrorKind::UnsupportedBackreference => source.error_at(
                error.span(),
                "a pattern cannot refer back to a group; match the opening text, and let a callback `bump` to the end",
            ),
            kind => source.error_at(error.span(), &kind.to_string()),
        })?;
        self.tree(source, &masked, &ast, &mut flags)
    }

    fn spend(&mut self, source: &Source, steps: usize) -> Result<(), PatternError> {
        self.budget.spend(steps).map_err(|_| self.out_of_steps(source))
    }

    fn out_of_steps(&mut self, source: &Source) -> PatternError {
        self.exhausted.get_or_insert_with(|| source.exceeded(None, Limit::PatternSteps)).clone()
    }

    pub(super) fn tree(
        &mut self,
        source: &Source,
        masked: &Masked,
        ast: &Ast,
        flags: &mut Flags,
    ) -> Result<Pattern, PatternError> {
        if self.depth as usize > self.limits.nesting {
            return Err(source.exceeded(None, Limit::Nesting));
        }
        self.depth += 1;
        let pattern = self.node(source, masked, ast, flags);
        self.depth -= 1;
        pattern
    }

    fn node(
        &mut self,
        source: &Source,
        masked: &Masked,
        ast: &Ast,
        flags: &mut Flags,
    ) -> Result<Pattern, PatternError> {
        match ast {
            Ast::Empty(_) => Ok(Pattern::concat(Vec::new())),
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                Ok(Pattern::concat(Vec::new()))
            }
            Ast::Concat(concat) => {
                self.trees(source, masked, &concat.asts, flags).map(Pattern::concat)
            }
            Ast::Alternation(union) => {
                self.trees(source, masked, &union.asts, flags).map(Pattern::union)
            }
            Ast::Repetition(repetition) => {
                let mut repeat = repeat(source, repetition, *flags, &self.limits)?;
                repeat.lazy &= !self.ignores_laziness;
                Ok(Pattern::new(Node::Repeat(
                    self.tree(source, masked, &repetition.ast, flags)?,
                    repeat,
                )))
            }
            Ast::Group(group) => match masked.reference_in(&group.span) {
                Some((range, name)) if range.start == group.span.start.offset => {
                    self.reference(source, range, name, *flags)
                }
                _ => {
                    let mut inner = *flags;
                    if let Some(changes) = group.flags() {
                        inner.apply(changes);
                    }
                    self.tree(source, masked, &group.ast, &mut inner)
                }
            },
            _ => self.leaf(source, masked, ast, *flags),
        }
    }

    fn trees(
        &mut self,
        source: &Source,
        masked: &Masked,
        asts: &[Ast],
        flags: &mut Flags,
    ) -> Result<Vec<Pattern>, PatternError> {
        let mut parts = Vec::with_capacity(asts.len());
        for ast in asts {
            parts.push(self.tree(source, masked, ast, flags)?);
        }
        Ok(parts)
    }

    fn leaf(
        &mut self,
        source: &Source,
        masked: &Masked,
        ast: &Ast,
        flags: Flags,
    ) -> Result<Pattern, PatternError> {
        let span = ast.span();
        if let Some((range, name)) = masked.reference_in(span) {
            let cause = format!(
                "a subpattern cannot stand inside a character class; write `(?:(?&{name})|[…])`"
            );
            return Err(source.error(Some(range.clone()), &cause));
        }
        self.leaves.translate(&masked.text, ast, flags, &mut self.budget).map_err(|error| {
            match error {
                LeafError::Invalid(narrower, cause) => {
                    source.error_at(narrower.as_ref().unwrap_or(span), &cause)
                }
                LeafError::TooMuchWork => self.out_of_steps(source),
            }
        })
    }

    fn reference(
        &mut self,
        source: &Source,
        range: &Range<usize>,
        name: &str,
        flags: Flags,
    ) -> Result<Pattern, PatternError> {
        let cause = if let Some(first) = self.open_subpatterns.iter().position(|&open| open == name)
        {
            let cycle = self.open_subpatterns[first..].join(" → ");
            format!(
                "the subpattern `{name}` refers to itself ({cycle} → {name}); for nesting, use modes"
            )
        } else if let Some(&named) = self.by_name.get(name) {
            return self.subpattern(named, flags);
        } else {
            let known = self.subpatterns.iter().map(|(known, _)| known.as_str());
            format!("unknown subpattern `{name}`{}", suggest(name, known))
        };
        Err(source.error(Some(range.clone()), &cause))
    }

    fn subpattern(
        &mut self,
        (name, definition): &'a (String, Definition),
        mut flags: Flags,
    ) -> Result<Pattern, PatternError> {
        // Each source sets this flag itself, so it must not tell entries of the cache apart.
        flags.unicode = false;
        if let Some(known) = self.translated.get(&(name, flags)) {
            return known.clone();
        }
        self.open_subpatterns.push(name);
        let pattern = self.definition(definition, flags);
        self.open_subpatterns.pop();
        self.translated.insert((name, flags), pattern.clone());
        pattern
    }
}

fn check_shape(pattern: &Pattern, source: &Source, limits: &Limits) -> Result<(), PatternError> {
    match pattern.shape() {
        shape if shape.size > limits.nfa_states => Err(source.exceeded(None, Limit::NfaStates)),
        shape if shape.depth as usize > limits.nesting => {
            Err(source.exceeded(None, Limit::Nesting))
        }
        _ => Ok(()),
    }
}

pub(super) fn repeat(
    source: &Source,
    repetition: &ast::Repetition,
    flags: Flags,
    limits: &Limits,
) -> Result<Repeat, PatternError> {
    let (min, max) = match repetition.op.kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    };
    if max.unwrap_or(min) as usize > limits.repetition {
        return Err(source.exceeded(Some(&repetition.op.span), Limit::Repetition));
    }
    Ok(Repeat { min, max, lazy: repetition.greedy == flags.swap_greed })
}
