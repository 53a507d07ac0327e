//! Writes a model as text. `fresh` lays elements out anew; `preserve` walks the tree beside a file's old text and keeps
//! whatever still says the same.

mod anchored;
mod foreign;
mod fresh;
mod output;
mod preserve;
mod preserve_tag;

use crate::fault::{Fault, Result};
use crate::model::origin::Origin;
use crate::model::versions::{Difference, OwnVersion};
use crate::model::view::View;
use crate::model::{Holding, Model};
use crate::read::source::{NodeId, Source};
use crate::schema::{AUTOSAR_NAMESPACE, XSI_NAMESPACE};
use crate::xml::Span;
use crate::xml::namespaces::Scope;
use autosar_data::{ArxmlFile, AutosarDataError, AutosarVersion, Element};
use output::Output;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Canonical,
    Preserve,
}

/// A file's new text, and the source whose encoding it is to be stored in.
pub struct Written {
    text: String,
    like: Option<Rc<Source>>,
}

impl Written {
    pub fn into_bytes(self) -> Vec<u8> {
        match self.like {
            Some(source) => source.charset.encode(self.text),
            None => self.text.into_bytes(),
        }
    }

    pub fn into_text(self) -> String {
        match self.like {
            Some(source) => source.charset.as_stored(self.text),
            None => self.text,
        }
    }
}

/// How new elements are laid out at some place.
#[derive(Clone)]
struct Style {
    /// The line end and indentation before an element.
    line: String,
    /// One level of indentation.
    step: String,
    /// The namespace prefix of AUTOSAR's elements, with its colon.
    prefix: String,
    scope: Scope,
}

struct Writer<'a> {
    view: View<'a>,
    layout: Layout,
    /// The release to name in the root's schema location.
    release: Option<AutosarVersion>,
    style: Style,
    out: Output<'a>,
    /// The names of foreign content that were written anew and are not ASCII.
    unusual_names: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(view: View<'a>, layout: Layout, release: Option<AutosarVersion>, capacity: usize) -> Self {
        let scope = Scope::default().with("", AUTOSAR_NAMESPACE).with("xsi", XSI_NAMESPACE);
        let style = Style { line: "\n".into(), step: "  ".into(), prefix: String::new(), scope };
        let out = Output::new(view.origin.map(|origin| &*origin.source), capacity);
        Self { view, layout, release, style, out, unusual_names: Vec::new() }
    }

    fn document(mut self, root: &Element, holding: Holding, standalone: Option<bool>) -> Result<Written> {
        let origin = self.view.origin.filter(|_| self.layout == Layout::Preserve);
        match origin {
            Some(origin) => self.preserved_document(origin, root, holding),
            None => self.fresh_document(root, holding, standalone),
        }
        let like = origin.map(|origin| origin.source.clone());
        // XML has no character references in names.
        if let Some(source) = &like
            && let Some(name) = self.unusual_names.iter().find(|name| !source.charset.has_all(name))
        {
            let message = format!(
                "The encoding of {} cannot hold the XML name {name}. Save in the canonical layout",
                source.name
            );
            return Err(Fault::new("UnencodableName", message));
        }
        Ok(Written { text: self.out.finish(), like })
    }
}

/// Room for a text like these, so that a large one is not copied as it grows.
fn capacity_for<'a>(origins: impl Iterator<Item = &'a Origin>) -> usize {
    origins.map(|origin| origin.source.text.len() + origin.source.text.len() / 8).sum()
}

impl Model {
    pub fn write_file(&self, file: &ArxmlFile, layout: Layout) -> Result<Written> {
        let root = self.engine.root_element();
        let holding = Holding::of(&root, file);
        if holding == Holding::No {
            return Err(root.file_membership().err().unwrap_or(AutosarDataError::EmptyFile).into());
        }
        let view = View::of(self, Some(file));
        let writer = Writer::new(view, layout, Some(file.version()), capacity_for(view.origin.into_iter()));
        writer.document(&root, holding, file.xml_standalone())
    }

    /// A file as it was loaded. Nothing for one that was created.
    pub fn as_loaded(&self, file: &ArxmlFile) -> Option<Written> {
        let source = &self.origins.get(file)?.source;
        let mut out = Output::new(Some(source), source.text.len());
        out.keep(Span::within(&source.text, &source.text));
        Some(Written { text: out.finish(), like: Some(source.clone()) })
    }

    /// Whether a file would be saved with the text that it had for an element.
    pub(crate) fn is_as_loaded(&self, file: &ArxmlFile, element: &Element, node: NodeId) -> bool {
        let origin = &self.origins[file];
        let mut writer = Writer::new(View::of(self, Some(file)), Layout::Preserve, None, 0);
        writer.preserved(origin, element, node, Holding::Shared);
        writer.out.finish() == origin.source.node(node).span.of(&origin.source.text)
    }

    /// An element with all that any file has in it. `Preserve` follows the first file that it was read from.
    pub fn write_element(&self, element: &Element, layout: Layout) -> String {
        let found = if layout == Layout::Preserve { self.origins_of(element).next() } else { None };
        let mut writer =
            Writer::new(View { model: self, file: None, origin: found.map(|found| found.0) }, layout, None, 0);
        match found {
            Some((origin, node)) => writer.preserved(origin, element, node, Holding::All),
            None => writer.fresh(element, Holding::All, false, None),
        }
        writer.out.finish()
    }

    /// Where files still disagree on a value.
    pub fn conflicts(&self) -> Vec<Fault> {
        let describe = |(element, OwnVersion { source, difference }): (Element, &OwnVersion)| {
            let origin = self.file_from(source).map(|file| &self.origins[file]);
            let node = match difference {
                Difference::Element { node, .. } => Some(*node),
                _ => origin.and_then(|origin| origin.node(&element)),
            };
            difference.is_conflict(&element).then(|| self.conflict(&element, difference, source, node.unwrap_or(0)))
        };
        self.own_versions().into_iter().filter_map(describe).collect()
    }

    /// All files as one, in the style of the first, and how many of the others' own versions and comments that leaves out.
    pub fn write_merged(&self, layout: Layout, release: Option<AutosarVersion>) -> Result<(Written, usize)> {
        let first = self.files_by_age().into_iter().next().ok_or(AutosarDataError::NoFilesInModel)?;
        if let Some(mut conflict) = self.conflicts().into_iter().next() {
            conflict.0.message = format!("The files cannot be merged into one. {}", conflict.0.reason);
            return Err(conflict);
        }
        let view = View { model: self, file: None, origin: self.origins.get(&first) };
        let versions =
            self.own_versions().into_iter().filter(|(element, v)| v.difference.has_own_content(element)).count();
        let left_out = versions + self.notes.keys().map(|element| view.count_left_out(element)).sum::<usize>();
        let release = release.or_else(|| self.engine.files().map(|file| file.version()).max());
        let writer = Writer::new(view, layout, release, capacity_for(self.origins.values()));
        Ok((writer.document(&self.engine.root_element(), Holding::All, first.xml_standalone())?, left_out))
    }
}
