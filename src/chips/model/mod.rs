//! What every family's simulated chip, its model, has in common.
//!
//! A model sees only the states of its wires and a clock. It is written from the datasheet and shares
//! no command byte with the driver, so each checks the other. The simulator joins a model to a driver,
//! and `decode` plays a capture to one.

mod times;
pub(super) mod titan;
pub(super) mod two_wire;

pub use times::{FrameTimes, Shortest};
pub(super) use times::{Limit, Timekeeper};

use crate::{
    bus::{Edge, Interface, Nanos, Wires},
    chips::{Key, OptionValue},
    parse::units::{counted, hex},
    picture::{Image, Spot},
};

/// No chip takes a frame nearly this long; the limit keeps a stuck line from filling memory.
pub(super) const MOST_BYTES: usize = 256;

/// The meaning of a frame that the chip has not obeyed, because a capture ends before the edge that would latch it.
pub(crate) const NOT_LATCHED: &str = "not latched";

/// How a model is joined to its wires.
#[derive(Clone, Copy)]
pub struct Listening<'a> {
    pub interface: &'a Interface,
    /// The wires' states when the model starts to listen. A frame that has already begun is ignored.
    pub states: Wires,
    /// How far a measured time may fall short of the true one: a sample period.
    pub sample_period: Nanos,
    /// Whether the chip has just been powered on, which a capture does not tell.
    pub(crate) since_power_on: bool,
}

/// Whether a frame is one that a driver would send. That tells `decode` whether it listens to the right wires.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum FrameKind {
    /// Whole bytes that no driver has a reason to send, even if the chip takes them.
    #[default]
    Odd,
    /// A frame with too many clocks or too few.
    Ragged,
    /// A frame for another chip on the same wires.
    ForAnother,
    /// A usual command. Each family numbers its kinds of command, below 32.
    Command(u8),
    /// A usual command of this kind, followed by whole bytes that it does not take, or without those that it needs.
    Misshapen(u8),
}

/// What a frame has read of the keys.
#[derive(Clone, Debug, PartialEq)]
pub struct KeyRead {
    /// The keys whose bits it has clocked back.
    pub(crate) covered: Vec<Key>,
    pub(crate) answer: KeyAnswer,
}

/// Whether the answer to a key read is one that the chip can send.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum KeyAnswer {
    Possible,
    Impossible,
    /// All bits are alike, as they are without a chip.
    Blank,
}

/// How far frames have come with one step of a chip's start-up.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Progress {
    /// The chip has no such step.
    NotNeeded,
    Missing,
    Done,
}

impl Progress {
    pub(super) fn done_if(is_done: bool) -> Self {
        if is_done { Self::Done } else { Self::Missing }
    }
}

/// The steps that a chip needs after power-on, beside having its RAM written.
#[derive(Clone, Copy)]
pub struct StartUp {
    /// Saying how many grids it scans.
    pub(crate) mode: Progress,
    pub(crate) oscillator: Progress,
    /// Switching the display on or off.
    pub(crate) light: Progress,
}

impl StartUp {
    /// For a chip that only has to be switched on.
    pub(super) fn of_light(is_switched: bool) -> Self {
        Self { mode: Progress::NotNeeded, oscillator: Progress::NotNeeded, light: Progress::done_if(is_switched) }
    }
}

/// One frame, as the chip understood it.
#[derive(Debug, Default)]
pub struct Frame {
    pub start: Nanos,
    pub bytes: Vec<u8>,
    /// How many zeros fill up the last byte, on a chip whose frames are not whole bytes.
    pub(crate) padding_bits: usize,
    /// What it does, in words.
    pub meaning: String,
    /// For a key read that a chip answered, the keys that are down.
    pub keys: Option<Vec<Key>>,
    pub(crate) key_read: Option<KeyRead>,
    /// Whether it names a place in RAM, even if it stores nothing there.
    pub(crate) addresses_ram: bool,
    pub times: FrameTimes,
    /// What was wrong with its bits.
    pub faults: Vec<String>,
    pub kind: FrameKind,
    /// Whether the frame is ragged, and the bytes that the chip takes from it are a usual command all the same.
    pub(crate) is_ragged_command: bool,
    /// An option that would make the chip fit this frame, such as another address or a longer chain.
    pub suits: Option<OptionValue>,
}

impl Frame {
    /// Each minimum time and each rule of the protocol that it breaks, in words.
    pub fn breaches(&self) -> impl Iterator<Item = String> {
        self.times.breaches.iter().map(ToString::to_string).chain(self.faults.iter().cloned())
    }

