//! The order of elements of one kind. It is the engine's, wherever that is an order.
//!
//! The engine compares two names by their final number if they share the rest, and as plain text otherwise. That has
//! cycles: `Cell2` < `Cell10` < `Cell1_Valid` < `Cell2`. Lists with such names go in natural order.

use crate::schema::holds_text;
use crate::tree::{child, child_text, children, nearest_named};
use autosar_data::{AttributeName, Element, ElementContent, ElementName};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;

/// What decides before the content does.
struct Key {
    index: Option<u64>,
    name: Option<String>,
    definition: Option<String>,
    dest: Option<&'static str>,
}

fn index_of(element: &Element) -> Option<u64> {
    child(element, ElementName::Index)?.character_data()?.parse_integer()
}

impl Key {
    fn of(element: &Element) -> Self {
        Self {
            index: index_of(element),
            name: element.item_name(),
            definition: child_text(element, ElementName::DefinitionRef),
            dest: element.attribute_value(AttributeName::Dest).and_then(|dest| Some(dest.enum_value()?.to_str())),
        }
    }
}

fn present_first<T: Ord>(a: Option<T>, b: Option<T>) -> Ordering {
    (a.is_none(), a).cmp(&(b.is_none(), b))
}

fn if_both(a: &Option<String>, b: &Option<String>, compare: impl Fn(&str, &str) -> Ordering) -> Ordering {
    a.as_ref().zip(b.as_ref()).map_or(Ordering::Equal, |(a, b)| compare(a, b))
}

pub struct Order {
    /// The elements whose names the engine cannot order.
    natural: FxHashSet<Element>,
}

impl Order {
    /// For the lists in a subtree.
    pub fn of(top: &Element) -> Self {
        let mut order = Self { natural: FxHashSet::default() };
        order.check_lists(top);
        order
    }

    pub fn sort(&self, group: &mut [Element]) {
        if group.len() > 1 {
            let mut keyed: Vec<_> = group.iter().map(|element| (element.clone(), Key::of(element))).collect();
            keyed.sort_by(|a, b| self.compare((&a.0, &a.1), (&b.0, &b.1)));
            group.iter_mut().zip(keyed).for_each(|(slot, (element, _))| *slot = element);
        }
    }

    fn compare(&self, (a, a_key): (&Element, &Key), (b, b_key): (&Element, &Key)) -> Ordering {
        let is_natural = self.natural.contains(a) && self.natural.contains(b);
        present_first(a_key.index, b_key.index)
            .then_with(|| if_both(&a_key.name, &b_key.name, if is_natural { natural_order } else { engine_order }))
            .then_with(|| if_both(&a_key.definition, &b_key.definition, str::cmp))
            .then_with(|| present_first(a_key.dest, b_key.dest))
            .then_with(|| self.compare_content(a, b))
            .then_with(|| a.attributes().cmp(b.attributes()))
    }

    fn compare_content(&self, a: &Element, b: &Element) -> Ordering {
        let mut orders = a.content().zip(b.content()).map(|pair| match pair {
            (ElementContent::Element(a), ElementContent::Element(b)) if a.element_name() == b.element_name() => {
                self.compare((&a, &Key::of(&a)), (&b, &Key::of(&b)))
            }
            (a, b) => a.cmp(&b),
        });
        orders.find(|order| order.is_ne()).unwrap_or(a.content_item_count().cmp(&b.content_item_count()))
    }

    fn check_lists(&mut self, list: &Element) {
        if holds_text(list.element_type()) {
            return;
        }
        children(list).for_each(|child| self.check_lists(&child));
        if list.content_item_count() > 2 && !list.element_type().is_ordered() {
            // Names count only among elements of one kind and one INDEX.
            let mut groups: FxHashMap<_, Vec<Element>> = FxHashMap::default();
            children(list).for_each(|e| groups.entry((e.element_name(), index_of(&e))).or_default().push(e));
            groups.into_values().for_each(|group| self.check_group(group));
        }
    }

    fn check_group(&mut self, group: Vec<Element>) {
        if group.len() < 3 {
            return;
        }
        let mut by_name: FxHashMap<Option<String>, Vec<Element>> = FxHashMap::default();
        group.into_iter().for_each(|element| by_name.entry(element.item_name()).or_default().push(element));
        if !engine_can_order(by_name.keys().flatten().map(String::as_str).collect()) {
            self.natural.extend(by_name.iter().filter(|entry| entry.0.is_some()).flat_map(|entry| entry.1.clone()));
        }
        // Where names do not decide, the content does, and with it the names inside.
        for tied in by_name.into_values().filter(|tied| tied.len() > 2) {
            let mut inner = Vec::new();
            tied.iter().for_each(|element| nearest_named(element, &mut inner));
            self.check_group(inner);
        }
    }
}

fn split_number(name: &str) -> Option<(&str, u64)> {
    let base = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((base, name[base.len()..].parse().ok()?))
}

fn engine_order(a: &str, b: &str) -> Ordering {
    match (split_number(a), split_number(b)) {
        (Some((base, first)), Some((other, second))) if base == other => (first, a).cmp(&(second, b)),
        _ => a.cmp(b),
    }
}

/// Whether the engine's comparison is an order on these names.
///
/// A cycle needs two names of one base whose text and number disagree, and another name between them as text.
fn engine_can_order(mut names: Vec<&str>) -> bool {
    names.sort_unstable();
    // For each base: the highest number in the runs before the current one, and the highest of all.
    let mut highest: FxHashMap<&str, (Option<u64>, Option<u64>)> = FxHashMap::default();
    let mut previous_base = None;
    names.into_iter().all(|name| {
        let split = split_number(name);
        let continues_run =
            std::mem::replace(&mut previous_base, split.map(|split| split.0)) == split.map(|split| split.0);
        let Some((base, number)) = split else { return true };
        let (earlier, overall) = highest.entry(base).or_default();
        if !continues_run {
            *earlier = *overall;
        }
        *overall = Some(number).max(*overall);
        *earlier <= Some(number)
    })
}

/// Text order, but with each run of digits as a number.
fn natural_order(a: &str, b: &str) -> Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|piece| {
            let digits = &piece[piece.iter().take_while(|&&byte| byte == b'0').count()..];
            if piece[0].is_ascii_digit() { (b'0', digits.len(), digits) } else { (piece[0], 0, piece) }
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}
