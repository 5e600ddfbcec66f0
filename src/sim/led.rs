//! A simulated LED chip on its three wires, with its key matrix and an open-drain DIO.

use super::{Device, receiver::Receiver, registers::Registers};
use crate::{
    board::{
        Board,
        chips::{Key, LedChip},
    },
    draw::View,
    picture::Picture,
    pins::{ALL_HIGH, CLK, DIO, Nanos, STB, Wires},
};

/// A key that is held down from one time until another.
#[derive(Clone, Copy)]
pub(super) struct Press {
    pub(super) key: Key,
    pub(super) from: Nanos,
    pub(super) until: Nanos,
}

/// How long the chip may go on sinking DIO after STB has risen.
const LET_GO: Nanos = 300;

pub(crate) struct SimulatedLed {
    chip: &'static LedChip,
    board: Board,
    receiver: Receiver,
    registers: Registers,
    presses: Vec<Press>,
    outputs: Wires,
    /// The key data, latched when a read begins.
    answer: Vec<u8>,
    sinks_until: Nanos,
    /// When DIO reads high, if nothing pulls it low before then.
    high_from: Nanos,
    /// How long the pull-up takes to raise DIO.
    pub(crate) rise: Nanos,
    pub(crate) plugged_in: bool,
    faults: Vec<String>,
}

impl SimulatedLed {
    pub(crate) fn new(chip: &'static LedChip, board: &Board) -> Self {
        Self {
            chip,
            board: board.clone(),
            receiver: Receiver::new(chip, ALL_HIGH, 1),
            registers: Registers::new(chip),
            presses: Vec::new(),
            outputs: ALL_HIGH,
            answer: Vec::new(),
            sinks_until: Nanos::MIN,
            high_from: Nanos::MIN,
            // 10 kΩ into 100 pF.
            rise: 1200,
            plugged_in: true,
            faults: Vec::new(),
        }
    }

    fn key_data(&self, now: Nanos) -> Vec<u8> {
        let mut bytes = vec![self.chip.keys.idle; self.chip.keys.bytes];
        for (key, index, mask) in self.chip.keys.keys() {
            if self.presses.iter().any(|press| press.key == key && (press.from..press.until).contains(&now)) {
                bytes[index] |= mask;
            }
        }
        bytes
    }

    /// The chip puts out each bit of key data as CLK falls, and lets go when STB rises.
    fn answer(&mut self, now: Nanos, clock_fell: bool) {
        match self.receiver.frame.as_ref().and_then(|frame| frame.answer_bits()) {
            _ if self.outputs & STB != 0 => self.sinks_until = self.sinks_until.min(now + LET_GO),
            Some(bit) if clock_fell => {
                if bit == 0 {
                    self.answer = self.key_data(now);
                }
                let low = self.answer.get(bit as usize / 8).is_some_and(|byte| byte >> (bit % 8) & 1 == 0);
                self.sinks_until = if low { Nanos::MAX } else { self.sinks_until.min(now) };
            }
            _ => {}
        }
    }
}

impl Device for SimulatedLed {
    fn see(&mut self, now: Nanos, outputs: Wires, released: Wires) {
        let before = std::mem::replace(&mut self.outputs, outputs);
        let was_high = self.is_high(now);
        self.answer(now, before & !outputs & CLK != 0);
        let (driven, sinking) = (released & DIO == 0, now < self.sinks_until);
        if driven && sinking && outputs & DIO != 0 {
            self.faults.push("DIO is driven high while the chip pulls it low".to_owned());
        }
        self.high_from = match (driven, outputs & DIO != 0) {
            _ if sinking => self.sinks_until.saturating_add(self.rise),
            (true, true) => now,
            (true, false) => Nanos::MAX,
            (false, _) if was_high => now,
            (false, _) => self.high_from.min(now.saturating_add(self.rise)),
        };
        if !self.plugged_in {
            return;
        }
        // Letting go of the last bit ends its hold time as surely as changing it does.
        let data = if driven { outputs & DIO } else { Wires::from(!sinking) * DIO };
        if let Some(frame) = self.receiver.see(now, outputs & !DIO | data) {
            self.faults.extend(frame.breaches.iter().map(ToString::to_string));
            self.faults.extend(self.registers.execute(&frame, &self.board).faults);
            if self.registers.shows_undefined_ram() {
                self.faults
                    .push("the display is on before its RAM was written; `init` or `write` defines it".to_owned());
            }
        }
    }

    fn is_high(&self, now: Nanos) -> bool {
        now >= self.high_from
    }

    fn press(&mut self, press: Press) {
        self.presses.push(press);
    }

    fn assume(&mut self, picture: &Picture) {
        self.registers.assume(picture);
    }

    fn view(&self) -> View {
        // Any fixed noise will do for RAM that is undefined at power-on.
        self.registers.view(self.registers.on == Some(true), |address| (address * 157 + 107) as u8)
    }

    fn caption(&self) -> Vec<String> {
        self.registers.caption()
    }

    fn take_faults(&mut self) -> Vec<String> {
        std::mem::take(&mut self.faults)
    }
}
