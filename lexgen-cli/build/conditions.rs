//! Settles the runtime's `cfg` and `cfg_attr` attributes, as the compiler would for some features.
//!
//! In a user's crate, `feature = "std"` would name one of that crate's own features.

use std::mem;

use syn::punctuated::{Pair, Punctuated};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Lit, Meta, Token, parse_quote};

/// Removes from `file` what `features` switch off, and the conditions from the rest.
pub fn settle(file: &mut syn::File, features: &[&str]) -> syn::Result<()> {
    let mut settler = Settler { features, is_off: false, error: None };
    settler.visit_file_mut(file);
    settler.error.map_or(Ok(()), Err)
}

struct Settler<'a> {
    features: &'a [&'a str],
    /// Whether the node that is being visited has a false `cfg`.
    is_off: bool,
    error: Option<syn::Error>,
}

impl Settler<'_> {
    /// None for `debug_assertions`, which is the user's to choose. The copy is for no particular
    /// target and has no tests, so every other name is false.
    fn holds(&self, condition: &Meta) -> syn::Result<Option<bool>> {
        Ok(match condition {
            Meta::Path(name) => (!name.is_ident("debug_assertions")).then_some(false),
            Meta::NameValue(pair) => Some(
                pair.path.is_ident("feature")
                    && matches!(&pair.value, Expr::Lit(syn::ExprLit { lit: Lit::Str(name), .. })
                        if self.features.contains(&name.value().as_str())),
            ),
            Meta::List(list) => {
                let operands = arguments(condition)?.into_iter().map(|it| self.holds(&it));
                match &operands.collect::<syn::Result<Vec<_>>>()?[..] {
                    [operand] if list.path.is_ident("not") => operand.map(|holds| !holds),
                    all if all.contains(&None) => {
                        let message = "`debug_assertions` cannot be joined with other conditions";
                        return Err(syn::Error::new_spanned(list, message));
                    }
                    all if list.path.is_ident("all") => Some(!all.contains(&Some(false))),
                    any => Some(any.contains(&Some(true))),
                }
            }
        })
    }

    /// What stands in place of `attribute`.
    fn settled(&mut self, attribute: Attribute) -> syn::Result<Vec<Attribute>> {
        let is_cfg = attribute.path().is_ident("cfg");
        if !is_cfg && !attribute.path().is_ident("cfg_attr") {
            return Ok(vec![attribute]);
        }
        let mut arguments = arguments(&attribute.meta)?.into_iter();
        let condition = arguments.next().unwrap_or_else(|| parse_quote!(all()));
        let Some(holds) = self.holds(&condition)? else { return Ok(vec![attribute]) };
        self.is_off |= is_cfg && !holds;
        Ok(arguments
            .filter(|_| holds)
            .map(|meta| Attribute { meta, ..attribute.clone() })
            .collect())
    }

    /// Visits each node, and keeps those that are not switched off.
    fn retain<List, Node>(&mut self, nodes: &mut List, visit: fn(&mut Self, &mut Node))
    where
        List: Default + IntoIterator<Item = Node> + Extend<Node>,
    {
        let is_parent_off = self.is_off;
        for mut node in mem::take(nodes) {
            self.is_off = false;
            visit(self, &mut node);
            nodes.extend((!self.is_off).then_some(node));
        }
        self.is_off = is_parent_off;
    }
}

fn arguments(list: &Meta) -> syn::Result<Punctuated<Meta, Token![,]>> {
    list.require_list()?.parse_args_with(Punctuated::parse_terminated)
}

/// Each method settles a list whose members may have a `cfg`, and then the rest of the node.
macro_rules! lists {
    ($($method:ident: $node:ident.$list:ident by $visit:ident;)*) => {$(
        fn $method(&mut self, node: &mut syn::$node) {
            let mut members = mem::take(&mut node.$list);
            self.retain(&mut members, Self::$visit);
            visit_mut::$method(self, node);
            node.$list = members;
        }
    )*};
}

impl VisitMut for Settler<'_> {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        for attribute in mem::take(attributes) {
            match self.settled(attribute) {
                Ok(settled) => attributes.extend(settled),
                Err(error) => self.error = Some(error),
            }
        }
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        self.visit_attributes_mut(&mut module.attrs);
        if let Some((_, items)) = &mut module.content {
            self.retain(items, Self::visit_item_mut);
        }
    }

    fn visit_expr_struct_mut(&mut self, value: &mut syn::ExprStruct) {
        let mut fields = mem::take(&mut value.fields);
        self.retain(&mut fields, Self::visit_field_value_mut);
        visit_mut::visit_expr_struct_mut(self, value);
        // A `..rest` may follow.
        value.fields =
            fields.into_iter().map(|field| Pair::Punctuated(field, Default::default())).collect();
    }

    lists! {
        visit_file_mut: File.items by visit_item_mut;
        visit_item_impl_mut: ItemImpl.items by visit_impl_item_mut;
        visit_item_trait_mut: ItemTrait.items by visit_trait_item_mut;
        visit_item_enum_mut: ItemEnum.variants by visit_variant_mut;
        visit_fields_named_mut: FieldsNamed.named by visit_field_mut;
        visit_expr_match_mut: ExprMatch.arms by visit_arm_mut;
        visit_block_mut: Block.stmts by visit_stmt_mut;
    }
}
