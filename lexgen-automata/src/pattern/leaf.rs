//! The leaves of a pattern (literals, classes and assertions), whose meaning regex-syntax gives.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, HirKind, LookSet, translate::TranslatorBuilder};

use super::class::{ClassReader, NamedClasses};
use super::keyword::Literals;
use super::{CharSet, Node, Pattern, Unit, utf8};
use crate::ids::QuickMap;
use crate::limits::Budget;

const STEPS_PER_NODE: usize = 24;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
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

pub(super) enum LeafError {
    /// A mistake in a leaf: its span, unless that is the whole leaf, and its cause.
    Invalid(Option<ast::Span>, String),
    TooMuchWork,
}

impl From<hir::Error> for LeafError {
    fn from(error: hir::Error) -> Self {
        let advice = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => "; to scan bytes, add `#[lexer(utf8 = false)]`",
            _ => "",
        };
        Self::Invalid(Some(*error.span()), format!("{}{advice}", error.kind()))
    }
}

enum Leaf {
    Chars(CharSet),
    Bytes(CharSet),
    Look(hir::Look),
}

impl Leaf {
    fn chars(class: &hir::ClassUnicode) -> Self {
        let mut ranges = Vec::new();
        for range in class.ranges() {
            ranges.push((range.start() as u32, range.end() as u32));
        }
        Self::Chars(CharSet::new(ranges))
    }
}

/// Translates each leaf once, so that equal leaves share their tree.
pub(super) struct Leaves {
    unit: Unit,
    known: QuickMap<(String, Flags), Pattern>,
    /// The leaves of ASCII characters, by case and by whether Unicode is on.
    ascii: [[[Option<Pattern>; 128]; 2]; 3],
    named: NamedClasses,
    pub(super) literals: Literals,
}

impl Leaves {
    pub(super) fn new(unit: Unit) -> Self {
        let ascii = [const { [const { [const { None }; 128] }; 2] }; 3];
        Self {
            unit,
            known: QuickMap::default(),
            ascii,
            named: NamedClasses::default(),
            literals: Literals::default(),
        }
    }

    /// The pattern for `text`, if it is only ASCII literals that were translated before.
    ///
    /// This spares most keywords regex-syntax's parser, which is slow unoptimised.
    pub(super) fn plain_text(&self, text: &str, flags: Flags) -> Option<Pattern> {
        if flags.verbose {
            return None;
        }
        let known = &self.ascii[flags.case as usize][usize::from(flags.unicode)];
        let mut parts = Vec::with_capacity(text.len());
        let mut rest = text.as_bytes();
        loop {
            let (byte, after) = match *rest {
                [] => return Some(Pattern::concat(parts)),
                [b'\\', byte, ref after @ ..] if is_meta(byte) => (byte, after),
                [byte @ 0..128, ref after @ ..] if !is_meta(byte) => (byte, after),
                _ => return None,
            };
            parts.push(known[byte as usize].clone()?);
            rest = after;
        }
    }

    pub(super) fn translate(
        &mut self,
        text: &str,
        ast: &Ast,
        flags: Flags,
        budget: &mut Budget,
    ) -> Result<Pattern, LeafError> {
        let key = (text[ast.span().start.offset..ast.span().end.offset].to_owned(), flags);
        if let Some(pattern) = self.known.get(&key) {
            return Ok(pattern.clone());
        }
        let pattern = self.translate_anew(text, ast, flags, budget)?;
        if let Ast::Literal(literal) = ast
            && literal.c.is_ascii()
        {
            self.ascii[flags.case as usize][usize::from(flags.unicode)][literal.c as usize] =
                Some(pattern.clone());
        }
        if let Ast::Literal(literal) = ast {
            self.literals.add(&pattern, literal.c, (flags.case, flags.unicode));
        }
        self.known.insert(key, pattern.clone());
        Ok(pattern)
    }

