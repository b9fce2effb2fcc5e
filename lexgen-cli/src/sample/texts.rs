//! Chooses paths through a rule's graph: first one for each branch of its pattern, then any.

use std::collections::{HashMap, HashSet};
use std::ops::Add;

use fastrand::Rng;
use lexgen_automata::ids::Id;

use super::characters::{Characters, Text};
use super::graph::{Branch, Direction, Edge, Graph, Paths, Step};

/// A random text is meant to be up to this much longer than the shortest, at first.
const SPREAD: u32 = 8;
/// After this many known texts in a row, characters that are hard to read are chosen too.
const PATIENCE: usize = 60;
/// After this many duplicates in a row, plus ten for each text found, the search gives up.
const MOST_REPEATS: usize = 200;

/// The cost of a path, as numbers that are compared in order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost([usize; 4]);

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] + other.0[index]))
    }
}

/// Makes the texts of one rule in one mode.
pub(super) struct Texts {
    graph: Graph,
    /// How often the texts so far have taken each branch.
    uses: HashMap<Branch, usize>,
    is_covered: bool,
    /// The ways to the end that are easiest to read, and of those the shortest.
    endings: Paths<Cost>,
    longest: Vec<usize>,
}

impl Texts {
    pub(super) fn new(graph: Graph) -> Self {
        let cost = |step: Step| Cost([step.illegibility(), step.length(), 0, 0]);
        let (endings, longest) = (graph.cheapest(Direction::ToEnd, cost), graph.longest());
        Self { graph, uses: HashMap::new(), is_covered: false, endings, longest }
    }

    /// `count` different texts, or as many as can be found, the shortest first. Each is what
    /// `finish` makes of a match of the pattern.
    pub(super) fn different(
        mut self,
        count: usize,
        finish: &mut dyn FnMut(Text, &mut Rng) -> Option<Text>,
        characters: &Characters,
        rng: &mut Rng,
    ) -> Vec<Text> {
        let (mut texts, mut known) = (Vec::new(), HashSet::new());
        let (mut repeats, mut spread) = (0, SPREAD);
        while texts.len() < count && repeats < MOST_REPEATS + 10 * texts.len() {
            let text = self.for_new_branch(characters, rng);
            let text =
                text.unwrap_or_else(|| self.random(spread, repeats < PATIENCE, characters, rng));
            if let Some(text) = finish(text, rng).filter(|text| known.insert(text.clone())) {
                texts.push(text);
                repeats = 0;
            } else if self.is_covered {
                // The texts of these lengths may be running out.
                (repeats, spread) = (repeats + 1, spread + u32::from(repeats % 4 == 3));
            }
        }
        texts.sort_by_cached_key(|text| (text.len(), characters.encode(text).len()));
        texts
    }

    /// Any text, which is easy to read unless it is the first to take a branch.
    pub(super) fn any(&mut self, characters: &Characters, rng: &mut Rng) -> Text {
        let text = rng.bool().then(|| self.for_new_branch(characters, rng)).flatten();
        text.unwrap_or_else(|| self.random(SPREAD, true, characters, rng))
    }

    /// The shortest text, and after that one that takes a branch which no earlier one took. It
    /// repeats as few others as it can.
    fn for_new_branch(&mut self, characters: &Characters, rng: &mut Rng) -> Option<Text> {
        if self.is_covered {
            return None;
        }
        let luck =
            Vec::from_iter(characters.alphabet.symbols().map(|symbol| {
                rng.u32(..1 << 12) as usize / characters.weight(symbol).max(1) as usize
            }));
        let cost = |step: Step| match step {
            Step::Read(symbol, _) => Cost([0, 1, step.illegibility(), luck[symbol.index()]]),
            Step::Take(branch) => Cost([self.uses.get(&branch).copied().unwrap_or(0), 0, 0, 0]),
            Step::Pass => Cost::default(),
        };
        let [before, after] =
            [Direction::FromStart, Direction::ToEnd].map(|it| self.graph.cheapest(it, cost));
        let is_new = |edge: &&Edge| match edge.step {
            Step::Take(branch) => !self.uses.contains_key(&branch),
            _ => self.uses.is_empty(),
        };
        let total = |edge: &&Edge| Some(before[edge.from]?.0 + cost(edge.step) + after[edge.to]?.0);
        // One more turn of a loop is the least new, so it comes last.
        let order = |edge: &&Edge| (edge.step.repeats(), total(edge));
        let Some(edge) = self.graph.edges.iter().filter(is_new).min_by_key(order) else {
            self.is_covered = true;
            return None;
        };
        let mut steps = self.graph.steps(&before, Direction::FromStart, edge.from);
        steps.push(edge.step);
        steps.extend(self.graph.steps(&after, Direction::ToEnd, edge.to));
        let mut text = Text::new();
        for step in steps {
            match step {
                Step::Read(symbol, _) => text.push(characters.legible_member(symbol, rng)),
                Step::Take(branch) => *self.uses.entry(branch).or_default() += 1,
                Step::Pass => {}
            }
        }
        // A pattern without branches needs only one text.
        self.is_covered = self.uses.is_empty();
        Some(text)
    }

    /// Walks at random for a random length, and then takes the quickest way to the end.
    fn random(
        &self,
        spread: u32,
        is_legible: bool,
        characters: &Characters,
        rng: &mut Rng,
    ) -> Text {
        let ending = |node: usize| self.endings[node].map_or([0; 4], |(cost, _)| cost.0);
        let length = ending(Graph::START)[1] + rng.u32(..=spread) as usize;
        let (mut node, mut steps, mut read) = (Graph::START, Vec::new(), 0);
        while read < length && node != Graph::END {
            let mut edges =
                Vec::from_iter(self.graph.outgoing[node].iter().map(|&it| self.graph.edges[it]));
            if is_legible {
                keep_least(&mut edges, |edge| edge.step.illegibility() + ending(edge.to)[0]);
            }
            // Prefer the edges from which the wanted length can still be reached.
            let reach = |edge: &Edge| self.longest[edge.to].saturating_add(edge.step.length());
            if edges.iter().any(|edge| reach(edge) >= length - read) {
                edges.retain(|edge| reach(edge) >= length - read);
            }
            let weight = |edge: &Edge| match edge.step {
                Step::Read(symbol, _) if is_legible => characters.weight(symbol),
                _ => 1,
            };
            let mut draw = rng.u32(..edges.iter().map(weight).sum::<u32>());
            let edge = edges.iter().find(|edge| {
                let is_drawn = draw < weight(edge);
                draw = draw.saturating_sub(weight(edge));
                is_drawn
            });
            let edge = edge.expect("the draw is less than the sum of the weights");
            steps.push(edge.step);
            (node, read) = (edge.to, read + edge.step.length());
            // A loop may have nothing to read.
            if steps.len() > (length + 1) * self.longest.len() {
                break;
            }
        }
        steps.extend(self.graph.steps(&self.endings, Direction::ToEnd, node));
        let member = |step| match step {
            Step::Read(symbol, _) if is_legible => Some(characters.legible_member(symbol, rng)),
            Step::Read(symbol, _) => Some(characters.any_member(symbol, rng)),
            _ => None,
        };
        steps.into_iter().filter_map(member).collect()
    }
}

fn keep_least(edges: &mut Vec<Edge>, key: impl Fn(&Edge) -> usize) {
    let least = edges.iter().map(&key).min();
    edges.retain(|edge| Some(key(edge)) == least);
}
