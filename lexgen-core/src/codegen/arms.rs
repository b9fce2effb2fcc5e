//! The match back end: the shortcut as code, a `match` on the next byte for each state.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::ScanCode;
use super::flow::{Flow, Jump};
use super::literals::{self, bytes, number};
use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::{Id, Interner};
use lexgen_automata::pattern::LookClass;
use lexgen_automata::plan::{Action, Plan, Run, Step, Style};

/// From this many one-character tokens on, a lookup replaces their branches.
const FEWEST_LOOKED_UP: usize = 3;

pub(super) fn scan(plan: &Plan) -> ScanCode {
    let flow = Flow::new(&plan.shortcut);
    let entries = plan.shortcut.dfa.starts.iter().copied().collect();
    let mut writer = Writer { plan, flow: &flow, runs: Interner::default(), entries };
    let mut found = writer.states();
    if !plan.actions.hosts.is_empty() {
        let mode =
            if plan.keywords.tables.len() > 1 { quote!(__mode as __rt::usize) } else { quote!(0) };
        found = quote! {
            let __host = 'word: { #found };
            __KEYWORDS[#mode].find(__bytes, __start, __at, __host)
        };
    }
    let runs = writer.runs.entries().map(|(index, run)| {
        let name = format_ident!("__RUN_{index}");
        let run = literals::run(run);
        quote!(const #name: &__rt::Run = &#run;)
    });
    let body = quote! {
        let mut __at = __span.end;
        'token: while __at < __bytes.len() {
            let __start = __at;
            let __action = 'found: { #found };
            *__span = __start..__at;
            return __action;
        }
        *__span = __at..__at;
        __rt::Action::END
    };
    ScanCode { items: runs.collect(), body }
}

struct Writer<'a> {
    plan: &'a Plan,
    flow: &'a Flow,
    runs: Interner<usize, Run>,
    /// The blocks that the dispatch loop must reach.
    entries: BTreeSet<StateId>,
}

