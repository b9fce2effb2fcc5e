//! Written rules to a [`Spec`]: patterns are parsed, and the names of modes looked up.

use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::limits::{self, Limit};
use lexgen_automata::pattern::{
    Case, Definition, Pattern, PatternError, PatternParser, Source, SourceId, Unit,
};
use lexgen_automata::spec::{Bumps, Dialect, Product, Rule, RuleId, Spec};
use proc_macro2::Span;
use syn::Error;

use super::modes::{self, ModeNames};
use super::{dialect, groups};
use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::Parsed;
use crate::frontend::derive::parse::function::Closure;
use crate::frontend::derive::parse::literal::PatternLiteral;
use crate::frontend::derive::parse::options::Options;
use crate::frontend::derive::parse::rule::{self, Language};
use crate::frontend::derive::parse::uses::Uses;
use crate::frontend::derive::parse::variant::Variant;
use crate::frontend::derive::tokens::ungrouped;
use syn::Type;

/// What messages need to know of a rule, beyond its place in the [`Spec`].
#[derive(Debug)]
pub(crate) struct Written {
    /// Of its pattern.
    pub(crate) span: Span,
    pub(crate) unread_group: Option<String>,
    pub(crate) subpattern_in_class: Option<String>,
}

pub(super) fn spec(parsed: &Parsed, errors: &mut Errors) -> (Spec, IdVec<RuleId, Written>) {
    let Parsed { options, variants, .. } = parsed;
    let mut spec = Spec::new(options.unit());
    spec.backend = options.backend;
    spec.dialect = options.dialect.unwrap_or(spec.dialect);
    spec.allow_unreachable = options.allowed.unreachable;
    spec.max_states = options.max_states.unwrap_or(spec.max_states);
    modes::declare(options, &mut spec, errors);
    let modes = ModeNames::new(options);

    let pastable = dialect::pastable_subpatterns(options);
    let mut sources = Sources { unit: spec.unit, pastable, places: IdVec::default() };
    let mut subpatterns = Vec::new();
    for (index, (name, language)) in options.subpatterns.iter().enumerate() {
        subpatterns.push((name.clone(), sources.definition(language, Owner::Subpattern(index))));
    }
    let mut patterns = Patterns::new(sources, &subpatterns, spec.dialect);

    let mut all_written = IdVec::default();
    for (written, variant) in parsed.rules() {
        let variant = variant.map(|index| &variants[index]);
        let (mut rule, unread_group) =
            patterns.rule(RuleId::new(spec.rules.len()), written, variant, errors);
        let span = written.language.pattern.span();
        if spec.rules.len() == limits::RULES {
            errors.push(Error::new(span, format!("{} passes {}", rule.label, Limit::Rules)));
        }
        errors.keep(modes.apply(written, &mut rule));
        if spec.dialect == Dialect::Logos {
            // Before 0.16, logos took a pattern such as `[ \t]*`, and never matched it to nothing.
            rule.pattern = rule.pattern.without_empty_word();
        }
        spec.rules.push(rule);
        let subpattern_in_class = patterns.sources.pasted_in_class(&written.language.pattern);
        all_written.push(Written { span, unread_group, subpattern_in_class });
        if spec.rules.len() > limits::RULES
            || errors.is_full()
            || patterns.faults.len() >= limits::REPORTED_ERRORS
        {
            break;
        }
    }
    groups::check(&spec, &parsed.rules(), variants, errors);
    patterns.report(&spec, options, errors);
    (spec, all_written)
}

#[derive(Clone, Copy)]
enum Owner {
    Subpattern(usize),
    Rule(RuleId),
}

/// Remembers where each pattern was written.
struct Sources {
    unit: Unit,
    /// The subpatterns that may stand inside a class.
    pastable: Vec<(String, Source)>,
    places: IdVec<SourceId, (Span, Owner)>,
}

impl Sources {
    fn definition(&mut self, language: &Language, owner: Owner) -> Definition {
        let mut definition = self.plain(&language.pattern, owner);
        for (operator, operand) in &language.operands {
            definition.operands.push((*operator, self.plain(operand, owner).source));
        }
        definition
    }

    /// The name of a subpattern that is pasted into a class of `literal`, or of a subpattern in it.
    fn pasted_in_class(&self, literal: &PatternLiteral) -> Option<String> {
        if self.pastable.is_empty() {
            return None;
        }
        let source = literal.source(SourceId::new(0), self.unit);
        source.nested_reference_in_class(&self.pastable).map(str::to_owned)
    }

    fn plain(&mut self, literal: &PatternLiteral, owner: Owner) -> Definition {
        let source = literal.source(self.places.push((literal.span(), owner)), self.unit);
        if self.pastable.is_empty() || source.reference_in_class().is_none() {
            return source.into();
        }
        source.pasted(&self.pastable, limits::PATTERN_BYTES).unwrap_or(source).into()
    }
}

