//! Keeps the time to load many files in proportion to their number.
//!
//! A merge visits every entry of each list that a file adds to. It treats a run of entries alike if they are of one
//! kind and the file has none of them. So for the length of a load, the first of each run stands for all.

use crate::raw::{Content, element_lock};
use crate::tree::child;
use autosar_data::{Element, ElementContent, ElementName};
use rustc_hash::{FxHashMap, FxHashSet};

/// With fewer files or entries, finding the runs costs more than it saves.
const FEWEST_FILES: usize = 3;
const FEWEST_ENTRIES: usize = 4;

#[derive(Clone, Copy)]
struct Run {
    length: usize,
    /// Unset for a single entry that has to stay in view.
    kind: Option<ElementName>,
}

const SINGLE: Run = Run { length: 1, kind: None };

/// The runs that the last loads have found in a model's lists.
#[derive(Default)]
pub struct Runs {
    by_list: FxHashMap<Element, Vec<Run>>,
    /// The count of writes at which they were true.
    writes: u64,
}

/// A list that shows only the first entry of each run. Dropping this brings the others back.
pub struct Folded {
    list: Element,
    whole: Content,
    runs: Vec<Run>,
}

impl Runs {
    pub fn forget_if_edited(&mut self) {
        if self.writes != parking_lot::writes() {
            self.by_list.clear();
        }
    }

    pub fn confirm(&mut self) {
        self.writes = parking_lot::writes();
    }

    /// Folds the lists of packages and of their elements that a file adds to. `known` is what it shares with the model.
    pub fn fold(&mut self, root: &Element, known: &[Element], file_count: usize) -> Vec<Folded> {
        if file_count < FEWEST_FILES {
            return Vec::new();
        }
        let known: FxHashSet<_> = known.iter().collect();
        let shared_lists: FxHashSet<_> = known.iter().filter_map(|entry| entry.parent().ok()?).collect();
        let packages = known.iter().copied().filter(|entry| entry.element_name() == ElementName::ArPackage);
        let lists = (packages.chain([root]))
            .flat_map(|owner| [ElementName::ArPackages, ElementName::Elements].map(|name| child(owner, name)))
            .flatten()
            .filter(|list| list.content_item_count() >= FEWEST_ENTRIES);
        let fold = |list: Element| {
            let runs = self.by_list.remove(&list).unwrap_or_else(|| vec![SINGLE; list.content_item_count()]);
            let known = shared_lists.contains(&list).then_some(&known);
            Folded::new(list, runs, known)
        };
        lists.map(fold).collect()
    }

    pub fn unfold(&mut self, folded: Vec<Folded>) {
        self.by_list.extend(folded.into_iter().map(|mut folded| (folded.list.clone(), folded.restore())));
    }
}

/// The kind of an entry that a merge would leave as it is: it has its own set of files, and its path leads to it.
fn settled_kind(item: &ElementContent) -> Option<ElementName> {
    let ElementContent::Element(entry) = item else { return None };
    let is_indexed = entry.model().ok()?.get_element_by_path(&entry.path().ok()?)? == *entry;
    (is_indexed && entry.file_membership().ok()?.0).then(|| entry.element_name())
}

impl Folded {
    fn new(list: Element, old_runs: Vec<Run>, known: Option<&FxHashSet<&Element>>) -> Self {
        let whole = std::mem::take(&mut element_lock(&list).write().content);
        let is_known = |item: &ElementContent| matches!(item, ElementContent::Element(entry) if known.is_some_and(|known| known.contains(entry)));
        let (mut runs, mut shown) = (Vec::<Run>::new(), Content::new());
        let mut add = |items: &[ElementContent], kind: Option<ElementName>| match (runs.last_mut(), items.first()) {
            (_, None) => {}
            (Some(last), _) if kind.is_some() && last.kind == kind => last.length += items.len(),
            (_, Some(first)) => {
                runs.push(Run { length: items.len(), kind });
                shown.push(first.clone());
            }
        };
        let mut rest = &whole[..];
        for run in old_runs {
            let mut items = rest.split_off(..run.length).expect("the runs cover the list");
            while let Some(index) = known.and_then(|_| items.iter().position(is_known)) {
                add(&items[..index], run.kind);
                add(&items[index..=index], None);
                items = &items[index + 1..];
            }
            add(items, run.kind.or_else(|| settled_kind(items.first()?)));
        }
        element_lock(&list).write().content = shown;
        Self { list, whole, runs }
    }

    /// Returns the runs of the list as it is now.
    fn restore(&mut self) -> Vec<Run> {
        let shown = std::mem::take(&mut element_lock(&self.list).write().content);
        let mut whole = std::mem::take(&mut self.whole);
        let (mut old_runs, mut runs) = (std::mem::take(&mut self.runs).into_iter(), Vec::new());
        let (mut start, mut added) = (0, Vec::new());
        for item in shown {
            let is_old = matches!((&item, whole.get(start)), (ElementContent::Element(a), Some(ElementContent::Element(b))) if a == b)
                || matches!(item, ElementContent::CharacterData(_));
            let run = if is_old { old_runs.next().expect("each old entry leads a run") } else { SINGLE };
            if is_old {
                start += run.length;
            } else {
                added.push((start, item));
            }
            runs.push(run);
        }
        for group in added.chunk_by(|a, b| a.0 == b.0).rev() {
            whole.insert_many(group[0].0, group.iter().map(|entry| entry.1.clone()));
        }
        element_lock(&self.list).write().content = whole;
        runs
    }
}

impl Drop for Folded {
    fn drop(&mut self) {
        if !self.whole.is_empty() {
            self.restore();
        }
    }
}
