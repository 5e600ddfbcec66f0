//! A display's lines: requested for one transaction, and left high and pulled up after it.
//!
//! Requests go through gpiocdev's uAPI layer, which keeps the lines in our order and sets them
//! without allocating. The kernel configures them in that order, so every select line is high
//! before the clock can move.

use std::{fs::File, io, time::Duration};

use gpiocdev_uapi::v2::{self, LineConfig, LineEdgeEvent, LineEdgeEventKind, LineFlags, LineRequest, LineValues};
use nix::{
    libc,
    time::{ClockId, clock_gettime},
};

use super::{Controller, LineName, Wiring, slice, turn::Turn};
use crate::{
    error::{Error, Result},
    pins::{BUSY, Edge, Interface, Nanos, Pins, Wires, nanos},
};

const CONSUMER: &str = "segctl";
/// A sleep overshoots by up to about this much, so the rest of a delay is spun.
const SPIN: Nanos = 200_000;
/// A killed segctl may lose its lock a moment before its lines.
const BUSY_RETRIES: u32 = 200;

pub(crate) struct Lines {
    pub(crate) controller: Controller,
    interface: Interface,
    /// The neighbours' select lines, then our own wires.
    wires: Vec<(String, u32)>,
    neighbours: usize,
}

impl Lines {
    pub(crate) fn find(controller: Controller, wiring: &Wiring) -> Result<Self> {
        let mut own = Vec::new();
        for (wire, line) in wiring.interface.wire_names().into_iter().zip(&wiring.lines) {
            own.push((wire.to_owned(), controller.offset(line).map_err(|error| error.at(wire))?));
        }
        let (select, clock) = (own[0].1, own[1].1);
        let mut wires: Vec<(String, u32)> = Vec::new();
        for neighbour in &wiring.neighbours {
            let same_controller = neighbour.controller == wiring.controller
                || Controller::find(neighbour.controller.as_deref()).is_ok_and(|other| other.info == controller.info);
            if same_controller && controller.offset(&neighbour.clock).ok() == Some(clock) {
                let wire = format!("the select line of {}", neighbour.name);
                let offset = controller.offset(&neighbour.select).map_err(|error| error.at(&wire))?;
                if offset != select && wires.iter().all(|&(_, known)| known != offset) {
                    wires.push((wire, offset));
                }
            }
        }
        let neighbours = wires.len();
        wires.extend(own);
        if wires.len() > gpiocdev_uapi::NUM_LINES_MAX {
            return Err(crate::invalid!(
                "{neighbours} other displays share this clock; a request holds 64 lines at most"
            ));
        }
        // Two different names may have led to one line.
        let lines: Vec<LineName> = wires.iter().map(|&(_, offset)| LineName::Offset(offset)).collect();
        LineName::check_distinct(wires.iter().map(|(wire, _)| wire.as_str()).zip(&lines))?;
        if let Interface::Lcd(_) = wiring.interface {
            slice::ask_for_a_frames_length();
        }
        Ok(Self { controller, interface: wiring.interface, wires, neighbours })
    }

    fn own(&self, wire: Wires) -> &(String, u32) {
        &self.wires[self.neighbours + wire.trailing_zeros() as usize]
    }

    pub(crate) fn offset(&self, wire: Wires) -> u32 {
        self.own(wire).1
    }

    /// `DIO (line 22)`.
    pub(crate) fn describe(&self, wire: Wires) -> String {
        describe(self.own(wire))
    }

    pub(crate) fn describe_all(&self) -> String {
        self.wires.iter().map(describe).collect::<Vec<_>>().join(", ")
    }

    pub(crate) fn take(&self, _turn: &Turn) -> Result<HeldLines> {
        let all = u64::MAX >> (64 - self.wires.len());
        let busy = match self.interface {
            Interface::Led => 0,
            Interface::Lcd(_) => u64::from(BUSY) << self.neighbours,
        };
        let levels = Levels { all, high: all, released: 0, watched: busy };
        let offsets: Vec<u32> = self.wires.iter().map(|&(_, offset)| offset).collect();
        let request = LineRequest {
            offsets: v2::Offsets::from_slice(&offsets),
            consumer: CONSUMER.into(),
            config: levels.config(),
            num_lines: offsets.len() as u32,
            ..LineRequest::default()
        };
        let mut retries = 0..BUSY_RETRIES;
        let request = loop {
            match v2::get_line(&self.controller.device, request.clone()).map_err(os_error) {
                Ok(request) => break request,
                Err(error) if error.raw_os_error() == Some(libc::EBUSY) => {
                    let holders = self.wires.iter().filter_map(|wire| Some((wire, self.controller.holder(wire.1)?)));
                    held_error(holders, retries.next().is_none())?;
                    std::thread::sleep(Duration::from_millis(1));
                }
                Err(error) if error.raw_os_error() == Some(libc::EINVAL) => {
                    return Err(Error::LinesRefused(self.describe_all()));
                }
                Err(error) => return Err(Error::system(format!("request {}", self.describe_all()), error)),
            }
        };
        Ok(HeldLines { request, shift: self.neighbours, levels, read_back: self.controller.posts_writes() })
    }
}

fn describe((wire, offset): &(String, u32)) -> String {
    format!("{wire} (line {offset})")
}

/// The error for a busy request, unless it is worth another try.
fn held_error<'a>(holders: impl Iterator<Item = (&'a (String, u32), String)>, last_try: bool) -> Result<()> {
    match holders.min_by_key(|(_, holder)| holder == CONSUMER) {
        Some((wire, holder)) if holder != CONSUMER || last_try => Err(Error::LineHeld { wire: describe(wire), holder }),
        None if last_try => Err(Error::NoTurn),
        _ => Ok(()),
    }
}

