//! Layers, pages and claims as the picture's file has them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    author::{AuthorRecord, StandInRecord},
    readout::TimerRecord,
    timing::TimingRecord,
    values::{Nanos, PatchRecord},
};
use crate::picture::{
    Claim, Content, Extras, Image, Layer, LayerName, Level, Mode, Owner, Page, Pages, Patch, Rotation, WriterId,
};

/// The one layer that version 2 has room for.
#[derive(Deserialize)]
pub(super) struct Version2Layer {
    since: Nanos,
    until: Nanos,
    covers: Vec<u8>,
    ram: Vec<u8>,
    brightness: Option<Level>,
}

#[derive(Deserialize, Serialize)]
pub(super) struct LayerRecord {
    name: String,
    shows: ContentRecord,
    stays: OwnerRecord,
    /// Since version 5, as is the timing.
    #[serde(default)]
    since: Nanos,
    #[serde(skip_serializing_if = "Option::is_none")]
    timing: Option<TimingRecord>,
    /// Only in version 5.
    #[serde(skip_serializing)]
    timer: Option<TimerRecord>,
    /// Since version 6, as is the stand-in.
    #[serde(skip_serializing_if = "Option::is_none")]
    author: Option<AuthorRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stand_in: Option<StandInRecord>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum ContentRecord {
    Digits { covers: Vec<u8>, ram: Vec<u8>, brightness: Option<Level> },
    Everything { grids: Option<u8>, ram: Vec<u8>, brightness: Level, on: bool, extras: BTreeMap<String, u8> },
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum OwnerRecord {
    /// It has no owner.
    ForGood,
    WhileRunning {
        writer: WriterId,
    },
    GoesStale {
        writer: WriterId,
        fallback: PatchRecord,
    },
    /// What versions 3 and 4 made of a notice of version 2.
    Timed {
        since: Nanos,
        until: Nanos,
    },
}

#[derive(Deserialize, Serialize)]
pub(super) struct ClaimRecord {
    /// Before version 5, every claim had one.
    writer: Option<WriterId>,
    bits: Vec<u8>,
    afterwards: Option<PatchRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    timing: Option<TimingRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    indivisible: Option<WriterId>,
}

#[derive(Deserialize, Serialize)]
pub(super) struct PagesRecord {
    list: Vec<PageRecord>,
    present: String,
    since: Nanos,
    until: Nanos,
    held: bool,
    main_takes_turns: bool,
    modules: usize,
    /// Since version 6.
    id: Option<WriterId>,
}

#[derive(Deserialize, Serialize)]
struct PageRecord {
    layer: LayerRecord,
    time: Nanos,
}

impl LayerRecord {
    pub(super) fn of(Layer { name, content, timing, owner, since, author, stand_in }: Layer) -> Self {
        let shows = match content {
            Content::Digits(Patch { covers, ram }, brightness) => ContentRecord::Digits { covers, ram, brightness },
            Content::Everything(Image { ram, mode, level, on, extras }) => {
                let grids = mode.map(|mode| mode.grids);
                ContentRecord::Everything { grids, ram, brightness: level, on, extras: extras.0 }
            }
        };
        let stays = match owner {
            None => OwnerRecord::ForGood,
            Some(Owner { writer, afterwards: None }) => OwnerRecord::WhileRunning { writer },
            Some(Owner { writer, afterwards: Some(patch) }) => {
                OwnerRecord::GoesStale { writer, fallback: PatchRecord::of(patch) }
            }
        };
        Self {
            name: name.as_str().to_owned(),
            shows,
            stays,
            since: since.into(),
            timing: TimingRecord::of(timing),
            timer: None,
            author: author.map(AuthorRecord::of),
            stand_in: stand_in.map(StandInRecord::of),
        }
    }

    /// `None` for a notice that covers nothing, which is how version 2 says that it has none.
    pub(super) fn of_notice(Version2Layer { since, until, covers, ram, brightness }: Version2Layer) -> Option<Self> {
        (!covers.is_empty()).then(|| Self {
            name: LayerName::notice().as_str().to_owned(),
            shows: ContentRecord::Digits { covers, ram, brightness },
            stays: OwnerRecord::Timed { since, until },
            since,
            timing: None,
            timer: None,
            author: None,
            stand_in: None,
        })
    }

    pub(super) fn layer(self) -> Option<Layer> {
        let content = match self.shows {
            ContentRecord::Digits { covers, ram, brightness } => Content::Digits(Patch { covers, ram }, brightness),
            ContentRecord::Everything { grids, ram, brightness, on, extras } => {
                let mode = grids.map(|grids| Mode { grids });
                Content::Everything(Image { ram, mode, level: brightness, on, extras: Extras(extras) })
            }
        };
        let mut layer = Layer::plain(LayerName::parse(&self.name).ok()?, content, self.since.into());
        layer.timing = self.timing.unwrap_or_default().timing()?;
        (layer.author, layer.stand_in) =
            (self.author.map(AuthorRecord::author), self.stand_in.map(StandInRecord::stand_in));
        if let Some(timer) = self.timer {
            layer.timing.readout = Some(timer.readout_of_version_5()?);
        }
        match self.stays {
            OwnerRecord::ForGood => {}
            OwnerRecord::WhileRunning { writer } => layer.owner = Some(Owner { writer, afterwards: None }),
            OwnerRecord::GoesStale { writer, fallback } => {
                layer.owner = Some(Owner { writer, afterwards: Some(fallback.patch()) })
            }
            OwnerRecord::Timed { since, until } => (layer.since, layer.timing.end) = (since.into(), Some(until.into())),
        }
        Some(layer)
    }
}

impl ClaimRecord {
    pub(super) fn of(Claim { bits, timing, owner, indivisible }: Claim) -> Self {
        let (writer, afterwards) = owner.map_or((None, None), |owner| (Some(owner.writer), owner.afterwards));
        Self {
            writer,
            bits,
            afterwards: afterwards.map(PatchRecord::of),
            timing: TimingRecord::of(timing),
            indivisible,
        }
    }

    pub(super) fn claim(self) -> Option<Claim> {
        Some(Claim {
            bits: self.bits,
            timing: self.timing.unwrap_or_default().timing()?,
            owner: self.writer.map(|writer| Owner { writer, afterwards: self.afterwards.map(PatchRecord::patch) }),
            indivisible: self.indivisible,
        })
    }
}

impl PagesRecord {
    /// `None` if there are no pages.
    pub(super) fn of(Pages { list, rotation }: Pages) -> Option<Self> {
        let page = |Page { layer, time }| PageRecord { layer: LayerRecord::of(layer), time: time.into() };
        (!list.is_empty()).then(|| Self {
            list: list.into_iter().map(page).collect(),
            present: rotation.present.as_str().to_owned(),
            since: rotation.since.into(),
            until: rotation.until.into(),
            held: rotation.is_held,
            main_takes_turns: rotation.main_takes_turns,
            modules: rotation.modules,
            id: Some(rotation.id),
        })
    }

    pub(super) fn pages(self) -> Option<Pages> {
        let page = |PageRecord { layer, time }| {
            LayerName::parse_page(&layer.name).ok()?;
            Some(Page { layer: layer.layer()?, time: time.beat()? })
        };
        let list: Vec<Page> = self.list.into_iter().map(page).collect::<Option<_>>()?;
        let rotation = Rotation {
            present: LayerName::parse(&self.present).ok()?,
            since: self.since.into(),
            until: self.until.into(),
            is_held: self.held,
            main_takes_turns: self.main_takes_turns,
            modules: self.modules,
            id: self.id.unwrap_or(WriterId(0)),
        };
        list.is_sorted_by(|first, second| first.layer.name < second.layer.name).then_some(Pages { list, rotation })
    }
}
