//! Strings texts together into one input, token by token.
//!
//! Each token is tried at random until one fits what came before. Where none does, as in a mode
//! that nothing leaves, the last tokens are taken back.

use std::collections::{HashMap, VecDeque};

use fastrand::Rng;
use lexgen::__private::Role;
use lexgen_automata::alphabet::Symbol;
use lexgen_automata::ids::IdVec;
use lexgen_automata::spec::{ModeChange, ModeId, Product, RuleId};
use lexgen_core::driver::LoadedSpec;
use lexgen_dynamic::interpreter::Roles;

use super::characters::{Characters, Legibility, Text, choose};
use super::closers::Closers;
use super::graph::{Goal, Graph};
use super::lines::Lines;
use super::texts::Texts;
use super::watch::Watches;
use super::{LONGEST_BODY, Obstacle};
use crate::layout::Layout;

/// How many matches are tried for one token, with the skips before it.
const TRIES: usize = 400;
/// After this many skips in a row, the token is begun again.
const MOST_SKIPS: usize = 30;
/// How often tokens may be taken back without the text getting longer than it has been.
const MOST_RETREATS: u32 = 100;
/// How many tokens can be taken back at once.
const HISTORY: usize = 64;
const MOST_MODES: usize = 16;

/// Why no token of a rule can be in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeftOut {
    /// Its callback or action changes the mode, which cannot be followed.
    ChangesMode,
    /// Only a callback or an action enters its modes.
    NotEntered,
    /// It has no text.
    NoText(Obstacle),
}

/// An input without errors.
#[derive(Clone, Debug)]
pub struct Sequence {
    /// None if no input with that many tokens was found.
    pub text: Option<Vec<u8>>,
    /// The rules that could not be used.
    pub left_out: Vec<(RuleId, LeftOut)>,
}

/// Where the text stands after some matches.
#[derive(Clone)]
struct Place {
    length: usize,
    /// How many tokens a scanner would yield if the input ended here.
    tokens: usize,
    /// Where the next token starts, which is earlier than `length` after `more`.
    token_start: usize,
    modes: Vec<ModeId>,
    watches: Watches,
    lines: Option<Lines>,
    /// Two fallback tokens in a row would be one.
    is_after_fallback: bool,
}

#[derive(Clone, Copy)]
enum Choice {
    Rule(RuleId),
    Fallback,
}

struct Writer<'a> {
    loaded: &'a LoadedSpec,
    characters: Characters<'a>,
    choices: IdVec<ModeId, Vec<Choice>>,
    texts: HashMap<(ModeId, RuleId), Texts>,
    closers: IdVec<RuleId, Option<Closers<'a>>>,
    roles: Option<Roles>,
    /// The plain skips that take one blank, to set tokens apart. The space comes first.
    blanks: IdVec<ModeId, Vec<(RuleId, u32)>>,
    text: Text,
    rng: Rng,
}

/// An input of `count` tokens, without the `end` token. The same seed gives the same input.
pub fn sequence(loaded: &LoadedSpec, count: usize, seed: u64) -> Sequence {
    let (mut writer, left_out) = Writer::new(loaded, seed);
    let mut place = Place {
        length: 0,
        tokens: 0,
        token_start: 0,
        modes: vec![ModeId::FIRST],
        watches: Watches::START,
        lines: writer.roles.as_ref().map(|roles| Lines::new(roles.has_indentation)),
        is_after_fallback: false,
    };
    let (mut earlier, mut most, mut retreats) = (VecDeque::new(), 0, 0);
    while place.tokens < count {
        if let Some(next) = writer.token(&place, count) {
            earlier.push_front(std::mem::replace(&mut place, next));
            earlier.truncate(HISTORY);
        } else {
            retreats += 1;
            let back = earlier.len().min(1 + writer.rng.u32(..retreats) as usize);
            place = earlier.drain(..back).next_back().unwrap_or(place);
        }
        if place.tokens > most {
            (most, retreats) = (place.tokens, 0);
        } else if retreats == MOST_RETREATS {
            return Sequence { text: None, left_out };
        }
    }
    Sequence { text: Some(writer.characters.encode(&writer.text[..place.length])), left_out }
}

