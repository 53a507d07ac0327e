//! Adds a file to a model. Every refusal comes before the first change.

use super::Model;
use super::notes::{Aside, Place};
use super::origin::{Onlooker, Origin};
use super::versions::{Difference, OwnVersion};
use crate::fault::Result;
use crate::merge::disagreement::Disagreement;
use crate::merge::document::{Document, overlap};
use crate::merge::plan::Plan;
use crate::read::findings::Scan;
use crate::read::prepare::{Input, Prepared};
use crate::read::scan::confuses_engine;
use crate::read::tree::load_first;
use autosar_data::{ArxmlFile, AutosarDataError, AutosarModel, Element};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::Path;
use std::rc::Rc;

/// A plan, with the scratch model that it points into.
struct Merge {
    plan: Plan,
    _scratch: AutosarModel,
    /// The engine's warnings, unless the merge itself will give them.
    warnings: Option<Vec<AutosarDataError>>,
}

impl Model {
    /// Returns the file and its warnings. With `strict`, the first warning is an error instead.
    pub fn load(
        &mut self,
        input: Input,
        name: &str,
        strict: bool,
        onlooker: &mut impl Onlooker,
    ) -> Result<(ArxmlFile, Vec<String>)> {
        self.runs.forget_if_edited();
        let is_first = self.engine.files().next().is_none();
        let result = self.load_checked(input, name, strict, !is_first, onlooker);
        self.runs.confirm();
        if is_first && result.is_ok() {
            onlooker.finish();
        }
        // The engine looks for a taken name itself, but that error should come before any other.
        result.map_err(|fault| self.check_name_is_free(name).err().unwrap_or(fault))
    }

    fn check_name_is_free(&self, name: &str) -> Result<()> {
        match self.engine.files().any(|file| file.filename() == Path::new(name)) {
            true => Err(AutosarDataError::DuplicateFilenameError { verb: "load", filename: name.into() }.into()),
            false => Ok(()),
        }
    }

    /// Sets aside the documentation whose paths the file claims, and returns the warnings of that.
    fn make_room(&mut self, prepared: &mut Prepared, strict: bool) -> Result<Vec<String>> {
        let mut messages = Vec::new();
        for (element, claimant) in std::mem::take(&mut prepared.scan.claimed) {
            let Some(displaced) = self.displaceable(&element, claimant) else { continue };
            self.check_name_is_free(&prepared.source.name)?;
            for (source, warning) in displaced.warnings() {
                if strict {
                    return Err(warning);
                }
                messages.push(warning.0.message.clone());
                self.problems.add(source, vec![warning]);
            }
            self.displace(&displaced)?;
        }
        if !messages.is_empty() {
            prepared.scan(Some(&self.engine), &FxHashSet::default())?;
        }
        Ok(messages)
    }

    fn load_checked(
        &mut self,
        input: Input,
        name: &str,
        strict: bool,
        has_files: bool,
        onlooker: &mut impl Onlooker,
    ) -> Result<(ArxmlFile, Vec<String>)> {
        let mut prepared = Prepared::new(input, name, has_files.then_some(&self.engine))?;
        let mut messages = self.make_room(&mut prepared, strict)?;
        let folded = self.runs.fold(&self.engine.root_element(), &prepared.scan.known, self.origins.len());
        let mut merge = if has_files { Some(self.plan(&mut prepared)?) } else { None };

        let mut disagreements = Vec::new();
        merge.iter().for_each(|merge| merge.plan.root.disagreements(&mut disagreements));
        let conflicts = disagreements.iter().filter(|found| found.difference.is_conflict(&found.element));
        let conflicts: Vec<_> =
            conflicts.map(|c| self.conflict(&c.element, &c.difference, &prepared.source, c.node)).collect();
        let mut known_warnings = merge.as_mut().and_then(|merge| merge.warnings.take());
        if strict
            && (prepared.has_warnings()
                || !conflicts.is_empty()
                || known_warnings.as_ref().is_some_and(|w| !w.is_empty()))
        {
            let from_engine =
                known_warnings.take().map_or_else(|| prepared.parse_alone().map(|parsed| parsed.1), Ok)?;
            return Err(prepared.warnings(from_engine, conflicts).swap_remove(0));
        }

        let (file, from_engine) = match merge.as_ref().filter(|merge| !merge.plan.root.is_verbatim) {
            Some(merge) => (self.load_rewritten(&merge.plan, &prepared)?, known_warnings.unwrap_or_default()),
            None => {
                let text = prepared.scan.patches.apply(&prepared.source.text);
                match has_files {
                    true => self.engine.load_buffer(text.as_bytes(), name, strict)?,
                    false => load_first(&self.engine, &prepared, &text, strict)?,
                }
            }
        };
        let warnings = prepared.warnings(from_engine, conflicts);

        let Prepared { source, scan, .. } = prepared;
        let mut origin = Origin::new(Rc::new(source));
        match &merge {
            Some(merge) => merge.plan.root.link(&mut origin, &mut disagreements),
            None => origin.link_showing(0, &self.engine.root_element(), onlooker),
        }
        self.runs.unfold(folded);
        self.take_notes(&origin, scan, disagreements);
        messages.extend(warnings.iter().map(|warning| warning.0.message.clone()));
        self.problems.add(&origin.source, warnings);
        self.origins.insert(file.clone(), origin);
        Ok((file, messages))
    }

