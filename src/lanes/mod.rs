//! Predicts a block's tokens without a branch for each, which on source code is the main cost.
//!
//! Eight lanes step through a block side by side in a table that notes where each token ends.
//! Vector passes turn the notes into records, and the scanner takes its tokens from those for as
//! long as nothing moves it. Callbacks run when their token is taken, never ahead.

mod cache;
mod forecast;
mod records;
mod step;

pub use cache::LaneCache;
pub(crate) use forecast::Forecast;
pub use records::Records;
pub(crate) use records::{CAPACITY, Field};
pub use step::LaneTable;