    fn translate_anew(
        &mut self,
        text: &str,
        ast: &Ast,
        flags: Flags,
        budget: &mut Budget,
    ) -> Result<Pattern, LeafError> {
        let unit = self.unit;
        let mut read = |flags: Flags| {
            let folds_case = flags.case == Case::Fold;
            let mut reader = ClassReader { text, folds_case, named: &mut self.named, budget };
            match if flags.unicode { reader.read(ast)? } else { None } {
                Some(class) => Ok(Leaf::chars(&class)),
                None => read(text, ast, flags, unit),
            }
        };
        let mut leaf = read(flags)?;
        if flags.case == Case::FoldAscii
            && let Leaf::Chars(exact) | Leaf::Bytes(exact) = &mut leaf
            && let Leaf::Chars(folded) | Leaf::Bytes(folded) =
                read(Flags { case: Case::Fold, ..flags })?
        {
            *exact = fold_ascii(exact, &folded);
        }
        let pattern = match leaf {
            Leaf::Chars(set) if unit == Unit::Byte => utf8::encode(&set),
            Leaf::Chars(set) | Leaf::Bytes(set) => Pattern::set(set),
            Leaf::Look(look)
                if unit == Unit::Byte && LookSet::singleton(look).contains_word_unicode() =>
            {
                let advice = r"a scanner of bytes cannot see Unicode word boundaries; write `(?-u:\b)` for ASCII ones";
                return Err(LeafError::Invalid(None, advice.to_owned()));
            }
            Leaf::Look(look) => Pattern::new(Node::Look(look)),
        };
        budget
            .spend(STEPS_PER_NODE * (4 + pattern.shape().size))
            .map_err(|_| LeafError::TooMuchWork)?;
        Ok(pattern)
    }
}

fn is_meta(byte: u8) -> bool {
    regex_syntax::is_meta_character(byte as char)
}

fn read(text: &str, ast: &Ast, flags: Flags, unit: Unit) -> Result<Leaf, LeafError> {
    let hir = TranslatorBuilder::new()
        .utf8(unit == Unit::Char)
        .unicode(flags.unicode)
        .case_insensitive(flags.case == Case::Fold)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_all)
        .crlf(flags.crlf)
        .build()
        .translate(text, ast)?;
    Ok(match hir.kind() {
        HirKind::Literal(hir::Literal(bytes)) => {
            match str::from_utf8(bytes).ok().and_then(|text| text.chars().next()) {
                Some(c) => Leaf::Chars(CharSet::single(c.into())),
                None => Leaf::Bytes(CharSet::single(bytes[0].into())),
            }
        }
        HirKind::Class(Class::Unicode(class)) => Leaf::chars(class),
        HirKind::Class(Class::Bytes(class)) => {
            let mut ranges = Vec::new();
            for range in class.ranges() {
                ranges.push((range.start().into(), range.end().into()));
            }
            Leaf::Bytes(CharSet::new(ranges))
        }
        HirKind::Look(look) => Leaf::Look(*look),
        _ => {
            return Err(LeafError::Invalid(
                None,
                "this is neither a character, a class nor an assertion".to_owned(),
            ));
        }
    })
}

/// Folds ASCII case only: the ASCII members of `folded`, and the other members of `exact`.
///
/// Adding the other case of each letter would not do, as `[^a]` must leave out `A` too.
fn fold_ascii(exact: &CharSet, folded: &CharSet) -> CharSet {
    let mut ranges = exact.within(0x80, u32::MAX).ranges().to_vec();
    for byte in 0..0x80u8 {
        let unit = u32::from(byte);
        // Unicode folds the Kelvin sign to `k` and the long s to `s`. So for these letters,
        // `folded` is trusted only where `exact` holds one case and not the other.
        let keeps_exact =
            b"kKsS".contains(&byte) && exact.contains(unit) == exact.contains(unit ^ 0x20);
        if if keeps_exact { exact } else { folded }.contains(unit) {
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
