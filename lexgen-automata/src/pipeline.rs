//! Compiles rules to tables, one stage a line.

use crate::alphabet::Alphabet;
use crate::automata::Automata;
use crate::check;
use crate::dfa::minimize;
use crate::guards::Stages;
use crate::ids::Id;
use crate::levels::{LeveledNfa, mode_entries, modes_of_states};
use crate::limits::{Exceeded, Limit};
use crate::openers::stop_at_openers;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::rank::{Contexts, Ranking};
use crate::spec::{Dialect, RuleId, Spec};
use crate::tables::TableSet;

/// What each stage makes of a spec.
pub struct Compiled {
    pub automata: Automata,
    pub plan: Plan,
    pub tables: TableSet,
}

/// Every way in calls this: the derive, build scripts and the command.
pub fn compile(spec: &Spec) -> Result<Compiled, Vec<Problem>> {
    let exceeded = |exceeded| vec![Problem::exceeded(spec, exceeded)];
    let mut automata = build_automata(spec).map_err(exceeded)?;
    check_rules(spec, &automata)?;
    let plan = Plan::new(spec, &mut automata).map_err(exceeded)?;
    let tables = TableSet::new(spec, &automata, &plan);
    Ok(Compiled { automata, plan, tables })
}

/// The stages up to the minimal DFA, which are all that pictures and analyses need.
pub fn build_automata(spec: &Spec) -> Result<Automata, Exceeded> {
    check_counts(spec)?;
    let budget = &mut spec.budget();
    let entries = mode_entries(spec);

    let alphabet = Alphabet::new(spec.unit, &spec.all_patterns(), budget)?;
    let nfa = LeveledNfa::new(spec, &alphabet, budget)?;
    let subsets = nfa.determinize(&entries, &alphabet, budget)?;
    let contexts = Contexts::new(spec, &alphabet, budget)?;
    let mut ranking = Ranking::new(spec, &alphabet, &contexts, &subsets, budget)?;
    let subsets = stop_at_openers(spec, &alphabet, &contexts, subsets, budget)?;
    let modes = modes_of_states(spec, &subsets, &entries);
    let verdicts = ranking.decide_all(spec, &contexts, &subsets.labels, &modes, budget)?;
    let minimal = minimize(&subsets.relabel(verdicts.clone()));
    let stages =
        Stages { spec, alphabet: &alphabet, nfa: &nfa, subsets: &subsets, contexts: &contexts };
    let guarded =
        stages.guarded(&verdicts, &mut ranking, budget).map_err(|it| stages.blame_guards(it))?;
    Ok(Automata { alphabet, contexts, subsets, modes, ranking, verdicts, minimal, guarded })
}

fn check_counts(spec: &Spec) -> Result<(), Exceeded> {
    if spec.modes.len() > spec.limits.modes {
        return Err(Limit::Modes.into());
    }
    if spec.rules.len() > spec.limits.rules {
        return Err(Exceeded::from(Limit::Rules).blame(RuleId::new(spec.limits.rules)));
    }
    Ok(())
}

fn check_rules(spec: &Spec, automata: &Automata) -> Result<(), Vec<Problem>> {
    let mut problems = Vec::new();
    if !spec.allow_empty {
        problems = check::empty_matches(spec, automata);
    }
    if problems.is_empty() && spec.dialect == Dialect::Logos {
        problems = check::ties(spec, automata);
    }
    if problems.is_empty() && !spec.allow_unreachable {
        problems = check::unreachable_rules(spec, automata);
        allow_rules_shadowed_by_caseless_keywords(spec, &mut problems);
    }
    if problems.is_empty() { Ok(()) } else { Err(problems) }
}

/// Drops the `problems` of rules that would win if keywords that ignore case ranked by their texts
/// alone. Lexers with such rules are in use, and must keep compiling.
fn allow_rules_shadowed_by_caseless_keywords(spec: &Spec, problems: &mut Vec<Problem>) {
    if problems.is_empty() {
        return;
    }
    let (mut by_texts, mut has_keyword) = (spec.clone(), false);
    for rule in by_texts.rules.as_mut_slice() {
        has_keyword |= rule.caseless_keyword.take().is_some();
    }
    if has_keyword && let Ok(automata) = build_automata(&by_texts) {
        let losers = check::unreachable_rules(&by_texts, &automata);
        problems.retain(|problem| losers.iter().any(|loser| loser.rule == problem.rule));
    }
}
