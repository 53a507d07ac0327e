//! What the schema says of an element in its parent, looked up once. Each kind also remembers what came with it last
//! time: most tags are those that stood in that place before, and need no look-up at all.

use crate::schema::{find_child, holds_text, is_single_at};
use autosar_data::{Attribute, AutosarVersion, ElementName};
use autosar_data_specification::{CharacterDataSpec, ContentMode, ElementType};
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

pub type KindId = u32;

/// How the schema has a kind after the one before it.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    InOrder,
    OutOfOrder,
    /// They are alternatives of one choice.
    Conflict,
}

pub struct Kind {
    pub name: ElementName,
    pub element_type: ElementType,
    /// What its text may be, if it holds any.
    pub value: Option<&'static CharacterDataSpec>,
    pub is_in_release: bool,
    pub is_single: bool,
    pub is_reference: bool,
    pub needs_name: bool,
    pub needs_attributes: bool,
    /// A start tag that is known to be faultless, and its attribute. That can only be an enumeration, such as `DEST`.
    pub usual_tag: Option<(String, Option<Attribute>)>,
    pub usual_first_child: Option<KindId>,
    pub usual_next: Option<(KindId, Step)>,
    /// Its indexes in the parent's groups.
    place: Vec<usize>,
}

impl Kind {
    fn new(name: ElementName, element_type: ElementType, release: AutosarVersion) -> Self {
        Self {
            name,
            element_type,
            value: element_type.chardata_spec().filter(|_| holds_text(element_type)),
            is_in_release: true,
            is_single: false,
            is_reference: element_type.is_ref(),
            needs_name: element_type.is_named_in_version(release),
            needs_attributes: element_type.attribute_spec_iter().any(|(_, _, is_required)| is_required),
            usual_tag: None,
            usual_first_child: None,
            usual_next: None,
            place: Vec::new(),
        }
    }
}

pub struct Kinds {
    pub release: AutosarVersion,
    list: Vec<Kind>,
    ids: FxHashMap<(ElementType, ElementName), KindId>,
}

impl Kinds {
    pub const ROOT: KindId = 0;

    pub fn new(release: AutosarVersion) -> Self {
        Self {
            release,
            list: vec![Kind::new(ElementName::Autosar, ElementType::ROOT, release)],
            ids: FxHashMap::default(),
        }
    }

    pub fn find(&mut self, parent: KindId, name: ElementName) -> Option<KindId> {
        let parent = self[parent].element_type;
        self.ids.get(&(parent, name)).copied().or_else(|| self.add(parent, name))
    }

    #[cold]
    fn add(&mut self, parent: ElementType, name: ElementName) -> Option<KindId> {
        let ((element_type, place), id) = (find_child(parent, name, self.release)?, self.list.len() as KindId);
        self.list.push(Kind {
            is_in_release: self.release.compatible(parent.get_sub_element_version_mask(&place)?),
            is_single: is_single_at(parent, &place),
            place,
            ..Kind::new(name, element_type, self.release)
        });
        self.ids.insert((parent, name), id);
        Some(id)
    }

    #[inline]
    pub fn step(&mut self, parent: KindId, previous: KindId, next: KindId) -> Step {
        match self[previous].usual_next {
            Some((usual, step)) if usual == next => step,
            _ => self.learn_step(parent, previous, next),
        }
    }

    fn learn_step(&mut self, parent: KindId, previous: KindId, next: KindId) -> Step {
        let (before, after) = (&self[previous].place, &self[next].place);
        let group = self[parent].element_type.find_common_group(before, after).filter(|_| previous != next);
        let step = match group.map(|group| group.content_mode()) {
            Some(ContentMode::Choice) => Step::Conflict,
            _ if before > after => Step::OutOfOrder,
            _ => Step::InOrder,
        };
        self[previous].usual_next = Some((next, step));
        step
    }
}

impl Index<KindId> for Kinds {
    type Output = Kind;

    #[inline]
    fn index(&self, id: KindId) -> &Kind {
        &self.list[id as usize]
    }
}

impl IndexMut<KindId> for Kinds {
    #[inline]
    fn index_mut(&mut self, id: KindId) -> &mut Kind {
        &mut self.list[id as usize]
    }
}
