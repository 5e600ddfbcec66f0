//! The remembered picture as a file. Every later release must read versions 1 to 5.
//!
//! The records here are the format, so that renaming a field of [`Picture`] changes no file.

mod layer;
#[cfg(test)]
mod tests;
mod timing;

use std::{collections::BTreeMap, time::Duration};

use layer::{ClaimRecord, LayerRecord, Notice, PagesRecord};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::picture::{AppliedEntry, ChipRam, Extras, Image, Level, Mode, Picture, WriterId};

pub(super) const VERSION: u32 = 5;

/// What a file holds.
#[derive(Debug, PartialEq)]
pub(super) struct Stored {
    pub(super) picture: Picture,
    /// The boot in which it was saved, if the file says.
    pub(super) boot: Option<String>,
}

#[derive(Deserialize, Serialize)]
struct Record {
    version: u32,
    /// Since version 4.
    boot: Option<String>,
    board: String,
    grids: Option<u8>,
    ram: Vec<u8>,
    brightness: Level,
    on: bool,
    /// Only in version 2: whether the chip's RAM is defined.
    #[serde(skip_serializing)]
    written: Option<bool>,
    /// Only in version 2.
    #[serde(skip_serializing)]
    notice: Option<Notice>,
    /// Since version 3, as are the layers and the claims.
    chip_ram: Option<ChipRamRecord>,
    /// The lowest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    layers: Vec<LayerRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    claims: Vec<ClaimRecord>,
    /// Since version 5, as is all up to the extras.
    #[serde(skip_serializing_if = "Option::is_none")]
    pages: Option<PagesRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    dismissed: Vec<WriterId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    neighbours: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cut_short: Option<WriterId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    run_out: Option<WriterId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bright_entry: Option<EntryRecord>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    parked: bool,
    /// Numbers, or in version 1 also booleans.
    #[serde(flatten)]
    extras: BTreeMap<String, Value>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum ChipRamRecord {
    Undefined,
    Remembered,
    SentByHand,
}

#[derive(Deserialize, Serialize)]
struct EntryRecord {
    /// Seconds since 1970.
    due: u64,
    darkened: bool,
}

pub(super) fn write(picture: &Picture, boot: Option<&str>) -> Vec<u8> {
    let Picture {
        board,
        own,
        chip_ram,
        claims,
        pages,
        layers,
        dismissed,
        neighbours,
        cut_short,
        run_out,
        bright_entry,
        is_parked,
    } = picture.clone();
    let record = Record {
        version: VERSION,
        boot: boot.map(str::to_owned),
        board,
        grids: own.mode.map(|mode| mode.grids),
        ram: own.ram,
        brightness: own.level,
        on: own.on,
        written: None,
        notice: None,
        chip_ram: Some(match chip_ram {
            ChipRam::Undefined => ChipRamRecord::Undefined,
            ChipRam::AsRemembered => ChipRamRecord::Remembered,
            ChipRam::SentByHand => ChipRamRecord::SentByHand,
        }),
        layers: layers.into_iter().map(LayerRecord::of).collect(),
        claims: claims.into_iter().map(ClaimRecord::of).collect(),
        pages: PagesRecord::of(pages),
        dismissed,
        neighbours,
        cut_short,
        run_out,
        bright_entry: bright_entry.map(|entry| EntryRecord { due: entry.due.as_secs(), darkened: entry.has_darkened }),
        parked: is_parked,
        extras: own.extras.0.into_iter().map(|(name, value)| (name, value.into())).collect(),
    };
    let mut bytes = serde_json::to_vec(&record).expect("numbers and strings always serialize");
    bytes.push(b'\n');
    bytes
}

/// `None` for anything but a sound record of a known version.
pub(super) fn read(bytes: &[u8]) -> Option<Stored> {
    let record: Record = serde_json::from_slice(bytes).ok()?;
    let remembered_if = |is_written| if is_written { ChipRam::AsRemembered } else { ChipRam::Undefined };
    let chip_ram = match record.version {
        // It had the mode only once a whole picture had been sent.
        1 => remembered_if(record.grids.is_some()),
        2 => remembered_if(record.written?),
        3..=VERSION => match record.chip_ram? {
            ChipRamRecord::Undefined => ChipRam::Undefined,
            ChipRamRecord::Remembered => ChipRam::AsRemembered,
            ChipRamRecord::SentByHand => ChipRam::SentByHand,
        },
        _ => return None,
    };
    let mut extras = Extras::default();
    for (name, value) in &record.extras {
        let number = value.as_bool().map(u64::from).or(value.as_u64())?;
        extras.set(name, number.try_into().ok()?);
    }
    let mode = record.grids.map(|grids| Mode { grids });
    let notice = record.notice.and_then(LayerRecord::of_notice);
    let entry = |EntryRecord { due, darkened }| AppliedEntry { due: Duration::from_secs(due), has_darkened: darkened };
    let picture = Picture {
        board: record.board,
        own: Image { ram: record.ram, mode, level: record.brightness, on: record.on, extras },
        chip_ram,
        claims: record.claims.into_iter().map(ClaimRecord::claim).collect::<Option<_>>()?,
        pages: record.pages.map_or_else(|| Some(Default::default()), PagesRecord::pages)?,
        layers: record.layers.into_iter().chain(notice).map(LayerRecord::layer).collect::<Option<_>>()?,
        dismissed: record.dismissed,
        neighbours: record.neighbours,
        cut_short: record.cut_short,
        run_out: record.run_out,
        bright_entry: record.bright_entry.map(entry),
        is_parked: record.parked,
    };
    Some(Stored { picture, boot: record.boot })
}

/// Whether a file that [`read`] refuses is no damaged one, but a later release's.
pub(super) fn is_of_later_release(bytes: &[u8]) -> bool {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    serde_json::from_slice(bytes).is_ok_and(|Versioned { version }| version > VERSION)
}
