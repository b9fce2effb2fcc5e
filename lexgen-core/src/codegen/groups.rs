//! The code that finds a rule's groups, for its variant's fields or for its callback.

use lexgen_automata::groups::{Edge, Finder, Pass, RuleGroups, Tag, TaggedDfa};
use lexgen_automata::pattern::LookClass;
use lexgen_automata::plan::{Plan, Run};
use lexgen_automata::spec::{Backend, GroupReader, Rule, Spec};
use lexgen_automata::tables::{
    group_runs, pack_group_classes, pack_group_dfa, pack_group_nfa, pack_run,
};
use lexgen_tables::Register;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::literals::number;
use super::{quoted, tables};

/// Past this many edges and copies, a tagged DFA is a table on either back end.
const MOST_AS_CODE: usize = 300;

/// With more rules that need code, copying it into each caller of `next` makes builds slow.
const MOST_ACTIONS_INLINED: usize = 12;

/// Whether actions run inside the caller's loop, where the branch that chose a rule also decides
/// the caller's `match`. That pays in a small lexer that plainly reads groups.
pub(super) fn acts_inline(spec: &Spec) -> bool {
    let (mut actions, mut reads_groups) = (0, false);
    for rule in spec.rules.iter() {
        actions += usize::from(!rule.is_plain_token() && !rule.is_plain_skip());
        reads_groups |= matches!(&rule.groups, Some(read) if read.reader != GroupReader::Unknown);
    }
    reads_groups && actions <= MOST_ACTIONS_INLINED
}

