//! Makes the tree of a model's first file, faster than the engine's parser does. The scan has checked the
//! text and named each element, so only the schema's rules are left. The tree, the indexes and the warnings are those
//! that the engine would give.

#[cfg(debug_assertions)]
mod compare;
mod kinds;
mod values;

use crate::raw::{
    Attributes, Content, Identifiables, Parent, RawElement, Referrers, WeakModel, element_lock, model_lock,
};
use crate::read::prepare::Prepared;
use crate::read::source::Source;
use crate::xml::Span;
use crate::xml::lines::count_breaks;
use crate::xml::tokens::{Tag, Token, Tokens};
use autosar_data::{
    ArxmlFile, ArxmlParserError, AttributeName, AutosarDataError, AutosarModel, CharacterData, Element, ElementContent,
    ElementName,
};
use kinds::{Kind, KindId, Kinds};
use std::sync::Arc;

type Loaded = Result<(ArxmlFile, Vec<AutosarDataError>), AutosarDataError>;

/// Does what `AutosarModel::load_buffer` does for a model without files. `text` is the source's with its patches.
pub fn load_first(engine: &AutosarModel, Prepared { source, scan, .. }: &Prepared, text: &str, strict: bool) -> Loaded {
    let mut builder = Builder::new(engine, source, text, scan.path_count);
    let Some((opening, content)) = builder.document().filter(|_| !strict || builder.warnings.is_empty()) else {
        drop(builder);
        return engine.load_buffer(text.as_bytes(), &source.name, strict);
    };

    // The engine makes the file and the root.
    let (file, mut warnings) = engine.load_buffer(format!("{opening}</AUTOSAR>").as_bytes(), &source.name, strict)?;
    let root = engine.root_element();
    element_lock(&root).write().content = content;
    for child in root.sub_elements() {
        element_lock(&child).write().parent = builder.as_parent(&root);
    }
    model_lock(engine).write().identifiables = builder.identifiables;
    model_lock(engine).write().referrers = builder.referrers;

    let (mut line, mut counted) = (1, 0);
    for (offset, warning) in builder.warnings {
        line += count_breaks(Span::new(counted, offset).of(text).as_bytes()) as usize;
        counted = offset;
        warnings.push(AutosarDataError::ParserError { filename: source.name.clone().into(), line, source: warning });
    }
    #[cfg(debug_assertions)]
    compare::assert_like_engine(engine, &warnings, &source.name, text);
    Ok((file, warnings))
}

/// Its methods return nothing for a file that only the engine can load.
struct Builder<'a> {
    source: &'a Source,
    text: &'a str,
    tokens: Tokens<'a>,
    next_node: usize,
    kinds: Kinds<'a>,
    model: WeakModel,
    path: String,
    identifiables: Identifiables,
    referrers: Referrers,
    /// The place whose line the engine would name in a warning now.
    place: u32,
    warnings: Vec<(u32, ArxmlParserError)>,
}

impl<'a> Builder<'a> {
    fn new(engine: &AutosarModel, source: &'a Source, text: &'a str, path_count: usize) -> Self {
        Self {
            source,
            text,
            tokens: Tokens::new(text, 0),
            next_node: 1,
            kinds: Kinds::new(source.release),
            model: Arc::downgrade(model_lock(engine)),
            path: String::new(),
            identifiables: Identifiables::with_capacity_and_hasher(path_count, Default::default()),
            referrers: Referrers::with_capacity_and_hasher(path_count / 2, Default::default()),
            place: 0,
            warnings: Vec::new(),
        }
    }

    #[cold]
    fn warn(&mut self, warning: ArxmlParserError) {
        self.warnings.push((self.place, warning));
    }

    #[inline(always)]
    fn as_parent(&self, element: &Element) -> Parent {
        Parent::Element(Arc::downgrade(element_lock(element)), self.model.clone())
    }

    /// The text up to the end of the root's start tag, and what is inside the root.
    fn document(&mut self) -> Option<(&'a str, Content)> {
        while !matches!(self.tokens.next().ok()??.0, Token::Start(Tag { is_empty: false, .. })) {}
        let opening = &self.text[..self.tokens.position as usize];
        let stand_in = self.kinds[Kinds::ROOT].element(Parent::None, Attributes::new(), None);
        self.content(&stand_in, Kinds::ROOT)?;
        let content = std::mem::take(&mut element_lock(&stand_in).write().content);
        Some((opening, content))
    }

