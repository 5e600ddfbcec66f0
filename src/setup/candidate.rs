//! A board that the module may be.

use std::path::Path;

use super::route::Route;
use crate::{
    board::{Board, catalog},
    chips::Reply,
    error::Result,
    invalid,
    parse::names::{self, quoted},
};

/// A board, and how it would have to be set up.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// As `--board` takes it.
    pub name: String,
    /// With its options set, upright, and with its usual digits.
    pub(super) board: Board,
    /// As `--digits` takes them; `None` until they are known.
    pub(super) digits: Option<String>,
    pub(super) is_flipped: bool,
}

impl Candidate {
    /// The board that has this name, or path.
    pub fn new(name: String, board: Board) -> Self {
        Self { name, board, digits: None, is_flipped: false }
    }

    /// Every chip and built-in board that has grids and segments.
    pub(super) fn built_in() -> Vec<Self> {
        let load = |name: &str| Some(Self::new(name.to_owned(), catalog::load(Path::new(name), Path::new("")).ok()?));
        catalog::names().filter_map(load).filter(|candidate| candidate.board.chip.pixels().is_none()).collect()
    }

    /// Whether it is a chip with the plain wiring. A panel may use any of its digits.
    pub(super) fn is_bare_chip(&self) -> bool {
        names::same(&self.name, self.board.chip.name)
    }

    /// Whether a module that gives this reply may be it.
    pub(super) fn may_give(&self, reply: Reply) -> bool {
        self.board.chip.protocol.replies.contains(&reply)
    }

    /// A board that plugs onto the header is looked for only on its own bus.
    pub(super) fn is_likely_on(&self, route: &Route) -> bool {
        self.board.bus.is_none_or(|bus| *route == Route::Bus(bus))
    }

    /// Whether a module that is called `named` may be it. A chip's name stands for each board with that chip.
    pub(super) fn goes_by(&self, named: &Self, route: &Route) -> bool {
        let has_that_chip = named.is_bare_chip() && self.board.chip.name == named.board.chip.name;
        self.name == named.name || (has_that_chip && self.is_likely_on(route))
    }

    /// This candidate with these digits; `None` if it lacks them.
    pub(super) fn with_digits(mut self, digits: &str) -> Option<Self> {
        self.board.clone().use_digits(digits).ok()?;
        self.digits = Some(digits.to_owned());
        Some(self)
    }

    /// This candidate on a panel with so many digits, for which it becomes a chain if it can and must.
    pub(super) fn with_count(mut self, count: usize) -> Option<Self> {
        let wired = self.board.wired_digit_count();
        if !self.is_bare_chip() && count != self.board.digit_count() {
            return None;
        }
        if count > wired && wired > 0 {
            self.board.set_option(self.board.chip.chain_option()?.0, &count.div_ceil(wired).to_string()).ok()?;
        }
        self.with_digits(&count.to_string())
    }

    /// Whether its digits stand in the board's own order.
    pub(super) fn is_in_order(&self) -> bool {
        self.digits.as_ref().is_none_or(|digits| digits.parse::<usize>().is_ok())
    }

    /// The board as a command would use it.
    pub(super) fn as_mounted(&self) -> Board {
        self.mounted_with(self.digits.as_deref())
    }

    /// The board as it is mounted, with every digit that it can drive.
    pub(super) fn with_every_digit(&self) -> Board {
        self.mounted_with(Some(&self.board.wired_digit_count().to_string()))
    }

    fn mounted_with(&self, digits: Option<&str>) -> Board {
        let mut board = self.board.clone();
        if let Some(digits) = digits {
            board.use_digits(digits).expect("the digits were checked when they were chosen");
        }
        if self.is_flipped {
            board.flip();
        }
        board
    }
}

/// The candidates whose name is in what is printed on a module, or else has that in it.
pub(super) fn labelled<'a>(label: &str, known: &'a [Candidate]) -> Result<Vec<&'a Candidate>> {
    /// A shorter part of a name, such as `tm`, tells nothing.
    const SHORTEST_PART: usize = 4;
    let printed = names::without_signs(label);
    let letters = |candidate: &Candidate| names::without_signs(&candidate.name);
    let within = known.iter().filter(|candidate| printed.contains(&letters(candidate)));
    if let Some(longest) = within.max_by_key(|candidate| letters(candidate).len()) {
        return Ok(vec![longest]);
    }
    let has_it = |candidate: &&Candidate| printed.len() >= SHORTEST_PART && letters(candidate).contains(&printed);
    let found: Vec<_> = known.iter().filter(has_it).collect();
    if found.is_empty() {
        let nearest = names::nearest(label, known.iter().map(|candidate| candidate.name.as_str()));
        let guess = if nearest.is_empty() { String::new() } else { format!("did you mean {}? ", nearest.join(" or ")) };
        return Err(invalid!(
            "{} names no chip or board that setup knows; {guess}Enter goes on without it",
            quoted(label)
        ));
    }
    Ok(found)
}
