//! One pass over a file, beside the schema. It finds all that the engine would refuse, lose or trip over, before the
//! engine sees the file, so that a failed load changes nothing.

use super::findings::{Place, Scan, SetAside};
use super::header::{Header, xml_declaration};
use super::refusal::Site;
use super::scan_guess::{Guess, Guesses};
use super::source::{Node, NodeId};
use crate::fault::{Fault, Result};
use crate::limits::{MAX_DEPTH, too_deep};
use crate::schema::{AUTOSAR_NAMESPACE, find_child, holds_text, is_documentation};
use crate::tree::identity;
use crate::xml::Span;
use crate::xml::namespaces::{Scope, split_name};
use crate::xml::tokens::{Malformed, Tag, Token, Tokens};
use autosar_data::{ArxmlParserError, AutosarModel, AutosarVersion, Element, ElementName};
use autosar_data_specification::ElementType;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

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

/// An element whose content is being read.
pub(super) struct Open<'a> {
    pub node: NodeId,
    pub name: ElementName,
    pub element_type: ElementType,
    pub written_name: &'a str,
    pub last_child: Option<NodeId>,
    pub is_named: bool,
}

const CACHE_SIZE: usize = 2048;

pub(super) struct Scanner<'a> {
    pub site: Site<'a>,
    pub release: AutosarVersion,
    pub scan: Scan,
    pub tokens: Tokens<'a>,
    /// The model that the file joins, unless that is empty.
    model: Option<&'a AutosarModel>,
    /// Where the elements start that the merge has no place for.
    pub unmergeable: &'a FxHashSet<u32>,
    scope: Scope,
    pub default_is_autosar: bool,
    pub depth: usize,
    path: String,
    /// The length of the part of `path` that is known to be new to the model, or `usize::MAX`.
    new_path_length: usize,
    /// By a 64-bit hash of the path, which saves a copy of each.
    kinds_by_path: FxHashMap<u64, ElementName>,
    /// The entries of that which documentation had first.
    reclaimed: Vec<(u64, ElementName)>,
    child_types: Vec<Option<(u64, ElementType)>>,
    /// The text of the last element that had any.
    pub value: Cow<'a, str>,
    pub guesses: Guesses,
}

pub fn scan<'a>(
    name: &'a str,
    text: &'a str,
    header: &Header<'a>,
    release: AutosarVersion,
    model: Option<&'a AutosarModel>,
    unmergeable: &'a FxHashSet<u32>,
) -> Result<Scan> {
    let pass = |reserved: Vec<(u64, ElementName)>| {
        let mut scanner = Scanner {
            site: Site { name, text },
            release,
            scan: Scan::default(),
            tokens: Tokens::new(text, header.root_span.end),
            model,
            unmergeable,
            scope: Scope::default(),
            default_is_autosar: false,
            depth: 1,
            path: String::new(),
            new_path_length: usize::MAX,
            kinds_by_path: reserved.into_iter().collect(),
            reclaimed: Vec::new(),
            child_types: vec![None; CACHE_SIZE],
            value: Cow::default(),
            guesses: Guesses::new(text.len()),
        };
        // Typical proportions. Room that stays unused is never touched, while growing would copy.
        scanner.scan.outline.nodes.reserve(text.len() / 64);
        scanner.kinds_by_path.reserve(text.len() / 1024);
        scanner.document(header).map(|()| scanner)
    };
    let mut scanner = pass(Vec::new())?;
    // Only a second pass can set aside the documentation that came first.
    if !scanner.reclaimed.is_empty() {
        scanner = pass(scanner.reclaimed)?;
    }
    let mut scan = scanner.scan;
    scan.path_count = scanner.kinds_by_path.len();
    scan.patches.finish();
    scan.outline.nodes.shrink_to_fit();
    scan.outline.comments.sort_by_key(|entry| entry.0);
    Ok(scan)
}

/// The engine takes these legal starts of a comment for its end.
pub fn confuses_engine(comment: &str) -> bool {
    comment.starts_with('>') || comment.starts_with("->")
}

impl<'a> Scanner<'a> {
    pub fn set_aside(&mut self, node: NodeId, span: Span, place: Place<NodeId>) {
        self.scan.asides.push(SetAside { node, span, place });
    }

    pub fn warn(&mut self, fault: Fault, offset: u32) {
        let path = (!self.path.is_empty()).then(|| self.path.clone());
        self.scan.warnings.push((fault.at_path(path), offset));
    }

    pub fn hide(&mut self, span: Span) {
        self.scan.patches.replace(self.site.text, span, "");
    }

    fn document(&mut self, header: &Header<'a>) -> Result<()> {
        if !header.is_plain {
            self.scan.patches.replace(self.site.text, header.opening, &xml_declaration(header.standalone));
        }
        self.scan.warnings.extend(header.warnings.iter().map(|fault| (fault.clone(), header.root_span.start)));
        self.enter_scope(header.scope.clone(), header.root_span.start);
        self.scan.outline.nodes.push(Node { span: header.root_span, name: ElementName::Autosar, after: 1 });
        self.lead(0, &header.prolog);
        self.root_attributes(header);
        match self.content(0, ElementType::ROOT, header.root) {
            Ok(()) => self.epilog(),
            Err(Stop::Refuse(fault)) => return Err(fault),
            Err(Stop::SetAside(fault, offset)) => return Err(self.site.refuse(fault, offset)),
        }
        Ok(())
    }

