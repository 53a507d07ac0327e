//! The way into the abstraction crate, with the checks that all its members need.

use super::reply::{Encode, Reply, Tag, encoding};
use super::request::{Decode, Request};
use crate::fault::{Fault, Result};
use crate::model::Model;
use crate::model::edit::{check_depth, check_text};
use crate::tree::{child, children, lineage};
use ::abstraction_calls::{Error, Steps, Value};
use autosar_data::{Element, ElementName};

/// More levels than any member adds below an element, apart from nested values.
const ADDED_LEVELS: usize = 24;

/// The iterators that JavaScript has not finished.
#[derive(Default)]
pub struct Iterators {
    open: Vec<Option<Steps>>,
    vacant: Vec<usize>,
}

impl Iterators {
    fn add(&mut self, steps: Steps) -> usize {
        let number = self.vacant.pop().unwrap_or(self.open.len());
        self.open.resize_with(self.open.len().max(number + 1), || None);
        self.open[number] = Some(steps);
        number
    }

    fn remove(&mut self, number: usize) {
        self.vacant.extend(self.open[number].take().map(|_| number));
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        match error {
            Error::ModelError(cause) => Self::new(&Self::from(cause).0.code, message),
            other => Self::new(&crate::fault::variant_name(&other), message),
        }
    }
}

impl Decode for Value {
    fn decode(request: &mut Request) -> Result<Self> {
        use super::value::Value as Scalar;
        Ok(match request.next_tag() {
            tag if tag == Tag::None as u32 => Option::<bool>::decode(request).map(|_| Self::None)?,
            tag if tag == Tag::True as u32 || tag == Tag::False as u32 => Self::Flag(bool::decode(request)?),
            tag if tag == Tag::Element as u32 => Self::Element(Element::decode(request)?),
            tag if tag == Tag::List as u32 => Self::List(Vec::decode(request)?),
            _ => match Scalar::decode(request)? {
                Scalar::Unsigned(number) => Self::Integer(number.into()),
                Scalar::Digits(digits) => digits.parse().map_or(Self::None, Self::Integer),
                Scalar::Float(number) => Self::Float(number),
                Scalar::Text(text) | Scalar::Other(text) => Self::Text(text),
            },
        })
    }
}

fn encode(value: Value, reply: &mut Reply) {
    match value {
        Value::None | Value::Steps(_) => ().encode(reply),
        Value::Flag(flag) => flag.encode(reply),
        Value::Integer(number) => reply.put_long(if number < 0 { Tag::Signed } else { Tag::Unsigned }, number as u64),
        Value::Float(number) => reply.put_long(Tag::Float, number.to_bits()),
        Value::Text(text) => text.encode(reply),
        Value::Element(element) => element.encode(reply),
        Value::List(items) => items.encode(reply),
    }
}

encoding! { Value => |value, reply| encode(value, reply); }

/// The crate takes for granted that an element's owners have their names, which a lenient load does not.
fn check_owners(element: &Element) -> Result<()> {
    let owners = || lineage(element).skip(1);
    if owners().filter(Element::is_identifiable).nth(1).is_none()
        && owners().any(|owner| !owner.is_identifiable() && owner.element_type().is_named())
        && let Some(owner) = owners().find(|owner| owner.element_type().is_named())
    {
        let message = format!("model error: a SHORT-NAME is missing on the way to {}", owner.xml_path());
        return Err(Fault::new("RequiredSubelementMissing", message));
    }
    Ok(())
}

fn check_arguments(arguments: &Value, receiver: Option<&Element>, edits: bool) -> Result<()> {
    let mut nesting = 0;
    arguments.try_visit(0, &mut |value, depth| {
        nesting = nesting.max(depth);
        match (value, receiver) {
            (Value::Element(element), _) => check_owners(element),
            (Value::Text(text), Some(receiver)) if edits => check_text(receiver, text),
            _ => Ok(()),
        }
    })?;
    receiver.filter(|_| edits).map_or(Ok(()), |receiver| check_depth(receiver, nesting + ADDED_LEVELS))
}

/// The element that a call renames, and its new name. A few wrappers have the name of the `IDENT` in their element.
fn renamed_by(member: usize, arguments: &[Value]) -> Option<(Element, String)> {
    let [Value::Element(receiver), Value::Text(name)] = arguments else { return None };
    let named =
        || if receiver.is_identifiable() { Some(receiver.clone()) } else { child(receiver, ElementName::Ident) };
    Some((::abstraction_calls::sets_name(member).then(named)??, name.clone()))
}

fn call(model: &mut Model, member: usize, arguments: Vec<Value>, edits: bool) -> Result<Value> {
    let receiver = if let Some(Value::Element(element)) = arguments.first() { Some(element.clone()) } else { None };
    let arguments = Value::List(arguments);
    check_arguments(&arguments, receiver.as_ref(), edits)?;
    let Value::List(arguments) = arguments else { unreachable!() };

    let noted = receiver.filter(|receiver| edits && model.notes_of(receiver).is_some());
    let before: Vec<_> = noted.iter().flat_map(children).collect();
    let renamed = renamed_by(member, &arguments);
    let call = || Ok(::abstraction_calls::call(member, arguments)?);
    let result = match renamed {
        Some((element, new_name)) => model.renaming(&element, &new_name, call),
        None => call(),
    }?;
    noted.iter().flat_map(children).filter(|child| !before.contains(child)).for_each(|new| model.drop_superseded(&new));

    result.try_visit(0, &mut |value, _| match value {
        Value::Element(element) if element.model().is_ok_and(|own| own != model.engine) => {
            Err(Fault::new("OtherModel", "invalid parameter: the arguments belong to different models"))
        }
        _ => Ok(()),
    })?;
    Ok(result)
}

calls! {
    fn abstraction_call(open, _: (), member: usize, edits: bool, arguments: Vec<Value>) {
        match call(&mut open.model, member, arguments, edits)? {
            Value::Steps(steps) => Value::Integer(open.iterators.add(steps) as i128),
            value => value,
        }
    }

    fn abstraction_next(open, _: (), iterator: usize) {
        let item = open.iterators.open[iterator].as_mut().and_then(Iterator::next);
        if item.is_none() {
            open.iterators.remove(iterator);
        }
        item
    }

    fn abstraction_drop(open, _: (), iterator: usize) { open.iterators.remove(iterator) }
    fn abstraction_describe(_, this: Element, name: String) { ::abstraction_calls::describe_wrapper(&name, &this) }
}
