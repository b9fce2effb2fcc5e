//! Unicode classes such as `[\p{L}--a-z]`, worked out step by step so that the work has a limit.
//!
//! regex-syntax gives the named classes and the set operations. Its own translation of a whole
//! class cannot be stopped, and folds case one code point at a time, which is slow unoptimised.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::leaf::LeafError;
use crate::ids::QuickMap;
use crate::limits::Budget;

/// Every character with another case is in this class, which is small.
const CASED: &str = r"\p{Changes_When_Casemapped}";
/// What looking up the slowest named classes, those of `\p{Age=…}`, costs in the budget's steps.
const STEPS_PER_NAME: usize = 40_000;
const STEPS_PER_RANGE: usize = 4;
const STEPS_PER_FOLDED_CHARACTER: usize = 16;

/// The named classes met so far, by their spelling.
#[derive(Default)]
pub(super) struct NamedClasses(QuickMap<String, ClassUnicode>);

pub(super) struct ClassReader<'a> {
    pub(super) text: &'a str,
    pub(super) folds_case: bool,
    pub(super) named: &'a mut NamedClasses,
    pub(super) budget: &'a mut Budget,
}

impl ClassReader<'_> {
    /// The members of `ast`, if it is a class that can be large.
    pub(super) fn read(&mut self, ast: &Ast) -> Result<Option<ClassUnicode>, LeafError> {
        match ast {
            Ast::ClassBracketed(class) => self.bracketed(class).map(Some),
            Ast::ClassUnicode(class) => self.named(ast, class.is_negated()).map(Some),
            Ast::ClassPerl(_) => self.look_up(ast).map(Some),
            _ => Ok(None),
        }
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed) -> Result<ClassUnicode, LeafError> {
        let mut members = self.set(&class.kind)?;
        if class.negated {
            members.negate();
        }
        Ok(members)
    }

    fn set(&mut self, set: &ClassSet) -> Result<ClassUnicode, LeafError> {
        let operation = match set {
            ClassSet::BinaryOp(operation) => operation,
            ClassSet::Item(item) => {
                let mut ranges = Vec::new();
                self.item(item, &mut ranges)?;
                return self.fold(ClassUnicode::new(ranges));
            }
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        self.spend(STEPS_PER_RANGE * (left.ranges().len() + right.ranges().len()))?;
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(
        &mut self,
        item: &ClassSetItem,
        ranges: &mut Vec<ClassUnicodeRange>,
    ) -> Result<(), LeafError> {
        let range = |first, last| ClassUnicode::new(vec![ClassUnicodeRange::new(first, last)]);
        let members = match item {
            ClassSetItem::Empty(_) => return Ok(()),
            ClassSetItem::Union(union) => {
                for item in &union.items {
                    self.item(item, ranges)?;
                }
                return Ok(());
            }
            ClassSetItem::Literal(literal) => range(literal.c, literal.c),
            ClassSetItem::Range(ends) => range(ends.start.c, ends.end.c),
            ClassSetItem::Bracketed(class) => self.bracketed(class)?,
            ClassSetItem::Perl(class) => self.look_up(&Ast::class_perl(class.clone()))?,
            ClassSetItem::Unicode(class) => {
                self.named(&Ast::class_unicode(class.clone()), class.is_negated())?
            }
            ClassSetItem::Ascii(class) => {
                let kind = ClassSet::Item(item.clone());
                let alone = ast::ClassBracketed { span: class.span, negated: false, kind };
                self.named(&Ast::class_bracketed(alone), class.negated)?
            }
        };
        // The caller sorts these ranges, which costs more than copying them.
        self.spend(8 * STEPS_PER_RANGE * members.ranges().len())?;
        ranges.extend_from_slice(members.ranges());
        Ok(())
    }

    /// Case is folded before a class is negated, so that `(?i)\P{Lu}` leaves out `a` too.
    fn named(&mut self, ast: &Ast, is_negated: bool) -> Result<ClassUnicode, LeafError> {
        let mut members = self.look_up(ast)?;
        if !(self.folds_case && is_negated) {
            return self.fold(members);
        }
        members.negate();
        members = self.fold(members)?;
        members.negate();
        Ok(members)
    }

    fn look_up(&mut self, ast: &Ast) -> Result<ClassUnicode, LeafError> {
        let spelling = &self.text[ast.span().start.offset..ast.span().end.offset];
        let members = if let Some(known) = self.named.0.get(spelling) {
            known.clone()
        } else {
            self.spend(STEPS_PER_NAME)?;
            let members = members_of(Translator::new().translate(self.text, ast)?.into_kind());
            self.named.0.get_or_insert(spelling.to_owned(), members).clone()
        };
        self.spend(STEPS_PER_RANGE * members.ranges().len())?;
        Ok(members)
    }

    fn fold(&mut self, mut members: ClassUnicode) -> Result<ClassUnicode, LeafError> {
        if !self.folds_case {
            return Ok(members);
        }
        let mut cased = members.clone();
        if !members.is_ascii() {
            cased.intersect(match self.named.0.get(CASED) {
                Some(all_cased) => all_cased,
                None => {
                    let class = regex_syntax::parse(CASED).expect("a Unicode property");
                    self.named.0.get_or_insert(CASED.to_owned(), members_of(class.into_kind()))
                }
            });
        }
        let mut characters = 0;
        for range in cased.ranges() {
            characters += range.len();
        }
        self.spend(STEPS_PER_FOLDED_CHARACTER * (characters + members.ranges().len()))?;
        cased.case_fold_simple();
        members.union(&cased);
        Ok(members)
    }

    fn spend(&mut self, steps: usize) -> Result<(), LeafError> {
        self.budget.spend(steps).map_err(|_| LeafError::TooMuchWork)
    }
}

/// regex-syntax turns a class of one into a literal, and a class of none into one of bytes.
fn members_of(class: HirKind) -> ClassUnicode {
    let mut members = ClassUnicode::empty();
    match class {
        HirKind::Class(Class::Unicode(class)) => members = class,
        HirKind::Literal(text) => {
            for c in String::from_utf8_lossy(&text.0).chars() {
                members.push(ClassUnicodeRange::new(c, c));
            }
        }
        _ => {}
    }
    members
}

#[cfg(test)]
mod tests {
    use regex_syntax::ParserBuilder;

    use super::*;

    #[test]
    fn classes_mean_what_they_mean_to_regex_syntax() {
        let classes = r"[a-z] [^k] \w \D \p{Any} \P{Lu} \p{Ll} \p{Lt} \p{Zl} \P{Any} \p{sc!=Greek}
            [^\P{Lu}0] [\w--\p{Lu}] [a-z&&[^S]] [a-k~~K-Z] [[:^upper:]é] [[:alpha:]\s] [ſµ\x{345}]
            [^[^a]b] [\x{0}-\x{D7FF}] [^\x{E000}-\x{10FFFF}] [a&&b] [\p{Lt}--] [\p{So}\p{Nl}\p{Mn}]";
        let (named, budget) = (
            &mut NamedClasses::default(),
            &mut Budget::for_patterns(&crate::limits::Limits::DEFAULT),
        );
        for text in classes.split_whitespace() {
            for folds_case in [false, true] {
                let ast = ast::parse::Parser::new().parse(text).unwrap();
                let ours = ClassReader { text, folds_case, named, budget }.read(&ast);
                let theirs = ParserBuilder::new().case_insensitive(folds_case).build().parse(text);
                let theirs = members_of(theirs.unwrap().into_kind());
                assert_eq!(ours.ok().flatten(), Some(theirs), "{text}, folding: {folds_case}");
            }
        }
    }

    #[test]
    fn no_character_outside_the_cased_ones_folds() {
        let mut others = members_of(regex_syntax::parse(CASED).unwrap().into_kind());
        others.negate();
        for &range in others.iter() {
            let mut folded = ClassUnicode::new([range]);
            folded.case_fold_simple();
            assert_eq!(folded.ranges(), [range]);
        }
    }
}
