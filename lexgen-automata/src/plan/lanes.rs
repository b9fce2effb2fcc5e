//! The fast path as automata over bytes that never stop, for lanes to step through.
//!
//! Where a token ends, a move notes its action and goes straight to the state after the first
//! character of the next, in the mode that the token's rule leads to. Whatever this cannot follow it
//! notes as a gap, and starts anew.

use lexgen_tables::{Action, LaneEntry, Move};

use super::keyword_prefix::{Prefix, Prefixes};
use super::nesting::{ModeGraph, NestingId, Nestings};
use super::{Actions, Column, Columns, FastPath, Step};
use crate::dfa::StateId;
use crate::ids::{Id, IdVec, Interner, QuickMap};
use crate::pattern::LookClass;
use crate::spec::{ModeId, Spec};

/// A state and an action take a byte each.
const MOST_STATES: usize = 256;
/// What a mode needs besides the fast path's states: for errors, gaps, and possible keywords.
const STATES_BESIDES: usize = 8;

pub struct LaneAutomaton {
    /// The modes for which a scanner chooses it.
    pub serves: Vec<u8>,
    pub entries: Vec<LaneEntry>,
    /// By state.
    pub modes: Vec<u8>,
    /// By byte, its place in `moves`.
    pub columns: Vec<u8>,
    /// By column and state.
    pub moves: Vec<Vec<Move>>,
    /// Whether some move asks for a keyword lookup.
    pub looks_up: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LaneState {
    nesting: NestingId,
    progress: Progress,
    /// The look-behind class for the next token, if it is known.
    before: Option<LookClass>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    /// Inside a token.
    Scanning(StateId, Prefix),
    /// Probably inside a token, whose end is a gap as its start is not known.
    Recovering(StateId),
    /// The next character starts a token, and ends what has this action.
    Ended(Action),
}

impl Progress {
    const AT_START: Self = Self::Ended(Action::SKIP);
    const LOST: Self = Self::Ended(Action::GAP);
}

pub(super) fn lane_automata(
    spec: &Spec,
    fast_path: &FastPath,
    columns: &Columns,
    actions: &Actions,
    prefixes: &Prefixes,
) -> Vec<LaneAutomaton> {
    let (mut sizes, mut has_keywords) = (IdVec::default(), IdVec::default());
    let (mut starts, mut recovery) = (IdVec::default(), IdVec::default());
    for mode in spec.modes.ids() {
        let states = fast_path.dfa.reach(fast_path.dfa.starts_of(mode)).states;
        sizes.push(states.len() + STATES_BESIDES);
        has_keywords.push(prefixes.has_keywords(mode));
        recovery.push(recovery_state(fast_path, columns, mode, &states));
        starts.push(LookClass::ALL.map(|before| {
            let state = fast_path.dfa.starts_of(mode)[before as usize];
            (state, prefixes.start(mode, before, state))
        }));
    }
    let graph = ModeGraph::new(spec);
    let mut automata = Vec::new();
    for nestings in &graph.tables(&sizes, &has_keywords) {
        // Look classes after which every mode starts alike need no states of their own.
        let alike = LookClass::ALL.map(|before| {
            let starts_alike = |other: LookClass| {
                let of = |mode: ModeId, before: LookClass| starts[mode][before as usize];
                nestings.stacks.iter().all(|stack| of(stack[0], other) == of(stack[0], before))
            };
            LookClass::ALL.into_iter().find(|&other| starts_alike(other))
        });
        let builder = Builder {
            fast_path,
            columns,
            actions,
            prefixes,
            graph: &graph,
            nestings,
            starts: &starts,
            recovery: &recovery,
            alike,
            spare: MOST_STATES.saturating_sub(nestings.states),
            states: Vec::new(),
            numbers: QuickMap::default(),
        };
        automata.push(builder.build());
    }
    automata
}

struct Builder<'a> {
    fast_path: &'a FastPath,
    columns: &'a Columns,
    actions: &'a Actions,
    prefixes: &'a Prefixes<'a>,
    graph: &'a ModeGraph,
    nestings: &'a Nestings,
    /// Where a token starts, by what comes before.
    starts: &'a IdVec<ModeId, [(StateId, Prefix); 6]>,
    recovery: &'a IdVec<ModeId, Option<StateId>>,
    /// For each look class, the first with the same starts.
    alike: [Option<LookClass>; 6],
    /// How many more states may follow a keyword.
    spare: usize,
    states: Vec<LaneState>,
    numbers: QuickMap<LaneState, u8>,
}

