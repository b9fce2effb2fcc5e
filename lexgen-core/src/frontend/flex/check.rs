//! Warnings about a file that has been read: rules that never win, and input that no rule
//! matches. Also what keeps a sound file from becoming a scanner.

use super::warnings::{Lint, Warnings};
use super::{LexFile, code, mistakes, outline, spelling};
use crate::files::Diagnostic;
use crate::frontend::origin::Origin;
use lexgen_automata::automata::Automata;
use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{RuleId, Spec};

/// Every warning that the file does not silence, with those from reading it.
pub(crate) fn warnings(
    text: &str,
    lex: &mut LexFile,
    spec: &Spec,
    automata: &Automata,
    origins: &IdVec<RuleId, Origin>,
) -> Vec<Diagnostic> {
    let mut warnings = std::mem::take(&mut lex.warnings);
    spelling::warn(text, lex, &mut warnings);
    mistakes::warn(text, lex, &mut warnings);
    unreachable_rules(lex, spec, automata, origins, &mut warnings);
    unmatched_input(lex, spec, automata, &mut warnings);
    warnings.finish(&lex.options.allowed)
}

/// Why the file's code could not run, although its rules are sound.
pub(crate) fn obstacles(text: &str, lex: &LexFile) -> Vec<Diagnostic> {
    let mut errors = spelling::refused(text, lex);
    for span in lex.options.types().into_iter().filter_map(|(_, span)| span.as_ref()) {
        if lex.options.reader && outline::borrows(text, span) {
            let message = "with `%option reader`, text lasts only for its action, so this type \
                           cannot borrow it; use `String` or `Vec<u8>`";
            errors.push((span.clone(), message.into()));
        }
    }
    for stray in lex.stray_code.iter().filter(|stray| !code::is_empty(text, stray)) {
        let message = "code between rules would never run; move it to the first or last section";
        errors.extend(code::lexemes(text, stray).next().map(|(_, span)| (span, message.into())));
    }
    errors.into_iter().map(|(span, message)| Diagnostic::error(span, message)).collect()
}

fn unreachable_rules(
    lex: &LexFile,
    spec: &Spec,
    Automata { subsets, alphabet, .. }: &Automata,
    origins: &IdVec<RuleId, Origin>,
    warnings: &mut Warnings,
) {
    let rejects: IdVec<RuleId, bool> = (lex.rules_with_patterns())
        .map(|(rule, _)| rule.rejects)
        // The default rule, if there is one.
        .chain([false])
        .collect();
    let reached = subsets.reach(&subsets.starts);
    let mut wins = IdVec::filled(false, spec.rules.len());
    let mut first_loss = IdVec::filled(None, spec.rules.len());
    for &state in &reached.states {
        // The rules that accept here, in order. One that may `REJECT` lets the next have its turn.
        let mut rules = subsets.labels[state].iter().map(|&(rule, _)| rule);
        let winner = rules.by_ref().inspect(|&rule| wins[rule] = true).find(|&rule| !rejects[rule]);
        for loser in rules {
            first_loss[loser] = first_loss[loser].or(winner.map(|winner| (state, winner)));
        }
    }
    for (rule, origin) in origins.entries().filter(|(rule, _)| !wins[*rule]) {
        let Some(span) = origin.span.clone() else { continue };
        let cause = match first_loss[rule] {
            Some((state, winner)) => format!(
                "{}, for one, goes to {} on line {}, which is listed first",
                alphabet.quote(&reached.word_to(state)),
                spec.rules[winner].label,
                origins[winner].line.unwrap_or_default(),
            ),
            None => "it matches no text of one byte or more".to_owned(),
        };
        let message = format!("{} can never win: {cause}", spec.rules[rule].label);
        warnings.add(Lint::UnreachableRule, span, message);
    }
}

/// With `nodefault`, finds a byte or a character that is an error when it stands alone.
fn unmatched_input(lex: &LexFile, spec: &Spec, automata: &Automata, warnings: &mut Warnings) {
    let Automata { subsets, alphabet, .. } = automata;
    let Some(option) = &lex.options.no_default else { return };
    let failing_rule = spec.rules.ids().next_back().filter(|_| lex.default_rule_fails());
    let fails = |state: StateId| subsets.labels[state].first().map(|it| it.0) == failing_rule;
    let last_alone = if failing_rule.is_some() { 0x7F } else { 0xFF };
    let gap = lex.conditions.entries().find_map(|(id, condition)| {
        let after = |byte: u32| {
            subsets.starts_of(id).iter().map(move |&it| subsets.next(it, alphabet.symbol_of(byte)))
        };
        // A line feed comes first, since `.` is so often taken to match it.
        let mut bytes = std::iter::once(b'\n'.into()).chain(0..=last_alone);
        if let Some(byte) = bytes.find(|&byte| after(byte).any(fails)) {
            return Some((&condition.name, alphabet.quote(&[alphabet.symbol_of(byte)])));
        }
        // After a first byte, the default rule matches only at the end of a whole character.
        let begun = (last_alone + 1..=0xFF).flat_map(after);
        let second = Vec::from_iter(begun.flat_map(|state| subsets.moves(state)).map(|it| it.1));
        let has_gap =
            failing_rule.is_some() && subsets.reach(&second).states.into_iter().any(fails);
        has_gap.then(|| (&condition.name, "some character outside ASCII".to_owned()))
    });
    if let Some((condition, text)) = gap {
        let message = format!(
            "no rule matches {text} in `{condition}`, so with `nodefault` it is an error; \
             a last rule `<*>.|\\n` matches what the others leave",
        );
        warnings.add(Lint::UnmatchedInput, option.clone(), message);
    }
}
