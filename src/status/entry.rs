//! One layer or page of a picture, as `status` and `doctor` tell of it.

use std::time::Duration;

use crate::{
    board::Board,
    picture::{Author, Claim, Dial, Layer, LayerName, Picture, StandIn, Timing, WriterId},
};

/// Where an entry lies. The order is that of the list.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum EntryKind {
    Layer,
    /// The display's own picture.
    Main,
    Page,
}

/// What an entry shows by itself as time passes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ReadoutKind {
    Clock,
    Timer { is_paused: bool },
}

/// The one word for an entry that JSON has.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum State {
    Value,
    Fallback,
    Stale,
    Clock,
    Timer,
}

/// A layer, a page, or the display's own picture. Every time counts from the boot.
///
/// The own picture may have several values side by side. Its entry has what is most worth knowing of any of them.
#[derive(Clone, Debug)]
pub struct Entry {
    pub kind: EntryKind,
    pub name: String,
    /// The first and the last that it covers, counted from 1. `None` if it covers none of those in use.
    pub digits: Option<[usize; 2]>,
    /// What the digits would show of it alone, with a space for each blank digit.
    padded_text: String,
    /// Whether it is the page that has its turn.
    pub is_in_turn: bool,
    pub readout: Option<ReadoutKind>,
    pub scrolls: bool,
    pub blinks: bool,
    pub stand_in: Option<StandIn>,
    pub ends_at: Option<Duration>,
    pub stale_at: Option<Duration>,
    /// Whether it belongs to a command that is still running.
    pub has_writer: bool,
    /// Whether its command has been killed, and nobody has cleaned up after it yet.
    pub has_dead_writer: bool,
    /// `None` if an earlier release has written it, or nobody has.
    pub author: Option<Author>,
}

impl Entry {
    /// The layers from the top down, then `main`, and then the other pages.
    pub(crate) fn all_of(board: &Board, picture: &Picture, dead_writers: &[WriterId]) -> Vec<Self> {
        let of_layer = |kind, layer| Self::of_layer(kind, layer, board, picture, dead_writers);
        let layers = picture.layers.iter().rev().map(|layer| of_layer(EntryKind::Layer, layer));
        let pages = picture.pages.layers().map(|page| of_layer(EntryKind::Page, page));
        layers.chain([Self::of_main(board, picture, dead_writers)]).chain(pages).collect()
    }

    fn of_layer(kind: EntryKind, layer: &Layer, board: &Board, picture: &Picture, dead: &[WriterId]) -> Self {
        let name = layer.name.as_str();
        Self {
            kind,
            name: name.to_owned(),
            digits: board.digits_under(layer),
            padded_text: board.padded_text(&picture.image_of_layer(layer).ram),
            is_in_turn: kind == EntryKind::Page && name == picture.pages.showing_name(),
            readout: ReadoutKind::of(&layer.timing),
            scrolls: layer.timing.scroll.is_some(),
            blinks: layer.timing.blink.is_some(),
            stand_in: layer.stand_in,
            ends_at: layer.timing.end,
            stale_at: layer.timing.stale.as_ref().map(|stale| stale.at),
            has_writer: layer.writer().is_some_and(|writer| !dead.contains(&writer)),
            has_dead_writer: layer.writer().is_some_and(|writer| dead.contains(&writer)),
            author: layer.author.clone(),
        }
    }

