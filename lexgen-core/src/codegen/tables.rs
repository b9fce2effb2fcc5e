//! Writes the compiled tables out as constants, and the runtime's `Grammar` that holds them.

use std::mem;

use lexgen_automata::tables::TableSet;
use lexgen_tables::{Field, Writer};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::literals::{bytes, number};

/// Longer keyword tables become statics. As part of a constant, they would be copied into each
/// unit of compilation that looks up a keyword.
const LONGEST_INLINE: usize = 64;

pub(super) fn tables(tables: &TableSet) -> TokenStream {
    let mut writer = TableWriter::default();
    let (mut keywords, mut lanes) = (Vec::new(), Vec::new());
    for (mode, table) in tables.keywords.iter().enumerate() {
        writer.static_prefix = Some(format!("__KEYWORDS_{mode}"));
        keywords.push(writer.expression(table));
    }
    let statics = mem::take(&mut writer.statics);
    for table in &tables.lanes {
        lanes.push(expression(table));
    }
    let (exact, lane_count) = (expression(&tables.exact), number(lanes.len()));
    let conditions = match &tables.conditions {
        Some(table) => {
            let table = expression(table);
            quote!(__rt::Some(&#table))
        }
        None => quote!(__rt::None),
    };
    let closers = closers(tables);
    quote! {
        #statics
        const __KEYWORDS: &[__rt::Keywords<&[__rt::u8]>] = &[#(#keywords),*];
        static __LANE_CACHES: [__rt::LaneCache; #lane_count] =
            [const { __rt::LaneCache::empty() }; #lane_count];
        static __GRAMMAR: __rt::Grammar<'static> = __rt::Grammar {
            tables: #exact,
            lanes: __rt::Lanes::new(&[#(#lanes),*], &__LANE_CACHES, __KEYWORDS),
            scan: &__scan_out_of_line,
            conditions: #conditions,
            closers: #closers,
        };
    }
}

fn closers(tables: &TableSet) -> TokenStream {
    if tables.closers.is_empty() {
        return quote!(__rt::None);
    }
    let (first, mut each, mut arms) =
        (tables.first_opener.0, TokenStream::new(), TokenStream::new());
    for ((closer, pass), action) in tables.closers.iter().zip(first..) {
        arms.extend(quote!(#action => __rt::FindCloser::find(&__CLOSERS, __rt::Action(#action), __bytes, __opener),));
        let closer = expression(closer);
        let pass =
            pass.as_ref().map(expression).map_or(quote!(__rt::None), |it| quote!(__rt::Some(#it)));
        each.extend(quote!((#closer, #pass),));
    }
    quote!({
        const __CLOSERS: __rt::Closers<'static> = __rt::Closers { first: __rt::Action(#first), tables: &[#each] };
        struct __Closers;
        impl __rt::FindCloser for __Closers {
            fn find(&self, __action: __rt::Action, __bytes: &[__rt::u8], __opener: __rt::Span) -> __rt::Closing {
                match __action.0 { #arms _ => __rt::Closing::NoOpener }
            }

            fn resume(&self, __search: &mut __rt::CloserSearch, __bytes: &[__rt::u8]) -> __rt::bool {
                __rt::FindCloser::resume(&__CLOSERS, __search, __bytes)
            }
        }
        __rt::Some(&__Closers)
    })
}

/// A table as a struct expression.
pub(super) fn expression(table: &impl Field) -> TokenStream {
    TableWriter::default().expression(table)
}

#[derive(Default)]
struct TableWriter {
    /// The fields of the struct that is being written.
    fields: TokenStream,
    /// The name of each open struct, and the fields of the one around it.
    open: Vec<(&'static str, TokenStream)>,
    field: &'static str,
    /// Starts the names of statics, if long byte strings are to become some.
    static_prefix: Option<String>,
    statics: TokenStream,
}

impl TableWriter {
    fn expression(&mut self, table: &impl Field) -> TokenStream {
        table.write(self);
        mem::take(&mut self.fields)
    }

    fn value(&mut self, value: TokenStream) {
        self.fields.extend(if self.open.is_empty() { value } else { quote!(#value,) });
    }
}

impl Writer for TableWriter {
    fn open(&mut self, name: &'static str) {
        self.open.push((name, mem::take(&mut self.fields)));
    }

    fn field(&mut self, name: &'static str) {
        self.field = name;
        let name = identifier(name);
        self.fields.extend(quote!(#name:));
    }

    fn close(&mut self) {
        let Some((name, outer)) = self.open.pop() else { return };
        let (name, fields) = (identifier(name), mem::replace(&mut self.fields, outer));
        self.value(quote!(__rt::#name { #fields }));
    }

    fn flag(&mut self, value: bool) {
        self.value(quote!(#value));
    }

    fn number(&mut self, value: u64) {
        let value = Literal::u64_unsuffixed(value);
        self.value(quote!(#value));
    }

    fn bytes(&mut self, value: &[u8]) {
        let literal = bytes(value);
        match &self.static_prefix {
            Some(prefix) if value.len() > LONGEST_INLINE => {
                let name = identifier(&format!("{prefix}_{}", self.field.to_uppercase()));
                let length = number(value.len());
                self.statics.extend(quote! {
                    static #name: __rt::Aligned<[__rt::u8; #length]> = __rt::Aligned(*#literal);
                });
                self.value(quote!(&#name.0));
            }
            _ => self.value(quote!(#literal)),
        }
    }
}

fn identifier(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}
