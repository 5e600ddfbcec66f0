//! The remembered picture as a file. Every later release must read versions 1 to 4.
//!
//! The records here are the format, so that renaming a field of [`Picture`] changes no file.

use std::{collections::BTreeMap, time::Duration};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::picture::{
    ChipRam, Claim, Content, Extras, Image, Layer, LayerName, Level, Lifetime, Mode, Patch, Picture, WriterId,
};

const VERSION: u32 = 4;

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

/// The one layer that version 2 has room for. Its times are nanoseconds on the monotonic clock.
#[derive(Deserialize)]
struct Notice {
    since: u64,
    until: u64,
    covers: Vec<u8>,
    ram: Vec<u8>,
    brightness: Option<Level>,
}

#[derive(Deserialize, Serialize)]
struct PatchRecord {
    covers: Vec<u8>,
    ram: Vec<u8>,
}

#[derive(Deserialize, Serialize)]
struct LayerRecord {
    name: String,
    shows: ContentRecord,
    stays: LifetimeRecord,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum ContentRecord {
    Digits { covers: Vec<u8>, ram: Vec<u8>, brightness: Option<Level> },
    Everything { grids: Option<u8>, ram: Vec<u8>, brightness: Level, on: bool, extras: BTreeMap<String, u8> },
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum LifetimeRecord {
    ForGood,
    WhileRunning { writer: WriterId },
    GoesStale { writer: WriterId, fallback: PatchRecord },
    Timed { since: u64, until: u64 },
}

#[derive(Deserialize, Serialize)]
struct ClaimRecord {
    writer: WriterId,
    bits: Vec<u8>,
    afterwards: Option<PatchRecord>,
}

impl PatchRecord {
    fn of(Patch { covers, ram }: Patch) -> Self {
        Self { covers, ram }
    }

    fn patch(self) -> Patch {
        Patch { covers: self.covers, ram: self.ram }
    }
}

impl LayerRecord {
    fn of(Layer { name, content, lifetime }: Layer) -> Self {
        let shows = match content {
            Content::Digits(Patch { covers, ram }, brightness) => ContentRecord::Digits { covers, ram, brightness },
            Content::Everything(Image { ram, mode, level, on, extras }) => {
                let grids = mode.map(|mode| mode.grids);
                ContentRecord::Everything { grids, ram, brightness: level, on, extras: extras.0 }
            }
        };
        let stays = match lifetime {
            Lifetime::ForGood => LifetimeRecord::ForGood,
            Lifetime::WhileRunning(writer) => LifetimeRecord::WhileRunning { writer },
            Lifetime::GoesStale { writer, fallback } => {
                LifetimeRecord::GoesStale { writer, fallback: PatchRecord::of(fallback) }
            }
            Lifetime::Timed(span) => {
                LifetimeRecord::Timed { since: span.start.as_nanos() as u64, until: span.end.as_nanos() as u64 }
            }
        };
        Self { name: name.as_str().to_owned(), shows, stays }
    }

    fn of_notice(Notice { since, until, covers, ram, brightness }: Notice) -> Self {
        Self {
            name: LayerName::notice().as_str().to_owned(),
            shows: ContentRecord::Digits { covers, ram, brightness },
            stays: LifetimeRecord::Timed { since, until },
        }
    }

    fn layer(self) -> Option<Layer> {
        let content = match self.shows {
            ContentRecord::Digits { covers, ram, brightness } => Content::Digits(Patch { covers, ram }, brightness),
            ContentRecord::Everything { grids, ram, brightness, on, extras } => {
                let mode = grids.map(|grids| Mode { grids });
                Content::Everything(Image { ram, mode, level: brightness, on, extras: Extras(extras) })
            }
        };
        let lifetime = match self.stays {
            LifetimeRecord::ForGood => Lifetime::ForGood,
            LifetimeRecord::WhileRunning { writer } => Lifetime::WhileRunning(writer),
            LifetimeRecord::GoesStale { writer, fallback } => {
                Lifetime::GoesStale { writer, fallback: fallback.patch() }
            }
            LifetimeRecord::Timed { since, until } => {
                Lifetime::Timed(Duration::from_nanos(since)..Duration::from_nanos(until))
            }
        };
        Some(Layer { name: LayerName::parse(&self.name).ok()?, content, lifetime })
    }
}

impl ClaimRecord {
    fn of(Claim { writer, bits, afterwards }: Claim) -> Self {
        Self { writer, bits, afterwards: afterwards.map(PatchRecord::of) }
    }

    fn claim(self) -> Claim {
        Claim { writer: self.writer, bits: self.bits, afterwards: self.afterwards.map(PatchRecord::patch) }
    }
}

pub(super) fn write(picture: &Picture, boot: Option<&str>) -> Vec<u8> {
    let Picture { board, own, chip_ram, layers, claims } = picture.clone();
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
        3 | VERSION => match record.chip_ram? {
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
    let notice = record.notice.filter(|notice| !notice.covers.is_empty()).map(LayerRecord::of_notice);
    let picture = Picture {
        board: record.board,
        own: Image { ram: record.ram, mode, level: record.brightness, on: record.on, extras },
        chip_ram,
        layers: record.layers.into_iter().chain(notice).map(LayerRecord::layer).collect::<Option<_>>()?,
        claims: record.claims.into_iter().map(ClaimRecord::claim).collect(),
    };
    Some(Stored { picture, boot: record.boot })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{
        display::store::folder::LARGEST_FILE,
        picture::MOST_LAYERS,
        testing::{board, damaged, seeded},
    };

    const VERSION_1: &str = include_str!("../../../tests/samples/picture-v1.json");
    const VERSION_2: &str = include_str!("../../../tests/samples/picture-v2.json");
    const VERSION_3: &str = include_str!("../../../tests/samples/picture-v3.json");
    const VERSION_4: &str = include_str!("../../../tests/samples/picture-v4.json");

    fn picture_in(text: &str) -> Picture {
        read(text.as_bytes()).unwrap().picture
    }

    #[test]
    fn a_record_cut_short_anywhere_is_not_believed() {
        let whole = VERSION_4.trim_end().as_bytes();
        let Stored { picture, boot } = read(whole).unwrap();
        assert_eq!(write(&picture, boot.as_deref()), VERSION_4.as_bytes());
        assert!((0..whole.len()).all(|length| read(&whole[..length]).is_none()));
    }

    #[test]
    fn version_3_has_all_but_the_boot() {
        assert_eq!(read(VERSION_3.as_bytes()), Some(Stored { picture: picture_in(VERSION_4), boot: None }));
    }

    #[test]
    fn the_notice_of_version_2_becomes_a_layer_that_keeps_its_time() {
        let picture = read(&write(&picture_in(VERSION_2), None)).unwrap().picture;
        let [notice] = &picture.layers[..] else { panic!("{picture:?}") };
        let span = Duration::from_millis(500)..Duration::from_millis(900);
        assert_eq!((notice.name.as_str(), &notice.lifetime), ("notice", &Lifetime::Timed(span)));
        assert_eq!((picture.image().ram[0], picture.image().level, picture.own.ram[0]), (64, Level(7), 6));
    }

    #[test]
    fn the_most_layers_and_a_claim_on_each_digit_of_the_longest_chain_fit_the_file() {
        let mut chain = board("max7219");
        chain.set_option("chain", "8").unwrap();
        let (mut picture, full) = (chain.blank_picture(), Patch::whole(vec![0xff; chain.chip.ram_bytes]));
        for number in 0..MOST_LAYERS {
            let name = LayerName::parse(&format!("{number:𐐨<32}")).unwrap();
            let lifetime = Lifetime::GoesStale { writer: WriterId(u32::MAX), fallback: full.clone() };
            picture.put_up(Layer { name, content: Content::Digits(full.clone(), Some(Level(15))), lifetime }).unwrap();
        }
        for digit in 0..chain.digit_count() as u32 {
            let (writer, bits) = (WriterId(u32::MAX - digit), full.covers.clone());
            picture.claim(Claim { writer, bits, afterwards: Some(full.clone()) });
        }
        assert!(write(&picture, None).len() as u64 <= LARGEST_FILE);
    }

    #[test]
    fn version_1_keeps_its_extras_and_has_written_ram_only_if_it_has_a_mode() {
        let picture = picture_in(&VERSION_1.replace("false", "true").replace(":0}", ":1}"));
        assert_eq!((picture.own.extras.get("sleep"), picture.own.extras.get("color_mode")), (1, 1));
        assert_eq!(picture.chip_ram, ChipRam::AsRemembered);
        assert_eq!(picture_in(&VERSION_1.replace("\"grids\":8", "\"grids\":null")).chip_ram, ChipRam::Undefined);
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn a_damaged_record_is_refused_or_read_exactly_as_it_stands(
            bytes in prop_oneof![damaged(VERSION_1), damaged(VERSION_2), damaged(VERSION_3), damaged(VERSION_4)]
        ) {
            if let Some(Stored { picture, boot }) = read(&bytes) {
                let json: Value = serde_json::from_slice(&bytes).unwrap();
                prop_assert_eq!(&json["ram"], &serde_json::json!(picture.own.ram));
                prop_assert!(json["brightness"] == picture.own.level.0);
                prop_assert_eq!(read(&write(&picture, boot.as_deref())), Some(Stored { picture, boot }));
            }
        }
    }
}
