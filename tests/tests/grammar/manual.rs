//! The manual shows real output.

use std::str::Lines;

use whilec_tests::{Runner, files_in, root};

/// The words of a command line, which may have single quotes.
fn words(line: &str) -> Vec<&str> {
    let pieces = line.split('\'').enumerate();
    pieces
        .flat_map(
            |(index, piece)| {
                if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }
            },
        )
        .collect()
}

/// In a `console` block, each command is followed by its output. A line `…` stands for any lines.
#[test]
fn every_transcript_is_what_the_command_prints() {
    let mut commands = 0;
    for page in files_in("docs", "md").iter().filter(|page| page.starts_with("docs/grammar")) {
        let text = std::fs::read_to_string(root().join(page)).unwrap().replace("\r\n", "\n");
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
        {
            for transcript in block.split("\n$ whilec grammar ").skip(1) {
                let (line, shown) = transcript.split_once('\n').unwrap();
                let stages = line.split(" | whilec grammar ");
                let (mut stdout, mut stderr) = (String::new(), String::new());
                for stage in stages {
                    let run = grammar!().args(words(stage)).feed(&stdout);
                    (stdout, stderr) = (run.stdout, stderr + &run.stderr);
                }
                // A terminal interleaves the two streams, but keeps the order within each.
                let mut streams = [stdout.lines(), stderr.lines()];
                for wanted in shown.lines().filter(|&line| line != "…") {
                    let has_it =
                        |lines: &&mut Lines| Lines::clone(lines).any(|line| line == wanted);
                    let stream = streams.iter_mut().find(has_it);
                    let found = stream.and_then(|lines| lines.find(|&line| line == wanted));
                    assert!(found.is_some(), "{page}: `{line}` does not print: {wanted}");
                }
                commands += 1;
            }
        }
    }
    assert!(commands > 8, "{commands}");
}
