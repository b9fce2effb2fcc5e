//! The reader of attributes and every stage after it, as the derive and as a build script.

#![no_main]

use lexgen_core::driver::with_deep_stack;

libfuzzer_sys::fuzz_target!(|source: &str| {
    with_deep_stack(|| {
        let Ok(tokens) = source.parse() else { return };
        let code = lexgen_core::expand_derive(tokens).to_string();
        assert!(code.contains("expect_layout") || code.contains("compile_error"), "{code}");
        lexgen_fuzz::check_spec(".rs", source.as_bytes());
    });
});
