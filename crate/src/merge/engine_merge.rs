//! A forecast of how the engine's merge pairs the children of one element.
//!
//! It walks both lists at once. Of two different kinds it passes the one that the schema lists first. Of one kind it
//! pairs by short name, or else by definition and text, and looks ahead in the new file only.

use super::plan::{Content, Entry};
use crate::tree::child_text;
use autosar_data::{AutosarVersion, Element, ElementName};
use autosar_data_specification::{ContentMode, ElementType};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Where the schema lists each kind of child of one element. Finding that is slow, and lists are long.
pub struct Places {
    parent: ElementType,
    known: RefCell<FxHashMap<ElementName, Rc<[usize]>>>,
}

impl Places {
    pub fn new(parent: &Element) -> Self {
        Self { parent: parent.element_type(), known: RefCell::default() }
    }

    pub fn of(&self, child: &Element) -> Rc<[usize]> {
        let find = |&name: &ElementName| {
            self.parent.find_sub_element(name, u32::MAX).map(|found| found.1).unwrap_or_default().into()
        };
        self.known.borrow_mut().entry(child.element_name()).or_insert_with_key(find).clone()
    }
}

/// Whether the engine lets one file have named children of `parent` that another lacks.
pub fn may_differ(parent: &Element, release: AutosarVersion) -> bool {
    let oldest = parent.min_version().map_or(release, |version| version.min(release));
    parent.element_type().splittable_in(oldest)
}

/// The element as the engine will get it.
fn as_given(entry: &Entry) -> &Element {
    match entry {
        Entry::Paired(pair) if matches!(pair.content, Content::Differs) => &pair.shown,
        Entry::Paired(pair) => &pair.own,
        Entry::New { own, .. } => own,
    }
}

fn definition(element: &Element) -> Option<String> {
    child_text(element, ElementName::DefinitionRef)
}

type Index = FxHashMap<(ElementName, Option<String>), usize>;

fn index_by(entries: &[Entry], key: fn(&Element) -> Option<String>) -> Index {
    let keyed = entries.iter().map(as_given).enumerate().map(|(index, e)| ((e.element_name(), key(e)), index));
    keyed.rev().collect()
}

pub fn engine_agrees(parent: &Element, shown: &[Element], entries: &[Entry], release: AutosarVersion) -> bool {
    let parent_type = parent.element_type();
    let places = Places::new(parent);
    let place = |element: &Element| places.of(element);
    let has_new = entries.iter().any(|entry| matches!(entry, Entry::New { .. }));
    // Out of the schema's order, the engine may reverse the new elements.
    if has_new
        && parent_type.content_mode() != ContentMode::Bag
        && !(shown.iter().is_sorted_by_key(place) && entries.iter().map(as_given).is_sorted_by_key(place))
    {
        return false;
    }

    let (by_name, by_definition, may_skip) = (OnceCell::new(), OnceCell::new(), OnceCell::new());
    let may_skip = || *may_skip.get_or_init(|| may_differ(parent, release));
    let is_new_name =
        |entry: &Entry| matches!(entry, Entry::New { own, .. } if own.is_identifiable() && is_unique(parent, own));
    if !shown.is_empty() && entries.iter().all(is_new_name) && are_kinds_named(shown, entries) && may_skip() {
        return true;
    }

    let mut partners: Vec<Option<&Element>> = vec![None; entries.len()];
    let (mut shown, mut next) = (shown.iter().peekable(), 0);
    while let (Some(&a), Some(b)) = (shown.peek(), entries.get(next).map(as_given)) {
        let name = a.element_name();
        if name != b.element_name() && place(a) >= place(b) {
            next += 1;
            continue;
        }
        let (partner, is_in_step) = if name != b.element_name() {
            (None, false)
        } else if a.is_identifiable() {
            let item_name = a.item_name();
            let found =
                || by_name.get_or_init(|| index_by(entries, Element::item_name)).get(&(name, a.item_name())).copied();
            match item_name == b.item_name() {
                true => (Some(next), true),
                false if may_skip() || found().is_some() => (found(), false),
                false => return false,
            }
        } else if definition(a) == definition(b) {
            let is_same = a.character_data() == b.character_data();
            (is_same.then_some(next), is_same)
        } else {
            (by_definition.get_or_init(|| index_by(entries, definition)).get(&(name, definition(a))).copied(), false)
        };
        if let Some(index) = partner
            && (index < next || partners[index].replace(a).is_some())
        {
            return false;
        }
        shown.next();
        next += usize::from(is_in_step);
    }
    entries.iter().zip(partners).all(|(entry, partner)| match entry {
        Entry::Paired(pair) => partner == Some(&pair.shown),
        Entry::New { .. } => partner.is_none(),
    })
}

/// Whether the model's children all have names, as far as they are of a kind that the file has.
fn are_kinds_named(shown: &[Element], entries: &[Entry]) -> bool {
    let kinds: FxHashSet<_> = entries.iter().map(|entry| as_given(entry).element_name()).collect();
    let is_named = |child: &Element| {
        child.get_sub_element_at(0).is_some_and(|first| first.element_name() == ElementName::ShortName)
    };
    shown.iter().all(|child| is_named(child) || !kinds.contains(&child.element_name()))
}

/// Whether the model has nothing on the path of an element of the new file.
fn is_unique(parent: &Element, own: &Element) -> bool {
    parent.model().is_ok_and(|model| own.path().is_ok_and(|path| model.get_element_by_path(&path).is_none()))
}
