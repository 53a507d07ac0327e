//! Which files hold an element.

use super::Model;
use crate::fault::Result;
use crate::merge::pairing::{Identity, identity_of};
use crate::tree::{lineage, visit};
use autosar_data::{ArxmlFile, Element};

/// Decides, from the root down, which elements one file holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Holding {
    No,
    /// The file shares the element with others, so each child needs a look.
    Shared,
    /// The file holds the element and everything in it.
    All,
}

impl Model {
    fn is_absent(&self, element: &Element, file: &ArxmlFile) -> bool {
        self.absences.get(element).is_some_and(|files| files.contains(file))
    }

    /// Whether the engine wrongly counts an element, or one around it, in a file.
    pub fn is_excluded(&self, element: &Element, file: &ArxmlFile) -> bool {
        !self.absences.is_empty() && lineage(element).any(|element| self.is_absent(&element, file))
    }

    /// Whether the element has a set of files of its own, and the files, oldest first.
    pub fn files_of(&self, element: &Element) -> Result<(bool, Vec<ArxmlFile>)> {
        let (is_local, counted) = element.file_membership()?;
        let files = self
            .files_by_age()
            .into_iter()
            .filter(|file| counted.contains(&file.downgrade()) && !self.is_excluded(element, file));
        Ok((is_local || self.absences.contains_key(element), files.collect()))
    }

    pub(crate) fn first_file_of(&self, element: &Element) -> Option<ArxmlFile> {
        self.files_of(element).ok()?.1.into_iter().next()
    }

    fn holds(&self, file: &ArxmlFile, element: &Element) -> bool {
        element.file_membership().is_ok_and(|(_, files)| files.contains(&file.downgrade()))
            && !self.is_excluded(element, file)
    }

    /// How `file` holds an element, given how it holds the parent.
    #[inline]
    pub fn holding(&self, file: &ArxmlFile, element: &Element, parent: Holding) -> Holding {
        if parent != Holding::Shared {
            return parent;
        }
        match element.file_membership() {
            Ok((_, files)) if files.contains(&file.downgrade()) && !self.is_absent(element, file) => {
                if files.len() == 1 { Holding::All } else { Holding::Shared }
            }
            _ => Holding::No,
        }
    }

    /// Takes an element out of a file that the engine put it in by our doing.
    pub(crate) fn exclude(&mut self, element: &Element, file: &ArxmlFile) {
        if element.remove_from_file(file).is_err() {
            self.absences.entry(element.clone()).or_default().push(file.clone());
        }
    }

    /// Also adds what a load needs to tell which element it is.
    pub fn add_to_file(&mut self, element: &Element, file: &ArxmlFile) -> Result<()> {
        let joining: Vec<_> = lineage(element).take_while(|element| !self.holds(file, element)).collect();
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

    fn add_whole(&mut self, element: &Element, file: &ArxmlFile) {
        // The engine refuses just those that are in the files of their parent anyway.
        visit(element, &mut |part| drop(self.add_alone(part, file)));
    }

    fn add_alone(&mut self, element: &Element, file: &ArxmlFile) -> Result<()> {
        element.add_to_file(file)?;
        for element in lineage(element) {
            if let Some(files) = self.absences.get_mut(&element) {
                files.retain(|absent| absent != file);
            }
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
            if self.holds(file, &entry) {
                keepers.iter().for_each(|keeper| self.add_whole(&entry, keeper));
                entry.remove_from_file(file)?;
            }
        }
        self.settle_departure();
        Ok(())
    }

    /// Removes the elements that only the engine still counts in a file, and shows what the remaining files say.
    pub(super) fn settle_departure(&mut self) {
        let is_homeless = |element: &&Element| self.files_of(element).is_ok_and(|(_, files)| files.is_empty());
        for element in self.absences.keys().filter(is_homeless).cloned().collect::<Vec<_>>() {
            if let Ok(Some(parent)) = element.parent() {
                let _ = parent.remove_sub_element(element);
            }
        }
        self.promote_versions();
    }
}
