//! Makes references follow a rename or a move. Before the edit we note what each names. After it, each that no longer
//! names that, at its new path, is written anew. The engine has done most of those in the tree by then.

use super::Spelling;
use super::bases::{Resolver, Target};
use super::hidden::{Hidden, Holder};
use crate::fault::{Fault, Result};
use crate::model::Model;
use crate::model::view::View;
use crate::raw::model_lock;
use crate::schema::allows_value;
use crate::tree::{lineage, nearest_path, visit};
use autosar_data::{AttributeName, AutosarDataError, AutosarVersion, Element, WeakElement};
use rustc_hash::{FxHashMap, FxHashSet};

/// What becomes of the paths of some elements that have one owner, and of the paths below them.
pub struct PathChange {
    pub old_owner: String,
    pub new_owner: String,
    /// The new name for each old one.
    pub names: FxHashMap<String, String>,
}

/// The name that follows `owner` in a path, and the rest of the path.
fn split_below<'a>(path: &'a str, owner: &str) -> Option<(&'a str, &'a str)> {
    let below = path.strip_prefix(owner)?.strip_prefix('/')?;
    Some(below.split_at(below.find('/').unwrap_or(below.len())))
}

impl PathChange {
    fn apply(&self, path: &str) -> Option<String> {
        let (name, rest) = split_below(path, &self.old_owner)?;
        Some(format!("{}/{}{rest}", self.new_owner, self.names.get(name)?))
    }
}

enum Reference {
    Shown(Element),
    Hidden(Hidden),
}

/// The references that an edit may concern, each with what it names before.
pub struct Followers {
    references: Vec<(Reference, Target)>,
    /// The references that name one of the new paths already, by that path. The engine drops them from its index.
    early: Vec<(String, WeakElement)>,
}

/// The engine's error when it cannot write a path into a reference.
pub fn check_path(reference: &Element, path: &str) -> Result<()> {
    if reference.element_type().chardata_spec().is_some_and(|spec| !allows_value(spec, path, AutosarVersion::LATEST)) {
        let reason = format!("A reference would become \"{path}\", which is not a valid path");
        let fault = Fault::from(AutosarDataError::IncorrectContentType { element: reference.element_name() });
        return Err(fault.because("InvalidReferencePath", reason).at_path(nearest_path(reference)));
    }
    Ok(())
}

impl Followers {
    /// The engine rewrites references one by one and gives up, half done, at the first whose new path is not valid.
    pub fn check(&self, change: &PathChange) -> Result<()> {
        self.references.iter().try_for_each(|(reference, target)| match (reference, change.apply(&target.path)) {
            (Reference::Shown(element), Some(path)) => check_path(element, &path),
            _ => Ok(()),
        })
    }
}

impl Model {
    /// For an edit within this model. Any relative reference may be concerned, since it or its base may move.
    pub fn followers(&mut self, change: &PathChange) -> Followers {
        let new_names: FxHashSet<_> = change.names.values().map(String::as_str).collect();
        let (mut shown, mut early) = (Vec::new(), Vec::new());
        let index = model_lock(&self.engine).read();
        for (path, referrers) in &index.referrers {
            if !path.starts_with('/') || change.apply(path).is_some() {
                shown.extend(referrers.iter().filter(|weak| !index.relative_references.contains_key(weak)).cloned());
            } else if split_below(path, &change.new_owner).is_some_and(|(name, _)| new_names.contains(name)) {
                early.extend(referrers.iter().map(|weak| (path.clone(), weak.clone())));
            }
        }
        shown.extend(index.relative_references.keys().cloned());
        drop(index);

        let mut references = Vec::new();
        for element in shown.iter().filter_map(WeakElement::upgrade) {
            let (target, depends_on_file) = self.shown_target(&element);
            if depends_on_file {
                self.separate_readings(&element, target.as_ref());
            }
            references.extend(target.map(|target| (Reference::Shown(element), target)));
        }
        let is_in_tree = |element: &&Element| element.model().is_ok_and(|model| model == self.engine);
        let hidden = self.notes.keys().filter(is_in_tree).flat_map(|element| self.hidden_at(element));
        references.extend(hidden.filter_map(|hidden| self.with_target(hidden)));
        references.retain(|(_, target)| target.chain_length > 0 || change.apply(&target.path).is_some());
        Followers { references, early }
    }

