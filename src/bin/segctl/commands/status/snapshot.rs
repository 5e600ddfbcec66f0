//! The pictures of a display at one time.

use anyhow::Result;
use segctl::{
    board::Row,
    draw::{View, draw_row},
    status::ModuleStatus,
    system::time::Now,
};

use crate::{open_display::OpenDisplay, terminal::streams};

/// What is remembered of each module at one time.
pub(super) struct Snapshot {
    pub(super) modules: Vec<ModuleStatus>,
    pub(super) now: Now,
}

impl Snapshot {
    pub(super) fn take(open: &mut OpenDisplay) -> Result<Self> {
        let mut modules = Vec::new();
        open.drive(|context| {
            context.display.each(|module| {
                modules.push(ModuleStatus::read(module, Now::read()));
                Ok(())
            })
        })?;
        // The time comes last, so that no value seems to have been written after it.
        Ok(Self { modules, now: Now::read() })
    }

    pub(super) fn hides_another_board(&self) -> bool {
        self.modules.iter().any(|module| module.hides_another_board)
    }

    pub(super) fn warn_of_another_board(&self) {
        if self.hides_another_board() {
            streams::warn("the display was last written through another --board, so this one finds it blank");
        }
    }

    pub(super) fn drawing(&self, row: &Row) -> Vec<String> {
        let views: Vec<View> = self.modules.iter().map(|module| View::of(&module.picture.image())).collect();
        draw_row(row, &views, streams::screen())
    }
}
