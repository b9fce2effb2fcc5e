//! A grammar as Rust source, for the crate `lexgen-random`, which holds the callbacks.

use crate::edited::Edited;
use crate::grammar::{Callback, Case, Change, Grammar, Product, Role, Rule};

/// What the tokens of an enum hold. It changes no match.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    is_copy: bool,
    /// Some tokens hold their slice.
    has_slices: bool,
    /// Some hold a copy of it, in `lexgen-random`'s type `Owned`.
    owns_data: bool,
    /// For a document. Unlike the others, this changes the rules.
    edited: Option<Edited>,
}

#[derive(Clone, Copy, PartialEq)]
enum Payload {
    None,
    Length,
    /// The number of its rule, as a `value`.
    Value,
    Slice,
    Owned,
}

impl Shape {
    /// For the grammar with this number. One of its two back ends has tokens that are `Copy`.
    pub fn choose(number: usize, backend: &str) -> Self {
        let is_copy = (backend == "table") == (number / 3).is_multiple_of(2);
        let has_slices = if is_copy { number % 3 == 1 } else { number % 3 == 2 };
        Self { is_copy, has_slices, owns_data: !is_copy && !number.is_multiple_of(4), edited: None }
    }

    pub(crate) fn of_document(edited: Edited) -> Self {
        Self { edited: Some(edited), ..Self::default() }
    }

    fn lifetime(self, name: &str) -> String {
        if self.has_slices { format!("<{name}>") } else { String::new() }
    }

    fn payload(self, number: usize, rule: &Rule) -> Payload {
        match rule.callback {
            _ if rule.role == Some(Role::Newline) => Payload::None,
            Some(Callback::Measure) => Payload::Length,
            Some(Callback::Note) if self.edited.is_some() => Payload::Length,
            None if self.has_slices && number.is_multiple_of(2) => Payload::Slice,
            None if self.owns_data && number.is_multiple_of(3) => Payload::Owned,
            None if number % 4 == 1 => Payload::Value,
            Some(Callback::Note) if self.owns_data => Payload::Owned,
            _ => Payload::None,
        }
    }
}

impl Grammar {
    /// An enum `Token` with a variant `R0`, `R1` and so on for each rule that is not a skip.
    pub fn to_enum(&self, backend: &str) -> String {
        self.to_shaped_enum(backend, Shape::default())
    }

    /// Like [`Self::to_enum`], with payloads.
    pub fn to_shaped_enum(&self, backend: &str, shape: Shape) -> String {
        let slice = format!("(&'s {})", self.source());
        let mut options = vec![format!("backend = {backend:?}, extras = u64, allow(unreachable)")];
        options.push("allow(greedy, trailing_lazy, shadowed_in_ascii, empty_mode)".to_owned());
        options.push("allow(skipped_newline)".to_owned());
        options.extend(self.bytes.then(|| "utf8 = false".to_owned()));
        options.extend((self.modes > 0).then(|| format!("modes({})", self.declared_modes())));
        options.extend((self.start > 0).then(|| format!("start = M{}", self.start)));
        options.extend(shape.edited.iter().flat_map(|edited| edited.options(self)));
        options.extend((self.has_on_token && shape.edited.is_none()).then(|| {
            "on_token = |extras, token| lexgen_oracle::fold_token(extras, Numbered::outcome(token))".to_owned()
        }));
        options.extend(self.layout_options());
        for (number, subpattern) in self.subpatterns.iter().enumerate() {
            options.push(format!("subpattern p{number} = {subpattern:?}"));
        }
        let mut variants = Vec::new();
        for (number, rule) in self.rules.iter().enumerate() {
            let is_token = rule.product == Product::Token;
            let payload = if is_token { shape.payload(number, rule) } else { Payload::None };
            let mut arguments = self.arguments(rule, payload, shape);
            if payload == Payload::Value {
                arguments += &format!(", value = {number}");
            }
            if is_token {
                let attribute = if rule.is_fixed { "token" } else { "regex" };
                let payload = match payload {
                    Payload::None => "",
                    Payload::Length | Payload::Value => "(usize)",
                    Payload::Slice => &slice,
                    Payload::Owned => "(crate::Owned)",
                };
                let role = match rule.role {
                    Some(Role::Trivia) => "#[lexer(trivia)] ",
                    Some(Role::Newline) => "#[lexer(newline)] ",
                    _ => "",
                };
                variants.push(format!("{role}#[{attribute}({arguments})] R{number}{payload}"));
            } else {
                options.push(format!("skip({arguments})"));
            }
        }
        for mode in &self.fallback_modes {
            let place = if self.modes > 0 { format!(", mode = M{mode}") } else { String::new() };
            let payload = if shape.has_slices { &slice } else { "" };
            variants.push(format!("#[lexer(fallback{place})] Text{mode}{payload}"));
        }
        variants.extend(self.has_error_token.then(|| "#[lexer(error)] Junk".to_owned()));
        if self.has_indentation {
            variants
                .extend(["#[lexer(indent)] Indent", "#[lexer(dedent)] Dedent"].map(String::from));
        }
        variants.extend(self.has_end_token.then(|| "#[lexer(end)] End".to_owned()));

        // It uses the lifetime, whatever the rules are.
        variants.extend(shape.has_slices.then(|| format!("Unused{slice}")));

        let copy = if shape.is_copy { "Copy, " } else { "" };
        let compare = if shape.edited.is_some() { "Debug, PartialEq, " } else { "" };
        let mut lines = vec![format!("#[derive(lexgen::Lexer, Clone, {copy}{compare}Default)]")];
        lines.extend(options.iter().map(|option| format!("#[lexer({option})]")));
        lines.push(format!("pub enum Token{} {{\n    #[default] Unset,", shape.lifetime("'s")));
        lines.extend(variants.iter().map(|variant| format!("    {variant},")));
        lines.join("\n") + "\n}\n"
    }

