//! Runs a chip's driver on its simulated chip, to learn which frames start it and where its keys are.

use std::time::Duration;

use serde::Serialize;

use crate::{
    board::Board,
    bus::{Link, Pins},
    chips::{Chip, Key, Keys, LineOption, SendReason},
    error::Result,
    sim::{Conditions, Simulator},
};

/// Longer than any chip takes to find a key, in nanoseconds.
const KEY_SCAN: i64 = 100_000_000;

#[derive(Serialize)]
pub(super) struct StartUpFrame {
    pub(super) bytes: Vec<u8>,
    /// Fewer than the bytes have, if the chip's frames are not whole bytes.
    pub(super) bits: usize,
    pub(super) meaning: String,
}

/// A key is down if this byte of the answer, under `mask`, is `value`.
#[derive(Serialize)]
pub(super) struct KeyFacts {
    pub(super) name: String,
    pub(super) crossing: String,
    pub(super) byte: usize,
    pub(super) mask: u8,
    pub(super) value: u8,
}

fn talk<T>(chip: &Chip, simulator: &mut Simulator, talk: impl FnOnce(&mut Link) -> Result<T>) -> Result<T> {
    let interface = &LineOption::usual_interface(chip.lines);
    simulator.with_link(interface, chip.usual_speed(interface), talk)
}

/// A simulated chip that has been started for this board, and has kept the frames.
fn started(board: &Board) -> Result<Simulator> {
    let chip = &board.chip;
    let mut simulator = Simulator::new(chip, &LineOption::usual_interface(chip.lines), Conditions::default());
    simulator.heard = Some(Vec::new());
    talk(chip, &mut simulator, |link| chip.driver.refresh(link, &board.blank_pattern(), SendReason::Start))?;
    Ok(simulator)
}

pub(super) fn start_up(board: &Board) -> Result<Vec<StartUpFrame>> {
    let frames = started(board)?.heard.into_iter().flatten().map(|frame| StartUpFrame {
        bits: 8 * frame.bytes.len() - frame.padding_bits,
        bytes: frame.bytes,
        meaning: frame.meaning,
    });
    Ok(frames.collect())
}

/// What the chip answers while this key is down, or none.
fn key_bytes(board: &Board, keys: &Keys, down: Option<Key>) -> Result<Vec<u8>> {
    let mut simulator = started(board)?;
    down.into_iter().for_each(|key| simulator.press((key, Duration::ZERO..Duration::MAX)));
    simulator.wait_until(simulator.now() + KEY_SCAN);
    Ok(talk(&board.chip, &mut simulator, |link| keys.reader.scan(link))?.bytes)
}

/// The length of the chip's answer, and where each of the board's keys is in it.
pub(super) fn keys(board: &Board) -> Result<(usize, Vec<KeyFacts>)> {
    let Some(keys) = &board.chip.keys else { return Ok((0, Vec::new())) };
    let idle = key_bytes(board, keys, None)?;
    // A chip that answers with one byte gives a key's code in it. The others have a bit for each key.
    let gives_a_code = idle.len() == 1;
    let mut found = Vec::new();
    for (name, key) in board.fitted_keys() {
        let pressed = key_bytes(board, keys, Some(key))?;
        let byte = idle.iter().zip(&pressed).position(|(up, down)| up != down).expect("a key changes the answer");
        let mask = if gives_a_code { u8::MAX } else { idle[byte] ^ pressed[byte] };
        found.push(KeyFacts { name, crossing: key.to_string(), byte, mask, value: pressed[byte] & mask });
    }
    Ok((idle.len(), found))
}
