//! One pass over a file, beside the schema. It finds all that the engine would refuse, lose or trip over, before the
//! engine sees the file, so that a failed load changes nothing.

use super::gap::{Spacing, read_gap};
use super::header::{Header, after_attributes, xml_declaration};
use super::patches::Patches;
use super::refusal::Site;
use super::source::{Node, NodeId, Outline};
use super::start_tag::unknown_item;
use crate::fault::{Fault, Result};
use crate::limits::{MAX_DEPTH, too_deep};
use crate::schema::{AUTOSAR_NAMESPACE, find_child, holds_text, parse_value};
use crate::tree::identity;
use crate::xml::escape::{escape_exactly, unescape};
use crate::xml::namespaces::{Scope, split_name};
use crate::xml::tokens::{Malformed, Tag, Token, Tokens, attributes, is_name};
use crate::xml::{Span, is_blank};
use autosar_data::{ArxmlParserError, AttributeName, AutosarModel, AutosarVersion, ElementName};
use autosar_data_specification::{CharacterDataSpec, ElementType};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

/// Where something stands that was set aside, seen from the element that it belongs to.
#[derive(Clone, PartialEq)]
pub enum Place<Anchor> {
    Tag,
    Before,
    /// After a sub-element, or at the start; `offset` counts into the text that follows.
    Inside {
        after: Option<Anchor>,
        offset: u32,
    },
    /// Just before the end tag.
    End,
    /// After the root.
    After,
    /// Text that is no number, for which the engine holds a zero.
    Value,
}

impl<Anchor> Place<Anchor> {
    pub fn map<Other>(self, translate: impl FnOnce(Anchor) -> Option<Other>) -> Place<Other> {
        match self {
            Self::Tag => Place::Tag,
            Self::Before => Place::Before,
            Self::Inside { after, offset } => Place::Inside { after: after.and_then(translate), offset },
            Self::End => Place::End,
            Self::After => Place::After,
            Self::Value => Place::Value,
        }
    }
}

pub struct SetAside {
    pub node: NodeId,
    pub span: Span,
    pub place: Place<NodeId>,
}

#[derive(Default)]
pub struct Scan {
    pub outline: Outline,
    pub patches: Patches,
    pub asides: Vec<SetAside>,
    /// Warnings with their offsets.
    pub warnings: Vec<(Fault, u32)>,
    /// Attributes kept from the engine, which will miss the required ones, by the offset of their tag.
    pub withheld: Vec<(u32, AttributeName)>,
    /// Nodes with a carriage return in their text, or a line break in an attribute, that is not a reference.
    pub literal_breaks: Vec<NodeId>,
    /// The outermost nodes whose paths the model does not have yet.
    pub new_paths: Vec<NodeId>,
}

/// Why an element was not read to its end.
enum Stop {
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
struct Open<'a> {
    node: NodeId,
    name: ElementName,
    element_type: ElementType,
    written_name: &'a str,
    last_child: Option<NodeId>,
    is_named: bool,
}

const CACHE_SIZE: usize = 2048;

pub(super) struct Scanner<'a> {
    pub site: Site<'a>,
    pub release: AutosarVersion,
    pub scan: Scan,
    tokens: Tokens<'a>,
    /// The model that the file joins, unless that is empty.
    model: Option<&'a AutosarModel>,
    /// Where the elements start that the merge has no place for.
    unmergeable: &'a FxHashSet<u32>,
    scope: Scope,
    default_is_autosar: bool,
    depth: usize,
    path: String,
    /// The length of the part of `path` that is known to be new to the model, or `usize::MAX`.
    new_path_length: usize,
    /// By a 64-bit hash of the path, which saves a copy of each.
    kinds_by_path: FxHashMap<u64, ElementName>,
    child_types: Vec<Option<(u64, ElementType)>>,
    /// The text of the last element that had any.
    value: Cow<'a, str>,
}

