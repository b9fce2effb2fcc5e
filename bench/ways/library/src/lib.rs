//! The `next()` loops of both lexers, in a dynamic library for the runner to load.

/// # Safety
///
/// `text` must point to `length` bytes of UTF-8.
#[unsafe(no_mangle)]
unsafe extern "C" fn lexgen_next(text: *const u8, length: usize) -> u64 {
    // SAFETY: the caller promises it.
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) };
    lexgen_ways::loops::next(text)
}

/// # Safety
///
/// `text` must point to `length` bytes of UTF-8.
#[unsafe(no_mangle)]
unsafe extern "C" fn logos_next(text: *const u8, length: usize) -> u64 {
    // SAFETY: the caller promises it.
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) };
    logos_ways::loops::next(text)
}
