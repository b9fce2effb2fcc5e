//! The text of `until`: plain text in which `{name}` stands for a group of the opener.

use lexgen_tables::CLOSER_GROUPS;

use super::{GroupedPattern, Unit};
use crate::suggest::suggest;

/// What ends a token whose pattern is only its opener.
#[derive(Clone, Debug, PartialEq)]
pub struct Closer {
    /// Without the groups.
    pub text: Vec<u8>,
    /// The name of each group, and where in `text` it goes.
    pub groups: Vec<(String, usize)>,
    pub opener: GroupedPattern,
}

impl Closer {
    /// The group that lies between the opener and the closer.
    pub const BODY: &str = "body";

    /// The error is a message, which starts in the middle of a sentence about the closer.
    pub fn parse(written: &[u8], opener: GroupedPattern, unit: Unit) -> Result<Self, String> {
        if unit == Unit::Char && str::from_utf8(written).is_err() {
            return Err("is not UTF-8; to scan bytes, write `#[lexer(utf8 = false)]`".to_owned());
        }
        if opener.index_of(Self::BODY).is_some() {
            return Err("makes `body` the text between the opener and itself; \
                        give the pattern's group of that name another"
                .to_owned());
        }
        let (mut closer, mut rest) =
            (Self { text: Vec::new(), groups: Vec::new(), opener }, written);
        while let [byte, after @ ..] = rest {
            rest = match (byte, after) {
                (b'{', [b'{', after @ ..]) | (b'}', [b'}', after @ ..]) => {
                    closer.text.push(*byte);
                    after
                }
                (b'{', _) if after.contains(&b'}') => {
                    let length = after.iter().take_while(|&&byte| byte != b'}').count();
                    closer.add_group(&String::from_utf8_lossy(&after[..length]))?;
                    &after[length + 1..]
                }
                (b'{' | b'}', _) => {
                    let brace = char::from(*byte);
                    return Err(format!(
                        "has a lone `{brace}`; for a brace, write `{brace}{brace}`"
                    ));
                }
                _ => {
                    closer.text.push(*byte);
                    after
                }
            };
        }
        let is_named = |name: &str| closer.groups.iter().any(|(group, _)| group == name);
        if closer.text.is_empty() && !closer.opener.always_fills_one(&is_named) {
            return Err(
                "can be empty, and the token would then end with its opener; give it some \
                        plain text, or make its group need a character, with `+` for `*`, say"
                    .to_owned(),
            );
        }
        Ok(closer)
    }

    fn add_group(&mut self, name: &str) -> Result<(), String> {
        if self.opener.index_of(name).is_none() {
            let names = self.opener.names();
            let known = if names.is_empty() { String::new() } else { suggest(name, names) };
            return Err(format!(
                "has `{{{name}}}`, which names no group; write `(?<name>…)` in the pattern itself, \
                 or `{{{{` and `}}}}` for braces{known}"
            ));
        }
        if self.groups.len() == CLOSER_GROUPS {
            return Err(format!("passes the limit of {CLOSER_GROUPS} groups in a closer"));
        }
        self.groups.push((name.to_owned(), self.text.len()));
        Ok(())
    }
}
