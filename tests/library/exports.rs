//! `signatures.rs` must name all that the library exports.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use syn::{ImplItem, Item, Type, UseTree, Visibility};

fn items(path: &Path) -> Vec<Item> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| items(&entry.unwrap().path()))
            .collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return Vec::new();
    }
    syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap().items
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn names(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => names(&path.tree),
        UseTree::Group(group) => group.items.iter().flat_map(names).collect(),
        UseTree::Name(name) => vec![name.ident.to_string()],
        UseTree::Rename(_) | UseTree::Glob(_) => panic!("export each item by its own name"),
    }
}

/// The type that an item belongs to, and its public variants, fields, constants or methods.
fn members(item: Item) -> Option<(String, Vec<syn::Ident>)> {
    Some(match item {
        Item::Enum(item) if is_public(&item.vis) => (
            item.ident.to_string(),
            item.variants.into_iter().map(|variant| variant.ident).collect(),
        ),
        Item::Struct(item) if is_public(&item.vis) => {
            let public = item.fields.into_iter().filter(|field| is_public(&field.vis));
            (item.ident.to_string(), public.filter_map(|field| field.ident).collect())
        }
        Item::Impl(item) => {
            let Type::Path(owner) = *item.self_ty else { return None };
            let public = item.items.into_iter().filter_map(|member| match member {
                ImplItem::Fn(method) if is_public(&method.vis) => Some(method.sig.ident),
                ImplItem::Const(constant) if is_public(&constant.vis) => Some(constant.ident),
                _ => None,
            });
            (owner.path.get_ident()?.to_string(), public.collect())
        }
        _ => return None,
    })
}

#[test]
fn every_export_is_pinned() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut exports = BTreeSet::new();
    for item in items(&source.join("lib.rs")) {
        if let Item::Use(item) = item
            && is_public(&item.vis)
        {
            exports.extend(names(&item.tree));
        }
    }
    for (owner, members) in items(&source).into_iter().filter_map(members) {
        if exports.contains(&owner) {
            exports.extend(members.iter().map(|member| format!("{owner}::{member}")));
        }
    }
    assert!(exports.contains("Code::vt") && exports.contains("Stop::Target"));
    let words =
        include_str!("signatures.rs").split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
    for word in words {
        exports.remove(word.trim_end_matches(':'));
    }
    assert!(exports.is_empty(), "not pinned: {exports:?}");
}
