//! What a scanner needs for guards (`when`) and for fallback tokens.

use super::{Action, Column, Field, Numbers, Run, Writer};

table! {
    /// Only a grammar with a guard or a fallback token has this table.
    struct Conditions {
        /// How many columns there are.
        columns: u32,
        /// By mode and by the column of a token's first character, a place in `choices`. It is empty
        /// if there are no guards.
        choice_of: Numbers<B>,
        /// Each choice is an entry of the rules' DFA, a count, and for each of that many guards the
        /// action of a rule that has it. The `n`th guard moves `2^n` entries on if it is true.
        choices: Numbers<B>,
        /// By mode, where its run starts in `runs`. Without a fallback token, a number past them.
        run_of: Numbers<B>,
        /// The bytes that start no rule, each set as [`Run::pack`] gives it.
        runs: B,
    }
}

impl<'t> Conditions<&'t [u8]> {
    /// Whether some rule has a guard.
    #[inline]
    pub fn has_guards(&self) -> bool {
        !self.choice_of.bytes.is_empty()
    }

    /// The entry of the rules' DFA for a token that starts with a character of `column`.
    #[inline]
    pub fn entry(&self, mode: u8, column: Column, allows: &dyn Fn(Action) -> bool) -> usize {
        if !self.has_guards() {
            return mode as usize;
        }
        let choice = self.choice_of.get(mode as usize * self.columns as usize + column.0);
        let mut entry = self.choices.get(choice);
        for guard in 0..self.choices.get(choice + 1) {
            entry +=
                (allows(Action(self.choices.get(choice + 2 + guard) as u32)) as usize) << guard;
        }
        entry
    }

    /// If `mode` has a fallback token, the bytes that start none of its rules.
    #[inline]
    pub fn plain_text(&self, mode: u8) -> Option<Run<&'t [u8]>> {
        Run::unpack(self.runs.get(self.run_of.get(mode as usize)..)?)
    }
}
