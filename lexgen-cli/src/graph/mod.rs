//! Any stage of a lexer's automaton as a picture: labelled states and edges, not yet laid out.

mod fold;
pub mod svg;
mod text;

use std::collections::{HashMap, HashSet};

use lexgen_automata::automata::Automata;
use lexgen_automata::compile::build_nfa;
use lexgen_automata::dfa::Dfa;
use lexgen_automata::ids::{Id, IdVec};
use lexgen_automata::limits::{Budget, Exceeded};
use lexgen_automata::pattern::{Look, LookClass, Pattern, Unit};
use lexgen_automata::pipeline::build_automata;
use lexgen_automata::problem::{Problem, suggest};
use lexgen_automata::rank::{Verdict, VerdictId};
use lexgen_automata::regular::graph::{Graph, Transition};
use lexgen_automata::regular::print_class::ClassPrinter;
use lexgen_automata::regular::{self, Notation};
use lexgen_automata::spec::{ModeId, Product, Rule, RuleId, Spec};
use lexgen_core::driver::LoadedSpec;

/// The automata that a lexer goes through, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Thompson's construction.
    EpsilonNfa,
    /// Without ε-edges.
    Nfa,
    /// The subset construction.
    Dfa,
    /// Hopcroft's minimisation.
    Minimal,
}

/// An automaton without its dead state. Labels hold no control characters.
#[derive(Debug, Default)]
pub struct Picture {
    /// For each state that accepts, the name of its token, which is empty for a bare pattern.
    pub states: Vec<Option<String>>,
    /// Each start state, and when it applies if there are several.
    pub starts: Vec<(usize, String)>,
    /// In order of their sources.
    pub arrows: Vec<Arrow>,
}

/// An edge of a [`Picture`].
#[derive(Debug)]
pub struct Arrow {
    /// The state that it leaves.
    pub source: usize,
    /// The state that it enters.
    pub target: usize,
    /// What it reads.
    pub label: String,
}

/// A part of a spec. The default is the whole.
#[derive(Clone, Copy, Debug, Default)]
pub struct Part<'a> {
    /// The name of one mode.
    pub mode: Option<&'a str>,
    /// The kind of some rules, or their line.
    pub rule: Option<&'a str>,
    /// Whether to leave out the keywords that an identifier rule matches too.
    pub folds_keywords: bool,
}

impl Picture {
    /// Draws `part` of `loaded`. The error is a message.
    pub fn of_spec(loaded: &LoadedSpec, part: Part, stage: Stage) -> Result<Self, String> {
        let mut spec = loaded.spec.clone();
        let mut modes: Vec<ModeId> = match part.mode {
            Some(name) => vec![ModeId::new(loaded.find_mode(name)?)],
            None => spec.modes.ids().collect(),
        };
        if let Some(wanted) = part.rule {
            keep_rules(&mut spec, loaded, wanted)?;
            let rules = spec.rules_by_mode();
            modes.retain(|&mode| !rules[mode].is_empty());
            if let (true, Some(mode)) = (modes.is_empty(), part.mode) {
                return Err(format!("the rule `{wanted}` does not apply in the mode `{mode}`"));
            }
            modes.dedup_by_key(|&mut mode| &rules[mode]);
        }
        let mut names = loaded.origins.iter().map(|origin| printable(&origin.kind)).collect();
        if part.folds_keywords {
            fold::keywords(&mut spec, loaded, &modes, &mut names);
        }
        let is_named = |_: &String| part.rule.is_none() || modes.len() > 1;
        let entry = |&mode| (mode, loaded.mode_name(mode).filter(is_named).unwrap_or_default());
        let subject = Subject { spec: &spec, names, entries: modes.iter().map(entry).collect() };
        let is_whole = part.rule.is_none() && !part.folds_keywords;
        let mut picture = subject.draw(stage, is_whole.then_some(&loaded.automata))?;
        if part.folds_keywords {
            fold::repeated_starts(&mut picture);
        }
        Ok(picture)
    }

