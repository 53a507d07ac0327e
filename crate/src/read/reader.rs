//! The pass over a file, element by element. It changes no model, so a failed load leaves nothing behind.

use super::findings::{Findings, Place, SetAside};
use super::header::Header;
use super::kinds::{KindId, Kinds, Step};
use super::names::Names;
use super::refusal::Site;
use super::source::{Node, NodeId, Outline, Source};
use crate::fault::{Fault, Result};
use crate::limits::{MAX_DEPTH, too_deep};
use crate::schema::AUTOSAR_NAMESPACE;
use crate::tree::Attributes;
use crate::xml::Span;
use crate::xml::namespaces::{Scope, split_name};
use crate::xml::tokens::{Malformed, Tag, Token, Tokens};
use autosar_data::{ArxmlParserError, AutosarModel, AutosarVersion, Element, ElementContent, ElementName};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;

/// Why an element was not read to its end.
pub(super) enum Stop {
    Refuse(Fault),
    /// The element turned out to be one that the engine cannot hold.
    SetAside(Fault, u32),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Refuse(fault)
    }
}

/// A start tag that was just taken.
#[derive(Clone, Copy)]
pub(super) struct Start<'a> {
    pub tag: Tag<'a>,
    pub span: Span,
    /// The kind whose usual tag this is.
    pub usual: Option<KindId>,
    /// The last comment before it.
    pub comment: Option<Span>,
}

/// An element whose content is being read.
pub(super) struct Open<'a> {
    pub node: NodeId,
    pub kind: KindId,
    pub name: ElementName,
    pub written_name: &'a str,
    pub last_child: Option<NodeId>,
    pub last_kind: Option<KindId>,
    /// Whether its children so far are in the schema's order.
    is_in_order: bool,
    pub is_named: bool,
    /// Where its content starts in `Reader::items`, and its warnings in the findings.
    first_item: usize,
    pub first_warning: usize,
}

pub(super) struct Reader<'a> {
    pub site: Site<'a>,
    pub release: AutosarVersion,
    pub tokens: Tokens<'a>,
    pub kinds: &'a mut Kinds,
    pub model: &'a AutosarModel,
    pub outline: Outline,
    pub found: Findings,
    pub names: Names,
    /// The content so far of all open elements. Each takes its part at its end, and so needs no room to grow.
    pub items: Vec<ElementContent>,
    pub depth: usize,
    pub default_is_autosar: bool,
    scope: Scope,
    unmergeable: &'a FxHashSet<u32>,
}

thread_local! {
    /// The files of a project use much the same part of the schema.
    static KINDS: RefCell<FxHashMap<u32, Kinds>> = RefCell::default();
}

/// `unmergeable` has the offsets of elements to set aside.
pub fn read(source: &Source, model: &AutosarModel, unmergeable: &FxHashSet<u32>) -> Result<(Outline, Findings)> {
    let (site, release) = (Site { name: &source.name, text: &source.text }, source.release);
    let header = Header::read(site.name, site.text)?;
    KINDS.with_borrow_mut(|kinds| {
        let (kinds, mut names) = (kinds.entry(release as u32).or_insert_with(|| Kinds::new(release)), Names::default());
        loop {
            let mut reader = Reader {
                site,
                release,
                tokens: Tokens::new(site.text, header.root_span.end),
                kinds: &mut *kinds,
                model,
                outline: Outline::default(),
                found: Findings::default(),
                names,
                items: Vec::new(),
                depth: 1,
                default_is_autosar: false,
                scope: Scope::default(),
                unmergeable,
            };
            reader.document(&header)?;
            match reader.names.for_second_pass() {
                Some(reserved) => names = reserved,
                None => return Ok((reader.outline, reader.found)),
            }
        }
    })
}

impl<'a> Reader<'a> {
    pub fn set_aside(&mut self, node: NodeId, span: Span, place: Place<NodeId>) {
        self.found.asides.push(SetAside { node, span, place });
    }

    #[cold]
    pub fn warn(&mut self, fault: impl Into<Fault>, offset: u32) {
        let path = Some(&self.names.path).filter(|path| !path.is_empty()).cloned();
        self.found.warnings.push((fault.into().at_path(path), offset));
    }

    fn document(&mut self, header: &Header<'a>) -> Result<()> {
        // A typical proportion. Room that stays unused is never touched, while growing would copy.
        self.outline.nodes.reserve(self.site.text.len() / 64);
        self.found.elements.reserve(self.site.text.len() / 64);
        header.warnings.iter().for_each(|fault| self.warn(fault.clone(), header.root_span.start));
        self.enter_scope(header.scope.clone(), header.root_span.start);

        let comment = self.last_comment(&header.prolog);
        let start = Start { tag: header.root, span: header.root_span, usual: None, comment };
        let mut root = self.open(Kinds::ROOT, &start);
        self.lead(0, &header.prolog);
        let attributes = self.root_attributes(header);
        match self.finish(&mut root, &start, attributes) {
            Ok(()) => self.epilog(),
            Err(Stop::Refuse(fault)) => return Err(fault),
            Err(Stop::SetAside(fault, offset)) => return Err(self.site.refuse(fault, offset)),
        }
        self.outline.nodes.shrink_to_fit();
        self.found.elements.shrink_to_fit();
        self.outline.comments.sort_by_key(|entry| entry.0);
        Ok(())
    }

