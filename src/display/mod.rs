//! A display as a whole. Each operation takes a turn, recalls the picture, sends it and keeps it.

pub mod doctor;
mod port;
#[cfg(test)]
mod tests;
mod transaction;

use std::{ops::Range, path::PathBuf, time::Duration};

use port::Port;
pub use port::Target;

use crate::{
    board::{Board, Chip, chips::Key},
    bus::{Speed, mu203::check_speed},
    error::{Error, Result},
    gpio::turn::Urgency,
    invalid,
    memory::Memory,
    picture::{Dimming, Level, Picture},
    pins::{DIO, LcdWires},
    protocol::{led, mu203},
    sim::Simulator,
    trace::Trace,
};

pub struct Setup {
    pub board: Board,
    pub target: Target,
    pub speed: Speed,
    pub trace: Option<PathBuf>,
    pub state_dir: Option<PathBuf>,
    /// Keys to hold down in the simulator, and when.
    pub presses: Vec<(Key, Range<Duration>)>,
}

/// One reading of the keys.
pub struct Scan {
    pub bytes: Vec<u8>,
    /// `None` if no chip answered.
    pub down: Option<Vec<Key>>,
}

pub struct Display {
    pub board: Board,
    speed: Speed,
    lcd_wires: LcdWires,
    port: Port,
    memory: Memory,
    /// The remembered picture as this process last found or left it.
    known: Option<Picture>,
    /// What [`Self::flash`] has put over it.
    flashed: Option<Picture>,
}

impl Display {
    pub fn open(setup: Setup) -> Result<Self> {
        let Setup { board, target, speed, trace, state_dir, presses } = setup;
        let lcd_wires = target.lcd_wires();
        if let Chip::Mu203(guesses) = board.chip {
            check_speed(speed, lcd_wires, mu203::frame(&Picture::blank(&board), guesses).len())?;
        }
        let (mut port, memory) = Port::open(&target, &board, state_dir)?;
        if let Some(simulator) = port.simulator() {
            presses.into_iter().for_each(|(key, span)| simulator.press(key, span));
        }
        port.trace = trace.map(|path| Trace::create(&path, target.interface())).transpose()?;
        Ok(Self { board, speed, lcd_wires, port, memory, known: None, flashed: None })
    }

    /// The datasheet's start-up, which ends blank and on.
    pub fn init(&mut self, level: Option<Level>) -> Result<()> {
        let blank = Picture::blank(&self.board);
        let picture = Picture { mode: self.board.mode(), level: level.unwrap_or(blank.level), ..blank };
        self.in_turn(|display, turn| {
            display.send_whole(turn, &picture, true)?;
            display.keep(picture);
            Ok(())
        })
    }

    /// Changes the remembered picture and sends all of it, which also heals a chip that lost power.
    pub fn refresh(&mut self, edit: impl FnOnce(&Board, &mut Picture)) -> Result<()> {
        self.in_turn(|display, turn| {
            let mut picture = display.remembered();
            edit(&display.board, &mut picture);
            picture.mode = display.board.mode();
            display.send_whole(turn, &picture, false)?;
            display.keep(picture);
            Ok(())
        })
    }

    pub fn dim(&mut self, change: Dimming) -> Result<()> {
        let chip = self.board.chip;
        if let Chip::Mu203(_) = chip {
            return self.refresh(|_, picture| picture.dim(change, chip));
        }
        self.in_turn(|display, turn| {
            // RAM is not touched, so the picture stays whichever board painted it.
            let mut picture = display.recall().unwrap_or_else(|| Picture::blank(&display.board));
            picture.dim(change, chip);
            display.send_frames(turn, &[led::control(&picture)], &mut [])?;
            display.keep(picture);
            Ok(())
        })
    }

    /// Writes single bytes, each at an address within the chip's RAM.
    pub fn poke(&mut self, bytes: &[(u8, u8)]) -> Result<()> {
        let frames = led::poke(self.board.chip.led("--poke")?, bytes);
        self.in_turn(|display, turn| {
            let mut picture = display.remembered();
            bytes.iter().for_each(|&(address, byte)| picture.ram[usize::from(address)] = byte);
            display.send_frames(turn, &frames, &mut [])?;
            display.keep(picture);
            Ok(())
        })
    }

