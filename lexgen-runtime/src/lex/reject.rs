//! `REJECT`: the other matches at one place, from the best to the worst.
//!
//! The scanner finds the best match as always, and keeps nothing for this. Only when an action
//! rejects it is its text read again, by an automaton whose states list all the rules that match.
//!
//! Shorter matches need that automaton's states backwards. flex keeps one for each byte. With no
//! heap, [`Trail`] keeps a few and steps again from them, so that going back over all `n` bytes of
//! a match takes `n log n` steps.

use super::action::Yy;
use super::{Actions, Automaton, Next};

/// Each state lists its rules in the order of the file. Each start condition has two starts: the
/// second is for the start of a line.
#[doc(hidden)]
pub type Choices = Automaton<'static, &'static [u32]>;

/// Runs `first`, the action of `rule`. While actions reject, `other` runs that of the next match.
///
/// It gives [`Next::Reject`] if no match is left, which only `nodefault` allows.
#[doc(hidden)]
#[inline]
pub fn choose<'s, R: Actions<'s>, T, F>(
    yy: &mut Yy<'_, 's, R>,
    choices: &Choices,
    mut rule: u32,
    first: impl FnOnce(&mut Yy<'_, 's, R>) -> Result<Next<T>, F>,
    other: impl Fn(u32, &mut Yy<'_, 's, R>) -> Result<Next<T>, F>,
) -> Result<Next<T>, F> {
    // The action may change all of these before it rejects.
    let ((_, text), (condition, at_line_start)) = (yy.parts(), yy.origin());
    let mut next = first(yy);
    if !matches!(next, Ok(Next::Reject)) {
        return next;
    }
    let start = choices.starts[2 * usize::from(condition) + usize::from(at_line_start)];
    let mut trail = Trail { choices, text, near: [start; BLOCK], far: [start; LEVELS] };
    let mut length = text.len();
    trail.enter_block(length / BLOCK, bits(length / BLOCK));
    let mut rules = trail.rules_at(length);
    rules = &rules[rules.partition_point(|&earlier| earlier <= rule)..];
    while let Ok(Next::Reject) = next {
        while rules.is_empty() {
            if length == 1 {
                yy.retry(1);
                return next;
            }
            if length.is_multiple_of(BLOCK) {
                let block = length / BLOCK;
                trail.enter_block(block - 1, block.trailing_zeros() as usize + 1);
            }
            length -= 1;
            rules = trail.rules_at(length);
        }
        (rule, rules) = (rules[0], &rules[1..]);
        yy.retry(length);
        next = other(rule, yy);
    }
    next
}

const BLOCK: usize = 32;
/// More than the bits of any block's number.
const LEVELS: usize = usize::BITS as usize - 4;

/// Some of the states that the automaton passes on a text.
struct Trail<'a> {
    choices: &'a Choices,
    text: &'a [u8],
    /// Those in the current block.
    near: [u32; BLOCK],
    /// At `k`, the one that starts the block whose number is the current one without its `k` lowest
    /// bits.
    far: [u32; LEVELS],
}

impl Trail<'_> {
    /// Makes `block` current. Its number differs from the last in only its `changed` lowest bits.
    #[inline]
    fn enter_block(&mut self, block: usize, changed: usize) {
        let Self { choices, text, near, far } = self;
        let start_of = |level: usize| (block >> level << level) * BLOCK;
        for level in (0..changed).rev() {
            let between = text[start_of(level + 1)..start_of(level)].iter();
            far[level] = between.fold(far[level + 1], |state, &byte| choices.step(state, byte));
        }
        let mut state = far[0];
        near[0] = state;
        for (slot, &byte) in near[1..].iter_mut().zip(&text[block * BLOCK..]) {
            state = choices.step(state, byte);
            *slot = state;
        }
    }

    /// The rules that match the first `length` bytes, which end in the current block.
    #[inline]
    fn rules_at(&self, length: usize) -> &'static [u32] {
        self.choices.labels[self.near[length % BLOCK] as usize]
    }
}

#[inline]
fn bits(number: usize) -> usize {
    (usize::BITS - number.leading_zeros()) as usize
}
