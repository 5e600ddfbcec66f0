//! What time does to a value, as the picture's file has it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{
    readout::ReadoutRecord,
    values::{Nanos, PatchRecord},
};
use crate::picture::{Blink, Patch, Scroll, Stale, Timing};

/// No chip or chain has more. Each step of a scroll is unpacked to the size of RAM, however short it is in the file.
pub(super) const MOST_RAM_BYTES: usize = 128;

#[derive(Default, Deserialize, Serialize)]
pub(super) struct TimingRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    scroll: Option<ScrollRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    blink: Option<BlinkRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    readout: Option<ReadoutRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<Nanos>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stale: Option<StaleRecord>,
}

#[derive(Deserialize, Serialize)]
struct ScrollRecord {
    /// The bits that each step covers.
    covers: Vec<u8>,
    /// A scroll has hundreds, so each has only the bytes that it covers, in hexadecimal.
    steps: Vec<String>,
    pace: Nanos,
    since: Nanos,
    until: Option<Nanos>,
    showing: usize,
}

#[derive(Deserialize, Serialize)]
struct BlinkRecord {
    dark: PatchRecord,
    period: Nanos,
    since: Nanos,
    is_dark: bool,
}

#[derive(Deserialize, Serialize)]
struct StaleRecord {
    at: Nanos,
    fallback: PatchRecord,
    #[serde(skip_serializing_if = "Option::is_none")]
    scroll: Option<ScrollRecord>,
}

impl ScrollRecord {
    fn of(Scroll { steps, pace, since, until, showing }: Scroll) -> Self {
        let covers = steps[0].covers.clone();
        let spell = |step: &Patch| {
            let covered = step.ram.iter().zip(&covers).filter(|&(_, &bits)| bits != 0);
            covered
                .flat_map(|(byte, _)| [byte >> 4, byte & 0xf])
                .filter_map(|half| char::from_digit(half.into(), 16))
                .collect()
        };
        let steps = steps.iter().map(spell).collect();
        Self { covers, steps, pace: pace.into(), since: since.into(), until: until.map(Nanos::from), showing }
    }

    fn scroll(self) -> Option<Scroll> {
        let read = |text: &String| {
            let mut bytes = (0..).step_by(2).map(|at| u8::from_str_radix(text.get(at..at + 2)?, 16).ok());
            let ram = self.covers.iter().map(|&bits| if bits == 0 { Some(0) } else { bytes.next()? });
            Some(Patch { covers: self.covers.clone(), ram: ram.collect::<Option<_>>()? })
        };
        if self.showing >= self.steps.len() || self.covers.len() > MOST_RAM_BYTES {
            return None;
        }
        Some(Scroll {
            steps: self.steps.iter().map(read).collect::<Option<_>>()?,
            pace: self.pace.beat()?,
            since: self.since.into(),
            until: self.until.map(Duration::from),
            showing: self.showing,
        })
    }
}

impl TimingRecord {
    /// `None` if time does nothing to the value.
    pub(super) fn of(timing: Timing) -> Option<Self> {
        let blink = |Blink { dark, period, since, is_dark }| BlinkRecord {
            dark: PatchRecord::of(dark),
            period: period.into(),
            since: since.into(),
            is_dark,
        };
        let stale = |Stale { at, fallback, scroll }| StaleRecord {
            at: at.into(),
            fallback: PatchRecord::of(fallback),
            scroll: scroll.map(ScrollRecord::of),
        };
        (!timing.is_still()).then(|| Self {
            scroll: timing.scroll.map(ScrollRecord::of),
            blink: timing.blink.map(blink),
            readout: timing.readout.map(ReadoutRecord::of),
            end: timing.end.map(Nanos::from),
            stale: timing.stale.map(stale),
        })
    }

    /// `None` if the record is damaged.
    pub(super) fn timing(self) -> Option<Timing> {
        let mut timing = Timing { end: self.end.map(Duration::from), ..Timing::default() };
        if let Some(scroll) = self.scroll {
            timing.scroll = Some(scroll.scroll()?);
        }
        if let Some(readout) = self.readout {
            timing.readout = Some(readout.readout()?);
        }
        if let Some(BlinkRecord { dark, period, since, is_dark }) = self.blink {
            timing.blink = Some(Blink { dark: dark.patch(), period: period.beat()?, since: since.into(), is_dark });
        }
        if let Some(StaleRecord { at, fallback, scroll }) = self.stale {
            let scroll = scroll.map_or(Some(None), |scroll| scroll.scroll().map(Some))?;
            timing.stale = Some(Stale { at: at.into(), fallback: fallback.patch(), scroll });
        }
        Some(timing)
    }
}
