//! The members of `AutosarModel`, and the bytes of a file on their way in.

use super::reply::{Bytes, encoding, record};
use super::walk::in_document_order;
use super::{register, unregister};

use crate::limits::check_file_size;
use crate::model::misfits::find_misfits;
use crate::model::{Input, Model, has_header};
use crate::references::hidden::HiddenReference;
use crate::write::Layout;
use autosar_data::{ArxmlFile, AutosarVersion, WeakElement};

use std::cell::RefCell;

thread_local! {
    static INPUT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// The bytes that JavaScript has written to the address from `reserve_input`.
fn take_input(length: usize) -> Vec<u8> {
    let mut bytes = INPUT.take();
    assert!(length <= bytes.capacity());
    // SAFETY: JavaScript has written this many bytes, which are within the capacity.
    unsafe { bytes.set_len(length) };
    bytes
}

calls! {
    // Frees the last reply, which any call does.
    fn release_reply(_, _: ()) {}

    fn reserve_input(_, _: (), name: String, length: u64) {
        INPUT.take();
        check_file_size(&name, length)?;
        INPUT.set(Vec::with_capacity(length as usize));
        INPUT.with_borrow_mut(|bytes| bytes.as_mut_ptr().expose_provenance())
    }

    fn input_has_header(_, _: (), length: usize) { has_header(&take_input(length)) }

    fn model_new(_, _: ()) { register(Model::default()) }
    fn model_free(_, _: (), number: usize) { unregister(number as u32) }
    fn model_duplicate(open, _: ()) { register(open.model.duplicate()?) }
    fn model_root(open, _: ()) { open.model.engine.root_element() }
    fn model_files(open, _: ()) { open.model.engine.files().collect::<Vec<_>>() }
    fn model_create_file(open, _: (), name: String, release: AutosarVersion) { open.model.engine.create_file(name, release)? }
    fn model_remove_file(open, _: (), file: ArxmlFile) { open.model.remove_file(&file) }
    fn model_element_by_path(open, _: (), path: String) { open.model.engine.get_element_by_path(&path) }
    fn model_problems(open, _: ()) { open.model.problems.clone() }
    fn model_conflicts(open, _: ()) { open.model.conflicts() }
    fn model_hidden_references(open, _: ()) { open.model.hidden_references() }

    fn model_load(open, _: (), length: usize, is_text: bool, name: String, strict: bool) {
        let bytes = take_input(length);
        let input = if is_text { Input::Text(String::from_utf8(bytes).expect("JavaScript sends UTF-8")) } else { Input::Bytes(bytes) };
        open.model.load(input, &name, strict)?
    }

    fn model_references_to(open, _: (), path: String) {
        open.model.engine.get_references_to(&path).iter().filter_map(WeakElement::upgrade).collect::<Vec<_>>()
    }

    // In document order: the engine's is that of a hash table, and differs between platforms.
    fn model_broken_references(open, _: ()) {
        in_document_order(&mut open.handles, &open.model.engine.root_element(), open.model.engine.check_references())
    }

    fn model_misfits(open, _: (), release: AutosarVersion) {
        let misfits = find_misfits(&open.model.engine.root_element(), release).into_iter();
        misfits.map(|misfit| (misfit.element, misfit.attribute, misfit.reason, misfit.respelling)).collect::<Vec<_>>()
    }

    fn model_merged(open, _: (), layout: Layout, release: Option<AutosarVersion>) {
        let (written, left_out) = open.model.write_merged(layout, release)?;
        (Bytes(written.into_bytes()), left_out)
    }
}

encoding! {
    HiddenReference => |HiddenReference { name, target, dest, is_broken, file, line, path }, reply| {
        record!(reply; name: name, target: target, dest: dest, isBroken: is_broken, file: file, line: line, path: path)
    };
}