/// An `Outcome` that is the variant `name`, with each field read from the group of its name.
pub(super) fn filled(
    name: &Ident,
    fields: &[(Ident, TokenStream)],
    rule: &Rule,
    groups: &RuleGroups,
    plan: &Plan,
    failures: &str,
) -> TokenStream {
    let (mut code, mut values, mut fields) = (classes(groups), Vec::new(), fields.iter());
    let has_closer = rule.closer.is_some();
    code.extend(
        quote!(let (__bytes, __match, __body_end) = __rt::rule_match(__scanner, #has_closer);),
    );
    for finder in &groups.finders {
        code.extend(find(finder, groups, plan));
        for (_, tags) in &finder.groups {
            let Some((field, ty)) = fields.next() else { break };
            let (field, ty, span) = (quoted::name(field), quoted::code(ty), span(tags));
            let place = ty.clone().into_iter().next().map_or(field.span(), |first| first.span());
            let value = Ident::new(&format!("__field_{}", values.len()), Span::call_site());
            let place = Span::call_site().located_at(place);
            let failures = Ident::new(failures, place);
            code.extend(quote_spanned! {place=>
                let #value = match __rt::read_field::<Self, #ty, _, _>(__scanner, #span) {
                    __rt::Ok(__value) => __value,
                    __rt::Err(__error) => {
                        return __rt::field_failure(&__error).outcome(__error, __rt::#failures);
                    }
                };
            });
            values.push(quote!(#field: #value));
        }
    }
    quote!({ #code __rt::Outcome::Emit(Self::#name { #(#values),* }) })
}

/// Wraps `outcome` so that `Scanner::group` finds `groups` while it runs, or else no group.
pub(super) fn lent(
    outcome: TokenStream,
    rule: &Rule,
    groups: Option<&RuleGroups>,
    plan: &Plan,
) -> TokenStream {
    let (items, lookup) = match groups {
        Some(groups) => (lookup(groups, plan), quote!(__rt::Some(__group))),
        None => (TokenStream::new(), quote!(__rt::None)),
    };
    let has_closer = rule.closer.is_some();
    quote!({
        #items
        let __scope = __rt::enter_groups(__scanner, #lookup, #has_closer);
        let __scanner = &mut *__scope.scanner;
        let __outcome = #outcome;
        __outcome
    })
}

/// The function `__group`. Once it is inlined, a name that is a literal costs nothing.
fn lookup(groups: &RuleGroups, plan: &Plan) -> TokenStream {
    let (classes, mut arms) = (classes(groups), TokenStream::new());
    for finder in &groups.finders {
        let (name, tags) = &finder.groups[0];
        let (find, span) = (find(finder, groups, plan), span(tags));
        arms.extend(quote!(#name => { #find #span }));
    }
    for (name, message) in &groups.refused {
        arms.extend(quote!(#name => __rt::refuse_group(#message),));
    }
    let inlining = super::inlining(true);
    quote! {
        #classes
        #inlining
        fn __group(__bytes: &[__rt::u8], __match: __rt::Span, __body_end: __rt::usize, __name: &__rt::str) -> __rt::Span {
            match __name { #arms _ => __rt::NO_GROUP..__rt::NO_GROUP }
        }
    }
}

fn classes(groups: &RuleGroups) -> TokenStream {
    if groups.finders.iter().all(|finder| finder.pass.is_none()) {
        return TokenStream::new();
    }
    let table = tables::expression(&pack_group_classes(groups));
    quote!(const __CLASSES: &__rt::Classes<&[__rt::u8]> = &#table;)
}

fn span(tags: &[Tag; 2]) -> TokenStream {
    let position = |tag| {
        let (template, value) = match tag {
            Tag::AfterStart(0) => return quote!(__match.start),
            Tag::BeforeEnd(0) => return quote!(__match.end),
            Tag::BodyEnd => return quote!(__body_end),
            Tag::Absent => return quote!(__rt::NO_GROUP),
            Tag::AfterStart(length) => (quote!(__match.start +), length),
            Tag::BeforeEnd(length) => (quote!(__match.end -), length),
            Tag::Found(index) => {
                let index = number(index);
                return quote!(__tags[#index]);
            }
        };
        let value = number(value);
        quote!(#template #value)
    };
    let (start, end) = (position(tags[0]), position(tags[1]));
    quote!(#start..#end)
}

/// A statement that makes the finder's pass, if it has one, and names the results `__tags`.
fn find(finder: &Finder, groups: &RuleGroups, plan: &Plan) -> TokenStream {
    let Some(pass) = &finder.pass else { return TokenStream::new() };
    let (registers, count) = match pass {
        Pass::Dfa(dfa) => (dfa.registers, dfa.results),
        Pass::Nfa(_) => (Register::RESULTS.0 + 2, 2),
    };
    let mut results = Vec::new();
    for tag in 0..count {
        let tag = number(tag);
        results.push(quote!(__walk.result(#tag)));
    }
    let results = quote!([#(#results),*]);
    let body = match pass {
        Pass::Dfa(dfa) if plan.backend == Backend::Match && size(dfa) <= MOST_AS_CODE => {
            arms(dfa, &group_runs(groups, dfa), &results)
        }
        Pass::Dfa(dfa) => {
            let table = tables::expression(&pack_group_dfa(dfa));
            quote!(const __DFA: &__rt::GroupDfa<&[__rt::u8]> = &#table; __walk.run(__DFA); #results)
        }
        Pass::Nfa(nfa) => {
            let (table, nodes) = (tables::expression(&pack_group_nfa(nfa)), number(nfa.len()));
            quote! {
                const __NFA: &__rt::GroupNfa<&[__rt::u8]> = &#table;
                __walk.simulate::<#nodes>(__NFA);
                #results
            }
        }
    };
    let (registers, count) = (number(registers), number(count));
    quote! {
        let __tags = {
            #[inline]
            fn __find(__bytes: &[__rt::u8], __match: __rt::Span) -> [__rt::usize; #count] {
                let mut __walk = __rt::GroupWalk::<#registers>::new(__CLASSES, __bytes, __match);
                #body
            }
            __find(__bytes, __match.start..__match.end)
        };
    }
}

fn size(dfa: &TaggedDfa) -> usize {
    let mut size = dfa.edges.len();
    for edge in &dfa.edges {
        size += edge.copies.len();
    }
    size
}

/// The DFA as a loop for each state.
fn arms(dfa: &TaggedDfa, runs: &[Option<Run>], results: &TokenStream) -> TokenStream {
    let mut states = TokenStream::new();
    for (state, row) in dfa.rows.iter().enumerate() {
        let (symbols, ends) = row.split_at(row.len() - LookClass::ALL.len());
        let take = |edge: usize| take(&dfa.edges[edge], state, results);
        let on_symbol = choose(quote!(__column), symbols, &take);
        let at_end = choose(quote!(__walk.after()), ends, &take);
        let label = number(state);
        states.extend(if state + 1 < dfa.rows.len() { quote!(#label) } else { quote!(_) });
        let pass = runs[state].as_ref().map(|run| {
            let run = tables::expression(&pack_run(run));
            quote!(const __RUN: &__rt::Run<&[__rt::u8]> = &#run; __walk.pass(__RUN);)
        });
        states.extend(quote! {
            => loop {
                #pass
                match __walk.column() { __rt::Some(__column) => #on_symbol __rt::None => #at_end }
            },
        });
    }
    let start = choose(quote!(__walk.before()), &dfa.starts, &|state| {
        let state = number(state);
        quote!({ __walk.state = #state; })
    });
    quote!(#start loop { match __walk.state { #states } })
}

/// A block that follows `edge` from `state`.
fn take(edge: &Edge, state: usize, results: &TokenStream) -> TokenStream {
    let mut code = TokenStream::new();
    for (to, from) in &edge.copies {
        let (to, from) = (number(to.0), number(from.0));
        code.extend(quote!(__walk.copy(#to, #from);));
    }
    match edge.target {
        None => quote!({ #code return #results; }),
        Some(target) if target == state => quote!({ #code __walk.step(); }),
        Some(target) => {
            let target = number(target);
            quote!({ #code __walk.step(); __walk.state = #target; break; })
        }
    }
}

/// A block that runs the `block` of the entry of `cells` at `index`.
fn choose(
    index: TokenStream,
    cells: &[usize],
    block: &dyn Fn(usize) -> TokenStream,
) -> TokenStream {
    let mut arms = TokenStream::new();
    for (first, &cell) in cells.iter().enumerate() {
        // The first column holds the characters that no pattern names, so it is the rare case.
        if cell == cells[0] || cells[..first].contains(&cell) {
            continue;
        }
        let mut indexes = Vec::new();
        for (index, &other) in cells.iter().enumerate() {
            if other == cell {
                indexes.push(number(index));
            }
        }
        let block = block(cell);
        arms.extend(quote!(#(#indexes)|* => #block));
    }
    let rest = block(cells[0]);
    if arms.is_empty() { rest } else { quote!({ match #index { #arms _ => #rest } }) }
}
