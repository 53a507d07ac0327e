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

pub fn assert_same_reading(bytes: &[u8]) {
    let (engine, mut ours) = (AutosarModel::new(), Model::default());
    let Ok((file, warnings)) = engine.load_buffer(bytes, "file", false) else { return };
    let Ok((own_file, _)) = ours.load(Input::Bytes(bytes.into()), "file", false) else { return };

    // We also read references in any value, namespaces, a schema in another folder, and the rest of XML.
    let text = String::from_utf8_lossy(bytes);
    let is_plain = bytes.is_ascii()
        && !text.contains('&')
        && !text.contains("<!-->")
        && !text.contains("<!--->")
        && [("xmlns", 2), ("schemaLocation", 1), ("<?", 1)]
            .iter()
            .all(|(word, count)| text.matches(word).count() == *count);
    let is_whole = ours.engine.elements_dfs().all(|(_, element)| ours.foreign_content(&element).is_empty());
    let is_of_header =
        |warning: &Fault| warning.0.code.contains("AutosarVersion") || warning.0.code == "AdditionalDataError";
    let warnings = Vec::from_iter(warnings.into_iter().map(Fault::from));
    if is_plain
        && is_whole
        && file.version() == own_file.version()
        && !warnings.iter().chain(&ours.problems).any(is_of_header)
    {
        assert_eq!(summary(&ours.engine, &ours.problems), summary(&engine, &warnings));
    }
}
