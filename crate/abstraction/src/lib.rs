//! The members of `autosar-data-abstraction` as one table of calls on plain values. The build generates the table from
//! `ts/abstraction/declarations/`.

#[macro_use]
mod conversions;
mod irregular;
mod value;

use autosar_data::Element;
pub use autosar_data_abstraction::AutosarAbstractionError as Error;
use value::{Arguments, Convert};
pub use value::{Steps, Value};

type Result<T> = std::result::Result<T, Error>;
type Call = fn(&mut Arguments) -> Result<Value>;

#[allow(clippy::wildcard_imports, clippy::just_underscores_and_digits)]
mod generated {
    use super::irregular::*;
    use super::value::{Arguments, Convert, Value};
    use super::{Call, Result, check, describe, give, give_iter, give_list};
    use autosar_data::Element;
    use autosar_data_abstraction::{communication::*, datatype::*, ecu_configuration::*, software_component::*, *};

    include!("generated.rs");
}

/// Calls a member. The first argument is its receiver.
pub fn call(member: usize, arguments: Vec<Value>) -> Result<Value> {
    generated::CALLS[member](&mut Arguments::new(arguments))
}

pub fn sets_name(member: usize) -> bool {
    generated::NAME_SETTERS.contains(&member)
}

/// The printed form that the crate gives the wrapper of this name.
pub fn describe_wrapper(name: &str, element: &Element) -> String {
    struct Wrapper<'a>(&'a str, &'a Element);
    impl std::fmt::Debug for Wrapper<'_> {
        fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
            formatter.debug_tuple(self.0).field(self.1).finish()
        }
    }
    format!("{:#?}", Wrapper(name, element))
}

/// What a member returns, whether or not it can fail.
trait Outcome<T> {
    fn outcome(self) -> Result<T>;
}

impl<T> Outcome<T> for T {
    fn outcome(self) -> Result<T> {
        Ok(self)
    }
}

impl<T> Outcome<T> for Result<T> {
    fn outcome(self) -> Result<T> {
        self
    }
}

#[inline(never)]
fn give<T: Convert>(result: impl Outcome<T>) -> Result<Value> {
    result.outcome().map(T::into_value)
}

fn give_list<T: Convert>(items: impl IntoIterator<Item = T>) -> Result<Value> {
    Ok(Value::List(items.into_iter().map(T::into_value).collect()))
}

fn give_iter<T: Convert + 'static>(items: impl IntoIterator<Item = T, IntoIter: 'static>) -> Result<Value> {
    Ok(Value::Steps(Box::new(items.into_iter().map(T::into_value).filter(|item| !matches!(item, Value::None)))))
}

fn check<T: Convert>(arguments: &mut Arguments) -> Result<Value> {
    arguments.take::<T>().map(|_| Value::None)
}

fn describe<T: Convert + std::fmt::Debug>(arguments: &mut Arguments) -> Result<Value> {
    Ok(Value::Text(format!("{:#?}", arguments.take::<T>()?)))
}
