//! Adds a file to a model. Every refusal comes before the first change.

use super::Model;
use super::notes::{Aside, Place};
use super::origin::Origin;
use super::versions::{Difference, OwnVersion};
use crate::fault::Result;
use crate::merge::apply::Merge;
use crate::merge::disagreement::Disagreement;
use crate::merge::plan::{Pair, plan};
use crate::read::file::{Input, ReadFile};
use crate::read::findings::Findings;
use crate::read::source::NodeId;
use crate::tree::{attribute_text, plain_text};
use autosar_data::{ArxmlFile, AttributeName, AutosarDataError, Element, ElementName};
use rustc_hash::FxHashMap;
use std::rc::Rc;

impl Model {
    /// Returns the file and its warnings. With `strict`, the first warning is an error instead.
    pub fn load(&mut self, input: Input, name: &str, strict: bool) -> Result<(ArxmlFile, Vec<String>)> {
        if self.has_file_named(name.as_ref()) {
            return Err(AutosarDataError::DuplicateFilenameError { verb: "load", filename: name.into() }.into());
        }
        let first_problem = self.problems.len();
        let mut file = ReadFile::new(input, name, &self.engine)?;
        self.make_room(&mut file, strict)?;
        let pair = self.engine.files().next().map(|_| self.pair_with(&mut file)).transpose()?;

        let mut disagreements = Vec::new();
        pair.iter().for_each(|pair| pair.disagreements(&mut disagreements));
        let conflicts = disagreements.iter().filter(|found| found.difference.is_conflict(&found.element));
        let conflicts = conflicts.map(|c| self.conflict(&c.element, &c.difference, &file.source, c.node)).collect();
        let mut warnings = file.take_warnings(conflicts);
        if strict && !warnings.is_empty() {
            return Err(warnings.swap_remove(0));
        }
        self.problems.extend(warnings);
        let file = self.add(file, pair, disagreements);
        Ok((file, self.problems[first_problem..].iter().map(|warning| warning.0.message.clone()).collect()))
    }

    /// Sets aside the documentation whose paths the file claims.
    fn make_room(&mut self, file: &mut ReadFile, strict: bool) -> Result<()> {
        let problem_count = self.problems.len();
        for (element, claimant) in std::mem::take(&mut file.findings.claimed) {
            let Some(displaced) = self.displaceable(&element, claimant) else { continue };
            for warning in displaced.warnings() {
                if strict {
                    return Err(warning);
                }
                self.problems.push(warning);
            }
            self.displace(&displaced)?;
        }
        if self.problems.len() > problem_count { file.read(&self.engine) } else { Ok(()) }
    }

    fn pair_with(&self, file: &mut ReadFile) -> Result<Pair> {
        loop {
            match plan(self, file.root(), &file.source) {
                Ok(pair) => return Ok(pair),
                Err(offsets) => file.unmergeable.extend(offsets),
            }
            file.read(&self.engine)?;
        }
    }

    /// The first file has no `pair`: its tree becomes the model's.
    fn add(&mut self, read: ReadFile, pair: Option<Pair>, mut disagreements: Vec<Disagreement>) -> ArxmlFile {
        let (model, source) = (&self.engine, &read.source);
        let file = model.add_file_unchecked(source.name.as_ref(), source.release, read.standalone, read.root());
        let ReadFile { source, mut findings, .. } = read;
        let mut origin = Origin::new(Rc::new(source), std::mem::take(&mut findings.elements));
        let joined = match pair {
            Some(pair) => {
                let (origin, disagreements, (joined, places)) = (&mut origin, &mut disagreements, Default::default());
                let mut merge = Merge { model, file: file.downgrade(), origin, disagreements, joined, places };
                merge.pair(&pair);
                merge.joined
            }
            None => {
                model.root_element().restrict_unchecked(true, [file.downgrade()]);
                vec![0]
            }
        };
        self.index(&origin, &joined, &mut findings);
        self.take_notes(&origin, findings, disagreements);
        self.origins.insert(file.clone(), origin);
        file
    }

    /// Adds the paths and references inside the `joined` nodes to the engine's indexes.
    fn index(&mut self, origin: &Origin, joined: &[NodeId], findings: &mut Findings) {
        let in_tree = |node: NodeId| {
            let outermost = joined[..joined.partition_point(|&start| start <= node)].last()?;
            origin.element(node).filter(|_| node < origin.source.node(*outermost).after)
        };
        self.has_unindexed_names |= findings.has_stray_names;
        for (node, path) in findings.paths.drain(..) {
            let Some(element) = in_tree(node) else { continue };
            match self.engine.get_element_by_path(&path) {
                Some(_) => self.note_variant(&path),
                None => self.engine.add_identifiable(path, element.downgrade()),
            }
        }
        for reference in findings.references.iter().filter_map(|&node| in_tree(node)) {
            let (raw, base) = (reference.inspect(), attribute_text(reference, AttributeName::Base));
            if let Some(path) = plain_text(&raw.content) {
                self.engine.add_reference_origin(path, base.as_deref(), reference.downgrade());
            }
        }
        // A reference base that joins a package counts for the references of earlier files too.
        let is_of_base = |element: &&Element| {
            use ElementName::{PackageRef, ReferenceBase, ReferenceBases, ShortLabel};
            matches!(element.element_name(), ReferenceBases | ReferenceBase | ShortLabel | PackageRef)
        };
        let bases = joined.iter().filter_map(|&node| origin.element(node)).filter(is_of_base);
        bases.for_each(|base| self.engine.outdate_relative_references(base));
        self.engine.resolve_relative_references();
    }

    fn take_notes(&mut self, origin: &Origin, mut findings: Findings, disagreements: Vec<Disagreement>) {
        let source = &origin.source;
        self.has_versions |= !disagreements.is_empty();
        let mut own_elements = FxHashMap::default();
        for Disagreement { element, node, difference } in disagreements {
            if let Difference::Element { own, .. } = &difference {
                own_elements.insert(node, own.clone());
            }
            self.notes.entry(element).or_default().versions.push(OwnVersion { source: source.clone(), difference });
        }

        // What a file's own version of an element holds is noted on that version too.
        let owners = |node, is_outside: bool| -> [Option<&Element>; 2] {
            let own = own_elements.get(&node).filter(|_| !is_outside);
            let is_same_kind = |shown: &&Element| own.is_none_or(|own| own.element_name() == shown.element_name());
            [origin.element(node).filter(is_same_kind), own]
        };
        findings.asides.sort_by_key(|aside| aside.span.start);
        for aside in findings.asides {
            let place = aside.place.map(|node| origin.element(node).cloned());
            for owner in owners(aside.node, place == Place::Before).into_iter().flatten() {
                let aside = Aside::new(source.clone(), aside.span, place.clone());
                self.notes.entry(owner.clone()).or_default().asides.push(aside);
            }
        }
        for (node, breaks) in findings.literal_breaks {
            for owner in owners(node, false).into_iter().flatten() {
                self.notes.entry(owner.clone()).or_default().literal_breaks.push(breaks.clone());
            }
        }
    }
}
