//! Prints sets of characters briefly, in regex syntax and as labels for pictures.
//!
//! Listing a Unicode class takes hundreds of ranges, so this searches for a few named classes that
//! come close, and lists only the difference: `[\p{XID_Start}_]`.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use crate::pattern::{CharSet, Unit};

/// Tried for every large set, as lexers mostly combine these.
const USUAL: [&str; 8] =
    [r"\d", r"\s", r"\w", r"\p{XID_Start}", r"\p{XID_Continue}", r"\p{L}", r"\p{N}", r"\p{M}"];
/// Of these, only the few whose ranges most often start and end where the set's do are tried.
const OTHERS: &str = "Lu Ll Lt Lm Lo Mn Mc Me Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs \
    C Cf Cn ID_Start ID_Continue Alphabetic Uppercase Lowercase Math Pattern_Syntax Emoji \
    Emoji_Presentation Extended_Pictographic Latin Greek Cyrillic Armenian Hebrew Arabic \
    Devanagari Bengali Tamil Georgian Ethiopic Hangul Hiragana Katakana Han Common";
const OTHERS_TRIED: usize = 4;
const MOST_NAMES: usize = 4;
/// How many of the best combinations each round of the search extends.
const BEAM: usize = 10;
/// A set with no more ranges than this beyond ASCII is written out.
const FEW_RANGES: usize = 6;

static NAMED: LazyLock<Vec<(String, CharSet)>> = LazyLock::new(|| {
    let others = OTHERS.split(' ').map(|name| format!(r"\p{{{name}}}"));
    let with_members = |name: String| {
        let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(&name).ok()?.into_kind()
        else {
            return None;
        };
        let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
        Some((name, CharSet::new(ranges.collect())))
    };
    USUAL.map(str::to_owned).into_iter().chain(others).filter_map(with_members).collect()
});

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Or,
    And,
    Minus,
}

impl Operator {
    fn apply(self, left: &CharSet, right: &CharSet) -> CharSet {
        match self {
            Self::Or => left.combine(right, |a, b| a || b),
            Self::And => left.combine(right, |a, b| a && b),
            Self::Minus => left.minus(right),
        }
    }
}

/// A way to write a set: `names` combined from left to right, plus `extra`, minus `missing`.
#[derive(Clone)]
struct Recipe {
    negated: bool,
    names: Vec<(Operator, &'static str)>,
    extra: CharSet,
    missing: CharSet,
}

impl Recipe {
    fn cost(&self) -> usize {
        let ranges = self.extra.ranges().len() + self.missing.ranges().len();
        2 * self.names.len() + ranges
    }

    /// Whether no further name could save much.
    fn is_good(&self) -> bool {
        let beyond_ascii = |set: &CharSet| set.within(0x80, u32::MAX).ranges().len();
        beyond_ascii(&self.extra) + beyond_ascii(&self.missing) <= FEW_RANGES
    }

    /// The cheapest recipe for `target` that a beam search over the likely names finds.
    fn search(target: &CharSet, negated: bool) -> Self {
        let recipe = |names, made: &CharSet| Self {
            negated,
            names,
            extra: target.minus(made),
            missing: made.minus(target),
        };
        let mut best = recipe(Vec::new(), &CharSet::default());
        if best.is_good() {
            return best;
        }
        let likely = likely_names(target);
        let mut beam = vec![(best.clone(), CharSet::default())];
        for count in 1..=MOST_NAMES {
            let operators = [Operator::Or, Operator::Minus, Operator::And];
            let mut longer = Vec::new();
            for (shorter, made) in &beam {
                for (name, members) in &likely {
                    for &operator in &operators[..if count == 1 { 1 } else { 3 }] {
                        let made = operator.apply(made, members);
                        let names = [&shorter.names[..], &[(operator, name.as_str())]].concat();
                        longer.push((recipe(names, &made), made));
                    }
                }
            }
            longer.sort_by_key(|(recipe, _)| recipe.cost());
            longer.dedup_by(|a, b| a.1 == b.1);
            longer.truncate(BEAM);
            if let Some((recipe, _)) = longer.first().filter(|first| first.0.cost() < best.cost()) {
                best = recipe.clone();
            }
            if best.is_good() {
                break;
            }
            beam = longer;
        }
        best
    }
}

fn likely_names(target: &CharSet) -> Vec<&'static (String, CharSet)> {
    let boundaries: Vec<u32> = target.boundaries().collect();
    let (usual, others) = NAMED.split_at(USUAL.len().min(NAMED.len()));
    let mut others: Vec<_> = others.iter().collect();
    others.sort_by_cached_key(|(_, members)| {
        let shared = members.boundaries().filter(|place| boundaries.binary_search(place).is_ok());
        // Lower is likelier: shared boundaries count for a name, and its size against it.
        members.ranges().len() as isize - 2 * shared.count() as isize
    });
    usual.iter().chain(others.into_iter().take(OTHERS_TRIED)).collect()
}

/// Remembers each set's recipe, as the search for a large one is slow.
pub struct ClassPrinter {
    unit: Unit,
    recipes: HashMap<CharSet, Recipe>,
}

impl ClassPrinter {
    pub fn new(unit: Unit) -> Self {
        Self { unit, recipes: HashMap::new() }
    }

