//! Applies `cfg` and `cfg_attr` to a token enum, as rustc does before it runs a derive.

use std::fmt;
use std::str::FromStr;

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Data, DeriveInput, Error, Fields, Ident, LitStr, Meta, Token, parenthesized,
    parse_quote, token,
};

/// A configuration option, such as `unix` or `feature = "std"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CfgOption {
    name: String,
    value: Option<String>,
}

/// The options that an enum's rules depend on, in its order, each with whether it was set.
pub type Assumptions = Vec<(CfgOption, bool)>;

impl Parse for CfgOption {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name = Ident::parse_any(input)?.unraw().to_string();
        let value = match input.parse::<Option<Token![=]>>()? {
            Some(_) => Some(input.parse::<LitStr>()?.value()),
            None => None,
        };
        Ok(Self { name, value })
    }
}

impl FromStr for CfgOption {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        syn::parse_str(text).or(Err(r#"write `NAME` or `'NAME="VALUE"'`, as for rustc"#))
    }
}

impl fmt::Display for CfgOption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.value.as_ref().map_or(Ok(()), |value| write!(f, "={value:?}"))
    }
}

/// Leaves in `input` what rustc would if just the options in `set` were set.
pub(crate) fn configure(input: &mut DeriveInput, set: &[CfgOption]) -> syn::Result<Assumptions> {
    let mut configurer = Configurer { set, assumptions: Vec::new() };
    // The enum's own `cfg` does not change its rules.
    configurer.expand(&mut input.attrs)?;
    let Data::Enum(data) = &mut input.data else { return Ok(configurer.assumptions) };
    for mut variant in std::mem::take(&mut data.variants) {
        if !configurer.keeps(&mut variant.attrs)? {
            continue;
        }
        if let Fields::Named(syn::FieldsNamed { named: fields, .. })
        | Fields::Unnamed(syn::FieldsUnnamed { unnamed: fields, .. }) = &mut variant.fields
        {
            for mut field in std::mem::take(fields) {
                if configurer.keeps(&mut field.attrs)? {
                    fields.push(field);
                }
            }
        }
        data.variants.push(variant);
    }
    Ok(configurer.assumptions)
}

struct Configurer<'a> {
    set: &'a [CfgOption],
    assumptions: Assumptions,
}

impl Configurer<'_> {
    /// Whether every `cfg` among `attributes` holds. They are removed.
    fn keeps(&mut self, attributes: &mut Vec<Attribute>) -> syn::Result<bool> {
        self.expand(attributes)?;
        let mut holds = true;
        for cfg in attributes.extract_if(.., |attribute| attribute.path().is_ident("cfg")) {
            holds &= cfg.parse_args_with(|input: ParseStream| {
                let holds = self.evaluate(input)?;
                input.parse::<Option<Token![,]>>().map(|_| holds)
            })?;
        }
        Ok(holds)
    }

    /// Replaces each `cfg_attr` that bears on the rules by its attributes, or by nothing.
    fn expand(&mut self, attributes: &mut Vec<Attribute>) -> syn::Result<()> {
        for attribute in std::mem::take(attributes) {
            if !attribute.path().is_ident("cfg_attr") {
                attributes.push(attribute);
                continue;
            }
            let known = self.assumptions.len();
            let (holds, metas) = attribute.parse_args_with(|input: ParseStream| {
                let holds = self.evaluate(input)?;
                input.parse::<Token![,]>()?;
                Ok((holds, Punctuated::<Meta, Token![,]>::parse_terminated(input)?))
            })?;
            if !metas.iter().any(bears_on_rules) {
                self.assumptions.truncate(known);
            } else if holds {
                let mut inner: Vec<Attribute> =
                    metas.iter().map(|meta| parse_quote!(#[#meta])).collect();
                self.expand(&mut inner)?;
                attributes.append(&mut inner);
            }
        }
        Ok(())
    }

    /// Reads one condition. It looks at every option in it, so that each is among the assumptions.
    fn evaluate(&mut self, input: ParseStream) -> syn::Result<bool> {
        if let Some(truth) = input.parse::<Option<syn::LitBool>>()? {
            return Ok(truth.value);
        }
        if !input.peek2(token::Paren) {
            let option = input.parse()?;
            let is_set = self.set.contains(&option);
            if self.assumptions.iter().all(|(known, _)| *known != option) {
                self.assumptions.push((option, is_set));
            }
            return Ok(is_set);
        }
        let (operator, mut values): (Ident, _) = (input.parse()?, Vec::new());
        let operands;
        parenthesized!(operands in input);
        while !operands.is_empty() {
            values.push(self.evaluate(&operands)?);
            if !operands.is_empty() {
                operands.parse::<Token![,]>()?;
            }
        }
        match (operator.to_string().as_str(), &values[..]) {
            ("all", _) => Ok(!values.contains(&false)),
            ("any", _) => Ok(values.contains(&true)),
            ("not", [value]) => Ok(!value),
            _ => {
                Err(Error::new(operator.span(), "expected `all(…)`, `any(…)` or `not(condition)`"))
            }
        }
    }
}

fn bears_on_rules(meta: &Meta) -> bool {
    let name = meta.path().get_ident().map(|name| name.unraw().to_string()).unwrap_or_default();
    matches!(name.as_str(), "lexer" | "token" | "regex" | "logos" | "cfg" | "cfg_attr")
}