    /// LEDs have claims too, which do not count here.
    fn of_main(board: &Board, picture: &Picture, dead: &[WriterId]) -> Self {
        let ram = picture.image_of_main().ram;
        let has_digits = |bits: &[u8]| board.digits_among(bits).is_some();
        let claims: Vec<&Claim> = picture.claims.iter().filter(|claim| has_digits(&claim.bits)).collect();
        let stand_ins = picture.stand_ins.iter().filter(|(bits, _)| has_digits(bits));
        let in_use = claims.iter().map(|claim| &claim.bits).chain([&ram]);
        let writers: Vec<WriterId> = claims.iter().filter_map(|claim| claim.writer()).collect();
        let name = LayerName::main().as_str().to_owned();
        Self {
            kind: EntryKind::Main,
            digits: in_use.map(|bits| board.digits_among(bits)).fold(None, spanning),
            padded_text: board.padded_text(&ram),
            is_in_turn: !picture.pages.is_empty() && name == picture.pages.showing_name(),
            name,
            readout: claims.iter().find_map(|claim| ReadoutKind::of(&claim.timing)),
            scrolls: claims.iter().any(|claim| claim.timing.scroll.is_some()),
            blinks: claims.iter().any(|claim| claim.timing.blink.is_some()),
            stand_in: stand_ins.map(|&(_, stand_in)| Some(stand_in)).fold(None, graver),
            ends_at: None,
            stale_at: claims.iter().filter_map(|claim| Some(claim.timing.stale.as_ref()?.at)).min(),
            has_writer: writers.iter().any(|writer| !dead.contains(writer)),
            has_dead_writer: writers
                .iter()
                .any(|&writer| dead.contains(&writer) && picture.needs_cleanup_after(writer)),
            author: picture.author.clone(),
        }
    }

    /// What the digits would show of it alone.
    pub fn text(&self) -> &str {
        self.padded_text.trim()
    }

    /// `None` for a value of an earlier release, which did not store whether it is a fallback.
    pub fn state(&self) -> Option<State> {
        match (self.stand_in, self.readout) {
            (Some(StandIn::Stale(_)), _) => Some(State::Stale),
            (Some(StandIn::Fallback), _) => Some(State::Fallback),
            (None, Some(ReadoutKind::Clock)) => Some(State::Clock),
            (None, Some(ReadoutKind::Timer { .. })) => Some(State::Timer),
            (None, None) => self.author.as_ref().map(|_| State::Value),
        }
    }

    /// Whether nothing but another command will ever replace it or take it away.
    pub fn stays(&self) -> bool {
        let has_command = self.has_writer || self.has_dead_writer;
        self.readout.is_none() && self.ends_at.is_none() && self.stale_at.is_none() && !has_command
    }

    /// A copy for a module that has so many digits to its left.
    pub(super) fn moved_right(&self, offset: usize) -> Self {
        Self { digits: self.digits.map(|digits| digits.map(|digit| digit + offset)), ..self.clone() }
    }

    /// Adds the part that lies on the next module of a row.
    pub(super) fn join(&mut self, part: Self) {
        self.padded_text += &part.padded_text;
        self.digits = spanning(self.digits, part.digits);
        self.readout = self.readout.or(part.readout);
        self.stand_in = graver(self.stand_in, part.stand_in);
        self.ends_at = self.ends_at.into_iter().chain(part.ends_at).min();
        self.stale_at = self.stale_at.into_iter().chain(part.stale_at).min();
        self.scrolls |= part.scrolls;
        self.blinks |= part.blinks;
        self.has_writer |= part.has_writer;
        self.has_dead_writer |= part.has_dead_writer;
        self.author = self.author.take().into_iter().chain(part.author).max_by_key(|author| author.written_at);
    }
}

impl ReadoutKind {
    fn of(timing: &Timing) -> Option<Self> {
        let readout = timing.readout.as_ref()?;
        Some(match readout.dial {
            Dial::Clock { .. } => Self::Clock,
            Dial::Count { .. } | Dial::Timer(_) => Self::Timer { is_paused: !readout.is_running() },
        })
    }
}

/// From the first digit of either to the last of either.
pub(super) fn spanning(one: Option<[usize; 2]>, other: Option<[usize; 2]>) -> Option<[usize; 2]> {
    one.into_iter().chain(other).reduce(|one, other| [one[0].min(other[0]), one[1].max(other[1])])
}

/// A stale value goes before a fallback, and the one that has been stale for longer before another.
fn graver(one: Option<StandIn>, other: Option<StandIn>) -> Option<StandIn> {
    one.into_iter().chain(other).min_by_key(|stand_in| match *stand_in {
        StandIn::Stale(since) => since,
        StandIn::Fallback => Duration::MAX,
    })
}
