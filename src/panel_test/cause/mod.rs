//! Finds the cause of a failure by trying faults. Each fault is played to a model of the panel or of the key matrix,
//! and those are named that would give exactly what has been seen.

mod clause;
mod keys;
mod lights;
mod lines;

use clause::Clause;
pub(super) use keys::{KeyReading, of_keys};
pub(super) use lights::{Sighting, of_lights};

use crate::parse::names::listed;

/// With more single faults than this, trying every pair would keep a Pi Zero busy for many seconds.
const MOST_FAULTS_TO_PAIR: usize = 500;
/// Longer lists of single faults, and of pairs, would be no help.
const MOST_SINGLES: usize = 10;
const MOST_PAIRS: usize = 4;

/// Names each single fault that `fits`, or else each pair. If there is none or there are too many, it says that, and
/// lists the `bad_steps`.
///
/// A pair is given to `fits` in the order of `faults`.
fn explain<F: Copy>(
    faults: &[F],
    fits: impl Fn(&[F]) -> bool,
    describe: impl Fn(F) -> Clause,
    bad_steps: &[&str],
) -> String {
    let mut found: Vec<Vec<F>> = faults.iter().filter(|&&fault| fits(&[fault])).map(|&fault| vec![fault]).collect();
    let tries_pairs = found.is_empty() && faults.len() <= MOST_FAULTS_TO_PAIR;
    if tries_pairs {
        let pairs = lines::pairs(faults).map(|(one, other)| [one, other]);
        // Shorts and swaps merge, so a pair has at most four forms.
        found.extend(pairs.filter(|pair| fits(pair)).map(Vec::from).take(4 * MOST_PAIRS + 1));
    }
    let described = found.into_iter().map(|faults| faults.into_iter().map(&describe).collect()).collect();
    // One pass for each fault of a pair.
    let explanations = merged(merged(described));
    let spell = |clauses: &Vec<Clause>| Vec::from_iter(clauses.iter().map(Clause::spelled)).join(", and ");
    let (named, steps) = (Vec::from_iter(explanations.iter().map(spell)).join("; or "), listed(bad_steps));
    match (explanations.len(), tries_pairs) {
        (0, true) => format!("cannot tell the cause, because no one or two faults would give this: {steps}"),
        (0, false) => format!("cannot tell the cause, because no single fault would give this: {steps}"),
        (1..=MOST_SINGLES, false) => named,
        (1..=MOST_PAIRS, true) => format!("there are two faults: {named}"),
        _ => format!("cannot tell the cause, because many faults would give this: {steps}"),
    }
}

/// Makes one explanation of those that differ only in the state of one subject, as a short and a swap do.
fn merged(explanations: Vec<Vec<Clause>>) -> Vec<Vec<Clause>> {
    let mut kept: Vec<Vec<Clause>> = Vec::new();
    for mut new in explanations {
        new.sort_by_key(|clause| clause.subject.clone());
        let only_difference = |old: &[Clause]| {
            let differing: Vec<usize> = (0..new.len()).filter(|&index| old[index] != new[index]).collect();
            differing.first().copied().filter(|&index| differing.len() == 1 && old[index].subject == new[index].subject)
        };
        match kept.iter_mut().find_map(|old| only_difference(old).map(|index| (&mut old[index], index))) {
            Some((clause, index)) => {
                clause.states.append(&mut new[index].states);
                clause.states.sort();
            }
            None => kept.push(new),
        }
    }
    kept
}
