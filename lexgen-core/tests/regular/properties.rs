//! Seeded properties: each construction against another, or against lists of words.

use std::collections::BTreeMap;

use lexgen_core::regular::{Class, Method, Notation, Pattern, State};

use crate::model::{LONGEST, Sample, Words, all_words, concat, repeat, samples, words_of};

fn pairs(seed: u64, count: usize) -> impl Iterator<Item = (Sample, Sample)> {
    samples(seed, count).zip(samples(!seed, count))
}

#[test]
fn every_route_gives_the_same_minimal_dfa() {
    for sample in samples(1, 500) {
        let (pattern, minimal) = (sample.pattern(), sample.dfa());
        assert_eq!(words_of(&minimal), sample.words, "{}", sample.text);

        let thompson = pattern.to_nfa().unwrap();
        let plain = thompson.without_epsilon().unwrap();
        assert!(plain.states().iter().flat_map(|s| &s.edges).all(|edge| edge.reads.is_some()));
        assert!(thompson.states().iter().filter(|state| state.accepting).count() <= 1);
        for route in [pattern.to_dfa_by_derivatives(), thompson.determinize(), plain.determinize()]
        {
            assert_eq!(route.unwrap().minimize().states(), minimal.states(), "{}", sample.text);
        }
    }
}

#[test]
fn a_derivative_has_the_words_that_follow_its_letter() {
    for sample in samples(2, 200) {
        let mut found = words_of(&sample.pattern().derivative('a').unwrap().to_dfa().unwrap());
        found.retain(|word| word.len() < LONGEST);
        let rests = sample.words.iter().filter_map(|word| word.strip_prefix('a'));
        assert_eq!(found, rests.map(str::to_owned).collect(), "{}", sample.text);
    }
}

#[test]
fn the_matrix_method_groups_the_states_that_hopcroft_merges() {
    let mut merged = 0;
    for sample in samples(3, 500) {
        let subsets = sample.pattern().to_nfa().unwrap().determinize().unwrap();
        let (states, minimal) = (subsets.states(), subsets.minimize().states());
        // Walks both automata in step. `None` is the dead state.
        let mut images = vec![None; states.len()];
        images[0] = Some(0).filter(|_| subsets.shortest_word().is_some());
        for (index, state) in states.iter().enumerate() {
            for edge in &state.edges {
                let letter = *edge.reads.as_ref().unwrap().ranges().next().unwrap().start();
                images[edge.target] = images[index].and_then(|image| step(&minimal[image], letter));
            }
        }
        let mut groups = BTreeMap::<_, Vec<usize>>::new();
        for (index, image) in images.into_iter().enumerate() {
            groups.entry(image).or_default().push(index);
        }
        let mut groups: Vec<_> = groups.into_values().collect();
        groups.sort();
        assert_eq!(subsets.equivalent_states().unwrap(), groups, "{}", sample.text);
        merged += usize::from(groups.len() < states.len());
    }
    assert!(merged > 50, "only {merged} samples had states to merge");
}

fn step(state: &State, letter: char) -> Option<usize> {
    let reads = |class: &Class| class.contains(letter);
    state.edges.iter().find(|edge| edge.reads.as_ref().is_some_and(reads)).map(|edge| edge.target)
}

#[test]
fn both_ways_back_to_a_pattern_keep_the_language() {
    for sample in samples(4, 400) {
        let minimal = sample.dfa();
        if minimal.states().len() > 16 {
            continue;
        }
        for method in [Method::Elimination, Method::Kleene] {
            let rebuilt = minimal.to_pattern(method).unwrap();
            for notation in [Notation::Regex, Notation::Textbook] {
                let text = rebuilt.print(notation).unwrap();
                let again = Pattern::parse(&text, notation).unwrap().to_dfa().unwrap();
                assert_eq!(again.states(), minimal.states(), "{} became {text}", sample.text);
            }
        }
    }
}

