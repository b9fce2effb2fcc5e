//! Which `#[token]`s are two others in a row, for a cursor's `eat_part`.

use lexgen_automata::ids::{Id, IdVec, QuickMap};
use lexgen_automata::spec::{RuleId, Spec};
use proc_macro2::TokenStream;
use quote::quote;

use super::callbacks::constant;
use super::literals::{bytes, number};
use super::quoted;
use crate::interface::{Interface, RuleAction, VariantId};

/// A longer text is never cut, which keeps the number of splits in proportion to that of rules.
const LONGEST_TEXT: usize = 32;
/// As many as the token list can tell apart.
const MOST_SPLITS: usize = (1 << 15) - 1;

#[derive(Default)]
pub(super) struct Splits<'a>(Vec<Split<'a>>);

/// As the runtime's `Split`.
struct Split<'a> {
    text: &'a [u8],
    variant: VariantId,
    is_only_text: bool,
    front: VariantId,
    front_length: usize,
    rest: RuleId,
}

impl<'a> Splits<'a> {
    pub(super) fn new(spec: &Spec, interface: &'a Interface) -> Self {
        let mut by_text: QuickMap<&[u8], Vec<(RuleId, VariantId)>> = QuickMap::default();
        let mut rule_counts = IdVec::filled(0, interface.variants.len());
        for (id, action) in interface.actions.entries() {
            let Some(variant) = action.variant else { continue };
            rule_counts[variant] += 1;
            if let Some(text) = &action.text {
                by_text.get_or_insert(text, Vec::new()).push((id, variant));
            }
        }
        let mut splits = Vec::new();
        for (id, action) in interface.actions.entries() {
            let RuleAction { variant: Some(variant), text: Some(text), .. } = action else {
                continue;
            };
            for front_length in 1..if text.len() > LONGEST_TEXT { 0 } else { text.len() } {
                let (front, rest) = text.split_at(front_length);
                let Some(fronts) = by_text.get(&front) else { continue };
                let Some(rest) =
                    by_text.get(&rest).and_then(|all| choose(all, id, spec, interface))
                else {
                    continue;
                };
                let (variant, is_only_text) = (*variant, rule_counts[*variant] == 1);
                for &(_, front) in fronts.iter().filter(|(_, front)| *front != variant) {
                    splits.push(Split { text, variant, is_only_text, front, front_length, rest });
                }
            }
        }
        splits.truncate(MOST_SPLITS);
        Self(splits)
    }

    /// The items of `impl HasKind` that differ from their defaults.
    pub(super) fn kind_items(&self, interface: &Interface) -> Option<TokenStream> {
        let (mut entries, mut rests) = (TokenStream::new(), TokenStream::new());
        for (index, split) in self.0.iter().enumerate() {
            let (text, is_only_text) = (bytes(split.text), split.is_only_text);
            let [index, kind, front_kind, front_length] =
                [index, split.variant.index(), split.front.index(), split.front_length].map(number);
            entries.extend(quote! {
                __rt::Split {
                    text: #text, kind: #kind, is_only_text: #is_only_text,
                    front_kind: #front_kind, front_length: #front_length,
                },
            });
            let RuleAction { variant, value, .. } = &interface.actions[split.rest];
            let token = constant(&interface.variants[(*variant)?], value.as_ref());
            rests.extend(quote!(#index => const { &#token },));
        }
        (!self.0.is_empty()).then(|| {
            quote! {
                const __SPLITS: &'static [__rt::Split] = &[#entries];

                #[inline]
                fn __rest(&self, __split: __rt::usize) -> &Self {
                    match __split { #rests _ => self }
                }
            }
        })
    }

    /// The item `__split` of `impl Lexer`, if a token's kind does not tell how it can be cut.
    pub(super) fn lexer_item(&self, interface: &Interface) -> Option<TokenStream> {
        let (mut arms, mut seen) = (TokenStream::new(), Vec::new());
        for (index, split) in self.0.iter().enumerate() {
            if !split.is_only_text && !seen.contains(&(split.variant, split.text)) {
                seen.push((split.variant, split.text));
                let name = quoted::name(&interface.variants[split.variant].name);
                let (text, index) = (bytes(split.text), number(index));
                arms.extend(
                    quote!((Self::#name { .. }, #text) => __rt::Some(__rt::SplitId(#index)),),
                );
            }
        }
        (!seen.is_empty()).then(|| {
            quote! {
                #[inline]
                fn __split(&self, __bytes: &[__rt::u8], __span: __rt::Span) -> __rt::Option<__rt::SplitId> {
                    match (self, __bytes.get(__span)?) { #arms _ => __rt::None }
                }
            }
        })
    }
}

/// The one of `rules` that gives the rest of the rule `whole`. It must have a constant token, and
/// one that shares a mode with `whole` comes first.
fn choose(
    rules: &[(RuleId, VariantId)],
    whole: RuleId,
    spec: &Spec,
    interface: &Interface,
) -> Option<RuleId> {
    let (modes, mut elsewhere) = (&spec.rules[whole].modes, None);
    for &(id, variant) in rules {
        if interface.variants[variant].payload.is_none() || interface.actions[id].value.is_some() {
            if spec.with_heirs(&spec.rules[id].modes).iter().any(|mode| modes.contains(mode)) {
                return Some(id);
            }
            elsewhere = elsewhere.or(Some(id));
        }
    }
    elsewhere
}
