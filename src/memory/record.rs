//! The remembered picture as a file. Every later release must read version 1.

use serde::{Deserialize, Serialize};

use crate::picture::{Extras, Level, Mode, Picture};

const VERSION: u32 = 1;

#[derive(Deserialize, Serialize)]
struct Record {
    version: u32,
    board: String,
    grids: Option<u8>,
    ram: Vec<u8>,
    brightness: u8,
    on: bool,
    sleep: bool,
    color_mode: u8,
}

pub(super) fn write(picture: &Picture) -> Vec<u8> {
    let record = Record {
        version: VERSION,
        board: picture.board.clone(),
        grids: picture.mode.map(|mode| mode.grids),
        ram: picture.ram.clone(),
        brightness: picture.level.0,
        on: picture.on,
        sleep: picture.extras.get("sleep") != 0,
        color_mode: picture.extras.get("color_mode"),
    };
    let mut bytes = serde_json::to_vec(&record).expect("numbers and strings always serialize");
    bytes.push(b'\n');
    bytes
}

/// `None` for anything but a sound record of a known version.
pub(super) fn read(bytes: &[u8]) -> Option<Picture> {
    let record: Record = serde_json::from_slice(bytes).ok()?;
    let sound = record.version == VERSION
        && record.color_mode <= 1
        && record.grids.is_none_or(|grids| (4..=8).contains(&grids))
        && crate::chips::all()
            .any(|chip| chip.ram_bytes == record.ram.len() && record.brightness <= chip.levels.brightest.0);
    let mut extras = Extras::default();
    extras.set("sleep", record.sleep.into());
    extras.set("color_mode", record.color_mode);
    sound.then_some(Picture {
        board: record.board,
        mode: record.grids.map(|grids| Mode { grids }),
        ram: record.ram,
        level: Level(record.brightness),
        on: record.on,
        extras,
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{damaged, seeded};

    const SAMPLE: &str = include_str!("../../tests/samples/picture-v1.json");

    #[test]
    fn a_record_cut_short_anywhere_is_not_believed() {
        let whole = SAMPLE.trim_end().as_bytes();
        assert_eq!(write(&read(whole).unwrap()), SAMPLE.as_bytes());
        assert!((0..whole.len()).all(|length| read(&whole[..length]).is_none()));
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn a_damaged_record_is_refused_or_read_exactly_as_it_stands(bytes in damaged(SAMPLE)) {
            if let Some(picture) = read(&bytes) {
                let json: serde_json::Value = serde_json::from_slice(&bytes).unwrap();
                prop_assert_eq!(&json["ram"], &serde_json::json!(picture.ram));
                prop_assert!(json["version"] == 1 && json["brightness"] == picture.level.0 && picture.level.0 < 8);
                prop_assert_eq!(read(&write(&picture)), Some(picture));
            }
        }
    }
}
