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
    fn file_version(open, this: ArxmlFile) { open.model.release_of(&this) }
    fn file_set_version(open, this: ArxmlFile, release: AutosarVersion) { open.model.set_release(&this, release)? }
    fn file_standalone(_, this: ArxmlFile) { this.xml_standalone() }
    fn file_text(open, this: ArxmlFile, layout: Layout) { open.model.write_file(&this, layout)?.into_text() }
    fn file_bytes(open, this: ArxmlFile, layout: Layout) { Bytes(open.model.write_file(&this, layout)?.into_bytes()) }
    fn file_loaded_bytes(open, this: ArxmlFile) { open.model.as_loaded(&this).map(|text| Bytes(text.into_bytes())) }

    // Judges the text that would be saved. A file that holds nothing has none.
    fn file_violations(open, this: ArxmlFile) {
        let model = &open.model;
        let written = model.write_file(&this, Layout::Preserve).or_else(|_| model.write_file(&this, Layout::Canonical));
        let report = written.map(|written| validate(&written.into_text(), model.release_of(&this)));
        let Report { violations, vocabularies } = report.unwrap_or_default();
        (violations, vocabularies, model.origins.contains_key(&this))
    }

    // The root, if a walk of the file starts with it. In a model without files every walk does.
    fn file_root(open, this: ArxmlFile) {
        let root = open.model.engine.root_element();
        (root.file_membership().is_err() || open.model.holding(&this, &root, Holding::Shared) != Holding::No).then_some(root)
    }

    // Each finding is an element, the releases that allow it, and the attribute and value if it is about those.
    fn file_incompatibilities(open, this: ArxmlFile, release: AutosarVersion) {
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
        let held = findings.filter(|finding| !open.model.is_excluded(&finding.0, &this));
        held.map(|(element, mask, attribute, value)| (element, expand_version_mask(mask), attribute, value)).collect::<Vec<_>>()
    }
}

encoding! {
    Violation => |Violation { code, message, line, path, first_line, misspelt }, reply| {
        record!(reply; code: code, message: message, line: line, path: path, firstLine: first_line, misspelt: misspelt)
    };
}
