//! Both lexers in a dynamic library: to load into the runner, or into Node.js as WebAssembly.

/// Exports each job as `lexgen_NAME` and `logos_NAME`.
macro_rules! export {
    ($($name:ident: $ours:path, $theirs:path;)*) => {$(
        mod $name {
            export!(@one concat!("lexgen_", stringify!($name)), lexgen, $ours);
            export!(@one concat!("logos_", stringify!($name)), logos, $theirs);
        }
    )*};
    (@one $symbol:expr, $function:ident, $job:path) => {
        /// # Safety
        ///
        /// `text` must point to `length` bytes of UTF-8.
        #[unsafe(export_name = $symbol)]
        unsafe extern "C" fn $function(text: *const u8, length: usize) -> u64 {
            // SAFETY: the caller promises it.
            $job(unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) })
        }
    };
}

export! {
    javascript: lexgen_ways::loops::next, logos_ways::loops::next;
    c: lexgen_ways::loops::next_c, logos_ways::loops::next_c;
    json: lexgen_ways::loops::next_json, logos_ways::loops::next_json;
    python: lexgen_ways::loops::next_python, logos_ways::loops::next_python;
    html: lexgen_ways::modes::html_by_switch, logos_ways::morph::html;
}

/// Room for an input, which is never freed. WebAssembly's host cannot allocate for itself.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    vec![0; length].leak().as_mut_ptr()
}
