//! Thompson's construction with tags.
//!
//! Loops have the shape that the regex crate gives them. A path may visit a state only once between
//! two characters, so that shape decides whether a loop makes an empty turn.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use crate::alphabet::{Alphabet, Symbol};
use crate::compile::subautomaton;
use crate::ids::{IdVec, define_id};
use crate::limits::{Budget, Exceeded};
use crate::pattern::{Capture, CharSet, GroupedPattern, Look, Pattern, Unit};

define_id! {
    /// A state of a [`TaggedNfa`].
    NodeId
}

pub(super) enum Node {
    Read(Vec<Symbol>, NodeId),
    /// ε-edges, in order of preference.
    Split(Vec<NodeId>),
    Look(Look, NodeId),
    /// An ε-edge that notes the position. Capture `n` has the tags `2n` and `2n + 1`.
    Tag(usize, NodeId),
    Accept,
}

pub(super) struct TaggedNfa {
    pub(super) nodes: IdVec<NodeId, Node>,
    pub(super) start: NodeId,
    pub(super) has_look: bool,
}

impl TaggedNfa {
    pub(super) fn new(
        pattern: &GroupedPattern,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut nodes = IdVec::default();
        let accept = nodes.push(Node::Accept);
        let mut builder = Builder { captures: &pattern.captures, alphabet, budget, nodes };
        let start = builder.fragment(&pattern.tree, accept)?;
        let has_look = !pattern.tree.properties().look_set().is_empty();
        Ok(Self { nodes: builder.nodes, start, has_look })
    }

    pub(super) fn is_ascii(&self, alphabet: &Alphabet) -> bool {
        for node in self.nodes.iter() {
            let Node::Read(symbols, _) = node else { continue };
            for &symbol in symbols {
                if matches!(alphabet.members[symbol].ranges(), [.., (_, 0x80..)]) {
                    return false;
                }
            }
        }
        !self.has_look
    }
}

struct Builder<'a> {
    captures: &'a [Capture],
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    nodes: IdVec<NodeId, Node>,
}

impl Builder<'_> {
    /// Builds the fragment for `tree` that leaves to `next`, and returns its entry.
    fn fragment(&mut self, tree: &Hir, mut next: NodeId) -> Result<NodeId, Exceeded> {
        self.budget.spend(4)?;
        match tree.kind() {
            HirKind::Empty => {}
            HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
                Ok(text) if self.alphabet.unit == Unit::Char => {
                    for c in text.chars().rev() {
                        next = self.read(vec![(c.into(), c.into())], next);
                    }
                }
                _ => {
                    for &byte in literal.0.iter().rev() {
                        next = self.read(vec![(byte.into(), byte.into())], next);
                    }
                }
            },
            HirKind::Class(class) => next = self.class(class, next),
            HirKind::Look(look) => next = self.nodes.push(Node::Look(*look, next)),
            HirKind::Repetition(repetition) => next = self.repetition(repetition, next)?,
            HirKind::Capture(group) => {
                let index = group.index as usize;
                if let Capture::Combined(pattern) = &self.captures[index] {
                    return self.combined(pattern, next);
                }
                let end = self.nodes.push(Node::Tag(2 * index + 1, next));
                let inside = self.fragment(&group.sub, end)?;
                next = self.nodes.push(Node::Tag(2 * index, inside));
            }
            HirKind::Concat(parts) => {
                for part in parts.iter().rev() {
                    next = self.fragment(part, next)?;
                }
            }
            HirKind::Alternation(parts) => {
                let mut entries = Vec::new();
                for part in parts {
                    entries.push(self.fragment(part, next)?);
                }
                next = self.nodes.push(Node::Split(entries));
            }
        }
        Ok(next)
    }

    fn read(&mut self, ranges: Vec<(u32, u32)>, next: NodeId) -> NodeId {
        self.nodes.push(Node::Read(self.alphabet.symbols_in(&CharSet::new(ranges)), next))
    }

    fn class(&mut self, class: &Class, next: NodeId) -> NodeId {
        let mut ranges = Vec::new();
        match class {
            Class::Bytes(class) => {
                for range in class.ranges() {
                    ranges.push((range.start().into(), range.end().into()));
                }
            }
            Class::Unicode(class) if self.alphabet.unit == Unit::Char => {
                for range in class.ranges() {
                    ranges.push((range.start().into(), range.end().into()));
                }
            }
            // regex-syntax makes a class of `é|ж`, also where that is a choice of byte strings.
            Class::Unicode(class) => {
                let mut entries = Vec::new();
                for range in class.ranges() {
                    for sequence in Utf8Sequences::new(range.start(), range.end()) {
                        let mut entry = next;
                        for bytes in sequence.as_slice().iter().rev() {
                            entry = self.read(vec![(bytes.start.into(), bytes.end.into())], entry);
                        }
                        entries.push(entry);
                    }
                }
                return self.nodes.push(Node::Split(entries));
            }
        }
        self.read(ranges, next)
    }

    fn repetition(&mut self, repetition: &Repetition, next: NodeId) -> Result<NodeId, Exceeded> {
        let Repetition { min, max, greedy, sub: ref body } = *repetition;
        let choice =
            |again| Node::Split(if greedy { vec![again, next] } else { vec![next, again] });
        let (mut entry, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let copy = self.fragment(body, entry)?;
                entry = self.nodes.push(choice(copy));
            }
        } else {
            let turn = self.nodes.push(Node::Split(Vec::new()));
            let copy = self.fragment(body, turn)?;
            self.nodes[turn] = choice(copy);
            required = min.saturating_sub(1);
            entry = match (min, body.properties().minimum_len()) {
                (0, Some(1..)) => turn,
                // If `x` can be empty, `x*` is `(x+)?`.
                (0, _) => self.nodes.push(choice(copy)),
                _ => copy,
            };
        }
        for _ in 0..required {
            entry = self.fragment(body, entry)?;
        }
        Ok(entry)
    }

    /// A copy of the pattern's DFA, which prefers to read on.
    fn combined(&mut self, pattern: &Pattern, next: NodeId) -> Result<NodeId, Exceeded> {
        let language = subautomaton(pattern, self.alphabet, self.budget)?;
        let mut copies = Vec::new();
        for _ in &language.states {
            copies.push(self.nodes.push(Node::Split(Vec::new())));
        }
        for (index, (accepts, moves)) in language.states.iter().enumerate() {
            let mut edges = Vec::new();
            for (target, symbols) in moves {
                edges.push(self.nodes.push(Node::Read(symbols.clone(), copies[*target])));
            }
            if *accepts {
                edges.push(next);
            }
            self.nodes[copies[index]] = Node::Split(edges);
        }
        Ok(copies[language.start])
    }
}