    fn epilog(&mut self) {
        self.tokens.skip_whitespace();
        let rest = Span::new(self.tokens.position, self.site.text.len() as u32);
        if rest.start < rest.end {
            self.hide(rest);
        }
        loop {
            match self.tokens.next() {
                Ok(None) => return,
                Ok(Some((Token::Comment(_) | Token::Instruction(_), span))) => self.set_aside(0, span, Place::After),
                // The reference gives the line of the root's end tag.
                _ => {
                    return self
                        .warn(ArxmlParserError::AdditionalDataError.into(), self.scan.outline.nodes[0].span.end);
                }
            }
            self.tokens.skip_whitespace();
        }
    }

    fn enter_scope(&mut self, scope: Scope, offset: u32) {
        self.default_is_autosar = scope.namespace("") == AUTOSAR_NAMESPACE;
        self.scan.outline.scopes.push((offset, scope.clone()));
        self.scope = scope;
    }

    #[inline]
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

    #[inline]
    pub fn child_type(&mut self, parent: ElementType, name: ElementName) -> Option<ElementType> {
        let key = identity(&parent) << 16 | name as u64;
        let slot = &mut self.child_types[(key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize % CACHE_SIZE];
        if slot.is_none_or(|cached| cached.0 != key) {
            *slot = Some((key, find_child(parent, name, self.release)?.0));
        }
        slot.map(|cached| cached.1)
    }

    /// Reads a sub-element whose start tag was just taken. Returns its node, unless it is foreign. A `guess` has its name.
    pub fn child(
        &mut self,
        parent: &mut Open<'a>,
        tag: Tag<'a>,
        span: Span,
        guess: Option<Guess>,
    ) -> Result<Option<NodeId>, Stop> {
        if self.depth >= MAX_DEPTH {
            return Err(self.site.refuse(too_deep(), span.start).into());
        }
        let (scan, outline) = (&self.scan, &self.scan.outline);
        let node = outline.nodes.len() as NodeId;
        let (patches, warnings, scopes) = (scan.patches.count(), scan.warnings.len(), outline.scopes.len());
        let declares = tag.attributes.len() > 5 && attributes_mention_xmlns(tag.attributes);
        let outer_scope = declares.then(|| self.scope.clone());
        if declares {
            self.enter_scope(self.scope.inside(tag.attributes), span.start);
        }
        let path_length = self.path.len();
        self.depth += 1;
        let result = self.element(parent, tag, span, guess.filter(|_| !declares));
        self.depth -= 1;
        self.path.truncate(path_length);
        if path_length < self.new_path_length {
            self.new_path_length = usize::MAX;
        }
        if let Some(scope) = outer_scope {
            self.enter_scope(scope, self.tokens.position);
        }
        match result {
            Ok(ElementName::ShortName) => self.short_name(parent, span).map(|()| Some(node)),
            Ok(_) => Ok(Some(node)),
            Err(Stop::SetAside(fault, offset)) => {
                self.forget(node, span.start);
                self.scan.patches.truncate(patches);
                self.scan.warnings.truncate(warnings);
                self.scan.outline.scopes.truncate(scopes);
                self.tokens.position = span.end;
                let count = self.skip_foreign(tag, span)?;
                self.warn(fault.hiding(count), offset);
                Ok(None)
            }
            Err(refusal) => Err(refusal),
        }
    }

    /// Drops what was recorded for a node and those inside it.
    fn forget(&mut self, node: NodeId, start: u32) {
        let Scan { outline, asides, withheld, literal_breaks, new_paths, .. } = &mut self.scan;
        outline.nodes.truncate(node as usize);
        while outline.comments.pop_if(|entry| entry.0 >= node).is_some() {}
        while asides.pop_if(|aside| aside.node >= node).is_some() {}
        while withheld.pop_if(|entry| entry.0 >= start).is_some() {}
        while literal_breaks.pop_if(|entry| entry.0 >= node).is_some() {}
        while new_paths.pop_if(|id| *id >= node).is_some() {}
    }

    fn identify(&mut self, parent: &Open, tag: Tag<'a>, span: Span) -> Result<(ElementName, ElementType), Stop> {
        let plain_name = ElementName::from_bytes(tag.name.as_bytes()).ok().filter(|_| self.default_is_autosar);
        let Some(name) = plain_name.or_else(|| self.prefixed_name(tag)) else {
            let error =
                ArxmlParserError::InvalidBeginElement { element: parent.name, invalid_element: tag.name.into() };
            return Err(Stop::SetAside(error.into(), span.start));
        };
        let Some(element_type) = self.child_type(parent.element_type, name) else {
            let error = ArxmlParserError::IncorrectBeginElement { element: parent.name, sub_element: name };
            return Err(Stop::SetAside(error.into(), span.start));
        };
        if self.unmergeable.contains(&span.start) {
            let message = format!("{name} cannot stand beside what other files have in this {}", parent.name);
            return Err(Stop::SetAside(Fault::new("Unmergeable", message), span.start));
        }
        Ok((name, element_type))
    }

    #[inline]
    fn element(&mut self, parent: &Open, tag: Tag<'a>, span: Span, guess: Option<Guess>) -> Result<ElementName, Stop> {
        let (name, element_type) = match guess {
            Some(guess) => (guess.name, guess.element_type),
            None => self.identify(parent, tag, span)?,
        };
        let node = self.scan.outline.nodes.len() as NodeId;
        self.scan.outline.nodes.push(Node { span, name, after: node + 1 });
        if !tag.attributes.is_empty() {
            self.attributes(node, element_type, parent.name, tag.attributes)?;
        }
        self.value = Cow::Borrowed("");
        self.content(node, element_type, tag).map(|()| name)
    }

    fn prefixed_name(&self, tag: Tag) -> Option<ElementName> {
        let (prefix, local) = split_name(tag.name);
        ElementName::from_bytes(local.as_bytes()).ok().filter(|_| self.scope.namespace(prefix) == AUTOSAR_NAMESPACE)
    }

    #[inline]
    fn content(&mut self, node: NodeId, element_type: ElementType, tag: Tag<'a>) -> Result<(), Stop> {
        let name = self.scan.outline.nodes[node as usize].name;
        if !tag.is_empty {
            let mut open = Open { node, name, element_type, written_name: tag.name, last_child: None, is_named: false };
            if holds_text(element_type) {
                self.text_content(&mut open)?
            } else {
                self.element_content(&mut open)?
            }
            let after = self.scan.outline.nodes.len() as NodeId;
            let entry = &mut self.scan.outline.nodes[node as usize];
            (entry.span.end, entry.after) = (self.tokens.position, after);
        }
        if tag.name.len() != name.to_str().len() {
            self.hide_prefix(self.scan.outline.nodes[node as usize].span, tag);
        }
        Ok(())
    }

    fn hide_prefix(&mut self, span: Span, tag: Tag) {
        let length = split_name(tag.name).0.len() as u32 + 1;
        self.hide(Span::new(span.start + 1, span.start + 1 + length));
        if !tag.is_empty {
            let start = span.start + span.of(self.site.text).rfind("</").unwrap_or(0) as u32 + 2;
            self.hide(Span::new(start, start + length));
        }
    }

    /// Gives `owner` its path. The engine cannot hold a nameless element, or two kinds of element on one path.
    pub fn short_name(&mut self, owner: &mut Open, span: Span) -> Result<(), Stop> {
        if self.value.is_empty() {
            let error = ArxmlParserError::EmptyShortName { element: owner.name };
            return Err(Stop::SetAside(error.into(), span.start));
        }
        let is_inside_new = self.path.len() >= self.new_path_length;
        self.path.extend(["/", &self.value]);
        let known = self.model.and_then(|model| model.get_element_by_path(&self.path));
        let loaded = known.as_ref().map(Element::element_name);
        let gives_way = |kind: ElementName| is_documentation(kind) && !is_documentation(owner.name);
        let kind = loaded.unwrap_or_else(|| {
            let hash = hash_path(&self.path);
            let kind = self.kinds_by_path.entry(hash).or_insert(owner.name);
            if *kind != owner.name && gives_way(*kind) {
                *kind = owner.name;
                self.reclaimed.push((hash, owner.name));
            }
            *kind
        });
        if kind != owner.name {
            self.scan.claimed.extend(known.filter(|_| gives_way(kind)).map(|known| (known, owner.name)));
            return Err(Stop::SetAside(duplicate_path(owner.name, &self.path, kind), span.start));
        }
        self.scan.known.extend(known);
        if self.model.is_some() && loaded.is_none() && !is_inside_new && !owner.is_named && owner.last_child.is_none() {
            self.new_path_length = self.path.len();
            self.scan.new_paths.push(owner.node);
        }
        owner.is_named = true;
        Ok(())
    }
}

pub fn duplicate_path(kind: ElementName, path: &str, holder: ElementName) -> Fault {
    Fault::new("DuplicatePath", format!("Duplicate path: this {kind} has the path {path}, which a {holder} has too"))
}

fn hash_path(path: &str) -> u64 {
    let mix = |hash: u64, word: u64| {
        let product = (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (product ^ product >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93).rotate_left(29)
    };
    let (words, rest) = path.as_bytes().as_chunks();
    let hash = words.iter().fold(path.len() as u64, |hash, word| mix(hash, u64::from_le_bytes(*word)));
    mix(hash, rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)))
}

#[inline]
fn attributes_mention_xmlns(text: &str) -> bool {
    memchr::memchr_iter(b'x', text.as_bytes()).any(|position| text[position..].starts_with("xmlns"))
}
