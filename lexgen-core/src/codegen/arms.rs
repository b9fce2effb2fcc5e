//! The match back end: the fast path as code, a `match` on the next byte for each state.

use lexgen_automata::tables::pack_run;
use lexgen_tables::Action;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::control_flow::{Jump, Layout};
use super::literals::{bytes, number};
use lexgen_automata::dfa::StateId;
use lexgen_automata::ids::{Id, IdVec, Interner, sort_by_key};
use lexgen_automata::pattern::LookClass;
use lexgen_automata::plan::{Plan, Run, Step, Style};

/// From this many one-character tokens on, a lookup replaces their branches.
const FEWEST_LOOKED_UP: usize = 3;

/// The constants that the code needs, and the body of `__scan`.
pub(super) fn scan(plan: &Plan) -> (TokenStream, TokenStream) {
    let layout = Layout::new(&plan.fast_path);
    let mut entries = IdVec::filled(false, plan.fast_path.dfa.len());
    for &start in &plan.fast_path.dfa.starts {
        entries[start] = true;
    }
    let mut writer = Writer { plan, layout: &layout, runs: Interner::default(), entries };
    let mut found = writer.states();
    if !plan.actions.identifiers.is_empty() {
        let mode =
            if plan.keywords.tables.len() > 1 { quote!(__mode as __rt::usize) } else { quote!(0) };
        found = quote! {
            let __identifier = '_word: { if true { #found } else { __rt::Action::BAIL } };
            __KEYWORDS[#mode].find(__bytes, __start, __at, __identifier)
        };
    }
    let runs = writer.runs.entries().map(|(index, run)| {
        let name = format_ident!("__RUN_{index}");
        let run = super::tables::expression(&pack_run(run));
        quote!(const #name: &__rt::Run<&[__rt::u8]> = &#run;)
    });
    let body = quote! {
        let mut __at = __span.end;
        '_token: while __at < __bytes.len() {
            let __start = __at;
            let __action = '_found: { #found };
            *__span = __start..__at;
            return __action;
        }
        *__span = __at..__at;
        __rt::Action::END
    };
    (runs.collect(), body)
}

/// The bytes on which a state takes each of its steps.
#[derive(Default)]
struct Cases(Vec<(Step, Vec<u8>)>);

impl Cases {
    fn of(&mut self, step: Step) -> &mut Vec<u8> {
        // Neighbouring bytes mostly take the same step, so the search is from the back.
        let index = self.0.iter().rposition(|case| case.0 == step).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push((step, Vec::new()));
        }
        &mut self.0[index].1
    }
}

struct Writer<'a> {
    plan: &'a Plan,
    layout: &'a Layout,
    runs: Interner<usize, Run>,
    /// The blocks that the dispatch loop must reach.
    entries: IdVec<StateId, bool>,
}

