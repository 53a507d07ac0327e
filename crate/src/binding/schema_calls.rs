//! The members of `ElementType`. A type's number comes from the schema's tables, so it is the same in every instance.

use super::handles::{Handles, Receiver};
use super::reply::{encoding, record};
use super::request::{Decode, Request};
use crate::fault::{Class, Fault, Result};
use autosar_data::{AttributeName, AutosarVersion, ElementName};
use autosar_data_specification::{CharacterDataSpec, ElementType, expand_version_mask};

fn type_by_number(number: u32) -> ElementType {
    ElementType::from_id(number).expect("the number came from a type")
}

impl Receiver for ElementType {
    fn get(_: &Handles, number: u32) -> Self {
        type_by_number(number)
    }
}

impl Decode for ElementType {
    fn decode(request: &mut Request) -> Result<Self> {
        Ok(type_by_number(u64::decode(request)? as u32))
    }
}

struct Facts(ElementType);

encoding! {
    ElementType => |element_type, reply| element_type.id().encode(reply);
    Facts => |Facts(this), reply| record!(reply;
        isNamed: this.is_named(),
        isRef: this.is_ref(),
        isOrdered: this.is_ordered(),
        contentMode: format!("{:?}", this.content_mode()),
        splittable: expand_version_mask(this.splittable()),
        stdRestriction: format!("{:?}", this.std_restriction()),
    );
    &'static CharacterDataSpec => |spec, reply| match spec {
        CharacterDataSpec::Enum { items } => {
            let (values, masks): (Vec<_>, Vec<_>) = items.iter().map(|(item, mask)| (item.to_str(), *mask)).unzip();
            record!(reply; kind: "enum", values: values, masks: masks)
        }
        CharacterDataSpec::Pattern { regex, max_length, .. } => record!(reply; kind: "pattern", regex: *regex, maxLength: *max_length),
        CharacterDataSpec::String { preserve_whitespace, max_length } => {
            record!(reply; kind: "string", preserveWhitespace: *preserve_whitespace, maxLength: *max_length)
        }
        CharacterDataSpec::UnsignedInteger => record!(reply; kind: "unsigned"),
        CharacterDataSpec::Float => record!(reply; kind: "float"),
    };
}

calls! {
    fn type_facts(_, this: ElementType) { Facts(this) }
    fn type_chardata_spec(_, this: ElementType) { this.chardata_spec() }
    fn type_attributes(_, this: ElementType) { this.attribute_spec_iter().collect::<Vec<_>>() }
    fn type_reference_dest(_, this: ElementType, target: ElementType) { this.reference_dest_value(&target).map(|item| item.to_str()) }

    fn type_sub_elements(_, this: ElementType) {
        this.sub_element_spec_iter().map(|(name, child, mask, _)| (name, child, expand_version_mask(mask))).collect::<Vec<_>>()
    }

    fn type_find_sub_element(_, this: ElementType, name: ElementName, releases: Vec<AutosarVersion>) {
        this.find_sub_element(name, releases.iter().fold(0, |mask, &release| mask | release as u32)).map(|found| found.0)
    }

    fn type_find_attribute(_, this: ElementType, text: String) {
        let unknown = |_| Fault::argument(Class::Type, format!("'{text}' cannot be converted to 'AttributeName'"));
        let invalid = || Fault::argument(Class::Range, format!("'{text}' is not a valid attribute for this ElementType"));
        let name: AttributeName = text.parse().map_err(unknown)?;
        let found = this.find_attribute_spec(name).ok_or_else(invalid)?;
        (name, found.spec, found.required)
    }
}
