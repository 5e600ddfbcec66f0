//! The probe on a kernel bus, which other devices share. It only reads, and only where a display chip may be.

use super::two_wire::{HT16K33_ADDRESSES, HT16K33_RAM_BYTES, TM1650_READ_KEYS};
use crate::{
    chips::{
        self, Chip,
        reply::{Answer, Reply},
    },
    error::Result,
};

/// The bits that all of a TM1650's key bytes have alike, and their values.
const KEY_CODE_BITS: u8 = 0x84;
const KEY_CODE: u8 = 0x04;

/// One answer for each device that may be a display. `read` reads so many bytes after a command, as the chip that it
/// is given may, and returns `None` if nothing acknowledges.
pub(crate) fn probe(mut read: impl FnMut(&Chip, u8, usize) -> Result<Option<Vec<u8>>>) -> Result<Vec<Answer>> {
    let chip_with = |reply| chips::all().find(|chip| chip.protocol.replies == [reply]).expect("some chip replies so");
    let key_byte = read(&chip_with(Reply::KeyCode), TM1650_READ_KEYS, 1)?;
    let has_tm1650 = key_byte.is_some_and(|bytes| bytes[0] & KEY_CODE_BITS == KEY_CODE);
    let mut answers = Vec::from_iter(has_tm1650.then(|| Reply::KeyCode.into()));
    for address in HT16K33_ADDRESSES {
        let chip = chip_with(Reply::OwnAddress).with_option("address", &format!("{address:02x}"))?;
        let bytes = read(&chip, address << 1 | 1, if has_tm1650 { HT16K33_RAM_BYTES } else { 1 })?;
        // A TM1650 may acknowledge every address, but it sends nothing there.
        if bytes.is_some_and(|bytes| !has_tm1650 || bytes.iter().any(|&byte| byte != 0xff)) {
            answers.push(Answer { reply: Reply::OwnAddress, addresses: vec![address] });
        }
    }
    Ok(answers)
}
