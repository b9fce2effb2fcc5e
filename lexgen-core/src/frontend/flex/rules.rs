//! The second section: patterns and their actions, in scopes of start conditions.

use super::code::Block;
use super::cursor::{Cursor, is_blank};
use super::warnings::Lint;
use super::{LexFile, LexRule, Span, code, outline, pattern};
use crate::files::Diagnostic;
use lexgen_automata::ids::IdVec;
use lexgen_automata::limits::{self, Limit};
use lexgen_automata::problem::suggest;
use lexgen_automata::spec::ModeId;

/// Among the rules it is a character like any other, and no white space.
const FORM_FEED: &str = "\x0C";
const END_OF_INPUT: &str = "<<EOF>>";

/// Reads the rest of the file.
pub(crate) fn read<'a>(
    cursor: &mut Cursor<'a>,
    patterns: pattern::Reader<'a>,
    lex: &mut LexFile,
) -> Result<(), Diagnostic> {
    let has_end_rule = IdVec::filled(false, lex.conditions.len());
    let (scopes, waiting) = Default::default();
    let mut reader = Reader { cursor, patterns, lex, scopes, waiting, has_end_rule };
    reader.entry_code()?;
    while !reader.cursor.is_done() && !reader.at_section_end() {
        reader.step()?;
    }
    reader.finish()
}

struct Reader<'a, 'b> {
    cursor: &'b mut Cursor<'a>,
    patterns: pattern::Reader<'a>,
    lex: &'b mut LexFile,
    /// The open `<A,B>{` blocks, each with the conditions of those around it too.
    scopes: Vec<(Span, Vec<ModeId>)>,
    /// How many of the last rules have `|` for their action.
    waiting: usize,
    has_end_rule: IdVec<ModeId, bool>,
}

impl Reader<'_, '_> {
    fn at_section_end(&self) -> bool {
        let mut ahead = self.cursor.clone();
        let is_indented = ahead.eat_blanks();
        ahead.eat("%%") && (!is_indented || ahead.rest_of_line().trim().is_empty())
    }

    fn entry_code(&mut self) -> Result<(), Diagnostic> {
        while !self.cursor.is_done() && !self.at_section_end() {
            let mut ahead = self.cursor.clone();
            if self.cursor.at(FORM_FEED) {
                break;
            } else if code::eat_to_line_end(&mut ahead)? {
                *self.cursor = ahead;
                self.cursor.eat_line();
            } else if ahead.at("%{") {
                *self.cursor = ahead;
                let block = self.percent_block(Block::Declarations)?;
                self.lex.entry_code.push(block);
            } else if self.cursor.peek().is_some_and(is_blank) {
                code::eat_indented(self.cursor, ahead, &mut self.lex.entry_code);
            } else {
                break;
            }
        }
        Ok(())
    }

    fn percent_block(&mut self, block: Block) -> Result<Span, Diagnostic> {
        code::eat_percent_block(self.cursor, block, &mut self.lex.warnings)
    }

    /// Moves over blanks and comments, and over the end of the line if it comes next.
    fn eat_empty_line(&mut self) -> Result<bool, Diagnostic> {
        while self.cursor.eat_blanks() || code::eat_comment(self.cursor)? {}
        Ok(self.cursor.eat("\n") || self.cursor.is_done())
    }

    /// Reads one rule, or the start or the end of a scope. Several may share a line.
    fn step(&mut self) -> Result<(), Diagnostic> {
        if self.eat_empty_line()? {
            return Ok(());
        }
        let start = self.cursor.here();
        if self.cursor.at("%{") {
            let block = self.percent_block(Block::Action)?;
            self.lex.stray_code.push(block);
            return Ok(());
        }
        if self.cursor.eat("}") {
            return self.close_scope(start);
        }
        if self.at_scope(false) && self.last_rule_has_no_action() {
            let message = "flex would need this action to start on the line of its pattern";
            self.lex.warnings.add(Lint::ActionOnNextLine, start, message);
            return self.action_for_last_rules();
        }
        let conditions = self.conditions()?;
        let has_prefix = self.cursor.offset > start.start;
        // What a prefix applies to may start on a later line.
        if has_prefix && code::eat_to_line_end(&mut self.cursor.clone())? {
            while !self.cursor.is_done() && self.eat_empty_line()? {}
            if self.cursor.is_done() || self.at_section_end() {
                let message = "expected a pattern or a `{` after these start conditions";
                return Err(Diagnostic::error(start, message));
            }
        }
        if self.at_scope(has_prefix) {
            self.cursor.eat_through("{");
            self.scopes.push((self.cursor.since(start.start), conditions));
            return Ok(());
        }
        self.rule(conditions)
    }

