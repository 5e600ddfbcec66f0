//! What the unit tests share.

use std::path::Path;

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};

use crate::{
    board::{Board, Chip, catalog},
    bus::Speed,
    display::{Display, Setup, Target},
    pins::{Interface, LcdWires},
};

pub(crate) fn board(name: &str) -> Board {
    catalog::load(Path::new(name), Path::new("")).unwrap()
}

/// A simulated display with a remembered picture of its own.
pub(crate) struct Bench {
    pub(crate) display: Display,
    _state: tempfile::TempDir,
}

impl Bench {
    pub(crate) fn new(board: &Board) -> Self {
        let state = tempfile::tempdir().unwrap();
        let interface = match board.chip {
            Chip::Led(_) => Interface::Led,
            Chip::Mu203(_) => Interface::Lcd(LcdWires::default()),
        };
        let setup = Setup {
            board: board.clone(),
            target: Target::Simulator { interface, select: None },
            speed: Speed::default(),
            trace: None,
            state_dir: Some(state.path().to_owned()),
            presses: Vec::new(),
        };
        Self { display: Display::open(setup).unwrap(), _state: state }
    }
}

/// The same cases on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2102), failure_persistence: None, ..Config::default() }
}

/// A good file with a few bytes changed, added, dropped or cut off.
pub(crate) fn damaged(good: impl Into<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let good = good.into();
    let byte = prop_oneof![any::<u8>(), prop::sample::select(&b"0123456789-.,;\"\n#$ ={}[]e"[..])];
    prop::collection::vec((any::<prop::sample::Index>(), 0..10u8, byte), 1..5).prop_map(move |edits| {
        let mut bytes = good.clone();
        for (index, edit, byte) in edits {
            let at = index.index(bytes.len());
            match edit {
                0..4 => bytes[at] = byte,
                4..7 => bytes.insert(at, byte),
                7..9 if bytes.len() > 1 => drop(bytes.remove(at)),
                _ => bytes.truncate(at + 1),
            }
        }
        bytes
    })
}
