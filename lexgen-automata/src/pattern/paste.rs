//! Subpatterns as logos treats them: `(?&name)` is replaced by text, before anything is parsed.
//!
//! That differs from a reference to a parsed pattern only inside a character class. With
//! `ws = "[ \t]"`, the class `[^(?&ws)]` becomes `[^(?u:[ \t])]`, which also excludes `(?u:)`.

use regex_syntax::ast::{self, Ast, Visitor};

use super::Source;
use super::references::Masked;
use crate::limits;

type Subpatterns<'a> = &'a [(String, Source)];

impl Source {
    /// The name in the first `(?&name)` that stands inside a class.
    pub fn reference_in_class(&self) -> Option<&str> {
        let masked = Masked::new(&self.text);
        if masked.references.is_empty() {
            return None;
        }
        let tree = ast::parse::Parser::new().parse(&masked.text).ok()?;
        ast::visit(&tree, ReferenceInClass(&masked)).err()
    }

    /// As [`Self::reference_in_class`], but also searches the subpatterns that this pattern uses.
    pub fn nested_reference_in_class<'a>(
        &'a self,
        subpatterns: Subpatterns<'a>,
    ) -> Option<&'a str> {
        let mut is_visited = vec![false; subpatterns.len()];
        let mut pending = vec![self];
        while let Some(source) = pending.pop() {
            if let Some(name) = source.reference_in_class() {
                return Some(name);
            }
            for (_, name) in source.references() {
                if let Some(index) = subpatterns.iter().position(|named| named.0 == name)
                    && !std::mem::replace(&mut is_visited[index], true)
                {
                    pending.push(&subpatterns[index].1);
                }
            }
        }
        None
    }

    /// This pattern with the text of each subpattern pasted in.
    ///
    /// None if the text would pass `most_bytes`, or a subpattern refers to itself. A reference stays
    /// if its name is not among `subpatterns`.
    pub fn pasted(&self, subpatterns: Subpatterns<'_>, most_bytes: usize) -> Option<Self> {
        let mut paster = Paster { subpatterns, most_bytes, text: String::new() };
        paster.append(self, 0)?;
        let mut pasted = self.clone();
        pasted.text = paster.text;
        Some(pasted)
    }
}

struct Paster<'a> {
    subpatterns: Subpatterns<'a>,
    most_bytes: usize,
    text: String,
}

impl Paster<'_> {
    fn append(&mut self, source: &Source, depth: u32) -> Option<()> {
        if depth > limits::NESTING || self.text.len() > self.most_bytes {
            return None;
        }
        let mut done = 0;
        for (range, name) in source.references() {
            let Some((_, body)) = self.subpatterns.iter().find(|named| named.0 == name) else {
                continue;
            };
            self.text += &source.text[done..range.start];
            self.text += if body.unicode { "(?u:" } else { "(?-u:" };
            self.append(body, depth + 1)?;
            self.text.push(')');
            done = range.end;
        }
        self.text += &source.text[done..];
        Some(())
    }
}

/// Stops at the first reference inside a class, with its name.
struct ReferenceInClass<'m, 'a>(&'m Masked<'a>);

impl<'a> Visitor for ReferenceInClass<'_, 'a> {
    type Output = ();
    type Err = &'a str;

    fn finish(self) -> Result<(), &'a str> {
        Ok(())
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), &'a str> {
        match (tree, self.0.reference_in(tree.span())) {
            (Ast::ClassBracketed(_), Some((_, name))) => Err(name),
            _ => Ok(()),
        }
    }
}
