//! The remembered picture as a file. Every later release must read versions 1 to 6.
//!
//! The records here are the format, so that renaming a field of [`Picture`] changes no file.

mod author;
mod brightness;
mod layer;
mod readout;
#[cfg(test)]
mod tests;
mod timing;
mod values;

use std::collections::BTreeMap;

use author::{AuthorRecord, StandInRecord};
use brightness::{EntryRecord, TableRecord};
use layer::{ClaimRecord, LayerRecord, PagesRecord, Version2Layer};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::picture::{ChipRam, Extras, Image, Level, Mode, Picture, RunningWriter, WriterId};

pub(super) const VERSION: u32 = 6;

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
    notice: Option<Version2Layer>,
    /// Since version 3, as are the layers and the claims.
    chip_ram: Option<ChipRamRecord>,
    /// The lowest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    layers: Vec<LayerRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    claims: Vec<ClaimRecord>,
    /// Since version 5, as is all down to `parked`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pages: Option<PagesRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    dismissed: Vec<WriterId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    neighbours: Vec<String>,
    /// Only in version 5, which has room for one of `ended`.
    #[serde(skip_serializing)]
    cut_short: Option<WriterId>,
    /// Only in version 5, which has room for one of `timers_run_out`.
    #[serde(skip_serializing)]
    run_out: Option<WriterId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bright_entry: Option<EntryRecord>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    parked: bool,
    /// Since version 6, as is all down to the extras.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    running_writers: Vec<RunningWriter>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    ended: Vec<WriterId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    timers_run_out: Vec<WriterId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bright_table: Option<TableRecord>,
    #[serde(default)]
    keeper_config: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    author: Option<AuthorRecord>,
    /// Each with its bits of RAM.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    stand_ins: Vec<(Vec<u8>, StandInRecord)>,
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

pub(super) fn write(picture: &Picture, boot: Option<&str>) -> Vec<u8> {
    let Picture {
        board,
        own,
        chip_ram,
        claims,
        author,
        stand_ins,
        pages,
        layers,
        dismissed,
        neighbours,
        running_writers,
        ended,
        run_out,
        bright_table,
        bright_entry,
        keeper_config,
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
        cut_short: None,
        run_out: None,
        bright_entry: bright_entry.map(EntryRecord::of),
        running_writers,
        ended,
        timers_run_out: run_out,
        bright_table: bright_table.map(TableRecord::of),
        keeper_config,
        parked: is_parked,
        author: author.map(AuthorRecord::of),
        stand_ins: stand_ins.into_iter().map(|(bits, stand_in)| (bits, StandInRecord::of(stand_in))).collect(),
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
    let mut picture = Picture {
        board: record.board,
        own: Image { ram: record.ram, mode, level: record.brightness, on: record.on, extras },
        chip_ram,
        claims: record.claims.into_iter().map(ClaimRecord::claim).collect::<Option<_>>()?,
        pages: record.pages.map_or_else(|| Some(Default::default()), PagesRecord::pages)?,
        layers: record.layers.into_iter().chain(notice).map(LayerRecord::layer).collect::<Option<_>>()?,
        dismissed: record.dismissed,
        neighbours: record.neighbours,
        running_writers: record.running_writers,
        ended: record.ended.into_iter().chain(record.cut_short).collect(),
        run_out: record.timers_run_out.into_iter().chain(record.run_out).collect(),
        bright_table: record.bright_table.map(TableRecord::table),
        bright_entry: record.bright_entry.map(EntryRecord::entry),
        keeper_config: record.keeper_config,
        is_parked: record.parked,
        author: record.author.map(AuthorRecord::author),
        stand_ins: record.stand_ins.into_iter().map(|(bits, stand_in)| (bits, stand_in.stand_in())).collect(),
    };
    if record.version < 6 {
        let of_earlier_release = |id| RunningWriter { id, lines: None, board: None };
        picture.running_writers = picture.writers().into_iter().map(of_earlier_release).collect();
    }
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