    fn recipe(&mut self, set: &CharSet) -> Recipe {
        let rest = CharSet::everything(self.unit).minus(set);
        let search = || {
            // A set that reaches the last character is most likely a negation.
            let negated = set.contains(self.unit.last());
            let (likely, other) = if negated { (&rest, set) } else { (set, &rest) };
            let first = Recipe::search(likely, negated);
            if first.is_good() && !first.names.is_empty() {
                return first;
            }
            std::cmp::min_by_key(first, Recipe::search(other, !negated), Recipe::cost)
        };
        self.recipes.entry(set.clone()).or_insert_with(search).clone()
    }

    /// One item of regex syntax that matches exactly `set`. For bytes, it needs `(?-u)`.
    pub(super) fn regex(&mut self, set: &CharSet) -> String {
        let unit = self.unit;
        match set.char_ranges().collect::<Vec<_>>()[..] {
            [] => return r"[^\s\S]".to_owned(),
            [(' ', ' ')] => return "[ ]".to_owned(),
            [(first, last)] if first == last => return escape(first, r"\.+*?()|[]{}^$", unit),
            _ => {}
        }
        let Recipe { negated, names, extra, missing } = self.recipe(set);
        let list = |set: &CharSet| items(set, |c| escape(c, r"\[]^-&~", unit)).concat();
        let mut body = String::new();
        // In a class, listing binds tighter than `--` and `&&`, so a list after them needs brackets.
        let mut is_plain = true;
        let named = names.iter().map(|&(operator, name)| (operator, name.to_owned()));
        let listed = [(Operator::Or, list(&extra)), (Operator::Minus, list(&missing))];
        for (operator, operand) in named.chain(listed).filter(|part| !part.1.is_empty()) {
            body = match operator {
                Operator::Or if is_plain => body + &operand,
                Operator::Or => format!("[{body}]{operand}"),
                Operator::And => format!("{body}&&{operand}"),
                Operator::Minus => format!("{body}--{operand}"),
            };
            is_plain = operator == Operator::Or;
        }
        match (negated, body.as_str()) {
            (true, "") => r"[\s\S]".to_owned(),
            (true, r"\n") => ".".to_owned(),
            (true, _) if names.first().is_some_and(|only| only.1 == body) => {
                body[..2].to_ascii_uppercase() + &body[2..]
            }
            (true, _) => format!("[^{body}]"),
            (false, _) if names.first().is_some_and(|only| only.1 == body) => body,
            (false, _) => format!("[{body}]"),
        }
    }

    /// A few words for `class`, such as `0-9 _` or `not " \`. A long list is cut short.
    pub fn label(&mut self, class: &super::Class) -> String {
        const MOST_IN_LABEL: usize = 8;
        let unit = self.unit;
        let Recipe { negated, names, extra, missing } = self.recipe(&class.0);
        let list = |set: &CharSet| {
            let show = |c| match c {
                ' ' => "␣".to_owned(),
                // These two would read as the signs for a space and for an edge that reads nothing.
                '␣' | 'ε' => format!("'{c}'"),
                _ => escape(c, "", unit),
            };
            let mut items = items(set, show);
            if items.len() > MOST_IN_LABEL + 2 {
                let more = items.split_off(MOST_IN_LABEL).len();
                items.push(format!("and {more} more"));
            }
            items.join(" ")
        };
        let named = names.iter().map(|&(operator, name)| (operator, name.to_owned()));
        let listed = [(Operator::Or, list(&extra)), (Operator::Minus, list(&missing))];
        let (mut words, mut last) = (Vec::new(), Operator::Or);
        for (operator, operand) in named.chain(listed).filter(|part| !part.1.is_empty()) {
            match operator {
                _ if operator == last && operator != Operator::And => {}
                Operator::Or => words.push("plus".to_owned()),
                Operator::And => words.push("within".to_owned()),
                Operator::Minus => words.push("except".to_owned()),
            }
            words.push(operand);
            last = operator;
        }
        match (negated, words.join(" ")) {
            (true, words) if words.is_empty() => "any".to_owned(),
            (true, words) if last == Operator::Or => format!("not {words}"),
            (true, words) => format!("not ({words})"),
            (false, words) => words,
        }
    }
}

/// Each range of `set` as `a-z`, or as its members if it has only one or two.
fn items(set: &CharSet, show: impl Fn(char) -> String) -> Vec<String> {
    let spell = |(first, last): (char, char)| match u32::from(last) - u32::from(first) {
        0 => vec![show(first)],
        1 => vec![show(first), show(last)],
        _ => vec![format!("{}-{}", show(first), show(last))],
    };
    set.char_ranges().flat_map(spell).collect()
}

/// `c` as visible text, with a backslash if it is `special`.
pub(super) fn escape(c: char, special: &str, unit: Unit) -> String {
    let is_visible = unit == Unit::Char && !c.is_whitespace() && c.escape_debug().len() == 1;
    match c {
        _ if special.contains(c) => format!(r"\{c}"),
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        ' '..='~' => c.to_string(),
        _ if is_visible => c.to_string(),
        ..='\u{FF}' => format!(r"\x{:02X}", u32::from(c)),
        _ => format!(r"\x{{{:X}}}", u32::from(c)),
    }
}