    fn epilog(&mut self) {
        loop {
            self.tokens.skip_whitespace();
            match self.tokens.next() {
                Ok(None) => return,
                Ok(Some((Token::Comment(_) | Token::Instruction(_), span))) => self.set_aside(0, span, Place::After),
                // The reference gives the line of the root's end tag.
                _ => return self.warn(ArxmlParserError::AdditionalDataError, self.outline.nodes[0].span.end),
            }
        }
    }

    fn enter_scope(&mut self, scope: Scope, offset: u32) {
        self.default_is_autosar = scope.namespace("") == AUTOSAR_NAMESPACE;
        self.outline.scopes.push((offset, scope.clone()));
        self.scope = scope;
    }

    pub fn next(&mut self, open: &Open) -> Result<(Token<'a>, Span)> {
        match self.tokens.next() {
            Ok(Some((Token::Doctype, span))) => Err(self.site.malformed(Malformed::Markup(span.start))),
            Ok(Some((Token::End(name), span))) if name != open.written_name => Err(self.wrong_end(open, name, span)),
            Ok(Some(found)) => Ok(found),
            Ok(None) => {
                let error = ArxmlParserError::UnexpectedEndOfFile { element: open.name };
                Err(self.site.ends_inside(error, open.written_name))
            }
            Err(malformed) => Err(self.site.malformed(malformed)),
        }
    }

    #[cold]
    fn wrong_end(&self, open: &Open, name: &str, span: Span) -> Fault {
        let error = match ElementName::from_bytes(name.as_bytes()) {
            Ok(other_element) => ArxmlParserError::IncorrectEndElement { element: open.name, other_element },
            Err(_) => ArxmlParserError::InvalidEndElement { parent_element: open.name, invalid_element: name.into() },
        };
        self.site.refuse(error, span.start)
    }

    /// Reads a sub-element, and adds it to the items. Returns its node, unless it is foreign.
    pub fn child(&mut self, parent: &mut Open<'a>, start: &Start<'a>) -> Result<Option<NodeId>, Stop> {
        if self.depth >= MAX_DEPTH {
            return Err(self.site.refuse(too_deep(), start.span.start).into());
        }
        let node = self.outline.nodes.len() as NodeId;
        let (items, warnings, scopes) = (self.items.len(), self.found.warnings.len(), self.outline.scopes.len());
        let declares = start.usual.is_none() && mentions_xmlns(start.tag.attributes);
        let outer_scope = declares.then(|| self.scope.clone());
        if declares {
            self.enter_scope(self.scope.inside(start.tag.attributes), start.span.start);
        }
        let path_length = self.names.path.len();
        self.depth += 1;
        let result = self.element(parent, start);
        self.depth -= 1;
        self.names.path.truncate(path_length);
        if let Some(scope) = outer_scope {
            self.enter_scope(scope, self.tokens.position);
        }
        match result {
            Ok(ElementName::ShortName) => self.short_name(parent, start.span).map(|()| Some(node)),
            Ok(_) => Ok(Some(node)),
            Err(Stop::SetAside(fault, offset)) => {
                self.forget(node);
                self.items.truncate(items);
                self.found.warnings.truncate(warnings);
                self.outline.scopes.truncate(scopes);
                self.tokens.position = start.span.end;
                let count = self.skip_foreign(start.tag, start.span)?;
                self.warn(fault.hiding(count), offset);
                Ok(None)
            }
            Err(refusal) => Err(refusal),
        }
    }

    /// Drops what was recorded for a node and those inside it.
    #[cold]
    fn forget(&mut self, node: NodeId) {
        let Findings { elements, paths, references, asides, literal_breaks, .. } = &mut self.found;
        self.outline.nodes.truncate(node as usize);
        elements.truncate(node as usize);
        while self.outline.comments.pop_if(|entry| entry.0 >= node).is_some() {}
        while paths.pop_if(|entry| entry.0 >= node).is_some() {}
        while references.pop_if(|id| *id >= node).is_some() {}
        while asides.pop_if(|aside| aside.node >= node).is_some() {}
        while literal_breaks.pop_if(|entry| entry.0 >= node).is_some() {}
    }

