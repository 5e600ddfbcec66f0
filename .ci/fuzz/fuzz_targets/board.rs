//! A board file. One that loads is written to, drawn, exported and printed, both ways up.

#![no_main]

use segctl::{
    board::Board,
    draw::{View, draw},
    export::{BoardFacts, c_header},
    parse::lines,
    text::{self, Format, Overflow},
};
use segctl_fuzz::SCREEN;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(mut board) = Board::from_toml("board.toml", &lines::decode(input)) else { return };
    let printed = board.to_toml();
    if let Err(error) = Board::from_toml("printed.toml", &printed) {
        panic!("{error} in\n{printed}");
    }
    if let Ok(facts) = BoardFacts::of(&board) {
        c_header(&facts);
    }
    board.keys();
    show_a_text(&board);
    board.flip();
    show_a_text(&board);
});

fn show_a_text(board: &Board) {
    let mut image = board.blank_image();
    let format = Format { overflow: Overflow::Clip, ..Format::default() };
    if let Ok(layout) = text::lay_out("1.2:34 W", &board.places(), format) {
        board.paint(&mut image.ram, &layout.step(0), board.chip.usual_ink());
    }
    board.text(&image.ram);
    board.lit_leds(&image.ram);
    draw(board, &View::of(&image), SCREEN);
}
