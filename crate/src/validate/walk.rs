//! One pass over the tokens of a file, beside the schema.

use super::format::Format;
use super::paths::Named;
use super::report::{Report, Reporter, Vocabulary, allowed_in, alternatives, quoted};
use super::slots::{Siblings, Slot, Slots};
use super::syntax::next_forbidden;
use crate::xml::escape::unescape;
use crate::xml::namespaces::{Scope, split_name};
use crate::xml::tokens::{Malformed, Tag, Token, Tokens};
use crate::xml::{Span, is_blank};
use autosar_data_specification::{AttributeName, AutosarVersion, ElementName};
use std::borrow::Cow;

/// An element that the release allows in its place, and whose end tag is still to come.
struct Open<'a> {
    slot: Slot,
    offset: u32,
    siblings: Siblings,
    value: Cow<'a, str>,
    /// The prefixes around the element, if it declares any.
    outer_scope: Option<Scope>,
    has_short_name: bool,
    /// Whether its short name is part of the current path.
    has_path: bool,
    has_variation_point: bool,
    /// Whether a fault has been found in its content, which further ones would only repeat.
    has_stray_content: bool,
    /// How many violations and ended elements there were at its start.
    marks: (usize, usize),
}

pub struct Walk<'a> {
    pub(super) release: AutosarVersion,
    pub(super) out: Reporter<'a>,
    pub(super) scope: Scope,
    namespace: String,
    slots: Slots,
    open: Vec<Open<'a>>,
    /// The open elements that the schema has nothing to say about. They all lie inside those of `open`.
    foreign: Vec<&'a str>,
}

impl<'a> Walk<'a> {
    pub fn new(text: &'a str, release: AutosarVersion) -> Self {
        let (scope, namespace, slots, open, foreign) = Default::default();
        Self { release, out: Reporter::new(text), scope, namespace, slots, open, foreign }
    }

    pub fn run(mut self) -> Report {
        let text = self.out.text;
        let (mut tokens, mut forbidden, mut has_root) = (Tokens::new(text, 0), next_forbidden(text, 0), false);
        loop {
            if self.open.last().is_none_or(|open| open.slot.format.is_none()) {
                tokens.skip_whitespace();
            }
            let (token, span) = match tokens.next() {
                Ok(Some(found)) => found,
                Ok(None) => break,
                Err(Malformed::Markup(offset) | Malformed::Unfinished(offset)) => {
                    self.out.malformed(&quoted(&text[offset as usize..]), offset);
                    break;
                }
            };
            let owner = if let Token::Start(tag) = token { tag.name } else { self.innermost() };
            while let Some(offset) = forbidden.filter(|&offset| offset < span.end as usize) {
                forbidden = self.out.forbidden_character(offset, owner);
            }
            self.out.syntax(token, span, owner);
            match token {
                // The load warns of what follows the root.
                Token::Start(_) if has_root && self.open.is_empty() => break,
                Token::Start(tag) => {
                    has_root = true;
                    self.start(tag, span.start);
                    if tag.is_empty {
                        self.end();
                    }
                }
                Token::End(_) => self.end(),
                Token::Text(written) => self.text(unescape(written), span),
                Token::CData(literal) => self.text(literal.into(), span),
                _ => {}
            }
        }
        self.out.report.violations.sort_by_key(|violation| violation.line);
        self.out.report
    }

