//! The leaves of a pattern (literals, classes and assertions), whose meaning regex-syntax gives.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, HirKind, LookSet, translate::TranslatorBuilder};

use super::{CharSet, Node, Pattern, Unit, utf8};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Case {
    #[default]
    Exact,
    /// Unicode simple folding.
    Fold,
    FoldAscii,
}

/// The flags, such as `(?s)`, that are in force at one place in a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub(super) case: Case,
    pub(super) unicode: bool,
    pub(super) swap_greed: bool,
    pub(super) verbose: bool,
    multi_line: bool,
    dot_all: bool,
    crlf: bool,
}

impl Flags {
    pub(super) fn with_case(case: Case) -> Self {
        Self { case, ..Self::default() }
    }

    pub(super) fn apply(&mut self, changes: &ast::Flags) {
        let mut on = true;
        for item in &changes.items {
            let ast::FlagsItemKind::Flag(flag) = item.kind else {
                on = false;
                continue;
            };
            match flag {
                ast::Flag::CaseInsensitive => self.case = if on { Case::Fold } else { Case::Exact },
                ast::Flag::MultiLine => self.multi_line = on,
                ast::Flag::DotMatchesNewLine => self.dot_all = on,
                ast::Flag::SwapGreed => self.swap_greed = on,
                ast::Flag::Unicode => self.unicode = on,
                ast::Flag::CRLF => self.crlf = on,
                ast::Flag::IgnoreWhitespace => self.verbose = on,
            }
        }
    }
}

/// What is wrong with a leaf, and where if that is narrower than the whole leaf.
pub(super) struct LeafError(pub(super) Option<ast::Span>, pub(super) String);

enum Leaf {
    Chars(CharSet),
    Bytes(CharSet),
    Look(hir::Look),
}

pub(super) fn translate(
    text: &str,
    ast: &Ast,
    flags: Flags,
    unit: Unit,
) -> Result<Pattern, LeafError> {
    let mut leaf = read(text, ast, flags, unit)?;
    if flags.case == Case::FoldAscii
        && let Leaf::Chars(exact) | Leaf::Bytes(exact) = &mut leaf
        && let Leaf::Chars(folded) | Leaf::Bytes(folded) =
            read(text, ast, Flags { case: Case::Fold, ..flags }, unit)?
    {
        *exact = fold_ascii(exact, &folded);
    }
    match leaf {
        Leaf::Chars(set) if unit == Unit::Byte => Ok(utf8::encode(&set)),
        Leaf::Chars(set) | Leaf::Bytes(set) => Ok(Pattern::set(set)),
        Leaf::Look(look)
            if unit == Unit::Byte && LookSet::singleton(look).contains_word_unicode() =>
        {
            let advice = r"a scanner of bytes cannot see Unicode word boundaries; write `(?-u:\b)` for ASCII ones";
            Err(LeafError(None, advice.to_owned()))
        }
        Leaf::Look(look) => Ok(Pattern::new(Node::Look(look))),
    }
}

fn read(text: &str, ast: &Ast, flags: Flags, unit: Unit) -> Result<Leaf, LeafError> {
    let translated = TranslatorBuilder::new()
        .utf8(unit == Unit::Char)
        .unicode(flags.unicode)
        .case_insensitive(flags.case == Case::Fold)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_all)
        .crlf(flags.crlf)
        .build()
        .translate(text, ast);
    let hir = translated.map_err(|error| {
        let advice = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => "; to scan bytes, add `#[lexer(utf8 = false)]`",
            _ => "",
        };
        LeafError(Some(*error.span()), format!("{}{advice}", error.kind()))
    })?;
    Ok(match hir.kind() {
        HirKind::Literal(hir::Literal(bytes)) => {
            match str::from_utf8(bytes).ok().and_then(|text| text.chars().next()) {
                Some(c) => Leaf::Chars(CharSet::single(c.into())),
                None => Leaf::Bytes(CharSet::single(bytes[0].into())),
            }
        }
        HirKind::Class(Class::Unicode(class)) => Leaf::Chars(CharSet::new(
            class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        )),
        HirKind::Class(Class::Bytes(class)) => Leaf::Bytes(CharSet::new(
            class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        )),
        HirKind::Look(look) => Leaf::Look(*look),
        _ => {
            return Err(LeafError(
                None,
                "this is neither a character, a class nor an assertion".to_owned(),
            ));
        }
    })
}

/// ASCII as `folded` has it and the rest as `exact` has it, so that `[^a]` leaves out `A` too.
fn fold_ascii(exact: &CharSet, folded: &CharSet) -> CharSet {
    let mut ranges = exact.within(0x80, u32::MAX).ranges().to_vec();
    for byte in 0..0x80u8 {
        let unit = u32::from(byte);
        // Unicode folds the Kelvin sign to `k` and the long s to `s`, which ASCII must not.
        let joined_from_outside =
            b"kKsS".contains(&byte) && exact.contains(unit) == exact.contains(unit ^ 0x20);
        if if joined_from_outside { exact } else { folded }.contains(unit) {
            ranges.push((unit, unit));
        }
    }
    CharSet::new(ranges)
}

impl CharSet {
    /// The characters of `\w`.
    pub(crate) fn word(unicode: bool) -> Self {
        let class = ast::ClassPerl {
            span: ast::Span::splat(ast::Position::new(0, 1, 1)),
            kind: ast::ClassPerlKind::Word,
            negated: false,
        };
        match read(
            r"\w",
            &Ast::class_perl(class),
            Flags { unicode, ..Flags::default() },
            Unit::Char,
        ) {
            Ok(Leaf::Chars(set) | Leaf::Bytes(set)) => set,
            _ => unreachable!("regex-syntax is built with its Unicode tables"),
        }
    }
}
