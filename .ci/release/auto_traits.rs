//! The auto traits of the generic types depend on private types that the derive chooses, which
//! rustdoc cannot see. So they are checked here on a derived lexer. This passes by compiling.

use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen::stream::{Feed, Reader};
use lexgen::{Checkpoint, Lexer, Scanner, SpannedIter};

#[derive(Lexer)]
enum Plain {
    #[token("a")]
    A,
}

/// Has a mode stack, a look-ahead, and rules that force backing up.
#[derive(Lexer)]
#[lexer(modes(Outer, Inner))]
enum Rich {
    #[token("a", push = Inner, followed_by = "a*b")]
    Open,
    #[regex("a|a+b", mode = Inner, pop)]
    Close,
}

fn crosses_threads<T: Send + Sync + Unpin>() {}

fn survives_panics<T: UnwindSafe + RefUnwindSafe>() {}

#[test]
fn scanners_keep_their_auto_traits() {
    macro_rules! check {
        ($($token:ty),*) => {$(
            crosses_threads::<(Scanner<$token>, SpannedIter<$token>, Checkpoint<$token>)>();
            survives_panics::<(Scanner<$token>, SpannedIter<$token>, Checkpoint<$token>)>();
            crosses_threads::<(Feed<$token>, Reader<$token, &[u8]>)>();
        )*};
    }
    check!(Plain, Rich);
}