    #[inline]
    fn innermost(&self) -> &'a str {
        self.foreign.last().copied().or_else(|| Some(self.open.last()?.slot.name.to_str())).unwrap_or("the file")
    }

    fn start(&mut self, tag: Tag<'a>, offset: u32) {
        let marks = (self.out.report.violations.len(), self.out.paths.ended.len());
        if !tag.attributes.is_empty() {
            self.attribute_syntax(tag, offset);
        }
        if !self.foreign.is_empty() {
            return self.foreign.push(tag.name);
        }
        let inner_scope = tag.attributes.contains("xmlns").then(|| self.scope.inside(tag.attributes));
        let outer_scope = inner_scope.map(|scope| std::mem::replace(&mut self.scope, scope));
        let Some(slot) = self.admit(tag.name, offset) else {
            if let Some(scope) = outer_scope {
                self.scope = scope;
            }
            return self.foreign.push(tag.name);
        };
        if slot.needs_attributes || !tag.attributes.is_empty() {
            self.attributes(&slot, tag, offset);
        }
        self.open.push(Open {
            slot,
            offset,
            siblings: Siblings::default(),
            value: Cow::Borrowed(""),
            outer_scope,
            has_short_name: false,
            has_path: false,
            has_variation_point: false,
            has_stray_content: false,
            marks,
        });
    }

    /// Places an element in the innermost open one. Returns nothing if the release has no place for it there.
    fn admit(&mut self, written: &str, offset: u32) -> Option<Slot> {
        let (prefix, local) = split_name(written);
        let Some(parent) = self.open.last_mut() else {
            self.namespace = self.scope.namespace(prefix).into();
            return Some(Slot::root(self.release));
        };
        let name = ElementName::from_bytes(local.as_bytes()).ok();
        let name = name.filter(|_| self.scope.namespace(prefix) == self.namespace);
        let Some(slot) = name.and_then(|name| self.slots.child(&parent.slot, name)) else {
            parent.has_stray_content |= parent.slot.format.is_some();
            let parent = parent.slot;
            self.misplaced(&parent, written, name, offset);
            return None;
        };
        parent.has_short_name |= slot.name == ElementName::ShortName;
        parent.has_variation_point |= slot.name == ElementName::VariationPoint;
        if let Some(clash) = parent.siblings.add(&parent.slot, &slot) {
            self.out.add(clash.code(), clash.describe(parent.slot.name, slot.name), offset);
        }
        Some(slot)
    }

    #[cold]
    fn misplaced(&mut self, parent: &Slot, written: &str, name: Option<ElementName>, offset: u32) {
        /// The start of a longer list would only name what every element has.
        const LONGEST_LIST: usize = 6;
        let (owner, (prefix, local)) = (parent.name, split_name(written));
        let (code, mut message) = match name {
            Some(name) if parent.element_type.find_sub_element(name, u32::MAX).is_some() => {
                let message = format!("{name} in {owner} is not allowed in {}", self.release);
                self.out.add("ElementVersionError", message + &allowed_in(parent.releases_with(name)), offset);
                return;
            }
            Some(name) => {
                ("IncorrectBeginElement", format!("Encountered unexpected child element {name} inside element {owner}"))
            }
            None => {
                let is_outside = self.scope.namespace(prefix) != self.namespace;
                let cause = if is_outside { "not in AUTOSAR's namespace" } else { "not a known Autosar element" };
                let found = format!("Encountered invalid child element {written} inside parent element {owner}");
                ("InvalidBeginElement", format!("{found}. {written} is {cause}"))
            }
        };
        if parent.element_type.sub_element_spec_iter().nth(LONGEST_LIST).is_none() {
            let mut allowed = parent.children();
            allowed.extend(parent.format.map(|_| "text"));
            message += &format!(". {owner} may hold {}", alternatives(&allowed));
        }
        self.out.add(code, message, offset);
        self.out.misspelt(local, Vocabulary::Elements(parent.element_type), || parent.children());
    }

    #[inline]
    fn text(&mut self, text: Cow<'a, str>, span: Span) {
        let Some(open) = self.open.last_mut().filter(|_| self.foreign.is_empty()) else { return };
        match open.slot.format {
            Some(Format::Text) => {}
            Some(_) if open.value.is_empty() => open.value = text,
            Some(_) => open.value.to_mut().push_str(&text),
            None if is_blank(&text) => {}
            None => {
                let (owner, shown) = (open.slot.name, quoted(text.trim_ascii()));
                let message = format!("{owner} has the text {shown}, but may hold only elements");
                self.out.add("CharacterContentForbidden", message, span.start);
            }
        }
    }

    fn end(&mut self) {
        if self.foreign.pop().is_some() {
            return;
        }
        let Some(open) = self.open.pop() else { return };
        let (slot, offset) = (&open.slot, open.offset);
        if let Some(format) = slot.format
            && !format.allows(&open.value, self.release)
            && !open.has_stray_content
        {
            self.wrong_value(slot, None, format, &open.value, offset);
        }
        if slot.needs_name && !open.has_short_name {
            let message = format!("{} lacks its {}, which must come first", slot.name, ElementName::ShortName);
            self.out.add("RequiredSubelementMissing", message, offset);
        }
        self.leave_path(&open);
        if slot.name == ElementName::ShortName {
            self.enter_path(open.value);
        }
        if let Some(scope) = open.outer_scope {
            self.scope = scope;
        }
    }

    #[cold]
    pub(super) fn wrong_value(
        &mut self,
        slot: &Slot,
        attribute: Option<AttributeName>,
        format: Format,
        value: &str,
        offset: u32,
    ) {
        let (owner, release) = (slot.name, self.release);
        let subject = attribute.map_or(owner.to_string(), |name| format!("The attribute {name} of {owner}"));
        let (code, message) = match format.refuse(&subject, value, release) {
            ("EmptyValue", _) if attribute.is_none() && slot.element_type.is_ref() => {
                ("BrokenReference", format!("{owner} is empty"))
            }
            ("EmptyValue", message) if attribute.is_none() && owner == ElementName::ShortName => {
                ("EmptyShortName", message)
            }
            other => other,
        };
        self.out.add(code, message, offset);
        if matches!(code, "UnknownEnumItem" | "InvalidEnumItem") {
            let place = Vocabulary::Values(slot.element_type, attribute);
            self.out.misspelt(value.trim_ascii(), place, || format.items(release));
        }
    }

    /// Gives the innermost element its name, and the violations that were found in it so far its path.
    fn enter_path(&mut self, name: Cow<'a, str>) {
        let Some(owner) = self.open.last_mut().filter(|owner| !owner.has_path && !is_blank(&name)) else { return };
        owner.has_path = true;
        self.out.paths.open.push(if name.trim_ascii() == name { name } else { name.trim_ascii().to_owned().into() });
        for violation in &mut self.out.report.violations[owner.marks.0..] {
            violation.path = self.out.paths.current();
        }
    }

    #[inline]
    fn leave_path(&mut self, open: &Open) {
        let (start, is_variant) = (open.marks.1, open.has_variation_point);
        // Elements inside one that lacks its name have no path to share.
        if !open.slot.needs_name && !self.open.is_empty() {
            if is_variant {
                self.out.paths.ended[start..].iter_mut().for_each(|named| named.is_variant = true);
            }
            return;
        }
        for (Named { name, kind, offset, .. }, first) in self.out.paths.take_repetitions(start) {
            let path = format!("{}/{name}", self.out.paths.current().unwrap_or_default());
            let message =
                format!("Duplicate path: this {kind} and another have the path {path} and no variation point");
            let first_line = self.out.line_of(first);
            let violation = self.out.add("DuplicatePath", message, offset);
            (violation.path, violation.first_line) = (Some(path), Some(first_line));
        }
        if let Some(name) = self.out.paths.open.pop_if(|_| open.has_path) {
            self.out.paths.ended.push(Named { name, kind: open.slot.name, offset: open.offset, is_variant });
        }
    }
}
