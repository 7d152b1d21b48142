//! Registering the kernel with Jupyter.

use std::path::{Path, PathBuf};

use serde_json::json;

use crate::combinat::Partition;
use crate::lang::files;
use crate::render::svg_document;
use crate::shell::options::Options;
use crate::value::{Fault, Outcome, fail};

/// Where Jupyter keeps this user's data.
fn data_folder() -> Option<PathBuf> {
    match std::env::var_os("JUPYTER_DATA_DIR").filter(|folder| !folder.is_empty()) {
        Some(folder) => Some(folder.into()),
        None if cfg!(target_os = "macos") => Some(dirs::home_dir()?.join("Library/Jupyter")),
        None => Some(dirs::data_dir()?.join("jupyter")),
    }
}

fn write(path: &Path, text: &str) -> Outcome<()> {
    files::write_whole(path, |file| Ok(file.write_all(text.as_bytes())?))
}

/// Returns the kernel's folder.
pub fn install(options: &Options) -> Outcome<PathBuf> {
    let program = std::env::current_exe()
        .map_err(|error| Fault::new(format!("cannot find this program's own path: {error}")))?;
    let Some(program) = program.to_str() else {
        fail!(
            "Jupyter cannot start {}: its path is not UTF-8",
            program.display()
        );
    };
    let Some(data) = data_folder() else {
        fail!("cannot find your home folder; set JUPYTER_DATA_DIR");
    };
    let folder = data.join("kernels").join("ferrers");
    std::fs::create_dir_all(&folder).map_err(|error| {
        Fault::new(format!(
            "cannot make the folder {}: {error}",
            folder.display()
        ))
    })?;

    let mut arguments = vec![program.to_owned()];
    arguments.extend(options.limits());
    arguments.extend(["--kernel".into(), "{connection_file}".into()]);
    let description = json!({
        "argv": arguments,
        "display_name": "ferrers",
        "language": "ferrers",
        "interrupt_mode": "message",
    });
    write(&folder.join("kernel.json"), &format!("{description:#}\n"))?;
    let logo = Partition::sorted(vec![3, 2, 1]).into();
    write(&folder.join("logo-svg.svg"), &svg_document(&logo)?)?;
    Ok(folder)
}
