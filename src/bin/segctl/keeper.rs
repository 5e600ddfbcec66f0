//! A keeper's process, in the background or in the foreground.

use segctl::{
    display::{Display, KeeperStart},
    error::{Error, Result},
    running::{Keeper, Tick},
    system::{background, signals},
};

use crate::waiting::PictureWatch;

/// A display as a keeper's loop needs it.
pub trait Kept {
    /// Runs an operation at the present time, and does what is to be done with its events and warnings.
    fn tick<T>(&mut self, operation: impl FnOnce(&mut Tick) -> T) -> T;
}

/// In the background there is nobody to tell.
impl Kept for Display {
    fn tick<T>(&mut self, operation: impl FnOnce(&mut Tick) -> T) -> T {
        let outcome = operation(&mut Tick::new(self));
        self.take_warnings();
        outcome
    }
}

/// Leaves a keeper behind.
pub fn start(start: KeeperStart) -> Result<()> {
    background::spawn(start.descriptor(), || {
        let _ = Keeper::started(start).and_then(|(keeper, mut display)| run(keeper, &mut display));
    })
}

/// Returns when the keeper is no longer needed, or after a signal and its last picture.
pub fn run(mut keeper: Keeper, display: &mut impl Kept) -> Result<()> {
    let mut watch = PictureWatch::default();
    loop {
        let attended = display.tick(|tick| {
            watch.renew(tick.display);
            keeper.attend(tick)
        });
        match attended.and_then(|()| watch.wait(keeper.due())).and_then(|()| signals::check()) {
            Ok(()) => {}
            Err(Error::Replaced) => return Ok(()),
            Err(_) => return display.tick(|tick| keeper.park(tick)),
        }
    }
}
