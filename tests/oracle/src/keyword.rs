//! The words of a keyword that ignores case, and whether a rule matches one in some case.

use std::collections::BTreeSet;

use regex_syntax::ast::{self, Ast, Flag, RepetitionKind};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::classes::Classes;
use crate::grammar::{Case, Grammar, Rule};
use crate::machine::Machine;

/// For each character, its encoding in each case.
pub(crate) type Word = Vec<Vec<Vec<u8>>>;

/// None unless `rule` is a literal, or a choice of literals, that ignores case.
///
/// Random grammars ignore case for a whole rule or not at all.
pub(crate) fn words(grammar: &Grammar, rule: &Rule) -> Option<Vec<Word>> {
    if rule.operands().next().is_some() {
        return None;
    }
    if rule.case == Case::Ascii {
        let cases = |c: char| encoded([c.to_ascii_lowercase(), c.to_ascii_uppercase()]);
        return Some(vec![rule.pattern.chars().map(cases).collect()]);
    }
    let regex = grammar.main_regex(rule);
    let words = words_of(&ast::parse::Parser::new().parse(&regex).unwrap(), true)?;
    let has_letter = words.iter().flatten().any(|cases| cases.len() > 1);
    (regex.starts_with("(?i)") && has_letter).then_some(words)
}

/// Whether `rule` is a literal, or a choice of literals, that heeds case.
pub(crate) fn is_exact(grammar: &Grammar, rule: &Rule) -> bool {
    let ast = ast::parse::Parser::new().parse(&grammar.main_regex(rule)).unwrap();
    rule.operands().next().is_none()
        && words(grammar, rule).is_none()
        && words_of(&ast, true).is_some()
}

fn words_of(ast: &Ast, unicode: bool) -> Option<Vec<Word>> {
    Some(match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => vec![Word::new()],
        Ast::Literal(literal) if !unicode => vec![vec![vec![vec![literal.byte()?]]]],
        Ast::Literal(literal) => {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(literal.c, literal.c)]);
            class.case_fold_simple();
            vec![vec![encoded(class.iter().flat_map(|range| range.start()..=range.end()))]]
        }
        Ast::Group(group) => {
            let changed = group.flags().and_then(|flags| flags.flag_state(Flag::Unicode));
            words_of(&group.ast, changed.unwrap_or(unicode))?
        }
        Ast::Repetition(it) if it.greedy && it.op.kind == RepetitionKind::ZeroOrOne => {
            [words_of(&it.ast, unicode)?, vec![Word::new()]].concat()
        }
        Ast::Alternation(choice) => {
            let each = choice.asts.iter().map(|ast| words_of(ast, unicode));
            each.collect::<Option<Vec<_>>>()?.concat()
        }
        Ast::Concat(concat) => concat.asts.iter().try_fold(vec![Word::new()], |heads, ast| {
            let tails = words_of(ast, unicode)?;
            let joined = |head: Word| tails.iter().map(move |tail| [&head[..], tail].concat());
            Some(heads.into_iter().flat_map(joined).collect())
        })?,
        _ => return None,
    })
}

fn encoded(cases: impl IntoIterator<Item = char>) -> Vec<Vec<u8>> {
    cases.into_iter().map(|c| c.to_string().into_bytes()).collect()
}

/// Whether `machine` matches `word` somewhere, with each character in some case.
pub(crate) fn matches_in_some_case(machine: &Machine, word: &Word, classes: &Classes) -> bool {
    let step = |state: usize, character: &[u8]| {
        let units = classes.classify(character);
        units[..units.len() - 1].iter().fold(state, |state, unit| machine.next[state][unit.1])
    };
    let mut states = BTreeSet::from_iter(machine.starts.iter().copied());
    for cases in word {
        let after = |&state: &usize| cases.iter().map(move |case| step(state, case));
        states = states.iter().flat_map(after).collect();
    }
    states.iter().any(|&state| machine.matches[state].contains(&true))
}
