//! Questions to the AUTOSAR schema that the specification crate does not answer directly.

use crate::tree::{elements_in, lineage};
use autosar_data::{AttributeName, AutosarVersion, CharacterData, Element, ElementName, EnumItem};
use autosar_data_specification::{
    CharacterDataSpec, ContentMode, ElementMultiplicity, ElementType, expand_version_mask,
};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub const AUTOSAR_NAMESPACE: &str = "http://autosar.org/schema/r4.0";
pub const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// Every release, oldest first.
pub fn releases() -> Vec<AutosarVersion> {
    expand_version_mask(u32::MAX)
}

pub fn schema_location(release: AutosarVersion) -> String {
    format!("{AUTOSAR_NAMESPACE} {}", release.filename())
}

/// The root's attributes that name the schema. They belong to a file, not to the model.
pub fn is_header_attribute(name: AttributeName) -> bool {
    matches!(name, AttributeName::xmlns | AttributeName::xmlnsXsi | AttributeName::xsiSchemalocation)
}

/// The type and place of a sub-element in a release, or else in any, as the engine's parser chooses them.
pub fn find_child(
    parent: ElementType,
    name: ElementName,
    release: AutosarVersion,
) -> Option<(ElementType, Vec<usize>)> {
    parent.find_sub_element(name, release as u32).or_else(|| parent.find_sub_element(name, u32::MAX))
}

/// The type that an element has in a release, which may differ from the one that it was made with.
pub fn type_in(element: &Element, release: AutosarVersion) -> ElementType {
    let steps: Vec<_> = lineage(element).collect();
    let step = |parent, step: &Element| find_child(parent, step.element_name(), release).map(|found| found.0);
    steps.iter().rev().skip(1).try_fold(ElementType::ROOT, step).unwrap_or(element.element_type())
}

#[derive(Clone)]
pub struct Found {
    pub element_type: Option<ElementType>,
    /// Compares as the schema orders the parent's sub-elements.
    pub place: Rc<[usize]>,
}

/// Remembers searches for sub-elements in the schema, which are slow.
#[derive(Default)]
pub struct Places(FxHashMap<(ElementType, ElementName, u32), Found>);

impl Places {
    pub fn find(&mut self, parent: ElementType, name: ElementName, release: AutosarVersion) -> &Found {
        self.0.entry((parent, name, release as u32)).or_insert_with(|| {
            let found = find_child(parent, name, release);
            // Where any order is valid, the engine goes by the oldest release.
            let is_free = parent.content_mode() == ContentMode::Bag;
            let place = if is_free { parent.find_sub_element(name, u32::MAX) } else { found.clone() };
            let place = place.map_or(vec![usize::MAX, name as usize], |found| found.1).into();
            Found { element_type: found.map(|found| found.0), place }
        })
    }

    /// Keeps the order of the entries of one kind.
    pub fn sort(&mut self, entries: &mut [Element], parent: ElementType, release: AutosarVersion) {
        entries.sort_by_cached_key(|entry| self.find(parent, entry.element_name(), release).place.clone());
    }
}

/// Whether a release allows these sub-elements of `parent` in this order.
pub fn is_in_order<'a>(parent: &Element, entries: impl Iterator<Item = &'a Element>, release: AutosarVersion) -> bool {
    if parent.element_type().content_mode() != ContentMode::Sequence {
        return true;
    }
    let (parent, mut places) = (type_in(parent, release), Places::default());
    entries.is_sorted_by_key(|entry| places.find(parent, entry.element_name(), release).place.clone())
}

/// The releases in which `parent` may have the sub-element, as a mask.
pub fn child_releases(parent: ElementType, name: ElementName) -> u32 {
    parent.sub_element_spec_iter().filter(|spec| spec.0 == name).fold(0, |mask, spec| mask | spec.2)
}

/// Whether `parent` may have the sub-element only once.
pub fn is_single(parent: ElementType, name: ElementName) -> bool {
    parent.content_mode() != ContentMode::Bag
        && parent.find_sub_element(name, u32::MAX).is_some_and(|(_, place)| is_single_at(parent, &place))
}

pub fn is_single_at(parent: ElementType, place: &[usize]) -> bool {
    matches!(parent.get_sub_element_container_mode(place), Some(ContentMode::Sequence | ContentMode::Choice))
        && parent.get_sub_element_multiplicity(place) != Some(ElementMultiplicity::Any)
}

/// Whether a type may have any of its sub-elements, any number of times and in any order.
pub fn is_free_list(parent: ElementType) -> bool {
    let mut names = parent.sub_element_spec_iter().map(|spec| spec.0);
    parent.content_mode() == ContentMode::Bag
        || matches!((names.next(), names.next()), (Some(only), None) if !is_single(parent, only))
}

