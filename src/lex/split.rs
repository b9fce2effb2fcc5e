//! Where a match of `head/tail` is cut, when both sides vary in length.

/// The two sides as automata over the same classes of bytes.
#[doc(hidden)]
#[derive(Debug)]
pub struct Split<const TAIL_STATES: usize> {
    pub classes: [u8; 256],
    pub class_count: usize,
    pub head: Side,
    pub tail: Side,
}

#[doc(hidden)]
#[derive(Debug)]
pub struct Side {
    pub start: usize,
    pub accepts: &'static [bool],
    /// A row for each state, and in it a target for each class.
    pub targets: &'static [u16],
}

impl<const TAIL_STATES: usize> Split<TAIL_STATES> {
    /// The longest head of `text` after which the tail matches the rest, in one pass.
    pub(super) fn head_length(&self, text: &[u8]) -> usize {
        let Self { head, tail, .. } = self;
        let mut in_head = head.start;
        // For each state that the tail could be in, the longest head that leads there.
        let mut in_tail = [None; TAIL_STATES];
        for length in 0..=text.len() {
            if head.accepts[in_head] {
                in_tail[tail.start] = Some(length);
            }
            let Some(&byte) = text.get(length) else { break };
            in_head = self.step(head, in_head, byte);
            let before = core::mem::replace(&mut in_tail, [None; TAIL_STATES]);
            for (state, &length) in before.iter().enumerate().filter(|entry| entry.1.is_some()) {
                let longest = &mut in_tail[self.step(tail, state, byte)];
                *longest = length.max(*longest);
            }
        }
        let complete = in_tail.iter().zip(tail.accepts).filter(|entry| *entry.1);
        complete.filter_map(|entry| *entry.0).max().unwrap_or(text.len())
    }

    fn step(&self, side: &Side, state: usize, byte: u8) -> usize {
        let class = usize::from(self.classes[usize::from(byte)]);
        side.targets[state * self.class_count + class].into()
    }
}
