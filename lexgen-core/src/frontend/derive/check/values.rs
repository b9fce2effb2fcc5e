//! `value`, which needs a payload to fill and no callback.

use crate::frontend::derive::errors::Errors;
use crate::frontend::derive::parse::Parsed;

pub(super) fn check(parsed: &Parsed, errors: &mut Errors) {
    for (rule, variant) in parsed.rules() {
        let Some(value) = &rule.value else { continue };
        let Some(variant) = variant.map(|index| &parsed.variants[index]) else {
            errors.at(value, "a skip makes no token, so it takes no `value`");
            continue;
        };
        let name = variant.name;
        let first_field = variant.fields.and_then(|fields| fields.list.first());
        if first_field.is_none_or(|field| field.name.is_some()) {
            let message = format!(
                "`value` fills unnamed fields, and `{name}` has none; write `{name}(Type)`"
            );
            errors.at(value, message);
        } else if rule.callback.is_some() {
            errors.at(value, "`value` and the callback would both make the payload; keep one");
        }
    }
}
