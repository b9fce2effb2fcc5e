//! Skips that take the line breaks which a `newline` token is meant to get.
//!
//! `\s+` loses a lone line feed to `\n`, so simple inputs work. But it is longer after a blank.

use super::{Lint, Warning};
use crate::automata::Automata;
use crate::dfa::StateId;
use crate::spec::{Product, RuleId, Spec};

/// A blank after the line feed is left out: a skip of that may be meant to continue a line.
const LINE_ENDS: [&str; 2] = ["\n", " \n"];

/// `newlines` are the rules of the `newline` token.
pub fn skipped_newlines(spec: &Spec, automata: &Automata, newlines: &[RuleId]) -> Vec<Warning> {
    let Automata { subsets, ranking, verdicts, .. } = automata;
    let mut found: Vec<Warning> = Vec::new();
    for mode in spec.modes.ids() {
        let level = |rule: RuleId| spec.inheritance.level(&spec.rules[rule], mode);
        for &start in subsets.starts_of(mode) {
            let matches = &subsets.labels[state_after("\n", start, automata)];
            let Some(&(newline, _)) = matches.iter().find(|it| newlines.contains(&it.0)) else {
                continue;
            };
            for text in LINE_ENDS {
                let verdict = verdicts[state_after(text, start, automata)];
                let [Some(id)] = ranking.outcomes(verdict)[..] else { continue };
                let rule = &spec.rules[id];
                // A guard, a callback or a mode of its own shows that the skip is meant to win.
                if rule.product != Product::Skip
                    || rule.guard.is_some()
                    || rule.has_callback
                    || level(id) > level(newline)
                    || found.iter().any(|known| known.rule == id)
                {
                    continue;
                }
                let message = format!(
                    "{} takes {text:?}, so that line gets no `newline` token; \
                     leave the line feed out of the skip, as in `[ \\t]+`",
                    rule.label
                );
                found.push(Warning { lint: Lint::SkippedNewline, rule: id, message });
            }
        }
    }
    found
}

fn state_after(text: &str, start: StateId, automata: &Automata) -> StateId {
    let Automata { subsets, alphabet, .. } = automata;
    text.bytes().fold(start, |state, byte| subsets.next(state, alphabet.symbol_of(byte.into())))
}
