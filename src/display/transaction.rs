//! The steps from which every operation on a display is made.

use super::Display;
use crate::{
    board::{Chip, mu203::Guesses},
    bus::{
        led::{LedBus, Timing},
        mu203::LcdBus,
    },
    error::Result,
    gpio::turn::{Turn, Urgency},
    picture::Picture,
    pins::BUSY,
    protocol::{led, mu203},
};

impl Display {
    pub(super) fn in_turn<T>(&mut self, work: impl FnOnce(&mut Self, &Turn) -> Result<T>) -> Result<T> {
        self.in_turn_with(Urgency::Usual, work)
    }

    pub(super) fn in_turn_with<T>(
        &mut self,
        urgency: Urgency,
        work: impl FnOnce(&mut Self, &Turn) -> Result<T>,
    ) -> Result<T> {
        let turn = self.port.wait_turn(urgency)?;
        let outcome = work(self, &turn);
        let signals = turn.end();
        // Also after a failure, which is when a trace is wanted most.
        let traced = self.port.trace.as_mut().map_or(Ok(()), |trace| trace.flush(signals));
        outcome.and_then(|value| traced.map(|()| value))
    }

    pub(super) fn recall(&mut self) -> Option<Picture> {
        let picture = self.memory.recall();
        if picture != self.known {
            // Another run has written since. A real chip would have heard it; this one is told.
            self.known.clone_from(&picture);
            if let (Some(simulator), Some(picture)) = (self.port.simulator(), &picture) {
                simulator.assume(picture);
            }
            self.flashed = self.flashed.take().and(picture.clone());
        }
        picture
    }

    pub(super) fn keep(&mut self, picture: Picture) {
        (self.known, self.flashed) = (Some(picture.clone()), None);
        self.memory.keep(picture);
    }

    pub(super) fn send_whole(&mut self, turn: &Turn, picture: &Picture, start_up: bool) -> Result<()> {
        match self.board.chip {
            Chip::Led(chip) => {
                let present_mode = self.flashed.as_ref().or(self.known.as_ref()).and_then(|shown| shown.mode);
                let new_mode = chip.has_mode_command() && present_mode.is_some() && present_mode != picture.mode;
                self.send_frames(turn, &led::refresh(chip, picture, start_up || new_mode), &mut [])
            }
            Chip::Mu203(guesses) => self.on_lcd_bus(turn, guesses, |bus| {
                if start_up {
                    bus.reset()?;
                }
                bus.frame(&mu203::frame(picture, guesses)).map(drop)
            }),
        }
    }

    /// Each frame is followed by clocking `answer` back.
    pub(super) fn send_frames(&mut self, turn: &Turn, frames: &[Vec<u8>], answer: &mut [u8]) -> Result<()> {
        let timing = Timing::new(self.board.chip.led("this command")?, self.speed);
        self.port.hold(turn, |pins| {
            let mut bus = LedBus::new(pins, timing);
            frames.iter().try_for_each(|frame| bus.frame(frame, answer))
        })
    }

    pub(super) fn on_lcd_bus<T>(
        &mut self,
        turn: &Turn,
        guesses: Guesses,
        talk: impl FnOnce(&mut LcdBus) -> Result<T>,
    ) -> Result<T> {
        let (wires, speed, busy_name) = (self.lcd_wires, self.speed, &self.port.describe(BUSY));
        self.port.hold(turn, |pins| talk(&mut LcdBus { pins, wires, speed, guesses, busy_name }))
    }
}
