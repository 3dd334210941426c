//! Turns a program's mistakes into reports.

use whilec_ast::Goal;
use whilec_parser_table::repair::{self, Mistake};

use crate::console::Console;
use crate::report::Report;

/// A mended line is shown if it has at most this many bytes.
const MAX_SHOWN: usize = 100;

/// The reports for a text that does not parse: one more than the cap, to show that it was reached.
pub fn reports(text: &str, goal: Goal, console: Console) -> Vec<Report> {
    let mistakes = repair::mistakes(text, goal, console.max_errors().saturating_add(1));
    mistakes.into_iter().map(|mistake| report(text, mistake)).collect()
}

pub fn report(text: &str, mistake: Mistake) -> Report {
    let mended = || Some(format!("with that, the line reads: {}", mended_line(text, &mistake)?));
    Report {
        help: mistake.help.clone().or_else(mended),
        labels: mistake.labels.into_iter().map(|(span, remark)| (span.range(), remark)).collect(),
        expected: mistake.error.map(|error| {
            let names = error.expected.iter().map(|kind| kind.name().into());
            (error.found.span.start as usize, names.collect())
        }),
        fix: mistake.fix.into_iter().map(|edit| (edit.span.range(), edit.text)).collect(),
        ..Report::error(mistake.code, mistake.message)
    }
}

/// The line with the fix made, if the fix stays within one short line.
fn mended_line(text: &str, mistake: &Mistake) -> Option<String> {
    let (first, last) = (mistake.fix.first()?.span.start, mistake.fix.last()?.span.end);
    let (first, last, ends) = (first as usize, last as usize, ['\n', '\r']);
    let before = &text[text.floor_char_boundary(first.saturating_sub(2 * MAX_SHOWN))..first];
    let after = &text[last..text.floor_char_boundary(last + 2 * MAX_SHOWN)];
    let (mut line, mut copied) = (before.rsplit(ends).next()?.to_owned(), first);
    for edit in &mistake.fix {
        line.extend([text.get(copied..edit.span.start as usize)?, &edit.text]);
        copied = edit.span.end as usize;
    }
    line += after.split(ends).next()?;
    let fits = line.len() <= MAX_SHOWN && !line.contains(ends) && !text[first..last].contains(ends);
    Some(line.trim().to_owned()).filter(|line| fits && !line.is_empty())
}
