//! Random inputs that a grammar's rules match, nearly match, and miss.

use fastrand::Rng;

use crate::grammar::Role;
use crate::layout::line_break;
use crate::machine::Machine;
use crate::scan::Oracle;

/// Makes inputs for one grammar.
pub struct Inputs<'a> {
    oracle: &'a Oracle,
    rng: &'a mut Rng,
    /// Characters or bytes to build from, with their classes.
    pool: Vec<(Vec<u8>, usize)>,
    /// For each rule and state, the members of the pool that keep a match possible.
    choices: Vec<Vec<Vec<usize>>>,
}

impl<'a> Inputs<'a> {
    /// Inputs for the grammar of `oracle`.
    pub fn new(oracle: &'a Oracle, rng: &'a mut Rng) -> Self {
        let mut units = oracle.classes.examples.clone();
        if oracle.grammar.bytes {
            units.extend((0..=255).map(|byte| vec![byte]));
        } else {
            let others = "\u{80}\u{A0}éÉß\u{7FF}\u{800}ſ\u{212A}ω٣変\u{D7FF}\u{FFFF}🚀\u{10FFFF}";
            units.extend(('\0'..='\x7F').chain(others.chars()).map(|c| c.to_string().into_bytes()));
        }
        let with_class = |unit: Vec<u8>| {
            let class = oracle.classes.classify(&unit)[0].1;
            (unit, class)
        };
        let pool: Vec<_> = units.into_iter().map(with_class).collect();
        let choices_in = |machine: &Machine| {
            let in_state = |row: &Vec<usize>| {
                (0..pool.len()).filter(|&unit| machine.is_alive[row[pool[unit].1]]).collect()
            };
            machine.next.iter().map(in_state).collect()
        };
        let choices = oracle.machines.iter().map(choices_in).collect();
        Self { oracle, rng, pool, choices }
    }

    /// Tokens of usual lengths with some noise, to `length` bytes or a little more.
    pub fn mixed(&mut self, length: usize) -> Vec<u8> {
        let (mut input, mut margin) = (Vec::new(), Vec::new());
        let has_lines = self.oracle.grammar.holder(Role::Newline).is_some();
        while input.len() < length {
            match self.rng.u32(..20) {
                15.. if has_lines => input.extend(line_break(&mut margin, self.rng)),
                0 => input.extend(&self.pool[self.rng.usize(..self.pool.len())].0),
                1..6 => input.push(self.rng.choice(*b"    \n\n(a").unwrap()),
                kind => {
                    let length = self.rng.usize(1..if kind == 6 { 40 } else { 6 });
                    let rule = self.rng.usize(..self.choices.len());
                    input.extend(self.token(rule, length, kind != 7));
                }
            }
        }
        input
    }

    /// As [`Self::mixed`], with tokens of up to some thousand bytes among the rest.
    pub fn with_long_tokens(&mut self, length: usize) -> Vec<u8> {
        let mut input = Vec::new();
        while input.len() < length {
            let gap = self.rng.usize(..1500);
            input.extend(self.mixed(gap));
            let (rule, length) = (self.looping_rule(), self.rng.usize(100..5000));
            let is_whole = self.rng.u32(..4) > 0;
            input.extend(self.token(rule, length, is_whole));
        }
        input
    }

    /// A token of about `length` bytes after `offset` bytes of others, and then maybe the end.
    pub fn placed(&mut self, offset: usize, length: usize) -> Vec<u8> {
        let mut input = self.mixed(offset);
        if input.len() > offset {
            input.truncate(offset - 1);
            if !self.oracle.grammar.bytes {
                input.truncate(input.utf8_chunks().next().map_or(0, |it| it.valid().len()));
            }
            input.resize(offset, b' ');
        }
        let (rule, tail) = (self.looping_rule(), [0, 0, 1, 3, 15, 40][self.rng.usize(..6)]);
        let is_whole = self.rng.u32(..6) > 0;
        input.extend(self.token(rule, length, is_whole));
        input.extend(self.mixed(tail));
        input
    }

