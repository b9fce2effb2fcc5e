use crate::tokenizer::{Token, Tokenizer};

/// The parser tells this lexer when to enter a mode. Here the tokens do.
fn lex(text: &str, mut show: impl FnMut(&dyn Debug)) {
    let mut lexer = Tokenizer::new(text.as_bytes());
    let (mut is_after_equal, mut is_in_hex) = (false, false);
    while let Some(token) = lexer.next_token() {
        show(&token);
        match token {
            Token::L_BRACE(_) if is_after_equal => {
                is_in_hex = true;
                lexer.enter_hex_pattern_mode();
            }
            Token::L_BRACKET(_) if is_in_hex => lexer.enter_hex_jump_mode(),
            Token::R_BRACE(_) => is_in_hex = false,
            _ if token.is_trivia() => continue,
            _ => {}
        }
        is_after_equal = matches!(token, Token::EQUAL(_));
    }
}

fn parse(text: &str, mut show: impl FnMut(&dyn Debug)) -> bool {
    let tree = crate::Parser::new(text.as_bytes()).into_ast();
    show(&tree);
    tree.errors().is_empty()
}
