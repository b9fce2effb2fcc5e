//! What the words of the actions say about the scanner that they need.

use super::options::Echo;
use super::warnings::Lint;
use super::{LexFile, Span, code, outline};
use lexgen_automata::spec::{ModeChange, Spec};

/// Fills in what needs the whole file: the kind of scanner, and each rule's effects.
pub(super) fn settle(text: &str, lex: &mut LexFile) {
    let functions = lex.functions(text);
    if let Some(option) = lex.options.main.clone() {
        let borrows = |span: &Option<Span>| span.iter().any(|it| outline::borrows(text, it));
        let obstacle = if lex.options.types().iter().any(|(_, span)| borrows(span)) {
            Some("a type that borrows from the input")
        } else {
            functions.contains("main").then_some("a `fn main` of its own")
        };
        if let Some(obstacle) = obstacle {
            let message = format!("`main` is ignored, as the file has {obstacle}");
            lex.warnings.add(Lint::IgnoredText, option, message);
            lex.options.main = None;
        } else {
            lex.options.reader = true;
            lex.options.echo.get_or_insert(Echo::StandardOutput);
        }
    }
    for index in 0..lex.rules.len() {
        let words = code::words(text, &lex.rules[index].action);
        let rejects = |at: usize| {
            matches!(words[at], "REJECT" | "yyreject")
                && !functions.contains(words[at])
                && !matches!(words[..at], [.., "."] | [.., ":", ":"])
        };
        lex.rules[index].rejects = (0..words.len()).any(rejects);
        lex.rules[index].expected_change = expected_change(lex, &words);
        if lex.options.user_action.is_some() || lex.rules[index].rejects {
            lex.rules[index].constant = None;
        }
    }
}

/// The change of start condition that an action plainly makes: its only one, outside all branches.
fn expected_change(lex: &LexFile, words: &[&str]) -> Option<ModeChange> {
    let changes = |&at: &usize| matches!(words[at], "BEGIN" | "yy_push_state" | "yy_pop_state");
    let [at] = (0..words.len()).filter(changes).collect::<Vec<_>>()[..] else { return None };
    let opening = words.iter().take_while(|&&word| word == "{").count();
    let count = |mark| words[opening..at].iter().filter(|&&word| word == mark).count();
    if count("{") != count("}") || !matches!(words[..at].last(), None | Some(&("{" | "}" | ";"))) {
        return None;
    }
    let condition = |name| {
        let name = if name == "0" { "INITIAL" } else { name };
        lex.conditions.ids().find(|&id| lex.conditions[id].is_spelled(name))
    };
    match words[at..] {
        ["yy_pop_state", ..] => Some(ModeChange::Pop),
        ["yy_push_state", "(", name, ")", ..] => condition(name).map(ModeChange::Push),
        ["BEGIN", "(", name, ")", ..] | ["BEGIN", name, ";", ..] => {
            condition(name).map(ModeChange::Switch)
        }
        _ => None,
    }
}

impl LexFile {
    /// `spec` as the lanes are to predict it, with the changes that its actions are expected to make.
    ///
    /// Only the actions make them, and each is followed by a check of what the lanes foresaw.
    pub(crate) fn as_predicted(&self, spec: &Spec) -> Spec {
        let mut spec = spec.clone();
        let rules = spec.rules.as_mut_slice().iter_mut();
        for (rule, (written, _)) in rules.zip(self.rules_with_patterns()) {
            rule.mode_change = written.expected_change;
        }
        spec
    }

    /// Whether any code of the file holds one of `words`.
    pub(crate) fn mentions(&self, text: &str, words: &[&str]) -> bool {
        let holds = |block: &Span| code::lexemes(text, block).any(|(it, _)| words.contains(&it));
        words.iter().any(|word| text.contains(word))
            && self.items().chain(&self.entry_code).chain(self.actions()).any(holds)
    }
}
