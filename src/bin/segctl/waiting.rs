//! The one loop in which every running command and every keeper waits.

use std::time::Duration;

use segctl::{
    display::{Display, FileChange, FileWatch},
    error::Result,
    system::{
        signals::{self, WaitFor},
        time::since_boot,
    },
};

/// Without a watch on its file, a picture is looked at this often.
const GLANCE: Duration = Duration::from_millis(40);

/// Returns the index of the first condition that holds, or `None` at `deadline`, which counts from the boot.
///
/// Meanwhile `attend` does what is due for the display, and says when it is to be called again.
pub fn wait(
    conditions: &[WaitFor],
    deadline: Option<Duration>,
    mut attend: impl FnMut() -> Result<Duration>,
) -> Result<Option<usize>> {
    let deadline = deadline.unwrap_or(Duration::MAX);
    loop {
        let until = attend()?.min(deadline);
        let ready = signals::wait(conditions, Some(until.saturating_sub(since_boot())))?;
        if ready.is_some() || deadline <= since_boot() {
            return Ok(ready);
        }
    }
}

/// Lets a process sleep until another changes a picture.
#[derive(Default)]
pub struct PictureWatch(Option<FileWatch>);

impl PictureWatch {
    /// Call this before reading the pictures, so that no change falls between the reading and the watch.
    pub fn renew(&mut self, display: &mut Display) {
        if self.0.is_none() {
            self.0 = display.watch_pictures();
        }
    }

    /// Returns once a picture may have changed, at `deadline`, or with the index of the first condition that holds.
    pub fn wait(&mut self, conditions: &[WaitFor], deadline: Duration) -> Result<Option<usize>> {
        let Some(watch) = &self.0 else {
            return signals::wait(conditions, Some(deadline.saturating_sub(since_boot()).min(GLANCE)));
        };
        let all = [conditions, &[WaitFor::Readable(watch.descriptor())]].concat();
        loop {
            let ready = wait(&all, Some(deadline), || Ok(deadline))?;
            if ready != Some(conditions.len()) {
                return Ok(ready);
            }
            match watch.take_change() {
                FileChange::Nothing => {}
                FileChange::Saved => return Ok(None),
                FileChange::OtherFolder => break,
            }
        }
        self.0 = None;
        Ok(None)
    }
}
