//! The absolute path that a reference names, by way of the reference bases of the packages around it.

use super::Spelling;
use crate::model::view::View;
use crate::model::{Holding, Model};
use crate::tree::{attribute_text, child, children, lineage, nearest_named, text};
use autosar_data::{AttributeName, Element, ElementName};

/// A base may be relative to another. Real files have chains of one or two.
const LONGEST_CHAIN: usize = 64;

#[derive(Clone)]
pub struct Target {
    pub path: String,
    /// The number of reference bases that lead to it.
    pub chain_length: usize,
}

struct Base {
    package: Target,
    /// Whether a bare name finds an element anywhere in the package.
    is_global: bool,
}

/// Reads references as one file does: files may disagree on their reference bases too.
pub struct Resolver<'a> {
    view: View<'a>,
    /// Whether another file could read the references so far in another way.
    pub met_disagreement: bool,
    /// The declarations that are being resolved.
    chain: Vec<Element>,
}

impl<'a> Resolver<'a> {
    pub fn new(view: View<'a>) -> Self {
        Self { view, met_disagreement: false, chain: Vec::new() }
    }

    /// `scope` is the element of the tree at or around the reference.
    pub fn target(&mut self, scope: &Element, spelling: &Spelling) -> Option<Target> {
        if spelling.is_absolute() {
            return Some(Target { path: spelling.path.clone(), chain_length: 0 });
        }
        let Base { package, is_global } = self.base(scope, spelling.base.as_deref())?;
        let (engine, direct) = (&self.view.model.engine, format!("{}/{}", package.path, spelling.path));
        let is_bare_name = is_global && !spelling.path.contains('/') && engine.get_element_by_path(&direct).is_none();
        let nested = || find_by_name(&engine.get_element_by_path(&package.path)?, &spelling.path)?.path().ok();
        let path = is_bare_name.then(nested).flatten().unwrap_or(direct);
        Some(Target { path, chain_length: package.chain_length + 1 })
    }

    /// How to write `path` in the manner of `old`. It is absolute if the base does not contain it.
    pub fn spelling(&mut self, scope: &Element, old: &Spelling, path: &str) -> Spelling {
        let base = if old.is_absolute() { None } else { self.base(scope, old.base.as_deref()) };
        let relative = base.and_then(|base| path.strip_prefix(&base.package.path)?.strip_prefix('/'));
        let bare_name = relative.filter(|_| !old.path.contains('/')).and_then(|rest| rest.rsplit('/').next());
        (bare_name.into_iter().chain(relative))
            .map(|text| Spelling { path: text.into(), base: old.base.clone() })
            .find(|spelling| self.target(scope, spelling).is_some_and(|target| target.path == path))
            .unwrap_or_else(|| Spelling { path: path.into(), base: None })
    }

    /// The base with a label, or without one the default base.
    fn base(&mut self, scope: &Element, label: Option<&str>) -> Option<Base> {
        let (package, declaration) = lineage(scope)
            .filter(|ancestor| ancestor.element_name() == ElementName::ArPackage)
            .find_map(|package| self.declaration(&package, label).map(|found| (package, found)))?;
        let target = match self.part(&declaration, ElementName::PackageRef) {
            Some(_) if self.chain.len() >= LONGEST_CHAIN => None,
            Some(reference) => {
                let spelling = self.view.spelling(&reference)?;
                self.chain.push(declaration.clone());
                let target = self.target(&package, &spelling);
                self.chain.pop();
                target
            }
            None if self.flag(&declaration, ElementName::BaseIsThisPackage) => {
                Some(Target { path: package.path().ok()?, chain_length: 0 })
            }
            None => None,
        };
        Some(Base { package: target?, is_global: self.flag(&declaration, ElementName::IsGlobal) })
    }

    /// Of several that fit, a file means its own.
    fn declaration(&mut self, package: &Element, label: Option<&str>) -> Option<Element> {
        let mut found: Vec<_> = children(&child(package, ElementName::ReferenceBases)?).collect();
        found.retain(|declaration| {
            !self.chain.contains(declaration)
                && match label {
                    Some(_) => self.value(declaration, ElementName::ShortLabel).as_deref() == label,
                    None => self.flag(declaration, ElementName::IsDefault),
                }
        });
        self.met_disagreement |= found.len() > 1;
        let is_held =
            |declaration: &&Element| self.view.file.is_none_or(|file| Holding::of(declaration, file) != Holding::No);
        found.iter().find(is_held).or(found.first()).cloned()
    }

    fn part(&mut self, declaration: &Element, name: ElementName) -> Option<Element> {
        let part = child(declaration, name)?;
        self.met_disagreement |= self.view.model.is_disputed(&part);
        Some(self.view.own_element(&part).cloned().unwrap_or(part))
    }

    fn value(&mut self, declaration: &Element, name: ElementName) -> Option<String> {
        text(&self.part(declaration, name)?)
    }

    fn flag(&mut self, declaration: &Element, name: ElementName) -> bool {
        matches!(self.value(declaration, name).as_deref(), Some("true" | "1"))
    }
}

fn find_by_name(owner: &Element, name: &str) -> Option<Element> {
    let mut named = Vec::new();
    nearest_named(owner, &mut named);
    let direct = named.iter().find(|element| element.item_name().as_deref() == Some(name)).cloned();
    direct.or_else(|| named.iter().find_map(|element| find_by_name(element, name)))
}

impl View<'_> {
    /// A reference with the `BASE` that this file gives it.
    pub(super) fn spelling(&self, reference: &Element) -> Option<Spelling> {
        let base = self.attributes(reference).into_iter().find(|attribute| attribute.attrname == AttributeName::Base);
        Some(Spelling { base: base.map(|attribute| attribute.content.to_string()), ..Spelling::of(reference)? })
    }
}

impl Model {
    /// What a reference in the tree names for the oldest file that holds it, and whether others could read it otherwise.
    pub(super) fn shown_target(&self, reference: &Element) -> (Option<Target>, bool) {
        let Some(spelling) = Spelling::of(reference) else { return (None, false) };
        let mut resolver = Resolver::new(View::of(self, None));
        let target = resolver.target(reference, &spelling);
        if !resolver.met_disagreement {
            return (target, !spelling.is_absolute() && self.is_disputed(reference));
        }
        let first = self.first_file_of(reference);
        (Resolver::new(View::of(self, first.as_ref())).target(reference, &spelling), true)
    }

    /// The absolute path that a reference names, whether or not an element has it.
    pub fn reference_path(&self, reference: &Element) -> Option<String> {
        // Without any base, a path that lacks its first slash is a slip, and names just what it says.
        let unresolved =
            || Spelling::of(reference).filter(|_| attribute_text(reference, AttributeName::Base).is_none());
        self.shown_target(reference).0.map(|target| target.path).or_else(|| Some(unresolved()?.path))
    }
}
