//! A line with a board's name, and then frames as text, which both `decode` and `send -` read.

#![no_main]

use segctl::{chips::LineOption, decode::Replay, parse::lines};
use segctl_fuzz::{board_and_rest, capture};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((board, text)) = board_and_rest(input) else { return };
    let _ = capture::decode(&board, text);

    let interface = LineOption::usual_interface(board.chip.lines);
    let speed = board.chip.usual_speed(&interface);
    let mut replay = Replay::new(board.chip, interface, speed);
    for line in lines::decode(text).lines() {
        let _ = replay.read(line);
    }
    let _ = replay.check_not_empty();
    replay.warning();
});
