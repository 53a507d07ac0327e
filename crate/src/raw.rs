//! Direct access to the private fields of the engine's elements and models. Its own ways to read them copy each value,
//! and its ways to add and remove content take time in proportion to the list.
//!
//! The types here declare the same fields as the pinned version of the engine, in the same order, so the compiler lays
//! them out alike. The language does not promise that, so the build runs `check_layout` on the finished module.

use autosar_data::{
    ArxmlFile, Attribute, AttributeName, AutosarModel, CharacterData, Element, ElementContent, ElementName,
    WeakArxmlFile, WeakElement,
};
use autosar_data_specification::ElementType;
use fxhash::{FxBuildHasher, FxHashMap};
use indexmap::IndexMap;
use parking_lot::{Mutex, RwLock};
use smallvec::SmallVec;
use std::collections::HashSet;
use std::sync::{Arc, Weak};
use std::time::Duration;

pub type Content = SmallVec<[ElementContent; 4]>;
pub type Attributes = SmallVec<[Attribute; 1]>;
pub type Identifiables = IndexMap<String, WeakElement, FxBuildHasher>;
pub type Referrers = FxHashMap<String, Vec<WeakElement>>;
pub type WeakModel = Weak<RwLock<RawModel>>;

#[expect(dead_code, reason = "the engine makes and reads them")]
pub enum Parent {
    Element(Weak<RwLock<RawElement>>, WeakModel),
    Model(WeakModel),
    None,
}

pub struct RawElement {
    pub parent: Parent,
    pub name: ElementName,
    pub element_type: ElementType,
    pub content: Content,
    pub attributes: Attributes,
    #[allow(clippy::box_collection)]
    pub files: Option<Box<HashSet<WeakArxmlFile>>>,
    pub comment: Option<String>,
}

pub struct RawModel {
    root: Element,
    files: Arc<Mutex<Vec<ArxmlFile>>>,
    pub identifiables: Identifiables,
    /// By the path that they name.
    pub referrers: Referrers,
    /// Each reference with a `BASE`, and the path that the engine takes it to name.
    pub relative_references: FxHashMap<WeakElement, Option<String>>,
}

#[inline(always)]
pub fn element_lock(element: &Element) -> &Arc<RwLock<RawElement>> {
    // SAFETY: an `Element` wraps just this.
    unsafe { &*std::ptr::from_ref(element).cast() }
}

#[inline]
pub fn model_lock(model: &AutosarModel) -> &Arc<RwLock<RawModel>> {
    // SAFETY: an `AutosarModel` wraps just this.
    unsafe { &*std::ptr::from_ref(model).cast() }
}

/// An element's fields, without taking its lock.
///
/// # Safety
/// Nothing may be edited while the result is in use.
#[inline(always)]
pub unsafe fn peek(element: &Element) -> &RawElement {
    // SAFETY: the caller vouches that nothing writes.
    unsafe { &*element_lock(element).data_ptr() }
}

/// Nothing, while the element is being edited.
///
/// # Safety
/// It must not be edited while the result is in use.
#[inline(always)]
pub unsafe fn unless_locked(lock: &RwLock<RawElement>) -> Option<&RawElement> {
    // SAFETY: the caller vouches for the time after the guard.
    lock.try_read_for(Duration::ZERO).map(|element| unsafe { &*std::ptr::from_ref(&*element) })
}

impl RawElement {
    /// The new element is in no list and no index.
    #[inline(always)]
    pub fn wrap(self) -> Element {
        // SAFETY: an `Element` wraps just this.
        unsafe { std::mem::transmute::<Arc<RwLock<Self>>, Element>(Arc::new(RwLock::new(self))) }
    }

    #[inline]
    pub fn children(&self) -> impl Iterator<Item = &Element> {
        self.content
            .iter()
            .filter_map(|item| if let ElementContent::Element(child) = item { Some(child) } else { None })
    }

    #[inline]
    pub fn text(&self) -> Option<&str> {
        if let Some(ElementContent::CharacterData(CharacterData::String(text))) = self.content.first() {
            Some(text)
        } else {
            None
        }
    }

