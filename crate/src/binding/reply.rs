//! Results for JavaScript: 32-bit words, each value led by its tag. Text and bytes are pointed to, not copied.

use super::handles::{Handles, kind_index};
use crate::fault::{Fault, Result};
use autosar_data::{ArxmlFile, AttributeName, AutosarVersion, CharacterData, Element, ElementContent, ElementName};
use std::cell::RefCell;

/// `Tag` in `ts/engine/wire.ts` has the same numbers.
#[derive(Clone, Copy)]
pub enum Tag {
    None,
    False,
    True,
    Unsigned,
    Signed,
    Float,
    Text,
    Element,
    File,
    List,
    Record,
    Bytes,
    Words,
    Fault,
    /// In requests only: the digits of an integer that is not `Unsigned`.
    Digits,
    /// Short text that stays at its address, so JavaScript decodes it once.
    Word,
}

#[derive(Default)]
struct Buffers {
    words: Vec<u32>,
    /// What the words point to. It lives until the next call.
    held: Vec<Vec<u8>>,
}

thread_local! {
    static BUFFERS: RefCell<Buffers> = const { RefCell::new(Buffers { words: Vec::new(), held: Vec::new() }) };
}

pub struct Reply<'a> {
    buffers: &'a mut Buffers,
    handles: &'a mut Handles,
}

impl Reply<'_> {
    #[inline]
    pub fn send(handles: &mut Handles, result: Result<impl Encode>) -> usize {
        BUFFERS.with_borrow_mut(|buffers| {
            if buffers.words.capacity() > 1 << 16 {
                *buffers = Buffers::default();
            }
            buffers.words.clear();
            buffers.held.clear();
            let reply = &mut Reply { buffers, handles };
            match result {
                Ok(value) => value.encode(reply),
                Err(fault) => {
                    reply.put(Tag::Fault, []);
                    fault.encode(reply);
                }
            }
            buffers.words.as_ptr().expose_provenance()
        })
    }

    /// A reply without tags, which its caller knows how to read.
    #[inline]
    pub fn send_words(write: impl FnOnce(&mut Vec<u32>)) -> usize {
        BUFFERS.with_borrow_mut(|Buffers { words, .. }| {
            words.clear();
            write(words);
            words.as_ptr().expose_provenance()
        })
    }

    #[inline]
    pub fn put<const N: usize>(&mut self, tag: Tag, payload: [u32; N]) {
        self.buffers.words.push(tag as u32);
        self.buffers.words.extend(payload);
    }

    pub fn put_long(&mut self, tag: Tag, value: u64) {
        self.put(tag, [value as u32, (value >> 32) as u32]);
    }

    fn put_held(&mut self, tag: Tag, bytes: Vec<u8>) {
        self.put(tag, [bytes.as_ptr().expose_provenance() as u32, bytes.len() as u32]);
        self.buffers.held.push(bytes);
    }
}

pub trait Encode {
    fn encode(self, reply: &mut Reply);
}

/// Implements `Encode` for types, each by one expression.
macro_rules! encoding {
    ($($Type:ty => |$value:pat_param, $reply:ident| $body:expr;)*) => {$(
        impl $crate::binding::reply::Encode for $Type {
            #[inline]
            fn encode(self, $reply: &mut $crate::binding::reply::Reply) {
                let $value = self;
                $body
            }
        }
    )*};
}

/// Encodes a plain object.
macro_rules! record {
    ($reply:ident; $($key:ident: $value:expr),* $(,)?) => {{
        $reply.put($crate::binding::reply::Tag::Record, [[$(stringify!($key)),*].len() as u32]);
        $(
            $crate::binding::reply::Encode::encode(stringify!($key), $reply);
            $crate::binding::reply::Encode::encode($value, $reply);
        )*
    }};
}

pub(super) use {encoding, record};

pub struct Bytes(pub Vec<u8>);
pub struct Words(pub Vec<u32>);

encoding! {
    () => |(), reply| reply.put(Tag::None, []);
    bool => |value, reply| reply.put(if value { Tag::True } else { Tag::False }, []);
    u32 => |value, reply| reply.put_long(Tag::Unsigned, value.into());
    u64 => |value, reply| reply.put_long(Tag::Unsigned, value);
    usize => |value, reply| reply.put_long(Tag::Unsigned, value as u64);
    &'static str => |text, reply| {
        let tag = if text.len() < 128 { Tag::Word } else { Tag::Text };
        reply.put(tag, [text.as_ptr().expose_provenance() as u32, text.len() as u32]);
    };
    String => |text, reply| reply.put_held(Tag::Text, text.into_bytes());
    Bytes => |Bytes(bytes), reply| reply.put_held(Tag::Bytes, bytes);
    Words => |Words(words), reply| {
        reply.put(Tag::Words, [words.len() as u32]);
        reply.buffers.words.extend(words);
    };
    ElementName => |name, reply| name.to_str().encode(reply);
    AttributeName => |name, reply| name.to_str().encode(reply);
    AutosarVersion => |release, reply| (release as u32).trailing_zeros().encode(reply);
    Element => |element, reply| {
        let number = reply.handles.number(&element);
        reply.put(Tag::Element, [number, kind_index(&element)]);
    };
    ArxmlFile => |file, reply| {
        let number = reply.handles.file_number(&file);
        reply.put(Tag::File, [number]);
    };
    ElementContent => |item, reply| match item {
        ElementContent::Element(element) => element.encode(reply),
        ElementContent::CharacterData(value) => value.encode(reply),
    };
    // As in the reference, text that reads as an integer is one.
    CharacterData => |value, reply| match (value.parse_integer::<i64>(), value) {
        (_, CharacterData::UnsignedInteger(number)) => number.encode(reply),
        (Some(number), _) => reply.put_long(Tag::Signed, number as u64),
        (_, CharacterData::Float(number)) => reply.put_long(Tag::Float, number.to_bits()),
        (_, CharacterData::Enum(item)) => item.to_str().encode(reply),
        (_, CharacterData::String(text)) => text.encode(reply),
    };
    Fault => |Fault(details), reply| {
        let crate::fault::Details { class, code, message, reason, file, line, path, hidden_elements } = *details;
        record!(reply; class: class as u32, code: code, message: message, reason: reason, file: file, line: line, path: path,
            hiddenElements: hidden_elements);
    };
}

impl<T: Encode> Encode for Option<T> {
    #[inline]
    fn encode(self, reply: &mut Reply) {
        match self {
            Some(value) => value.encode(reply),
            None => reply.put(Tag::None, []),
        }
    }
}

impl<T: Encode> Encode for Vec<T> {
    fn encode(self, reply: &mut Reply) {
        reply.put(Tag::List, [self.len() as u32]);
        self.into_iter().for_each(|item| item.encode(reply));
    }
}

macro_rules! tuple_encoding {
    ($($Type:ident $index:tt),*) => {
        impl<$($Type: Encode),*> Encode for ($($Type,)*) {
            #[inline]
            fn encode(self, reply: &mut Reply) {
                reply.put(Tag::List, [[$($index),*].len() as u32]);
                $(self.$index.encode(reply);)*
            }
        }
    };
}

tuple_encoding!(A 0, B 1);
tuple_encoding!(A 0, B 1, C 2);
tuple_encoding!(A 0, B 1, C 2, D 3);