    /// For a move into another model: the references in `moved` that name something in it.
    pub fn followers_within(&self, moved: &Element, change: &PathChange) -> Followers {
        let mut references = Vec::new();
        visit(moved, &mut |element| {
            references.extend(self.shown_target(element).0.map(|target| (Reference::Shown(element.clone()), target)));
            let hidden = self.hidden_at(element).into_iter();
            let foreign =
                hidden.filter(|hidden| matches!(&hidden.holder, Holder::Foreign { owner, .. } if owner == element));
            references.extend(foreign.filter_map(|hidden| self.with_target(hidden)));
        });
        // A target that is not loaded does not move along.
        let is_loaded = |target: &Target| self.engine.get_element_by_path(&target.path).is_some();
        references.retain(|(_, target)| change.apply(&target.path).is_some() && is_loaded(target));
        Followers { references, early: Vec::new() }
    }

    fn with_target(&self, hidden: Hidden) -> Option<(Reference, Target)> {
        let target = self.hidden_target(&hidden)?;
        Some((Reference::Hidden(hidden), target))
    }

    /// Gives its own version of a reference to each file for which the same text names something else.
    fn separate_readings(&mut self, reference: &Element, shown: Option<&Target>) {
        let (spelling, files) = (Spelling::of(reference), self.files_of(reference).map(|found| found.1));
        for file in files.unwrap_or_default() {
            let view = View::of(self, Some(&file));
            let own = view.spelling(reference);
            let target = own.as_ref().and_then(|own| Resolver::new(view).target(reference, own));
            if (own != spelling || target.as_ref().map(|target| &target.path) != shown.map(|target| &target.path))
                && lineage(reference).all(|element| view.own_element(&element).is_none())
            {
                self.keep_own_version(reference, &file);
            }
        }
    }

    /// To be called after the edit, in the model that has the references then.
    pub fn follow(&mut self, Followers { mut references, early }: Followers, change: &PathChange) {
        // A reference base has to be right before the references that rely on it.
        references.sort_by_key(|(_, target)| target.chain_length);
        for (reference, target) in references {
            let path = change.apply(&target.path).unwrap_or(target.path);
            match reference {
                Reference::Shown(element) => self.retarget(&element, &path),
                Reference::Hidden(hidden) if self.hidden_target(&hidden).is_none_or(|now| now.path != path) => {
                    let spelling = self.resolver_for(&hidden).spelling(&hidden.scope, &hidden.spelling, &path);
                    self.respell_hidden(&hidden, spelling);
                }
                Reference::Hidden(_) => {}
            }
        }

        let index = &mut *model_lock(&self.engine).write();
        for (path, reference) in early {
            let names_path = index.relative_references.get(&reference).is_none_or(|now| now.as_ref() == Some(&path));
            let referrers = index.referrers.entry(path).or_default();
            if names_path && !referrers.contains(&reference) {
                referrers.push(reference);
            }
        }
    }

    fn retarget(&self, reference: &Element, path: &str) {
        let is_wrong = |_: &Spelling| self.shown_target(reference).0.is_none_or(|now| now.path != path);
        let Some(old) = Spelling::of(reference).filter(is_wrong) else { return };
        let first = if old.is_absolute() { None } else { self.first_file_of(reference) };
        let new = Resolver::new(View::of(self, first.as_ref())).spelling(reference, &old, path);
        // Only a path with an invalid name in it is refused, and no reference to that can be written.
        if reference.set_character_data(new.path).is_ok() && new.base.is_none() {
            let _ = reference.remove_attribute(AttributeName::Base);
        }
    }
}
