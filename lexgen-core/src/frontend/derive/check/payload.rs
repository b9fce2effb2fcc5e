//! The fields of a variant, against what is to fill them.

use lexgen_automata::pattern::Unit;
use syn::{Error, Type};

use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::variant::Variant;
use crate::frontend::derive::tokens::{last_segment, ungrouped};

pub(super) fn check(variant: &Variant, unit: Unit, errors: &mut Errors) {
    let (Some(fields), name) = (variant.fields, variant.name) else { return };
    if let Some(role) = variant.unmatched.as_ref().or(variant.end.as_ref()) {
        let role = &role.tokens()[0];
        errors.at(&fields.group, format!("a variant with `#[lexer({role})]` can have no fields"));
        return;
    }
    let conversion = variant.payload.and_then(|payload| conversion_to(payload, unit));
    if variant.fallback.role.is_some() {
        let slice = if unit == Unit::Char { "&'s str" } else { "&'s [u8]" };
        let message =
            format!("a fallback token can hold only its text; write `{name}` or `{name}({slice})`");
        match variant.payload {
            None => errors.at(&fields.group, message),
            Some(payload) if conversion.is_some() => errors.at(payload, message),
            Some(_) => {}
        }
    }
    let mut lacking_callback = variant
        .rules
        .iter()
        .filter(|rule| rule.callback.is_none() && rule.value.is_none() && !rule.is_partial);
    if let Some(conversion) = conversion {
        let slice = if unit == Unit::Char { "&str" } else { "&[u8]" };
        for rule in lacking_callback {
            let message = format!(
                "`{name}` holds a value that is not the matched `{slice}`, so this rule needs a \
                 callback to make it, such as `|scanner| {conversion}`"
            );
            errors.push(Error::new(rule.language.pattern.span(), message));
        }
    } else if matches!(&fields.list[..], [first, _, ..] if first.name.is_none())
        && let Some(rule) = lacking_callback.next()
    {
        let message = format!(
            "`{name}` has several unnamed fields, so this rule needs a callback that returns \
             them as a tuple; or name the fields, and groups such as `(?<name>…)` fill them"
        );
        errors.push(Error::new(rule.language.pattern.span(), message));
    }
}

/// How a callback might make `payload`. None if it could be the slice type, which rustc then checks.
fn conversion_to(payload: &Type, unit: Unit) -> Option<&'static str> {
    const PARSED: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char";
    const OTHER: &str = "make(scanner.slice())";
    match ungrouped(payload) {
        Type::Tuple(_) | Type::Array(_) => Some(OTHER),
        Type::Reference(reference) => match (ungrouped(&reference.elem), unit) {
            (Type::Slice(_), Unit::Char) => Some("scanner.slice().as_bytes()"),
            (Type::Path(named), Unit::Byte) if named.path.is_ident("str") => {
                Some("str::from_utf8(scanner.slice()).ok()")
            }
            _ => None,
        },
        path => match (last_segment(path)?.to_string().as_str(), unit) {
            ("String", Unit::Char) | ("Vec", Unit::Byte) => Some("scanner.slice().to_owned()"),
            ("String" | "Vec" | "Option" | "Box" | "Rc" | "Arc" | "Cow", _) => Some(OTHER),
            (name, _) if !PARSED.split(' ').any(|parsed| parsed == name) => None,
            (_, Unit::Char) => Some("scanner.slice().parse().ok()"),
            (_, Unit::Byte) => Some(OTHER),
        },
    }
}
