//! The simulated HT1621, written from the datasheet's command summary.

use super::{
    receiver::{Receiver, number},
    table::{Datasheet, RAM_BYTES},
};
use crate::{
    bus::{Nanos, Wires},
    chips::model::{ChipState, Frame, FrameKind, Listening, Model, Progress, StartUp, on_or_off},
    parse::units::{counted, hex},
    picture::{Image, Spot},
};

const ID_BITS: usize = 3;
const COMMAND_BITS: usize = 9;
const ADDRESS_BITS: usize = 6;
const NIBBLE_BITS: usize = 4;

const SETTING: FrameKind = FrameKind::Command(0);
const WRITE: FrameKind = FrameKind::Command(1);
const READ: FrameKind = FrameKind::Command(2);

pub(super) struct Ht1621Model {
    datasheet: &'static Datasheet,
    receiver: Receiver,
    /// A byte of RAM counts as known once either half has been written. The other half then counts as blank.
    state: ChipState,
    /// This and the next two fields are `None` while their values are unknown.
    oscillator_runs: Option<bool>,
    lcd_is_on: Option<bool>,
    commons: Option<u8>,
}

/// Notes a fault if a frame ends partway through a `unit`, which is a command or a nibble. Bits that only pad the
/// last byte are allowed, because senders with an SPI port add them. That the chip drops them is an inference.
fn check_end(frame: &mut Frame, all_bits: usize, spare_bits: usize, unit: &str) {
    if spare_bits > 0 && (all_bits % 8 != 0 || spare_bits >= 8) {
        frame.faults.push(format!("the frame ends {} into {unit}", counted(spare_bits, "bit")));
        frame.kind = FrameKind::Ragged;
    }
}

/// Whether a driver would send this code. The chip ignores many bits, so most codes are valid, but a driver leaves
/// the ignored bits at zero.
fn is_usual(code: u8) -> bool {
    matches!(code, 0x00..=0x09 | 0x14 | 0x18 | 0x1c | 0x20 | 0x21 | 0x24 | 0x25 | 0x28 | 0x29 | 0xe3)
}

impl Ht1621Model {
    pub(super) fn new(datasheet: &'static Datasheet, listening: Listening) -> Self {
        let at_first = listening.since_power_on.then_some(false);
        Self {
            datasheet,
            receiver: Receiver::new(datasheet, listening),
            state: ChipState::unknown(RAM_BYTES),
            oscillator_runs: at_first,
            lcd_is_on: at_first,
            commons: None,
        }
    }

    fn execute(&mut self, mut frame: Frame, bits: &[bool]) -> Frame {
        let (id, rest) = bits.split_at(ID_BITS.min(bits.len()));
        let meaning = match id {
            [true, false, false] if rest.len() >= COMMAND_BITS => self.take_commands(rest, &mut frame),
            [true, false, true] if rest.len() >= ADDRESS_BITS => self.write(rest, &mut frame),
            [true, true, false] if rest.len() >= ADDRESS_BITS => {
                // The data goes out on /RD, so /WR has nothing more to clock.
                frame.recognise(if rest.len() == ADDRESS_BITS { READ } else { FrameKind::Odd });
                format!("read from address {:02x}", number(&rest[..ADDRESS_BITS]))
            }
            [false, _, _] | [true, true, true] => {
                frame.faults.push(format!("a frame starts with 100, 101 or 110, not {:03b}", number(id)));
                "ignored".to_owned()
            }
            _ => {
                frame.faults.push(format!("the frame ends after {}", counted(bits.len(), "bit")));
                frame.kind = FrameKind::Ragged;
                "no whole command".to_owned()
            }
        };
        Frame { meaning, ..frame }
    }

    fn take_commands(&mut self, bits: &[bool], frame: &mut Frame) -> String {
        let codes: Vec<u8> = bits.chunks_exact(COMMAND_BITS).map(|command| number(&command[..8])).collect();
        let mut meanings = Vec::new();
        for &code in &codes {
            meanings.push(self.obey(code).unwrap_or_else(|| {
                frame.faults.push(format!("the {} has no command {code:02x}", self.datasheet.name));
                "unknown command".to_owned()
            }));
        }
        frame.recognise(if codes.into_iter().any(is_usual) { SETTING } else { FrameKind::Odd });
        check_end(frame, ID_BITS + bits.len(), bits.len() % COMMAND_BITS, "a command");
        self.state.on = if self.oscillator_runs == Some(false) { Some(false) } else { self.lcd_is_on };
        self.state.brightness = self.state.on.map(|_| 0);
        meanings.join("; ")
    }

