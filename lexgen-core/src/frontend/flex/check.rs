//! Warnings about a file that has been read: rules that never win, input that no rule matches,
//! and words of flex that lexgen lacks or spells otherwise.

use std::collections::BTreeSet;

use super::warnings::{Lint, Warnings};
use super::{LexFile, Span, code, outline};
use crate::files::Diagnostic;
use crate::frontend::origin::Origin;
use lexgen_automata::automata::Automata;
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
    let actions = FreeWords::new(text, lex, lex.entry_code.iter().chain(lex.actions()));
    let items = FreeWords::new(text, lex, lex.items());
    for (span, message) in actions.unsupported().chain(items.unsupported()) {
        warnings.add(Lint::Unsupported, span, message);
    }
    for (word, span) in &actions.0 {
        if *word == "input" && text[span.end..].trim_start().starts_with("()") {
            warnings.add(Lint::CSpelling, span.clone(), "lexgen spells `input()` as `yyinput()`");
        }
    }
    unreachable_rules(text, lex, spec, automata, origins, &mut warnings);
    unmatched_input(lex, automata, &mut warnings);
    warnings.finish(&lex.options.allowed)
}

/// Why the file's code could not run, although its rules are sound.
pub(crate) fn obstacles(text: &str, lex: &LexFile) -> Vec<Diagnostic> {
    let actions = FreeWords::new(text, lex, lex.entry_code.iter().chain(lex.actions()));
    let mut errors: Vec<_> = actions.unsupported().collect();
    for stray in lex.stray_code.iter().filter(|stray| !code::is_empty(text, stray)) {
        let message = "code between rules would never run; move it to the first or last section";
        errors.extend(code::lexemes(text, stray).next().map(|(_, span)| (span, message.into())));
    }
    errors.into_iter().map(|(span, message)| Diagnostic::error(span, message)).collect()
}

/// The first use of each of flex's words that lexgen lacks, unless the file declares it in Rust.
struct FreeWords<'a>(Vec<(&'a str, Span)>);

impl<'a> FreeWords<'a> {
    fn new(text: &'a str, lex: &LexFile, blocks: impl Iterator<Item = &'a Span>) -> Self {
        let functions = lex.functions(text);
        let (mut seen, mut uses) = (BTreeSet::new(), Vec::new());
        for block in blocks {
            let mut previous = "";
            for (word, span) in code::lexemes(text, block) {
                let is_member = matches!(std::mem::replace(&mut previous, word), "." | ":");
                if (word == "input" || alternative(word).is_some())
                    && !is_member
                    && !functions.contains(word)
                    && seen.insert(word)
                    && !outline::variables(text, block).contains(word)
                {
                    uses.push((word, span));
                }
            }
        }
        Self(uses)
    }

    fn unsupported(&self) -> impl Iterator<Item = (Span, String)> {
        self.0.iter().filter_map(|(word, span)| {
            let advice = alternative(word)?;
            Some((span.clone(), format!("lexgen does not offer `{word}`: {advice}")))
        })
    }
}

/// What serves in place of a word that flex offers and lexgen does not.
fn alternative(word: &str) -> Option<&'static str> {
    Some(match word {
        "REJECT" | "yyreject" => "give text back with `yyless`, or use trailing context",
        "unput" | "yyunput" => "the input cannot be changed, but `yyless` gives text back",
        "yyin" | "yyset_in" | "yy_scan_string" | "yy_scan_bytes" | "yy_scan_buffer" => {
            "read the whole input, and give it to `Scanner::new`"
        }
        "yy_create_buffer"
        | "yy_new_buffer"
        | "yy_switch_to_buffer"
        | "yy_delete_buffer"
        | "yy_flush_buffer"
        | "yypush_buffer_state"
        | "yypop_buffer_state"
        | "yyrestart"
        | "YY_CURRENT_BUFFER"
        | "YY_FLUSH_BUFFER"
        | "YY_NEW_FILE" => "make a scanner for each input, and keep them on a stack",
        "yyout" | "yyset_out" => "name a function with `%option echo`",
        "yy_set_bol" => "`^` looks at the byte before the match",
        _ => return None,
    })
}

fn unreachable_rules(
    text: &str,
    lex: &LexFile,
    spec: &Spec,
    Automata { subsets, alphabet, .. }: &Automata,
    origins: &IdVec<RuleId, Origin>,
    warnings: &mut Warnings,
) {
    let rejects: IdVec<RuleId, bool> = (lex.rules_with_patterns())
        .map(|(rule, _)| {
            code::lexemes(text, &rule.action).any(|(word, _)| matches!(word, "REJECT" | "yyreject"))
        })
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

/// With `nodefault`, finds a byte that is an error when it stands alone.
fn unmatched_input(lex: &LexFile, automata: &Automata, warnings: &mut Warnings) {
    let Automata { subsets, alphabet, .. } = automata;
    let Some(option) = &lex.options.no_default else { return };
    // A line feed comes first, since `.` is so often taken to match it.
    let symbols = std::iter::once(alphabet.symbol_of(b'\n'.into())).chain(alphabet.symbols());
    let gap = lex.conditions.entries().find_map(|(id, condition)| {
        let starts = subsets.starts_of(id);
        let is_unmatched = |&symbol: &_| {
            starts.iter().any(|&start| subsets.labels[subsets.next(start, symbol)].is_empty())
        };
        Some((&condition.name, symbols.clone().find(is_unmatched)?))
    });
    if let Some((condition, symbol)) = gap {
        let message = format!(
            "no rule matches {} in `{condition}`, so with `nodefault` it is an error; \
             a last rule `<*>.|\\n` matches what the others leave",
            alphabet.quote(&[symbol]),
        );
        warnings.add(Lint::UnmatchedInput, option.clone(), message);
    }
}
