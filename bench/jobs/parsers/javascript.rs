//! A Pratt parser for JavaScript's expressions. It takes any text: what starts no expression, such
//! as a statement's keyword, is passed over.

use super::super::javascript::Token::{self, *};
use super::super::prelude::*;

/// Stands for text that no rule matches. It has no place in an expression.
const UNMATCHED: Token = Backslash;
/// The grammar has no rule for regular expressions, so brackets in them may never close. Deeper
/// brackets than this are passed over, which bounds the stack.
const MAX_DEPTH: usize = 200;
const PREFIX_POWER: u8 = 11;

super::define_tokens!();

/// With `BACKTRACK`, tries at each operand to read an arrow function's parameters or a pattern
/// that is assigned to, and rewinds if there is neither.
pub fn pratt<const HOLD: bool, const BACKTRACK: bool>(text: &str) -> u64 {
    let prepared = prepare(text);
    let mut parser = Parser::<HOLD, BACKTRACK> { tokens: Tokens::new(&prepared), depth: 0 };
    while parser.tokens.peek().is_some() {
        parser.sequence();
    }
    parser.tokens.sum
}

struct Parser<'s, const HOLD: bool, const BACKTRACK: bool> {
    tokens: Tokens<'s, HOLD>,
    depth: usize,
}

fn infix_power(operator: Token) -> Option<u8> {
    Some(match operator {
        Assign | CompoundAssign | Arrow => 1,
        Question | Colon => 2,
        Or | Coalesce => 3,
        And => 4,
        BitAnd | BitOr | BitXor => 5,
        Equal | NotEqual | Identical | NotIdentical => 6,
        Less | Greater | LessEqual | GreaterEqual | In | Instanceof => 7,
        ShiftLeft | ShiftRight | ShiftUnsigned => 8,
        Plus | Minus => 9,
        Star | Slash | Percent | Power => 10,
        _ => return None,
    })
}

impl<const HOLD: bool, const BACKTRACK: bool> Parser<'_, HOLD, BACKTRACK> {
    /// Expressions up to and including a closing bracket.
    fn sequence(&mut self) {
        if self.depth == MAX_DEPTH {
            return;
        }
        self.depth += 1;
        let mut length = 0;
        while let Some(token) = self.tokens.peek() {
            match token {
                CloseParen | CloseBracket | CloseBrace => break,
                Comma | Semicolon => _ = self.tokens.take(),
                _ => {
                    self.expression(0);
                    length += 1;
                }
            }
        }
        self.tokens.take();
        self.tokens.node(length);
        self.depth -= 1;
    }

    /// An expression whose operators all bind more tightly than `power`.
    fn expression(&mut self, power: u8) {
        if !(BACKTRACK && power == 0 && self.try_binding()) {
            self.operand();
        }
        while let Some(operator) = self.tokens.peek() {
            match (operator, infix_power(operator)) {
                (OpenParen | OpenBracket, _) => {
                    self.tokens.take();
                    self.sequence();
                }
                (Dot | QuestionDot, _) => {
                    self.tokens.take();
                    self.tokens.eat(Identifier);
                }
                (Increment | Decrement, _) => _ = self.tokens.take(),
                (_, Some(tighter)) if tighter > power => {
                    self.tokens.take();
                    self.expression(tighter);
                }
                _ => return,
            }
            self.tokens.node(operator as u64);
        }
    }

    fn operand(&mut self) {
        if let Some(CloseParen | CloseBracket | CloseBrace) = self.tokens.peek() {
            return;
        }
        match self.tokens.take() {
            Some(OpenParen | OpenBracket | OpenBrace) => self.sequence(),
            Some(operator @ (Not | BitNot | Plus | Minus | Typeof | New | Await | Ellipsis)) => {
                self.expression(PREFIX_POWER);
                self.tokens.node(operator as u64);
            }
            _ => {}
        }
    }

    /// Takes a pattern if `=>` or `=` follows it, and otherwise nothing.
    fn try_binding(&mut self) -> bool {
        let saved = self.tokens.save();
        if self.pattern() && matches!(self.tokens.peek(), Some(Arrow | Assign)) {
            return true;
        }
        self.tokens.restore(saved);
        false
    }

    /// A name, or a list of patterns in brackets.
    fn pattern(&mut self) -> bool {
        let close = match self.tokens.take() {
            Some(Identifier) => return true,
            Some(OpenParen) => CloseParen,
            Some(OpenBracket) => CloseBracket,
            Some(OpenBrace) => CloseBrace,
            _ => return false,
        };
        while !self.tokens.eat(close) {
            if !self.pattern() {
                return false;
            }
            _ = self.tokens.eat(Comma) || self.tokens.eat(Colon);
        }
        true
    }
}
