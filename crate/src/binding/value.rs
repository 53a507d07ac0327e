//! A JavaScript value on its way into an element or attribute. The conversions and messages are the reference's.

use super::reply::Tag;
use super::request::{Decode, Request};
use crate::fault::{Class, Fault, Result};
use autosar_data::{CharacterData, EnumItem};
use autosar_data_specification::CharacterDataSpec;

pub enum Value {
    Text(String),
    Unsigned(u64),
    /// An integer that is negative or beyond 64 bits.
    Digits(String),
    Float(f64),
    /// Anything else, by the name of its type.
    Other(String),
}

impl Decode for Value {
    fn decode(request: &mut Request) -> Result<Self> {
        Ok(match request.word() {
            tag if tag == Tag::Text as u32 => Self::Text(request.text()),
            tag if tag == Tag::Unsigned as u32 => Self::Unsigned(request.long()),
            tag if tag == Tag::Digits as u32 => Self::Digits(request.text()),
            tag if tag == Tag::Float as u32 => Self::Float(f64::from_bits(request.long())),
            _ => {
                // A list that holds the type's name.
                request.word();
                Self::Other(String::decode(request)?)
            }
        })
    }
}

impl Value {
    pub fn convert(self, spec: &CharacterDataSpec) -> Result<CharacterData> {
        use CharacterDataSpec::{Enum, Float, Pattern, UnsignedInteger};
        let invalid = |message| Fault::argument(Class::Range, message);
        let literal = |text: &str, kind| invalid(format!("invalid literal '{text}' for conversion to {kind}"));
        Ok(match (spec, self) {
            (Enum { .. }, Self::Text(text)) => (text.parse::<EnumItem>())
                .map_err(|_| invalid(format!("string value '{text}' cannot be converted to 'EnumItem'")))?
                .into(),
            (Enum { .. }, value) => return Err(value.wrong_type("EnumItem")),
            (UnsignedInteger, Self::Text(text)) => text.parse::<u64>().map_err(|_| literal(&text, "int"))?.into(),
            (UnsignedInteger, Self::Unsigned(number)) => number.into(),
            (UnsignedInteger, value) => return Err(value.wrong_type("int")),
            (Float, Self::Text(text) | Self::Digits(text)) => {
                text.parse::<f64>().map_err(|_| literal(&text, "float"))?.into()
            }
            (Float, Self::Unsigned(number)) => (number as f64).into(),
            (Float, Self::Float(number)) => number.into(),
            (Float, value) => return Err(value.wrong_type("float")),
            (_, Self::Text(text) | Self::Digits(text)) => text.into(),
            (_, Self::Unsigned(number)) => number.to_string().into(),
            (_, Self::Float(number)) => number.to_string().into(),
            (Pattern { .. } | CharacterDataSpec::String { .. }, value) => return Err(value.wrong_type("str")),
        })
    }

    fn wrong_type(&self, wanted: &str) -> Fault {
        let name = match self {
            Self::Text(_) => "str",
            Self::Unsigned(_) | Self::Digits(_) => "int",
            Self::Float(_) => "float",
            Self::Other(name) => name,
        };
        Fault::argument(Class::Type, format!("'<class '{name}'>' cannot be converted to '{wanted}'"))
    }
}
