//! Makes what follows the opener of a rule with `until`.

use fastrand::Rng;
use lexgen_automata::pattern::Closer;
use lexgen_automata::spec::{GroupReader, GroupsRead, Product, Rule, Spec};
use lexgen_dynamic::interpreter::{Interpreter, Yields};

use super::characters::{Characters, Text, choose};

/// Finds the closer for each opener of one rule.
pub(super) struct Closers<'a> {
    closer: &'a Closer,
    /// Matches the opener alone, and reads the groups that the closer repeats.
    opener: Interpreter,
    /// Matches the whole token. A body may hold the closer, or change a group that ends with `\b`.
    whole: Interpreter,
}

impl<'a> Closers<'a> {
    /// None if the rule has no `until`.
    pub(super) fn new(spec: &Spec, rule: &'a Rule) -> Option<Self> {
        let closer = rule.closer.as_ref()?;
        let names = closer.groups.iter().map(|(name, _)| name.clone()).collect();
        let read =
            GroupsRead { pattern: closer.opener.clone(), names, reader: GroupReader::Callback };
        let alone = |closer, groups| {
            let mut alone = Spec::new(spec.unit);
            (alone.max_states, alone.allow_unreachable) = (spec.max_states, true);
            let plain = Rule::new(rule.label.clone(), rule.pattern.clone(), Product::Token);
            alone.rules.push(Rule { closer, groups, ..plain });
            let Ok(interpreter) = Interpreter::new(alone, Yields::default()) else {
                unreachable!("the same pattern and groups compiled when the spec was loaded")
            };
            interpreter
        };
        Some(Self {
            closer,
            opener: alone(None, Some(read)),
            whole: alone(Some(closer.clone()), None),
        })
    }

    /// A body of `length` characters, and the closer for `opener`. None if the three are not one
    /// token.
    pub(super) fn rest(
        &self,
        opener: &[u32],
        length: u32,
        characters: &Characters,
        rng: &mut Rng,
    ) -> Option<Text> {
        const BODY: &[u8] = b"abcdefghijklmnopqrstuvwxyz0123456789      .,";
        let opener = characters.encode(opener);
        let mut run = self.opener.run(&opener);
        run.next()?.ok().filter(|_| run.span().end == opener.len())?;
        let (groups, mut closer) = (run.groups(&|_| true), self.closer.text.clone());
        for (name, at) in self.closer.groups.iter().rev() {
            let span = groups.iter().find(|group| group.name == name)?.span.clone();
            closer.splice(*at..*at, opener[span.unwrap_or_default()].iter().copied());
        }
        let mut rest = Vec::from_iter((0..length).filter_map(|_| choose(BODY, rng).copied()));
        rest.extend(&closer);
        let token = [&opener[..], &rest].concat();
        let mut run = self.whole.run(&token);
        run.next()?.ok().filter(|_| run.span().end == token.len())?;
        Some(characters.decode(&rest))
    }
}
