//! `bindings MODULE FOLDER` writes `web.js`, its types and `web_bg.wasm` into the folder.

fn main() -> anyhow::Result<()> {
    let [_, module, folder] = &Vec::from_iter(std::env::args_os())[..] else {
        anyhow::bail!("give a WebAssembly module and a folder");
    };
    let mut bindings = wasm_bindgen_cli_support::Bindgen::new();
    bindings.remove_name_section(true).remove_producers_section(true);
    bindings
        .input_path(module)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .generate(folder)
}
