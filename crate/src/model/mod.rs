//! The engine's model, with what we keep beside its tree.

mod displace;
pub mod edit;
mod files;
pub mod foreign;
mod load;
mod membership;
pub mod misfits;
pub mod notes;
pub mod origin;
mod problems;
mod promote;
mod relocate;
mod sort;
mod sort_order;
mod variants;
pub mod versions;
pub(crate) mod view;

pub use crate::read::prepare::{Input, has_header};
pub use membership::Holding;

use autosar_data::{ArxmlFile, AutosarModel, AutosarVersion, Element};
use notes::Notes;
use origin::Origin;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Model {
    /// The tree. Anything may edit it directly: saving compares it with the files' text, and tracks nothing.
    pub engine: AutosarModel,
    /// For each loaded file, its text and the elements that came from it.
    pub(crate) origins: FxHashMap<ArxmlFile, Origin>,
    pub(crate) notes: FxHashMap<Element, Notes>,
    /// Files that the engine counts an element in, although they do not hold it. The engine lets us correct this only
    /// below splittable elements.
    pub(crate) absences: FxHashMap<Element, Vec<ArxmlFile>>,
    /// The files as they were ordered before the last removal, which makes the engine reorder its own list.
    pub(crate) earlier_order: Vec<ArxmlFile>,
    /// The releases of files that the engine would merge only under another.
    pub(crate) true_releases: FxHashMap<ArxmlFile, AutosarVersion>,
    /// Whether files have ever disagreed.
    pub(crate) has_versions: bool,
    problems: problems::Problems,
    runs: crate::merge::fold::Runs,
}
