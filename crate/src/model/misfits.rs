//! What in a model does not fit a release. The engine's own check overlooks text values and short names.

use crate::schema::{child_releases, releases};
use crate::tree::{children, into_text};
use crate::validate::allowed_in;
use crate::validate::format::Format;
use crate::validate::slots::{Clash, Siblings, Slot, Slots};
use autosar_data::{AttributeName, AutosarVersion, Element, ElementName};
use autosar_data_specification::ContentMode;

pub struct Misfit {
    pub element: Element,
    /// Set when the rest of the element fits without this attribute.
    pub attribute: Option<AttributeName>,
    pub reason: String,
    /// The element's value in a spelling that fits.
    pub respelling: Option<String>,
}

pub fn find_misfits(root: &Element, release: AutosarVersion) -> Vec<Misfit> {
    let mut search = Search { release, slots: Slots::default(), found: Vec::new() };
    search.element(root, &Slot::root(release));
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

/// The element as the releases see it that allow the most.
fn widest(element: &Element, target: &Slot) -> [Slot; 2] {
    [AutosarVersion::LATEST, AutosarVersion::Autosar_4_0_3]
        .map(|release| target.in_release(release, element.element_type()))
}

struct Search {
    release: AutosarVersion,
    slots: Slots,
    found: Vec<Misfit>,
}

impl Search {
    fn report(&mut self, element: &Element, attribute: Option<AttributeName>, what: String, hint: String) {
        let reason = format!("{what} is not allowed in {}{hint}", self.release);
        self.found.push(Misfit { element: element.clone(), attribute, reason, respelling: None });
    }

    /// The hint for a value that the release refuses. One that no release allows is a fault of the file instead.
    fn refusal(&self, text: &str, format: Format, elsewhere: impl FnOnce() -> [Option<Format>; 2]) -> Option<String> {
        if format.allows(text, self.release) {
            return None;
        }
        if format.is_enumeration() {
            return Some(String::new());
        }
        let mut formats = elsewhere().into_iter().flatten().chain([format]);
        let was_valid = formats.any(|other| other.is_enumeration() || other.is_allowed_anywhere(text));
        was_valid.then(|| format!(" (it must be {})", format.describe(self.release)))
    }

    /// `target` is the element's place in the release.
    fn element(&mut self, element: &Element, target: &Slot) {
        let own = element.element_type();
        if element.is_identifiable() != target.needs_name && own.is_named() | target.element_type.is_named() {
            let with = if element.is_identifiable() { "with" } else { "without" };
            return self.report(
                element,
                None,
                format!("{} {with} a {}", target.name, ElementName::ShortName),
                String::new(),
            );
        }
        if self.value(element, target) && self.attributes(element, target) {
            self.children(element, target);
        }
    }

    /// Returns whether the element can stay.
    fn value(&mut self, element: &Element, target: &Slot) -> bool {
        let (name, own) = (target.name, element.element_type());
        if matches!(target.format, Some(Format::Text)) && target.holds_elements {
            return true;
        }
        let holds_value = target.format.is_some() && !target.holds_elements;
        let has_children = || children(element).next().is_some();
        if holds_value && has_children() {
            self.report(element, None, format!("{name} with sub-elements"), String::new());
            return false;
        }
        let may_be_empty = holds_value && own.content_mode() != ContentMode::Characters;
        let Some(text) = element.character_data().map(into_text).or_else(|| may_be_empty.then(String::new)) else {
            return true;
        };
        let elsewhere = || widest(element, target).map(|slot| slot.format);
        let hint = target.format.map_or(Some(String::new()), |format| self.refusal(&text, format, elsewhere));
        let Some(hint) = hint else { return true };
        let what = if text.is_empty() { format!("An empty {name}") } else { format!("The value {text} of {name}") };
        self.report(element, None, what, hint);
        let respelling = target.format.and_then(|format| format.respell(&text, self.release));
        let can_stay = respelling.is_some();
        if let Some(misfit) = self.found.last_mut() {
            misfit.respelling = respelling;
        }
        can_stay
    }

    /// Returns whether the element can stay.
    fn attributes(&mut self, element: &Element, target: &Slot) -> bool {
        let name = target.name;
        for attribute in element.attributes() {
            let key = attribute.attrname;
            let (what, hint) = match target.attribute(key) {
                Ok(format) => {
                    let text = into_text(attribute.content);
                    let elsewhere = || widest(element, target).map(|slot| slot.attribute(key).ok());
                    let Some(hint) = self.refusal(&text, format, elsewhere) else { continue };
                    (format!("{key}=\"{text}\" on {name}"), hint)
                }
                Err(mask) => (format!("The attribute {key} of {name}"), allowed_in(mask)),
            };
            let is_optional = !element.element_type().find_attribute_spec(key).is_some_and(|spec| spec.required);
            self.report(element, is_optional.then_some(key), what, hint);
            if !is_optional {
                return false;
            }
        }
        true
    }

    fn children(&mut self, element: &Element, target: &Slot) {
        let (name, mut siblings, mut faulty) = (target.name, Siblings::default(), None);
        for (position, child) in children(element).enumerate() {
            let child_name = child.element_name();
            let Some(slot) = self.slots.child(target, child_name) else {
                let hint = allowed_in(child_releases(element.element_type(), child_name));
                self.report(&child, None, format!("{child_name} in {name}"), hint);
                continue;
            };
            match siblings.add(target, &slot).filter(|clash| !matches!(clash, Clash::BelongsBefore(_))) {
                Some(clash) if !faulty.get_or_insert_with(|| self.faulty_children(element, target))[position] => {
                    let hint = format!(" ({})", clash.describe(name, child_name));
                    self.report(&child, None, format!("This {child_name} in {name}"), hint);
                }
                _ => self.element(&child, &slot),
            }
        }
    }

    /// For each child, whether the newest release refuses it beside its siblings too, which is a fault of the file.
    fn faulty_children(&mut self, element: &Element, target: &Slot) -> Vec<bool> {
        let ([newest, _], mut siblings) = (widest(element, target), Siblings::default());
        let is_faulty = |child: Element| {
            self.slots.child(&newest, child.element_name()).is_none_or(|slot| siblings.add(&newest, &slot).is_some())
        };
        children(element).map(is_faulty).collect()
    }
}
