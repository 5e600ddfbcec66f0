//! Clocks and timers as the picture's file has them.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::values::{Nanos, PatchRecord, SecondOfDay};
use crate::{
    picture::{
        Count, Dial, DigitPart, Direction, Drawn, Face, Ink, LayerName, Readout, Spot, Stencil, Timer, WriterId,
    },
    system::zone::Zone,
    text::{Align, Place, Point, Segments},
};

/// The names of a digit's parts that are no segments.
const OTHER_PARTS: [(&str, DigitPart); 3] =
    [(".", DigitPart::Point), (":", DigitPart::Colon), ("shared :", DigitPart::SharedColon)];
const POINTS: [(&str, Point); 3] = [(".", Point::Present), ("", Point::Absent), ("past the edge", Point::PastTheEdge)];
const SIDES: [(&str, Align); 3] = [("left", Align::Left), ("right", Align::Right), ("center", Align::Center)];

/// Since version 6.
#[derive(Deserialize, Serialize)]
pub(super) struct ReadoutRecord {
    id: WriterId,
    dial: DialRecord,
    /// For each digit: its segments, its point, and whether a colon follows it.
    places: Vec<(String, String, bool)>,
    align: Option<String>,
    blinks: bool,
    /// For each LED: its digit, its part of that digit, and its byte, shift and mask.
    parts: Vec<(usize, String, u8, u8, u8)>,
    /// Lit and unlit.
    ink: (u8, u8),
    lit: PatchRecord,
    dark: Option<PatchRecord>,
    until: Option<Nanos>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum DialRecord {
    Clock { formats: Vec<String>, zone: Zone, pace: Nanos },
    Count { direction: DirectionRecord, reading: Nanos, since: Option<Nanos>, leaves_zero: bool },
    Timer(TimerRecord),
}

/// Version 5 has it beside the layer's digits, and later versions within a readout.
#[derive(Deserialize, Serialize)]
pub(super) struct TimerRecord {
    /// Only in version 5.
    #[serde(skip_serializing)]
    id: Option<WriterId>,
    direction: DirectionRecord,
    reading: Nanos,
    /// `None` while it is paused.
    since: Option<Nanos>,
    at: Option<String>,
    decimals: u8,
    rings_for: Nanos,
    /// Since version 6, as are the fields after it.
    name: Option<String>,
    label: Option<String>,
    time_of_day: Option<(SecondOfDay, Zone)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modules: Option<usize>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum DirectionRecord {
    Up,
    Down,
    /// Since 1970.
    DownTo(Nanos),
}

fn name_of<T: PartialEq>(value: T, names: [(&str, T); 3]) -> String {
    names.into_iter().find(|(_, named)| *named == value).map_or("", |(name, _)| name).to_owned()
}

fn named<T>(wanted: &str, names: [(&str, T); 3]) -> Option<T> {
    names.into_iter().find(|(name, _)| *name == wanted).map(|(_, value)| value)
}

impl ReadoutRecord {
    pub(super) fn of(Readout { id, dial, face, stencil, drawn }: Readout) -> Self {
        let place = |place: &Place| (place.segments.names().concat(), name_of(place.point, POINTS), place.colon);
        let part = |&(digit, part, Spot { byte, shift, mask }): &(usize, DigitPart, Spot)| match part {
            DigitPart::Segment(segment) => (digit, segment.names().concat(), byte, shift, mask),
            other => (digit, name_of(other, OTHER_PARTS), byte, shift, mask),
        };
        Self {
            id,
            dial: DialRecord::of(dial),
            places: face.places.iter().map(place).collect(),
            align: face.align.map(|side| name_of(side, SIDES)),
            blinks: face.blinks,
            parts: stencil.parts.iter().map(part).collect(),
            ink: (stencil.ink.lit, stencil.ink.unlit),
            lit: PatchRecord::of(drawn.lit),
            dark: drawn.dark.map(PatchRecord::of),
            until: drawn.until.map(Nanos::from),
        }
    }