    /// Draws one pattern, which may hold anchors.
    pub fn of_pattern(pattern: &BarePattern, stage: Stage) -> Result<Self, String> {
        let mut spec = Spec::new(Unit::Char);
        spec.rules.push(Rule::new("this pattern".to_owned(), pattern.0.clone(), Product::Token));
        let (names, entries) =
            (IdVec::filled(String::new(), 1), vec![(ModeId::FIRST, String::new())]);
        Subject { spec: &spec, names, entries }.draw(stage, None)
    }

    /// The text in a state: its number, and the name of its token.
    pub fn state_lines(&self, state: usize) -> Vec<String> {
        let name = self.states[state].clone().filter(|name| !name.is_empty());
        std::iter::once(state.to_string()).chain(name).collect()
    }

    /// Adds an automaton beside those that are there, and returns the number of its first state.
    fn add(&mut self, graph: Graph<Option<String>>, unit: Unit) -> usize {
        let (offset, mut class_printer, mut labels) =
            (self.states.len(), ClassPrinter::new(unit), HashMap::new());
        for (source, node) in graph.nodes.into_iter().enumerate() {
            self.states.push(node.accepts);
            for (step, target) in node.edges {
                let label = match step {
                    Transition::Epsilon => "ε".to_owned(),
                    Transition::Look(look) => format!("at {}", assertion(look)),
                    Transition::Read(class) => {
                        labels.entry(class).or_insert_with_key(|c| class_printer.label(c)).clone()
                    }
                };
                self.arrows.push(Arrow { source: offset + source, target: offset + target, label });
            }
        }
        offset
    }
}

/// A pattern as a rule would have it, with any anchors and lazy quantifiers.
#[derive(Debug)]
pub struct BarePattern(Pattern);

impl BarePattern {
    /// Reads `text`.
    pub fn parse(text: &str, notation: Notation) -> Result<Self, regular::Error> {
        regular::parse_as_rule(text, notation).map(Self)
    }
}

/// Takes every rule but those that `wanted` names out of its modes.
fn keep_rules(spec: &mut Spec, loaded: &LoadedSpec, wanted: &str) -> Result<(), String> {
    let origins = &loaded.origins;
    let line = wanted.parse().ok().filter(|_| origins.iter().all(|origin| origin.kind != wanted));
    let is_wanted =
        |id: RuleId| origins[id].kind == wanted || (line.is_some() && origins[id].line == line);
    if !origins.ids().any(is_wanted) {
        let mut seen = HashSet::new();
        let kinds =
            origins.iter().map(|origin| origin.kind.as_str()).filter(|&kind| seen.insert(kind));
        return Err(match line {
            Some(line) => format!("{} has no rule on line {line}", loaded.file.name),
            None => {
                format!("{} has no rule `{wanted}`{}", loaded.file.name, suggest(wanted, kinds))
            }
        });
    }
    origins.ids().filter(|&id| !is_wanted(id)).for_each(|id| spec.rules[id].modes.clear());
    Ok(())
}

/// The rules to draw.
struct Subject<'a> {
    spec: &'a Spec,
    names: IdVec<RuleId, String>,
    /// The modes to draw, each with the label of its start.
    entries: Vec<(ModeId, String)>,
}

