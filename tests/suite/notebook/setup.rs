//! Installing and starting the kernel.

use serde_json::{Value, json};

use super::client::{connection, free_ports};
use crate::support::{ferrers, run, run_with_input};

#[test]
fn the_kernel_is_registered_with_its_limits() {
    let data = tempfile::tempdir().unwrap();
    let install = || {
        let arguments = ["--install-kernel", "--timeout", "1.5"];
        run_with_input(
            ferrers()
                .args(arguments)
                .env("JUPYTER_DATA_DIR", data.path()),
            b"",
        )
    };
    let folder = data.path().join("kernels").join("ferrers");
    assert!(install().out.contains(folder.to_str().unwrap()));
    let description: Value =
        serde_json::from_slice(&std::fs::read(folder.join("kernel.json")).unwrap()).unwrap();
    let program = env!("CARGO_BIN_EXE_ferrers");
    assert_eq!(
        description["argv"],
        json!([program, "--timeout=1.5", "--kernel", "{connection_file}"])
    );
    assert_eq!(install().status, Some(0));

    std::fs::remove_dir_all(&folder).unwrap();
    std::fs::write(&folder, "in the way").unwrap();
    let refused = install();
    assert!(
        refused.status == Some(1) && refused.err.contains("cannot make the folder"),
        "{refused:?}"
    );
}

#[test]
fn a_missing_or_broken_connection_file_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("connection.json");
    let assert_refused = |words: &str| {
        let run = run(&["--kernel", file.to_str().unwrap()]);
        assert!(
            run.status == Some(1) && run.err.contains("connection file") && run.err.contains(words),
            "{run:?}"
        );
    };
    assert_refused("connection.json");
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let changed = |field: &str, value: Value| {
        let mut connection = connection(free_ports());
        connection[field] = value;
        connection.to_string()
    };
    for (text, words) in [
        ("{".into(), "line 1"),
        ("{}".into(), "missing field"),
        (changed("signature_scheme", json!("hmac-md5")), "hmac-md5"),
        (changed("hb_port", json!(0)), "ports is 0"),
        (changed("ip", json!("")), "ip is empty"),
        (
            changed("hb_port", json!(taken.local_addr().unwrap().port())),
            "cannot listen",
        ),
    ] {
        std::fs::write(&file, text).unwrap();
        assert_refused(words);
    }
}
