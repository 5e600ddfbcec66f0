//! The TM1650 and its relatives, as data from their datasheets. A new chip is a new row.

use std::time::Duration;

use crate::{
    bus::BusKind,
    chips::{Keypad, Levels, Protocol, Reply},
    picture::Level,
};

/// The family has three designs, which differ in their digits, keys, levels and times.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Design {
    /// DIG1 to DIG4 with a point each, and keys.
    FourDigits,
    /// DIG0 to DIG4 without points or keys.
    FiveDigits,
    /// DIG0 to DIG4 with three levels, and the times of the four-digit chips (FD655 datasheet, A4). The chip has keys
    /// too, but their codes are not known.
    ThreeLevels,
}

impl Design {
    /// Whether it takes clock pulses of 100 ns.
    pub(super) fn is_quick(self) -> bool {
        self != Self::FiveDigits
    }

    pub(super) fn levels(self) -> Levels {
        match self {
            Self::FourDigits | Self::FiveDigits => Levels::EIGHT,
            Self::ThreeLevels => Levels { brightest: Level(2), usual: Level(1), ..Levels::EIGHT },
        }
    }

    /// A command stands where I²C has the address and the direction bit, so the chip occupies several addresses: four
    /// for its control and key commands, and one for each digit.
    fn addresses(self) -> &'static [u8] {
        match self {
            Self::FourDigits => &[0x24, 0x25, 0x26, 0x27, 0x34, 0x35, 0x36, 0x37],
            Self::FiveDigits | Self::ThreeLevels => &[0x24, 0x25, 0x26, 0x27, 0x33, 0x34, 0x35, 0x36, 0x37],
        }
    }

    fn replies(self) -> &'static [Reply] {
        match self {
            Self::FourDigits => &[Reply::KeyCode],
            Self::FiveDigits => &[Reply::Acknowledge],
            // One published driver reads its keys as a TM1650's, but its datasheet names no such command.
            Self::ThreeLevels => &[Reply::Acknowledge, Reply::KeyCode],
        }
    }

    pub(super) fn grids(self) -> u8 {
        if self == Self::FourDigits { 4 } else { 5 }
    }

    pub(super) fn segments(self) -> u8 {
        if self == Self::FourDigits { 8 } else { 7 }
    }

    /// The scan lines are the DIG pins, and the inputs are KI1 to KI7. By the TM1650's datasheet, V2.2, a press
    /// counts after two scans of up to 80 ms each.
    pub(super) fn keypad(self) -> Option<Keypad> {
        let keypad = Keypad {
            starts_when_lit: Some(Duration::from_millis(160)),
            stops_when_dark: true,
            ..Keypad::coded(4, &[1, 2, 3, 4, 5, 6, 7])
        };
        (self == Self::FourDigits).then_some(keypad)
    }
}

/// One chip of the family. Each grid is one byte of RAM.
pub(super) struct Datasheet {
    pub(super) name: &'static str,
    pub(super) design: Design,
    pub(super) acknowledges: bool,
    /// Whether a real one is known to have acknowledged every I²C address, and not only those of its commands.
    takes_every_address: bool,
    pub(super) top_hertz: u64,
}

impl Datasheet {
    pub(super) fn protocol(&self) -> Protocol {
        let refusal = "it never acknowledges, so the kernel would give up";
        Protocol {
            kernel_bus: if self.acknowledges { Ok(BusKind::I2c) } else { Err(refusal) },
            fixed_addresses: self.design.addresses(),
            takes_every_address: self.takes_every_address,
            replies: self.design.replies(),
            ..Protocol::PLAIN
        }
    }
}

const TM1650: Datasheet = Datasheet {
    name: "tm1650",
    design: Design::FourDigits,
    acknowledges: true,
    takes_every_address: false,
    top_hertz: 4_000_000,
};

/// Each top clock is from that chip's datasheet: TM1650 V2.2, AiP650E, FD650, CH455 1C, FD655 A4 and FD6551 A3.
pub(super) static DATASHEETS: &[Datasheet] = &[
    TM1650,
    Datasheet { name: "aip650", takes_every_address: true, ..TM1650 },
    Datasheet { name: "fd650", ..TM1650 },
    Datasheet { name: "ch455", acknowledges: false, ..TM1650 },
    Datasheet { name: "fd655", design: Design::ThreeLevels, top_hertz: 2_000_000, ..TM1650 },
    Datasheet { name: "fd6551", design: Design::FiveDigits, top_hertz: 1_000_000, ..TM1650 },
];
