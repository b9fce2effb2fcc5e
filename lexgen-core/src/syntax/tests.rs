//! This reader against syn.

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{Attribute, Declaration, Value, flatten, is_path, is_type, last_segment};

/// Tokens as text, whatever their spacing and invisible groups.
fn text(tokens: impl ToTokens) -> String {
    tokens.to_token_stream().to_string().replace(' ', "")
}

fn our_parts(input: TokenStream) -> Vec<String> {
    let list = |attributes: &[Attribute]| attributes.iter().map(text).collect::<String>();
    let Ok(item) = Declaration::read(input.clone()) else { panic!("{input}") };
    let mut parts = vec![list(&item.attributes), text(item.visibility), text(item.name)];
    for parameter in item.generics.parameters {
        parts.extend([
            list(&parameter.attributes),
            text(parameter.name),
            text(parameter.declaration),
        ]);
    }
    parts.extend([text(item.generics.tokens), text(item.generics.where_clause)]);
    for variant in item.variants {
        parts.extend([list(&variant.attributes), text(variant.name)]);
        for field in variant.fields.into_iter().flat_map(|fields| fields.list) {
            parts.extend([list(&field.attributes), text(field.name), text(field.ty)]);
        }
    }
    parts
}

fn syns_parts(input: TokenStream) -> Vec<String> {
    let list = |attributes: &[syn::Attribute]| attributes.iter().map(|a| text(&a.meta)).collect();
    let item: syn::DeriveInput = syn::parse2(input).unwrap();
    let mut parts = vec![list(&item.attrs), text(item.vis), text(item.ident)];
    for parameter in &item.generics.params {
        parts.extend(match parameter {
            syn::GenericParam::Lifetime(syn::LifetimeParam {
                attrs,
                lifetime,
                colon_token,
                bounds,
            }) => {
                [list(attrs), text(&lifetime.ident), text(quote!(#lifetime #colon_token #bounds))]
            }
            syn::GenericParam::Type(syn::TypeParam {
                attrs, ident, colon_token, bounds, ..
            }) => [list(attrs), text(ident), text(quote!(#ident #colon_token #bounds))],
            syn::GenericParam::Const(syn::ConstParam { attrs, ident, ty, .. }) => {
                [list(attrs), text(ident), text(quote!(const #ident: #ty))]
            }
        });
    }
    parts.extend([text(&item.generics), text(&item.generics.where_clause)]);
    let syn::Data::Enum(data) = item.data else { return parts };
    for variant in data.variants {
        parts.extend([list(&variant.attrs), text(variant.ident)]);
        for field in variant.fields {
            parts.extend([list(&field.attrs), text(field.ident), text(field.ty)]);
        }
    }
    parts
}

#[test]
fn declarations_have_the_parts_that_syn_finds() {
    let written = [
        "enum E {}",
        "/** Doc. */ #[a::b] #[c = 1] pub(in a::b) enum r#E { #[d(e)] A, B(), C {}, D(u8,), }",
        "enum E<'a: 'b + 'c, #[a] 'b, T: Fn(u8) -> M<u8, u8> = F<u8, u8>, const N: i8 = -1,> { A }",
        "enum E<T: Iterator<Item = u8> + ?Sized, const N: usize = { 1 }> where T: for<'a> A<'a, u8>, {}",
        "pub enum E { A(M<u8, fn(u8) -> u8>, #[a] &'static [u8; 1 << 2]), B { #[a] x: M<u8, u8>, y: ::T } }",
        "enum E { A = 1 << 2, B = f::<u8, u8>(), C = <T as U<V, W>>::X, D = 1 | 2, F(u8) = 8 >> 1, G }",
        "enum E { A = 1 as a::M<u8, u8>, B = if 1 as u8 <= 2 { 1 } else { 2 }, C = X as u8 + Y << 1, D }",
        "enum E { A = if <T as U<V, W>>::X { 1 } else { 2 }, B = if a < b { 1 } else { 2 }, C }",
        "struct S<T>(T) where T: Copy;",
        "struct S;",
        "union U<T> where T: Copy { a: T }",
    ];
    let mut inputs = written.map(|code| code.parse::<TokenStream>().unwrap()).to_vec();
    let [none, public, meta, lifetime, ty] =
        [quote!(), quote!(pub(crate)), quote!(token("a")), quote!('a), quote!(M<u8, u8>)]
            .map(|tokens| Group::new(Delimiter::None, tokens));
    inputs.push(
        quote!(#[#meta] #public enum E<#lifetime, T = #ty> { #[#meta] A(#ty), B(&#lifetime #ty) }),
    );
    inputs.push(quote!(#none enum E { #none A(#none #ty) }));
    let item = Group::new(
        Delimiter::None,
        quote!(
            #[b]
            pub enum E {
                A,
            }
        ),
    );
    inputs.push(quote!(#[a] #item));
    for input in inputs {
        assert_eq!(our_parts(input.clone()), syns_parts(input));
    }
}

#[test]
fn literals_have_the_values_that_syn_finds() {
    let pieces = [
        "a",
        "é",
        " ",
        "\n",
        "#",
        "'",
        r"\n",
        r"\r",
        r"\t",
        r"\0",
        r"\\",
        r#"\""#,
        r"\'",
        r"\x41",
        r"\xFF",
        r"\u{e9}",
        r"\u{1_F6_00}",
        "\\\n",
        "\"",
    ];
    let quotes = [
        ("\"", "\""),
        ("b\"", "\""),
        ("r\"", "\""),
        ("r##\"", "\"##"),
        ("br#\"", "\"#"),
        ("'", "'"),
        ("c\"", "\""),
        ("b'", "'"),
        ("\"", "\"x"),
        ("r#\"", "\"#x"),
    ];
    let rng = &mut Rng::with_seed(1);
    let numbers =
        "0 12 1_000 7u8 7_usize 0xfE 0x1e3u32 0o17 0b1_1 1.0 1. 1e3 1.5f32 99999999999999999999";
    let mut written: Vec<String> = numbers.split(' ').map(String::from).collect();
    for _ in 0..3000 {
        let (open, close) = rng.choice(quotes).unwrap();
        let inside: String = (0..rng.usize(..4)).map(|_| rng.choice(pieces).unwrap()).collect();
        written.push(format!("{open}{inside}{close}"));
    }
    let literals: Vec<Literal> = written.iter().filter_map(|text| text.parse().ok()).collect();
    assert!(literals.len() > 1500);
    for literal in literals {
        let expected = match syn::Lit::new(literal.clone()) {
            syn::Lit::Int(number) => Value::Integer(number.base10_parse().unwrap()),
            suffixed if !suffixed.suffix().is_empty() => Value::Other,
            syn::Lit::Str(text) => Value::Text(text.value()),
            syn::Lit::ByteStr(bytes) => Value::Bytes(bytes.value()),
            syn::Lit::Char(c) => Value::Char(c.value()),
            _ => Value::Other,
        };
        assert_eq!(Value::of(&literal), expected, "{literal}");
    }
}

#[test]
fn every_type_is_accepted_and_common_slips_are_not() {
    let tokens = |code: &str| flatten(code.parse().unwrap());
    let words: Vec<_> =
        "A A A :: < < > > , & * mut const dyn 'a + = as _ ! 1 for<'a>".split(' ').collect();
    let rng = &mut Rng::with_seed(1);
    let random = (0..30_000).map(|_| {
        (0..rng.usize(1..8)).map(|_| rng.choice(&words).unwrap().to_string() + " ").collect()
    });
    let longer = [
        "&'a mut Box<dyn for<'b> A<'b, B = u8, C: D> + 'a + Send +>",
        "<A as B<-1, true, 'c'>>::C::<u8,>",
        "*const crate::A<>",
    ];
    let mut types = 0;
    for code in random.chain(longer.map(String::from)) {
        let Ok(parsed) = syn::parse_str::<syn::Type>(&code) else { continue };
        types += 1;
        assert!(is_type(&tokens(&code)), "{code}");
        if let syn::Type::Path(named) = parsed {
            assert_eq!(last_segment(&tokens(&code)), named.path.segments.last().map(|s| &s.ident));
        }
    }
    assert!(types > 500);
    for slip in ["A error = B", "A<B> skip \"a\"", "A B", "A<B", "A>", "3", "A::", "&", "a.b", "fn"]
    {
        assert!(!is_type(&tokens(slip)), "{slip}");
    }
    for code in ["a", "::a::b", "crate::a", "self", "a::", "a b", "::", "\"a\"", "a::fn", "a:b"] {
        assert_eq!(is_path(&tokens(code)), syn::parse_str::<syn::Path>(code).is_ok(), "{code}");
    }
}
