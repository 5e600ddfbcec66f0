//! Takes the one order of segments that fits, or says what is ambiguous and what to capture next.

use super::{
    order::{Fits, Wiring},
    shapes::each_segment,
    shown::Shown,
};
use crate::{
    error::{Error, Result},
    invalid,
    parse::names::{either, listed, quoted},
};

/// The error for a capture that several wirings fit. `question` says how they differ.
pub(super) fn ambiguous(question: impl std::fmt::Display, remedy: impl std::fmt::Display) -> Error {
    invalid!("several wirings fit, so no file was written: {question}; {remedy}")
}

/// The one wiring that fits. Fails if none does, or several.
pub(super) fn only_wiring<'a>(fits: Fits<'a>, shown: &Shown) -> Result<Wiring<'a>> {
    let Fits::These(mut wirings) = fits else {
        return Err(ambiguous(
            "the order of the segments is unclear",
            "capture the display while it shows every figure from 0 to 9",
        ));
    };
    if wirings.is_empty() {
        return Err(invalid!(
            "no wiring makes the last picture {}; check that --shows is just what the digits showed at the end of \
             the capture, without icons, and that --board is the right chip",
            quoted(&shown.text)
        ));
    }
    if differences(&wirings).is_empty() {
        return Ok(wirings.swap_remove(0));
    }
    // The message is shorter without the wirings that need a letter or another maker's figure. Leave those out if the
    // rest are ambiguous anyway.
    let (plain, others): (Vec<_>, Vec<_>) = wirings.into_iter().partition(Wiring::has_only_plain_figures);
    let is_open_anyway = plain.len() > 1 && !differences(&plain).is_empty();
    let wirings: Vec<Wiring> = plain.into_iter().chain(others.into_iter().filter(|_| !is_open_anyway)).collect();
    Err(ambiguous(differences(&wirings).join(", and "), remedy(&wirings)))
}

/// How the wirings differ, as one clause for each group of segments that have the same choice of lines.
fn differences(wirings: &[Wiring]) -> Vec<String> {
    let (table, lit_lines) = (wirings[0].table, wirings[0].table.lit_lines());
    if !wirings.iter().all(|wiring| std::ptr::eq(wiring.table, table)) {
        return vec!["the digits may be on the grids or on the segment pins".to_owned()];
    }
    let mut groups: Vec<(Vec<Option<usize>>, Vec<&str>)> = Vec::new();
    for (index, (name, _)) in each_segment().enumerate() {
        let lines = wirings.iter().map(|wiring| Some(wiring.order[index]).filter(|line| lit_lines >> line & 1 == 1));
        let mut lines: Vec<Option<usize>> = lines.collect();
        lines.sort();
        lines.dedup();
        match groups.iter_mut().find(|(known, _)| *known == lines) {
            Some((_, names)) => names.push(name),
            None if lines.len() > 1 || lines.contains(&None) => groups.push((lines, vec![name])),
            None => {}
        }
    }
    let describe = |(lines, names): (Vec<Option<usize>>, Vec<&str>)| {
        let lit = lines.iter().flatten().map(|&line| table.lines[line].as_str());
        let choices: Vec<&str> = lit.chain(lines.contains(&None).then_some("any line that has never lit")).collect();
        format!("segment{} {} may be on {}", if names.len() > 1 { "s" } else { "" }, listed(&names), either(&choices))
    };
    groups.into_iter().map(describe).collect()
}

fn remedy(wirings: &[Wiring]) -> String {
    // A few wirings are enough to name the figures, and thousands would be slow.
    let mut unseen: Vec<String> = wirings.iter().take(50).flat_map(Wiring::unseen_figures).map(String::from).collect();
    unseen.sort();
    unseen.dedup();
    if unseen.is_empty() {
        return "end the capture on a reading with more different figures, or use `segctl map`".to_owned();
    }
    format!("capture the display while it also shows {}", listed(&unseen))
}