    /// This element and then its ancestors.
    ///
    /// # Safety
    /// As for `peek`.
    #[inline]
    pub unsafe fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |element| match &element.parent {
            // SAFETY: the parent lives, and only an edit could end that.
            Parent::Element(parent, _) if parent.strong_count() > 0 => Some(unsafe { &*(*parent.as_ptr()).data_ptr() }),
            _ => None,
        })
    }

    /// Nothing, if the element was removed or the model is gone.
    #[inline(always)]
    pub fn model(&self) -> Option<AutosarModel> {
        let (Parent::Element(_, model) | Parent::Model(model)) = &self.parent else { return None };
        // SAFETY: an `AutosarModel` wraps just this.
        Some(unsafe { std::mem::transmute::<Arc<RwLock<RawModel>>, AutosarModel>(model.upgrade()?) })
    }

    #[inline]
    pub fn is_in_other_model_than(&self, model: &AutosarModel) -> bool {
        let (Parent::Element(_, own) | Parent::Model(own)) = &self.parent else { return false };
        own.strong_count() > 0 && own.as_ptr() != Arc::as_ptr(model_lock(model))
    }
}

/// An element of the same kind as `like` that belongs to no model. The engine's copies need a model, and leave out what
/// its release lacks.
pub fn detached(like: &Element, attributes: Attributes, comment: Option<String>, content: Content) -> Element {
    let (name, element_type) = (like.element_name(), like.element_type());
    let element = RawElement { parent: Parent::None, name, element_type, content, attributes, files: None, comment };
    let element = element.wrap();
    for child in element_lock(&element).read().children() {
        element_lock(child).write().parent = Parent::Element(Arc::downgrade(element_lock(&element)), Weak::new());
    }
    element
}

/// Sets the text of an element that belongs to no model, which the engine refuses to edit.
pub fn set_detached_text(element: &Element, text: String) {
    element_lock(element).write().content = [ElementContent::CharacterData(text.into())].into_iter().collect();
}

/// A small model for the build's checks.
pub fn sample() -> (AutosarModel, ArxmlFile) {
    const SAMPLE: &str = concat!(
        r#"<?xml version="1.0" encoding="utf-8"?><AUTOSAR xmlns="http://autosar.org/schema/r4.0" "#,
        r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" "#,
        r#"xsi:schemaLocation="http://autosar.org/schema/r4.0 AUTOSAR_00050.xsd"><AR-PACKAGES><!--note-->"#,
        r#"<AR-PACKAGE UUID="1"><SHORT-NAME>P</SHORT-NAME><ELEMENTS><UNIT><SHORT-NAME>U</SHORT-NAME>"#,
        r#"<PHYSICAL-DIMENSION-REF DEST="PHYSICAL-DIMENSION">/D</PHYSICAL-DIMENSION-REF>"#,
        "</UNIT></ELEMENTS></AR-PACKAGE></AR-PACKAGES></AUTOSAR>"
    );
    let model = AutosarModel::new();
    let (file, _) = model.load_buffer(SAMPLE.as_bytes(), "sample", true).expect("the sample is valid");
    (model, file)
}

/// Panics unless each field, read from here, is what the engine says of a sample.
pub fn check_layout() {
    let (model, file) = sample();
    let package = model.get_element_by_path("/P").expect("the sample has it");
    let (raw, raw_model) = (element_lock(&package).read(), model_lock(&model).read());
    let uuid = Attribute { attrname: AttributeName::Uuid, content: "1".into() };
    // SAFETY: nothing is edited here.
    let root = unsafe { raw.lineage() }.nth(2).expect("the package has a grandparent");
    let facts = [
        raw.name == ElementName::ArPackage && raw.element_type == package.element_type(),
        raw.content.iter().cloned().eq(package.content()) && raw.attributes.as_slice() == [uuid],
        raw.comment.as_deref() == Some("note") && raw.files.is_none(),
        root.files.as_ref().is_some_and(|files| files.contains(&file.downgrade())),
        matches!(root.parent, Parent::Model(_)) && !raw.is_in_other_model_than(&model),
        raw.is_in_other_model_than(&AutosarModel::new()),
        raw_model.root == model.root_element() && raw_model.files.lock().as_slice() == [file.clone()],
        raw_model.identifiables.get("/P") == Some(&package.downgrade()),
        raw_model.referrers.get("/D") == Some(&model.get_references_to("/D"))
            && raw_model.relative_references.is_empty(),
    ];
    assert!(!facts.contains(&false), "the engine's elements have changed their form: {facts:?}");
}
