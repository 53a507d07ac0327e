//! What one release says about an element in its parent, and which elements may stand together.

use super::exceptions::Site;
use super::format::Format;
use autosar_data_specification::{
    AttributeName, AutosarVersion, ContentMode, ElementMultiplicity, ElementName, ElementType,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The groups of the schema nest less deeply than this.
const MAX_GROUPS: usize = 8;

/// Where an element stands among the groups of its parent.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The position in each group, from the outermost down to the first that has no order.
    steps: [u16; MAX_GROUPS],
    /// A bit for each of those groups that is a choice.
    choices: u8,
    repeats: bool,
}

impl Place {
    fn of(parent: ElementType, indexes: &[usize]) -> Self {
        let mut place = Self::default();
        for (level, &index) in indexes.iter().enumerate().take(MAX_GROUPS) {
            match parent.get_sub_element_container_mode(&indexes[..=level]) {
                Some(ContentMode::Sequence) => {}
                Some(ContentMode::Choice) => place.choices |= 1 << level,
                _ => return Self { repeats: true, ..place },
            }
            place.steps[level] = index as u16;
        }
        Self { repeats: parent.get_sub_element_multiplicity(indexes) == Some(ElementMultiplicity::Any), ..place }
    }

    fn excludes(&self, other: &Self) -> bool {
        let fork = self.steps.iter().zip(other.steps).position(|(own, other)| *own != other);
        fork.is_some_and(|level| self.choices & 1 << level != 0)
    }
}

#[derive(Clone, Copy)]
pub struct Slot {
    site: Site,
    pub name: ElementName,
    pub element_type: ElementType,
    /// Absent if the element holds no text.
    pub format: Option<Format>,
    pub holds_elements: bool,
    pub needs_name: bool,
    pub needs_attributes: bool,
    targets: Option<Format>,
    capacity: Option<u32>,
    place: Place,
}

impl Slot {
    fn new(site: Site, element_type: ElementType, place: Place) -> Self {
        let (plain, mode) = (site.plain_format(), element_type.content_mode());
        let merged = element_type.chardata_spec().map(Format::of);
        Self {
            site,
            name: site.name,
            element_type,
            format: plain.or(merged.map(|merged| site.format(merged))),
            holds_elements: plain.is_none() && mode != ContentMode::Characters,
            needs_name: element_type.is_named_in_version(site.release),
            needs_attributes: element_type.attribute_spec_iter().any(|(.., is_required)| is_required),
            targets: site.targets(),
            capacity: site.capacity(),
            place,
        }
    }

    pub fn root(release: AutosarVersion) -> Self {
        let site = Site { parent: ElementName::Autosar, name: ElementName::Autosar, release };
        Self::new(site, ElementType::ROOT, Place::default())
    }

    fn find(&self, name: ElementName) -> Option<Self> {
        let site = Site { parent: self.name, name, release: self.site.release };
        let (element_type, indexes) = self.element_type.find_sub_element(name, site.release as u32)?;
        let mut place = Place::of(self.element_type, &indexes);
        if indexes.len() == 1 && site.is_block_of_cell(self.element_type) {
            place = Place { repeats: true, ..Place::default() };
        }
        place.repeats &= !site.is_single();
        Some(Self::new(site, element_type, place))
    }

    /// The same element as another release has it. `element_type` is its type there.
    pub fn in_release(&self, release: AutosarVersion, element_type: ElementType) -> Self {
        Self::new(Site { release, ..self.site }, element_type, self.place)
    }

    /// The names of the sub-elements that the release allows.
    pub(super) fn children(&self) -> Vec<&'static str> {
        let all = self.element_type.sub_element_spec_iter().filter(|_| self.holds_elements);
        all.filter(|spec| self.site.release.compatible(spec.2)).map(|spec| spec.0.to_str()).collect()
    }

    /// The releases that allow a sub-element which this one does not, as a mask. It is 0 if they are not known.
    pub(super) fn releases_with(&self, name: ElementName) -> u32 {
        let all = self.element_type.sub_element_spec_iter().filter(|_| self.holds_elements);
        all.filter(|spec| spec.0 == name).fold(0, |mask, spec| mask | spec.2)
    }

    /// The format of an attribute. If the release lacks it, the releases that have it, or 0 if they are not known.
    pub fn attribute(&self, name: AttributeName) -> Result<Format, u32> {
        match self.element_type.find_attribute_spec(name) {
            Some(spec) if !self.site.release.compatible(spec.version) => Err(spec.version),
            Some(spec) if !self.site.lacks(name) => {
                let narrowed = self.targets.filter(|_| name == AttributeName::Dest);
                Ok(narrowed.unwrap_or_else(|| self.site.attribute_format(name, Format::of(spec.spec))))
            }
            _ => Err(0),
        }
    }
}

/// The slots that were looked up so far. Searching the schema is slow.
#[derive(Default)]
pub struct Slots(FxHashMap<(ElementType, ElementName, u32), Option<Slot>>);

impl Slots {
    #[inline]
    pub fn child(&mut self, parent: &Slot, name: ElementName) -> Option<Slot> {
        let key = (parent.element_type, name, parent.site.release as u32);
        parent.holds_elements.then(|| *self.0.entry(key).or_insert_with(|| parent.find(name)))?
    }
}

/// Why an element cannot follow its earlier siblings.
pub enum Clash {
    Repeated,
    /// The list is full with this many entries.
    Full(u32),
    ExcludedBy(ElementName),
    BelongsBefore(ElementName),
}

/// The sub-elements that an element has had so far.
#[derive(Default)]
pub struct Siblings {
    /// One of each name.
    seen: SmallVec<[(ElementName, Place); 4]>,
    last: Place,
    count: u32,
}

impl Siblings {
    /// The order is judged against the last sibling alone, so that one element out of place is one clash.
    #[inline]
    pub fn add(&mut self, parent: &Slot, child: &Slot) -> Option<Clash> {
        let place = child.place;
        self.count += 1;
        if let Some(capacity) = parent.capacity.filter(|&capacity| self.count > capacity) {
            return Some(Clash::Full(capacity));
        }
        if parent.element_type.content_mode() == ContentMode::Bag && place.repeats {
            return None;
        }
        let is_new = self.seen.iter().all(|(name, _)| *name != child.name);
        if !is_new && !place.repeats {
            return Some(Clash::Repeated);
        }
        if place.choices != 0
            && let Some((rival, _)) = self.seen.iter().find(|(_, other)| place.excludes(other))
        {
            return Some(Clash::ExcludedBy(*rival));
        }
        if is_new {
            self.seen.push((child.name, place));
        }
        if std::mem::replace(&mut self.last, place).steps <= place.steps {
            return None;
        }
        self.seen.iter().find(|(_, other)| other.steps > place.steps).map(|(later, _)| Clash::BelongsBefore(*later))
    }
}

impl Clash {
    pub fn code(&self) -> &'static str {
        match self {
            Self::Repeated | Self::Full(_) => "TooManySubElements",
            Self::ExcludedBy(_) => "ElementChoiceConflict",
            Self::BelongsBefore(_) => "WrongOrder",
        }
    }

    /// The rule that `name` breaks.
    pub fn describe(&self, parent: ElementName, name: ElementName) -> String {
        match self {
            Self::Repeated => format!("{parent} may have only one {name}"),
            Self::Full(capacity) => format!("{parent} may have only {capacity} of {name}"),
            Self::ExcludedBy(rival) => format!("{parent} may have {name} or {rival}, but not both"),
            Self::BelongsBefore(later) => format!("{name} must come before {later} in {parent}"),
        }
    }
}