    /// Sets the frame's kind from its bytes. A ragged frame stays ragged, because its bytes prove nothing.
    pub(super) fn recognise(&mut self, kind: FrameKind) {
        if self.kind == FrameKind::Ragged {
            self.is_ragged_command = matches!(kind, FrameKind::Command(_));
        } else {
            self.kind = kind;
        }
    }

    /// Marks the frame as ragged, with this many bits after its last whole byte.
    pub(super) fn ends_inside_a_byte(&mut self, bits: usize) {
        self.faults.push(format!("the frame ends {} into a byte", counted(bits, "bit")));
        self.kind = FrameKind::Ragged;
    }
}

/// What the frames so far have left in a chip. A value that no frame has set is `None`.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct ChipState {
    pub ram: Vec<Option<u8>>,
    pub brightness: Option<u8>,
    pub on: Option<bool>,
}

impl ChipState {
    /// The state before any frame.
    pub(super) fn unknown(ram_bytes: usize) -> Self {
        Self { ram: vec![None; ram_bytes], brightness: None, on: None }
    }

    /// Sets the state to an image. RAM is cut or padded with zeros if the image is another chip's.
    pub(super) fn assume(&mut self, image: &Image) {
        for (address, byte) in self.ram.iter_mut().enumerate() {
            *byte = Some(image.ram.get(address).copied().unwrap_or(0));
        }
        self.on = Some(image.on);
        self.brightness = Some(image.level.0);
    }

    /// RAM, with `unwritten` giving the byte at an address that nothing has written.
    pub(crate) fn ram_or(&self, unwritten: impl Fn(usize) -> u8) -> Vec<u8> {
        self.ram.iter().enumerate().map(|(address, byte)| byte.unwrap_or(unwritten(address))).collect()
    }

    /// The lines under an LED chip's drawing; `title` has its name and its settings.
    pub(super) fn caption(&self, title: &str) -> Vec<String> {
        let light = match (self.on, self.brightness) {
            (Some(on), Some(level)) => format!("{}, level {level}", on_or_off(on)),
            (Some(on), None) => on_or_off(on).to_owned(),
            (None, _) => "no display-control command yet".to_owned(),
        };
        vec![format!("RAM {}", hex(&self.ram)), format!("{title} {light}")]
    }
}

pub(super) fn on_or_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

/// The meaning of a frame that writes `count` bytes of RAM.
pub(super) fn describe_write(address: u8, count: usize) -> String {
    match count {
        0 => format!("address {address:02x}"),
        1 => format!("write 1 byte at address {address:02x}"),
        _ => format!("write {count} bytes from address {address:02x}"),
    }
}

/// A simulated chip: it watches its wires, obeys the frames on them, and answers as the real chip would.
///
/// A model lives for one simulation, or one pass over a capture. It must be shown every change of its wires, in the
/// order of time. It never fails: wrong bits and times that are too short are noted in the [`Frame`].
pub trait Model {
    /// Takes the wires' new states, and returns the frame that they end, if any. If several wires change at once,
    /// they are taken in the order that a correct sender would use.
    fn see(&mut self, now: Nanos, states: Wires) -> Option<Frame>;

    /// Closes a frame that has not ended, as at the end of a capture, and returns its whole bytes.
    fn take_unfinished(&mut self) -> Option<Frame>;

    /// Whether the chip now pulls the data line low.
    fn pulls_data_low(&self) -> bool {
        false
    }

    /// How long the chip may go on pulling the data line low after the edge at which it should let go.
    fn letting_go(&self) -> Nanos {
        0
    }

    /// From now on these keys are down.
    fn hold_keys(&mut self, _down: &[Key]) {}

    /// The next edge on a wire that the chip drives by itself, such as the MU203's BUSY.
    fn next_edge(&self, _after: Nanos) -> Option<Edge> {
        None
    }

    /// Puts the chip in the state that an earlier command would have left by sending this image.
    fn assume(&mut self, image: &Image);

    fn state(&self) -> &ChipState;

    /// Which steps of the start-up the frames have made.
    fn start_up(&self) -> StartUp {
        StartUp::of_light(self.state().on.is_some())
    }

    /// What of `ram` shines, given whether the display is `on`.
    fn shining(&self, ram: Vec<u8>, on: bool) -> Vec<u8> {
        if on { ram } else { vec![0; ram.len()] }
    }

    /// Whether a frame has set a mode in which this spot cannot light.
    fn leaves_dark(&self, _spot: Spot) -> bool {
        false
    }

    /// Its registers in words, to go under its drawing.
    fn caption(&self) -> Vec<String>;
}
