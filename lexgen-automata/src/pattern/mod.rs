//! Regular expressions as trees over sets of characters, free of any surface syntax.

mod charset;
mod class;
mod closer;
mod error;
mod grouped;
mod keyword;
mod leaf;
mod look;
mod parse;
mod paste;
mod references;
mod source;
mod utf8;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use charset::CharSet;
pub use closer::Closer;
pub use error::PatternError;
pub(crate) use grouped::Capture;
pub use grouped::GroupedPattern;
pub use keyword::Keyword;
pub use leaf::Case;
pub use look::{Look, LookClass, LookClasses};
pub use parse::PatternParser;
pub use source::{Definition, Source, SourceId};

/// What one step of a scanner reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Char,
    Byte,
}

impl Unit {
    pub fn last(self) -> u32 {
        match self {
            Self::Char => char::MAX.into(),
            Self::Byte => u8::MAX.into(),
        }
    }
}

/// Clones share the tree, so a subpattern used many times is stored once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern(Arc<(Shape, Node)>);

impl Hash for Pattern {
    /// Hashes only the `Shape`, which saves a walk of the tree.
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shape().hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Set(CharSet),
    Look(Look),
    /// With no parts, the empty word.
    Concat(Vec<Pattern>),
    /// With no parts, the empty language. Order matters only in a lazy rule.
    Union(Vec<Pattern>),
    Repeat(Pattern, Repeat),
    /// `and` or `except`. Neither side holds a `Look`.
    Combine(Pattern, SetOperator, Pattern),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repeat {
    pub min: u32,
    pub max: Option<u32>,
    pub lazy: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SetOperator {
    And,
    Except,
}

/// Facts about a whole tree, kept at its root so that nobody has to walk it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Shape {
    /// How many nodes there would be with counts and shared trees written out.
    pub size: usize,
    pub depth: u32,
    /// Matches the empty word if its assertions hold.
    pub nullable: bool,
    pub has_look: bool,
    pub has_lazy: bool,
}

impl Pattern {
    pub fn new(node: Node) -> Self {
        let mut shape = Shape::default();
        let (mut all_nullable, mut any_nullable) = (true, false);
        for child in node.children() {
            let child = child.shape();
            shape.size = shape.size.saturating_add(child.size);
            shape.depth = shape.depth.max(child.depth + 1);
            all_nullable &= child.nullable;
            any_nullable |= child.nullable;
            shape.has_look |= child.has_look;
            shape.has_lazy |= child.has_lazy;
        }
        let nullable = |part: &Pattern| part.shape().nullable;
        match &node {
            Node::Set(_) => {}
            Node::Look(_) => (shape.nullable, shape.has_look) = (true, true),
            Node::Concat(_) => shape.nullable = all_nullable,
            Node::Union(_) => shape.nullable = any_nullable,
            Node::Repeat(body, repeat) => {
                let copies = repeat.max.unwrap_or(repeat.min).max(1);
                shape.size = shape.size.saturating_mul(copies as usize);
                shape.nullable = repeat.min == 0 || nullable(body);
                shape.has_lazy |= repeat.lazy;
            }
            Node::Combine(left, operator, right) => {
                shape.nullable =
                    nullable(left) && nullable(right) == (*operator == SetOperator::And);
                // Each side is compiled to a DFA first, so the result has no lazy quantifier.
                shape.has_lazy = false;
            }
        }
        shape.size = shape.size.saturating_add(1);
        Self(Arc::new((shape, node)))
    }

    pub fn set(set: CharSet) -> Self {
        Self::new(Node::Set(set))
    }

    /// The UTF-8 of the characters in `set`, as a pattern over bytes.
    pub fn utf8(set: &CharSet) -> Self {
        utf8::encode(set)
    }

    pub fn concat(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Node::Concat(parts)) }
    }

    pub fn union(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Node::Union(parts)) }
    }

    /// This pattern without the empty word. It is left as it is if it has an assertion, with which
    /// `except` does not work, or if it can match nothing else.
    pub fn without_empty_word(self) -> Self {
        let Shape { nullable, has_look, .. } = self.shape();
        if !nullable || has_look || !self.has_set() {
            return self;
        }
        Self::new(Node::Combine(self, SetOperator::Except, Self::concat(Vec::new())))
    }

    fn has_set(&self) -> bool {
        matches!(self.node(), Node::Set(_)) || self.node().children().into_iter().any(Self::has_set)
    }

    pub fn node(&self) -> &Node {
        &self.0.1
    }

    pub fn shape(&self) -> Shape {
        self.0.0
    }

    /// The tree's address: the same for clones, and different for trees that are merely equal.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl Node {
    pub fn children(&self) -> Vec<&Pattern> {
        match self {
            Self::Set(_) | Self::Look(_) => Vec::new(),
            Self::Concat(parts) | Self::Union(parts) => parts.iter().collect(),
            Self::Repeat(body, _) => vec![body],
            Self::Combine(left, _, right) => vec![left, right],
        }
    }
}