    /// Obeys a command and returns its meaning; `None` if there is no such command.
    fn obey(&mut self, code: u8) -> Option<String> {
        let last_bit = code & 1 == 1;
        let meaning = match code {
            0b0000_0000 => {
                (self.oscillator_runs, self.lcd_is_on) = (Some(false), Some(false));
                "oscillator and LCD off"
            }
            0b0000_0001 => {
                self.oscillator_runs = Some(true);
                "oscillator on"
            }
            0b0000_0010 | 0b0000_0011 => {
                self.lcd_is_on = Some(last_bit);
                return Some(format!("LCD {}", on_or_off(last_bit)));
            }
            0b0010_0000..=0b0010_1011 => {
                let commons = *self.commons.insert(2 + (code >> 2 & 0b11));
                return Some(format!("{commons} commons, bias 1/{}", 2 + u8::from(last_bit)));
            }
            0b0001_0100..=0b0001_0111 => "clock from a crystal",
            0b0001_1000..=0b0001_1011 => "internal clock",
            0b0001_1100..=0b0001_1111 => "clock from outside",
            0b0000_1000 | 0b0000_1001 | 0b0100_0000..=0b0111_1111 => "buzzer setting",
            0b0000_0100..=0b0000_0111 | 0b0000_1100..=0b0000_1111 | 0b1000_0000..=0b1011_1111 => {
                "timer or watchdog setting"
            }
            0b1110_0000 => "factory test",
            0b1110_0011 => "end of the factory test",
            _ => return None,
        };
        Some(meaning.to_owned())
    }

    fn write(&mut self, bits: &[bool], frame: &mut Frame) -> String {
        let (first, data) = (usize::from(number(&bits[..ADDRESS_BITS])), &bits[ADDRESS_BITS..]);
        frame.addresses_ram = true;
        let count = (data.len() / NIBBLE_BITS).min((2 * RAM_BYTES).saturating_sub(first));
        for (address, nibble) in (first..first + count).zip(data.chunks_exact(NIBBLE_BITS)) {
            let (byte, shift) = (&mut self.state.ram[address / 2], NIBBLE_BITS * (address % 2));
            let commons = number(nibble).reverse_bits() >> NIBBLE_BITS;
            *byte = Some(byte.unwrap_or(0) & !(0x0f << shift) | commons << shift);
        }
        let (all_bits, spare_bits) = (ID_BITS + bits.len(), data.len() - count * NIBBLE_BITS);
        // A single padded nibble does not count as usual: one in eight of another device's two-byte frames would look
        // like that.
        let is_usual = count > 1 || (count == 1 && spare_bits == 0);
        frame.recognise(if is_usual { WRITE } else { FrameKind::Odd });
        // Filling up the last byte may add a whole nibble.
        if spare_bits >= if all_bits % 8 == 0 { 8 } else { NIBBLE_BITS } {
            frame.faults.push("data goes past address 1f, where the datasheet promises nothing".to_owned());
        } else {
            check_end(frame, all_bits, spare_bits, "a nibble");
        }
        format!("write {} from address {first:02x}", counted(count, "nibble"))
    }
}

impl Model for Ht1621Model {
    fn see(&mut self, now: Nanos, states: Wires) -> Option<Frame> {
        if self.receiver.see(now, states) { self.take_unfinished() } else { None }
    }

    fn take_unfinished(&mut self) -> Option<Frame> {
        self.receiver.close().map(|(frame, bits)| self.execute(frame, &bits))
    }

    fn assume(&mut self, image: &Image) {
        self.state.assume(image);
        (self.oscillator_runs, self.lcd_is_on) = (Some(true), Some(image.on));
        self.commons = image.mode.map(|mode| mode.grids);
    }

    fn state(&self) -> &ChipState {
        &self.state
    }

    fn start_up(&self) -> StartUp {
        StartUp {
            mode: Progress::done_if(self.commons.is_some()),
            oscillator: Progress::done_if(self.oscillator_runs.is_some()),
            light: Progress::done_if(self.lcd_is_on.is_some()),
        }
    }

    fn shining(&self, ram: Vec<u8>, on: bool) -> Vec<u8> {
        let driven: u8 = if on { (1 << self.commons.unwrap_or(4)) - 1 } else { 0 };
        ram.into_iter().map(|byte| byte & (driven << NIBBLE_BITS | driven)).collect()
    }

    fn leaves_dark(&self, spot: Spot) -> bool {
        self.commons.is_some_and(|commons| spot.shift % NIBBLE_BITS as u8 >= commons)
    }

    fn caption(&self) -> Vec<String> {
        let commons = self.commons.map_or("no bias command yet".to_owned(), |commons| format!("{commons} commons"));
        let light = on_or_off(self.state.on == Some(true));
        vec![format!("RAM {}", hex(&self.state.ram)), format!("{}: {commons}, {light}", self.datasheet.name)]
    }
}
