//! Takes the place of `mod.rs` where there may be no `unsafe`. Blocks then live on the heap.

mod block;
mod cache;
#[path = "heap_pool.rs"]
mod pool;
mod repair;
mod speculation;

pub use block::Lanes;
pub use cache::LaneCache;
pub(crate) use speculation::{Bookmark, Speculation};