    /// Whether a `{` comes next that starts no `{NAME}` and no count.
    fn at_scope(&self, has_prefix: bool) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.eat_blanks();
        if !ahead.eat("{") || ahead.peek().is_some_and(|c| c.is_ascii_digit()) {
            return false;
        }
        // Without a prefix, `{NAME` more likely lacks its `}`.
        ahead.eat_name().is_none() || has_prefix && !ahead.at("}")
    }

    fn close_scope(&mut self, brace: Span) -> Result<(), Diagnostic> {
        if self.scopes.pop().is_none() {
            let message = "this `}` closes no scope; write `\"}\"` to match one";
            return Err(Diagnostic::error(brace, message));
        }
        let is_spaced = self.cursor.peek().is_some_and(is_blank);
        if self.eat_empty_line()? || self.cursor.at("}") {
            return Ok(());
        }
        if is_spaced {
            // For flex this is code between rules.
            let stray = code::eat_action(self.cursor)?;
            if self.cursor.text(&stray) != ";" {
                let message = "this is not read as a rule; give it a line of its own";
                self.lex.warnings.add(Lint::IgnoredText, stray.clone(), message);
            }
            self.lex.stray_code.push(stray);
        } else {
            let message = "as in flex, this is the pattern of a new rule; \
                           remove it, or give it a line of its own";
            self.lex.warnings.add(Lint::RuleAfterScope, self.cursor.here(), message);
        }
        Ok(())
    }

    /// `<<EOF>>`, which flex takes in any case.
    fn at_end_of_input_rule(&self) -> bool {
        self.cursor
            .rest()
            .get(..END_OF_INPUT.len())
            .is_some_and(|next| next.eq_ignore_ascii_case(END_OF_INPUT))
    }

    fn last_rule_has_no_action(&self) -> bool {
        self.lex.rules.last().is_some_and(|rule| {
            self.waiting == 0
                && self.cursor.text(&self.cursor.since(rule.span.end)).trim().is_empty()
        })
    }

    /// The conditions of the open scopes and of a prefix such as `<A,B>`.
    fn conditions(&mut self) -> Result<Vec<ModeId>, Diagnostic> {
        let mut conditions = self.scopes.last().map(|scope| scope.1.clone()).unwrap_or_default();
        if self.at_end_of_input_rule() || !self.cursor.eat("<") {
            return Ok(conditions);
        }
        loop {
            self.cursor.eat_while(char::is_whitespace);
            if self.cursor.eat("*") {
                conditions.extend(self.lex.conditions.ids());
            } else {
                conditions.push(self.condition()?);
            }
            self.cursor.eat_while(char::is_whitespace);
            if self.cursor.eat(">") {
                conditions.sort_unstable();
                conditions.dedup();
                return Ok(conditions);
            }
            if !self.cursor.eat(",") {
                let message = "expected `,` or `>` in this list of start conditions";
                return Err(Diagnostic::error(self.cursor.here(), message));
            }
        }
    }

    fn condition(&mut self) -> Result<ModeId, Diagnostic> {
        let start = self.cursor.offset;
        let Some(name) = self.cursor.eat_name() else {
            let message = "expected a start condition; write `\"<\"` to match a `<` here";
            return Err(Diagnostic::error(self.cursor.here(), message));
        };
        let known = &self.lex.conditions;
        known.ids().find(|&id| known[id].name == name).ok_or_else(|| {
            let advice = suggest(name, known.iter().map(|condition| condition.name.as_str()));
            let message = format!("unknown start condition `{name}`{advice}");
            Diagnostic::error(self.cursor.since(start), message)
        })
    }

    fn rule(&mut self, mut conditions: Vec<ModeId>) -> Result<(), Diagnostic> {
        let start = self.cursor.offset;
        let pattern = if self.at_end_of_input_rule() {
            self.cursor.offset += END_OF_INPUT.len();
            conditions = self.claim_end(conditions, self.cursor.since(start))?;
            None
        } else {
            if conditions.is_empty() {
                let all = &self.lex.conditions;
                conditions = all.ids().filter(|&id| !all[id].exclusive).collect();
            }
            Some(self.patterns.read(self.cursor, &mut self.lex.warnings)?)
        };
        let span = self.cursor.since(start);
        if self.lex.rules.len() == limits::RULES {
            return Err(Diagnostic::error(span, format!("this rule passes {}", Limit::Rules)));
        }
        self.lex.rules.push(LexRule {
            span,
            conditions,
            pattern,
            action: 0..0,
            constant: None,
            rejects: false,
            expected_change: None,
        });
        self.cursor.eat_blanks();
        if self.cursor.eat("|") {
            self.waiting += 1;
            code::ignore_rest_of_line(self.cursor, &mut self.lex.warnings);
            return Ok(());
        }
        self.action_for_last_rules()
    }

    /// The conditions of an `<<EOF>>` rule. With none named, it takes all that are still free.
    fn claim_end(&mut self, named: Vec<ModeId>, span: Span) -> Result<Vec<ModeId>, Diagnostic> {
        if let Some(&taken) = named.iter().find(|&&condition| self.has_end_rule[condition]) {
            let name = &self.lex.conditions[taken].name;
            let message = format!("`{name}` has an `<<EOF>>` rule already");
            return Err(Diagnostic::error(span, message));
        }
        self.lex.named_end_rules.extend((!named.is_empty()).then(|| span.clone()));
        let free = self.has_end_rule.ids().filter(|&condition| !self.has_end_rule[condition]);
        let conditions = if named.is_empty() { free.collect() } else { named };
        if conditions.is_empty() {
            let message = "this rule never runs: every start condition has an `<<EOF>>` rule";
            self.lex.warnings.add(Lint::UnreachableRule, span, message);
        }
        for &condition in &conditions {
            self.has_end_rule[condition] = true;
        }
        Ok(conditions)
    }

    fn action_for_last_rules(&mut self) -> Result<(), Diagnostic> {
        let action = if self.cursor.at("%{") {
            self.percent_block(Block::Action)?
        } else {
            code::eat_action(self.cursor)?
        };
        // A start condition and lex's own words look like constants, but become other code.
        let constant = outline::returned_constant(self.cursor.text(&(0..action.end)), &action);
        let constant = constant.filter(|value| {
            let value = self.cursor.text(value);
            !matches!(value, "YY_START" | "YYSTATE" | "ECHO" | "BEGIN")
                && self.lex.conditions.iter().all(|known| !known.is_spelled(value))
        });
        let sharing = std::mem::take(&mut self.waiting) + 1;
        for rule in self.lex.rules.iter_mut().rev().take(sharing) {
            let needs_no_cut = rule.pattern.as_ref().is_some_and(|pattern| pattern.tail.is_none());
            (rule.action, rule.constant) =
                (action.clone(), constant.clone().filter(|_| needs_no_cut));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<(), Diagnostic> {
        if let Some((span, _)) = self.scopes.pop() {
            return Err(Diagnostic::error(span, "this scope is never closed: its `{` has no `}`"));
        }
        if let Some(rule) = self.lex.rules.last().filter(|_| self.waiting > 0) {
            let message = "the action `|` stands for that of the next rule, but this is the last";
            return Err(Diagnostic::error(rule.span.clone(), message));
        }
        if !self.cursor.is_done() {
            self.cursor.eat_line();
            let start = self.cursor.offset;
            self.lex.user_code = Some(start..start + self.cursor.rest().len());
        }
        Ok(())
    }
}
