//! Lex's matching rules, said in the terms of a [`Spec`].

use super::pattern::RulePattern;
use super::{LexFile, LexRule, code};
use crate::files::SourceFile;
use crate::frontend::origin::{Origin, Trailing};
use lexgen_automata::ids::IdVec;
use lexgen_automata::pattern::{CharSet, Look, Node, Pattern, SetOperator, Unit};
use lexgen_automata::spec::{Product, Rule, RuleId, Spec};

/// The rules with patterns, in order, and then the default rule.
pub(crate) fn lower(file: &SourceFile, lex: &LexFile) -> (Spec, IdVec<RuleId, Origin>) {
    let mut spec = Spec::new(Unit::Byte);
    spec.modes = lex.conditions.iter().map(|condition| condition.name.clone()).collect();
    (spec.allow_unreachable, spec.allow_empty) = (true, true);
    spec.spells_utf8 = lex.options.dialect.unicode;
    spec.backend = lex.options.backend;
    spec.max_states = lex.options.max_states.unwrap_or(spec.max_states);

    let mut origins = IdVec::default();
    for (index, (rule, pattern)) in lex.rules_with_patterns().enumerate() {
        let label = format!("the rule `{}`", shortened(&file.text[rule.span.clone()]));
        let is_skip = code::is_empty(&file.text, &rule.action);
        let product = if is_skip { Product::Skip } else { Product::Token };
        spec.rules.push(Rule {
            // The first listed wins, however narrow a later rule is.
            priority: (lex.rules.len() - index) as u64,
            modes: rule.conditions.clone(),
            has_callback: lex.runs_code(&file.text, Some(rule)),
            ..Rule::new(label, whole(pattern), product)
        });
        origins.push(origin(file, rule, pattern, is_skip));
    }
    if lex.options.no_default.is_none() || lex.default_rule_fails() {
        let mut any = Pattern::set(CharSet::new(vec![(0, u8::MAX.into())]));
        if lex.options.dialect.unicode {
            let wide = Pattern::utf8(&CharSet::new(vec![(0x80, char::MAX.into())]));
            any = Pattern::union(vec![any, wide]);
        }
        spec.rules.push(Rule {
            priority: 0,
            modes: spec.modes.ids().collect(),
            has_callback: lex.runs_code(&file.text, None),
            ..Rule::new("the default rule".to_owned(), any, Product::Skip)
        });
        origins.push(Origin::new("default".to_owned()));
    }
    (spec, origins)
}

impl LexFile {
    /// With `nodefault` and `unicode`, the default rule stays and gives the error. An error from the
    /// automaton, which reads bytes, could end inside a character.
    pub(crate) fn default_rule_fails(&self) -> bool {
        self.options.no_default.is_some() && self.options.dialect.unicode
    }

    /// Whether code has to run for a match of `rule`, or of the default rule.
    pub(crate) fn runs_code(&self, text: &str, rule: Option<&LexRule>) -> bool {
        let has_own = |rule: &LexRule| {
            rule.has_tail() || !code::is_empty(text, &rule.action) && rule.constant.is_none()
        };
        let default_has_own = self.options.echo.is_some() || self.default_rule_fails();
        self.options.user_action.is_some() || rule.map_or(default_has_own, has_own)
    }
}

impl LexRule {
    pub(super) fn has_tail(&self) -> bool {
        self.pattern.as_ref().is_some_and(|pattern| pattern.tail.is_some())
    }
}

/// All that a rule reads, since trailing context counts towards the longest match.
fn whole(RulePattern { at_line_start, head, tail }: &RulePattern) -> Pattern {
    let mut pattern = Pattern::concat(std::iter::once(head).chain(tail).cloned().collect());
    if pattern.shape().nullable {
        // In lex an empty match always loses, if only to the default rule.
        let empty = Pattern::concat(Vec::new());
        pattern = Pattern::new(Node::Combine(pattern, SetOperator::Except, empty));
    }
    if *at_line_start {
        pattern = Pattern::concat(vec![Pattern::new(Node::Look(Look::StartLF)), pattern]);
    }
    pattern
}

fn origin(file: &SourceFile, rule: &LexRule, pattern: &RulePattern, is_skip: bool) -> Origin {
    let text = &file.text;
    let words = if is_skip { Vec::new() } else { code::words(text, &rule.action) };
    let kind = match returned_name(&words) {
        Some(name) => name.to_owned(),
        None if is_skip => "skip".to_owned(),
        None => shortened(&text[rule.span.clone()]),
    };
    Origin {
        span: Some(rule.span.clone()),
        line: Some(file.line_of(rule.span.start)),
        action: Some(words.join(" ")),
        trailing: pattern.tail.clone().map(|tail| Trailing { head: pattern.head.clone(), tail }),
        ..Origin::new(kind)
    }
}

/// `NAME`, if the action has one `return`, of `NAME`, `Token::NAME` or `Token::NAME(…)`.
fn returned_name<'a>(action: &[&'a str]) -> Option<&'a str> {
    let [_, mut value] = action.split(|&word| word == "return").collect::<Vec<_>>()[..] else {
        return None;
    };
    while let ["(", rest @ ..] | ["Ok", "(", rest @ ..] | [_, ":", ":", rest @ ..] = value {
        value = rest;
    }
    let is_name = |name: &&str| name.starts_with(|c: char| c.is_uppercase()) && *name != "Err";
    value.first().copied().filter(is_name)
}

fn shortened(pattern: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = pattern.chars().take_while(|&c| c != '\n').take(LONGEST).collect();
    if shown.len() < pattern.len() { shown + "…" } else { shown }
}