#[test]
fn the_regex_crate_reads_printed_patterns_the_same_way() {
    let words = all_words("abc", LONGEST);
    for sample in samples(5, 100) {
        for pattern in [sample.pattern(), sample.dfa().to_pattern(Method::Elimination).unwrap()] {
            let text = pattern.print(Notation::Regex).unwrap();
            let oracle = regex::Regex::new(&format!("^(?:{text})$")).unwrap();
            let matched: Words = words.iter().filter(|w| oracle.is_match(w)).cloned().collect();
            assert_eq!(matched, sample.words, "{} became {text}", sample.text);
        }
    }
}

#[test]
fn set_operations_agree_with_lists_of_words() {
    let over_ab: Words = all_words("ab", LONGEST).into_iter().collect();
    for (left, right) in pairs(6, 200) {
        let (a, b) = (left.dfa(), right.dfa());
        let (nfa_a, nfa_b) = (a.to_nfa(), right.pattern().to_nfa().unwrap());
        let results = [
            ("union", nfa_a.union(&nfa_b).determinize(), &left.words | &right.words),
            ("concat", nfa_a.concat(&nfa_b).determinize(), concat(&left.words, &right.words)),
            ("closure", nfa_a.closure().determinize(), repeat(&left.words, 0, LONGEST)),
            ("intersection", a.intersection(&b), &left.words & &right.words),
            ("difference", a.difference(&b), &left.words - &right.words),
            ("complement", a.complement(&"ab".chars().collect()), &over_ab - &left.words),
        ];
        for (name, dfa, words) in results {
            assert_eq!(
                words_of(&dfa.unwrap()),
                words,
                "{name} of {} and {}",
                left.text,
                right.text
            );
        }
    }
}

#[test]
fn witnesses_are_real_and_shortest() {
    for (left, right) in pairs(7, 400) {
        let (a, b) = (left.dfa(), right.dfa());
        let check = |witness: Option<String>, listed: Words, is_real: &dyn Fn(&str) -> bool| {
            let context = format!("{witness:?} for {} and {}", left.text, right.text);
            assert!(witness.as_deref().is_none_or(is_real), "{context}");
            let short = witness.filter(|word| word.len() <= LONGEST);
            assert!(short.as_ref().is_none_or(|word| listed.contains(word)), "{context}");
            let least = listed.iter().map(String::len).min();
            assert_eq!(short.map(|word| word.len()), least, "{context}");
        };
        check(a.shortest_word(), left.words.clone(), &|word| a.accepts(word));
        check(a.word_not_in(&b).unwrap(), &left.words - &right.words, &|word| {
            a.accepts(word) && !b.accepts(word)
        });
        check(a.word_in_only_one(&b).unwrap(), &left.words ^ &right.words, &|word| {
            a.accepts(word) != b.accepts(word)
        });
    }
}

#[test]
fn the_least_n_of_a_definite_language_agrees_with_lists_of_words() {
    let alphabet: Class = "ab".chars().collect();
    let mut lengths = Vec::new();
    for (ending, whole) in pairs(8, 400) {
        let text = format!("[ab]*{}|{}", ending.text, whole.text);
        let dfa = crate::regex(&text);
        let states = dfa.states().len() + 1;
        if states > 7 {
            continue;
        }
        // Words of fewer letters than there are states reach every state.
        let (stems, tails) = (all_words("ab", states - 1), all_words("ab", states));
        let decides = |n: usize| {
            tails.iter().filter(|tail| tail.len() == n).all(|tail| {
                stems.iter().all(|stem| dfa.accepts(&format!("{stem}{tail}")) == dfa.accepts(tail))
            })
        };
        let definite = dfa.definite(&alphabet).unwrap();
        let length = definite.as_ref().map(|definite| definite.length);
        assert_eq!(length, (0..=states).find(|&n| decides(n)), "{text}");
        lengths.push(length);
        if let Some(definite) = definite {
            let anything = crate::regex("[ab]*");
            let long_words = anything.to_nfa().concat(&definite.endings.to_nfa());
            let rebuilt = definite.short_words.to_nfa().union(&long_words).determinize().unwrap();
            let within = dfa.intersection(&anything).unwrap();
            assert_eq!(rebuilt.word_in_only_one(&within).unwrap(), None, "{text}");
        }
    }
    for length in [None, Some(0), Some(1), Some(2), Some(3)] {
        assert!(lengths.contains(&length), "no sample had {length:?}");
    }
}
