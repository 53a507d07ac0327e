//! For the fuzzer: each first file is parsed by the engine too, and must come out the same.

use crate::raw::{element_lock, model_lock};
use autosar_data::{AutosarDataError, AutosarModel, Element, ElementContent, WeakElement};
use std::collections::BTreeMap;

fn describe(model: &AutosarModel, warnings: &[AutosarDataError], with_lines: bool) -> String {
    let order: Vec<Element> = model.elements_dfs().map(|(_, element)| element).collect();
    let number = |element: &Element| order.iter().position(|other| other == element);
    let weak_number = |weak: &WeakElement| weak.upgrade().as_ref().and_then(number);
    let elements = order.iter().map(|element| {
        let raw = element_lock(element).read();
        let content = raw.content.iter().map(|item| match item {
            ElementContent::Element(child) => Ok(number(child)),
            ElementContent::CharacterData(value) => Err(value),
        });
        let parent = element.parent().map(|parent| parent.as_ref().map(number));
        let is_here = element.model().is_ok_and(|owner| owner == *model);
        format!(
            "{:?}",
            (raw.name, raw.element_type, &raw.attributes, &raw.comment, Vec::from_iter(content), parent, is_here)
        )
    });
    let warnings = warnings.iter().map(|warning| match warning {
        AutosarDataError::ParserError { source, .. } if !with_lines => source.to_string(),
        _ => warning.to_string(),
    });
    let raw = model_lock(model).read();
    let paths = Vec::from_iter(raw.identifiables.iter().map(|(path, element)| (path, weak_number(element))));
    let referrers = raw.referrers.iter().map(|(path, list)| (path, Vec::from_iter(list.iter().map(weak_number))));
    format!("{:#?}", (Vec::from_iter(elements), Vec::from_iter(warnings), paths, BTreeMap::from_iter(referrers)))
}

pub fn assert_like_engine(model: &AutosarModel, warnings: &[AutosarDataError], name: &str, text: &str) {
    let other = AutosarModel::new();
    let (_, other_warnings) = other.load_buffer(text.as_bytes(), name, false).expect("the engine takes the text too");
    // The engine does not count a line break inside an end tag.
    let with_lines = !text.split("</").any(|rest| rest.split('>').next().is_some_and(|tag| tag.contains('\n')));
    assert_eq!(describe(model, warnings, with_lines), describe(&other, &other_warnings, with_lines));
}
