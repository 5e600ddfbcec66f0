//! The MU203's one kind of frame: a control byte and forty bytes of pixels.

use crate::{board::mu203::Guesses, picture::Picture};

const CONTROL: u8 = 0xe0;
const SLEEP: u8 = 0x02;
const BACKLIGHT_OFF: u8 = 0x04;
const HALF_BRIGHT: u8 = 0x08;
const COLOR_MODE_1: u8 = 0x10;

pub(crate) fn frame(picture: &Picture, guesses: Guesses) -> Vec<u8> {
    let bits = [
        (picture.asleep, SLEEP),
        (!picture.on, BACKLIGHT_OFF),
        (picture.level.is_half(), HALF_BRIGHT),
        (picture.color_mode, COLOR_MODE_1),
    ];
    let control = bits.iter().filter(|(set, _)| *set).fold(CONTROL, |control, (_, bit)| control | bit);
    let mut frame = picture.ram.clone();
    frame.insert(if guesses.control_last { frame.len() } else { 0 }, control);
    frame
}
