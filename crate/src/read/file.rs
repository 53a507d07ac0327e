//! From a file's bytes to its tree.

use super::findings::Findings;
use super::header::Header;
use super::reader::read;
use super::source::Source;
use crate::fault::{Fault, Result};
use crate::limits::check_room_for_text;
use crate::model::misfits::best_release;
use crate::xml::Span;
use crate::xml::charset::{Decoded, decode_head};
use crate::xml::entities::expand;
use crate::xml::lines::line_at;
use autosar_data::{AutosarModel, AutosarVersion, Element};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;

pub enum Input {
    Bytes(Vec<u8>),
    /// Text that needs no decoding, whatever it declares.
    Text(String),
}

/// Whether the start of a file is that of one we open. Nothing, if the answer lies further on.
pub fn has_header(head: &[u8]) -> Option<bool> {
    let mut text = decode_head(head);
    if let Ok(Some((expanded, _))) = expand(&text) {
        text = expanded;
    }
    match Header::read("", &text) {
        Ok(_) => Some(true),
        Err(fault) => (!matches!(fault.0.code.as_str(), "CutShort" | "EmptyInput")).then_some(false),
    }
}

/// A file that is ready to join a model.
pub struct ReadFile {
    pub source: Source,
    pub findings: Findings,
    pub standalone: Option<bool>,
    /// Where the elements start that the model has no place for.
    pub unmergeable: FxHashSet<u32>,
    encoding_warning: Option<Fault>,
}

impl ReadFile {
    pub fn new(input: Input, name: &str, model: &AutosarModel) -> Result<Self> {
        let place = |(fault, line): (Fault, u32)| fault.in_file(name, line);
        let Decoded { text, charset, warning } = match input {
            Input::Bytes(bytes) => Decoded::from_bytes(bytes).map_err(place)?,
            Input::Text(text) => Decoded::from_text(text),
        };
        let expanded =
            expand(&text).map_err(|(fault, offset)| fault.in_file(name, line_at(text.as_bytes(), offset as usize)))?;
        let (text, expansions) = expanded.unwrap_or((text, Vec::new()));
        let Header { release, location, standalone, .. } = Header::read(name, &text)?;
        check_room_for_text(name, &text)?;
        let source = Source {
            name: name.into(),
            text,
            charset,
            expansions,
            release: release.unwrap_or(AutosarVersion::LATEST),
            schema_location: location,
            outline: Default::default(),
            lines: OnceCell::new(),
        };
        let (findings, unmergeable) = Default::default();
        let mut file = Self { source, findings, standalone, unmergeable, encoding_warning: warning.map(place) };
        if release.is_none() {
            file.read(&AutosarModel::new())?;
            file.source.release = best_release(file.root());
        }
        file.read(model)?;
        Ok(file)
    }

    /// A file is read again only if that sets other elements aside, or gives them other types.
    pub fn read(&mut self, model: &AutosarModel) -> Result<()> {
        self.findings = Findings::default();
        (self.source.outline, self.findings) = read(&self.source, model, &self.unmergeable)?;
        Ok(())
    }

    pub fn root(&self) -> &Element {
        self.findings.elements[0].as_ref().expect("a file has a root")
    }

    /// The file's warnings and those of its merge, by line.
    pub fn take_warnings(&mut self, from_merge: Vec<Fault>) -> Vec<Fault> {
        let source = &self.source;
        let place = |(fault, offset): (Fault, u32)| fault.in_file(&source.name, source.line_of(offset));
        let encoding = self.encoding_warning.take().map(|warning| {
            let covers = |span: Span| {
                (source.line_of(span.start)..=source.line_of(span.end)).contains(&warning.0.line.unwrap_or(0))
            };
            let innermost = self.findings.paths.iter().rfind(|(node, _)| covers(source.node(*node).span));
            warning.at_path(innermost.map(|entry| entry.1.clone()))
        });
        let own = self.findings.warnings.drain(..).map(place);
        let mut all: Vec<_> = encoding.into_iter().chain(own).chain(from_merge).collect();
        all.sort_by_key(|fault| fault.0.line);
        all
    }
}
