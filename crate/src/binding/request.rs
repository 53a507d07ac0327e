//! Arguments from JavaScript: 32-bit words, each value led by its tag.

use super::reply::Tag;
use super::{Shared, open_model};
use crate::fault::{Fault, Result};
use crate::schema::releases;
use crate::write::Layout;
use autosar_data::{ArxmlFile, AttributeName, AutosarVersion, Element, ElementName};
use std::cell::RefCell;
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    static WORDS: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for a request of this many words, keeping what is written, and returns its address.
#[wasm_bindgen]
pub fn reserve_request(words: usize) -> usize {
    WORDS.with_borrow_mut(|buffer| {
        buffer.resize(words, 0);
        buffer.as_mut_ptr().expose_provenance()
    })
}

pub struct Request<'a> {
    words: &'a [u32],
    /// The model that the call is made on.
    model: u32,
}

impl Request<'_> {
    #[inline]
    pub fn read<T>(model: u32, decode: impl FnOnce(&mut Request) -> T) -> T {
        WORDS.with_borrow(|words| decode(&mut Request { words, model }))
    }

    pub fn word(&mut self) -> u32 {
        *self.words.split_off_first().expect("the request has all arguments")
    }

    pub fn next_tag(&self) -> u32 {
        self.words[0]
    }

    pub fn long(&mut self) -> u64 {
        u64::from(self.word()) | u64::from(self.word()) << 32
    }

    pub fn text(&mut self) -> String {
        let length = self.word() as usize;
        let words = self.words.split_off(..length.div_ceil(4)).expect("the request has the whole text");
        // SAFETY: the words hold at least so many bytes.
        let bytes = unsafe { std::slice::from_raw_parts(words.as_ptr().cast::<u8>(), length) };
        simdutf8::basic::from_utf8(bytes).expect("JavaScript sends UTF-8").into()
    }

    fn expect(&mut self, tag: Tag) {
        assert_eq!(self.word(), tag as u32, "an argument has the wrong type");
    }
}

pub trait Decode: Sized {
    fn decode(request: &mut Request) -> Result<Self>;
}

impl<T: Decode> Decode for Option<T> {
    fn decode(request: &mut Request) -> Result<Self> {
        if request.next_tag() == Tag::None as u32 {
            request.word();
            return Ok(None);
        }
        T::decode(request).map(Some)
    }
}

impl<T: Decode> Decode for Vec<T> {
    fn decode(request: &mut Request) -> Result<Self> {
        request.expect(Tag::List);
        let count = request.word() as usize;
        let mut items = Vec::with_capacity(count);
        for _ in 0..count {
            items.push(T::decode(request)?);
        }
        Ok(items)
    }
}

impl Decode for bool {
    fn decode(request: &mut Request) -> Result<Self> {
        Ok(request.word() == Tag::True as u32)
    }
}

impl Decode for u64 {
    fn decode(request: &mut Request) -> Result<Self> {
        request.expect(Tag::Unsigned);
        Ok(request.long())
    }
}

/// A position beyond 32 bits is out of range like any other.
impl Decode for usize {
    fn decode(request: &mut Request) -> Result<Self> {
        Ok(usize::try_from(u64::decode(request)?).unwrap_or(usize::MAX))
    }
}

impl Decode for String {
    fn decode(request: &mut Request) -> Result<Self> {
        request.expect(Tag::Text);
        Ok(request.text())
    }
}

fn parse_name<T: std::str::FromStr>(request: &mut Request, kind: &str) -> Result<T> {
    let text = String::decode(request)?;
    text.parse().map_err(|_| Fault::new(&format!("Unknown{kind}"), format!("Cannot convert \"{text}\" to {kind}")))
}

impl Decode for ElementName {
    fn decode(request: &mut Request) -> Result<Self> {
        parse_name(request, "ElementName")
    }
}

impl Decode for AttributeName {
    fn decode(request: &mut Request) -> Result<Self> {
        parse_name(request, "AttributeName")
    }
}

/// By its index among the releases. The index after the last is `LATEST`.
impl Decode for AutosarVersion {
    fn decode(request: &mut Request) -> Result<Self> {
        Ok(releases().get(usize::decode(request)?).copied().unwrap_or(Self::LATEST))
    }
}

impl Decode for Layout {
    fn decode(request: &mut Request) -> Result<Self> {
        Ok(if String::decode(request)? == "preserve" { Self::Preserve } else { Self::Canonical })
    }
}

/// An element, with its model if that is not the one that the call is made on.
pub struct Guest {
    pub element: Element,
    pub from: Option<Shared>,
}

impl Decode for Guest {
    fn decode(request: &mut Request) -> Result<Self> {
        request.expect(Tag::Element);
        let number = request.word();
        let open = open_model(number);
        let element = open.borrow().handles.element(request.word());
        Ok(Self { element, from: (number != request.model).then_some(open) })
    }
}

impl Decode for Element {
    fn decode(request: &mut Request) -> Result<Self> {
        Ok(Guest::decode(request)?.element)
    }
}

impl Decode for ArxmlFile {
    fn decode(request: &mut Request) -> Result<Self> {
        // JavaScript sends every handle alike.
        request.expect(Tag::Element);
        Ok(open_model(request.word()).borrow().handles.file(request.word()))
    }
}
