//! What the schema says of an element in its parent, looked up once for each such pair in a file.

use crate::raw::{Attributes, Content, Parent, RawElement};
use crate::schema::{find_child, is_single_at};
use autosar_data::{Attribute, AutosarVersion, Element, ElementName};
use autosar_data_specification::{CharacterDataSpec, ContentMode, ElementType};
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

pub type KindId = usize;

pub struct Kind<'a> {
    pub name: ElementName,
    pub name_length: usize,
    pub element_type: ElementType,
    pub value: Option<&'static CharacterDataSpec>,
    pub is_in_release: bool,
    pub is_single: bool,
    pub is_reference: bool,
    pub needs_name: bool,
    pub needs_attributes: bool,
    /// The last attribute text that was one valid item of an enumeration, such as a `DEST`.
    pub last_attribute: Option<(&'a str, Attribute)>,
    /// Its indexes in the parent's groups.
    place: Vec<usize>,
    /// The last kind that was found to be allowed before it.
    follows: KindId,
}

impl Kind<'_> {
    fn new(name: ElementName, element_type: ElementType, release: AutosarVersion) -> Self {
        Self {
            name,
            name_length: name.to_str().len(),
            element_type,
            value: element_type.chardata_spec(),
            is_in_release: true,
            is_single: false,
            is_reference: element_type.is_ref(),
            needs_name: element_type.is_named_in_version(release),
            needs_attributes: element_type.attribute_spec_iter().any(|(_, _, is_required)| is_required),
            last_attribute: None,
            place: Vec::new(),
            follows: Kinds::ROOT,
        }
    }

    #[inline(always)]
    pub fn element(&self, parent: Parent, attributes: Attributes, comment: Option<String>) -> Element {
        let Self { name, element_type, .. } = *self;
        RawElement { parent, name, element_type, content: Content::new(), attributes, files: None, comment }.wrap()
    }
}

pub struct Kinds<'a> {
    release: AutosarVersion,
    list: Vec<Kind<'a>>,
    ids: FxHashMap<(ElementType, ElementName), KindId>,
}

impl Kinds<'_> {
    pub const ROOT: KindId = 0;

    pub fn new(release: AutosarVersion) -> Self {
        Self {
            release,
            list: vec![Kind::new(ElementName::Autosar, ElementType::ROOT, release)],
            ids: FxHashMap::default(),
        }
    }

    #[inline(always)]
    pub fn find(&mut self, parent: ElementType, name: ElementName) -> Option<KindId> {
        self.ids.get(&(parent, name)).copied().or_else(|| self.add(parent, name))
    }

    #[cold]
    fn add(&mut self, parent: ElementType, name: ElementName) -> Option<KindId> {
        let (element_type, place) = find_child(parent, name, self.release)?;
        self.ids.insert((parent, name), self.list.len());
        self.list.push(Kind {
            is_in_release: self.release.compatible(parent.get_sub_element_version_mask(&place)?),
            is_single: is_single_at(parent, &place),
            place,
            ..Kind::new(name, element_type, self.release)
        });
        Some(self.list.len() - 1)
    }

    /// False for two alternatives of one choice.
    #[inline(always)]
    pub fn may_follow(&mut self, parent: ElementType, previous: KindId, next: KindId) -> bool {
        if previous == next || self[next].follows == previous {
            return true;
        }
        let group = parent.find_common_group(&self[previous].place, &self[next].place);
        let is_allowed = group.is_none_or(|group| group.content_mode() != ContentMode::Choice);
        if is_allowed {
            self[next].follows = previous;
        }
        is_allowed
    }
}

impl<'a> Index<KindId> for Kinds<'a> {
    type Output = Kind<'a>;

    #[inline(always)]
    fn index(&self, id: KindId) -> &Kind<'a> {
        &self.list[id]
    }
}

impl IndexMut<KindId> for Kinds<'_> {
    #[inline(always)]
    fn index_mut(&mut self, id: KindId) -> &mut Self::Output {
        &mut self.list[id]
    }
}