    #[inline]
    fn element(&mut self, parent: &mut Open, start: &Start<'a>) -> Result<ElementName, Stop> {
        let kind = start.usual.map_or_else(|| self.identify(parent, start), Ok)?;
        if !self.unmergeable.is_empty() && self.unmergeable.contains(&start.span.start) {
            let (name, parent) = (self.kinds[kind].name, parent.name);
            let message = format!("{name} cannot stand beside what other files have in this {parent}");
            return Err(Stop::SetAside(Fault::new("Unmergeable", message), start.span.start));
        }
        let mut open = self.open(kind, start);
        self.check_place(parent, kind, start.span.start);
        let attributes = self.attributes(&open, parent.name, start)?;
        self.finish(&mut open, start, attributes)?;
        parent.last_kind = Some(kind);
        Ok(open.name)
    }

    #[inline(never)]
    fn identify(&mut self, parent: &Open, &Start { tag, span, .. }: &Start) -> Result<KindId, Stop> {
        let prefixed_name = || {
            let (prefix, local) = split_name(tag.name);
            ElementName::from_bytes(local.as_bytes()).ok().filter(|_| self.scope.namespace(prefix) == AUTOSAR_NAMESPACE)
        };
        let plain_name = ElementName::from_bytes(tag.name.as_bytes()).ok().filter(|_| self.default_is_autosar);
        let (element, foreign) = (parent.name, |error: ArxmlParserError| Stop::SetAside(error.into(), span.start));
        let name = (plain_name.or_else(prefixed_name)).ok_or_else(|| {
            foreign(ArxmlParserError::InvalidBeginElement { element, invalid_element: tag.name.into() })
        })?;
        (self.kinds.find(parent.kind, name))
            .ok_or_else(|| foreign(ArxmlParserError::IncorrectBeginElement { element, sub_element: name }))
    }

    #[inline]
    fn check_place(&mut self, parent: &mut Open, kind: KindId, offset: u32) {
        let (element, sub_element, is_single) = (parent.name, self.kinds[kind].name, self.kinds[kind].is_single);
        if !self.kinds[kind].is_in_release {
            self.warn(ArxmlParserError::ElementVersionError { element, sub_element, version: self.release }, offset);
        }
        let Some(previous) = parent.last_kind else {
            self.kinds[parent.kind].usual_first_child = Some(kind);
            return;
        };
        let step = self.kinds.step(parent.kind, previous, kind);
        if step == Step::Conflict {
            self.warn(ArxmlParserError::ElementChoiceConflict { element, sub_element }, offset);
        }
        parent.is_in_order &= step == Step::InOrder;
        let is_alike =
            |item: &ElementContent| matches!(item, ElementContent::Element(e) if e.element_name() == sub_element);
        if is_single
            && (previous == kind || (!parent.is_in_order && self.items[parent.first_item..].iter().any(is_alike)))
        {
            self.warn(ArxmlParserError::TooManySubElements { element, sub_element }, offset);
        }
    }

    #[inline]
    fn open(&mut self, kind: KindId, start: &Start<'a>) -> Open<'a> {
        let (node, name) = (self.outline.nodes.len() as NodeId, self.kinds[kind].name);
        self.outline.nodes.push(Node { span: start.span, name, after: node + 1 });
        self.found.elements.push(None);
        Open {
            node,
            kind,
            name,
            written_name: start.tag.name,
            last_child: None,
            last_kind: None,
            is_in_order: true,
            is_named: false,
            first_item: self.items.len(),
            first_warning: self.found.warnings.len(),
        }
    }

    /// Reads up to and including the end tag, and makes the element.
    #[inline(always)]
    fn finish(&mut self, open: &mut Open<'a>, start: &Start<'a>, attributes: Attributes) -> Result<(), Stop> {
        let comment = start.comment.map(|span| Span::new(span.start + 4, span.end - 3).of(self.site.text).into());
        let element = Element::new_unchecked(open.name, self.kinds[open.kind].element_type, attributes, comment);
        if !start.tag.is_empty {
            match self.kinds[open.kind].value {
                Some(spec) => self.text_content(open, spec)?,
                None => self.element_content(open)?,
            }
            let after = self.outline.nodes.len() as NodeId;
            let entry = &mut self.outline.nodes[open.node as usize];
            (entry.span.end, entry.after) = (self.tokens.position, after);
            element.extend_unchecked(false, self.items.drain(open.first_item..), Some(self.model));
        }
        if !open.is_named && self.kinds[open.kind].needs_name {
            let (element, sub_element) = (open.name, ElementName::ShortName);
            self.warn(ArxmlParserError::RequiredSubelementMissing { element, sub_element }, self.tokens.position);
        }
        self.found.elements[open.node as usize] = Some(element.clone());
        self.items.push(ElementContent::Element(element));
        Ok(())
    }
}

fn mentions_xmlns(text: &str) -> bool {
    text.len() > 5 && memchr::memchr_iter(b'x', text.as_bytes()).any(|position| text[position..].starts_with("xmlns"))
}
