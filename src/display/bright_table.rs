//! Puts the configuration's `bright` into a picture, and applies the table that is there.

use std::{path::PathBuf, time::Duration};

use crate::{
    chips::{Dimming, Levels},
    picture::{AppliedEntry, BrightTable, Level, Light, Picture, StoredTable},
    system::{hash::fnv_1a, zone::Zone},
};

/// What a command's configuration file says of one module's brightness.
#[derive(Clone)]
pub struct BrightConfig {
    pub(crate) file: PathBuf,
    /// What tells the module's section from the others.
    pub(crate) section: String,
    pub(crate) table: Option<BrightTable>,
    /// Whether the table stands in that section, and not at the top of the file.
    pub(crate) is_in_section: bool,
    /// The zone of the table's times.
    pub(crate) zone: Zone,
}

impl BrightConfig {
    /// What a picture knows a table at the top of the file by, or one in the section.
    fn source(&self, is_in_section: bool) -> u32 {
        let path = std::path::absolute(&self.file).unwrap_or_default();
        let section = self.section.bytes().filter(|_| is_in_section);
        fnv_1a(path.as_os_str().as_encoded_bytes().iter().copied().chain([0]).chain(section))
    }

    /// Stores the table in the picture. Without one, it removes a table that has come from the same place.
    pub(super) fn store(&self, levels: &Levels, picture: &mut Picture, wall: Duration) {
        let is_ours =
            |old: &&StoredTable| [false, true].map(|is_in_section| self.source(is_in_section)).contains(&old.source);
        let old = picture.bright_table.as_ref().filter(is_ours);
        if self.table.is_none() && old.is_none() {
            return;
        }
        let has_changed = old.is_some_and(|old| old.table != self.table || old.zone != self.zone);
        let new =
            StoredTable { source: self.source(self.is_in_section), table: self.table.clone(), zone: self.zone.clone() };
        if let Some((due, light)) = new.in_force(wall).filter(|_| has_changed) {
            match &mut picture.bright_entry {
                // A level that has been set by hand since then stays.
                Some(applied) if applied.light == Some(light) => applied.due = due,
                _ => apply_entry(levels, picture, due, light),
            }
        }
        // Without a table, no entry would ever light the display again.
        if picture.bright_entry.take_if(|applied| applied.has_darkened && self.table.is_none()).is_some() {
            levels.apply(Dimming::On, &mut picture.own);
        }
        picture.bright_table = Some(new);
    }
}

/// Applies the entry of the picture's table that is in force, if it has come due since the last one was applied.
pub(super) fn apply_if_due(levels: &Levels, picture: &mut Picture, wall: Duration) {
    let Some((due, light)) = picture.bright_table.as_ref().and_then(|table| table.in_force(wall)) else { return };
    // An entry in the future was applied before the wall clock was set back.
    if !picture.bright_entry.is_some_and(|applied| (due..=wall).contains(&applied.due)) {
        apply_entry(levels, picture, due, light);
    }
}

/// An entry lights a display that is off only if an entry has switched it off.
fn apply_entry(levels: &Levels, picture: &mut Picture, due: Duration, light: Light) {
    let was_darkened = picture.bright_entry.is_some_and(|applied| applied.has_darkened);
    let has_darkened = light == Light::Off && (was_darkened || picture.own.on);
    // The table may have been stored for another chip.
    let within_range = |level: Level| Level(level.0.min(levels.brightest.0));
    match light {
        Light::Off => picture.own.on = false,
        Light::Level(level) if was_darkened => levels.apply(Dimming::To(within_range(level)), &mut picture.own),
        Light::Level(level) => picture.own.level = within_range(level),
        Light::On if was_darkened => levels.apply(Dimming::On, &mut picture.own),
        Light::On => {}
    }
    picture.bright_entry = Some(AppliedEntry { due, light: Some(light), has_darkened });
}
