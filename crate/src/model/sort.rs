//! Sorting. Only the engine's sort can reorder a tree in reasonable time, and it takes no comparison or filter. It does
//! take a lock for each step, so we steer it with stand-ins: an empty element for a list that must stay as it is, and
//! a rank for each name that it cannot order.

use super::Model;
use super::notes::{Aside, Place};
use super::sort_order::{engine_can_order, natural_order};
use super::versions::Difference;
use crate::fault::Result;
use crate::schema::{has_unmarked_order, holds_text, order_matters};
use crate::tree::{children, identity, lineage, nearest_named, visit};
use autosar_data::{AutosarModel, AutosarVersion, Element, ElementName};
use autosar_data_specification::ContentMode;
use parking_lot::{Access, StandIns, with_stand_ins};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Survey {
    /// Lists whose order has meaning although the engine would sort them, innermost first.
    fixed: Vec<Element>,
    /// Elements whose names the engine cannot order.
    ranked: Vec<Element>,
}

impl Survey {
    fn visit(&mut self, element: &Element) {
        if holds_text(element.element_type()) {
            return;
        }
        children(element).for_each(|child| self.visit(&child));
        if has_unmarked_order(element) {
            self.fixed.push(element.clone());
        } else if element.content_item_count() > 2 && !element.element_type().is_ordered() {
            self.check_list(element);
        }
    }

    fn check_list(&mut self, list: &Element) {
        // The engine looks at names only among elements of one kind and one INDEX.
        let mut groups: FxHashMap<_, Vec<Element>> = FxHashMap::default();
        for child in children(list) {
            let index =
                child.get_sub_element(ElementName::Index).and_then(|i| i.character_data()?.parse_integer::<u64>());
            groups.entry((child.element_name(), index)).or_default().push(child);
        }
        groups.into_values().for_each(|group| self.check_group(group));
    }

    fn check_group(&mut self, group: Vec<Element>) {
        if group.len() < 3 {
            return;
        }
        let mut by_name: FxHashMap<Option<String>, Vec<Element>> = FxHashMap::default();
        group.into_iter().for_each(|element| by_name.entry(element.item_name()).or_default().push(element));
        if !engine_can_order(by_name.keys().flatten().map(String::as_str).collect()) {
            self.ranked.extend(by_name.iter().filter(|entry| entry.0.is_some()).flat_map(|entry| entry.1.clone()));
        }
        // Where names do not decide, the engine compares the content, and with it the names inside.
        for tied in by_name.into_values().filter(|tied| tied.len() > 2) {
            let mut inner = Vec::new();
            tied.iter().for_each(|element| nearest_named(element, &mut inner));
            self.check_group(inner);
        }
    }
}

impl Model {
    pub fn sort(&mut self, top: &Element) -> Result<()> {
        let mut survey = Survey::default();
        survey.visit(top);

        let scratch = AutosarModel::new();
        scratch.create_file("stand-ins", AutosarVersion::LATEST)?;
        let packages = scratch.root_element().create_sub_element(ElementName::ArPackages)?;
        let empty = scratch.root_element().create_sub_element(ElementName::AdminData)?;
        let address = |element: &Element| identity(element) as usize;
        let mut stand_ins: StandIns =
            survey.fixed.iter().map(|list| ((address(list), Access::Write), address(&empty))).collect();

        let mut ranked: Vec<_> =
            survey.ranked.iter().filter_map(|e| Some((e.item_name()?, e.get_sub_element_at(0)?))).collect();
        ranked.sort_by(|a, b| natural_order(&a.0, &b.0));
        for (rank, namesakes) in ranked.chunk_by(|a, b| a.0 == b.0).enumerate() {
            let package = packages.create_named_sub_element(ElementName::ArPackage, &format!("Rank{rank}"))?;
            let rank_name = package.get_or_create_sub_element(ElementName::ShortName)?;
            stand_ins
                .extend(namesakes.iter().map(|(_, name)| ((address(name), Access::TimedRead), address(&rank_name))));
        }

        self.with_one_order(top, || {
            // SAFETY: the addresses are those of elements in the two models, which both outlive the call.
            unsafe {
                with_stand_ins(stand_ins, || {
                    survey.fixed.iter().flat_map(children).for_each(|item| item.sort());
                    top.sort();
                });
            }
        });
        Ok(())
    }

    /// Sorting is no edit of what files disagree on, but it does give them one order.
    fn with_one_order(&mut self, top: &Element, sort: impl FnOnce()) {
        let mut noted: Vec<_> = lineage(top).skip(1).map(|ancestor| (ancestor, false)).collect();
        if !self.notes.is_empty() {
            visit(top, &mut |element| noted.extend(self.notes.contains_key(element).then(|| (element.clone(), true))));
        }
        for (element, is_inside) in &noted {
            let Some(notes) = self.notes.get_mut(element) else { continue };
            let is_sorted = *is_inside && !holds_text(element.element_type()) && !order_matters(element);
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
        sort();
        for (element, _) in &noted {
            let versions = self.notes.get_mut(element).into_iter().flat_map(|notes| &mut notes.versions);
            versions.for_each(|version| version.difference.rebase(element));
        }
    }
}