    /// `None` if the record is damaged.
    pub(super) fn readout(self) -> Option<Readout> {
        let place = |((segments, point, colon), number): ((String, String, bool), usize)| {
            Some(Place { number, segments: Segments::parse(&segments)?, point: named(&point, POINTS)?, colon })
        };
        let part = |(digit, name, byte, shift, mask): (usize, String, u8, u8, u8)| {
            let part = named(&name, OTHER_PARTS).or_else(|| Segments::parse(&name).map(DigitPart::Segment))?;
            (u32::from(shift) < u8::BITS).then_some((digit, part, Spot { byte, shift, mask }))
        };
        let face = Face {
            places: self.places.into_iter().zip(1..).map(place).collect::<Option<_>>()?,
            align: self.align.and_then(|side| named(&side, SIDES)),
            blinks: self.blinks,
        };
        let ink = Ink { lit: self.ink.0, unlit: self.ink.1 };
        let stencil = Stencil { parts: self.parts.into_iter().map(part).collect::<Option<_>>()?, ink };
        let drawn = Drawn {
            lit: self.lit.patch(),
            dark: self.dark.map(PatchRecord::patch),
            until: self.until.map(Duration::from),
        };
        Some(Readout { id: self.id, dial: self.dial.dial()?, face: face.into(), stencil: stencil.into(), drawn })
    }
}

impl DialRecord {
    fn of(dial: Dial) -> Self {
        match dial {
            Dial::Clock { formats, zone, pace } => Self::Clock { formats, zone, pace: pace.into() },
            Dial::Count { count, leaves_zero } => {
                let (direction, reading, since) = count_fields(count);
                Self::Count { direction, reading, since, leaves_zero }
            }
            Dial::Timer(Timer { name, count, time_of_day, modules, at, label, decimals, rings_for }) => {
                let (direction, reading, since) = count_fields(count);
                Self::Timer(TimerRecord {
                    id: None,
                    direction,
                    reading,
                    since,
                    at,
                    decimals,
                    rings_for: rings_for.into(),
                    name: name.map(|name| name.as_str().to_owned()),
                    label,
                    time_of_day: time_of_day.map(|(time, zone)| (SecondOfDay::of(time), zone)),
                    modules,
                })
            }
        }
    }

    fn dial(self) -> Option<Dial> {
        Some(match self {
            Self::Clock { formats, .. } if formats.is_empty() => return None,
            Self::Clock { formats, zone, pace } => Dial::Clock { formats, zone, pace: pace.beat()? },
            Self::Count { direction, reading, since, leaves_zero } => {
                Dial::Count { count: count(direction, reading, since), leaves_zero }
            }
            Self::Timer(timer) => Dial::Timer(timer.timer()?),
        })
    }
}

impl TimerRecord {
    fn timer(self) -> Option<Timer> {
        Some(Timer {
            name: self.name.map(|name| LayerName::parse(&name)).transpose().ok()?,
            count: count(self.direction, self.reading, self.since),
            time_of_day: self.time_of_day.and_then(|(second, zone)| Some((second.time()?, zone))),
            modules: self.modules,
            at: self.at,
            label: self.label,
            decimals: self.decimals.min(2),
            rings_for: self.rings_for.into(),
        })
    }

    /// The timer of version 5. Its digits are in its layer, so the readout draws none until the timer is next changed.
    pub(super) fn readout_of_version_5(self) -> Option<Readout> {
        Some(Readout { id: self.id?, ..Readout::new(Dial::Timer(self.timer()?), Face::default()) })
    }
}

fn count_fields(Count { direction, reading, since }: Count) -> (DirectionRecord, Nanos, Option<Nanos>) {
    let direction = match direction {
        Direction::Up => DirectionRecord::Up,
        Direction::Down => DirectionRecord::Down,
        Direction::DownTo(time) => DirectionRecord::DownTo(time.into()),
    };
    (direction, reading.into(), since.map(Nanos::from))
}

fn count(direction: DirectionRecord, reading: Nanos, since: Option<Nanos>) -> Count {
    let direction = match direction {
        DirectionRecord::Up => Direction::Up,
        DirectionRecord::Down => Direction::Down,
        DirectionRecord::DownTo(time) => Direction::DownTo(time.into()),
    };
    Count { direction, reading: reading.into(), since: since.map(Duration::from) }
}
