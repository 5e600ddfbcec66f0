//! A keeper's process, in the background or in the foreground.

use segctl::{
    display::{Display, KeeperStart},
    error::{Error, Result},
    running::{Context, Keeper},
    system::{background, signals},
};

use crate::waiting::PictureWatch;

/// A display as a keeper's loop needs it.
pub trait HasContext {
    /// Runs an operation at the present time, and does what is to be done with its events and warnings.
    fn drive<T>(&mut self, operation: impl FnOnce(&mut Context) -> T) -> T;
}

/// In the background there is nobody to tell.
impl HasContext for Display {
    fn drive<T>(&mut self, operation: impl FnOnce(&mut Context) -> T) -> T {
        let outcome = operation(&mut Context::new(self));
        self.take_warnings();
        outcome
    }
}

/// Leaves a keeper behind.
#[allow(unsafe_code)]
pub fn start(start: KeeperStart) -> Result<()> {
    let lock = start.descriptor();
    let keep = || _ = Keeper::started(start).and_then(|(keeper, mut display)| run(keeper, &mut display));
    // SAFETY: the only other thread that segctl ever has is ctrlc's, which sleeps and holds no lock. The keeper opens
    // its display anew, so its lock is the only file that it has of this process.
    unsafe { background::spawn("segctl keep", lock, keep) }.map_err(Error::NoKeeper)
}

/// Returns when the keeper is no longer needed, or after a signal and its last picture.
pub fn run(mut keeper: Keeper, display: &mut impl HasContext) -> Result<()> {
    let mut watch = PictureWatch::default();
    loop {
        let attended = display.drive(|context| {
            watch.renew(context.display);
            keeper.attend(context)
        });
        match attended.and_then(|()| watch.wait(&[], keeper.next_due_time())).and_then(|_| signals::check()) {
            Ok(()) => {}
            Err(Error::Replaced) => return Ok(()),
            Err(_) => return display.drive(|context| keeper.park(context)),
        }
    }
}
