//! Chooses the modes that each lanes' table follows, and predicts how rules change among them.
//!
//! A finite automaton cannot hold the mode stack, so it holds the top of it, and guesses that under
//! that lies whatever usually does. The scanner checks each prediction against its real stack.

use crate::ids::{Id, IdVec, define_id};
use crate::spec::{ModeChange, ModeId, Spec};

/// The most modes of a stack that are told apart.
const DEEPEST: usize = 3;
/// Each table takes 128 KB of address space. Modes that none follows are scanned without lanes.
const MOST_TABLES: usize = 8;
/// What the modes of one table may need together. Keywords get the rest of its 256 states.
const MOST_STATES: usize = 240;

define_id! {
    /// A place in [`Nestings::stacks`]. The first is the table's home.
    NestingId
}

/// The top of a mode stack, innermost first, without the usual modes at its end.
type Stack = Vec<ModeId>;

/// The stacks that one table tells apart.
pub(super) struct Nestings {
    pub(super) stacks: IdVec<NestingId, Stack>,
    /// The modes for which a scanner chooses this table.
    pub(super) serves: Vec<ModeId>,
    /// How many states the stacks need.
    pub(super) states: usize,
}

/// How the rules lead from mode to mode.
pub(super) struct ModeGraph {
    changes: IdVec<ModeId, Vec<ModeChange>>,
    /// The mode that usually lies under each.
    parents: IdVec<ModeId, Option<ModeId>>,
}

impl ModeGraph {
    pub(super) fn new(spec: &Spec) -> Self {
        let mut changes = IdVec::<ModeId, Vec<ModeChange>>::filled(Vec::new(), spec.modes.len());
        for rule in spec.rules.iter() {
            let Some(change) = rule.mode_change else { continue };
            for mode in spec.with_heirs(&rule.modes) {
                if !changes[mode].contains(&change) {
                    changes[mode].push(change);
                }
            }
        }
        // The way by which a mode is first reached is taken to be the usual one.
        let mut parents = IdVec::filled(None, spec.modes.len());
        let mut order = vec![ModeId::FIRST];
        for done in 0..spec.modes.len() {
            if done == order.len() {
                order.extend(spec.modes.ids().find(|mode| !order.contains(mode)));
            }
            let mode = order[done];
            for &change in &changes[mode] {
                let (target, parent) = match change {
                    ModeChange::Push(target) => (target, Some(mode)),
                    ModeChange::Switch(target) => (target, parents[mode]),
                    ModeChange::Pop => continue,
                };
                parents[target] = parents[target].or(parent);
                if !order.contains(&target) {
                    order.push(target);
                }
            }
        }
        Self { changes, parents }
    }

    /// The tables. A mode needs `sizes` states, and with keywords it gets a table to spell them in.
    pub(super) fn tables(
        &self,
        sizes: &IdVec<ModeId, usize>,
        has_keywords: &IdVec<ModeId, bool>,
    ) -> Vec<Nestings> {
        let mut tables = Vec::new();
        let mut is_served = IdVec::<ModeId, bool>::filled(false, sizes.len());
        for home in sizes.ids() {
            if is_served[home] || tables.len() == MOST_TABLES {
                continue;
            }
            let mut table = Nestings { stacks: IdVec::default(), serves: Vec::new(), states: 0 };
            table.add(vec![home], sizes);
            for depth in 1..=DEEPEST {
                self.add_reachable(&mut table, depth, sizes);
            }
            for mode in sizes.ids() {
                if !has_keywords[home] && !has_keywords[mode] && !is_served[mode] {
                    table.add(vec![mode], sizes);
                }
            }
            for stack in table.stacks.iter() {
                if let [mode] = stack[..]
                    && (mode == home || !has_keywords[mode])
                    && !std::mem::replace(&mut is_served[mode], true)
                {
                    table.serves.push(mode);
                }
            }
            tables.push(table);
        }
        tables
    }

    fn add_reachable(&self, table: &mut Nestings, depth: usize, sizes: &IdVec<ModeId, usize>) {
        let mut done = 0;
        while done < table.stacks.len() {
            let stack = table.stacks[NestingId::new(done)].clone();
            for &change in &self.changes[stack[0]] {
                table.add(self.changed(&stack, change, depth), sizes);
            }
            done += 1;
        }
    }

    /// The stack after `change`, of at most `depth` modes.
    fn changed(&self, stack: &[ModeId], change: ModeChange, depth: usize) -> Stack {
        let mut stack = stack.to_vec();
        stack.extend(self.parents[stack[stack.len() - 1]]);
        match change {
            ModeChange::Push(target) => stack.insert(0, target),
            ModeChange::Switch(target) => stack[0] = target,
            ModeChange::Pop if stack.len() > 1 => drop(stack.remove(0)),
            ModeChange::Pop => {}
        }
        stack.truncate(depth);
        while let [.., mode, under] = stack[..]
            && (self.parents[mode] == Some(under) || !self.changes[mode].contains(&ModeChange::Pop))
        {
            stack.pop();
        }
        stack
    }

    /// Where lanes go after `change`. If `table` lacks the mode, they guess that it will not last.
    pub(super) fn after(&self, table: &Nestings, from: NestingId, change: ModeChange) -> NestingId {
        for depth in (1..=DEEPEST).rev() {
            let wanted = self.changed(&table.stacks[from], change, depth);
            if let Some(index) = table.stacks.iter().position(|stack| *stack == wanted) {
                return NestingId::new(index);
            }
        }
        from
    }
}

impl Nestings {
    fn add(&mut self, stack: Stack, sizes: &IdVec<ModeId, usize>) {
        let states = self.states + sizes[stack[0]];
        if self.stacks.is_empty() || (states <= MOST_STATES && !self.stacks.contains(&stack)) {
            self.stacks.push(stack);
            self.states = states;
        }
    }
}
