//! What in a model does not fit a release. The engine's own check overlooks text values and short names.

use crate::schema::{allows_value, child_releases, releases};
use crate::tree::{children, into_text};
use autosar_data::{AttributeName, AutosarVersion, CharacterData, Element, ElementName};
use autosar_data_specification::{CharacterDataSpec, ElementType, expand_version_mask};

pub struct Misfit {
    pub element: Element,
    /// Set when the rest of the element fits without this attribute.
    pub attribute: Option<AttributeName>,
    pub reason: String,
}

pub fn find_misfits(root: &Element, release: AutosarVersion) -> Vec<Misfit> {
    let mut search = Search { release, found: Vec::new() };
    search.element(root, ElementType::ROOT);
    search.found
}

/// The newest of the releases that leave the fewest misfits.
pub fn best_release(root: &Element) -> AutosarVersion {
    let mut best = (usize::MAX, AutosarVersion::LATEST);
    for release in releases().into_iter().rev() {
        let count = find_misfits(root, release).len();
        if count < best.0 {
            best = (count, release);
        }
        if count == 0 {
            break;
        }
    }
    best.1
}

fn allowed_in(mask: u32) -> String {
    match expand_version_mask(mask).as_slice() {
        [] => String::new(),
        [only] => format!(" (only in {only})"),
        [first, .., last] => format!(" (only from {first} to {last})"),
    }
}

struct Search {
    release: AutosarVersion,
    found: Vec<Misfit>,
}

impl Search {
    fn report(&mut self, element: &Element, attribute: Option<AttributeName>, what: String, hint: String) {
        let reason = format!("{what} is not allowed in {}{hint}", self.release);
        self.found.push(Misfit { element: element.clone(), attribute, reason });
    }

    /// Text that broke its pattern already is a fault of the file, not of the release.
    fn refuses(
        &self,
        value: CharacterData,
        old: Option<&CharacterDataSpec>,
        new: &CharacterDataSpec,
    ) -> Option<String> {
        let is_enum = matches!(new, CharacterDataSpec::Enum { .. });
        if !is_enum && old.is_some_and(|old| std::ptr::eq(old, new)) {
            return None;
        }
        let text = into_text(value);
        let was_valid = is_enum
            || old.is_none_or(|old| {
                matches!(old, CharacterDataSpec::Enum { .. }) || allows_value(old, &text, self.release)
            });
        (was_valid && !allows_value(new, &text, self.release)).then_some(text)
    }

    /// `target` is the element's type in the release.
    fn element(&mut self, element: &Element, target: ElementType) {
        let (name, own) = (element.element_name(), element.element_type());
        if element.is_identifiable() != target.is_named_in_version(self.release) && own.is_named() | target.is_named() {
            let with = if element.is_identifiable() { "with" } else { "without" };
            return self.report(element, None, format!("{name} {with} a {}", ElementName::ShortName), String::new());
        }
        if let Some(value) = element.character_data() {
            let refused = match target.chardata_spec() {
                Some(spec) => self.refuses(value, own.chardata_spec(), spec),
                None => Some(into_text(value)),
            };
            if let Some(text) = refused {
                return self.report(element, None, format!("The value {text} of {name}"), String::new());
            }
        }
        for attribute in element.attributes() {
            let key = attribute.attrname;
            let (old, new) = (own.find_attribute_spec(key), target.find_attribute_spec(key));
            let is_optional = !old.as_ref().is_some_and(|spec| spec.required);
            let (what, hint) = match new {
                Some(spec) if self.release.compatible(spec.version) => {
                    let Some(text) = self.refuses(attribute.content, old.map(|old| old.spec), spec.spec) else {
                        continue;
                    };
                    (format!("{key}=\"{text}\" on {name}"), String::new())
                }
                spec => (format!("The attribute {key} of {name}"), allowed_in(spec.map_or(0, |spec| spec.version))),
            };
            self.report(element, is_optional.then_some(key), what, hint);
            if !is_optional {
                return;
            }
        }
        for child in children(element) {
            let child_name = child.element_name();
            match target.find_sub_element(child_name, self.release as u32) {
                Some((child_type, _)) => self.element(&child, child_type),
                None => self.report(
                    &child,
                    None,
                    format!("{child_name} in {name}"),
                    allowed_in(child_releases(own, child_name)),
                ),
            }
        }
    }
}
