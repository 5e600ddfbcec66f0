//! A line with a board's name, eight bytes that choose the options of `write`, and then the text.
//!
//! Tabs after the text set off a unit, a label, the digits to use, the words of `--after` and a `--scale`.

#![no_main]

use segctl::{
    board::Board,
    parse::lines,
    text::{self, Align, Format, Label, Layout, Overflow, Pick, Scale, Thousands},
};
use segctl_fuzz::board_and_rest;

const ALIGNS: [Option<Align>; 4] = [None, Some(Align::Left), Some(Align::Right), Some(Align::Center)];
const OVERFLOWS: [Overflow; 5] =
    [Overflow::Error, Overflow::Clip, Overflow::Scroll, Overflow::Round, Overflow::Shorten];
const THOUSANDS: [&str; 6] = ["", ",", ".", "'", " ", "none"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((mut board, rest)) = board_and_rest(input) else { return };
    let Some((options, rest)) = rest.split_first_chunk() else { return };
    let [align, overflow, thousands, decimals, zero_pad, numbers_only, first_number, flip] = *options;
    let rest = lines::decode(rest);
    let mut parts = rest.split('\t');
    let [text, unit, label, digits, after, scale] = std::array::from_fn(|_| parts.next().unwrap_or_default());
    let format = Format {
        align: pick(&ALIGNS, align),
        overflow: pick(&OVERFLOWS, overflow),
        thousands: Thousands::parse(pick(&THOUSANDS, thousands)).ok(),
        decimals: Some(decimals).filter(|&decimals| decimals <= 99),
        zero_pad: is_odd(zero_pad),
        numbers_only: is_odd(numbers_only),
        pick: is_odd(first_number).then_some(if after.is_empty() { Pick::First } else { Pick::After(after) }),
        scale: Scale::parse(scale).ok(),
        unit,
    };
    if !digits.is_empty() && board.use_digits(digits).is_err() {
        return;
    }
    if is_odd(flip) {
        board.flip();
    }
    let places = board.places();
    if text::check_has_digits(&places).is_err() {
        return;
    }
    let Ok(label) = Label::new(label, &places) else { return };
    let places = &places[label.width()..];
    let _ = text::lay_out_time(text, places, format.align);
    let layouts = [
        text::lay_out(text, places, format),
        text::lay_out_fallback(text, places, format),
        text::lay_out_segments(text, places, format.align.unwrap_or(Align::Left), format.overflow),
    ];
    for layout in layouts.into_iter().flatten() {
        paint(&board, &layout.beside(&label.cells));
    }
});

fn pick<T: Copy>(choices: &[T], byte: u8) -> T {
    choices[usize::from(byte) % choices.len()]
}

fn is_odd(byte: u8) -> bool {
    byte % 2 == 1
}

fn paint(board: &Board, layout: &Layout) {
    let mut ram = board.blank_image().ram;
    for cells in layout.steps() {
        assert_eq!(cells.len(), board.digit_count());
        board.paint(&mut ram, &cells, board.chip.usual_ink());
    }
}
