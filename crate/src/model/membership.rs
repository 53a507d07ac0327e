//! Which files hold an element.

use super::Model;
use crate::fault::Result;
use crate::merge::pairing::{Identity, identity_of};
use crate::tree::{children, lineage, visit};
use autosar_data::{ArxmlFile, Element, ElementName, WeakArxmlFile};

/// Decides, from the root down, which elements one file holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Holding {
    No,
    /// The file shares the element with others, so each child needs a look.
    Shared,
    /// The file holds the element and everything in it.
    All,
}

impl Holding {
    /// How a file holds any element.
    pub fn of(element: &Element, file: &ArxmlFile) -> Self {
        lineage(element).find_map(|element| Self::by_own_files(&element, file)).unwrap_or(Self::No)
    }

    /// How a file holds a child of an element that it holds like this.
    #[inline]
    pub fn of_child(self, child: &Element, file: &ArxmlFile) -> Self {
        if self == Self::Shared { Self::by_own_files(child, file).unwrap_or(self) } else { self }
    }

    fn by_own_files(element: &Element, file: &ArxmlFile) -> Option<Self> {
        element.inspect().file_membership.as_ref().map(|files| match files.contains(&file.downgrade()) {
            false => Self::No,
            true if files.len() == 1 => Self::All,
            true => Self::Shared,
        })
    }
}

fn holds(file: &ArxmlFile, element: &Element) -> bool {
    Holding::of(element, file) != Holding::No
}

impl Model {
    /// Whether the element has a set of files of its own, and the files, oldest first.
    pub fn files_of(&self, element: &Element) -> Result<(bool, Vec<ArxmlFile>)> {
        let (is_local, holders) = element.file_membership()?;
        let files = match holders.len() {
            1 => holders.iter().filter_map(WeakArxmlFile::upgrade).collect(),
            _ => self.files_by_age().into_iter().filter(|file| holders.contains(&file.downgrade())).collect(),
        };
        Ok((is_local, files))
    }

    pub(crate) fn first_file_of(&self, element: &Element) -> Option<ArxmlFile> {
        self.files_of(element).ok()?.1.into_iter().next()
    }

    /// Also adds what a load needs to tell which element it is.
    pub fn add_to_file(&mut self, element: &Element, file: &ArxmlFile) -> Result<()> {
        let joining: Vec<_> = lineage(element).take_while(|element| !holds(file, element)).collect();
        self.add_alone(element, file)?;
        for entry in joining {
            let needed = match identity_of(&entry) {
                Identity::Name => continue,
                Identity::Content => vec![entry],
                Identity::Turn { earlier, .. } => earlier,
            };
            needed.iter().for_each(|needed| self.add_whole(needed, file));
        }
        Ok(())
    }

    /// Adds an element to a file, and of the named elements around it no more than their names. The engine would bring
    /// along all that the schema does not let files split.
    pub(super) fn add_with_path(&mut self, element: &Element, file: &ArxmlFile) {
        let joining: Vec<_> = lineage(element).take_while(|element| !holds(file, element)).collect();
        if !joining.iter().all(|step| matches!(identity_of(step), Identity::Name)) {
            let _ = lineage(element).any(|step| self.add_to_file(&step, file).is_ok());
            return;
        }
        for step in &joining {
            let files = step.file_membership().map(|(_, files)| files).unwrap_or_default();
            for child in children(step).filter(|_| step != element) {
                let has_own_files = child.inspect().file_membership.is_some();
                match (child.element_name(), has_own_files) {
                    (ElementName::ShortName | ElementName::VariationPoint, false) => {}
                    (ElementName::ShortName | ElementName::VariationPoint, true) => {
                        child.restrict_unchecked(false, [file.downgrade()])
                    }
                    (_, false) => child.restrict_unchecked(true, files.iter().cloned()),
                    (_, true) => {}
                }
            }
            step.restrict_unchecked(true, files.into_iter().chain([file.downgrade()]));
        }
    }

    fn add_whole(&mut self, element: &Element, file: &ArxmlFile) {
        // The engine refuses just those that are in the files of their parent anyway.
        visit(element, &mut |part| drop(self.add_alone(part, file)));
    }

    fn add_alone(&mut self, element: &Element, file: &ArxmlFile) -> Result<()> {
        element.add_to_file(file)?;
        for element in lineage(element) {
            // Where an element's children may be split among files, the engine leaves its name behind.
            if element.is_identifiable()
                && let Some(name) = element.get_sub_element_at(0)
            {
                let _ = name.add_to_file(file);
            }
        }
        Ok(())
    }

    /// Also takes out what a load would mistake for the element. That stays in the files that keep the element.
    pub fn remove_from_file(&mut self, element: &Element, file: &ArxmlFile) -> Result<()> {
        let mut keepers = self.files_of(element).map(|(_, files)| files).unwrap_or_default();
        let leaves = keepers.contains(file);
        keepers.retain(|keeper| keeper != file);
        let later = match identity_of(element) {
            Identity::Turn { later, .. } if leaves && !keepers.is_empty() => later,
            _ => Vec::new(),
        };
        element.remove_from_file(file)?;
        for entry in later {
            if holds(file, &entry) {
                keepers.iter().for_each(|keeper| self.add_whole(&entry, keeper));
                entry.remove_from_file(file)?;
            }
        }
        self.promote_versions();
        Ok(())
    }
}
