//! Pairs of rules that match the same text, read off the subset DFA's accept sets.

use std::collections::{BTreeMap, HashSet};

use super::RuleName;
use super::keywords::is_keyword;
use lexgen_automata::alphabet::Symbol;
use lexgen_automata::automata::Automata;
use lexgen_automata::check::shadowed_openers;
use lexgen_automata::compile::language;
use lexgen_automata::limits::Budget;
use lexgen_automata::pattern::{LookClasses, Node, Pattern, SetOperator, Unit};
use lexgen_automata::rank::{Rank, Verdict, VerdictId};
use lexgen_automata::regular::print::{Binding, Printer};
use lexgen_automata::regular::rebuild::rebuild;
use lexgen_automata::regular::{Method, Notation};
use lexgen_automata::spec::{Dialect, ModeId, Product, Rule, RuleId};
use lexgen_core::driver::LoadedSpec;

const MOST_PAIRS: usize = 20_000;
const MOST_STEPS: usize = 20_000_000;
/// An overlap with a larger automaton or a longer text is not worth reading as a pattern.
const SHORT_STATES: usize = 64;
const SHORT_TEXT: usize = 60;
const PATTERN_STATES: usize = 5_000;

/// The overlaps of a spec, the most surprising first, and otherwise by the rule that loses.
#[derive(Debug)]
pub struct Overlaps {
    /// One for each pair of rules.
    pub pairs: Vec<Overlap>,
    /// False if there were too many to find them all.
    pub is_complete: bool,
}

/// Two rules that match the same text in the same mode.
#[derive(Debug)]
pub struct Overlap {
    /// The one that wins, if either does.
    pub winner: RuleName,
    /// The other.
    pub loser: RuleName,
    /// What becomes of the example.
    pub outcome: Outcome,
    /// Whether that depends on the text around the example, or on a guard.
    pub needs_context: bool,
    /// Where the example overlaps, if there are several modes.
    pub mode: Option<String>,
    /// A shortest text with this outcome, in quotes.
    pub example: String,
    /// All the texts that both match, if they are more than one and their pattern is short.
    pub pattern: Option<String>,
    /// Whether logos would rank the loser above the winner.
    pub differs_in_logos: bool,
    /// Whether the winner is an opener, and the loser is longer if almost anything follows.
    pub is_shadowed_opener: bool,
    /// Why it needs no attention, if so.
    pub idiom: Option<Idiom>,
}

/// The overlaps that nearly every lexer has on purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Idiom {
    /// A keyword beats an identifier rule.
    Keyword,
    /// A rule beats one that takes any single character, such as `.`.
    CatchAll,
}

/// Why an [`Overlap`] goes the way it does.
#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The winner has `until`, and so counts as longer.
    Until,
    /// The winner has the higher priority.
    Priority,
    /// The loser is inherited, and the winner is the mode's own or comes from a nearer mode.
    Inherited,
    /// The winner is the narrower rule.
    Narrower,
    /// The winner is listed first.
    ListedFirst,
    /// The loser is listed first, but gives way to some third rule, narrower than itself.
    LoserGaveWay,
    /// Neither wins any text that both match. The example goes to this rule.
    ThirdRule(RuleName),
}

/// A text that two rules both match, and what becomes of it.
struct Evidence {
    mode: ModeId,
    word: Vec<Symbol>,
    verdict: VerdictId,
    winner: RuleId,
}

