//! Gives elements their paths. The engine cannot hold a nameless element, or two kinds of element on one path.

use super::reader::{Open, Reader, Stop};
use crate::fault::Fault;
use crate::schema::is_documentation;
use crate::tree::plain_text;
use crate::xml::Span;
use autosar_data::{ArxmlParserError, Element, ElementContent, ElementName};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Names {
    /// That of the innermost open element that has one.
    pub path: String,
    /// For the paths that the model lacks. A 64-bit hash saves a copy of each.
    kinds: FxHashMap<u64, ElementName>,
    /// The entries of that which documentation had first.
    reclaimed: FxHashMap<u64, ElementName>,
    is_second_pass: bool,
    /// The last path that ends in a misplaced name.
    stray: Option<String>,
}

impl Names {
    /// Only a second pass can set aside the documentation that came first.
    pub fn for_second_pass(self) -> Option<Self> {
        let is_needed = !self.reclaimed.is_empty() && !self.is_second_pass;
        is_needed.then(|| Self { kinds: self.reclaimed, is_second_pass: true, ..Self::default() })
    }
}

impl Reader<'_> {
    /// The last item is the `SHORT-NAME` of `owner`.
    #[inline(never)]
    pub(super) fn short_name(&mut self, owner: &mut Open, span: Span) -> Result<(), Stop> {
        let Some(ElementContent::Element(short_name)) = self.items.last() else { unreachable!("it was just read") };
        let names = &mut self.names;
        if plain_text(&short_name.inspect().content).map(|name| names.path.extend(["/", name])).is_none() {
            return Err(Stop::SetAside(ArxmlParserError::EmptyShortName { element: owner.name }.into(), span.start));
        }
        let known = self.model.get_element_by_path(&names.path);
        let gives_way = |kind: ElementName| is_documentation(kind) && !is_documentation(owner.name);
        let kind = known.as_ref().map(Element::element_name).unwrap_or_else(|| {
            let hash = hash_path(&names.path);
            let kind = names.kinds.entry(hash).or_insert(owner.name);
            if *kind != owner.name && gives_way(*kind) {
                *kind = owner.name;
                names.reclaimed.insert(hash, owner.name);
            }
            *kind
        });
        if kind != owner.name {
            self.found.claimed.extend(known.filter(|_| gives_way(kind)).map(|known| (known, owner.name)));
            return Err(Stop::SetAside(duplicate_path(owner.name, &names.path, kind), span.start));
        }
        for (warning, _) in &mut self.found.warnings[owner.first_warning..] {
            warning.0.path = Some(names.path.clone());
        }
        self.found.has_stray_names |= names.stray.as_ref().is_some_and(|stray| names.path.starts_with(stray.as_str()));
        if owner.last_child.is_some() {
            names.stray = Some(format!("{}/", names.path));
        }
        self.found.paths.push((owner.node, names.path.clone()));
        owner.is_named = true;
        Ok(())
    }
}

pub fn duplicate_path(kind: ElementName, path: &str, holder: ElementName) -> Fault {
    Fault::new("DuplicatePath", format!("Duplicate path: this {kind} has the path {path}, which a {holder} has too"))
}

fn hash_path(path: &str) -> u64 {
    let mix = |hash: u64, word: u64| {
        let product = (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (product ^ product >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93).rotate_left(29)
    };
    let (words, rest) = path.as_bytes().as_chunks();
    let hash = words.iter().fold(path.len() as u64, |hash, word| mix(hash, u64::from_le_bytes(*word)));
    mix(hash, rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)))
}