    /// Shows a picture without remembering it, so that [`Self::put_back`] or any write undoes it.
    pub fn flash(&mut self, mut picture: Picture) -> Result<()> {
        picture.mode = picture.mode.or(self.board.mode());
        self.in_turn(|display, turn| {
            display.recall();
            display.send_whole(turn, &picture, false)?;
            display.flashed = Some(picture);
            Ok(())
        })
    }

    /// Shows the remembered picture again, with whatever other processes have written meanwhile.
    pub fn put_back(&mut self) -> Result<()> {
        if self.flashed.is_none() {
            return Ok(());
        }
        self.in_turn(|display, turn| {
            let suits_chip = |picture: &Picture| match display.board.chip {
                Chip::Led(chip) => {
                    picture.ram.len() == chip.ram_bytes && chip.modes().any(|mode| Some(mode) == picture.mode)
                }
                Chip::Mu203(_) => false,
            };
            // It goes back as it was sent, even if that was through another board.
            let picture = match display.memory.recall().filter(suits_chip) {
                Some(picture) => picture,
                None => Picture { mode: display.board.mode(), ..display.remembered() },
            };
            display.send_whole(turn, &picture, false)?;
            display.flashed = None;
            Ok(())
        })
    }

    pub fn scan_keys(&mut self) -> Result<Scan> {
        let mut bytes = vec![0; self.board.key_scanner()?.keys.bytes];
        self.in_turn_with(Urgency::KeyScan, |display, turn| {
            display.send_frames(turn, &[vec![led::READ_KEYS]], &mut bytes)
        })?;
        Ok(Scan { down: self.board.keys_down(&bytes), bytes })
    }

    /// The error for a [`Scan`] that no chip answered.
    pub fn no_chip(&self) -> Error {
        Error::NoChip(self.port.describe(DIO))
    }

    /// Refuses a frame for [`Self::send`] that the chip cannot take without harm.
    pub fn check_frame(chip: Chip, bytes: &[u8], answer_bytes: usize) -> Result<()> {
        match (chip, bytes) {
            (Chip::Mu203(_), _) if answer_bytes > 0 => Err(invalid!("the mu203 has no data output to --read")),
            (Chip::Led(_), &[command, _, ..]) if led::is_key_read(command) => {
                Err(invalid!("after {command:02x} the chip drives DIO, so more bytes would short it; use --read N"))
            }
            _ => Ok(()),
        }
    }

    /// Exactly these bytes as one frame, then `answer` clocked back.
    pub fn send(&mut self, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        if let Chip::Mu203(_) = self.board.chip {
            check_speed(self.speed, self.lcd_wires, bytes.len())?;
        }
        self.in_turn(|display, turn| {
            display.recall();
            match display.board.chip {
                Chip::Led(_) => display.send_frames(turn, &[bytes.to_vec()], answer),
                Chip::Mu203(guesses) => display.on_lcd_bus(turn, guesses, |bus| bus.frame(bytes).map(drop)),
            }
        })
    }

    /// The remembered picture as this board finds it.
    pub fn remembered(&mut self) -> Picture {
        self.recall().map_or_else(|| Picture::blank(&self.board), |picture| picture.under(&self.board))
    }

    /// Whether the picture that was last recalled is lit through other wiring, and so blank here.
    pub fn shows_another_board(&self) -> bool {
        let lit = self.known.as_ref().filter(|picture| picture.ram.iter().any(|&byte| byte != 0));
        lit.is_some_and(|picture| picture.board != self.board.identity())
    }

    pub fn simulator(&mut self) -> Option<&mut Simulator> {
        self.port.simulator()
    }

    /// Trouble that did not stop the display being updated.
    pub fn take_warnings(&mut self) -> Vec<String> {
        let faults = self.port.simulator().map(Simulator::take_faults).unwrap_or_default();
        self.memory
            .warning
            .take()
            .into_iter()
            .chain(faults.iter().map(|fault| format!("simulated chip: {fault}")))
            .collect()
    }
}
