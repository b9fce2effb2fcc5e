//! A grammar as Rust source, for the crate `lexgen-random`, which holds the callbacks.

use crate::grammar::{Callback, Case, Change, Grammar, Product, Rule};

impl Grammar {
    /// An enum `Token` with a variant `R0`, `R1` and so on for each rule that is not a skip.
    pub fn to_enum(&self, backend: &str) -> String {
        let mut options = vec![format!("backend = {backend:?}, extras = u64, allow(unreachable)")];
        options.push("allow(greedy, trailing_lazy, shadowed_in_ascii, empty_mode)".to_owned());
        options.extend(self.bytes.then(|| "utf8 = false".to_owned()));
        options.extend((self.modes > 0).then(|| format!("modes({})", mode_list(0..self.modes))));
        options.extend(self.has_on_token.then(|| {
            "on_token = |extras, token| lexgen_oracle::fold_token(extras, Clone::clone(token).outcome())".to_owned()
        }));
        for (number, subpattern) in self.subpatterns.iter().enumerate() {
            options.push(format!("subpattern p{number} = {subpattern:?}"));
        }
        let mut variants = Vec::new();
        for (number, rule) in self.rules.iter().enumerate() {
            let arguments = self.arguments(rule);
            if rule.product == Product::Token {
                let attribute = if rule.is_fixed { "token" } else { "regex" };
                let payload = if rule.callback == Some(Callback::Measure) { "(usize)" } else { "" };
                variants.push(format!("#[{attribute}({arguments})] R{number}{payload}"));
            } else {
                options.push(format!("skip({arguments})"));
            }
        }
        for mode in &self.fallback_modes {
            let place = if self.modes > 0 { format!(", mode = M{mode}") } else { String::new() };
            variants.push(format!("#[lexer(fallback{place})] Text{mode}"));
        }
        variants.extend(self.has_error_token.then(|| "#[lexer(error)] Junk".to_owned()));
        variants.extend(self.has_end_token.then(|| "#[lexer(end)] End".to_owned()));

        // Tokens that are `Copy` come from tables, so one of each grammar's two back ends has those.
        let is_copy = (backend == "table") == self.rules.len().is_multiple_of(2);
        let copy = if is_copy { "Copy, " } else { "" };
        let mut lines = vec![format!("#[derive(lexgen::Lexer, Clone, {copy}Default)]")];
        lines.extend(options.iter().map(|option| format!("#[lexer({option})]")));
        lines.push("pub enum Token {\n    #[default] Unset,".to_owned());
        lines.extend(variants.iter().map(|variant| format!("    {variant},")));
        lines.join("\n") + "\n}\n"
    }

    /// The impl of `lexgen-random`'s trait `Numbered` for the enum.
    pub fn to_impl(&self) -> String {
        let mut arms = String::from("Self::Unset => unreachable!(),");
        for (number, rule) in self.rules.iter().enumerate() {
            arms += &match (rule.product, rule.callback) {
                (Product::Token, Some(Callback::Measure)) => {
                    format!("Self::R{number}(length) => Outcome::Measured({number}, length),")
                }
                (Product::Token, _) => format!("Self::R{number} => Outcome::Token({number}),"),
                _ => continue,
            };
        }
        for mode in &self.fallback_modes {
            arms += &format!("Self::Text{mode} => Outcome::Text({mode}),");
        }
        arms += if self.has_error_token { "Self::Junk => Outcome::Junk," } else { "" };
        arms += if self.has_end_token { "Self::End => Outcome::End," } else { "" };
        let input = if self.bytes { "[u8]" } else { "str" };
        let (modes, number) = match self.modes {
            0 => ("()", "(): ()) -> usize { 0 }"),
            _ => ("TokenMode", "mode: TokenMode) -> usize { mode as usize }"),
        };
        format!(
            "impl Numbered for Token {{\ntype Input = {input};\ntype Modes = {modes};\n\
             fn outcome(self) -> Outcome {{ match self {{ {arms} }} }}\n\
             fn mode_number({number}\n}}\n"
        )
    }

    fn arguments(&self, rule: &Rule) -> String {
        let mut arguments = vec![format!("{:?}", rule.pattern)];
        arguments.extend(rule.callback.map(callback));
        arguments.extend(match rule.case {
            Case::Exact => None,
            Case::Unicode => Some("ignore(case)".to_owned()),
            Case::Ascii => Some("ignore(ascii_case)".to_owned()),
        });
        for (name, pattern) in [
            ("and", &rule.and),
            ("except", &rule.except),
            ("followed_by", &rule.followed_by),
            ("not_followed_by", &rule.not_followed_by),
        ] {
            arguments.extend(pattern.as_ref().map(|pattern| format!("{name} = {pattern:?}")));
        }
        arguments.extend(
            rule.guard
                .map(|guard| format!("when = |extras| lexgen_oracle::guard({guard}, *extras)")),
        );
        arguments.extend(rule.priority.map(|priority| format!("priority = {priority}")));
        arguments.extend(match rule.modes[..] {
            [] => None,
            [mode] => Some(format!("mode = M{mode}")),
            _ if rule.modes.len() == self.modes => Some("mode(*)".to_owned()),
            _ => Some(format!("mode({})", mode_list(rule.modes.iter().copied()))),
        });
        arguments.extend(rule.change.map(|change| match change {
            Change::Push(mode) => format!("push = M{mode}"),
            Change::Pop => "pop".to_owned(),
            Change::Switch(mode) => format!("switch = M{mode}"),
        }));
        arguments.extend((rule.product == Product::More).then(|| "more".to_owned()));
        arguments.join(", ")
    }
}

fn mode_list(modes: impl Iterator<Item = usize>) -> String {
    modes.map(|mode| format!("M{mode}")).collect::<Vec<_>>().join(", ")
}

fn callback(callback: Callback) -> String {
    let then = match callback {
        Callback::Note => String::new(),
        Callback::Measure => "s.slice().len()".to_owned(),
        Callback::SkipIfOdd => "crate::callbacks::skip_if_odd(s.span())".to_owned(),
        Callback::RejectIfOdd => "s.span().len().is_multiple_of(2)".to_owned(),
        Callback::Bump(count) => format!("s.bump(crate::Text::first(s.remainder(), {count}))"),
        Callback::GiveBack => "s.give_back(crate::Text::last_of_several(s.slice()))".to_owned(),
        Callback::Change(Change::Push(mode)) => format!("_ = s.push_mode(TokenMode::M{mode});"),
        Callback::Change(Change::Pop) => "_ = s.pop_mode();".to_owned(),
        Callback::Change(Change::Switch(mode)) => format!("s.switch_mode(TokenMode::M{mode})"),
    };
    format!("|s| {{ let span = s.span(); lexgen_oracle::fold_span(&mut s.extras, span); {then} }}")
}
