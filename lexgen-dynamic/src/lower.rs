//! A builder's rules to a [`Spec`]: patterns are parsed, and modes are numbered as they are named.

use std::collections::HashSet;

use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::limits::{self, Limit};
use lexgen_automata::pattern::{
    Closer, Definition, PatternError, PatternParser, Source, SourceId, Unit,
};
use lexgen_automata::spec::{self, GroupReader, GroupsRead, ModeId, Product, RuleId, Spec};

use crate::BuildError;
use crate::limit::lowered_limits;
use crate::rule::{ModeChange, Rule, Text};

/// The mode of the rules that name none.
const DEFAULT_MODE: &str = "Initial";

/// All that a builder is told, but for the labels.
#[derive(Clone, Debug, Default)]
pub(crate) struct Written {
    /// Each with whether it is a skip.
    pub(crate) rules: Vec<(Rule, bool)>,
    /// Names and patterns.
    pub(crate) subpatterns: Vec<(String, String)>,
    /// The modes with a fallback token.
    pub(crate) fallback_modes: Vec<String>,
    /// Each mode that inherits, with its parent.
    pub(crate) parents: Vec<(String, String)>,
    pub(crate) start: Option<String>,
    pub(crate) allow_unreachable: bool,
    pub(crate) max_states: Option<usize>,
    pub(crate) limits: Vec<(crate::Limit, usize)>,
}

pub(crate) struct Lowered {
    pub(crate) spec: Spec,
    /// Where each rule stands in [`Written::rules`].
    pub(crate) indexes: IdVec<RuleId, usize>,
}

pub(crate) fn lower(written: &Written, unit: Unit) -> Result<Lowered, BuildError> {
    let mut spec = Spec::new(unit);
    spec.allow_unreachable = written.allow_unreachable;
    spec.max_states = written.max_states.unwrap_or(spec.max_states);
    if !(1..=limits::HIGHEST_DFA_STATES).contains(&spec.max_states) {
        let message = format!("`max_states` must be from 1 to {}", limits::HIGHEST_DFA_STATES);
        return Err(BuildError::new(None, message));
    }
    spec.limits = lowered_limits(&written.limits)?;
    let most = spec.limits.rules;
    if let Some((rule, is_skip)) = written.rules.get(most) {
        let message = passes(&label(rule, *is_skip, most), Limit::Rules, &spec);
        return Err(BuildError::new(Some(most), message));
    }
    declare_modes(written, &mut spec)?;

    let subpatterns = subpatterns(written)?;
    let mut parser = PatternParser::within(unit, &subpatterns, spec.limits);
    if let Some(fault) = parser.subpattern_errors().into_iter().next() {
        let owner = format!("the subpattern `{}`", subpatterns[fault.source.index()].0);
        return Err(BuildError::new(None, describe(fault, &owner, &spec)));
    }
    let mut rules = Vec::new();
    for (index, (rule, is_skip)) in written.rules.iter().enumerate() {
        let lowered = lower_rule(rule, *is_skip, index, &spec, &mut parser);
        rules.push((index, lowered.map_err(|message| BuildError::new(Some(index), message))?));
    }
    // As in an enum, skips are listed first.
    rules.sort_by_key(|&(index, _)| !written.rules[index].1);
    let mut indexes = IdVec::default();
    for (index, rule) in rules {
        indexes.push(index);
        spec.rules.push(rule);
    }
    Ok(Lowered { spec, indexes })
}

pub(crate) fn find_mode(spec: &Spec, name: &str) -> Option<ModeId> {
    spec.modes.ids().find(|&mode| spec.modes[mode] == name)
}

fn declare_modes(written: &Written, spec: &mut Spec) -> Result<(), BuildError> {
    spec.modes = written.start.iter().cloned().collect();
    declare_mode(spec, DEFAULT_MODE, None)?;
    for (index, (rule, _)) in written.rules.iter().enumerate() {
        let target = match &rule.mode_change {
            Some(ModeChange::Push(name) | ModeChange::Switch(name)) => Some(name),
            Some(ModeChange::Pop) | None => None,
        };
        for name in rule.modes.iter().chain(target) {
            declare_mode(spec, name, Some(index))?;
        }
    }
    for (name, parent) in &written.parents {
        let (mode, parent) = (declare_mode(spec, name, None)?, declare_mode(spec, parent, None)?);
        if spec.inheritance.parent(mode).is_some() {
            return Err(BuildError::new(
                None,
                format!("the mode `{name}` inherits twice; keep one"),
            ));
        }
        spec.inherit(mode, parent).map_err(|message| BuildError::new(None, message))?;
    }
    for name in &written.fallback_modes {
        let mode = declare_mode(spec, name, None)?;
        if spec.fallback_modes.contains(&mode) {
            let message = format!("the mode `{name}` has two `fallback` tokens; keep one");
            return Err(BuildError::new(None, message));
        }
        spec.fallback_modes.push(mode);
    }
    Ok(())
}

/// `rule` is the one that names the mode.
fn declare_mode(spec: &mut Spec, name: &str, rule: Option<usize>) -> Result<ModeId, BuildError> {
    match find_mode(spec, name) {
        Some(mode) => Ok(mode),
        None if spec.modes.len() < spec.limits.modes => Ok(spec.modes.push(name.to_owned())),
        None => {
            Err(BuildError::new(rule, passes(&format!("the mode `{name}`"), Limit::Modes, spec)))
        }
    }
}

