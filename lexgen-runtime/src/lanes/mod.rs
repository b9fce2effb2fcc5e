//! Predicts the tokens of a block of input without a branch for each.
//!
//! A scanner that finds one token at a time mispredicts about one branch for each, and on source
//! code that is most of its cost. So the compiler makes an automaton that never stops: the move that
//! ends a token goes straight into the next one, and carries a *note* of which token ended.
//!
//! ```text
//! input     i    f    ␣    x    1    ;
//! note      skip -    If   skip -    Name
//! records   If 0..2,  Name 3..5,  gap from 5
//! ```
//!
//! Each note stands under the first byte *after* its token. `lexgen-automata`'s `plan/lanes.rs`
//! builds the automaton, `cache.rs` unpacks it, and `block.rs` takes the first three of these steps:
//!
//! 1. **Stepping.** Each move waits for the one before, so a block is cut into eight parts that are
//!    stepped side by side: the *lanes*. Only the first knows its state, and the others guess.
//! 2. **Repair** (`repair.rs`) steps again wherever a guess turns out wrong.
//! 3. **Compaction** turns the notes into *records*, drops the skips, and looks up keywords.
//! 4. **Speculation** (`speculation.rs`). The scanner takes its tokens from the records.
//!
//! Records are only predictions, as a callback or the parser may move the scanner or change its
//! mode. They are safe to use by these invariants:
//!
//! - After repair, the moves are those of one lane that stepped through the whole block.
//! - At each note the automaton starts afresh, in the mode of the move's target. So a scanner that
//!   stands there in that mode would find the tokens that follow, up to the next gap.
//! - A token ends by the byte after it, so no record depends on where the block or the input ends.
//! - What the automaton cannot follow, such as backing up, it notes as a *gap*. The scanner finds
//!   that token by itself, and joins the records again at a later note.
//! - The automaton only guesses the mode stack, so the scanner checks each change against its own.
//! - Callbacks run when their token is taken, never ahead.

// `no_lanes.rs` has a stand-in for each item and method.
mod block;
mod cache;
#[cfg_attr(feature = "forbid-unsafe", path = "heap_pool.rs")]
mod pool;
mod repair;
mod speculation;
mod tuning;

pub use block::Lanes;
pub use cache::LaneCache;
pub(crate) use speculation::{Bookmark, Speculation};
