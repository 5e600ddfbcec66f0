//! What a simulated VFD controller has beyond an LED chip: more modes, longer addresses, an LED port
//! and switch inputs.

use super::table::Vfd;
use crate::{
    chips::model::{
        ChipState, FrameKind,
        titan::{self, Registers},
    },
    parse::names::listed,
};

/// Whether the chip answers this command with the states of its switch inputs.
pub(super) fn asks_for_switches(design: Vfd, command: u8) -> bool {
    design != Vfd::Pt6315 && command & 0b1100_0011 == 0b0100_0011
}

/// What the last data setting chose.
#[derive(Clone, Copy, PartialEq)]
enum Chosen {
    RamOrKeys,
    Leds,
    Switches,
}

pub(super) struct VfdExtras {
    design: Vfd,
    chosen: Chosen,
}

impl VfdExtras {
    /// Widens the addresses of `registers`, and gives their state the byte of the LED port.
    pub(super) fn new(design: Vfd, registers: &mut Registers, since_power_on: bool) -> Self {
        let extras = Self { design, chosen: Chosen::RamOrKeys };
        registers.address_bits = if design == Vfd::Pt6312 { 0b1_1111 } else { 0b11_1111 };
        // The port starts at 0, which lights every LED.
        registers.state.ram.push(since_power_on.then(|| (1 << design.leds()) - 1));
        extras
    }

    /// The grids that a mode command asks for.
    pub(super) fn grids_of(&self, command: u8) -> u8 {
        let (low_bits, is_high) = (command & 0b111, command & 0b1000 != 0);
        match (self.design, is_high) {
            (Vfd::Pt6312, _) | (Vfd::Pt6315, false) => 4 + low_bits,
            (Vfd::Pt6315, true) => 12,
            (Vfd::Pt6311, false) => 8,
            (Vfd::Pt6311, true) => 9 + low_bits,
        }
    }

    pub(super) fn kind_of(&self, bytes: &[u8]) -> FrameKind {
        match (self.design, bytes) {
            (Vfd::Pt6312, &[0x08..=0x0f]) => FrameKind::Odd,
            (
                _,
                &[command @ (0x00..=0x0f | 0x41)] | &[command @ (0x41 | 0x43), _] | &[command @ 0xc0..=0xef, _, ..],
            ) => FrameKind::Command(command >> 6),
            _ => titan::kind_of(bytes),
        }
    }

    /// Obeys a frame of at least one byte, and returns its meaning. Returns `None` for a command that the LED chips
    /// have too, which is left to the caller.
    pub(super) fn execute(&mut self, bytes: &[u8], state: &mut ChipState, faults: &mut Vec<String>) -> Option<String> {
        let (command, data) = (bytes[0], &bytes[1..]);
        let (is_data_setting, is_address) = (command >> 6 == 0b01, command >> 6 == 0b11);
        if is_data_setting {
            self.chosen = match command & 0b11 {
                0b01 => Chosen::Leds,
                _ if asks_for_switches(self.design, command) => Chosen::Switches,
                _ => Chosen::RamOrKeys,
            };
        }
        match self.chosen {
            // One published driver sends the port's byte after an address. That the chips take it is an inference.
            Chosen::Leds if is_data_setting || is_address => Some(self.write_leds(data, state, faults)),
            Chosen::Switches if is_data_setting => Some("read switches".to_owned()),
            Chosen::Switches if is_address && !data.is_empty() => {
                faults.push("RAM data follows a data setting that reads switches".to_owned());
                Some("ignored".to_owned())
            }
            _ => None,
        }
    }

    fn write_leds(&self, data: &[u8], state: &mut ChipState, faults: &mut Vec<String>) -> String {
        let Some(&pins) = data.last() else { return "data setting: write the LED port".to_owned() };
        if data.len() > 1 {
            faults.push(format!("the LED port takes one byte, not {}; RAM needs a new data setting", data.len()));
        }
        let lit: Vec<u8> = (0..self.design.leds()).filter(|bit| pins >> bit & 1 == 0).collect();
        let port = state.ram.last_mut().expect("the state ends with the port");
        *port = Some(lit.iter().map(|bit| 1 << bit).sum());
        let names: Vec<String> = lit.iter().map(|bit| format!("LED{}", bit + 1)).collect();
        format!("LED port: {} lit", if names.is_empty() { "none".to_owned() } else { listed(&names) })
    }
}