impl Builder<'_> {
    fn build(mut self) -> LaneAutomaton {
        // These come first, so that there is room for them.
        for nesting in self.nestings.stacks.ids() {
            self.number(self.lost(nesting));
        }
        let entries = self.entries();

        // Each kind of byte is the set of columns of the characters that it can start.
        let mut kinds = Interner::<usize, Vec<Column>>::default();
        let mut kind_of = Vec::new();
        for byte in 0..=u8::MAX {
            kind_of.push(kinds.intern(&self.columns.starting_with(byte)));
        }
        let mut by_kind = vec![Vec::new(); kinds.len()];
        let (mut modes, mut looks_up) = (Vec::new(), false);
        // Breadth first, so that the states past a limit are the deepest.
        while let Some(&state) = self.states.get(modes.len()) {
            let mut last = (state, modes.len() as u8);
            let stay = Move::new(0, last.1).0;
            for (columns, moves) in kinds.iter().zip(&mut by_kind) {
                if columns.is_empty() {
                    moves.push(stay);
                    continue;
                }
                let (action, target) = self.on_first_byte(state, columns);
                if target != last.0 {
                    last = (target, self.number(target));
                }
                let note = u8::try_from(action.0).unwrap_or(Action::GAP.0 as u8);
                looks_up |= self.actions.is_lookup(Action(note.into()));
                moves.push(Move::new(note, last.1).0);
            }
            modes.push(self.mode(state.nesting).index() as u8);
        }

        let mut distinct = Interner::<usize, Vec<u16>>::default();
        let (mut column_of, mut moves) = (Vec::new(), Vec::new());
        for kind in &by_kind {
            column_of.push(distinct.intern(kind) as u8);
            if distinct.len() > moves.len() {
                moves.push(kind.iter().map(|&step| Move(step)).collect());
            }
        }
        let columns = kind_of.iter().map(|&kind| column_of[kind]).collect();
        let serves = self.nestings.serves.iter().map(|mode| mode.index() as u8).collect();
        LaneAutomaton { serves, entries, modes, columns, moves, looks_up }
    }

    /// Those for any mode below come first, as the runtime takes the last that fits.
    fn entries(&mut self) -> Vec<LaneEntry> {
        let mut entries = Vec::new();
        for depth in [1, 2] {
            for (nesting, stack) in self.nestings.stacks.entries() {
                if stack.len() == depth {
                    let starts = self.alike.map(|before| {
                        self.number(LaneState { nesting, progress: Progress::AT_START, before })
                    });
                    let below = stack.get(1).map(|mode| mode.index() as u8);
                    entries.push(LaneEntry { mode: stack[0].index() as u8, below, starts });
                }
            }
        }
        entries
    }

    fn mode(&self, nesting: NestingId) -> ModeId {
        self.nestings.stacks[nesting][0]
    }

    fn lost(&self, nesting: NestingId) -> LaneState {
        let before = self.alike[0].filter(|_| self.alike == [self.alike[0]; 6]);
        LaneState { nesting, progress: Progress::LOST, before }
    }

    fn number(&mut self, mut state: LaneState) -> u8 {
        if let Some(&number) = self.numbers.get(&state) {
            return number;
        }
        if let Progress::Scanning(within, Prefix::Of(_)) = state.progress {
            if self.spare == 0 || state.nesting.index() > 0 {
                state.progress = Progress::Scanning(within, Prefix::Unknown);
                return self.number(state);
            }
            self.spare -= 1;
        }
        let Ok(number) = u8::try_from(self.states.len()) else {
            return self.number(self.lost(state.nesting));
        };
        self.states.push(state);
        self.numbers.insert(state, number);
        number
    }

    /// The note and the target that hold for a character in any of `columns`.
    fn on_first_byte(&self, state: LaneState, columns: &[Column]) -> (Action, LaneState) {
        let (action, mut target) = self.on_character(state, columns[0]);
        for &column in &columns[1..] {
            let other = self.on_character(state, column);
            if other.0 != action {
                return (Action::GAP, self.lost(state.nesting));
            }
            if other.1 != target {
                target = self.lost(target.nesting);
            }
        }
        (action, target)
    }

    fn on_character(&self, from: LaneState, column: Column) -> (Action, LaneState) {
        let LaneState { mut nesting, progress, .. } = from;
        let before = self.alike[self.columns.look_classes[column] as usize];
        let scanning = |prefix, state| {
            Progress::Scanning(
                state,
                self.prefixes.next(prefix, self.columns.symbols[column], state),
            )
        };
        let within =
            |progress| (Action::NONE, LaneState { nesting: from.nesting, progress, before });
        let action = match progress {
            Progress::Ended(action) => action,
            Progress::Recovering(state) => match self.fast_path.steps[state][column] {
                Step::Go(state) => return within(Progress::Recovering(state)),
                Step::Stop(_) => Action::GAP,
            },
            Progress::Scanning(state, prefix) => match self.fast_path.steps[state][column] {
                Step::Go(state) => return within(scanning(prefix, state)),
                Step::Stop(Action::BAIL) => Action::GAP,
                Step::Stop(action) => self.prefixes.note(prefix, action),
            },
        };
        if let Some(change) = self.actions.mode_change(action) {
            nesting = self.graph.after(self.nestings, nesting, change);
        }
        let mode = self.mode(nesting);
        let first_step = from.before.map(|before| {
            let (state, prefix) = self.starts[mode][before as usize];
            (self.fast_path.steps[state][column], prefix)
        });
        let progress = match (first_step, self.recovery[mode]) {
            (Some((Step::Go(state), prefix)), _) => scanning(prefix, state),
            (_, Some(state)) => Progress::Recovering(state),
            (Some((Step::Stop(Action::UNMATCHED), _)), _) => Progress::Ended(Action::UNMATCHED),
            _ => Progress::LOST,
        };
        (action, LaneState { nesting, progress, before })
    }
}

/// The state, among those of `mode`, in which a lane most likely is if it meets a character that
/// starts no token.
///
/// Where most characters start none, as in JSON, that says that the lane began inside a string.
/// Without a guess it would take every later string for a gap between two.
fn recovery_state(
    fast_path: &FastPath,
    columns: &Columns,
    mode: ModeId,
    states: &[StateId],
) -> Option<StateId> {
    let printable = &columns.narrow[usize::from(b' ')..0x7F];
    let mostly = |state: StateId, wanted: Step| {
        let mut count = 0;
        for &column in printable {
            count += usize::from(fast_path.steps[state][column] == wanted);
        }
        2 * count > printable.len()
    };
    if !mostly(fast_path.dfa.starts_of(mode)[0], Step::Stop(Action::UNMATCHED)) {
        return None;
    }
    states.iter().copied().find(|&state| mostly(state, Step::Go(state)))
}
