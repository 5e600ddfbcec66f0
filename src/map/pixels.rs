//! Asks about a chip's pixels. They share no lines, so several are lit at once and told apart by their colours.

use super::{
    answer::{Role, Seen},
    findings::Findings,
    question::{Kind, Question, Stop},
    search::Search,
    site::Site,
};
use crate::{
    chips::Pixels,
    dialogue::SKIP,
    error::Result,
    invalid,
    parse::{names::listed, units::counted},
};

/// The answer that asks about a group's pixels one at a time.
pub const ONE_AT_A_TIME: &str = "+";

/// One round of questions, about every pixel that the notes lack.
pub(super) fn ask(search: &mut Search, pixels: &Pixels) -> Result<Findings, Stop> {
    let (mut findings, mut open) = (Findings::default(), Vec::from_iter((0..pixels.spots.len()).map(Site::Pixel)));
    search.recall_singles(&mut findings, &mut open);
    for group in open.chunks(pixels.distinct_colors.len()) {
        let is_asked_singly = group.len() == 1 || group.iter().any(|site| search.notes.not_in_groups.contains(site));
        if !is_asked_singly && ask_group(search, pixels, group, &mut findings)? {
            continue;
        }
        search.notes.not_in_groups.extend(group);
        for &site in group {
            if let Seen::Lit(role) = search.ask_single(site, &findings)? {
                findings.add(site, role);
            }
        }
    }
    Ok(findings)
}

/// Returns false if the user would rather be asked about each by itself.
fn ask_group(search: &mut Search, pixels: &Pixels, group: &[Site], findings: &mut Findings) -> Result<bool, Stop> {
    let colors = &pixels.distinct_colors[..group.len()];
    let names: Vec<&str> = colors.iter().map(|&color| pixels.colors[usize::from(color)].name).collect();
    let image = search.panel.coloring(None, group.iter().copied().zip(colors.iter().copied()));
    let answer = search.ask(Question::new(Kind::Group, listed(&names), image), |text| match text {
        ONE_AT_A_TIME => Ok(None),
        _ => parse_group(text, group, &names, findings).map(Some),
    })?;
    let Some((seen, with_group)) = answer else { return Ok(false) };
    search.notes.singles.extend(group.iter().copied().zip(seen));
    *findings = with_group;
    Ok(true)
}

/// Reads a word for each colour, or one answer for none at all. Also returns the findings with those pixels.
fn parse_group(
    text: &str,
    group: &[Site],
    colors: &[&str],
    findings: &Findings,
) -> Result<(Vec<Seen<Role>>, Findings)> {
    let mut words: Vec<&str> = text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
    if matches!(text, "" | "-" | SKIP) {
        words = vec![text; group.len()];
    }
    if words.len() != group.len() {
        let (wanted, colors) = (counted(group.len(), "word"), listed(colors));
        return Err(invalid!("give {wanted}, for {colors} in that order, with - for a colour that you do not see"));
    }
    let (mut all_seen, mut findings) = (Vec::new(), findings.clone());
    for ((word, &site), color) in words.into_iter().zip(group).zip(colors) {
        let seen = Role::parse(word).map_err(|error| error.at(color))?;
        if let Some(role) = seen.lit() {
            findings.check(role).map_err(|error| error.at(color))?;
            findings.add(site, role.clone());
        }
        all_seen.push(seen);
    }
    Ok((all_seen, findings))
}