/// Whether the token of `rule` holds just its text: it has no callback, or `|s| s.slice()`.
fn holds_text(variant: &Variant, rule: &rule::Rule) -> bool {
    let Some(payload) = variant.payload else { return false };
    rule.callback.as_ref().is_none_or(|callback| {
        matches!(ungrouped(payload), Type::Reference(_))
            && Closure::of(callback).is_some_and(|closure| closure.returns_slice())
    })
}

struct Patterns<'a> {
    sources: Sources,
    parser: PatternParser<'a>,
    faults: Vec<PatternError>,
    has_faulty_subpattern: bool,
}

impl<'a> Patterns<'a> {
    fn new(sources: Sources, subpatterns: &'a [(String, Definition)], dialect: Dialect) -> Self {
        let mut parser = PatternParser::new(sources.unit, subpatterns);
        parser.ignores_laziness = dialect == Dialect::Logos;
        let faults = parser.subpattern_errors();
        let mut patterns =
            Self { sources, parser, faults: Vec::new(), has_faulty_subpattern: false };
        faults.into_iter().for_each(|fault| patterns.note(fault));
        patterns.has_faulty_subpattern = !patterns.faults.is_empty();
        patterns
    }

    /// Also returns the name of a group that nothing reads.
    fn rule(
        &mut self,
        id: RuleId,
        written: &rule::Rule,
        variant: Option<&Variant>,
        errors: &mut Errors,
    ) -> (Rule, Option<String>) {
        let excerpt = written.language.pattern.excerpt();
        let label = match variant {
            Some(variant) => format!("the rule {excerpt} of `{}`", variant.name),
            None => format!("the skip {excerpt}"),
        };
        let product = match variant {
            Some(_) if written.value.is_some() => Product::Token,
            Some(variant) if holds_text(variant, written) => Product::Text,
            Some(variant) if variant.fields.is_some() => Product::Payload,
            Some(_) => Product::Token,
            None if written.more.is_some() => Product::More,
            None => Product::Skip,
        };
        let case = written.case.unwrap_or_default();
        let definition = self.sources.definition(&written.language, Owner::Rule(id));
        let known_faults = self.faults.len();
        let mut rule = Rule::new(label, self.parse(&definition, case), product);
        if let [fault] = &mut self.faults[known_faults..]
            && written.language.operands.is_empty()
            && written.language.pattern.could_be_operator()
        {
            fault.cause += &match variant {
                Some(_) => {
                    format!("; to match this text as it stands, write `#[token({excerpt})]`")
                }
                None => {
                    "; to match this text as it stands, put `\\` before each character".to_owned()
                }
            };
        }
        let mut unread_group = None;
        if self.faults.len() == known_faults && !self.has_faulty_subpattern {
            let (source, unit) = (&definition.source, self.sources.unit);
            let parse = &mut || self.parser.parse_groups(source, case, unit);
            rule.groups = groups::read(written, variant, parse);
            rule.closer = groups::closer(written, &rule.label, unit, parse, errors);
            unread_group = groups::unread(written, variant, &rule, parse);
        }
        rule.caseless_keyword = self.parser.keyword(&rule.pattern);
        rule.is_exact_keyword = self.parser.is_exact_keyword(&rule.pattern);
        let mut context = |literal| {
            let definition = self.sources.plain(literal, Owner::Rule(id));
            self.parse(&definition, case)
        };
        rule.followed_by = written.followed_by.as_ref().map(&mut context);
        rule.not_followed_by = written.not_followed_by.as_ref().map(&mut context);
        rule.priority = written.priority.unwrap_or(Rule::DEFAULT_PRIORITY);
        rule.has_callback = written.callback.is_some();
        rule.bumps = written.callback.as_ref().map_or(Bumps::No, Uses::bumps);
        (rule, unread_group)
    }

    /// A faulty pattern matches nothing.
    fn parse(&mut self, definition: &Definition, case: Case) -> Pattern {
        self.parser.parse(definition, case).unwrap_or_else(|fault| {
            self.note(fault);
            Pattern::union(Vec::new())
        })
    }

    /// A subpattern's fault is met at each use, and a cycle or a deep chain at each of its links.
    fn note(&mut self, fault: PatternError) {
        let in_subpattern = matches!(self.sources.places[fault.source].1, Owner::Subpattern(_));
        let is_known = |known: &PatternError| {
            known.source == fault.source
                || in_subpattern && known.limit.is_some() && known.limit == fault.limit
        };
        if !(in_subpattern && self.has_faulty_subpattern || self.faults.iter().any(is_known)) {
            self.faults.push(fault);
        }
    }

    fn report(self, spec: &Spec, options: &Options, errors: &mut Errors) {
        for mut fault in self.faults {
            let (span, owner) = self.sources.places[fault.source];
            let owner = match owner {
                Owner::Subpattern(index) => {
                    &format!("the subpattern `{}`", options.subpatterns[index].0)
                }
                Owner::Rule(rule) => &spec.rules[rule].label,
            };
            if let Some(limit) = fault.limit {
                fault.cause = format!("{owner} passes {limit}");
            }
            errors.push(Error::new(span, fault.to_string()));
        }
    }
}