/// Finds every pair of written rules that overlap, but for two that yield the same kind of token.
pub fn overlaps(loaded: &LoadedSpec) -> Overlaps {
    let mut found = BTreeMap::new();
    let is_complete = loaded
        .spec
        .modes
        .ids()
        .try_fold(0, |steps, mode| collect_evidence(loaded, mode, steps, &mut found));
    let mut found: Vec<_> = found
        .into_iter()
        .map(
            |((a, b), evidence)| {
                if evidence.winner == b { (a, b, evidence) } else { (b, a, evidence) }
            },
        )
        .collect();
    found.sort_by_key(|&(loser, winner, _)| (loser, winner));

    let mut printer = Printer::new(Notation::Regex, loaded.spec.unit);
    let budget = &mut Budget::new(PATTERN_STATES);
    let Automata { alphabet, ranking, .. } = &loaded.automata;
    let openers = shadowed_openers(&loaded.spec, &loaded.automata);
    let describe = |(loser, winner, evidence): (RuleId, RuleId, Evidence)| {
        let patterns = [winner, loser].map(|rule| &loaded.spec.rules[rule].pattern);
        let (wins, outcome) =
            (evidence.winner == winner, outcome(loaded, winner, loser, &evidence));
        let differs_in_logos = wins
            && !matches!(outcome, Outcome::Until | Outcome::Inherited)
            && logos_prefers(loaded, loser, winner);
        let is_shadowed_opener =
            wins && openers.iter().any(|it| (it.opener, it.rival) == (winner, loser));
        let overlap = Overlap {
            winner: super::rule_name(loaded, winner),
            loser: super::rule_name(loaded, loser),
            outcome,
            needs_context: matches!(ranking.verdicts[evidence.verdict], Verdict::If { .. })
                || loaded.spec.rules[evidence.winner].guard.is_some()
                || patterns.iter().any(|pattern| pattern.shape().has_look),
            mode: loaded.mode_name(evidence.mode),
            example: alphabet.quote(&evidence.word),
            pattern: shared_pattern(loaded, [winner, loser], &mut printer, budget),
            differs_in_logos,
            is_shadowed_opener,
            idiom: match patterns {
                _ if differs_in_logos || is_shadowed_opener => None,
                [_, loser] if is_catch_all(loser) => Some(Idiom::CatchAll),
                [winner, loser] if wins && is_keyword(winner) && !is_keyword(loser) => {
                    Some(Idiom::Keyword)
                }
                _ => None,
            },
        };
        // Ties that the order of listing settles are those that the author may not know of.
        let rank = match overlap.outcome {
            _ if differs_in_logos
                || is_shadowed_opener
                || wins && is_keyword(patterns[1]) && !is_keyword(patterns[0]) =>
            {
                0
            }
            Outcome::ListedFirst | Outcome::LoserGaveWay => 1,
            Outcome::Until | Outcome::Priority | Outcome::Inherited => 2,
            Outcome::Narrower => 3,
            Outcome::ThirdRule(_) => 4,
        };
        ((overlap.idiom, rank), overlap)
    };
    let mut ranked = Vec::from_iter(found.into_iter().map(describe));
    ranked.sort_by_key(|ranked| ranked.0);
    let pairs = ranked.into_iter().map(|ranked| ranked.1).collect();
    Overlaps { pairs, is_complete: is_complete.is_some() }
}

/// Whether `pattern` matches single characters only, and all but a few of ASCII's.
fn is_catch_all(pattern: &Pattern) -> bool {
    fn ascii_members(pattern: &Pattern) -> Option<usize> {
        match pattern.node() {
            Node::Set(set) => Some((0..128).filter(|&unit| set.contains(unit)).count()),
            Node::Union(parts) => parts.iter().map(ascii_members).sum(),
            _ => None,
        }
    }
    ascii_members(pattern).is_some_and(|members| members >= 120)
}

/// Whether the token is the same whichever rule wins. Skips are one kind if they act alike.
fn yield_alike(loaded: &LoadedSpec, rules: [RuleId; 2]) -> bool {
    let [a, b] = rules.map(|rule| &loaded.spec.rules[rule]);
    let is_token = matches!(a.product, Product::Token | Product::Text | Product::Payload);
    loaded.origins[rules[0]].kind == loaded.origins[rules[1]].kind
        && a.closer == b.closer
        && loaded.value(rules[0]) == loaded.value(rules[1])
        && (is_token || (a.product, a.mode_change) == (b.product, b.mode_change))
}

/// Keeps for each pair the shortest text that one of the two wins, or failing that the shortest.
/// Returns the steps taken so far, or `None` at a limit.
fn collect_evidence(
    loaded: &LoadedSpec,
    mode: ModeId,
    mut steps: usize,
    found: &mut BTreeMap<(RuleId, RuleId), Evidence>,
) -> Option<usize> {
    let Automata { subsets, verdicts, ranking, contexts, .. } = &loaded.automata;
    let reached = subsets.reach(subsets.starts_of(mode));
    let mut seen = HashSet::new();
    for &state in &reached.states {
        let accepts = &subsets.labels[state];
        if accepts.len() < 2 || !seen.insert(accepts) {
            continue;
        }
        let verdict = verdicts[state];
        let winners: Vec<RuleId> = ranking.outcomes(verdict).into_iter().flatten().collect();
        let word = reached.word_to(state);
        for (index, &(a, after_a)) in accepts.iter().enumerate() {
            steps += accepts.len() * (1 + winners.len());
            if steps > MOST_STEPS || found.len() > MOST_PAIRS {
                return None;
            }
            for &(b, after_b) in &accepts[index + 1..] {
                let exclude_each_other = after_a.and(after_b) == LookClasses::NONE
                    || contexts.required[a].iter().any(|&(context, wanted)| {
                        contexts.required[b].contains(&(context, !wanted))
                    });
                if exclude_each_other
                    || super::is_default_rule(loaded, b)
                    || yield_alike(loaded, [a, b])
                {
                    continue;
                }
                let is_ours = |rule: RuleId| rule == a || rule == b;
                let Some(&winner) = winners.iter().min_by_key(|&&rule| !is_ours(rule)) else {
                    continue;
                };
                let rank = (!is_ours(winner), word.len());
                if found
                    .get(&(a, b))
                    .is_none_or(|old| rank < (!is_ours(old.winner), old.word.len()))
                {
                    found.insert((a, b), Evidence { mode, word: word.clone(), verdict, winner });
                }
            }
        }
    }
    Some(steps)
}

