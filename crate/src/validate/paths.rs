//! The AUTOSAR path during a walk, and the elements that share one without being variants.

use autosar_data_specification::ElementName;
use std::borrow::Cow;

pub struct Named<'a> {
    pub name: Cow<'a, str>,
    pub kind: ElementName,
    pub offset: u32,
    /// Whether it has a variation point, or lies in an element without a name that has one.
    pub is_variant: bool,
}

#[derive(Default)]
pub struct Paths<'a> {
    /// The short names of the open elements.
    pub open: Vec<Cow<'a, str>>,
    /// The elements that have ended, until the next one around them that has a name ends too.
    pub ended: Vec<Named<'a>>,
}

impl<'a> Paths<'a> {
    pub fn current(&self) -> Option<String> {
        (!self.open.is_empty()).then(|| format!("/{}", self.open.join("/")))
    }

    /// Forgets the ended elements from `start` on. Returns each that repeats a name, with the offset of the first. Two
    /// kinds of element on one path are left to the load, which has to set one aside.
    pub fn take_repetitions(&mut self, start: usize) -> Vec<(Named<'a>, u32)> {
        self.ended[start..]
            .sort_unstable_by(|a, b| (&a.name, a.kind as u16, a.offset).cmp(&(&b.name, b.kind as u16, b.offset)));
        let (mut repetitions, mut first) = (Vec::new(), None::<Named>);
        for named in self.ended.drain(start..).filter(|named| !named.is_variant) {
            match &first {
                Some(first) if first.name == named.name && first.kind == named.kind => {
                    repetitions.push((named, first.offset));
                }
                _ => first = Some(named),
            }
        }
        repetitions
    }
}
