//! The chip's pins that a board uses, and what a message calls them.

use crate::{
    board::Board,
    chips::{Crossing, Key, Matrix, Outputs, Package, Pin},
    parse::names::listed,
    picture::Spot,
};

/// `None` on a chip with pixels, which has no pin for any of them.
pub(super) fn matrix(board: &Board) -> Option<&Matrix> {
    match &board.chip.outputs {
        Outputs::Matrix(matrix) => Some(matrix),
        Outputs::Pixels(_) => None,
    }
}

/// The pins that these spots are on: the segments in order, and then the grids. The LEDs of a port have none.
pub(super) fn under(board: &Board, spots: impl IntoIterator<Item = Spot>) -> Vec<Pin> {
    let crossings = spots.into_iter().filter_map(|spot| Some(matrix(board)?.crossing(spot)));
    let mut pins: Vec<Pin> = crossings.filter(|crossing| !crossing.is_on_port()).flat_map(Crossing::pins).collect();
    pins.sort_by_key(rank);
    pins.dedup();
    pins
}

fn rank(pin: &Pin) -> (u8, u8) {
    match *pin {
        Pin::Segment(number) => (0, number),
        Pin::Grid(number) => (1, number),
    }
}

fn package(board: &Board) -> Option<Package> {
    matrix(board)?.package
}

fn with_number(name: String, number: Option<u8>) -> String {
    match number {
        Some(number) => format!("{name} (pin {number})"),
        None => name,
    }
}

/// `SEG3`, `SEG3 (pin 10)` if the package is known, or `GR1 (COM0)` if the datasheet has another name.
pub(super) fn name(board: &Board, pin: Pin) -> String {
    let package = package(board);
    match (pin, matrix(board)) {
        (Pin::Grid(grid), Some(matrix)) if matrix.grid_name(grid) != pin.to_string() => {
            format!("{pin} ({})", matrix.grid_name(grid))
        }
        (Pin::Grid(grid), _) => with_number(pin.to_string(), package.and_then(|package| package.number_of_grid(grid))),
        (Pin::Segment(segment), _) => {
            with_number(pin.to_string(), package.and_then(|package| package.number_of_segment(segment)))
        }
    }
}

pub(super) fn names(board: &Board, pins: &[Pin]) -> String {
    listed(&pins.iter().map(|&pin| name(board, pin)).collect::<Vec<_>>())
}

/// A scan line is one of the segment pins on every chip whose package is known.
pub(super) fn scan_line_name(board: &Board, scan: u8) -> String {
    with_number(format!("KS{scan}"), package(board).and_then(|package| package.number_of_segment(scan)))
}

pub(super) fn input_name(board: &Board, input: u8) -> String {
    with_number(format!("K{input}"), package(board).and_then(|package| package.number_of_key_input(input)))
}

/// The scan lines and the inputs of these keys, each once.
pub(super) fn names_for_keys(board: &Board, keys: &[Key]) -> String {
    let scan_lines = keys.iter().map(|key| scan_line_name(board, key.scan));
    let mut names = Vec::new();
    for name in scan_lines.chain(keys.iter().map(|key| input_name(board, key.input))) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    listed(&names)
}
