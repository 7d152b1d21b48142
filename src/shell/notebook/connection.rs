//! The connection file, in which Jupyter names the kernel's sockets and its key.

use std::io::Read;
use std::path::Path;

use jupyter_protocol::ConnectionInfo;

use crate::value::{Fault, Outcome};

/// A real one has a few hundred bytes.
const LONGEST: u64 = 1 << 16;

pub(super) fn read(path: &Path) -> Outcome<ConnectionInfo> {
    let refused = |reason: String| {
        Fault::new(format!(
            "cannot use the connection file {}: {reason}",
            path.display()
        ))
        .hint(
            "Jupyter writes this file and starts the kernel itself, after ferrers --install-kernel",
        )
    };
    let mut text = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(LONGEST).read_to_end(&mut text))
        .map_err(|error| refused(error.to_string()))?;
    let connection = serde_json::from_slice(&text).map_err(|error| refused(error.to_string()))?;
    match flaw(&connection) {
        Some(reason) => Err(refused(reason)),
        None => Ok(connection),
    }
}

fn flaw(connection: &ConnectionInfo) -> Option<String> {
    let scheme = &connection.signature_scheme;
    let ports = [
        connection.shell_port,
        connection.control_port,
        connection.iopub_port,
        connection.stdin_port,
        connection.hb_port,
    ];
    if !connection.key.is_empty() && scheme != "hmac-sha256" {
        Some(format!(
            "its signature scheme is {scheme:?}, and only hmac-sha256 is known"
        ))
    } else if connection.ip.is_empty() {
        Some("its ip is empty".into())
    } else if ports.contains(&0) {
        Some("one of its ports is 0, which names no port".into())
    } else {
        None
    }
}
