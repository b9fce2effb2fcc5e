//! The tags and attributes of Python's manual, among its words.

use lexgen::Lexer;
use logos::Logos;

use super::{Workload, both};
use crate::{contender, splitter};

pub const WORKLOAD: Workload = Workload {
    name: "HTML attributes",
    input: || bench::input::read("html"),
    contenders: [fields, callbacks, by_hand, with_regex],
};

#[derive(Lexer)]
#[lexer(skip "[ \n]+")]
enum Fields<'s> {
    #[regex("<(?<slash>/)?(?<name>[a-z][a-z0-9]*)")]
    Tag { slash: Option<&'s str>, name: &'s str },
    #[regex(r#"(?<name>[a-z-]+)="(?<value>[^"]*)""#)]
    Attribute { name: &'s str, value: &'s str },
    #[regex("[A-Za-z0-9-]+|[^ \n]")]
    Other,
}

#[derive(Lexer)]
#[lexer(skip "[ \n]+")]
enum Callbacks<'s> {
    #[regex("<(?<slash>/)?(?<name>[a-z][a-z0-9]*)", |s| Some((s.group("slash"), s.group("name")?)))]
    Tag(Option<&'s str>, &'s str),
    #[regex(r#"(?<name>[a-z-]+)="(?<value>[^"]*)""#, |s| s.group("name").zip(s.group("value")))]
    Attribute(&'s str, &'s str),
    #[regex("[A-Za-z0-9-]+|[^ \n]")]
    Other,
}

#[derive(Logos)]
#[logos(skip "[ \n]+")]
enum ByHand<'s> {
    #[regex("</?[a-z][a-z0-9]*", |s| split_tag(s.slice()))]
    Tag((Option<&'s str>, &'s str)),
    #[regex(r#"[a-z-]+="[^"]*""#, |s| split_attribute(s.slice()))]
    Attribute((&'s str, &'s str)),
    #[regex("[A-Za-z0-9-]+|[^ \n]", priority = 1)]
    Other,
}

fn split_tag(token: &str) -> (Option<&str>, &str) {
    if token.as_bytes()[1] == b'/' {
        (Some(&token[1..2]), &token[2..])
    } else {
        (None, &token[1..])
    }
}

fn split_attribute(token: &str) -> Option<(&str, &str)> {
    let at = token.bytes().position(|byte| byte == b'=')?;
    Some((&token[..at], &token[at + 2..token.len() - 1]))
}

#[derive(Logos)]
#[logos(skip "[ \n]+")]
enum WithRegex<'s> {
    #[regex("</?[a-z][a-z0-9]*", |s| { let [slash, name] = tag(s.slice()); Some(slash).zip(name) })]
    Tag((Option<&'s str>, &'s str)),
    #[regex(r#"[a-z-]+="[^"]*""#, |s| both(attribute(s.slice())))]
    Attribute((&'s str, &'s str)),
    #[regex("[A-Za-z0-9-]+|[^ \n]", priority = 1)]
    Other,
}

splitter!(tag, 2, "<(/)?([a-z][a-z0-9]*)");
splitter!(attribute, 2, r#"([a-z-]+)="([^"]*)""#);

contender!(fields, Fields::lexer,
    Fields::Tag { slash, name } => [1, slash.is_some().into(), name.len() as u64],
    Fields::Attribute { name, value } => [2, name.len() as u64, value.len() as u64],
    Fields::Other => [3, 0, 0],
);
contender!(callbacks, Callbacks::lexer,
    Callbacks::Tag(slash, name) => [1, slash.is_some().into(), name.len() as u64],
    Callbacks::Attribute(name, value) => [2, name.len() as u64, value.len() as u64],
    Callbacks::Other => [3, 0, 0],
);
contender!(by_hand, ByHand::lexer,
    ByHand::Tag((slash, name)) => [1, slash.is_some().into(), name.len() as u64],
    ByHand::Attribute((name, value)) => [2, name.len() as u64, value.len() as u64],
    ByHand::Other => [3, 0, 0],
);
contender!(with_regex, WithRegex::lexer,
    WithRegex::Tag((slash, name)) => [1, slash.is_some().into(), name.len() as u64],
    WithRegex::Attribute((name, value)) => [2, name.len() as u64, value.len() as u64],
    WithRegex::Other => [3, 0, 0],
);
