//! The search that handles everything: backing up, errors, look-ahead, and input still to come.

use super::Action;
use super::classes::Neighbour;
use super::tables::{Grammar, Machine, State, Verdict};
use super::trails::{Fate, SHORT_WASTE, Trails};

/// Whether the bytes at hand are all there is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input {
    Whole,
    Partial,
}

/// A search on its way into the end of a partial input.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) struct Starved {
    in_context: bool,
    state: State,
    pub(crate) at: usize,
}

#[cfg(feature = "alloc")]
impl Starved {
    /// Goes on over new input, and says whether it is still too little.
    ///
    /// This saves starting a long token again for each small chunk.
    pub(crate) fn goes_on(&mut self, grammar: &Grammar, bytes: &[u8]) -> bool {
        let machine = if self.in_context { &grammar.contexts } else { &grammar.exact };
        while let Some((column, length)) = grammar.classes.at(bytes, self.at) {
            self.state = machine.next(self.state, column);
            self.at += length;
            if self.state == State::DEAD {
                return false;
            }
        }
        can_move(grammar, machine, self.state)
    }
}

pub(crate) struct Search<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) bytes: &'a [u8],
    pub(crate) input: Input,
    pub(crate) rule_trails: Trails<'a>,
    pub(crate) context_trails: Trails<'a>,
}

impl Search<'_> {
    /// The action and the end of the match or the error at `start`, where a character must be.
    pub(crate) fn longest(&mut self, start: usize, mode: u8) -> Result<(Action, usize), Starved> {
        let Self { grammar, bytes, .. } = *self;
        let Grammar { classes, exact, .. } = grammar;
        self.rule_trails.begin(classes, bytes, start);
        let mut state = exact.start(mode as usize, classes.before(bytes, start));
        let mut at = start;
        let mut next = classes.at(bytes, at);
        let first_end = start + next.map_or(0, |(_, length)| length);
        let mut best = None;
        let mut undecided = None;
        while let Some((column, length)) = next {
            state = exact.next(state, column);
            if state == State::DEAD {
                break;
            }
            let doomed = self.rule_trails.follow(at, column, state).is_some();
            at += length;
            // With no match so far this is an error, which takes in all that it reads.
            if doomed && best.is_some() {
                break;
            }
            next = classes.at(bytes, at);
            let label = exact.label(state);
            if next.is_none() && self.input == Input::Partial && !is_final(grammar, state) {
                return Err(Starved { in_context: false, state, at });
            }
            if label != 0 {
                match self.decide(label, at, classes.neighbour(next)) {
                    Ok(Some(action)) => (best, undecided) = (Some((action, at, state)), None),
                    Ok(None) => {}
                    Err(starved) => undecided = Some(starved),
                }
            }
        }
        if let Some(starved) = undecided {
            return Err(starved);
        }
        let Some((action, end, state)) = best else {
            return Ok((Action::UNMATCHED, at.max(first_end)));
        };
        if at - end > SHORT_WASTE {
            self.rule_trails.advance(classes, bytes, end);
            if self.rule_trails.extent.at != end {
                // The scanner was moved back, and what lies further on is of less use.
                self.rule_trails.restart(end);
            }
            self.rule_trails.add(state, Fate::Fails, at);
        }
        Ok((action, end))
    }

    #[inline]
    fn decide(
        &mut self,
        mut node: usize,
        at: usize,
        next: Neighbour,
    ) -> Result<Option<Action>, Starved> {
        loop {
            let answer = match self.grammar.verdict(node) {
                Verdict::Reject => return Ok(None),
                Verdict::Accept(action) => return Ok(Some(action)),
                Verdict::IfNext(neighbours) => next.is_in(neighbours),
                Verdict::IfContext(context) => self.look_ahead(context, at)?,
            };
            node = self.grammar.branch(node, answer);
        }
    }

    fn look_ahead(&mut self, context: usize, start: usize) -> Result<bool, Starved> {
        const EVERY_NEIGHBOUR: usize = (1 << Neighbour::COUNT) - 1;
        let Self { grammar, bytes, .. } = *self;
        let Grammar { classes, contexts, .. } = grammar;
        let trails = &mut self.context_trails;
        if trails.extent.at > start + 2 * SHORT_WASTE {
            trails.restart(start);
        }
        trails.set_edge((self.input == Input::Partial).then_some(bytes.len()));
        trails.begin(classes, bytes, start);
        let mut state = contexts.start(context, classes.before(bytes, start));
        let mut at = start;
        let mut state_at_trails = None;
        let fate = loop {
            if at == trails.extent.at {
                state_at_trails = Some(state);
            }
            let label = contexts.label(state);
            if label == EVERY_NEIGHBOUR {
                break Fate::Matches;
            }
            if state == State::DEAD {
                break Fate::Fails;
            }
            let next = classes.at(bytes, at);
            if next.is_none() && self.input == Input::Partial {
                break Fate::Starves;
            }
            if classes.neighbour(next).is_in(label) {
                break Fate::Matches;
            }
            let Some((column, length)) = next else { break Fate::Fails };
            state = contexts.next(state, column);
            let known = trails.follow(at, column, state);
            at += length;
            if let Some(known) = known {
                break known;
            }
        };
        if let Some(state) = state_at_trails.filter(|_| at - trails.extent.at > SHORT_WASTE) {
            trails.add(state, fate, at);
        }
        match fate {
            Fate::Starves => Err(Starved { in_context: true, state, at }),
            _ => Ok(fate == Fate::Matches),
        }
    }
}

/// Whether nothing that follows can change what `state` matches.
fn is_final(grammar: &Grammar, state: State) -> bool {
    matches!(grammar.verdict(grammar.exact.label(state)), Verdict::Accept(_))
        && !can_move(grammar, &grammar.exact, state)
}

fn can_move(grammar: &Grammar, machine: &Machine, state: State) -> bool {
    grammar.classes.columns().any(|column| machine.next(state, column) != State::DEAD)
}
