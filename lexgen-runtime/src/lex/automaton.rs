//! The small automata with which an action's match is read again.

/// A DFA over bytes, with labels of type `L`.
#[doc(hidden)]
#[derive(Debug)]
pub struct Automaton<'t, L> {
    /// By byte.
    pub classes: &'t [u8],
    pub class_count: usize,
    pub starts: &'t [u32],
    /// A row for each state, and in it a target for each class.
    pub targets: &'t [u32],
    /// By state.
    pub labels: &'t [L],
}

impl<L> Automaton<'_, L> {
    #[inline]
    pub(super) fn step(&self, state: u32, byte: u8) -> u32 {
        self.targets[state as usize * self.class_count + usize::from(self.classes[byte as usize])]
    }
}
