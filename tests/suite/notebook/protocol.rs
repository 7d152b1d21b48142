//! Requests and replies.

use serde_json::json;

use super::client::Channel::{Control, Shell};
use super::client::{Client, KEY};

#[test]
fn a_cell_streams_its_output_and_keeps_its_variables() {
    let mut client = Client::start(&[]);
    let info = client.ask(Shell, "kernel_info_request", json!({}));
    assert_eq!(info["language_info"]["file_extension"], ".fer");
    let cell = client.run("a = 6; print(\"λ\", a)\nkronecker(21, 21)\na + 1");
    assert_eq!(
        [&cell.reply["status"], &cell.reply["execution_count"]],
        [&json!("ok"), &json!(1)]
    );
    assert_eq!(cell.stream("stdout"), "λ 6\n");
    assert!(cell.stream("stderr").starts_with("note: "));
    let kinds: Vec<_> = cell
        .outputs
        .iter()
        .map(|output| output.kind.as_str())
        .collect();
    assert_eq!(
        kinds,
        [
            "status",
            "execute_input",
            "stream",
            "stream",
            "execute_result",
            "execute_result",
            "status"
        ]
    );
    assert_eq!(client.result("a * _1")["text/plain"], "42");
    assert!(client.run(":vars").stream("stdout").starts_with("a "));

    let id = client.send(
        Shell,
        "execute_request",
        json!({"code": "a = 1; print(a); a", "silent": true}),
    );
    let silent = client.finish(&id);
    assert_eq!(
        (silent.outputs.len(), &silent.reply["execution_count"]),
        (2, &json!(3))
    );
    assert_eq!(client.run(":format json\n[a]").stream("stdout"), "[1]\n");
}

#[test]
fn an_error_has_its_caret_and_stops_the_cells_that_wait() {
    let mut client = Client::start(&["--timeout", "1"]);
    let ids = ["a = 1\nwhile true { }", "a = 2"].map(|code| client.begin(code));
    let [stopped, waiting] = ids.map(|id| client.finish(&id));
    assert_eq!(stopped.reply["evalue"], "the time limit was reached");
    assert_eq!(waiting.reply["status"], "aborted");
    let failed = client.run("a + nonsense");
    let traceback = failed.of_kind("error")[0]["traceback"].to_string();
    assert!(
        traceback.contains("In[2]:1:5") && traceback.contains(" ^^^^^^^^"),
        "{traceback}"
    );
    assert_eq!(client.result("a")["text/plain"], "1");
}

#[test]
fn the_memory_limit_ends_only_the_cell() {
    let mut client = Client::start(&["--max-memory", "40M"]);
    let cell = client.run("a = 1; list(permutations(12))");
    assert!(cell.reply["evalue"].as_str().unwrap().contains("40 MiB"));
    assert_eq!(client.result("a")["text/plain"], "1");
}

#[test]
fn a_long_cell_shows_progress_and_can_be_interrupted() {
    let mut client = Client::start(&[]);
    let id = client.begin("a = 1; print(\"begun\"); for i in 1..10^15 { }");
    let so_far = client.published_until(&id, |output| {
        output.content.to_string().contains("/1000000000000000")
    });
    assert!(
        so_far
            .iter()
            .any(|output| output.content["text"] == "begun\n")
    );
    assert_eq!(client.heartbeat("ping"), "ping");
    assert_eq!(
        client.ask(Control, "interrupt_request", json!({}))["status"],
        "ok"
    );
    let cell = client.finish(&id);
    assert_eq!(cell.reply["evalue"], "interrupted");
    assert_eq!(
        cell.of_kind("update_display_data").last().unwrap()["data"]["text/plain"],
        ""
    );
    assert_eq!(client.result("a")["text/plain"], "1");

    let id = client.begin("print(1); while true { }");
    client.published_until(&id, |output| output.kind == "stream");
    #[cfg(unix)]
    {
        crate::support::signal(&client.kernel, "INT");
        assert_eq!(client.finish(&id).reply["evalue"], "interrupted");
        client.begin("while true { }");
    }
    assert_eq!(
        client.ask(Control, "shutdown_request", json!({"restart": true}))["restart"],
        true
    );
    assert!(client.kernel.wait().unwrap().success());
}

#[test]
fn a_flood_shows_its_start_and_its_end() {
    let mut client = Client::start(&[]);
    let cell = client.run("for i in 1..200000 { print(i) }");
    let printed = cell.stream("stdout");
    assert!(
        printed.starts_with("1\n2\n")
            && printed.contains("\n5000\n199991\n")
            && printed.ends_with("\n200000\n")
    );
    assert!(cell.stream("stderr").contains("left out"));
    let wide = client
        .run("join(repeat(\"€\", 400000), \"\")")
        .stream("stdout");
    assert!(wide.len() <= 500_000 && wide.chars().all(|c| c == '€'));
    assert_eq!(client.run("print(1)").stream("stdout"), "1\n");
}

#[test]
fn a_message_that_is_wrongly_signed_or_sent_again_is_ignored() {
    let mut client = Client::start(&[]);
    client.run("a = 0");
    let add = || json!({"code": "a += 1"});
    let (id, signed) = client.frames(KEY, "execute_request", add());
    client.send_frames(Shell, signed.clone());
    client.finish(&id);
    let (_, forged) = client.frames("another key", "execute_request", add());
    let (_, shutdown) = client.frames("another key", "shutdown_request", json!({"restart": false}));
    for frames in [forged, shutdown, signed, "no message".into()] {
        client.send_frames(Shell, frames);
    }
    assert_eq!(client.result("a")["text/plain"], "1");
    assert_eq!(
        client.ask(Shell, "execute_request", json!({"code": 5}))["status"],
        "error"
    );
    assert_eq!(
        client.ask(Control, "debug_request", json!({}))["status"],
        "error"
    );
}

#[test]
fn typing_is_helped() {
    let mut client = Client::start(&[]);
    client.run("λμ = 422; twice(n) = 2*n");
    let mut at = |kind: &str, code: &str, cursor: usize| {
        client.ask(Shell, kind, json!({"code": code, "cursor_pos": cursor}))
    };
    let found = at("complete_request", "λμ + kostka_f + 1", 13);
    assert_eq!(
        [
            &found["matches"],
            &found["cursor_start"],
            &found["cursor_end"]
        ],
        [&json!(["kostka_foulkes"]), &json!(5), &json!(13)]
    );
    assert_eq!(at("complete_request", "1\nλ", 99)["matches"], json!(["λμ"]));
    for (code, cursor, start) in [
        ("hooks(1)", 2, "hooks(partition)\n"),
        ("hooks([1,", 9, "hooks(partition)\n"),
        ("twice(", 6, "twice(n)"),
        ("1 + λμ", 5, "λμ = 422"),
    ] {
        let reply = at("inspect_request", code, cursor);
        assert!(
            reply["data"]["text/plain"]
                .as_str()
                .unwrap()
                .starts_with(start),
            "{reply}"
        );
    }
    assert_eq!(at("inspect_request", "nonsense", 3)["found"], false);
    for (code, status) in [
        ("1 + 1", "complete"),
        ("for i in 1..3 {", "incomplete"),
        ("1 )", "invalid"),
        (":vars", "complete"),
    ] {
        assert_eq!(
            at("is_complete_request", code, 0)["status"],
            status,
            "{code}"
        );
    }
}
