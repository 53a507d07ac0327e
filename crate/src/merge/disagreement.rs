//! What a new file says differently from the model.

use super::compare::{exact_hash, is_silent_attribute};
use super::plan::{Content, Entry, Pair};
use crate::fault::Fault;
use crate::model::Model;
use crate::model::versions::Difference;
use crate::read::source::{NodeId, Source};
use crate::schema::is_header_attribute;
use crate::tree::{attribute_text, nearest_path, text};
use autosar_data::{AttributeName, CharacterData, Element};
use std::rc::Rc;

pub struct Disagreement {
    pub element: Element,
    pub node: NodeId,
    pub difference: Difference,
}

impl Pair {
    pub fn disagreements(&self, found: &mut Vec<Disagreement>) {
        let Self { shown, own, node, .. } = self;
        let mut add = |difference| found.push(Disagreement { element: shown.clone(), node: *node, difference });
        let differs = matches!(self.content, Content::Differs);
        if differs {
            add(Difference::Element { own: own.clone(), node: *node, shown: exact_hash(shown) });
        }
        let shown_only = shown.attributes().filter(|attribute| own.attribute_value(attribute.attrname).is_none());
        for name in own.attributes().chain(shown_only).map(|attribute| attribute.attrname) {
            let (own, shown) = (own.attribute_value(name), shown.attribute_value(name));
            // An element that differs as a whole has its other attributes in that version.
            let is_covered = differs && !is_silent_attribute(name);
            if own != shown && !is_header_attribute(name) && !is_covered {
                add(Difference::Attribute { name, own, shown });
            }
        }
        if let Content::Merged(entries) = &self.content {
            for entry in entries {
                if let Entry::Paired(pair) = entry {
                    pair.disagreements(found);
                }
            }
        }
    }
}

/// An element's value, short enough for a message.
fn summary(element: &Element) -> String {
    const LIMIT: usize = 160;
    let xml = || element.serialize().split('\n').map(str::trim).collect::<String>();
    let whole = match (text(element), attribute_text(element, AttributeName::Dest)) {
        (Some(path), Some(dest)) => format!("{path} ({dest})"),
        (text, _) => text.unwrap_or_else(xml),
    };
    let short: String = whole.chars().take(LIMIT).collect();
    format!("\"{short}{}\"", if short.len() < whole.len() { "..." } else { "" })
}

impl Model {
    /// The warning for a difference on a value.
    pub(crate) fn conflict(&self, element: &Element, difference: &Difference, source: &Source, node: NodeId) -> Fault {
        let quoted =
            |value: &Option<CharacterData>| value.as_ref().map(|value| format!("\"{value}\"")).unwrap_or_default();
        let name = element.element_name();
        let (subject, shown, own) = match difference {
            Difference::Attribute { name: attribute, own, shown } => {
                (format!("{attribute} of {name}"), quoted(shown), quoted(own))
            }
            Difference::Element { own, .. } => (name.to_string(), summary(element), summary(own)),
            Difference::Comment { .. } | Difference::Order { .. } => unreachable!("these are never conflicts"),
        };
        let has_own_version = |file: &_| {
            let versions = self.notes_of(element).map_or(&[][..], |notes| &notes.versions);
            let is_from = |source| self.origins.get(file).is_some_and(|origin| Rc::ptr_eq(&origin.source, source));
            versions.iter().any(|version| is_from(&version.source) && version.difference.is_conflict(element))
        };
        let holders = self.files_of(element).map(|(_, files)| files).unwrap_or_default();
        let first = holders.iter().find(|file| !has_own_version(file)).map(|file| file.filename()).unwrap_or_default();
        let path = nearest_path(element);
        let place = path.as_deref().unwrap_or("the root");
        let message = format!(
            "Files disagree on {subject} in {place}: {} has {shown}, {} has {own}",
            first.display(),
            source.name
        );
        let mut fault = Fault::new("FilesDisagree", message);
        // The message has a single value in full.
        let count = source.node(node).after - node;
        if matches!(difference, Difference::Element { .. }) && count > 1 {
            fault = fault.hiding(count);
        }
        fault.in_file(&source.name, source.line_of(source.node(node).span.start)).at_path(path)
    }
}
