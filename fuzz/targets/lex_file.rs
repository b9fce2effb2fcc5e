//! The reader of `.l` files, and every stage after it.

#![no_main]

use lexgen_core::driver::with_deep_stack;

libfuzzer_sys::fuzz_target!(|contents: &[u8]| {
    with_deep_stack(|| lexgen_fuzz::check_spec(".l", contents));
});
