//! A pattern with its groups, which a [`Pattern`] leaves out.
//!
//! Where a text can be split in several ways, the regex crate's choice depends on how regex-syntax
//! has simplified the tree: it makes `a*(?:(ab)|(b))` of `a*(ab)|a*(b)`, which splits `aab`
//! differently. So this tree is regex-syntax's own, put together from our leaves.

use regex_syntax::ast::{Ast, GroupKind, parse::ParserBuilder};
use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::leaf::Flags;
use super::parse::repeat;
use super::references::Masked;
use super::{Case, Node, Pattern, PatternParser, Repeat, Source, Unit};
use crate::limits;

#[derive(Clone, Debug, PartialEq)]
pub struct GroupedPattern {
    pub(crate) tree: Hir,
    /// By the index of each capture in `tree`.
    pub(crate) captures: Vec<Capture>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Capture {
    Named(String),
    Unnamed,
    /// A subpattern with `and` or `except`, which regex-syntax has no node for. The capture holds
    /// the left side, which matches at least the same texts.
    Combined(Pattern),
}

impl GroupedPattern {
    /// The names of the groups, from left to right. Those inside subpatterns are private.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for capture in &self.captures {
            if let Capture::Named(name) = capture {
                names.push(name.as_str());
            }
        }
        names
    }

    /// The index of the group's capture.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.captures.iter().position(|capture| matches!(capture, Capture::Named(it) if it == name))
    }

    /// Whether every match includes the group: it is in no alternation and no optional repeat.
    pub fn always_has(&self, name: &str) -> bool {
        is_required(&self.tree, name)
    }

    /// Whether in every match some group whose name is `wanted` has a character.
    pub(super) fn always_fills_one(&self, wanted: &dyn Fn(&str) -> bool) -> bool {
        fills_one(&self.tree, wanted)
    }
}

fn fills_one(tree: &Hir, wanted: &dyn Fn(&str) -> bool) -> bool {
    match tree.kind() {
        HirKind::Capture(group) => {
            group.name.as_deref().is_some_and(wanted) && tree.properties().minimum_len() != Some(0)
                || fills_one(&group.sub, wanted)
        }
        HirKind::Repetition(repeat) => repeat.min > 0 && fills_one(&repeat.sub, wanted),
        HirKind::Concat(parts) => parts.iter().any(|part| fills_one(part, wanted)),
        HirKind::Alternation(parts) => parts.iter().all(|part| fills_one(part, wanted)),
        _ => false,
    }
}

fn is_required(tree: &Hir, name: &str) -> bool {
    match tree.kind() {
        HirKind::Capture(group) => {
            group.name.as_deref() == Some(name) || is_required(&group.sub, name)
        }
        HirKind::Repetition(repeat) => repeat.min > 0 && is_required(&repeat.sub, name),
        HirKind::Concat(parts) => parts.iter().any(|part| is_required(part, name)),
        _ => false,
    }
}

impl PatternParser<'_> {
    /// None if the pattern has a mistake, which [`PatternParser::parse`] reports.
    pub fn parse_groups(
        &mut self,
        source: &Source,
        case: Case,
        unit: Unit,
    ) -> Option<GroupedPattern> {
        let masked = Masked::new(&source.text);
        let mut parser = ParserBuilder::new().nest_limit(limits::NESTING).build();
        let ast = parser.parse(&masked.text).ok()?;
        let mut flags = Flags::with_case(case);
        flags.unicode = source.unicode;
        let mut builder = Builder { parser: self, source, masked, unit, captures: Vec::new() };
        let tree = builder.tree(&ast, &mut flags)?;
        Some(GroupedPattern { tree, captures: builder.captures })
    }
}

struct Builder<'b, 'a> {
    parser: &'b mut PatternParser<'a>,
    source: &'b Source,
    masked: Masked<'b>,
    unit: Unit,
    captures: Vec<Capture>,
}

impl Builder<'_, '_> {
    fn tree(&mut self, ast: &Ast, flags: &mut Flags) -> Option<Hir> {
        Some(match ast {
            Ast::Concat(concat) => Hir::concat(self.trees(&concat.asts, flags)?),
            Ast::Alternation(union) => Hir::alternation(self.trees(&union.asts, flags)?),
            Ast::Repetition(repetition) => {
                let repeat = repeat(self.source, repetition, *flags, &self.parser.limits).ok()?;
                repeated(self.tree(&repetition.ast, flags)?, repeat)
            }
            Ast::Group(group) if !self.is_reference(ast) => {
                let mut inner = *flags;
                let index = self.captures.len();
                match &group.kind {
                    GroupKind::NonCapturing(changes) => {
                        inner.apply(changes);
                        return self.tree(&group.ast, &mut inner);
                    }
                    GroupKind::CaptureIndex(_) => self.captures.push(Capture::Unnamed),
                    GroupKind::CaptureName { name, .. } => {
                        self.captures.push(Capture::Named(name.name.clone()));
                    }
                }
                let inside = self.tree(&group.ast, &mut inner)?;
                self.capture(index, inside)
            }
            _ => {
                let pattern = self.parser.tree(self.source, &self.masked, ast, flags).ok()?;
                self.without_groups(&pattern)
            }
        })
    }

    fn trees(&mut self, asts: &[Ast], flags: &mut Flags) -> Option<Vec<Hir>> {
        let mut parts = Vec::new();
        for ast in asts {
            parts.push(self.tree(ast, flags)?);
        }
        Some(parts)
    }

    fn is_reference(&self, group: &Ast) -> bool {
        let first = self.masked.reference_in(group.span());
        matches!(first, Some((range, _)) if range.start == group.span().start.offset)
    }

    fn capture(&self, index: usize, inside: Hir) -> Hir {
        let name = match &self.captures[index] {
            Capture::Named(name) => Some(name.as_str().into()),
            _ => None,
        };
        Hir::capture(hir::Capture { index: index as u32, name, sub: Box::new(inside) })
    }

    fn without_groups(&mut self, pattern: &Pattern) -> Hir {
        match pattern.node() {
            Node::Set(set) if self.unit == Unit::Char => {
                let mut ranges = Vec::new();
                for (first, last) in set.char_ranges() {
                    ranges.push(hir::ClassUnicodeRange::new(first, last));
                }
                Hir::class(Class::Unicode(hir::ClassUnicode::new(ranges)))
            }
            Node::Set(set) => {
                let mut ranges = Vec::new();
                for &(first, last) in set.ranges() {
                    ranges.push(hir::ClassBytesRange::new(first as u8, last as u8));
                }
                Hir::class(Class::Bytes(hir::ClassBytes::new(ranges)))
            }
            Node::Look(look) => Hir::look(*look),
            Node::Concat(parts) => Hir::concat(self.all_without_groups(parts)),
            Node::Union(parts) => Hir::alternation(self.all_without_groups(parts)),
            Node::Repeat(body, repeat) => repeated(self.without_groups(body), *repeat),
            Node::Combine(left, ..) => {
                let left = self.without_groups(left);
                self.captures.push(Capture::Combined(pattern.clone()));
                self.capture(self.captures.len() - 1, left)
            }
        }
    }

    fn all_without_groups(&mut self, patterns: &[Pattern]) -> Vec<Hir> {
        let mut parts = Vec::new();
        for pattern in patterns {
            parts.push(self.without_groups(pattern));
        }
        parts
    }
}

fn repeated(body: Hir, Repeat { min, max, lazy }: Repeat) -> Hir {
    Hir::repetition(hir::Repetition { min, max, greedy: !lazy, sub: Box::new(body) })
}
