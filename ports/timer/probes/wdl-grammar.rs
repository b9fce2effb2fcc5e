// The parser tells this lexer when to morph. Here the tokens do.

use logos::Logos;

use crate::lexer::v1::{BraceCommandToken, DQStringToken, HeredocToken, SQStringToken, Token};
use crate::lexer::{Lexer, PreambleToken, VersionStatementToken};

fn lex(text: &str, mut show: impl FnMut(&dyn Debug)) {
    let mut preamble = Lexer::new(text);
    read_through(&mut preamble, &[PreambleToken::VersionKeyword], &mut show);
    let mut version = preamble.morph();
    read_through(&mut version, &[VersionStatementToken::Version], &mut show);
    code(version.morph(), &mut show);
}

/// Reads through the first token that is among `ends`, and returns it.
fn read_through<'s, T>(
    lexer: &mut Lexer<'s, T>,
    ends: &[T],
    show: &mut impl FnMut(&dyn Debug),
) -> Option<T>
where
    T: Logos<'s, Source = str, Error = (), Extras = ()> + Copy + Debug + PartialEq,
{
    lexer.inspect(|item| show(item)).find_map(|(item, _)| item.ok().filter(|it| ends.contains(it)))
}

/// Reads to the end of the input, or through the brace that closes a placeholder.
fn code<'s>(mut lexer: Lexer<'s, Token>, show: &mut impl FnMut(&dyn Debug)) -> Lexer<'s, Token> {
    let (mut depth, mut is_after_command) = (0, false);
    while let Some(item) = lexer.next() {
        show(&item);
        let Ok(token) = item.0 else { continue };
        match token {
            Token::SingleQuote => {
                lexer = string(lexer, [SQStringToken::PlaceholderStart, SQStringToken::End], show);
            }
            Token::DoubleQuote => {
                lexer = string(lexer, [DQStringToken::PlaceholderStart, DQStringToken::End], show);
            }
            Token::OpenHeredoc => {
                lexer =
                    string(lexer, [HeredocToken::TildePlaceholderStart, HeredocToken::End], show);
            }
            Token::OpenBrace if is_after_command => {
                let marks = [BraceCommandToken::PlaceholderStart, BraceCommandToken::End];
                lexer = string(lexer, marks, show);
            }
            Token::OpenBrace => depth += 1,
            Token::CloseBrace if depth == 0 => break,
            Token::CloseBrace => depth -= 1,
            Token::Whitespace | Token::Comment => continue,
            _ => {}
        }
        is_after_command = token == Token::CommandKeyword;
    }
    lexer
}

/// Reads the rest of a string. `marks` are the start of a placeholder, and the string's end.
fn string<'s, T>(
    lexer: Lexer<'s, Token>,
    marks: [T; 2],
    show: &mut impl FnMut(&dyn Debug),
) -> Lexer<'s, Token>
where
    T: Logos<'s, Source = str, Error = (), Extras = ()> + Copy + Debug + PartialEq,
{
    let mut lexer = lexer.morph();
    while read_through(&mut lexer, &marks, show) == Some(marks[0]) {
        lexer = code(lexer.morph(), show).morph();
    }
    lexer.morph()
}

fn parse(text: &str, mut show: impl FnMut(&dyn Debug)) -> bool {
    let (tree, diagnostics) = crate::SyntaxTree::parse(text, None);
    show(&tree);
    diagnostics.is_empty()
}
