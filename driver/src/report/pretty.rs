//! The `pretty` style, drawn by ariadne.

use ariadne::{Color, Config, IndexType, Label, ReportKind};

use super::{Excerpt, Report};
use crate::escape;

pub fn render(report: &Report, excerpt: &Excerpt, color: bool) -> String {
    let (kind, main_color) = match report.is_error() {
        true => (ReportKind::Error, Color::Red),
        false => (ReportKind::Warning, Color::Yellow),
    };
    // ariadne would count the column within the window, so it gets a stand-in for the place.
    let id = '\0';
    let mut builder = ariadne::Report::build(kind, (id, excerpt.labels[0].0.clone()))
        .with_config(Config::new().with_color(color).with_index_type(IndexType::Byte))
        .with_code(report.code)
        .with_message(escape::terminal(&report.message));
    let mut labels: Vec<_> = excerpt.labels.iter().enumerate().collect();
    labels.sort_by_key(|(_, (bytes, _))| bytes.start);
    for (index, (bytes, remark)) in labels {
        let color = if index == 0 { main_color } else { Color::Blue };
        builder.add_label(Label::new((id, bytes.clone())).with_message(remark).with_color(color));
    }
    builder.with_notes(&excerpt.notes);
    builder.with_helps(report.help.as_deref().map(escape::terminal));

    let lines =
        ariadne::Source::from(&excerpt.text).with_display_line_offset(excerpt.first_line - 1);
    let mut bytes = Vec::new();
    builder.finish().write((id, lines), &mut bytes).expect("writing to memory cannot fail");
    let mut out = String::new();
    for line in String::from_utf8_lossy(&bytes).lines() {
        match line.split_once(id) {
            Some((before, place)) => {
                let after = place.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
                out += &format!("{before}{}:{}{after}", excerpt.name, excerpt.position);
            }
            None => out += line.trim_end(),
        }
        out.push('\n');
    }
    out
}
