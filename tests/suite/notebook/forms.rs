//! The forms that results have.

use itertools::Itertools;
use serde_json::Value;

use super::client::Client;
use crate::support::root;

const LATEX: &str = "text/latex";
const HTML: &str = "text/html";
const SVG: &str = "image/svg+xml";

#[track_caller]
fn form<'a>(result: &'a Value, kind: &str) -> &'a str {
    result[kind]
        .as_str()
        .unwrap_or_else(|| panic!("no {kind} in {result}"))
}

#[test]
fn each_kind_of_result_has_its_forms() {
    let mut client = Client::start(&[]);
    let cases: [(&[&str], &[&str]); 6] = [
        (
            &[],
            &[
                "13",
                "true",
                "\"$x$\"",
                "[1,2]",
                "[x1, \"a\"]",
                "[:]",
                "1..3",
                "abs",
                "[]",
                "[x1, tableau([[1]])]",
            ],
        ),
        (
            &[LATEX],
            &[
                "1/2",
                "x1^2",
                "McdP[2]",
                "1/(1 - q)",
                "exp(q + O(q^3))",
                "factor(12)",
                "monk(1423)",
                "[1, x1]",
                "(x^k for k in 1..3)",
            ],
        ),
        (
            &[SVG],
            &[
                "tableau([[1,2]])",
                "rsk(312)",
                "pipe_dreams(1432)",
                "dyck_paths(3)",
                "diagram(42)",
                "histogram([1,1,2])",
                "p_tree([[1,2]])",
            ],
        ),
        (
            &[HTML],
            &["tally([1,1,2])", "[n: partitions(n) for n in 1..3]"],
        ),
        (
            &[SVG, HTML],
            &[
                "kostka_table(3)",
                "[[1,2],[3,4]]",
                "partition(42)",
                "perm(312)",
                "{{1,3},{2}}",
                "partitions(4)",
                "gray ehrlich 3",
            ],
        ),
        (&[SVG, LATEX], &["[[1, q], [q, 1]]"]),
    ];
    for (wanted, codes) in cases {
        for code in codes {
            let result = client.result(code);
            assert!(!form(&result, "text/plain").is_empty());
            let others = result
                .as_object()
                .unwrap()
                .keys()
                .filter(|kind| *kind != "text/plain");
            assert_eq!(others.sorted().collect_vec(), wanted.to_vec(), "{code}");
        }
    }
    assert_eq!(
        form(&client.result("s[2,1]/2 - q*s[3]"), LATEX),
        r"$\displaystyle -q s_{3} + \frac{1}{2} s_{2,1}$"
    );
    assert!(
        form(&client.result("kostka_table(3)"), HTML)
            .contains("<tr><th>21</th><td>0</td><td>1</td><td>2</td></tr>")
    );
}

#[test]
fn strings_stay_text() {
    let mut client = Client::start(&[]);
    client.run(r#"text = "<script>&$\\frac$""#);
    for code in [
        "[text: text]",
        "[[text, 1], [x1, text]]",
        "histogram([text: 2])",
        "[x1, text]",
        "text",
    ] {
        let result = client.result(code);
        assert!(result.get(LATEX).is_none(), "{code}");
        for markup in [HTML, SVG].iter().filter_map(|kind| result[kind].as_str()) {
            assert!(
                markup.contains("&lt;script&gt;&amp;") && !markup.contains("<script"),
                "{markup}"
            );
        }
        assert!(
            result[HTML]
                .as_str()
                .is_none_or(|html| html.contains("mathjax_ignore"))
        );
    }
}

#[test]
fn long_results_are_cut_in_every_form() {
    let mut client = Client::start(&[]);
    for (code, kind, total) in [
        ("(1 + x + y + z)^30", LATEX, "5456 terms in all"),
        ("(x^k for k in 1..10^9)", LATEX, "there is more"),
        ("[k: k^2 for k in 1..1000]", HTML, "1000 keys in all"),
        (
            "character_table(13)",
            HTML,
            "101 rows and 101 columns in all",
        ),
        ("standard_tableaux(5555)", SVG, "1662804 items in all"),
    ] {
        let result = client.result(code);
        assert!(
            form(&result, kind).contains(total),
            "{code}: {}",
            form(&result, kind)
        );
        assert!(
            form(&result, "text/plain").lines().count() <= 61 && result.to_string().len() < 500_000,
            "{code}"
        );
    }
    for code in [
        "x * 10^100000",
        "perm(reverse(1..5000))",
        "[1: 1..10^20]",
        "[[10^9000, x], [1, 1]]",
    ] {
        assert!(client.result(code).to_string().len() < 100_000, "{code}");
    }
}

#[test]
fn a_lazy_result_runs_its_code_once() {
    let mut client = Client::start(&[]);
    client.run("calls = 0; counted(v) = { calls += 1; v }");
    for code in [
        "(counted(x^k) for k in 1..3)",
        "(counted(diagram([k])) for k in 1..3)",
        "[0: (counted(k) for k in 1..3)]",
    ] {
        client.result(code);
    }
    assert_eq!(client.result("calls")["text/plain"], "9");
    assert_eq!(
        client.run("(6/k for k in -2..1)").stream("stdout"),
        "−3\n−6\n"
    );
}

#[test]
fn the_example_notebook_holds_what_the_kernel_gives() {
    let notebook: Value =
        serde_json::from_slice(&std::fs::read(root().join("docs/tour.ipynb")).unwrap()).unwrap();
    let joined = |lines: &Value| {
        lines
            .as_array()
            .unwrap()
            .iter()
            .map(|line| line.as_str().unwrap())
            .join("")
    };
    let mut client = Client::start(&[]);
    let cells = notebook["cells"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|cell| cell["cell_type"] == "code")
        .collect_vec();
    assert!(cells.len() > 5);
    for cell in cells {
        let result = client.result(&joined(&cell["source"]));
        let stored = cell["outputs"][0]["data"].as_object().unwrap();
        let stored: Value = stored
            .iter()
            .map(|(kind, lines)| (kind, joined(lines)))
            .collect();
        assert_eq!(result, stored);
    }
}