/// The id of each source is its subpattern's index.
fn subpatterns(written: &Written) -> Result<Vec<(String, Definition)>, BuildError> {
    let (mut definitions, mut names) = (Vec::new(), HashSet::new());
    for (index, (name, pattern)) in written.subpatterns.iter().enumerate() {
        let fail = |cause| Err(BuildError::new(None, format!("the subpattern `{name}` {cause}")));
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return fail("needs a name of letters, digits and `_`");
        }
        if !names.insert(name) {
            return fail("is declared twice");
        }
        definitions.push((name.clone(), Source::regex(SourceId::new(index), pattern).into()));
    }
    Ok(definitions)
}

fn lower_rule(
    written: &Rule,
    is_skip: bool,
    index: usize,
    spec: &Spec,
    parser: &mut PatternParser<'_>,
) -> Result<spec::Rule, String> {
    let label = label(written, is_skip, index);
    if let Some(mistake) = &written.mistake {
        return Err(format!("in {label}, {mistake}"));
    }
    let product = match (is_skip, written.is_more) {
        (false, false) => Product::Token,
        (true, false) => Product::Skip,
        (true, true) => Product::More,
        (false, true) => {
            return Err(format!("in {label}, `more` makes no token, so it belongs on a skip"));
        }
    };
    // Any mistake from here on is this rule's, so its sources need not be told apart.
    let (id, case) = (SourceId::new(0), written.case.unwrap_or_default());
    let regex = |text: &String| Source::regex(id, text);
    let source = match &written.text {
        Text::Regex(text) => regex(text),
        Text::Literal(text) => Source::literal(id, text),
        Text::Bytes(bytes) => Source::fixed_bytes(id, bytes, spec.unit),
    };
    let operands = written.operands.iter().map(|(operator, text)| (*operator, regex(text)));
    let definition = Definition { source, operands: operands.collect() };
    let mut parse = |definition: &Definition| {
        parser.parse(definition, case).map_err(|it| describe(it, &label, spec))
    };
    let mut rule = spec::Rule::new(label.clone(), parse(&definition)?, product);
    let mut context = |text: &String| parse(&regex(text).into());
    rule.followed_by = written.followed_by.as_ref().map(&mut context).transpose()?;
    rule.not_followed_by = written.not_followed_by.as_ref().map(&mut context).transpose()?;
    rule.caseless_keyword = parser.keyword(&rule.pattern);
    rule.is_exact_keyword = parser.is_exact_keyword(&rule.pattern);
    rule.priority = written.priority.unwrap_or(rule.priority);
    let may_name_groups =
        matches!(&written.text, Text::Regex(text) if text.contains("?<") || text.contains("P<"));
    if (!is_skip && may_name_groups || written.closer.is_some())
        && let Some(pattern) = parser.parse_groups(&definition.source, case, spec.unit)
    {
        let mut names = Vec::from_iter(pattern.names().into_iter().map(str::to_owned));
        if let Some(text) = &written.closer {
            let closer = Closer::parse(text, pattern.clone(), spec.unit);
            rule.closer = Some(closer.map_err(|cause| format!("the closer of {label} {cause}"))?);
            names.push(Closer::BODY.to_owned());
        }
        rule.groups =
            (!is_skip).then_some(GroupsRead { pattern, names, reader: GroupReader::Callback });
    }
    apply_modes(written, spec, &mut rule);
    Ok(rule)
}

fn apply_modes(written: &Rule, spec: &Spec, rule: &mut spec::Rule) {
    let find = |name: &str| find_mode(spec, name).expect("each mode was declared by its use");
    if written.is_in_all_modes || !written.modes.is_empty() {
        let applies =
            |&mode: &ModeId| written.is_in_all_modes || written.modes.contains(&spec.modes[mode]);
        rule.modes = spec.modes.ids().filter(applies).collect();
    } else {
        rule.modes = vec![find(DEFAULT_MODE)];
    }
    rule.mode_change = written.mode_change.as_ref().map(|change| match change {
        ModeChange::Push(name) => spec::ModeChange::Push(find(name)),
        ModeChange::Pop => spec::ModeChange::Pop,
        ModeChange::Switch(name) => spec::ModeChange::Switch(find(name)),
    });
}

/// The message for a mistake in a pattern of `owner`.
fn describe(mut fault: PatternError, owner: &str, spec: &Spec) -> String {
    if let Some(limit) = fault.limit {
        fault.cause = passes(owner, limit, spec);
    }
    fault.to_string()
}

fn passes(subject: &str, limit: Limit, spec: &Spec) -> String {
    format!("{subject} passes {}", limit.describe(&spec.limits))
}

/// How messages refer to a rule.
fn label(rule: &Rule, is_skip: bool, index: usize) -> String {
    const LONGEST: usize = 60;
    let text = match &rule.text {
        Text::Regex(text) | Text::Literal(text) => format!("{text:?}"),
        Text::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
    };
    let excerpt = match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    };
    format!("the {} {excerpt} at index {index}", if is_skip { "skip" } else { "rule" })
}
