//! The module's exports. Each call takes the number of a model and of its receiver in it, reads further arguments from
//! the request buffer, and returns the address of its reply. `ts/engine/wire.ts` is the other half.

use crate::fault::Result;
use crate::model::Model;
use handles::Handles;
use reply::{Encode, Reply};
use request::Request;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::wasm_bindgen;

/// Declares exports. The parameters are the open model, the receiver, and arguments that implement `Decode`. The body
/// may use `?`, and its value implements `Encode`.
macro_rules! calls {
    ($(fn $name:ident($open:pat, $this:tt: $This:ty $(, $argument:ident: $Argument:ty)*) $body:block)*) => {$(
        #[wasm_bindgen::prelude::wasm_bindgen]
        #[allow(clippy::let_unit_value)]
        pub fn $name(model: u32, receiver: u32) -> usize {
            use $crate::binding::handles::Receiver;
            $crate::binding::dispatch(
                model,
                |_request| Ok(($(<$Argument as $crate::binding::request::Decode>::decode(_request)?,)*)),
                |open, ($($argument,)*)| {
                    let $this = <$This>::get(&open.handles, receiver);
                    let $open = open;
                    let value = $body;
                    Ok(value)
                },
                |handles| Receiver::place(&<$This>::get(handles, receiver)),
            )
        }
    )*};
}

mod abstraction_calls;
mod direct_calls;
mod element_calls;
mod file_calls;
mod handles;
mod model_calls;
mod reply;
mod request;
mod schema_calls;
mod value;
mod walk;

/// A model that JavaScript has a handle to.
#[derive(Default)]
pub struct Open {
    pub model: Model,
    handles: Handles,
    iterators: abstraction_calls::Iterators,
}

type Shared = Rc<RefCell<Open>>;

thread_local! {
    static MODELS: RefCell<Vec<Option<Shared>>> = const { RefCell::new(Vec::new()) };
    static PANIC_TEXT: RefCell<String> = const { RefCell::new(String::new()) };
}

fn open_model(number: u32) -> Shared {
    MODELS.with_borrow(|models| models[number as usize].clone()).expect("the model is open")
}

fn register(model: Model) -> u32 {
    let open = Some(Rc::new(RefCell::new(Open { model, ..Open::default() })));
    MODELS.with_borrow_mut(|models| {
        let number = models.iter().position(Option::is_none).unwrap_or(models.len());
        models.resize(models.len().max(number + 1), None);
        models[number] = open;
        number as u32
    })
}

fn unregister(number: u32) {
    MODELS.with_borrow_mut(|models| models[number as usize] = None);
}

#[inline]
fn dispatch<Arguments, Value: Encode>(
    model: u32,
    decode: impl FnOnce(&mut Request) -> Result<Arguments>,
    run: impl FnOnce(&mut Open, Arguments) -> Result<Value>,
    place: impl FnOnce(&Handles) -> Option<String>,
) -> usize {
    // Arguments first: they may belong to any model, this one included.
    let arguments = Request::read(model, decode);
    let shared = open_model(model);
    let open = &mut *shared.borrow_mut();
    let mut result = arguments.and_then(|arguments| run(open, arguments));
    if let Err(fault) = &mut result {
        fault.0.path = fault.0.path.take().or_else(|| place(&open.handles));
    }
    Reply::send(&mut open.handles, result)
}

/// Must be called first. Model 0 stays empty, and serves the calls that need no model.
#[wasm_bindgen]
pub fn start() {
    std::panic::set_hook(Box::new(|panic| PANIC_TEXT.set(panic.to_string())));
    register(Model::default());
}

/// The text of the last panic. These two touch nothing that a trap can leave half done.
#[wasm_bindgen]
pub fn panic_text_address() -> usize {
    PANIC_TEXT.with_borrow(|text| text.as_ptr().addr())
}

#[wasm_bindgen]
pub fn panic_text_length() -> usize {
    PANIC_TEXT.with_borrow(String::len)
}