pub fn scan<'a>(
    name: &'a str,
    text: &'a str,
    header: &Header<'a>,
    release: AutosarVersion,
    model: Option<&'a AutosarModel>,
    unmergeable: &'a FxHashSet<u32>,
) -> Result<Scan> {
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
        kinds_by_path: FxHashMap::default(),
        child_types: vec![None; CACHE_SIZE],
        value: Cow::default(),
    };
    scanner.document(header)?;
    let mut scan = scanner.scan;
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

    fn hide(&mut self, span: Span) {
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
    fn next(&mut self, open: &Open) -> Result<(Token<'a>, Span)> {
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
    fn child_type(&mut self, parent: ElementType, name: ElementName) -> Option<ElementType> {
        let key = identity(&parent) << 16 | name as u64;
        let slot = &mut self.child_types[(key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize % CACHE_SIZE];
        if slot.is_none_or(|cached| cached.0 != key) {
            *slot = Some((key, find_child(parent, name, self.release)?.0));
        }
        slot.map(|cached| cached.1)
    }

    /// Reads a sub-element whose start tag was just taken. Returns its node, unless it is foreign.
    fn child(&mut self, parent: &mut Open<'a>, tag: Tag<'a>, span: Span) -> Result<Option<NodeId>, Stop> {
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
        let result = self.element(parent, tag, span);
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
                self.skip_foreign(tag, span)?;
                self.warn(fault, offset);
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
        while literal_breaks.pop_if(|id| *id >= node).is_some() {}
        while new_paths.pop_if(|id| *id >= node).is_some() {}
    }

    #[inline]
    fn element(&mut self, parent: &Open, tag: Tag<'a>, span: Span) -> Result<ElementName, Stop> {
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
        let node = self.scan.outline.nodes.len() as NodeId;
        self.scan.outline.nodes.push(Node { span, name, after: node + 1 });
        if !tag.attributes.is_empty() {
            attributes(tag.attributes).for_each(|attribute| self.attribute(node, element_type, parent.name, attribute));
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

    fn element_content(&mut self, open: &mut Open<'a>) -> Result<(), Stop> {
        // Comments and instructions that do not know yet what follows them.
        let mut loose = Vec::new();
        loop {
            self.tokens.skip_whitespace();
            if self.tokens.take_end_tag(open.written_name) {
                break;
            }
            let foreign = match self.next(open)? {
                (Token::End(_), _) => break,
                (Token::Start(tag), span) => {
                    if let Some(child) = self.child(open, tag, span)? {
                        if !loose.is_empty() {
                            self.lead(child, &std::mem::take(&mut loose));
                        }
                        open.last_child = Some(child);
                        continue;
                    }
                    let span = Span::new(span.start, self.tokens.position);
                    self.hide(span);
                    span
                }
                (Token::Text(written), _) => {
                    self.stray_text(Span::within(self.site.text, written.trim_ascii()), written)
                }
                (Token::CData(literal), span) => self.stray_text(span, literal),
                (_, span) => {
                    loose.push(span);
                    continue;
                }
            };
            let place = Place::Inside { after: open.last_child, offset: 0 };
            for span in loose.drain(..) {
                self.hide(span);
                self.set_aside(open.node, span, place.clone());
            }
            self.set_aside(open.node, foreign, place);
        }
        for span in loose {
            self.pass_or_hide(span);
            self.set_aside(open.node, span, Place::End);
        }
        Ok(())
    }

    /// Text between elements. The engine warns of it, unless it only spells white space.
    fn stray_text(&mut self, span: Span, text: &str) -> Span {
        if is_blank(&unescape(text)) {
            self.hide(span);
        } else if span.of(self.site.text).starts_with('<') {
            self.scan.patches.replace(self.site.text, span, "text");
        }
        span
    }

    /// Records the comments and instructions before a node. The engine keeps the last comment.
    fn lead(&mut self, node: NodeId, spans: &[Span]) {
        let shown = spans.iter().rposition(|span| span.of(self.site.text).starts_with("<!--"));
        for (index, &span) in spans.iter().enumerate() {
            self.pass_or_hide(span);
            if Some(index) == shown {
                self.scan.outline.comments.push((node, span));
            } else {
                self.set_aside(node, span, Place::Before);
            }
        }
    }

    fn pass_or_hide(&mut self, span: Span) {
        if span.of(self.site.text).strip_prefix("<!--").is_none_or(confuses_engine) {
            self.hide(span);
        }
    }

    #[inline]
    fn text_content(&mut self, open: &mut Open<'a>) -> Result<(), Stop> {
        let (mut gap_start, mut is_plain) = (self.tokens.position, true);
        loop {
            let gap = Span::new(gap_start, self.tokens.position);
            if self.tokens.take_end_tag(open.written_name) {
                return self.gap(open, gap, is_plain, None);
            }
            match self.next(open)? {
                (Token::Text(_), _) => {}
                (Token::End(_), _) => return self.gap(open, gap, is_plain, None),
                (Token::Start(tag), span) => match self.child(open, tag, span)? {
                    Some(child) => {
                        self.gap(open, gap, is_plain, Some(child))?;
                        (gap_start, is_plain, open.last_child) = (self.tokens.position, true, Some(child));
                    }
                    None => is_plain = false,
                },
                _ => is_plain = false,
            }
        }
    }

    #[inline]
    fn gap(&mut self, open: &Open, span: Span, is_plain: bool, next: Option<NodeId>) -> Result<(), Stop> {
        let Some(spec) = open.element_type.chardata_spec() else { return Ok(()) };
        let written = span.of(self.site.text);
        let is_alone = open.last_child.is_none() && next.is_none();
        let is_simple = memchr::memchr2(b'&', b'\r', written.as_bytes()).is_none();
        if !is_simple && written.trim_ascii().contains('\r') {
            self.scan.literal_breaks.push(open.node);
        }
        let is_text = matches!(spec, CharacterDataSpec::String { .. } | CharacterDataSpec::Pattern { .. });
        self.value = match (is_plain && is_alone, is_simple) {
            (true, true) => written.trim_ascii().into(),
            (true, false) if is_text => unescape(written.trim_ascii()),
            _ => self.respell(open, span, next).into(),
        };
        if is_text || self.value.is_empty() || parse_value(&self.value, spec).is_some() {
            return Ok(());
        }
        if matches!(spec, CharacterDataSpec::Enum { .. }) {
            return Err(Stop::SetAside(unknown_item(&self.value, open.name).into(), span.end));
        }
        if is_plain {
            self.set_aside(open.node, Span::within(self.site.text, written.trim_ascii()), Place::Value);
        }
        Ok(())
    }

    /// Hands the engine a gap's text in one piece, and sets aside what stood in it.
    fn respell(&mut self, open: &Open, span: Span, next: Option<NodeId>) -> String {
        let text = self.site.text;
        let mut gap = read_gap(text, span, Spacing::of(open.element_type, open.last_child.is_none(), next.is_none()));
        let mut spelled = String::new();
        escape_exactly(&mut spelled, &gap.text);
        let last_comment = gap.marks.iter().rposition(|mark| mark.0.of(text).starts_with("<!--"));
        if let (Some(next), Some(index)) = (next, last_comment) {
            let comment = gap.marks.remove(index).0;
            self.scan.outline.comments.push((next, comment));
            if !confuses_engine(&comment.of(text)[4..]) {
                spelled.push_str(comment.of(text));
            }
        }
        if spelled != span.of(text) {
            self.scan.patches.replace(text, span, &spelled);
        }
        for (mark, offset) in gap.marks {
            self.set_aside(open.node, mark, Place::Inside { after: open.last_child, offset });
        }
        gap.text
    }

    /// Gives `owner` its path. The engine cannot hold a nameless element, or two kinds of element on one path.
    fn short_name(&mut self, owner: &mut Open, span: Span) -> Result<(), Stop> {
        if self.value.is_empty() {
            let error = ArxmlParserError::EmptyShortName { element: owner.name };
            return Err(Stop::SetAside(error.into(), span.start));
        }
        let is_inside_new = self.path.len() >= self.new_path_length;
        self.path.extend(["/", &self.value]);
        let loaded = self.model.and_then(|model| model.get_element_by_path(&self.path)).map(|e| e.element_name());
        let kind = loaded.unwrap_or_else(|| *self.kinds_by_path.entry(hash_path(&self.path)).or_insert(owner.name));
        if kind != owner.name {
            let message =
                format!("Duplicate path: this {} has the path {}, which a {kind} has already", owner.name, self.path);
            return Err(Stop::SetAside(Fault::new("DuplicatePath", message), span.start));
        }
        if self.model.is_some() && loaded.is_none() && !is_inside_new && !owner.is_named && owner.last_child.is_none() {
            self.new_path_length = self.path.len();
            self.scan.new_paths.push(owner.node);
        }
        owner.is_named = true;
        Ok(())
    }

    /// Moves past an element that the engine will not see, checking only that it is well-formed.
    fn skip_foreign(&mut self, tag: Tag<'a>, span: Span) -> Result<()> {
        let mut open: Vec<&str> = Vec::new();
        let mut found = (Token::Start(tag), span);
        loop {
            match found {
                (Token::Start(tag), _) if is_name(tag.name) && is_blank(after_attributes(tag.attributes)) => {
                    if self.depth + open.len() >= MAX_DEPTH {
                        return Err(self.site.refuse(too_deep(), found.1.start));
                    }
                    open.extend((!tag.is_empty).then_some(tag.name));
                }
                (Token::Start(_) | Token::Doctype, span) => {
                    return Err(self.site.malformed(Malformed::Markup(span.start)));
                }
                (Token::End(name), span) => {
                    if let Some(expected) = open.pop().filter(|expected| *expected != name) {
                        let message = format!("The end tag </{name}> does not match the open element <{expected}>");
                        return Err(self.site.refuse(Fault::new("IncorrectEndElement", message), span.start));
                    }
                }
                _ => {}
            }
            let Some(innermost) = open.last() else { return Ok(()) };
            let next = self.tokens.next().map_err(|malformed| self.site.malformed(malformed))?;
            found = next.ok_or_else(|| self.site.ends_inside(Fault::new("", "Unexpected end of file"), innermost))?;
        }
    }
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
