//! Does with a capture all that `segctl decode` can.

use std::{io::Cursor, time::Duration};

use segctl::{
    board::Board,
    decode::{Audit, Capture, Input, Learner, Readings},
    draw::draw,
    error::Result,
};

use crate::SCREEN;

const SETTLE: Duration = Duration::from_micros(100);

/// The frames, `--text`, `--check` and `--learn`, in one pass.
pub fn decode(board: &Board, capture: &[u8]) -> Result<()> {
    let mut decoder = Capture::new(Input::new(Cursor::new(capture.to_vec())), board, &[])?.decoder()?;
    let mut readings = Readings::new(&decoder, SETTLE);
    let mut audit = Audit::default();
    let mut learner = Learner::new(&board.chip, "1234", SETTLE).ok();
    while let Some(event) = decoder.next_event()? {
        readings.after(&event, &decoder);
        audit.note(&event, &decoder);
        if let Some(learner) = &mut learner {
            learner.note(&event, &decoder);
        }
    }
    readings.finish();
    decoder.text();
    decoder.last_notes();
    draw(board, &decoder.view(), SCREEN);
    let _ = audit.finish(&decoder, true);
    let _ = learner.map(Learner::finish);
    decoder.outcome()
}

/// Whether a text starts as a VCD file does.
pub fn looks_like_vcd(text: &[u8]) -> bool {
    text.trim_ascii_start().starts_with(b"$")
}
