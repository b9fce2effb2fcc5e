//! Where a match of `head/tail` is cut.

use super::action::Yy;
use super::{Actions, Automaton};

/// Gives back trailing context that follows a head of `length` bytes.
#[doc(hidden)]
#[inline]
pub fn cut_after<'s, R: Actions<'s>>(yy: &mut Yy<'_, 's, R>, length: usize) {
    yy.less(yy.parts().0 + length);
}

/// Gives back trailing context of `length` bytes.
#[doc(hidden)]
#[inline]
pub fn cut_off<'s, R: Actions<'s>>(yy: &mut Yy<'_, 's, R>, length: usize) {
    let (kept, text) = yy.parts();
    yy.less(kept + text.len() - length);
}

/// The two sides of a rule in which both vary in length.
#[doc(hidden)]
#[derive(Debug)]
pub struct Split<'t> {
    pub head: Automaton<'t, bool>,
    pub tail: Automaton<'t, bool>,
}

impl Split<'_> {
    /// Gives back the trailing context. See [`Self::head_length`].
    pub fn cut<'s, R: Actions<'s>>(&self, yy: &mut Yy<'_, 's, R>, scratch: &mut [Option<usize>]) {
        let length = self.head_length(yy.parts().1, scratch);
        cut_after(yy, length);
    }

    /// The longest head of `text` after which the tail matches the rest, in one pass.
    ///
    /// `scratch` holds two `None`s for each state of the tail.
    pub fn head_length(&self, text: &[u8], scratch: &mut [Option<usize>]) -> usize {
        let Self { head, tail } = self;
        let mut in_head = head.starts[0];
        // For each state that the tail could be in, the longest head that leads there.
        let (mut in_tail, mut next) = scratch.split_at_mut(tail.labels.len());
        for length in 0..=text.len() {
            if head.labels[in_head as usize] {
                in_tail[tail.starts[0] as usize] = Some(length);
            }
            let Some(&byte) = text.get(length) else { break };
            in_head = head.step(in_head, byte);
            for (state, length) in in_tail.iter_mut().enumerate().filter(|it| it.1.is_some()) {
                let longest = &mut next[tail.step(state as u32, byte) as usize];
                *longest = length.take().max(*longest);
            }
            core::mem::swap(&mut in_tail, &mut next);
        }
        let complete = in_tail.iter().zip(tail.labels).filter(|entry| *entry.1);
        complete.filter_map(|entry| *entry.0).max().unwrap_or(text.len())
    }
}
