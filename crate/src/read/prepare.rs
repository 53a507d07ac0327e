//! From a file's bytes to a scanned source.

use super::findings::Scan;
use super::header::Header;
use super::scan::scan;
use super::source::Source;
use crate::fault::{Fault, Result};
use crate::limits::check_room;
use crate::model::misfits::best_release;
use crate::xml::charset::{Decoded, decode_head};
use crate::xml::entities::expand;
use crate::xml::lines::line_at;
use autosar_data::{ArxmlParserError, AutosarDataError, AutosarModel, AutosarVersion};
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

/// A file that is ready for the engine.
pub struct Prepared {
    pub source: Source,
    /// Its outline has moved into `source`.
    pub scan: Scan,
    pub standalone: Option<bool>,
    encoding_warning: Option<Fault>,
}

impl Prepared {
    /// `model` is the one that the file will join, unless that is empty.
    pub fn new(input: Input, name: &str, model: Option<&AutosarModel>) -> Result<Self> {
        let place = |(fault, line): (Fault, u32)| fault.in_file(name, line);
        let Decoded { text, charset, warning } = match input {
            Input::Bytes(bytes) => Decoded::from_bytes(bytes).map_err(place)?,
            Input::Text(text) => Decoded::from_text(text),
        };
        let expanded =
            expand(&text).map_err(|(fault, offset)| fault.in_file(name, line_at(text.as_bytes(), offset as usize)))?;
        let (text, expansions) = expanded.unwrap_or((text, Vec::new()));
        let Header { release, location, standalone, .. } = Header::read(name, &text)?;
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
        let mut prepared = Self { source, scan: Scan::default(), standalone, encoding_warning: warning.map(place) };
        if release.is_none() {
            prepared.scan(None, &FxHashSet::default())?;
            prepared.source.release = best_release(&prepared.parse_alone()?.0.root_element());
        }
        prepared.scan(model, &FxHashSet::default())?;
        Ok(prepared)
    }

    pub fn scan(&mut self, model: Option<&AutosarModel>, unmergeable: &FxHashSet<u32>) -> Result<()> {
        let Source { name, text, release, .. } = &self.source;
        self.scan = scan(name, text, &Header::read(name, text)?, *release, model, unmergeable)?;
        self.source.outline = std::mem::take(&mut self.scan.outline);
        let copied_bytes = if self.scan.patches.count() > 0 { self.source.text.len() as u64 } else { 0 };
        check_room(&self.source.name, copied_bytes / 2, self.source.outline.nodes.len())
    }

    /// The file in a model of its own, with the engine's warnings.
    pub fn parse_alone(&self) -> Result<(AutosarModel, Vec<AutosarDataError>)> {
        check_room(&self.source.name, 0, 2 * self.source.outline.nodes.len())?;
        let model = AutosarModel::new();
        let (_, warnings) =
            model.load_buffer(self.scan.patches.apply(&self.source.text).as_bytes(), &self.source.name, false)?;
        Ok((model, warnings))
    }

    pub fn has_warnings(&self) -> bool {
        self.encoding_warning.is_some() || !self.scan.warnings.is_empty()
    }

    /// Our warnings and the engine's, by line.
    pub fn warnings(&self, from_engine: Vec<AutosarDataError>, from_merge: Vec<Fault>) -> Vec<Fault> {
        let source = &self.source;
        let withheld: FxHashSet<_> =
            self.scan.withheld.iter().map(|&(tag, name)| (source.line_of(tag) as usize, name)).collect();
        let is_our_doing = |warning: &AutosarDataError| {
            matches!(warning, AutosarDataError::ParserError {
                line, source: ArxmlParserError::RequiredAttributeMissing { attribute, .. }, ..
            } if withheld.contains(&(*line, *attribute)))
        };
        let own = self
            .scan
            .warnings
            .iter()
            .map(|(fault, offset)| fault.clone().in_file(&source.name, source.line_of(*offset)));
        let from_engine = from_engine.into_iter().filter(|warning| !is_our_doing(warning)).map(Fault::from);
        let mut all: Vec<_> =
            self.encoding_warning.iter().cloned().chain(own).chain(from_engine).chain(from_merge).collect();
        all.sort_by_key(|fault| fault.0.line);
        all
    }
}