    /// Reads up to and including the end tag. Returns whether there was a SHORT-NAME.
    fn content(&mut self, element: &Element, kind: KindId) -> Option<bool> {
        let raw = &mut *element_lock(element).write();
        let (path_length, name_length) = (self.path.len(), self.kinds[kind].name_length);
        let (mut comment, mut previous) = (None, None);
        loop {
            let start = self.tokens.position;
            self.tokens.skip_whitespace();
            self.place = self.tokens.position;
            match &self.text.as_bytes()[self.place as usize..] {
                [b'<', b'/', rest @ ..] => {
                    match rest.get(name_length) {
                        Some(b'>') => self.tokens.position += name_length as u32 + 3,
                        _ => drop(self.token()?),
                    }
                    break;
                }
                [b'<', b'!' | b'?', ..] => {
                    if let Token::Comment(text) = self.token()? {
                        comment = Some(text.to_owned());
                    }
                }
                [b'<', ..] => {
                    let child = self.child(element, raw, &mut previous, comment.take())?;
                    raw.content.push(ElementContent::Element(child));
                }
                rest => {
                    self.place += memchr::memchr(b'<', rest)? as u32;
                    self.tokens.position = self.place;
                    self.text(element, raw, kind, Span::new(start, self.place).of(self.text))?;
                }
            }
        }
        let is_named = self.path.len() > path_length;
        self.path.truncate(path_length);
        Some(is_named)
    }

    #[inline(never)]
    fn token(&mut self) -> Option<Token<'a>> {
        Some(self.tokens.next().ok()??.0)
    }

    #[inline(always)]
    fn child(
        &mut self,
        parent: &Element,
        raw_parent: &RawElement,
        previous: &mut Option<KindId>,
        comment: Option<String>,
    ) -> Option<Element> {
        let name = self.source.outline.nodes.get(self.next_node)?.name;
        self.next_node += 1;
        let kind = self.kinds.find(raw_parent.element_type, name)?;
        self.check_place(raw_parent, kind, previous.replace(kind));

        // Most tags have no attributes, or those of the last tag of their kind.
        let name_end = self.place as usize + 1 + self.kinds[kind].name_length;
        let expected = self.kinds[kind].last_attribute.as_ref().map_or("", |last| last.0);
        let rest = &self.text.as_bytes()[name_end..];
        let (written, is_empty) = if rest.get(expected.len()) == Some(&b'>')
            && (expected.is_empty() || rest.starts_with(expected.as_bytes()))
        {
            self.tokens.position = (name_end + expected.len() + 1) as u32;
            (expected, false)
        } else {
            let Token::Start(tag) = self.token()? else { return None };
            (tag.attributes, tag.is_empty)
        };
        let attributes = self.attributes(raw_parent.name, kind, written)?;
        let element = self.kinds[kind].element(self.as_parent(parent), attributes, comment);

        self.place = self.tokens.position;
        let is_named = !is_empty && self.content(&element, kind)?;
        if !is_named && self.kinds[kind].needs_name {
            self.warn(ArxmlParserError::RequiredSubelementMissing {
                element: name,
                sub_element: ElementName::ShortName,
            });
        }
        if name == ElementName::ShortName {
            self.give_name(parent, element_lock(&element).read().text()?);
        }
        Some(element)
    }

    #[inline(never)]
    fn give_name(&mut self, element: &Element, name: &str) {
        self.path.push('/');
        self.path.push_str(name);
        self.identifiables.entry(self.path.clone()).or_insert_with(|| element.downgrade());
    }

    #[inline(never)]
    fn add_reference(&mut self, element: &Element, path: &str) {
        match self.referrers.get_mut(path) {
            Some(referrers) => referrers.push(element.downgrade()),
            None => drop(self.referrers.insert(path.into(), vec![element.downgrade()])),
        }
    }

    #[inline(always)]
    fn check_place(&mut self, parent: &RawElement, kind: KindId, previous: Option<KindId>) {
        let Kind { name: sub_element, is_in_release, is_single, .. } = self.kinds[kind];
        let element = parent.name;
        if !is_in_release {
            self.warn(ArxmlParserError::ElementVersionError { element, sub_element, version: self.source.release });
        }
        let Some(previous) = previous else { return };
        if !self.kinds.may_follow(parent.element_type, previous, kind) {
            self.warn(ArxmlParserError::ElementChoiceConflict { element, sub_element });
        }
        if is_single && parent.children().any(|child| element_lock(child).read().name == sub_element) {
            self.warn(ArxmlParserError::TooManySubElements { element, sub_element });
        }
    }

    #[inline(always)]
    fn text(&mut self, element: &Element, raw: &mut RawElement, kind: KindId, written: &str) -> Option<()> {
        let Some(spec) = self.kinds[kind].value else {
            self.warn(ArxmlParserError::CharacterContentForbidden { element: raw.name });
            return Some(());
        };
        let value = self.value(raw.name, written, spec)?;
        if self.kinds[kind].is_reference
            && let CharacterData::String(path) = &value
        {
            // The engine resolves relative references in a step of its own, which cannot be called.
            if raw.attributes.iter().any(|attribute| attribute.attrname == AttributeName::Base) {
                return None;
            }
            self.add_reference(element, path);
        }
        raw.content.push(ElementContent::CharacterData(value));
        Some(())
    }
}