    /// One short piece many times over, which fills the mode stack and makes scanners back up.
    pub fn repetitive(&mut self, times: usize) -> Vec<u8> {
        let length = self.rng.usize(1..4);
        let piece = self.mixed(length);
        [piece.repeat(times.min(2500 / piece.len())), self.mixed(length * 10)].concat()
    }

    /// Fixed texts, each also with one character changed or flipped as case would flip it.
    pub fn near_misses(&mut self) -> Vec<u8> {
        let mut input = String::new();
        for rule in self.oracle.grammar.rules.iter().filter(|rule| rule.is_fixed).take(40) {
            let text = &rule.pattern;
            for (at, c) in text.char_indices() {
                let flipped = char::from_u32(u32::from(c) ^ 0x20).unwrap_or(c);
                for other in [flipped, self.rng.lowercase()] {
                    input += &format!("{}{other}{} ", &text[..at], &text[at + c.len_utf8()..]);
                }
            }
            input +=
                &format!("{text} {text}a {} ", text.replace('k', "\u{212A}").replace('s', "ſ"));
        }
        input.into_bytes()
    }

    fn looping_rule(&mut self) -> usize {
        let rules = &self.oracle.grammar.rules;
        let regexes: Vec<_> = (0..rules.len()).filter(|&rule| !rules[rule].is_fixed).collect();
        self.rng.choice(regexes).unwrap_or(0)
    }

    /// About `length` bytes of a rule's token, and all of it if `is_whole`.
    fn token(&mut self, rule: usize, length: usize, is_whole: bool) -> Vec<u8> {
        let Some(closer) = &self.oracle.closers[rule] else {
            return self.walk(rule, length, is_whole);
        };
        let opener_length = self.rng.usize(..=length.min(60));
        let mut text = self.walk(rule, opener_length, true);
        let closer = closer.text(&text, 0..text.len()).unwrap_or_default();
        let closer = String::from_utf8(closer).unwrap();
        // The body has parts of the closer among other text.
        while text.len() < length {
            let cut =
                closer.char_indices().nth(self.rng.usize(..=closer.len())).map_or(0, |it| it.0);
            text.extend([&closer[..cut], ".", "z é", "\t"][self.rng.usize(..4)].bytes());
        }
        text.extend(closer.bytes().filter(|_| is_whole));
        text
    }

    /// Walks a rule's table for about `length` bytes, and on to a match if `is_whole`.
    fn walk(&mut self, rule: usize, length: usize, is_whole: bool) -> Vec<u8> {
        let (machine, choices) = (&self.oracle.machines[rule], &self.choices[rule]);
        let mut state = machine.starts[self.rng.usize(..machine.starts.len())];
        // Vector loops run longest on ASCII, so most tokens keep to it where they can.
        let prefers_ascii = self.rng.u32(..4) > 0;
        let mut text = Vec::new();
        while !choices[state].is_empty() && text.len() < length + 60 {
            let is_long_enough = text.len() >= length;
            if is_long_enough && (!is_whole || machine.matches[state].contains(&true)) {
                break;
            }
            let merit = |&&unit: &&usize| {
                let (unit, class) = &self.pool[unit];
                let next = machine.next[state][*class];
                let is_welcome =
                    if is_long_enough { next != state } else { !choices[next].is_empty() };
                (is_welcome, prefers_ascii && unit.is_ascii())
            };
            let tries = if is_long_enough { 100 } else { 4 };
            let mut best = &choices[state][self.rng.usize(..choices[state].len())];
            for _ in 0..tries {
                if merit(&best).0 && (!prefers_ascii || merit(&best).1) {
                    break;
                }
                let other = &choices[state][self.rng.usize(..choices[state].len())];
                best = std::cmp::max_by_key(best, other, merit);
            }
            let (unit, class) = &self.pool[*best];
            text.extend(unit);
            state = machine.next[state][*class];
        }
        text
    }
}
