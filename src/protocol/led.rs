//! The four commands of the LED chips.

use crate::{board::chips::LedChip, picture::Picture};

const DISPLAY_MODE_SETTING: u8 = 0x00;
const DATA_SETTING: u8 = 0x40;
const FIXED_ADDRESS: u8 = 0x04;
const DISPLAY_CONTROL: u8 = 0x80;
const DISPLAY_ON: u8 = 0x08;
const ADDRESS_SETTING: u8 = 0xc0;
pub(crate) const READ_KEYS: u8 = DATA_SETTING | 0x02;

/// The bytes of each STB frame.
pub(crate) type Frames = Vec<Vec<u8>>;

/// Everything that the chip holds, with RAM before the display comes on.
/// The datasheet wants the display off for a new mode, but that would make every refresh flicker.
pub(crate) fn refresh(chip: &LedChip, picture: &Picture, off_first: bool) -> Frames {
    let off = off_first.then(|| vec![DISPLAY_CONTROL]);
    let mode = picture.mode.filter(|_| chip.has_mode_command());
    let mode = mode.map(|mode| vec![DISPLAY_MODE_SETTING | (mode.grids - 4)]);
    let ram = [&[ADDRESS_SETTING], &picture.ram[..]].concat();
    off.into_iter().chain(mode).chain([vec![DATA_SETTING], ram, control(picture)]).collect()
}

pub(crate) fn control(picture: &Picture) -> Vec<u8> {
    vec![DISPLAY_CONTROL | if picture.on { DISPLAY_ON } else { 0 } | picture.level.get()]
}

/// A chip without fixed addressing gets the same frames with a counting address, to the same effect.
pub(crate) fn poke(chip: &LedChip, bytes: &[(u8, u8)]) -> Frames {
    let setting = vec![DATA_SETTING | if chip.has_fixed_address { FIXED_ADDRESS } else { 0 }];
    [setting].into_iter().chain(bytes.iter().map(|&(address, byte)| vec![ADDRESS_SETTING | address, byte])).collect()
}

/// Whether the chip drives DIO after this command.
pub(crate) fn is_key_read(command: u8) -> bool {
    command & 0xc3 == READ_KEYS
}
