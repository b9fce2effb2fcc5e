//! The tables that both back ends share: the runtime's `Grammar`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::compress::{lane_rows, machine};
use super::literals::{bytes, number, numbers};
use lexgen_automata::automata::Automata;
use lexgen_automata::dfa::Dfa;
use lexgen_automata::ids::{Id, Interner};
use lexgen_automata::pattern::LookClass;
use lexgen_automata::plan::{Columns, HEAD, Lanes, PerfectHash, Plan};
use lexgen_automata::rank::{Test, Verdict};

const PAGE: u32 = 64;
/// Pages cover the Basic Multilingual Plane.
const PAGES: u32 = 0x1_0000 / PAGE;
/// This many runs are searched about as quickly as a page is looked up.
const FEW_RUNS: usize = 4;

pub(super) fn tables(automata: &Automata, plan: &Plan) -> TokenStream {
    let Automata { minimal, contexts, .. } = automata;
    let depends_on_before = |starts: &[_]| {
        starts
            .chunks(LookClass::ALL.len())
            .any(|entry| entry.iter().any(|start| *start != entry[0]))
    };
    let looks_behind = [&minimal.starts, &contexts.dfa.starts, &plan.shortcut.dfa.starts]
        .into_iter()
        .any(|starts| depends_on_before(starts));
    let classes = classes(&plan.columns, looks_behind);
    let exact = by_columns(minimal, &plan.columns, |verdict| verdict.index());
    let verdicts = verdicts(automata, plan);
    let contexts = by_columns(&contexts.dfa, &plan.columns, |neighbours| neighbours.bits().into());
    let (slots, keywords): (Vec<_>, Vec<_>) = plan
        .keywords
        .tables
        .iter()
        .enumerate()
        .map(|(mode, table)| keywords(mode, table, plan))
        .unzip();
    let lanes = lanes(&plan.lanes);
    quote! {
        #(#slots)*
        const __KEYWORDS: &[__rt::Keywords] = &[#(#keywords),*];
        static __LANE_CACHE: __rt::LaneCache = __rt::LaneCache::empty();
        static __GRAMMAR: __rt::Grammar = __rt::Grammar {
            classes: #classes,
            exact: #exact,
            verdicts: #verdicts,
            contexts: #contexts,
            keywords: __KEYWORDS,
            lanes: #lanes,
        };
    }
}

fn classes(columns: &Columns, looks_behind: bool) -> TokenStream {
    let (mut pages, mut leaves) = (Vec::new(), Interner::<usize, Vec<usize>>::default());
    let mut searched = if columns.utf8 { columns.runs_over(0x80, char::MAX.into()) } else { &[] };
    if searched.len() > FEW_RUNS {
        searched = columns.runs_over(PAGES * PAGE, char::MAX.into());
        let mut last = None;
        for first in (0..PAGES).map(|page| page * PAGE) {
            let runs = columns.runs_over(first, first + PAGE - 1);
            let leaf = match last {
                Some((same_runs, leaf)) if same_runs == runs && runs.len() == 1 => leaf,
                _ => {
                    let mut leaf = Vec::new();
                    for (index, &(_, column)) in runs.iter().enumerate() {
                        leaf.resize(
                            runs.get(index + 1).map_or(PAGE, |next| next.0 - first) as usize,
                            column.index(),
                        );
                    }
                    leaves.intern(&leaf)
                }
            };
            last = Some((runs, leaf));
            pages.push(leaf * PAGE as usize);
        }
    }
    let narrow: Vec<usize> = columns.narrow.iter().map(|column| column.index()).collect();
    let (run_starts, run_columns): (Vec<usize>, Vec<usize>) =
        searched.iter().map(|&(start, column)| (start as usize, column.index())).unzip();
    let [narrow, pages, leaves, run_starts, run_columns] =
        [narrow, pages, leaves.concat(), run_starts, run_columns].map(|values| numbers(&values));
    let neighbours =
        bytes(&columns.neighbours.iter().map(|&neighbour| neighbour as u8).collect::<Vec<_>>());
    let utf8 = columns.utf8;
    quote! {
        __rt::Classes {
            utf8: #utf8,
            looks_behind: #looks_behind,
            narrow: #narrow,
            pages: #pages,
            leaves: #leaves,
            run_starts: #run_starts,
            run_columns: #run_columns,
            neighbours: #neighbours,
        }
    }
}

fn by_columns<L>(dfa: &Dfa<L>, columns: &Columns, label: impl Fn(&L) -> usize) -> TokenStream {
    let row = |state| {
        let mut row = dfa.row(state).to_vec();
        row.extend(columns.symbols.iter().skip(row.len()).map(|&symbol| dfa.next(state, symbol)));
        row
    };
    machine(
        &dfa.starts,
        &dfa.labels.iter().map(label).collect::<Vec<_>>(),
        &dfa.states().map(row).collect(),
    )
}

fn verdicts(automata: &Automata, plan: &Plan) -> TokenStream {
    let node = |verdict: &Verdict| match *verdict {
        Verdict::Reject => [0; 4],
        Verdict::Accept(rule) => [1, plan.actions.of_rule[rule].0.into(), 0, 0],
        Verdict::If { test: Test::Next(next), then, otherwise } => {
            [2, next.bits().into(), then.index(), otherwise.index()]
        }
        Verdict::If { test: Test::Context(context), then, otherwise } => {
            [3, context.index(), then.index(), otherwise.index()]
        }
    };
    numbers(automata.ranking.verdicts.iter().map(node).collect::<Vec<_>>().as_flattened())
}

/// The `static`s for the slots, and the constant that refers to them. As part of the constant, the
/// slots would be copied into each unit of compilation that looks up a keyword.
fn keywords(mode: usize, table: &PerfectHash, plan: &Plan) -> (TokenStream, TokenStream) {
    let (mut heads, mut slots, mut tails) = (Vec::new(), Vec::new(), Vec::new());
    for (slot, displacement) in table.slots.iter().zip(&table.displacements) {
        let mut head = [[0; HEAD]; 2];
        let mut fields = [0, 0, 0, *displacement];
        if let Some((rule, word)) = slot.map(|word| &table.words[word]) {
            let length = word.text.len().min(HEAD);
            head[0][..length].copy_from_slice(&word.text[..length]);
            head[1][..length].copy_from_slice(&word.care[..length]);
            fields[..3].copy_from_slice(&[
                word.text.len() as u16,
                plan.actions.of_rule[*rule].0,
                tails.len() as u16,
            ]);
            tails.extend(
                word.text.iter().zip(&word.care).skip(HEAD).flat_map(|(&byte, &care)| [byte, care]),
            );
        }
        heads.extend_from_slice(head.as_flattened());
        slots.extend_from_slice(fields.map(u16::to_le_bytes).as_flattened());
    }
    let (heads_name, slots_name) =
        (format_ident!("__KEYWORD_HEADS_{mode}"), format_ident!("__KEYWORD_SLOTS_{mode}"));
    let (heads_length, slots_length) = (number(heads.len()), number(slots.len()));
    let (heads, slots, tails) = (bytes(&heads), bytes(&slots), bytes(&tails));
    let statics = quote! {
        static #heads_name: __rt::Aligned<[__rt::u8; #heads_length]> = __rt::Aligned(*#heads);
        static #slots_name: [__rt::u8; #slots_length] = *#slots;
    };
    let (first_host, last_host) =
        (u32::from(*plan.actions.hosts.start()), u32::from(*plan.actions.hosts.end()));
    let (fold, [first_seed, second_seed]) = (table.fold, table.seeds);
    let constant = quote! {
        __rt::Keywords {
            hosts: (#first_host, #last_host),
            fold: #fold,
            seeds: [#first_seed, #second_seed],
            heads: __rt::Keywords::split(&#heads_name.0),
            slots: __rt::Keywords::split(&#slots_name),
            tails: #tails,
        }
    };
    (statics, constant)
}

fn lanes(lanes: &Lanes) -> TokenStream {
    let rows = lane_rows(lanes);
    let (starts, classes, rows) = (bytes(&lanes.starts), bytes(&lanes.classes), bytes(&rows));
    let look_up = if lanes.looks_up {
        quote!(__rt::Some(|__records, __hosts, __bytes| __records.look_up(
            __hosts,
            __bytes,
            &__KEYWORDS[0]
        )))
    } else {
        quote!(__rt::None)
    };
    quote!(__rt::LaneTable::new(&__LANE_CACHE, *#starts, #classes, #rows, #look_up))
}