    /// The impls of `lexgen-random`'s traits `Numbered` and `Family` for the enum.
    pub fn to_impls(&self, shape: Shape) -> String {
        let (mut outcomes, mut texts) = (String::new(), String::new());
        let mut add = |variant: String, payload: Payload, outcome: String| {
            let fields = if matches!(payload, Payload::Length | Payload::Value) {
                "(number)"
            } else {
                " { .. }"
            };
            outcomes += &format!("Self::{variant}{fields} => Outcome::{outcome},");
            if matches!(payload, Payload::Slice | Payload::Owned) {
                texts += &format!("Self::{variant}(text) => Some(AsRef::as_ref(text)),");
            }
        };
        for (number, rule) in self.rules.iter().enumerate() {
            let payload = shape.payload(number, rule);
            let outcome = match (rule.product, payload) {
                (Product::Token, Payload::Length) => format!("Measured({number}, *number)"),
                (Product::Token, Payload::Value) => "Token(*number)".to_owned(),
                (Product::Token, _) => format!("Token({number})"),
                _ => continue,
            };
            add(format!("R{number}"), payload, outcome);
        }
        for mode in &self.fallback_modes {
            let payload = if shape.has_slices { Payload::Slice } else { Payload::None };
            add(format!("Text{mode}"), payload, format!("Text({mode})"));
        }
        for (name, exists) in [
            ("Junk", self.has_error_token),
            ("End", self.has_end_token),
            ("Indent", self.has_indentation),
            ("Dedent", self.has_indentation),
        ] {
            if exists {
                add(name.to_owned(), Payload::None, name.to_owned());
            }
        }
        let (modes, number) = match self.modes {
            0 => ("()", "(): ()) -> usize { 0 }"),
            _ => ("TokenMode", "mode: TokenMode) -> usize { mode as usize }"),
        };
        let [any, lent, lasting] = ["'_", "'s", "'static"].map(|name| shape.lifetime(name));
        let (input, next) = (self.source(), if shape.has_slices { "borrowed" } else { "owned" });
        format!(
            "impl Numbered for Token{any} {{\n\
             fn outcome(&self) -> Outcome {{ match self {{ {outcomes} _ => unreachable!() }} }}\n\
             fn text(&self) -> Option<&[u8]> {{ match self {{ {texts} _ => None }} }}\n}}\n\
             impl Family for Token{lasting} {{\n\
             type Token<'s> = Token{lent};\ntype Input = {input};\ntype Modes = {modes};\n\
             fn mode_number({number}\ncrate::subject::take_items!({next});\n}}\n"
        )
    }

    fn declared_modes(&self) -> String {
        let declare = |mode: usize| match self.parents.iter().find(|pair| pair.0 == mode) {
            Some((_, parent)) => format!("M{mode}: M{parent}"),
            None => format!("M{mode}"),
        };
        Vec::from_iter((0..self.modes).map(declare)).join(", ")
    }

    fn source(&self) -> &str {
        if self.bytes { "[u8]" } else { "str" }
    }

    fn arguments(&self, rule: &Rule, payload: Payload, shape: Shape) -> String {
        let first = match shape.edited {
            Some(edited) => edited.observation(rule),
            None => [FOLD_SPAN, if self.has_reports { REPORT } else { "" }].concat(),
        };
        let mut arguments = vec![format!("{:?}", rule.pattern)];
        arguments.extend(match rule.callback {
            None if payload == Payload::Owned => Some(format!("|s| {OWNED}")),
            kind => kind.map(|kind| callback(kind, payload, &first)),
        });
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
            ("until", &rule.until),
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

const OWNED: &str = "crate::Owned::new(s.slice())";
const REPORT: &str = " for span in lexgen_oracle::reported(s.span()) { s.report(span, ()); }";
const FOLD_SPAN: &str = "let span = s.span(); lexgen_oracle::fold_span(&mut s.extras, span);";

fn callback(callback: Callback, payload: Payload, first: &str) -> String {
    let then = match callback {
        Callback::Note if payload == Payload::Owned => OWNED.to_owned(),
        Callback::Note if payload == Payload::Length => "s.extras as usize".to_owned(),
        Callback::Note => String::new(),
        Callback::NoteBody => r#"let body = s.group_span("body").unwrap(); lexgen_oracle::fold_span(&mut s.extras, body);"#.to_owned(),
        Callback::Measure => "s.slice().len()".to_owned(),
        Callback::SkipIfOdd => "crate::callbacks::skip_if_odd(s.slice().len())".to_owned(),
        Callback::RejectIfOdd => "s.slice().len().is_multiple_of(2)".to_owned(),
        Callback::Bump(count) => format!("s.bump(crate::Text::first(s.remainder(), {count}))"),
        Callback::GiveBack => "s.give_back(crate::Text::last_of_several(s.slice()))".to_owned(),
        Callback::Change(Change::Push(mode)) => format!("_ = s.push_mode(TokenMode::M{mode});"),
        Callback::Change(Change::Pop) => "_ = s.pop_mode();".to_owned(),
        Callback::Change(Change::Switch(mode)) => format!("s.switch_mode(TokenMode::M{mode})"),
    };
    format!("|s| {{ {first} {then} }}")
}
