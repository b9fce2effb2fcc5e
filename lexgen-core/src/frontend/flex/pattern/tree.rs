//! The grammar of a pattern, by recursive descent over its tokens.

use super::set::Set;
use super::tokens::Token;
use super::{Reader, RulePattern, exceeded};
use crate::files::Diagnostic;
use crate::frontend::flex::Span;
use lexgen_automata::limits::{self, Limit};
use lexgen_automata::pattern::{Node, Pattern};

struct Parser<'a, 'b> {
    reader: &'b mut Reader<'a>,
    rest: &'b [(Token, Span)],
    /// Where the whole pattern stands.
    span: Span,
    depth: u32,
}

pub(crate) fn build(
    reader: &mut Reader,
    tokens: &[(Token, Span)],
    span: Span,
) -> Result<RulePattern, Diagnostic> {
    let mut parser = Parser { reader, rest: tokens, span, depth: 0 };
    let at_line_start = parser.eat(&Token::Caret);
    let mut dollar = None;
    if let [rest @ .., (Token::Dollar, span)] = parser.rest {
        (parser.rest, dollar) = (rest, Some(span));
    }
    let head = parser.alternation()?;
    let mut tail = if parser.eat(&Token::Slash) { Some(parser.alternation()?) } else { None };
    match (parser.rest.first(), dollar) {
        (Some((Token::Close, span)), _) => {
            let message = "this `)` closes nothing; write `\")\"` to match one";
            return Err(Diagnostic::error(span.clone(), message));
        }
        (Some((_, span)), _) | (None, Some(span)) if tail.is_some() => {
            let message = "a rule can have only one `/` or `$` for trailing context";
            return Err(Diagnostic::error(span.clone(), message));
        }
        (_, Some(_)) => tail = Some(parser.character('\n')),
        _ => {}
    }
    Ok(RulePattern { at_line_start, head, tail })
}

impl Parser<'_, '_> {
    fn peek(&self) -> Option<&Token> {
        self.rest.first().map(|(token, _)| token)
    }

    fn eat(&mut self, wanted: &Token) -> bool {
        self.peek() == Some(wanted) && self.rest.split_off_first().is_some()
    }

    /// The next token, or the end of the pattern.
    fn here(&self) -> Span {
        self.rest.first().map_or(self.span.end..self.span.end, |(_, span)| span.clone())
    }

    fn character(&mut self, character: char) -> Pattern {
        self.reader.leaf(&Set::of([character]))
    }

    fn within_limits(&self, pattern: Pattern) -> Result<Pattern, Diagnostic> {
        match pattern.shape() {
            shape if shape.depth > limits::NESTING => {
                Err(exceeded(self.span.clone(), Limit::Nesting))
            }
            shape if shape.size > limits::NFA_STATES => {
                Err(exceeded(self.span.clone(), Limit::NfaStates))
            }
            _ => Ok(pattern),
        }
    }

    fn alternation(&mut self) -> Result<Pattern, Diagnostic> {
        let mut parts = vec![self.sequence()?];
        while self.eat(&Token::Or) {
            parts.push(self.sequence()?);
        }
        self.within_limits(Pattern::union(parts))
    }

    fn sequence(&mut self) -> Result<Pattern, Diagnostic> {
        let counts_take_all = self.reader.dialect.posix || self.reader.dialect.lex;
        let mut parts = vec![self.atom()?];
        loop {
            let (repeat, first) = match self.peek() {
                None | Some(Token::Or | Token::Close | Token::Slash) => break,
                Some(&Token::Count(repeat)) if counts_take_all => (repeat, 0),
                Some(&Token::Count(repeat) | &Token::Postfix(repeat)) => (repeat, parts.len() - 1),
                Some(_) => {
                    parts.push(self.atom()?);
                    continue;
                }
            };
            self.rest.split_off_first();
            let body = Pattern::concat(parts.split_off(first));
            parts.push(self.within_limits(Pattern::new(Node::Repeat(body, repeat)))?);
        }
        Ok(Pattern::concat(parts))
    }

    fn atom(&mut self) -> Result<Pattern, Diagnostic> {
        let span = self.here();
        let fault = match self.rest.split_off_first().map(|(token, _)| token) {
            Some(Token::Atom(pattern)) => return Ok(pattern.clone()),
            Some(Token::Class(set)) => return self.class(set.clone()),
            Some(Token::Open) => return self.group(span),
            Some(Token::Caret) => return Ok(self.character('^')),
            Some(Token::Dollar) => return Ok(self.character('$')),
            Some(Token::Postfix(_) | Token::Count(_)) => {
                "there is nothing here to repeat; put the character in quotes to match it"
            }
            Some(Token::With | Token::Without) => "this needs a class in brackets on each side",
            Some(Token::Or | Token::Close | Token::Slash) => {
                "expected a pattern before this; put the character in quotes to match it"
            }
            None => "expected a pattern here; `\"\"` is the empty one",
        };
        Err(Diagnostic::error(span, fault))
    }

    fn class(&mut self, mut set: Set) -> Result<Pattern, Diagnostic> {
        while let [
            (operator @ (Token::With | Token::Without), _),
            (Token::Class(other), _),
            rest @ ..,
        ] = self.rest
        {
            set = if *operator == Token::With { set.union(other) } else { set.difference(other) };
            self.rest = rest;
        }
        Ok(self.reader.leaf(&set))
    }

    fn group(&mut self, opening: Span) -> Result<Pattern, Diagnostic> {
        if self.depth == limits::NESTING {
            return Err(exceeded(self.span.clone(), Limit::Nesting));
        }
        self.depth += 1;
        let inner = if self.rest.is_empty() { None } else { Some(self.alternation()?) };
        self.depth -= 1;
        if self.peek() == Some(&Token::Slash) {
            let message = "trailing context cannot stand in parentheses or in a definition; \
                           write `\"/\"` to match a slash";
            return Err(Diagnostic::error(self.here(), message));
        }
        inner.filter(|_| self.eat(&Token::Close)).ok_or_else(|| {
            Diagnostic::error(opening, "this `(` is never closed; white space ends a pattern")
        })
    }
}