fn os_error(error: gpiocdev_uapi::Error) -> io::Error {
    match error {
        gpiocdev_uapi::Error::Os(errno) => io::Error::from_raw_os_error(errno.0),
        other => io::Error::other(other),
    }
}

fn lost(error: gpiocdev_uapi::Error) -> Error {
    Error::system("use the GPIO lines", os_error(error))
}

/// Masks over the lines of a request.
struct Levels {
    all: u64,
    high: u64,
    released: u64,
    watched: u64,
}

impl Levels {
    /// Carries the present levels, because a new configuration drives every output again.
    /// The pull-up outlives the request, and keeps a released select line high.
    fn config(&self) -> LineConfig {
        let mut config = LineConfig { flags: LineFlags::OUTPUT | LineFlags::BIAS_PULL_UP, ..LineConfig::default() };
        config.add_values(&LineValues { bits: self.high, mask: self.all & !self.released & !self.watched });
        if self.released != 0 {
            config.add_flags(LineFlags::INPUT | LineFlags::BIAS_PULL_UP, self.released);
        }
        if self.watched != 0 {
            config.add_flags(LineFlags::INPUT | LineFlags::EDGE_FALLING | LineFlags::EDGE_RISING, self.watched);
        }
        config
    }
}

pub(crate) struct HeldLines {
    request: File,
    /// From a wire's bit to its bit in the request.
    shift: usize,
    levels: Levels,
    read_back: bool,
}

impl HeldLines {
    fn mask(&self, wires: Wires) -> u64 {
        u64::from(wires) << self.shift
    }

    fn read(&self, mask: u64) -> Result<u64> {
        let mut values = LineValues { bits: 0, mask };
        v2::get_line_values(&self.request, &mut values).map_err(lost)?;
        Ok(values.bits & mask)
    }

    /// The time by which a write to `mask` has reached the pins: a read cannot overtake it.
    fn landed(&self, mask: u64) -> Result<Nanos> {
        if self.read_back {
            self.read(mask & mask.wrapping_neg())?;
        }
        Ok(self.now())
    }

    fn reconfigure(&self, mask: u64) -> Result<Nanos> {
        v2::set_line_config(&self.request, self.levels.config()).map_err(lost)?;
        self.landed(mask)
    }
}

impl Pins for HeldLines {
    fn set(&mut self, wires: Wires, levels: Wires) -> Result<Nanos> {
        let bits = self.mask(levels);
        // The kernel's work grows with each line in the mask, so those that stay are left out.
        let mask = self.mask(wires) & (bits ^ self.levels.high);
        if mask == 0 {
            return Ok(self.now());
        }
        v2::set_line_values(&self.request, &LineValues { bits, mask }).map_err(lost)?;
        self.levels.high ^= mask;
        self.landed(mask)
    }

    fn release(&mut self, wire: Wires) -> Result<Nanos> {
        self.levels.released |= self.mask(wire);
        self.reconfigure(self.mask(wire))
    }

    fn drive(&mut self, wire: Wires) -> Result<()> {
        self.levels.released &= !self.mask(wire);
        self.levels.high |= self.mask(wire);
        self.reconfigure(self.mask(wire)).map(drop)
    }

    fn is_high(&mut self, wire: Wires) -> Result<bool> {
        Ok(self.read(self.mask(wire))? != 0)
    }

    fn next_edge(&mut self, deadline: Nanos) -> Result<Option<Edge>> {
        loop {
            let timeout = Duration::from_nanos((deadline - self.now()).max(0) as u64);
            match gpiocdev_uapi::wait_event(&self.request, timeout) {
                Ok(true) => break,
                Ok(false) => return Ok(None),
                Err(gpiocdev_uapi::Error::Os(errno)) if errno.0 == libc::EINTR => {}
                Err(error) => return Err(lost(error)),
            }
        }
        let mut words = [0; size_of::<LineEdgeEvent>() / 8];
        let count = gpiocdev_uapi::read_event(&self.request, &mut words).map_err(lost)?;
        let event = LineEdgeEvent::from_slice(&words[..count]).map_err(lost)?;
        Ok(Some(Edge { at: event.timestamp_ns as Nanos, high: event.kind == LineEdgeEventKind::RisingEdge as u32 }))
    }

    /// The clock that stamps edge events.
    fn now(&self) -> Nanos {
        nanos(clock_gettime(ClockId::CLOCK_MONOTONIC).expect("Linux has a monotonic clock").into())
    }

    fn wait_until(&mut self, time: Nanos) {
        loop {
            match time - self.now() {
                ..=0 => return,
                1..=SPIN => {}
                long => std::thread::sleep(Duration::from_nanos((long - SPIN) as u64)),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_held_line_is_named_with_its_holder_and_only_segctl_is_waited_for() {
        let (stb, clk) = (("STB".to_owned(), 17), ("CLK".to_owned(), 4));
        let ours = || (&stb, "segctl".to_owned());
        let error = held_error([ours(), (&clk, "onewire@0".to_owned())].into_iter(), false).unwrap_err();
        assert_eq!(error.to_string(), "CLK (line 4) is held by \"onewire@0\"");
        assert!(held_error([ours()].into_iter(), false).is_ok());
        assert!(held_error([ours()].into_iter(), true).is_err());
    }
}