impl Subject<'_> {
    fn draw(&self, stage: Stage, built: Option<&Automata>) -> Result<Picture, String> {
        if let Stage::EpsilonNfa | Stage::Nfa = stage {
            return self.nfa(stage);
        }
        let automata = match built {
            Some(automata) => automata,
            None => &build_automata(self.spec).map_err(|exceeded| self.message(exceeded))?,
        };
        Ok(match stage {
            Stage::Dfa => self.dfa(&automata.subsets.relabel(automata.verdicts.clone()), automata),
            _ => self.dfa(&automata.minimal, automata),
        })
    }

    fn message(&self, exceeded: Exceeded) -> String {
        Problem::exceeded(self.spec, exceeded).message
    }

    fn nfa(&self, stage: Stage) -> Result<Picture, String> {
        let (spec, budget) = (self.spec, &mut Budget::new(self.spec.max_states));
        let patterns: Vec<&Pattern> = spec.rules.iter().map(|rule| &rule.pattern).collect();
        let (nfa, alphabet) =
            lexgen_automata::alphabet::Alphabet::new(spec.unit, &patterns, budget)
                .and_then(|alphabet| Ok((build_nfa(&patterns, &alphabet, budget)?, alphabet)))
                .map_err(|exceeded| self.message(exceeded))?;
        let (mut picture, rules) = (Picture::default(), spec.rules_by_mode());
        for (mode, label) in &self.entries {
            let name = |rule: RuleId| Some(self.names[rule].clone());
            let mut graph = Graph::of_nfa(&nfa, &rules[*mode], &alphabet, name);
            if stage == Stage::Nfa {
                graph = graph.without_epsilon().map_err(|error| error.to_string())?;
            }
            let start = picture.add(graph, spec.unit);
            picture.starts.push((start, label.clone()));
        }
        Ok(picture)
    }

    fn dfa(&self, dfa: &Dfa<VerdictId>, automata: &Automata) -> Picture {
        let (mut starts, mut labels) = (Vec::new(), Vec::new());
        for (mode, name) in &self.entries {
            let by_look_class = dfa.starts_of(*mode);
            let usual = by_look_class[LookClass::Other as usize];
            let mut groups = vec![(usual, Vec::new())];
            for (look_class, &start) in LookClass::ALL.into_iter().zip(by_look_class) {
                match groups.iter().position(|group| group.0 == start) {
                    _ if start == usual => {}
                    Some(index) => groups[index].1.push(position(look_class)),
                    None => groups.push((start, vec![position(look_class)])),
                }
            }
            if groups.iter().any(|group| !group.0.is_dead()) {
                groups.retain(|group| !group.0.is_dead());
            }
            for (start, positions) in groups {
                starts.push(start);
                labels.push(format!("{name} {}", positions.join(", ")).trim().to_owned());
            }
        }
        let name = |&verdict: &VerdictId| self.verdict_name(verdict, automata);
        let (graph, starts) = Graph::of_dfa(dfa, &starts, &automata.alphabet, name);
        let mut picture =
            Picture { starts: starts.into_iter().zip(labels).collect(), ..Picture::default() };
        picture.add(graph, self.spec.unit);
        picture
    }

    fn verdict_name(&self, verdict: VerdictId, automata: &Automata) -> Option<String> {
        match automata.ranking.verdicts[verdict] {
            Verdict::Reject => None,
            Verdict::Accept(rule) => Some(self.names[rule].clone()),
            Verdict::If { .. } => {
                let mut names: Vec<&str> = Vec::new();
                for rule in automata.ranking.outcomes(verdict).into_iter().flatten() {
                    let name = self.names[rule].as_str();
                    names.extend((!names.contains(&name)).then_some(name));
                }
                Some(format!("{} (by context)", names.join(" or ")).trim().to_owned())
            }
        }
    }
}

fn printable(text: &str) -> String {
    let is_hidden = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.chars()
        .map(|c| if is_hidden(c) { c.escape_default().to_string() } else { c.into() })
        .collect()
}

fn position(before: LookClass) -> &'static str {
    match before {
        LookClass::Edge => "at the start",
        LookClass::LineFeed => r"after \n",
        LookClass::CarriageReturn => r"after \r",
        LookClass::AsciiWord => r"after ASCII \w",
        LookClass::OtherWord => r"after other \w",
        LookClass::Other => "elsewhere",
    }
}

fn assertion(look: Look) -> String {
    regex_syntax::hir::Hir::look(look).to_string()
}
