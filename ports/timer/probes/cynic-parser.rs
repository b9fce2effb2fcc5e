use crate::type_system::{Definition, TypeDefinition};

fn lex(text: &str, mut show: impl FnMut(&dyn Debug)) {
    for item in <crate::lexer::Token as logos::Logos>::lexer(text).spanned() {
        show(&item);
    }
}

fn parse(text: &str, mut show: impl FnMut(&dyn Debug)) -> bool {
    let Ok(document) = crate::parse_type_system_document(text) else { return false };
    for definition in document.definitions() {
        match definition {
            Definition::Schema(schema) | Definition::SchemaExtension(schema) => show(&schema),
            Definition::Type(named) | Definition::TypeExtension(named) => match named {
                TypeDefinition::Scalar(it) => show(&it),
                TypeDefinition::Object(it) => show(&it),
                TypeDefinition::Interface(it) => show(&it),
                TypeDefinition::Union(it) => show(&it),
                TypeDefinition::Enum(it) => show(&it),
                TypeDefinition::InputObject(it) => show(&it),
            },
            Definition::Directive(directive) => show(&directive),
        }
    }
    true
}
