//! A lexer generator: put regular expressions on an enum, and get a fast scanner.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[token("let")]
//!     Let,
//!     #[regex("[0-9]+", |s| s.slice().parse())]
//!     Int(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let größe 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("größe"), Token::Int(42)]);
//! # Ok::<(), lexgen::Error>(())
//! ```
//!
//! [`Lexer::lexer`] returns a [`Scanner`], which is an iterator of tokens. Callbacks receive it too.
//!
#![cfg_attr(
    feature = "derive",
    doc = "To learn lexgen, read the [tutorial](manual::tutorial), then the [recipes](manual::recipes). \
           The [derive's page](derive@Lexer) lists every attribute, and the [`manual`] has the rest."
)]
#![cfg_attr(
    not(feature = "derive"),
    doc = "With the feature `derive`, these pages include a tutorial and a reference. \
           Both are also in the folder `docs` of this package."
)]
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]`. Scanners from a build script do not need it. |
//! | `alloc` | yes | Token lists, line indexes, and streams whose chunks the caller pushes. |
//! | `lanes` | yes | The fastest way of scanning. It needs atomics and static memory, but no `std`. |
//! | `std` | yes | Streams from `std::io::Read`, and run-time detection of vector instructions. |
//! | `dynamic` | no | The module `dynamic`, for lexers whose rules are known only at run time. It turns on `std`. |
//! | `forbid-unsafe` | no | No `unsafe` at all: portable kernels, lanes only with `std` and on the heap, and no `next_borrowed`. |
//! | `next-borrowed` | no | Keeps `next_borrowed`, and its `unsafe`, even if another crate turns on `forbid-unsafe`. |

#![no_std]
#![forbid(unsafe_code)]

// `tests/manual` runs the code in these pages.
#[cfg(all(doc, not(doctest), feature = "derive"))]
pub mod manual;

/// Lexers whose rules are known only at run time.
///
/// ```
/// use lexgen::dynamic::{Builder, Rule};
///
/// let keyword = String::from("select");
/// let lexer = Builder::new()
///     .skip(Rule::regex(r"\s+"))
///     .rule(Rule::regex("[a-z]+"), "name")
///     .rule(Rule::literal(&keyword).ignore_case(), "keyword")
///     .build()?;
///
/// let tokens: Vec<_> = lexer.scan("SELECT x").spanned().collect();
/// assert_eq!(tokens, [(Ok(&"keyword"), 0..6), (Ok(&"name"), 7..8)]);
/// # Ok::<(), lexgen::dynamic::BuildError>(())
/// ```
#[cfg_attr(feature = "derive", doc = "\nThe manual has [a page on them](manual::dynamic).")]
#[cfg(feature = "dynamic")]
pub mod dynamic {
    #[doc(inline)]
    pub use lexgen_dynamic::{BuildError, Builder, Lexer, Limit, Rule, Scanner, SpannedIter};
}

#[cfg(feature = "derive")]
#[cfg_attr(
    all(doc, not(doctest)),
    doc = "Generates a scanner from the rules on an enum.\n\n",
    doc = lexgen_macro::__manual_page!(attributes),
    // rustdoc appends the macro's own comment.
    doc = "\n## In short\n\n"
)]
pub use lexgen_macro::Lexer;
#[doc(inline)]
pub use lexgen_runtime::*;
