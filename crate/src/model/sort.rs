//! Sorting. Each list goes into the order of its file's release, and its entries into that of `sort_order`.

use super::Model;
use super::notes::{Aside, Place};
use super::sort_order::Order;
use super::versions::{Difference, OwnVersion};
use crate::schema::{Places, has_unmarked_order, holds_text, order_matters, type_in};
use crate::tree::{children, lineage, reorder, visit};
use autosar_data::{ArxmlFile, AutosarVersion, Element};
use autosar_data_specification::{ContentMode, ElementType};

struct Sorter<'a> {
    model: &'a Model,
    order: Order,
    places: Places,
    /// The lists that a file needs in another order than the tree has, since its release is another.
    own_orders: Vec<(Element, ArxmlFile, Vec<Element>)>,
}

/// The files that hold an element, oldest first, and its type in the release of the first.
struct Context<'a> {
    files: &'a [(ArxmlFile, AutosarVersion)],
    element_type: ElementType,
}

impl Sorter<'_> {
    fn sort_held(&mut self, element: &Element) {
        let files = self.model.files_of(element).map(|(_, files)| files).unwrap_or_default();
        let files: Vec<_> = files.into_iter().map(|file| (file.clone(), file.version())).collect();
        let element_type = files.first().map_or(element.element_type(), |first| type_in(element, first.1));
        self.sort(element, &Context { files: &files, element_type });
    }

    fn sort(&mut self, list: &Element, &Context { files, element_type }: &Context) {
        if holds_text(list.element_type()) {
            return;
        }
        let release = files.first().map_or(AutosarVersion::LATEST, |first| first.1);
        let mut entries: Vec<_> = children(list).collect();
        for entry in entries.iter().filter(|entry| !holds_text(entry.element_type())) {
            if entry.inspect().file_membership.is_some() {
                self.sort_held(entry);
            } else {
                let found = self.places.find(element_type, entry.element_name(), release).element_type;
                self.sort(entry, &Context { files, element_type: found.unwrap_or(entry.element_type()) });
            }
        }
        if entries.len() < 2 || list.element_type().is_ordered() || has_unmarked_order(list) {
            return;
        }
        self.places.sort(&mut entries, element_type, release);
        let of_one_kind = entries.chunk_by_mut(|a, b| a.element_name() == b.element_name());
        of_one_kind.for_each(|group| self.order.sort(group));

        let is_sequence = element_type.content_mode() == ContentMode::Sequence;
        for (file, other) in files.iter().filter(|(_, other)| is_sequence && *other != release) {
            let mut own = entries.clone();
            self.places.sort(&mut own, type_in(list, *other), *other);
            if own != entries {
                self.own_orders.push((list.clone(), file.clone(), own));
            }
        }
        reorder(list, entries);
    }
}

impl Model {
    /// Sorting is no edit of what files disagree on, but it does give the files of one release one order.
    pub fn sort(&mut self, top: &Element) {
        let mut noted: Vec<_> = lineage(top).skip(1).map(|ancestor| (ancestor, false)).collect();
        if !self.notes.is_empty() {
            visit(top, &mut |element| noted.extend(self.notes.contains_key(element).then(|| (element.clone(), true))));
        }
        noted.iter().for_each(|(element, is_inside)| self.prepare_notes(element, *is_inside));

        let mut sorter = Sorter { model: self, order: Order::of(top), places: Places::default(), own_orders: vec![] };
        sorter.sort_held(top);
        for (list, file, own) in sorter.own_orders {
            let Some(source) = self.origins.get(&file).map(|origin| origin.source.clone()) else { continue };
            let difference = Difference::Order { own, shown: children(&list).collect() };
            self.notes.entry(list).or_default().versions.push(OwnVersion { source, difference });
            self.has_versions = true;
        }
        // Of two reference bases with one label, the first counts.
        self.engine.outdate_relative_references(top);
        self.engine.resolve_relative_references();
        self.rebase_versions(&Vec::from_iter(noted.into_iter().map(|entry| entry.0)));
    }

    fn prepare_notes(&mut self, element: &Element, is_inside: bool) {
        let Some(notes) = self.notes.get_mut(element) else { return };
        let is_sorted = is_inside && !holds_text(element.element_type()) && !order_matters(element);
        let is_order = |difference: &Difference| matches!(difference, Difference::Order { .. });
        notes.versions.retain(|v| v.difference.holds(element) && !(is_sorted && is_order(&v.difference)));

        // Foreign entries of a list go last, in an order that does not depend on where they were.
        if is_sorted && element.element_type().content_mode() == ContentMode::Bag {
            let is_entry = |aside: &Aside| matches!(aside.place, Place::Inside { .. });
            let mut entries: Vec<_> = notes.asides.extract_if(.., |aside| is_entry(aside)).collect();
            let mut groups: Vec<_> = entries.split_inclusive_mut(|aside| !aside.is_remark()).collect();
            groups.sort_by_cached_key(|group| group.last().map(|aside| format!("{:?}", aside.node())));
            let entries = groups.into_iter().flatten().map(|aside| Aside { place: Place::End, ..aside.clone() });
            notes.asides.splice(0..0, entries);
        }
    }
}