impl Writer<'_> {
    fn states(&mut self) -> TokenStream {
        let layout = self.layout;
        let mut blocks = Vec::new();
        for &state in &layout.blocks {
            blocks.push((state, self.state(state)));
        }
        let mut body;
        if layout.nests() {
            let mut entries = Vec::new();
            for state in self.entries.ids() {
                if self.entries[state] {
                    let block = label("to", state);
                    entries.push((state, quote!(break #block)));
                }
            }
            body = match_on_state(entries);
            for (state, code) in blocks {
                // Where nothing jumps to a block, `if true` keeps its code from being called unreachable.
                let block = label("to", state);
                body = quote!(#block: { if true { #body } } #code);
            }
        } else {
            body = match_on_state(blocks);
        }
        let start = self.start();
        quote! {
            let mut __state: __rt::u32 = #start;
            '_dispatch: loop { #body }
        }
    }

    fn start(&self) -> TokenStream {
        let of_mode = |starts: &[StateId]| {
            let numbers = starts.iter().map(|start| number(start.index()));
            if starts.iter().all(|&start| start == starts[0]) {
                return numbers.take(1).map(|only| quote!(#only)).collect();
            }
            quote!([#(#numbers),*][__GRAMMAR.tables.classes.before(__bytes, __at).0 as __rt::usize])
        };
        let mut starts = self.plan.fast_path.dfa.starts.chunks(LookClass::ALL.len()).map(of_mode);
        let last = starts.next_back();
        if starts.len() == 0 {
            return quote!(#last);
        }
        let modes = (0..).map(number);
        let arms = starts.zip(modes).map(|(start, mode)| quote!(#mode => #start,));
        quote!(match __mode { #(#arms)* _ => #last })
    }

    fn state(&mut self, state: StateId) -> TokenStream {
        let Plan { fast_path, columns, .. } = self.plan;
        let run = Run::of(fast_path, state, columns);
        let pass = run.as_ref().map(|run| self.pass(run));
        let passed = |byte: u8| run.as_ref().is_some_and(|run| run.members[usize::from(byte)] != 0);
        let mut cases = Cases::default();
        for (byte, &column) in (0..=u8::MAX).zip(&columns.narrow).filter(|(byte, _)| !passed(*byte))
        {
            cases.of(fast_path.steps[state][column]).push(byte);
        }
        let mut edges = None;
        match fast_path.wide_step(state, columns) {
            _ if !columns.utf8 || passed(0x80) => {}
            Some(stop @ Step::Stop(_)) => cases.of(stop).extend(0x80..=u8::MAX),
            _ => edges = Some(self.wide_edges(state, &mut cases)),
        }

        let at_end = self.stop(fast_path.at_end[state]);
        if cases.0.iter().all(|case| case.0 == Step::Stop(fast_path.at_end[state])) {
            return quote!({ #pass #at_end });
        }
        let decode = edges.as_ref().map(|edges| {
            quote! {
                let (__byte, __length) =
                    if __byte < 0x80 { (__byte, 1) } else { __GRAMMAR.tables.classes.wide_edge(__bytes, __at, #edges) };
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
            Style::Regular => {
                quote!(__at = <__rt::Runs as __rt::RunKernel>::pass_expected(#name, __bytes, __at);)
            }
            Style::Irregular => {
                quote!(__at = <__rt::Runs as __rt::RunKernel>::pass(#name, __bytes, __at);)
            }
        }
    }

    /// Gives each step on a character of several bytes a stand-in byte above ASCII, by column.
    fn wide_edges(&self, state: StateId, cases: &mut Cases) -> Literal {
        let Plan { fast_path, columns, .. } = self.plan;
        let mut edges = vec![0; columns.len()];
        let mut stand_ins = Vec::new();
        for &column in &columns.wide {
            let mut step = fast_path.steps[state][column];
            if stand_ins.len() >= 0x7F && !stand_ins.contains(&step) {
                step = Step::Stop(Action::BAIL);
            }
            let index = stand_ins.iter().position(|&other| other == step);
            edges[column.index()] = 0x80 + index.unwrap_or(stand_ins.len()) as u8;
            if index.is_none() {
                stand_ins.push(step);
                cases.of(step).push(edges[column.index()]);
            }
        }
        bytes(&edges)
    }

    fn arms(&mut self, state: StateId, mut cases: Cases, decodes: bool) -> TokenStream {
        let advance = if decodes { quote!(__at += __length;) } else { quote!(__at += 1;) };
        let (mut first, mut arms) = (TokenStream::new(), Vec::new());
        let ends_at_once = |step: Step| {
            let Step::Go(target) = step else { return None };
            let action = self.plan.fast_path.only_stop(target)?;
            u8::try_from(action.0)
                .ok()
                .filter(|_| action != Action::SKIP && !self.plan.actions.is_identifier(action))
        };
        if cases.0.iter().filter(|case| ends_at_once(case.0).is_some()).count() >= FEWEST_LOOKED_UP
        {
            let mut actions = [0; 256];
            cases.0.retain(|(step, members)| {
                let Some(action) = ends_at_once(*step) else { return true };
                members.iter().for_each(|&byte| actions[usize::from(byte)] = action);
                false
            });
            let actions = bytes(&actions);
            let code = quote!(#advance break '_found __rt::Action(#actions[__byte as __rt::usize] as __rt::u32););
            first = quote!(if #actions[__byte as __rt::usize] != 0 { #code });
        }
        sort_by_key(&mut cases.0, &|case| match case.0 {
            Step::Go(target) => target.index() as u64,
            Step::Stop(action) => 1 << 32 | u64::from(action.0),
        });
        for (step, members) in cases.0 {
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
        if let Some(action) = self.plan.fast_path.only_stop(to) {
            return self.stop(action);
        }
        let (again, block, state) = (label("in", to), label("to", to), number(to.index()));
        match self.layout.jump(from, to) {
            Jump::Inline => self.state(to),
            Jump::Continue => quote!(continue #again;),
            Jump::Break => quote!(break #block;),
            Jump::Dispatch => {
                self.entries[to] = true;
                quote!(__state = #state; continue '_dispatch;)
            }
        }
    }

    fn stop(&self, action: Action) -> TokenStream {
        let value = number(action.0 as usize);
        let found = quote!(__rt::Action(#value));
        match action {
            Action::SKIP => quote!(continue '_token;),
            Action::BAIL => quote!(break '_found __rt::Action::BAIL;),
            Action::UNMATCHED => quote! {
                __at = __GRAMMAR.tables.classes.error_end(__bytes, __start, __at);
                break '_found __rt::Action::UNMATCHED;
            },
            _ if self.plan.actions.is_identifier(action) => quote!(break '_word #found;),
            _ => quote!(break '_found #found;),
        }
    }
}

/// The last arm takes every other state.
fn match_on_state(mut arms: Vec<(StateId, TokenStream)>) -> TokenStream {
    let (last, mut written) = (arms.pop().map(|arm| arm.1), TokenStream::new());
    for (state, code) in arms {
        let state = number(state.index());
        written.extend(quote!(#state => #code,));
    }
    quote!(match __state { #written _ => #last })
}

/// The underscore lets it go unused.
fn label(prefix: &str, state: StateId) -> TokenStream {
    let name = format_ident!("_{prefix}_{}", state.index());
    syn::Lifetime { apostrophe: name.span(), ident: name }.into_token_stream()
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
