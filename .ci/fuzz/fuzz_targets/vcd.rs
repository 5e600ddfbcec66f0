//! A line with a board's name, and then a VCD file.

#![no_main]

use segctl_fuzz::{board_and_rest, capture};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((board, file)) = board_and_rest(input) else { return };
    if capture::looks_like_vcd(file) {
        let _ = capture::decode(&board, file);
    }
});
