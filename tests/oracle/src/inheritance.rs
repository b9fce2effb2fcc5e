//! Modes that inherit, and `start`.

use crate::grammar::{Grammar, Product, Rule};
use crate::portable_rng::Rng;

/// Of any 32 grammars in a row, those whose modes inherit.
const INHERITING: &[usize] = &[6, 7, 15, 22, 23, 26, 30];

impl Grammar {
    pub(crate) fn add_inheritance(&mut self, rng: &mut Rng, number: usize) {
        if self.modes == 0 || !INHERITING.contains(&(number % 32)) {
            return;
        }
        // A parent may be declared after its child.
        let mut order = Vec::from_iter(0..self.modes);
        rng.shuffle(&mut order);
        for place in 1..self.modes {
            if place == 1 || rng.u32(..4) > 0 {
                self.parents.push((order[place], order[rng.usize(place / 2..place)]));
            }
        }
        self.start = rng.usize(..self.modes);
        // Copies make ties that only inheritance settles.
        for _ in 0..3 {
            let copy = self.rules[rng.usize(..self.rules.len())].clone();
            let modes = vec![self.parents[rng.usize(..self.parents.len())].0];
            self.rules.push(Rule { modes, ..copy });
        }
        self.rules.sort_by_key(|rule| rule.product == Product::Token);
    }

    /// `mode`, its parent, its grandparent and so on.
    fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        let parent = |mode: &usize| Some(self.parents.iter().find(|pair| pair.0 == *mode)?.1);
        std::iter::successors(Some(mode), parent)
    }

    /// How many generations lie between `mode` and the nearest that `rule` belongs to.
    pub(crate) fn distance(&self, rule: &Rule, mode: usize) -> Option<usize> {
        self.lineage(mode).position(|ancestor| rule.belongs_to(ancestor))
    }

    /// The mode whose fallback token `mode` has.
    pub(crate) fn fallback_in(&self, mode: usize) -> Option<usize> {
        self.lineage(mode).find(|ancestor| self.fallback_modes.contains(ancestor))
    }
}