fn outcome(loaded: &LoadedSpec, winner: RuleId, loser: RuleId, evidence: &Evidence) -> Outcome {
    let [winning, losing] = [winner, loser].map(|rule| Rank::of(&loaded.spec, rule, evidence.mode));
    let taker = evidence.winner;
    if taker != winner {
        Outcome::ThirdRule(super::rule_name(loaded, taker))
    } else if loaded.is_lex() {
        Outcome::ListedFirst
    } else if winning.is_opener && !losing.is_opener {
        Outcome::Until
    } else if winning.priority > losing.priority {
        Outcome::Priority
    } else if winning.level > losing.level {
        Outcome::Inherited
    } else if loaded.automata.ranking.is_narrower(winner, loser) {
        Outcome::Narrower
    } else if winner < loser {
        Outcome::ListedFirst
    } else {
        Outcome::LoserGaveWay
    }
}

/// Without a `priority`, logos gives a rule 2 for each character of its shortest match.
fn logos_prefers(loaded: &LoadedSpec, rule: RuleId, other: RuleId) -> bool {
    let [rule, other] = [rule, other].map(|rule| &loaded.spec.rules[rule]);
    let priority = |rule: &Rule| match rule.priority {
        Rule::DEFAULT_PRIORITY => shortest_length(&rule.pattern).map(|length| 2 * length),
        written => Some(written),
    };
    !loaded.is_lex()
        && loaded.spec.dialect == Dialect::Lexgen
        && priority(rule).zip(priority(other)).is_some_and(|(a, b)| a > b)
}

/// None for a set operator, which logos lacks, and for the empty language.
fn shortest_length(pattern: &Pattern) -> Option<u64> {
    match pattern.node() {
        Node::Set(_) => Some(1),
        Node::Look(_) => Some(0),
        Node::Concat(parts) => parts.iter().map(shortest_length).sum(),
        Node::Union(parts) => parts.iter().filter_map(shortest_length).min(),
        Node::Repeat(body, repeat) => Some(u64::from(repeat.min) * shortest_length(body)?),
        Node::Combine(..) => None,
    }
}

fn shared_pattern(
    loaded: &LoadedSpec,
    rules: [RuleId; 2],
    printer: &mut Printer,
    budget: &mut Budget,
) -> Option<String> {
    let [a, b] = rules.map(|rule| loaded.spec.rules[rule].pattern.clone());
    if a.shape().has_look || b.shape().has_look || is_one_word(&a) || is_one_word(&b) {
        return None;
    }
    let alphabet = &loaded.automata.alphabet;
    let both = language(&Pattern::new(Node::Combine(a, SetOperator::And, b)), alphabet, budget);
    let both = both.ok().filter(|both| both.len() <= SHORT_STATES)?;
    let pattern = rebuild(&both, alphabet, Method::Elimination).ok().filter(|p| !is_one_word(p))?;
    let text = printer.print(&pattern, Binding::Union).ok()?;
    let needs_bytes = alphabet.unit == Unit::Byte && has_high_byte(&pattern);
    (text.chars().count() <= SHORT_TEXT)
        .then(|| if needs_bytes { format!("(?-u){text}") } else { text })
}

fn is_one_word(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => matches!(set.ranges(), [(first, last)] if first == last),
        Node::Concat(parts) => parts.iter().all(is_one_word),
        Node::Repeat(body, repeat) => repeat.max == Some(repeat.min) && is_one_word(body),
        _ => false,
    }
}

fn has_high_byte(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => set.ranges().last().is_some_and(|range| range.1 >= 0x80),
        node => node.children().into_iter().any(has_high_byte),
    }
}
