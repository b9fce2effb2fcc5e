//! The first stage: what an enum and its attributes say, each part by itself.

pub(super) mod allowed;
pub(super) mod arguments;
pub(super) mod declaration;
pub(super) mod function;
mod include;
pub(super) mod literal;
pub(super) mod macros;
pub(super) mod options;
pub(super) mod rule;
mod stringify;
pub(super) mod unknown;
pub(super) mod uses;
pub(super) mod variant;

use proc_macro2::Ident;

use self::declaration::Declaration;
use self::options::Options;
use self::rule::Rule;
use self::variant::Variant;
use super::errors::Errors;
use super::tokens::unraw;

/// A token enum with its attributes read.
pub(super) struct Parsed<'a> {
    pub(super) input: &'a Declaration,
    pub(super) options: Options,
    pub(super) variants: Vec<Variant<'a>>,
    /// If not, an option that was lost may have declared a subpattern or a mode. The rules are then
    /// left unchecked, or each use of it would be an error too.
    pub(super) options_are_whole: bool,
}

impl<'a> Parsed<'a> {
    pub(super) fn new(input: &'a Declaration, errors: &mut Errors) -> Self {
        let options = Options::read(&input.attributes, errors);
        let options_are_whole = errors.is_empty();
        let mut variants = Vec::new();
        for variant in &input.variants {
            variants.push(Variant::read(variant, errors));
        }
        Self { input, options, variants, options_are_whole }
    }

    /// Which other enum has the name `name`, if one has.
    pub(super) fn holder_of(&self, name: &Ident) -> Option<&'static str> {
        match unraw(name).strip_prefix(&unraw(&self.input.name))? {
            "" => Some("the enum of tokens"),
            "Mode" if self.options.modes.is_some() => Some("the enum of modes"),
            _ => None,
        }
    }

    /// Each rule with the index of its variant, in the order of `RuleId`s: skips come first.
    pub(super) fn rules(&self) -> Vec<(&Rule, Option<usize>)> {
        let mut rules: Vec<_> = self.options.skips.iter().map(|skip| (skip, None)).collect();
        for (index, variant) in self.variants.iter().enumerate() {
            rules.extend(variant.rules.iter().map(|rule| (rule, Some(index))));
        }
        rules
    }
}
