//! Languages with two sets of rules, as two enums and `morph`. The second enum's kinds count on
//! from the first's, as they do in one enum with modes, so that the checksums agree.

use common::{Digest, ERROR, fold};

use super::prelude::*;
use super::{html_tag, html_text, template_code, template_text};

pub fn html(source: &str) -> u64 {
    let mut text = html_text::Token::lexer(source);
    let mut sum = 0;
    while let Some(token) = text.next() {
        let opens_tag = matches!(token, Ok(html_text::Token::OpenTag));
        sum = fold(sum, token.digest(), text.span());
        if opens_tag {
            let mut tag = text.morph::<html_tag::Token>();
            while let Some(token) = tag.next() {
                let token = token.ok();
                let digest = token.map_or(ERROR, |kind| html_text::KINDS + kind.digest());
                sum = fold(sum, digest, tag.span());
                if let Some(html_tag::Token::CloseTag) = token {
                    break;
                }
            }
            text = tag.morph();
        }
    }
    sum
}

/// JavaScript whose template literals hold expressions.
pub fn interpolation(source: &str) -> u64 {
    use template_code::Token::{Backtick, CloseBrace, OpenBrace};
    use template_text::Token::{CloseTemplate, OpenExpression};

    let mut code = template_code::Token::lexer(source);
    // A stack with a bit for each open brace, which is set if a template opened it.
    let mut braces = 0_u64;
    let mut sum = 0;
    while let Some(token) = code.next() {
        let token = token.ok();
        sum = fold(sum, token.map_or(ERROR, Digest::digest), code.span());
        match token {
            Some(Backtick) => {}
            Some(CloseBrace) if braces & 1 == 1 => braces >>= 1,
            Some(CloseBrace) => {
                braces >>= 1;
                continue;
            }
            Some(OpenBrace) => {
                braces <<= 1;
                continue;
            }
            _ => continue,
        }
        let mut template = code.morph::<template_text::Token>();
        while let Some(token) = template.next() {
            let token = token.ok();
            let digest = token.map_or(ERROR, |kind| template_code::KINDS + kind.digest());
            sum = fold(sum, digest, template.span());
            match token {
                Some(CloseTemplate) => break,
                Some(OpenExpression) => {
                    braces = braces << 1 | 1;
                    break;
                }
                _ => {}
            }
        }
        code = template.morph();
    }
    sum
}
