//! In the dialect of logos, an error takes in a character if a match could go on with its first byte.

use std::ops::RangeInclusive;

use lexgen_automata::automata::Automata;
use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::IdVec;
use lexgen_automata::pattern::CharSet;

/// The first bytes of characters outside ASCII.
const LEADS: RangeInclusive<u8> = 0xC2..=0xF4;

/// A set of [`LEADS`].
#[derive(Clone, Copy, Default)]
pub(super) struct Leads(u64);

impl Leads {
    /// Of one character. It is empty for ASCII.
    pub(super) fn of(character: u32) -> Self {
        let mut utf8 = [0; 4];
        char::from_u32(character).unwrap_or_default().encode_utf8(&mut utf8);
        Self(utf8[0].checked_sub(*LEADS.start()).map_or(0, |bit| 1 << bit))
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// The characters that start with each of [`LEADS`], in order.
pub(super) fn characters_by_lead() -> Vec<CharSet> {
    let first = |lead: u8| match u32::from(lead) {
        lead @ ..0xE0 => (lead & 0x1F) << 6,
        lead @ ..0xF0 => ((lead & 0x0F) << 12).max(0x800),
        lead => ((lead & 0x07) << 18).clamp(0x1_0000, 0x11_0000),
    };
    LEADS.map(|lead| CharSet::new(vec![(first(lead), first(lead + 1) - 1)])).collect()
}

/// For each state of the minimal DFA, the first bytes with which it can go on.
pub(super) fn live_leads(Automata { alphabet, minimal, .. }: &Automata) -> IdVec<StateId, Leads> {
    let mut live = IdVec::filled(Leads::default(), minimal.len());
    let by_lead = characters_by_lead();
    for (symbol, members) in alphabet.members.entries() {
        let mut leads = 0;
        for (bit, characters) in by_lead.iter().enumerate() {
            let (first, last) = characters.ranges()[0];
            leads |= u64::from(!members.within(first, last).ranges().is_empty()) << bit;
        }
        for state in minimal.states().filter(|&state| !minimal.next(state, symbol).is_dead()) {
            live[state].0 |= leads;
        }
    }
    live
}
