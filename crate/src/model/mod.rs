//! The engine's model, with what we keep beside its tree.

mod displace;
pub mod edit;
mod files;
pub mod foreign;
mod load;
mod long_lists;
pub(crate) mod lookup;
mod membership;
pub mod misfits;
pub mod notes;
pub mod origin;
mod promote;
mod relocate;
mod sort;
mod sort_order;
mod variants;
pub mod versions;
pub(crate) mod view;

pub use crate::read::file::{Input, has_header};
pub use membership::Holding;

use crate::fault::Fault;
use autosar_data::{ArxmlFile, AutosarModel, Element};
use long_lists::LongLists;
use notes::Notes;
use origin::Origin;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Model {
    /// The tree. Anything may edit it directly: saving compares it with the files' text.
    pub engine: AutosarModel,
    /// For each loaded file, its text and the elements that came from it.
    pub(crate) origins: FxHashMap<ArxmlFile, Origin>,
    pub(crate) notes: FxHashMap<Element, Notes>,
    /// The files as they were ordered before the last removal, which makes the engine reorder its own list.
    pub(crate) earlier_order: Vec<ArxmlFile>,
    /// Whether files have ever disagreed.
    pub(crate) has_versions: bool,
    /// The names of the elements that have ever shared their path with another.
    variant_names: FxHashSet<String>,
    /// Whether an element may be missing from the index of paths, as one is that got its name late.
    has_unindexed_names: bool,
    /// The warnings of all loads.
    pub problems: Vec<Fault>,
    pub(crate) long_lists: LongLists,
}
