//! The steps that somebody must look at, each with what could be wrong if it is bad.

use super::{CheckKind, pins};
use crate::{
    board::Board,
    chips::{Pin, Pixels},
    parse::names::listed,
    patterns,
    picture::{Image, Spot},
};

/// One picture to be judged.
pub(super) struct Look {
    pub(super) image: Image,
    /// What should be seen, in words.
    pub(super) subject: String,
    pub(super) remedy: String,
}

impl Look {
    fn new(image: Image, subject: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { image, subject: subject.into(), remedy: remedy.into() }
    }
}

/// The looks of one check. It has none if the board has nothing for it.
pub(super) fn of(board: &Board, kind: CheckKind) -> Vec<Look> {
    if board.spots().next().is_none() {
        return Vec::new();
    }
    match (kind, board.chip.pixels()) {
        (CheckKind::Lamps, None) => lamps(board),
        (CheckKind::Lamps, Some(pixels)) => colors(board, pixels),
        (CheckKind::Segments, None) => each_pin(board, |pin| matches!(pin, Pin::Segment(_))),
        (CheckKind::Digits, None) => each_pin(board, |pin| matches!(pin, Pin::Grid(_))),
        (CheckKind::Digits, Some(_)) => each_digit(board),
        (CheckKind::Leds, _) => leds(board),
        (CheckKind::Levels, None) => levels(board),
        (CheckKind::Segments | CheckKind::Levels, Some(_)) | (CheckKind::Keys, _) => Vec::new(),
    }
}

/// The pins of these spots. Pixels and the LEDs of a port go by their own names.
fn places(board: &Board, spots: &[Spot]) -> String {
    let mut names: Vec<String> = pins::under(board, spots.to_vec()).iter().map(|&pin| pins::name(board, pin)).collect();
    let pinless = spots.iter().filter(|&&spot| pins::under(board, [spot]).is_empty());
    names.extend(pinless.map(|&spot| board.chip.spot_name(spot)));
    listed(&names)
}

fn lamps(board: &Board) -> Vec<Look> {
    let all = places(board, &board.spots().collect::<Vec<_>>());
    let lit = patterns::everything(board, board.chip.levels.brightest);
    let dark = Look::new(
        board.blank_pattern(),
        "all dark",
        format!("look for a short to the supply or to ground among {all}"),
    );
    vec![Look::new(lit, "all lit", format!("look for a dead LED, or an open line among {all}")), dark]
}

/// Colour 0 is blank, so it comes last.
fn colors(board: &Board, pixels: &Pixels) -> Vec<Look> {
    let look = |code: usize| {
        Look::new(
            patterns::colored(board, code as u8),
            format!("all {}", pixels.colors[code].name),
            "if a few pixels are wrong, check the glass; if all are, check the data lines, and run `segctl map`",
        )
    };
    (1..pixels.colors.len()).chain([0]).map(look).collect()
}

/// A short between two pins shows only while one is driven and the other is not. So a pin is driven against every pin
/// in use, also where the board has no LED.
fn each_pin(board: &Board, is_wanted: fn(&Pin) -> bool) -> Vec<Look> {
    let Some(matrix) = pins::matrix(board) else { return Vec::new() };
    let used = pins::under(board, board.spots());
    let look = |&pin: &Pin| {
        let crossings = used.iter().filter_map(|&other| pin.cross(other));
        let spots = crossings.map(|crossing| matrix.spot(crossing)).filter(|&spot| !board.is_left_out(spot));
        let spots: Vec<Spot> = spots.collect();
        let mut crossed = pins::under(board, board.spots().filter(|spot| spots.contains(spot)));
        crossed.retain(|&other| other != pin);
        let remedy = format!(
            "{} may be open, shorted or swapped; if only one LED is dark, check that LED and its pin among {}",
            pins::name(board, pin),
            pins::names(board, &crossed)
        );
        Look::new(patterns::only(board, spots), format!("all on {pin}"), remedy)
    };
    used.iter().filter(|pin| is_wanted(pin)).map(look).collect()
}

fn each_digit(board: &Board) -> Vec<Look> {
    let digits = board.digits().iter().zip(1..);
    digits.map(|(digit, number)| part(board, &format!("digit {number}"), &digit.spots().collect::<Vec<_>>())).collect()
}

fn leds(board: &Board) -> Vec<Look> {
    let named = board.leds.iter().map(|(name, spots)| part(board, name, spots));
    let colons =
        board.colons().into_iter().zip(1..).map(|(dots, number)| part(board, &format!("colon {number}"), dots));
    named.chain(colons).collect()
}

fn part(board: &Board, name: &str, spots: &[Spot]) -> Look {
    let remedy = format!("check {}, and that the board file has {name} there", places(board, spots));
    Look::new(patterns::only(board, spots.iter().copied()), format!("only {name}"), remedy)
}

fn levels(board: &Board) -> Vec<Look> {
    let levels = &board.chip.levels;
    let look = |level| {
        Look::new(
            patterns::everything(board, level),
            format!("all at level {} of {}", level.0, levels.brightest.0),
            "if the lamps were good, check the chip's supply and ground pins under load",
        )
    };
    levels.all().filter(|_| levels.can_dim()).map(look).collect()
}
