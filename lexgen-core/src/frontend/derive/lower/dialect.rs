//! What `dialect = "logos"` changes in rules that have been read.

use lexgen_automata::ids::Id;
use lexgen_automata::pattern::{Case, Source, SourceId};
use lexgen_automata::rank::logos::default_priority;
use lexgen_automata::spec::{Dialect, Spec};
use syn::Error;

use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::Parsed;
use crate::frontend::derive::parse::literal::PatternLiteral;
use crate::frontend::derive::parse::options::Options;
use crate::frontend::derive::parse::rule::Language;

/// Gives the rules' options the meaning that they have in logos.
pub(super) fn adapt_options(Parsed { options, variants, .. }: &mut Parsed) {
    options.allowed.unreachable = true;
    for skip in &mut options.skips {
        // logos takes `ignore(case)` on a skip, and does nothing with it.
        skip.case = None;
        // The warning's advice is a lazy repeat, which would change nothing.
        skip.allow_greedy = Some(true);
    }
    for variant in variants {
        for rule in &mut variant.rules {
            rule.allow_greedy = Some(true);
            let pattern = &rule.language.pattern;
            if rule.case.is_some() && pattern.is_byte_string() && pattern.fixed_text().is_some() {
                rule.case =
                    rule.case.map(|case| if case == Case::Fold { Case::FoldAscii } else { case });
            }
        }
    }
}

/// The subpatterns that logos would paste into a class. `and` and `except` have no text to paste.
pub(super) fn pastable_subpatterns(options: &Options) -> Vec<(String, Source)> {
    let is_logos = options.dialect == Some(Dialect::Logos);
    subpattern_texts(options, |language| is_logos && language.operands.is_empty())
}

fn subpattern_texts(
    options: &Options,
    is_wanted: impl Fn(&Language) -> bool,
) -> Vec<(String, Source)> {
    let mut texts = Vec::new();
    for (name, language) in options.subpatterns.iter().filter(|named| is_wanted(&named.1)) {
        texts.push((name.clone(), language.pattern.source(SourceId::new(0), options.unit())));
    }
    texts
}

/// Gives logos's priority to each rule that has none. `spec` was made without an error.
pub(super) fn set_priorities(spec: &mut Spec, parsed: &Parsed, errors: &mut Errors) {
    let options = &parsed.options;
    let source = |literal: &PatternLiteral| literal.source(SourceId::new(0), options.unit());
    let subpatterns = subpattern_texts(options, |_| true);
    let written = parsed.rules();
    for (rule, (written, _)) in spec.rules.as_mut_slice().iter_mut().zip(written) {
        let pattern = &written.language.pattern;
        let priority = match (written.priority, pattern.fixed_text()) {
            (Some(priority), _) => Some(priority),
            // Here logos counts bytes, and in a regex characters.
            (None, Some(text)) => Some(2 * text.len() as u64),
            (None, None) => {
                default_priority(&source(pattern), written.case.unwrap_or_default(), &subpatterns)
            }
        };
        match priority {
            Some(priority) => rule.priority = priority,
            None => {
                let message = format!("logos would refuse {}; give it a `priority`", rule.label);
                errors.push(Error::new(pattern.span(), message));
            }
        }
    }
}