/// Whether two sub-elements cannot stand together in `parent`.
pub fn exclude_each_other(parent: ElementType, a: ElementName, b: ElementName, release: AutosarVersion) -> bool {
    let (Some((_, a)), Some((_, b))) = (find_child(parent, a, release), find_child(parent, b, release)) else {
        return false;
    };
    match parent.find_common_group(&a, &b).map(|group| group.content_mode()) {
        Some(ContentMode::Sequence | ContentMode::Choice) if a == b => {
            parent.get_sub_element_multiplicity(&a) != Some(ElementMultiplicity::Any)
        }
        mode => mode == Some(ContentMode::Choice),
    }
}

pub fn holds_text(element_type: ElementType) -> bool {
    matches!(element_type.content_mode(), ContentMode::Characters | ContentMode::Mixed)
}

pub fn is_text_spec(spec: &CharacterDataSpec) -> bool {
    matches!(spec, CharacterDataSpec::String { .. } | CharacterDataSpec::Pattern { .. })
}

pub fn keeps_whitespace(spec: &CharacterDataSpec) -> bool {
    matches!(spec, CharacterDataSpec::String { preserve_whitespace: true, .. })
}

/// Whether mixed content is running text, in which the spaces between words count, rather than a formula.
pub fn is_prose(element_type: ElementType) -> bool {
    use ElementName::{Br, E, Sub, Tt};
    element_type.content_mode() == ContentMode::Mixed
        && element_type.sub_element_spec_iter().any(|spec| matches!(spec.0, E | Sub | Br | Tt))
}

/// Whether a named element is part of a text or of special data, where few references lead.
pub fn is_documentation(name: ElementName) -> bool {
    use ElementName::*;
    let is_caption = matches!(name, SdgCaption | FigureCaption | TableCaption | FormulaCaption);
    is_caption || matches!(name, Chapter | Topic1 | DefItem | Trace | StructuredReq | XrefTarget | Std | Xdoc | Xfile)
}

/// The value that `text` stands for, if the engine can hold it.
pub fn parse_value(text: &str, spec: &CharacterDataSpec) -> Option<CharacterData> {
    match spec {
        CharacterDataSpec::Enum { items } => {
            let item = EnumItem::from_bytes(text.as_bytes()).ok()?;
            items.iter().any(|(allowed, _)| *allowed == item).then_some(item.into())
        }
        CharacterDataSpec::UnsignedInteger => text.parse::<u64>().ok().map(Into::into),
        CharacterDataSpec::Float => text.parse::<f64>().ok().filter(|number| number.is_finite()).map(Into::into),
        CharacterDataSpec::Pattern { .. } | CharacterDataSpec::String { .. } => Some(text.into()),
    }
}

/// Whether the schema allows a value in a release.
pub fn allows_value(spec: &CharacterDataSpec, text: &str, release: AutosarVersion) -> bool {
    match spec {
        CharacterDataSpec::Enum { items } => {
            items.iter().any(|(item, releases)| release.compatible(*releases) && item.to_str() == text)
        }
        CharacterDataSpec::Pattern { check_fn, max_length, .. } => {
            text.len() <= max_length.unwrap_or(usize::MAX) && check_fn(text.as_bytes())
        }
        _ => parse_value(text, spec).is_some(),
    }
}

/// Whether the order of an element's children has meaning.
pub fn order_matters(element: &Element) -> bool {
    element.element_type().is_ordered() || has_unmarked_order(element)
}

/// Lists that the schema does not mark as ordered, although they are: coefficients and table values, the blocks of a
/// text, and the steps of an instance reference.
pub fn has_unmarked_order(element: &Element) -> bool {
    let raw = element.inspect();
    let is_step = |name: ElementName| name.to_str().starts_with("CONTEXT-");
    // A long list is not searched for kinds that it cannot have.
    let may_have = || raw.elemtype.sub_element_spec_iter().any(|(name, ..)| is_positional(name) || is_step(name));
    if raw.content.len() < 2 || holds_text(raw.elemtype) || (raw.content.len() > 200 && !may_have()) {
        return false;
    }
    let (mut positional, mut previous) = (0, None);
    elements_in(&raw.content).map(Element::element_name).any(|name| {
        positional += usize::from(is_positional(name));
        positional > 1 || (previous.replace(name) == Some(name) && is_step(name))
    })
}

fn is_positional(name: ElementName) -> bool {
    use ElementName::*;
    let is_value = matches!(name, V | Vf | Vt | Vtf | Vg | SwCalprmAxis | SwRecordLayoutV | SwRecordLayoutGroup);
    let is_block = matches!(
        name,
        P | Verbatim | List | Item | DefList | DefItem | LabeledList | LabeledItem | Figure | Formula | Note
    );
    is_value || is_block || matches!(name, Chapter | Topic1 | Table | Tgroup | Colspec | Row | Entry)
}
