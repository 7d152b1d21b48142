//! Scripts as people really save and paste them.

use crate::support::{assert_prints, ferrers, run_with_input};

const SCRIPT: &str = "#!/usr/bin/env ferrers\n# Schützenberger’s rule\nf(a, b,) = {\n\trank(a, b,)\t# naïve\n}\n[f(422, 211),\n 1,\n]\n";

#[test]
fn every_encoding_and_line_ending_gives_the_same_result() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for text in [
        SCRIPT.into(),
        SCRIPT.replace('\n', "\r\n"),
        SCRIPT.replace('\n', "\r"),
        SCRIPT.trim_end().into(),
    ] {
        let marked = format!("\u{feff}{text}");
        let legacy = encoding_rs::WINDOWS_1252.encode(&text).0.into_owned();
        let wide = itertools::iproduct!([&text, &marked], [u16::to_le_bytes, u16::to_be_bytes])
            .map(|(text, bytes)| utf16(text, bytes));
        for bytes in [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            legacy,
        ]
        .into_iter()
        .chain(wide)
        {
            let run = run_with_input(&mut ferrers(), &bytes);
            assert_eq!(
                (run.out.as_str(), run.err.as_str()),
                ("[13,1]\n", ""),
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn a_guess_that_could_change_a_result_is_reported() {
    let run = run_with_input(&mut ferrers(), b"print(\"caf\xe9\")");
    assert!(
        run.out == "café\n" && run.err.contains("Windows-1252"),
        "{run:?}"
    );
}

#[test]
fn errors_count_lines_whatever_ends_them() {
    assert!(
        run_with_input(&mut ferrers(), b"1\r\n2\r  oops")
            .err
            .contains("<stdin>:3:3")
    );
}

#[test]
fn pasted_mathematics_is_understood() {
    assert_prints(&[
        (
            "x₁² + 2x₁x₁₂¹⁰ − x_1·x_2 – 3×y",
            "2*x1*x12^10 + x1^2 - x1*x2 - 3*y",
        ),
        (
            "[1\u{a0}≤\u{2009}2, 1 ≥ 2, 1 ≠ 2, 1 ∈ [1], 1 ∉ [1], 2⁻², 6 ÷ 4\u{200b}]",
            "[true,false,true,true,false,1/4,3/2]",
        ),
        ("print(“a”, ‘b’, 'c')", "a b c"),
        ("rank\u{a0}422\u{a0}211", "13"),
    ]);
}

#[test]
fn lines_are_whole_wherever_the_pieces_of_the_file_end() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("data.txt");
    // A line of 7 bytes, or 5 units of UTF-16, meets the end of a piece at each of its places.
    let script = "tally(lines(\"data.txt\")); print(_); count(parallel(parse(l[2]) for l in lines(\"data.txt\")))";
    for ending in ["\r\n", "\n", "\r"] {
        let text = format!("é1λ{ending}").repeat(70_000);
        let wide = text.encode_utf16().flat_map(u16::to_le_bytes);
        for bytes in [
            text.clone().into_bytes(),
            [0xff, 0xfe].into_iter().chain(wide).collect(),
        ] {
            std::fs::write(&file, bytes).unwrap();
            let run = run_with_input(ferrers().current_dir(&folder), script.as_bytes());
            assert_eq!(
                run.out, "[\"\\u{e9}1\\u{3bb}\": 70000]\n70000\n",
                "{}",
                run.err
            );
        }
    }
}

#[test]
fn a_file_of_lines_may_be_larger_than_the_memory() {
    let folder = tempfile::tempdir().unwrap();
    let line = "1 ".repeat(500) + "\n";
    std::fs::write(folder.path().join("data.txt"), line.repeat(20_000)).unwrap();
    let mut command = ferrers();
    command.args(["--max-memory", "4M"]).current_dir(&folder);
    assert_eq!(
        run_with_input(&mut command, b"count(lines(\"data.txt\"))").out,
        "20000\n"
    );
}