    /// Plans on the part of the file that overlaps the model, and on all of it only if own versions are to be kept.
    fn plan(&self, prepared: &mut Prepared) -> Result<Merge> {
        let (mut unmergeable, mut needs_whole) = (FxHashSet::default(), false);
        loop {
            let Prepared { source, scan, .. } = &*prepared;
            let (scratch, warnings) = if needs_whole {
                prepared.parse_alone().map(|(scratch, warnings)| (scratch, Some(warnings)))?
            } else {
                let scratch = AutosarModel::new();
                if scratch
                    .load_buffer(overlap(source, &scan.patches, &scan.new_paths).as_bytes(), &source.name, false)
                    .is_err()
                {
                    needs_whole = true;
                    continue;
                }
                (scratch, None)
            };
            let plan = Plan::new(self.engine.root_element(), scratch.root_element(), source, &scan.new_paths);
            if !plan.unmergeable.is_empty() {
                unmergeable.extend(plan.unmergeable);
                prepared.scan(Some(&self.engine), &unmergeable)?;
            } else if needs_whole || !plan.has_own_versions {
                // The lines of a rewritten document are not the user's, so the warnings come from the file alone.
                let is_missing = warnings.is_none() && !plan.root.is_verbatim;
                let warnings = if is_missing { Some(prepared.parse_alone()?.1) } else { warnings };
                return Ok(Merge { plan, _scratch: scratch, warnings });
            } else {
                needs_whole = true;
            }
        }
    }

    fn load_rewritten(&mut self, plan: &Plan, prepared: &Prepared) -> Result<ArxmlFile> {
        let source = &prepared.source;
        let document = Document::new(plan, source, &prepared.scan.patches, prepared.standalone);
        for element in &document.empty_values {
            let _ = element.remove_character_data().or_else(|_| element.remove_character_content_item(0));
        }

        let loaded = self.engine.load_buffer(document.text.as_bytes(), &source.name, false);

        for element in &document.empty_values {
            let _ = element.set_character_data("");
        }
        let (file, _) = loaded?;
        document.placeholders.iter().for_each(|element| self.exclude(element, &file));
        if plan.release != source.release {
            self.true_releases.insert(file.clone(), source.release);
        }
        Ok(file)
    }

    fn take_notes(&mut self, origin: &Origin, mut scan: Scan, disagreements: Vec<Disagreement>) {
        let source = &origin.source;
        self.has_versions |= !disagreements.is_empty();
        let (mut own_elements, mut disputed_comments) = (FxHashMap::default(), FxHashSet::default());
        for Disagreement { element, node, difference } in disagreements {
            match &difference {
                Difference::Element { own, .. } => drop(own_elements.insert(node, own.clone())),
                Difference::Comment { .. } => drop(disputed_comments.insert(node)),
                _ => {}
            }
            self.notes.entry(element).or_default().versions.push(OwnVersion { source: source.clone(), difference });
        }
        for &(node, _) in &source.outline.comments {
            let comment =
                source.comment(node).filter(|text| confuses_engine(text) && !disputed_comments.contains(&node));
            if let (Some(comment), Some(element)) = (comment, origin.element(node)) {
                element.set_comment(Some(comment.into()));
            }
        }

        // What a file's own version of an element holds is noted on that version too.
        let owners = |node, is_outside: bool| -> [Option<&Element>; 2] {
            let own = own_elements.get(&node).filter(|_| !is_outside);
            let is_same_kind = |shown: &&Element| own.is_none_or(|own| own.element_name() == shown.element_name());
            [origin.element(node).filter(is_same_kind), own]
        };
        scan.asides.sort_by_key(|aside| aside.span.start);
        for aside in scan.asides {
            let place = aside.place.map(|node| origin.element(node).cloned());
            for owner in owners(aside.node, place == Place::Before).into_iter().flatten() {
                let aside = Aside::new(source.clone(), aside.span, place.clone());
                self.notes.entry(owner.clone()).or_default().asides.push(aside);
            }
        }
        for (node, breaks) in scan.literal_breaks {
            for owner in owners(node, false).into_iter().flatten() {
                self.notes.entry(owner.clone()).or_default().literal_breaks.push(breaks.clone());
            }
        }
    }
}
