//! Generated code in the strictest of surroundings. `tests/derive` builds the same in edition 2024.

#![no_std]
#![forbid(unsafe_code)]

use renamed as runtime;

pub mod hostile;
