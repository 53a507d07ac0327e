//! Loads any bytes as one or more files, and checks what loading and saving promise.
//! `test/loading/fuzz-findings.test.ts` makes the same checks on each input that once failed here.
#![no_main]

mod engine_parser;

use autosar_data_wasm::model::{Input, Model};
use autosar_data_wasm::write::Layout;

/// Separates the files of one input: the ASCII file separator.
const SEPARATOR: u8 = 0x1C;

fn tree(model: &Model) -> String {
    model.write_element(&model.engine.root_element(), Layout::Canonical)
}

fn reload(bytes: Vec<u8>) -> Model {
    let mut model = Model::default();
    model.load(Input::Bytes(bytes), "saved", false).expect("what was saved loads");
    model
}

fn saved_files(model: &Model, layout: Layout) -> Vec<Vec<u8>> {
    model
        .engine
        .files()
        .map(|file| model.write_file(&file, layout).expect("a file can be saved").into_bytes())
        .collect()
}

fn element_count(model: &Model) -> usize {
    model.engine.elements_dfs().count()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    engine_parser::assert_same_reading(data);
    let (mut model, mut loaded) = (Model::default(), Vec::new());
    for (index, bytes) in data.split(|&byte| byte == SEPARATOR).take(3).enumerate() {
        let before = tree(&model);
        match model.load(Input::Bytes(bytes.into()), &index.to_string(), false) {
            Ok(_) => loaded.push(bytes),
            Err(_) => assert_eq!(tree(&model), before, "a failed load changes nothing"),
        }
    }
    assert_eq!(saved_files(&model, Layout::Preserve), loaded, "unedited files keep their bytes");
    for (canonical, original) in saved_files(&model, Layout::Canonical).into_iter().zip(&loaded) {
        let (again, alone) = (reload(canonical), reload(original.to_vec()));
        assert_eq!(element_count(&again), element_count(&alone), "a file keeps its own elements");
    }

    model.sort(&model.engine.root_element());
    saved_files(&model, Layout::Preserve).into_iter().for_each(|bytes| drop(reload(bytes)));
    if let Ok((merged, _)) = model.write_merged(Layout::Preserve, None) {
        reload(merged.into_bytes());
    }
    if let Some(first) = model.engine.files().next() {
        model.remove_file(&first);
        saved_files(&model, Layout::Preserve).into_iter().for_each(|bytes| drop(reload(bytes)));
    }
});
