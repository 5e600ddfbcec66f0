//! The configuration's `bright` as the picture's file has it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::values::SecondOfDay;
use crate::{
    picture::{AppliedEntry, BrightTable, Level, Light, StoredTable},
    system::zone::Zone,
};

#[derive(Deserialize, Serialize)]
pub(super) struct EntryRecord {
    /// Seconds since 1970.
    due: u64,
    darkened: bool,
    /// Since version 6.
    light: Option<LightRecord>,
}

/// Since version 6.
#[derive(Deserialize, Serialize)]
pub(super) struct TableRecord {
    source: u32,
    zone: Zone,
    levels: Option<LevelsRecord>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum LevelsRecord {
    AfterBoot(LightRecord),
    ByTime(Vec<(SecondOfDay, LightRecord)>),
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum LightRecord {
    Level(Level),
    On,
    Off,
}

impl LightRecord {
    fn of(light: Light) -> Self {
        match light {
            Light::Level(level) => Self::Level(level),
            Light::On => Self::On,
            Light::Off => Self::Off,
        }
    }

    fn light(self) -> Light {
        match self {
            Self::Level(level) => Light::Level(level),
            Self::On => Light::On,
            Self::Off => Light::Off,
        }
    }
}

impl EntryRecord {
    pub(super) fn of(AppliedEntry { due, light, has_darkened }: AppliedEntry) -> Self {
        Self { due: due.as_secs(), darkened: has_darkened, light: light.map(LightRecord::of) }
    }

    pub(super) fn entry(self) -> AppliedEntry {
        let (due, light) = (Duration::from_secs(self.due), self.light.map(LightRecord::light));
        AppliedEntry { due, light, has_darkened: self.darkened }
    }
}

impl TableRecord {
    pub(super) fn of(StoredTable { source, table, zone }: StoredTable) -> Self {
        let entry = |(time, light)| (SecondOfDay::of(time), LightRecord::of(light));
        let levels = table.map(|table| match table {
            BrightTable::AfterBoot(light) => LevelsRecord::AfterBoot(LightRecord::of(light)),
            BrightTable::ByTime(entries) => LevelsRecord::ByTime(entries.into_iter().map(entry).collect()),
        });
        Self { source, zone, levels }
    }

    /// An entry whose time is none is left out.
    pub(super) fn table(self) -> StoredTable {
        let entry = |(second, light): (SecondOfDay, LightRecord)| Some((second.time()?, light.light()));
        let table = self.levels.map(|levels| match levels {
            LevelsRecord::AfterBoot(light) => BrightTable::AfterBoot(light.light()),
            LevelsRecord::ByTime(entries) => BrightTable::ByTime(entries.into_iter().filter_map(entry).collect()),
        });
        StoredTable { source: self.source, table, zone: self.zone }
    }
}
