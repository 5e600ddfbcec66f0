//! All that a display is showing. The chips cannot be read back, so this is what segctl remembers.

use crate::{
    board::{Board, Chip, chips::Mode},
    error::Result,
    input::names,
    invalid,
};

/// A brightness from 0, the dimmest lit one, to 7.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Level(u8);

impl Level {
    pub const BRIGHTEST: Self = Self(7);
    /// The brightest level that is half brightness on the MU203.
    const HALF: Self = Self(3);

    pub fn new(level: u8) -> Option<Self> {
        (level <= Self::BRIGHTEST.0).then_some(Self(level))
    }

    pub fn get(self) -> u8 {
        self.0
    }

    pub(crate) fn is_half(self) -> bool {
        self.0 <= Self::HALF.0
    }

    fn choices(chip: Chip) -> impl Iterator<Item = (&'static str, Self)> {
        let words = matches!(chip, Chip::Mu203(_)).then_some([("half", Self::HALF), ("full", Self::BRIGHTEST)]);
        ["0", "1", "2", "3", "4", "5", "6", "7"].into_iter().zip((0..).map(Self)).chain(words.into_iter().flatten())
    }

    pub fn parse(text: &str, chip: Chip) -> Result<Self> {
        names::choose(&format!("{} brightness", chip.name()), text, Self::choices(chip))
    }
}

/// A change of brightness, as `bright` takes it.
#[derive(Clone, Copy, Debug)]
pub enum Dimming {
    To(Level),
    Up,
    Down,
    On,
    Off,
    Sleep,
}

impl Dimming {
    pub fn parse(text: &str, chip: Chip) -> Result<Self> {
        let levels = Level::choices(chip).map(|(name, level)| (name, Self::To(level)));
        let words = [("up", Self::Up), ("down", Self::Down), ("on", Self::On), ("off", Self::Off)];
        let sleep = matches!(chip, Chip::Mu203(_)).then_some(("sleep", Self::Sleep));
        names::choose(&format!("{} brightness", chip.name()), text, levels.chain(words).chain(sleep))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// The identity of the board through which `ram` was painted.
    pub(crate) board: String,
    /// The mode that was last sent, if any was.
    pub(crate) mode: Option<Mode>,
    pub ram: Vec<u8>,
    pub level: Level,
    pub on: bool,
    /// MU203 only.
    pub asleep: bool,
    /// MU203 only: whether colour mode 1 is chosen.
    pub color_mode: bool,
}

impl Picture {
    /// Nothing lit, switched on, at the chip's default level.
    pub fn blank(board: &Board) -> Self {
        Self {
            board: board.identity(),
            mode: None,
            ram: vec![0; board.chip.ram_bytes()],
            level: if matches!(board.chip, Chip::Mu203(_)) { Level::BRIGHTEST } else { Level(3) },
            on: true,
            asleep: false,
            color_mode: false,
        }
    }

    /// The picture as `board` finds it: blank if it was painted through another one.
    pub(crate) fn under(self, board: &Board) -> Self {
        let blank = Self::blank(board);
        match self.board == blank.board && self.ram.len() == blank.ram.len() {
            true => self,
            false => Self { board: blank.board, ram: blank.ram, ..self },
        }
    }

    pub fn dim(&mut self, change: Dimming, chip: Chip) {
        let two_levels = matches!(chip, Chip::Mu203(_));
        match change {
            Dimming::To(level) => (self.level, self.on, self.asleep) = (level, true, false),
            Dimming::Up if two_levels => self.level = Level::BRIGHTEST,
            Dimming::Down if two_levels => self.level = Level::HALF,
            Dimming::Up => self.level = Level::new(self.level.0 + 1).unwrap_or(self.level),
            Dimming::Down => self.level = Level(self.level.0.saturating_sub(1)),
            Dimming::On => (self.on, self.asleep) = (true, false),
            Dimming::Off => self.on = false,
            Dimming::Sleep => self.asleep = true,
        }
    }
}

/// RAM that starts with `bytes` and is blank after them.
pub fn raw_ram(bytes: &[u8], chip: Chip) -> Result<Vec<u8>> {
    let size = chip.ram_bytes();
    if bytes.len() > size {
        return Err(invalid!("{} bytes are too many; the {} holds {size}", bytes.len(), chip.name()));
    }
    if let (Chip::Mu203(_), Some(byte)) = (chip, bytes.iter().find(|&byte| byte & 0x88 != 0)) {
        return Err(invalid!("{byte:02x} is not two colours; each hexadecimal digit is a pixel from 0 to 7"));
    }
    Ok(bytes.iter().copied().chain(std::iter::repeat(0)).take(size).collect())
}
