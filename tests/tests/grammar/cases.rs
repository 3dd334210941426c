//! The worked answers in `tests/cases`.

use std::collections::BTreeSet;

use serde_json::Value;
use whilec_tests::{Runner, root};

use crate::json;

fn cases(name: &str) -> Vec<Value> {
    serde_json::from_slice(&std::fs::read(root().join("tests/cases").join(name)).unwrap()).unwrap()
}

#[test]
fn every_worked_analysis_comes_out() {
    let cases = cases("analysis.json");
    assert_eq!(cases.len(), 35);
    for case in cases {
        let mut command = grammar!(
            "analyze",
            "-e",
            case["grammar"].as_str().unwrap(),
            "-k",
            case["k"].to_string()
        );
        let run = command.run();
        assert_eq!(
            (run.status == 0, run.stderr.as_str()),
            (case["expected"]["ll"] == true, ""),
            "{}",
            case["name"]
        );
        let found = json(&mut command);
        for (key, expected) in case["expected"].as_object().unwrap() {
            assert_eq!(&found[key], expected, "{key} of {}", case["name"]);
        }
    }
}

/// The sentences of up to eight tokens, from the productions of an analysis.
fn language(analysis: &Value) -> BTreeSet<Vec<&str>> {
    let is_terminal = |symbol: &&Value| analysis["terminals"].as_array().unwrap().contains(symbol);
    let (mut sentences, mut forms) = (BTreeSet::new(), vec![vec![&analysis["start"]]]);
    while let Some(form) = forms.pop() {
        if form.iter().copied().filter(is_terminal).count() > 8 {
            continue;
        }
        let Some(at) = form.iter().position(|symbol| !is_terminal(symbol)) else {
            sentences.insert(form.iter().map(|token| token.as_str().unwrap()).collect());
            continue;
        };
        for production in
            analysis["productions"].as_array().unwrap().iter().filter(|p| p["head"] == *form[at])
        {
            let body: Vec<_> = production["body"].as_array().unwrap().iter().collect();
            forms.push([&form[..at], &body, &form[at + 1..]].concat());
        }
    }
    sentences
}

#[test]
fn every_notation_is_read_in_every_encoding() {
    let (cases, folder) = (cases("notations.json"), tempfile::tempdir().unwrap());
    assert_eq!(cases.len(), 29);
    for case in cases {
        let (path, text) =
            (folder.path().join(case["file"].as_str().unwrap()), case["text"].as_str().unwrap());
        let marked = format!("\u{feff}{}", text.trim_start_matches('\u{feff}'));
        let encodings: [Vec<u8>; 4] = [
            text.into(),
            text.replace("\r\n", "\n").replace('\n', "\r").into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        let plain = case["same_productions_as"].as_str().or(case["same_language_as"].as_str());
        let expected = json(&mut grammar!("analyze", "--notation", "plain", "-e", plain.unwrap()));
        for bytes in encodings {
            std::fs::write(&path, bytes).unwrap();
            let found = json(&mut grammar!("analyze", &path));
            if case["same_productions_as"].is_string() {
                assert_eq!(found["productions"], expected["productions"], "{}", case["name"]);
            } else {
                assert!(language(&expected).len() > 3);
                assert_eq!(language(&found), language(&expected), "{}", case["name"]);
            }
        }
    }
}