impl<'a> Writer<'a> {
    fn new(loaded: &'a LoadedSpec, seed: u64) -> (Self, Vec<(RuleId, LeftOut)>) {
        let spec = &loaded.spec;
        let mut writer = Self {
            loaded,
            characters: Characters::new(&loaded.automata.alphabet),
            choices: IdVec::filled(Vec::new(), spec.modes.len()),
            texts: HashMap::new(),
            roles: Layout::of(loaded).map(Layout::roles),
            closers: spec.rules.iter().map(|rule| Closers::new(spec, rule)).collect(),
            blanks: IdVec::filled(Vec::new(), spec.modes.len()),
            text: Text::new(),
            rng: Rng::with_seed(seed),
        };
        let mut left_out = IdVec::filled(Some(LeftOut::NotEntered), spec.rules.len());
        for (rule, code) in loaded.rule_code() {
            const CHANGES: [&str; 6] =
                ["push_mode", "pop_mode", "switch_mode", "BEGIN", "yy_push_state", "yy_pop_state"];
            if code.lexemes.iter().any(|word| CHANGES.contains(word)) {
                left_out[rule] = Some(LeftOut::ChangesMode);
            }
        }
        let (rules, is_entered) = (spec.rules_by_mode(), super::entered_modes(loaded));
        for mode in spec.modes.ids().filter(|&mode| is_entered[mode]) {
            for &rule in &rules[mode] {
                if loaded.origins[rule].line.is_some()
                    && left_out[rule] != Some(LeftOut::ChangesMode)
                {
                    let obstacle = writer.add_rule(rule, mode).err();
                    left_out[rule] = left_out[rule].and(obstacle.map(LeftOut::NoText));
                }
            }
            writer.blanks[mode].sort_by_key(|&(_, blank)| blank != u32::from(' '));
            if loaded.fallback_kind(mode).is_some() {
                writer.choices[mode].push(Choice::Fallback);
            }
        }
        let written = left_out.entries().filter(|&(rule, _)| loaded.origins[rule].line.is_some());
        (writer, written.filter_map(|(rule, cause)| Some((rule, (*cause)?))).collect())
    }

    fn add_rule(&mut self, rule: RuleId, mode: ModeId) -> Result<(), Obstacle> {
        let graph = Graph::new(self.loaded, &self.characters, rule, mode, Goal::MayWin)?;
        self.texts.insert((mode, rule), Texts::new(graph));
        self.choices[mode].push(Choice::Rule(rule));
        let (automata, written) = (&self.loaded.automata, &self.loaded.spec.rules[rule]);
        if written.product == Product::Skip
            && written.mode_change.is_none()
            && written.closer.is_none()
        {
            let (dfa, start) = (&automata.minimal, automata.minimal.starts_of(mode)[0]);
            for blank in [' ', '\n', '\t'].map(u32::from) {
                let verdict = dfa.labels[dfa.next(start, automata.alphabet.symbol_of(blank))];
                if automata.ranking.outcomes(verdict).contains(&Some(rule)) {
                    self.blanks[mode].push((rule, blank));
                }
            }
        }
        Ok(())
    }

    /// Writes any skips and then one token after `start`, in a text that is to have `count` tokens.
    fn token(&mut self, start: &Place, count: usize) -> Option<Place> {
        let (mut place, mut skips) = (start.clone(), 0);
        for _ in 0..TRIES {
            let Some(choice) = self.choose(&place).filter(|_| skips < MOST_SKIPS) else {
                (place, skips) = (start.clone(), 0);
                continue;
            };
            let Some(next) = self.write(choice, &place) else { continue };
            if next.tokens == start.tokens {
                (place, skips) = (next, skips + 1);
            } else if next.tokens < count
                || next.tokens == count && next.watches.allow_end(&self.loaded.automata)
            {
                return Some(next);
            }
        }
        None
    }

    /// Any choice of the mode, and often one that closes a bracket or a line.
    fn choose(&mut self, place: &Place) -> Option<Choice> {
        let (mode, choices) = (place.mode(), &self.choices[place.mode()]);
        if let Some(role) = place.lines.as_ref().and_then(Lines::closing_role)
            && self.rng.u32(..4) == 0
            && let Some(&choice) = choices.iter().find(|&&it| self.role(it, mode) == role)
        {
            return Some(choice);
        }
        choose(choices, &mut self.rng).copied()
    }

    fn role(&self, choice: Choice, mode: ModeId) -> Role {
        self.roles.as_ref().map_or(Role::Other, |roles| match choice {
            Choice::Rule(rule) => roles.of_rule[rule],
            Choice::Fallback => roles.of_fallback[mode],
        })
    }

