//! The keys that a chip can scan.

use std::{fmt, time::Duration};

use crate::{
    error::Result,
    parse::names::{self, number_after},
};

/// Where a scan line crosses a K input.
#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
pub struct Key {
    pub(crate) scan: u8,
    pub(crate) input: u8,
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "KS{}.K{}", self.scan, self.input)
    }
}

/// The keys that a chip can scan, and when it scans them. A key can sit wherever a scan line crosses a K input.
#[derive(Clone, Copy)]
pub struct Keypad {
    pub(in crate::chips) scan_lines: u8,
    pub(in crate::chips) inputs: &'static [u8],
    /// For a chip that scans only once its display has come on: how long it then takes to find a key.
    pub(crate) starts_when_lit: Option<Duration>,
    /// Whether such a chip also stops when its display goes off.
    pub(crate) stops_when_dark: bool,
    /// For a chip whose key data is cleared by a read: how long a held key takes to come back.
    pub recovers_from_read: Option<Duration>,
    /// Whether the chip answers on a pin of its own, DOUT, which must be joined to DIN.
    pub(in crate::chips) has_data_output: bool,
    /// Whether every bit of the key bytes is a key.
    pub(in crate::chips) has_no_spare_bit: bool,
    /// Whether it answers with the code of one key, however many are down.
    pub(crate) reports_one_key: bool,
    /// Whether a scan line is low while it is scanned, and the inputs are pulled up.
    pub(crate) is_active_low: bool,
}

impl Keypad {
    /// The keys of a chip that always scans them.
    pub(in crate::chips) const fn new(scan_lines: u8, inputs: &'static [u8]) -> Self {
        Self {
            scan_lines,
            inputs,
            starts_when_lit: None,
            stops_when_dark: false,
            recovers_from_read: None,
            has_data_output: false,
            has_no_spare_bit: false,
            reports_one_key: false,
            is_active_low: false,
        }
    }

    /// The keys of a chip that answers with a key's code. Each such chip scans with a low line.
    pub(in crate::chips) const fn coded(scan_lines: u8, inputs: &'static [u8]) -> Self {
        Self { reports_one_key: true, is_active_low: true, ..Self::new(scan_lines, inputs) }
    }

    /// What it looks like if no chip answers a read on three wires.
    pub(crate) fn look_of_silence(&self) -> String {
        let caveat = if self.has_no_spare_bit { ", as they also would with every key down" } else { "" };
        format!("the key bytes read ff{caveat}")
    }

    /// The start of the remedy for a chip that does not answer. A chip whose DOUT is not connected still shows text,
    /// so that wire is easily forgotten.
    pub(crate) fn advice_to_join(&self) -> &'static str {
        if self.has_data_output { "join the chip's DIN and DOUT, " } else { "" }
    }

    pub(in crate::chips) fn has(&self, key: Key) -> bool {
        (1..=self.scan_lines).contains(&key.scan) && self.inputs.contains(&key.input)
    }

    /// Every key, a scan line at a time.
    pub(crate) fn keys(&self) -> impl Iterator<Item = Key> {
        (1..=self.scan_lines).flat_map(|scan| self.inputs.iter().map(move |&input| Key { scan, input }))
    }

    /// Reads `KS2.K1`; `chip` is for the message.
    pub(crate) fn key_at(&self, chip: &str, crossing: &str) -> Result<Key> {
        match parse(crossing).filter(|&key| self.has(key)) {
            Some(key) => Ok(key),
            None => names::choose(&format!("{chip} key"), crossing, self.keys().map(|key| (key.to_string(), key))),
        }
    }
}

fn parse(crossing: &str) -> Option<Key> {
    let (scan, input) = crossing.split_once('.')?;
    Some(Key { scan: number_after(scan, "KS")?, input: number_after(input, "K")? })
}
