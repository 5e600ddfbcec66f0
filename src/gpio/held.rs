//! Lines while they are held: requested high, and left high and pulled up afterwards.
//!
//! Requests go through gpiocdev's uAPI layer, which keeps the lines in our order and sets them
//! without allocating. The kernel configures them in that order, so every select line is high
//! before the clock can move.

use std::{fs::File, io, time::Duration};

use gpiocdev_uapi::v2::{self, LineConfig, LineEdgeEvent, LineEdgeEventKind, LineFlags, LineRequest, LineValues};
use nix::libc;

use super::controller::Controller;
use crate::{
    bus::{Edge, Interface, Nanos, Pins, Start, Wires},
    error::{Error, Result},
    system::time::monotonic_nanos,
};

pub(super) const CONSUMER: &str = "segctl";
/// The last part of each delay is spun for this long, because a sleep can overshoot by about as much.
const SPIN: Nanos = 200_000;

fn os_error(error: gpiocdev_uapi::Error) -> io::Error {
    match error {
        gpiocdev_uapi::Error::Os(errno) => io::Error::from_raw_os_error(errno.0),
        other => io::Error::other(other),
    }
}

fn lost(error: gpiocdev_uapi::Error) -> Error {
    Error::system("use the GPIO lines", os_error(error))
}

/// Whether the kernel refuses this line to everybody. A request without a direction leaves the line as it is.
pub(super) fn is_refused(controller: &Controller, offset: u32) -> bool {
    let (offsets, consumer) = (v2::Offsets::from_slice(&[offset]), CONSUMER.into());
    let request = LineRequest { offsets, consumer, num_lines: 1, ..LineRequest::default() };
    v2::get_line(&controller.device, request).is_err_and(|error| os_error(error).raw_os_error() == Some(libc::EINVAL))
}

/// Masks over the lines of a request.
struct States {
    all: u64,
    high: u64,
    released: u64,
    /// Inputs without our pull-up.
    as_found: u64,
    watched: u64,
}

impl States {
    fn inputs(&self) -> u64 {
        self.released | self.as_found | self.watched
    }

    /// The kernel's configuration for these lines. It includes the outputs' present states, because a new
    /// configuration drives every output again. The pull-up outlives the request, and keeps a released select line
    /// high.
    fn config(&self) -> LineConfig {
        let mut config = LineConfig { flags: LineFlags::OUTPUT | LineFlags::BIAS_PULL_UP, ..LineConfig::default() };
        config.add_values(&LineValues { bits: self.high, mask: self.all & !self.inputs() });
        if self.released != 0 {
            config.add_flags(LineFlags::INPUT | LineFlags::BIAS_PULL_UP, self.released);
        }
        if self.as_found != 0 {
            config.add_flags(LineFlags::INPUT, self.as_found);
        }
        if self.watched != 0 {
            config.add_flags(LineFlags::INPUT | LineFlags::EDGE_FALLING | LineFlags::EDGE_RISING, self.watched);
        }
        config
    }
}

/// Lines that the kernel has granted to this process: the real [`Pins`].
///
/// They are held for one transaction, and given back when this value is dropped or the process dies. Meanwhile the
/// kernel refuses them to everyone else. A select line keeps its pull-up afterwards, so it stays high.
///
/// The request fails with EBUSY if a line is held, and with EINVAL if the kernel is too old or has given the pin to
/// another device. [`ModuleLines::take`](super::ModuleLines::take) explains both to the user.
pub(crate) struct HeldLines {
    request: File,
    /// How far a wire's bit is shifted in the request, where the neighbours' select lines come first.
    shift: usize,
    states: States,
    read_back: bool,
}

impl HeldLines {
    /// Requests the lines. `offsets` ends with the interface's wires. Any before them are the neighbours' select
    /// lines, which are only held high.
    pub(super) fn request(controller: &Controller, offsets: &[u32], interface: &Interface) -> io::Result<Self> {
        let (all, parked) = (u64::MAX >> (64 - offsets.len()), offsets.len() - interface.0.len());
        let starting = |start| u64::from(interface.starting(start)) << parked;
        let states = States {
            all,
            high: all,
            released: starting(Start::Released),
            as_found: starting(Start::AsFound),
            watched: starting(Start::Watched),
        };
        let request = LineRequest {
            offsets: v2::Offsets::from_slice(offsets),
            consumer: CONSUMER.into(),
            config: states.config(),
            num_lines: offsets.len() as u32,
            ..LineRequest::default()
        };
        let request = v2::get_line(&controller.device, request).map_err(os_error)?;
        Ok(Self { request, shift: parked, states, read_back: controller.posts_writes() })
    }

    fn mask(&self, wires: Wires) -> u64 {
        u64::from(wires) << self.shift
    }

    fn read(&self, mask: u64) -> Result<u64> {
        let mut values = LineValues { bits: 0, mask };
        v2::get_line_values(&self.request, &mut values).map_err(lost)?;
        Ok(values.bits & mask)
    }

    /// Returns a time by which a write to `mask` has reached the pins. On a Pi 5 it reads a line back first. That the
    /// read cannot overtake the write is an inference.
    fn landed(&self, mask: u64) -> Result<Nanos> {
        if self.read_back {
            self.read(mask & mask.wrapping_neg())?;
        }
        Ok(self.now())
    }

    fn reconfigure(&self, mask: u64) -> Result<Nanos> {
        v2::set_line_config(&self.request, self.states.config()).map_err(lost)?;
        self.landed(mask)
    }
}

impl Pins for HeldLines {
    fn set(&mut self, wires: Wires, states: Wires) -> Result<Nanos> {
        let bits = self.mask(states);
        if self.mask(wires) & self.states.inputs() != 0 {
            self.states.as_found &= !self.mask(wires);
            self.states.released &= !self.mask(wires);
            self.states.high = self.states.high & !self.mask(wires) | bits & self.mask(wires);
            return self.reconfigure(self.mask(wires));
        }
        // The kernel's work grows with each line in the mask, so those that stay are left out.
        let mask = self.mask(wires) & (bits ^ self.states.high);
        if mask == 0 {
            return Ok(self.now());
        }
        v2::set_line_values(&self.request, &LineValues { bits, mask }).map_err(lost)?;
        self.states.high ^= mask;
        self.landed(mask)
    }

    fn release(&mut self, wire: Wires) -> Result<Nanos> {
        if self.states.released & self.mask(wire) != 0 {
            return Ok(self.now());
        }
        self.states.released |= self.mask(wire);
        self.reconfigure(self.mask(wire))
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

    fn now(&self) -> Nanos {
        monotonic_nanos()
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
