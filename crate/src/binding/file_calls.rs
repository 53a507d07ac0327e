//! The members of `ArxmlFile`.

use super::reply::{Bytes, encoding, record};
use crate::model::Holding;
use crate::validate::{Report, Violation, validate};
use crate::write::Layout;
use autosar_data::{ArxmlFile, AutosarVersion, CompatibilityError};
use autosar_data_specification::expand_version_mask;

calls! {
    fn file_name(_, this: ArxmlFile) { this.filename().to_string_lossy().into_owned() }
    fn file_set_name(_, this: ArxmlFile, name: String) { this.set_filename(name)? }
    fn file_version(_, this: ArxmlFile) { this.version() }
    fn file_set_version(_, this: ArxmlFile, release: AutosarVersion) { this.set_version(release)? }
    fn file_standalone(_, this: ArxmlFile) { this.xml_standalone() }
    fn file_loaded_bytes(open, this: ArxmlFile) { open.model.as_loaded(&this).map(|text| Bytes(text.into_bytes())) }

    // Judges the text that would be saved. A file that holds nothing has none.
    fn file_violations(open, this: ArxmlFile) {
        let model = &open.model;
        let written = model.write_file(&this, Layout::Preserve).or_else(|_| model.write_file(&this, Layout::Canonical));
        let report = written.map(|written| validate(&written.into_text(), this.version()));
        let Report { violations, vocabularies } = report.unwrap_or_default();
        (violations, vocabularies, model.origins.contains_key(&this))
    }

    fn file_text(open, this: ArxmlFile, layout: Layout, edits: u64) {
        open.model.unchanged_since(edits, |model| model.write_file(&this, layout))?.into_text()
    }

    fn file_bytes(open, this: ArxmlFile, layout: Layout, edits: u64) {
        Bytes(open.model.unchanged_since(edits, |model| model.write_file(&this, layout))?.into_bytes())
    }

    // The root, if a walk of the file starts with it. In a model without files every walk does.
    fn file_root(open, this: ArxmlFile) {
        let root = open.model.engine.root_element();
        (root.inspect().file_membership.is_none() || Holding::of(&root, &this) != Holding::No).then_some(root)
    }

    // Each finding is an element, the releases that allow it, and the attribute and value if it is about those.
    fn file_incompatibilities(_, this: ArxmlFile, release: AutosarVersion) {
        let describe = |error| match error {
            CompatibilityError::IncompatibleElement { element, version_mask } => (element, version_mask, None, None),
            CompatibilityError::IncompatibleAttribute { element, attribute, version_mask } => {
                (element, version_mask, Some(attribute), None)
            }
            CompatibilityError::IncompatibleAttributeValue { element, attribute, attribute_value, version_mask } => {
                (element, version_mask, Some(attribute), Some(attribute_value))
            }
        };
        let findings = this.check_version_compatibility(release).0.into_iter().map(describe);
        findings.map(|(element, mask, attribute, value)| (element, expand_version_mask(mask), attribute, value)).collect::<Vec<_>>()
    }
}

encoding! {
    Violation => |Violation { code, message, line, path, first_line, misspelt }, reply| {
        record!(reply; code: code, message: message, line: line, path: path, firstLine: first_line, misspelt: misspelt)
    };
}
