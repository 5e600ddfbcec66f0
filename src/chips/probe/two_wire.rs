//! The probe's questions on two wires. Each is harmless to every chip that the questions before it have not found.

use std::ops::RangeInclusive;

use crate::{
    bus::{
        Link,
        two_wire::{self, Dialect, FirstBit, NinthClock},
    },
    chips::reply::{Answer, Probed, Reply},
    error::Result,
};

/// The slowest times of all families: the TM1637's high pulse, and the HT16K33's low pulse and output delay.
const ANY_CHIP: Dialect = Dialect {
    first_bit: FirstBit::Most,
    ninth_clock: NinthClock::Acknowledged,
    host_acknowledges: true,
    least_high: 1000,
    least_low: 1300,
    output_delay: 900,
};

/// A TM1637 takes its bits in the other order, and so takes this for an address in its RAM.
pub(super) const TM1650_READ_KEYS: u8 = 0x4f;
/// Without the byte that should follow, this changes nothing.
const TM1650_CONTROL: u8 = 0x48;
/// It reads the same in either order of bits.
const TM1637_READ_KEYS: u8 = 0x42;
/// A TM1637 would take a read at half of these for "display off".
pub(super) const HT16K33_ADDRESSES: RangeInclusive<u8> = 0x70..=0x77;
pub(super) const HT16K33_RAM_BYTES: usize = 16;

pub(super) fn probe(link: &mut Link, expected_address: Option<u8>) -> Result<Probed> {
    let response = two_wire::ask(link, &ANY_CHIP, TM1650_READ_KEYS)?;
    let answer = if response.byte.is_some() {
        Some(beside_a_tm1650(link, expected_address)?)
    } else if response.is_acknowledged && read(link, TM1637_READ_KEYS, 1)?.is_some() {
        Some(Reply::Acknowledge.into())
    } else {
        at_own_addresses(link)?
    };
    Ok(Probed { answer, rise: response.rise })
}

/// An HT16K33 may share the wires with a TM1650, which acknowledges at its address too but sends nothing there.
fn beside_a_tm1650(link: &mut Link, expected_address: Option<u8>) -> Result<Answer> {
    let Some(address) = expected_address else { return Ok(Reply::KeyCode.into()) };
    let bytes = read(link, address << 1 | 1, HT16K33_RAM_BYTES)?;
    let has_sent_data = bytes.is_some_and(|bytes| bytes.iter().any(|&byte| byte != 0xff));
    Ok(if has_sent_data {
        Answer { reply: Reply::OwnAddress, addresses: vec![address] }
    } else {
        Reply::KeyCode.into()
    })
}

/// Looks for chips that acknowledge only what is meant for them.
fn at_own_addresses(link: &mut Link) -> Result<Option<Answer>> {
    let mut addresses = Vec::new();
    for address in HT16K33_ADDRESSES {
        if read(link, address << 1 | 1, 1)?.is_some() {
            addresses.push(address);
        }
    }
    if !addresses.is_empty() {
        return Ok(Some(Answer { reply: Reply::OwnAddress, addresses }));
    }
    // The TM1650's relatives without keys may be such chips. Their datasheets do not say.
    Ok(two_wire::write_all(link, &ANY_CHIP, &[[TM1650_CONTROL]])?.map(|()| Reply::Acknowledge.into()))
}

/// Reads so many bytes after a command. `None` if the command is not acknowledged.
pub(crate) fn read(link: &mut Link, command: u8, count: usize) -> Result<Option<Vec<u8>>> {
    let mut bytes = vec![0; count];
    Ok(two_wire::converse(link, &ANY_CHIP, |bus| bus.read(command, &mut bytes))?.map(|()| bytes))
}