impl Writer<'_> {
    fn states(&mut self) -> TokenStream {
        let flow = self.flow;
        let codes: Vec<TokenStream> = flow.blocks.iter().map(|&state| self.state(state)).collect();
        let arms = |arms: Vec<(StateId, TokenStream)>| {
            let last = arms.len() - 1;
            let arms = arms.into_iter().enumerate().map(|(index, (state, code))| {
                let state = number(state.index());
                if index == last { quote!(_ => #code) } else { quote!(#state => #code,) }
            });
            quote!(match __state { #(#arms)* })
        };
        let blocks = flow.blocks.iter().copied().zip(codes);
        let body = if flow.nests() {
            let entry = |&state: &StateId| {
                let block = label("to", state);
                (state, quote!(break #block))
            };
            blocks.fold(arms(self.entries.iter().map(entry).collect()), |before, (state, code)| {
                let block = label("to", state);
                quote!(#block: { #before } #code)
            })
        } else {
            arms(blocks.collect())
        };
        let start = self.start();
        quote! {
            let mut __state: __rt::u32 = #start;
            'dispatch: loop { #body }
        }
    }

    fn start(&self) -> TokenStream {
        let of_mode = |starts: &[StateId]| {
            let numbers = starts.iter().map(|start| number(start.index()));
            if starts.iter().all(|&start| start == starts[0]) {
                return numbers.take(1).map(|only| quote!(#only)).collect();
            }
            quote!([#(#numbers),*][__GRAMMAR.classes.before(__bytes, __at).0 as __rt::usize])
        };
        let mut starts = self.plan.shortcut.dfa.starts.chunks(LookClass::ALL.len()).map(of_mode);
        let last = starts.next_back();
        if starts.len() == 0 {
            return quote!(#last);
        }
        let modes = (0..).map(number);
        let arms = starts.zip(modes).map(|(start, mode)| quote!(#mode => #start,));
        quote!(match __mode { #(#arms)* _ => #last })
    }

    fn state(&mut self, state: StateId) -> TokenStream {
        let Plan { shortcut, columns, .. } = self.plan;
        let run = Run::of(shortcut, state, columns);
        let pass = run.as_ref().map(|run| self.pass(run));
        let passed = |byte: u8| run.as_ref().is_some_and(|run| run.members[usize::from(byte)]);
        let mut cases = BTreeMap::<Step, Vec<u8>>::new();
        for (byte, &column) in (0..=u8::MAX).zip(&columns.narrow).filter(|(byte, _)| !passed(*byte))
        {
            cases.entry(shortcut.steps[state][column]).or_default().push(byte);
        }
        let mut edges = None;
        match shortcut.wide_step(state, columns) {
            _ if !columns.utf8 || passed(0x80) => {}
            Some(stop @ Step::Stop(_)) => cases.entry(stop).or_default().extend(0x80..=u8::MAX),
            _ => edges = Some(self.wide_edges(state, &mut cases)),
        }

        let at_end = self.stop(shortcut.at_end[state]);
        if cases.keys().all(|&step| step == Step::Stop(shortcut.at_end[state])) {
            return quote!({ #pass #at_end });
        }
        let decode = edges.as_ref().map(|edges| {
            quote! {
                let (__byte, __length) =
                    if __byte < 0x80 { (__byte, 1) } else { __GRAMMAR.classes.wide_edge(__bytes, __at, #edges) };
            }
        });
        let arms = self.arms(state, cases, edges.is_some());
        let again = label("in", state);
        quote! {
            #again: loop {
                #pass
                if __at >= __bytes.len() { #at_end }
                let __byte = __bytes[__at];
                #decode
                #arms
            }
        }
    }

    fn pass(&mut self, run: &Run) -> TokenStream {
        let name = format_ident!("__RUN_{}", self.runs.intern(run));
        match self.plan.style {
            Style::Regular => quote!(__at = __K::pass_expected(#name, __bytes, __at);),
            Style::Irregular => quote!(__at = __K::pass(#name, __bytes, __at);),
        }
    }

    /// Gives each step on a character of several bytes a stand-in byte above ASCII, by column.
    fn wide_edges(&self, state: StateId, cases: &mut BTreeMap<Step, Vec<u8>>) -> Literal {
        let Plan { shortcut, columns, .. } = self.plan;
        let mut edges = vec![0; columns.len()];
        let mut stand_ins = BTreeMap::new();
        for &column in &columns.wide {
            let mut step = shortcut.steps[state][column];
            if stand_ins.len() >= 0x7F && !stand_ins.contains_key(&step) {
                step = Step::Stop(Action::BAIL);
            }
            let fresh = 0x80 + stand_ins.len();
            edges[column.index()] = *stand_ins.entry(step).or_insert_with(|| {
                cases.entry(step).or_default().push(fresh as u8);
                fresh as u8
            });
        }
        bytes(&edges)
    }

    fn arms(
        &mut self,
        state: StateId,
        mut cases: BTreeMap<Step, Vec<u8>>,
        decodes: bool,
    ) -> TokenStream {
        let advance = if decodes { quote!(__at += __length;) } else { quote!(__at += 1;) };
        let (mut first, mut arms) = (TokenStream::new(), Vec::new());
        let ends_at_once = |step: Step| {
            let Step::Go(target) = step else { return None };
            let action = self.plan.shortcut.only_stop(target)?;
            u8::try_from(action.0)
                .ok()
                .filter(|_| action != Action::SKIP && !self.plan.actions.is_host(action))
        };
        if cases.keys().filter_map(|&step| ends_at_once(step)).count() >= FEWEST_LOOKED_UP {
            let mut actions = [0; 256];
            cases.retain(|&step, members| {
                let Some(action) = ends_at_once(step) else { return true };
                members.iter().for_each(|&byte| actions[usize::from(byte)] = action);
                false
            });
            let actions = bytes(&actions);
            let code = quote!(#advance break 'found __rt::Action(#actions[__byte as __rt::usize] as __rt::u32););
            first = quote!(if #actions[__byte as __rt::usize] != 0 { #code });
        }
        for (step, members) in cases {
            let code = match step {
                Step::Stop(action) => self.stop(action),
                Step::Go(target) => {
                    let jump = self.go(state, target);
                    quote!(#advance #jump)
                }
            };
            arms.push((members, code));
        }
        // Stops sort last, and one of them is as a rule the largest case.
        let otherwise = arms.pop().map_or_else(|| self.stop(Action::BAIL), |(_, code)| code);
        let arms = arms.iter().map(|(members, code)| {
            let pattern = pattern(members);
            quote!(#pattern => { #code })
        });
        quote!(#first match __byte { #(#arms)* _ => { #otherwise } })
    }

    fn go(&mut self, from: StateId, to: StateId) -> TokenStream {
        if let Some(action) = self.plan.shortcut.only_stop(to) {
            return self.stop(action);
        }
        let (again, block, state) = (label("in", to), label("to", to), number(to.index()));
        match self.flow.jump(from, to) {
            Jump::Inline => self.state(to),
            Jump::Continue => quote!(continue #again;),
            Jump::Break => quote!(break #block;),
            Jump::Dispatch => {
                self.entries.insert(to);
                quote!(__state = #state; continue 'dispatch;)
            }
        }
    }

    fn stop(&self, action: Action) -> TokenStream {
        let found = literals::action(action);
        match action {
            Action::SKIP => quote!(continue 'token;),
            Action::UNMATCHED => {
                quote!(break 'found __GRAMMAR.classes.unmatched(__bytes, __start, &mut __at);)
            }
            _ if self.plan.actions.is_host(action) => quote!(break 'word #found;),
            _ => quote!(break 'found #found;),
        }
    }
}

fn label(prefix: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{prefix}_{}", state.index()), Span::call_site())
}

/// `members` ascend.
fn pattern(members: &[u8]) -> TokenStream {
    let ranges = members.chunk_by(|a, b| b - a == 1).map(|range| {
        let (first, last) =
            (Literal::byte_character(range[0]), Literal::byte_character(range[range.len() - 1]));
        if range.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}
