//! HTML with tokens that are not `Copy`, as two enums and `morph`. The second enum's kinds count on
//! from the first's, as they do in lexgen's one enum with modes.

use common::{Digest, ERROR, fold};

use crate::prelude::*;
use crate::{html_tag_owned as tag, html_text_owned as text};

pub fn owned(source: &str) -> u64 {
    let mut outside = text::Token::lexer(source);
    let mut sum = 0;
    while let Some(token) = outside.next() {
        let opens_tag = matches!(token, Ok(text::Token::OpenTag(_)));
        sum = fold(sum, token.digest(), outside.span());
        if opens_tag {
            let mut inside = outside.morph::<tag::Token>();
            while let Some(token) = inside.next() {
                let closes_tag = matches!(token, Ok(tag::Token::CloseTag));
                let digest = token.map_or(ERROR, |token| text::KINDS + token.digest());
                sum = fold(sum, digest, inside.span());
                if closes_tag {
                    break;
                }
            }
            outside = inside.morph();
        }
    }
    sum
}
