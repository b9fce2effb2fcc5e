//! The code that gives trailing context back, ahead of a rule's action.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::files::SourceFile;
use crate::frontend::flex::{LexRule, Split, action_name, cut_name};
use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::dfa::Dfa;
use lexgen_automata::ids::Id;

/// The type whose `run` cuts the match of `rule`, and then runs its action.
pub(super) fn declare(
    file: &SourceFile,
    rule: &LexRule,
    split: &Split,
    alphabet: &Alphabet,
    runtime: &TokenStream,
) -> TokenStream {
    let number = Literal::usize_unsuffixed;
    let side = |dfa: &Dfa<bool>| {
        let targets = dfa.states().flat_map(|state| dfa.row(state));
        let targets = targets.map(|target| number(target.index()));
        let (start, accepts) = (number(dfa.starts[0].index()), dfa.labels.iter());
        quote!(#runtime::lex::Side { start: #start, accepts: &[#(#accepts),*], targets: &[#(#targets),*] })
    };
    let cut = match split {
        Split::Head(length) => quote!(yy.cut_after(#length);),
        Split::Tail(length) => quote!(yy.cut_off(#length);),
        Split::Search { head, tail } => {
            let classes = (0..256).map(|byte| number(alphabet.symbol_of(byte).index()));
            let (states, class_count) = (number(tail.len()), number(alphabet.len()));
            let (head, tail) = (side(head), side(tail));
            quote! {
                static SPLIT: #runtime::lex::Split<#states> = #runtime::lex::Split {
                    classes: [#(#classes),*], class_count: #class_count, head: #head, tail: #tail,
                };
                yy.cut_by(&SPLIT);
            }
        }
    };
    let (name, action) = (cut_name(file, &rule.span), action_name(file, &rule.action));
    quote! {
        enum #name {}

        impl YyAction for #name {
            #[inline]
            fn run<'s>(yy: &mut Yy<'_, 's>) -> YyResult<'s> {
                #cut
                #action::run(yy)
            }
        }
    }
}
