//! One open file, in the protocol's terms. Its lines and columns count from 0, in UTF-16 units.

use lexgen::tokens::{Document, EditError};
use lexgen::{ColumnUnit, Span};
use lsp_types::{
    Diagnostic, Position, Range, SemanticToken, SemanticTokenType, SemanticTokens,
    SemanticTokensDelta, SemanticTokensEdit, SemanticTokensFullDeltaResult,
    TextDocumentContentChangeEvent,
};

use crate::lexer::Token;

/// The tokens that have a colour. A semantic token's type is its index here.
pub const COLOURS: [(Token, SemanticTokenType); 4] = [
    (Token::Keyword, SemanticTokenType::KEYWORD),
    (Token::Number, SemanticTokenType::NUMBER),
    (Token::Comment, SemanticTokenType::COMMENT),
    (Token::Text, SemanticTokenType::STRING),
];

/// An edit of semantic tokens counts their numbers, of which each has this many.
const NUMBERS: usize = 5;

pub struct File {
    document: Document<Token>,
    /// The semantic tokens that the client got last, and how many times it has got some.
    sent: Vec<SemanticToken>,
    results: u64,
}

impl File {
    pub fn new(text: String) -> Self {
        Self { document: Document::new(text), sent: Vec::new(), results: 0 }
    }

    pub fn change(&mut self, change: &TextDocumentContentChangeEvent) -> Result<(), EditError> {
        let whole = 0..self.document.text().len();
        let range = change.range.map_or(whole, |it| self.offset(it.start)..self.offset(it.end));
        self.document.edit(range, &change.text).map(drop)
    }

    /// The scanner's errors, and the brackets that have no partner.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        use Token::*;
        let list = self.document.list();
        let strays = list.tokens().iter().enumerate().filter(|&(index, token)| {
            matches!(token, Open | Close | OpenSquare | CloseSquare | OpenCurly | CloseCurly)
                && list.partner(index).is_none()
        });
        let strays = strays.map(|(index, _)| ("this bracket has no partner", list.span(index)));
        let problems = list.errors().iter().cloned().chain(strays);
        problems
            .map(|(message, span)| Diagnostic::new_simple(self.range(span), message.into()))
            .collect()
    }

    pub fn semantic_tokens(&mut self) -> SemanticTokens {
        (self.sent, self.results) = (self.encode(), self.results + 1);
        SemanticTokens { result_id: Some(self.results.to_string()), data: self.sent.clone() }
    }

    /// What has changed since the result `previous`, or all the tokens if that is not the last one.
    pub fn semantic_tokens_since(&mut self, previous: &str) -> SemanticTokensFullDeltaResult {
        if previous != self.results.to_string() {
            return self.semantic_tokens().into();
        }
        let old = std::mem::take(&mut self.sent);
        let SemanticTokens { result_id, data: new } = self.semantic_tokens();
        let start = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
        let (old, new) = (&old[start..], &new[start..]);
        let kept =
            old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
        let edit = SemanticTokensEdit {
            start: (start * NUMBERS) as u32,
            delete_count: ((old.len() - kept) * NUMBERS) as u32,
            data: Some(new[..new.len() - kept].to_vec()),
        };
        SemanticTokensDelta { result_id, edits: Vec::from_iter((old != new).then_some(edit)) }
            .into()
    }

    /// Each semantic token lies within one line, and is placed relative to the one before.
    fn encode(&self) -> Vec<SemanticToken> {
        let (text, list) = (self.document.text(), self.document.list());
        let (mut encoded, mut last) = (Vec::new(), Position::new(0, 0));
        for (index, token) in list.tokens().iter().enumerate() {
            let Some(colour) = COLOURS.iter().position(|(it, _)| it == token) else { continue };
            let mut offset = list.span(index).start;
            for line in text[list.span(index)].split(['\r', '\n']) {
                let Range { start, end } = self.range(offset..offset + line.len());
                offset += line.len() + 1;
                if !line.is_empty() {
                    let column = if start.line == last.line { last.character } else { 0 };
                    encoded.push(SemanticToken {
                        delta_line: start.line - last.line,
                        delta_start: start.character - column,
                        length: end.character - start.character,
                        token_type: colour as u32,
                        token_modifiers_bitset: 0,
                    });
                    last = start;
                }
            }
        }
        encoded
    }

    fn offset(&self, Position { line, character }: Position) -> usize {
        let position = lexgen::Position { line: line as usize + 1, column: character as usize + 1 };
        self.document.offset(position, ColumnUnit::Utf16)
    }

    fn range(&self, span: Span) -> Range {
        let position = |offset| {
            let lexgen::Position { line, column } =
                self.document.position(offset, ColumnUnit::Utf16);
            Position::new(line as u32 - 1, column as u32 - 1)
        };
        Range::new(position(span.start), position(span.end))
    }
}
