//! Tries a chip's wires in each order, until it answers.
//!
//! The search must not drive a line high while the chip pulls it low, which a chip does only after eight clocks within
//! one frame. In most wrong orders it never gets that many, because its frame ends whenever its select line moves or it
//! sees a stop. A chip on two wires does get whole frames when its data line is tried as a select line. They hold only
//! zeros, which are no command, and that line is low whenever the chip acknowledges one.
//!
//! A chip may also have been pulling already, so a line that is found low is never driven high. And any line may be the
//! chip's clock, so every pulse on every line is long enough for that.

use crate::{
    bus::{ALL_HIGH, Interface, LONGEST_RISE, Link, Role, Start, Wires, index_of},
    chips::{Answer, probe},
    error::Result,
};

/// How the search ended.
#[derive(Debug, PartialEq)]
pub(crate) enum Outcome {
    /// For each of the chip's wires, the index of the named line that leads to it; and what the chip has said.
    Answers(Vec<usize>, Answer),
    /// The line with this index did not rise, so it was tried only as the data line.
    StaysLow(usize),
    Silence,
}

/// Looks for the order. `interface` has the wires as the chip's driver expects to find them, and `address` is
/// the chip's, if it has one.
pub(crate) fn search(link: &mut Link, interface: &Interface, address: Option<u8>) -> Result<Outcome> {
    link.paced(|link| try_each_order(link, interface, address))
}

fn try_each_order(link: &mut Link, interface: &Interface, address: Option<u8>) -> Result<Outcome> {
    let data = index_of(interface.with_role(Role::Data));
    let mut outcome = Outcome::Silence;
    for order in orders(interface.0.len()) {
        let low = let_go(link)?;
        if let Some(&line) = low.iter().find(|&&line| line != order[data]) {
            outcome = Outcome::StaysLow(line);
            continue;
        }
        // Only a driver that starts with its data line released can clock a chip off it.
        if !low.is_empty() && interface.0[data].start != Start::Released {
            outcome = Outcome::StaysLow(order[data]);
            continue;
        }
        if let Some(answer) = link.rewired(interface, &order, |link| steady_answer(link, address))? {
            return Ok(Outcome::Answers(order, answer));
        }
    }
    Ok(outcome)
}

/// Releases every line, and returns the indices of those that their pull-ups do not raise.
fn let_go(link: &mut Link) -> Result<Vec<usize>> {
    let wires: Vec<Wires> = (0..link.interface.0.len()).map(|index| 1 << index).collect();
    let pins = link.medium.pins()?;
    let mut released = pins.now();
    for &wire in &wires {
        released = pins.release(wire)?;
    }
    pins.wait_until(released + LONGEST_RISE);
    let mut low = Vec::new();
    for wire in wires {
        if !pins.is_high(wire)? {
            low.push(index_of(wire));
        }
    }
    Ok(low)
}

/// What a chip on this link says each time that it is probed.
fn steady_answer(link: &mut Link, address: Option<u8>) -> Result<Option<Answer>> {
    let driven = link.interface.starting(Start::High);
    link.medium.pins()?.set(driven, ALL_HIGH)?;
    let mut ask = || match probe(link, address) {
        Err(error) if error.is_transient() => Ok(None),
        outcome => outcome.map(|probed| probed.answer),
    };
    let Some(first) = ask()? else { return Ok(None) };
    // Noise on a loose wire could look like a single answer.
    Ok(ask()?.filter(|second| *second == first))
}

/// Every order of `count` wires, beginning with the unchanged one.
pub(crate) fn orders(count: usize) -> Vec<Vec<usize>> {
    let mut orders = vec![Vec::new()];
    for _ in 0..count {
        let mut longer = Vec::new();
        for start in &orders {
            let unused = (0..count).filter(|wire| !start.contains(wire));
            longer.extend(unused.map(|wire| [&start[..], &[wire]].concat()));
        }
        orders = longer;
    }
    orders
}
