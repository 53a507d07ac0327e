//! Makes references follow a rename or a move. Before the edit we note what each names. After it, each that no longer
//! names that, at its new path, is written anew. The engine has done most of those in the tree by then.

use super::Spelling;
use super::bases::{Resolver, Target};
use super::hidden::{Hidden, Holder};
use crate::fault::{Fault, Result};
use crate::model::Model;
use crate::model::view::View;
use crate::schema::allows_value;
use crate::tree::{is_in_model, lineage, nearest_path, visit};
use autosar_data::{AttributeName, AutosarDataError, AutosarVersion, Element};
use rustc_hash::FxHashMap;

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
    /// The elements on which files disagree, and that the edit may change.
    disputed: Vec<Element>,
    moved: Option<Element>,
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
    /// For a rename of `top`, or its move to a new `parent` within this model.
    pub fn followers(&mut self, top: &Element, parent: Option<&Element>, change: &PathChange) -> Followers {
        let shown = self.concerned_references(top, change);
        let mut references = Vec::new();
        for element in &shown {
            let (target, depends_on_file) = self.shown_target(element);
            if depends_on_file {
                self.separate_readings(element, target.as_ref());
            }
            references.extend(target.map(|target| (Reference::Shown(element.clone()), target)));
        }
        let noted = self
            .notes
            .iter()
            .filter(|(element, notes)| notes.may_hide_references() && is_in_model(element, &self.engine));
        let hidden = noted.flat_map(|(element, _)| self.hidden_at(element));
        references.extend(hidden.filter_map(|hidden| self.with_target(hidden)));
        references.retain(|(_, target)| target.chain_length > 0 || change.apply(&target.path).is_some());

        let short_name = top.get_sub_element_at(0);
        let disputed =
            self.keep_holding_versions(shown.iter().chain([top]).chain(&short_name).chain(parent).flat_map(lineage));
        Followers { references, disputed, moved: parent.map(|_| top.clone()) }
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
        Followers { references, disputed: Vec::new(), moved: None }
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
    pub fn follow(&mut self, Followers { mut references, disputed, moved }: Followers, change: &PathChange) {
        // A reference base has to be right before the references that rely on it.
        references.sort_by_key(|(_, target)| target.chain_length);
        let mut rebased = None;
        for (reference, target) in references {
            if rebased.replace(target.chain_length) != Some(target.chain_length) {
                self.rebase_versions(&disputed);
            }
            let path = change.apply(&target.path).unwrap_or(target.path);
            match reference {
                Reference::Shown(element) => {
                    let Some(old) = Spelling::of(&element) else { continue };
                    let first = if old.is_absolute() { None } else { self.first_file_of(&element) };
                    let resolver = Resolver::new(View::of(self, first.as_ref()));
                    // Only a path with an invalid name in it is refused, and no reference to that can be written.
                    if let Some(new) = respelt(resolver, &element, &old, path, moved.as_ref())
                        && element.set_character_data(new.path).is_ok()
                        && new.base.is_none()
                    {
                        let _ = element.remove_attribute(AttributeName::Base);
                    }
                }
                Reference::Hidden(hidden) => {
                    let resolver = self.resolver_for(&hidden);
                    if let Some(new) = respelt(resolver, &hidden.scope, &hidden.spelling, path, moved.as_ref()) {
                        self.respell_hidden(&hidden, new);
                    }
                }
            }
        }
        self.rebase_versions(&disputed);
    }
}

/// How to write a reference so that it names `path`, unless it does.
fn respelt(
    mut resolver: Resolver,
    scope: &Element,
    old: &Spelling,
    path: String,
    moved: Option<&Element>,
) -> Option<Spelling> {
    let is_right = resolver.target(scope, old).is_some_and(|now| now.path == path);
    let new = (!is_right).then(|| resolver.spelling(scope, old, &path));
    // What has moved is in the files of its new parent, and each of them would read it by its own base.
    if resolver.met_disagreement && lineage(scope).any(|element| Some(&element) == moved) {
        return Some(Spelling { path, base: None });
    }
    new
}
