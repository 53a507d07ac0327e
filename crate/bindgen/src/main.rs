//! Runs wasm-bindgen on the compiled engine. Its own command brings a web server and TLS, and takes minutes to build.

use anyhow::{Result, bail};
use std::env::args_os;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [module, folder] = &Vec::from_iter(args_os().skip(1))[..] else { bail!("usage: bindgen MODULE FOLDER") };
    Bindgen::new().web(true)?.typescript(true).input_path(module).out_name("engine").generate(folder)
}
