//! The driver loop for `Scanner::fill`.

/// Tokens asked for at once: few enough for the buffers to stay in the first-level cache.
pub const BATCH: usize = 512;

/// The checksum of `$text` under the enum in `$module`, equal to the one that `next` gives.
macro_rules! checksum {
    ($module:ident, $text:expr) => {{
        use driver::{Digest, ERROR, fold};
        use lexgen::Lexer;

        let mut scanner = $module::Token::lexer($text);
        let mut kinds = [$module::Token::K0; $crate::bulk::BATCH];
        let mut spans = [const { 0..0 }; $crate::bulk::BATCH];
        let mut sum = 0;
        loop {
            let filled = scanner.fill(&mut kinds, &mut spans);
            for (kind, span) in kinds.iter().zip(&spans).take(filled.count) {
                sum = fold(sum, kind.digest(), span.clone());
            }
            if filled.error.is_some() {
                sum = fold(sum, ERROR, scanner.span());
            } else if filled.count == 0 {
                break sum;
            }
        }
    }};
}
pub(crate) use checksum;