    /// Writes a text for `choice`. It has blanks in front if it needs them, and often if it does
    /// not.
    fn write(&mut self, choice: Choice, place: &Place) -> Option<Place> {
        let (mode, rng) = (place.mode(), &mut self.rng);
        let text = match choice {
            Choice::Rule(rule) => self.texts.get_mut(&(mode, rule))?.any(&self.characters, rng),
            Choice::Fallback => self.fallback_text(mode)?,
        };
        let mut gaps = Vec::from_iter(self.blanks[mode].iter().map(|&(_, blank)| vec![blank]));
        let is_tight = place.length == 0 || self.rng.u32(..4) == 0;
        gaps.insert(if is_tight { 0 } else { gaps.len() }, Text::new());
        gaps.splice(..0, place.lines.as_ref().and_then(|lines| lines.next_margin(&mut self.rng)));
        gaps.into_iter().find_map(|gap| {
            let place = self.append_gap(&gap, place)?;
            self.append(choice, &text, place)
        })
    }

    /// Puts blanks that are all alike at `place`, as one skip or as a skip each.
    fn append_gap(&mut self, gap: &[u32], place: &Place) -> Option<Place> {
        let Some(first) = gap.first() else { return Some(place.clone()) };
        let skip = Choice::Rule(self.blanks[place.mode()].iter().find(|it| it.1 == *first)?.0);
        self.append(skip, gap, place.clone()).or_else(|| {
            gap.chunks(1).try_fold(place.clone(), |place, blank| self.append(skip, blank, place))
        })
    }

    /// A few characters at which no rule of `mode` can start.
    fn fallback_text(&mut self, mode: ModeId) -> Option<Text> {
        let (dfa, characters, rng) =
            (&self.loaded.automata.minimal, &self.characters, &mut self.rng);
        let is_free =
            |&symbol: &Symbol| dfa.starts_of(mode).iter().all(|&it| dfa.next(it, symbol).is_dead());
        let mut free = Vec::from_iter(characters.alphabet.symbols().filter(is_free));
        if free.iter().any(|&symbol| characters.legibility(symbol) == Legibility::Ascii) {
            free.retain(|&symbol| characters.legibility(symbol) == Legibility::Ascii);
        }
        let length = rng.u32(1..8);
        (0..length).map(|_| Some(characters.legible_member(*choose(&free, rng)?, rng))).collect()
    }

    /// Puts `text` at `place`, with any body and closer. None if that would not be one match of
    /// `choice`, or would change an earlier one.
    fn append(&mut self, choice: Choice, text: &[u32], mut place: Place) -> Option<Place> {
        let role = self.role(choice, place.mode());
        let (automata, rng, mut rest) = (&self.loaded.automata, &mut self.rng, Text::new());
        match choice {
            Choice::Rule(rule) => {
                place.watches =
                    place.watches.after_match((rule, place.mode()), text, automata, rng)?;
                place.change_mode(self.loaded.spec.rules[rule].mode_change)?;
                if let Some(closers) = &self.closers[rule] {
                    rest = closers.rest(text, rng.u32(..=LONGEST_BODY), &self.characters, rng)?;
                    place.watches = place.watches.after(&rest, automata)?;
                }
            }
            Choice::Fallback if place.is_after_fallback => return None,
            Choice::Fallback => place.watches = place.watches.after(text, automata)?,
        }
        self.text.truncate(place.length);
        self.text.extend(text.iter().chain(&rest));
        place.length = self.text.len();
        place.is_after_fallback = matches!(choice, Choice::Fallback);
        let product = match choice {
            Choice::Rule(rule) => self.loaded.spec.rules[rule].product,
            Choice::Fallback => Product::Token,
        };
        place.tokens += match (product, &mut place.lines) {
            (Product::More, _) => return Some(place),
            (Product::Skip, _) => 0,
            (_, Some(lines)) => lines.take(role, &self.text, place.token_start)?,
            (_, None) => 1,
        };
        place.token_start = place.length;
        Some(place)
    }
}

impl Place {
    fn mode(&self) -> ModeId {
        self.modes[self.modes.len() - 1]
    }

    /// None if that would pop the last mode, or nest deeply.
    fn change_mode(&mut self, change: Option<ModeChange>) -> Option<()> {
        if let Some(ModeChange::Pop | ModeChange::Switch(_)) = change {
            self.modes.pop();
        }
        if let Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) = change {
            self.modes.push(mode);
        }
        (1..=MOST_MODES).contains(&self.modes.len()).then_some(())
    }
}
