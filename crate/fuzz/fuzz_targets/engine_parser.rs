//! The engine's own parser as the judge of ours, on the files that both read in full.

use autosar_data::{AutosarModel, Element, ElementContent};
use autosar_data_wasm::fault::Fault;
use autosar_data_wasm::model::{Input, Model};

/// The engine drops the spaces around the tags in running text, which we keep.
fn describe(element: &Element) -> String {
    let content = element.content().filter_map(|item| match item {
        ElementContent::Element(child) => Some(describe(&child)),
        ElementContent::CharacterData(value) => {
            Some(value.to_string().trim_ascii().into()).filter(|text: &String| !text.is_empty())
        }
    });
    let attributes = Vec::from_iter(element.attributes().filter(|_| element.position().is_some()));
    let (name, content) = (element.element_name(), Vec::from_iter(content).join(","));
    format!("{name} {:?} {attributes:?} {:?} [{content}]", element.element_type(), element.comment())
}

fn summary(model: &AutosarModel, warnings: &[Fault]) -> (String, Vec<String>, usize, Vec<String>) {
    let mut reasons = Vec::from_iter(warnings.iter().map(|warning| warning.0.reason.clone()));
    reasons.sort();
    let paths = Vec::from_iter(model.identifiable_elements().map(|(path, _)| path));
    (describe(&model.root_element()), paths, model.check_references().len(), reasons)
}

/// Without the parts of XML that the engine reads in another way, or panics on.
fn is_plain(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let counts = [("&", 0), ("<!-->", 0), ("<!--->", 0), ("<?", 1), ("xmlns", 2), ("schemaLocation", 1)];
    bytes.is_ascii() && counts.iter().all(|(word, count)| text.matches(word).count() == *count)
}

pub fn assert_same_reading(bytes: &[u8]) {
    let (engine, mut ours) = (AutosarModel::new(), Model::default());
    let Ok((own_file, _)) = ours.load(Input::Bytes(bytes.into()), "file", false) else { return };
    let is_whole = ours.engine.elements_dfs().all(|(_, element)| ours.foreign_content(&element).is_empty());
    // We find the release in more ways, and read nothing after the root.
    let is_outside =
        |warning: &Fault| warning.0.code.contains("AutosarVersion") || warning.0.code == "AdditionalDataError";
    if !is_plain(bytes) || !is_whole || ours.problems.iter().any(is_outside) {
        return;
    }
    let Ok((file, warnings)) = engine.load_buffer(bytes, "file", false) else { return };
    let warnings = Vec::from_iter(warnings.into_iter().map(Fault::from));
    if file.version() == own_file.version() && !warnings.iter().any(is_outside) {
        assert_eq!(summary(&ours.engine, &ours.problems), summary(&engine, &warnings));
    }
}
