//! What every family's driver can be told to do.

use crate::{
    bus::{Interface, Link, Speed, Speeds},
    chips::{
        Check,
        model::{Listening, Model},
    },
    error::Result,
    invalid,
    picture::{Image, Mode},
};

/// Why a whole image is sent.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SendReason {
    /// The chip is to be started as its datasheet says. The display may go dark meanwhile.
    Start,
    /// The chip is known to be in another mode.
    NewMode,
    /// The display may be showing something, and must not flicker.
    Refresh,
}

/// What `send` is about to put on the wires.
pub(crate) struct RawFrame<'a> {
    pub(crate) bytes: &'a [u8],
    /// How many bytes are then clocked back.
    pub(crate) answer_bytes: usize,
    pub(crate) interface: &'a Interface,
    pub(crate) speed: Speed,
}

impl RawFrame<'_> {
    /// Refuses `--read`, for a `chip` that never answers.
    pub(super) fn refuse_answer(&self, chip: &str) -> Result<()> {
        if self.answer_bytes > 0 { Err(invalid!("the {chip} has no data output; leave out --read")) } else { Ok(()) }
    }
}

/// One of a chip's commands, as a C header names it.
#[derive(Clone, Copy)]
pub(crate) struct CommandByte {
    /// In capitals.
    pub(crate) name: &'static str,
    pub(crate) byte: u8,
    /// What is added to it or follows it.
    pub(crate) remark: &'static str,
}

impl CommandByte {
    pub(super) fn new(name: &'static str, byte: u8, remark: &'static str) -> Self {
        Self { name, byte, remark }
    }
}

/// Speaks one chip's protocol: it turns an image into frames.
///
/// A driver lives as long as its [`Chip`](super::Chip), and remembers nothing between calls. That is why any number
/// of processes can take turns on one chip. A method that takes a [`Link`] runs within a turn.
///
/// Such a method fails with `Error::Chip` if the chip does not answer as it should, and a later try may succeed.
/// Many chips never acknowledge a write, so success does not prove that a chip is there.
pub(crate) trait Driver {
    /// The clock rates that the chip takes on these wires.
    fn speeds(&self, interface: &Interface) -> Speeds;

    /// Sends everything that the chip holds, which also heals one that has lost power.
    fn refresh(&self, link: &mut Link, image: &Image, reason: SendReason) -> Result<()>;

    /// Sends the image's level, and on or off, in as few frames as the chip allows.
    fn dim(&self, link: &mut Link, image: &Image) -> Result<()>;

    /// Sends these bytes of RAM, in as few frames as the chip allows. Each is given as an address and a value, and
    /// `image` already includes them.
    fn poke(&self, link: &mut Link, image: &Image, bytes: &[(u8, u8)]) -> Result<()>;

    /// Sends a frame that changes nothing on a chip which shows `image`, so that its clock can be timed.
    fn change_nothing(&self, link: &mut Link, image: &Image) -> Result<()>;

    /// Refuses a frame for [`Self::send`] that the chip cannot take without harm.
    fn check_frame(&self, frame: &RawFrame) -> Result<()>;

    /// Sends exactly these bytes as one frame, and then fills `answer`.
    fn send(&self, link: &mut Link, bytes: &[u8], answer: &mut [u8]) -> Result<()>;

    /// The commands that a firmware needs for a board with this mode.
    fn commands(&self, mode: Option<Mode>) -> Vec<CommandByte>;

    /// The simulated chip, just after power-on.
    fn model(&self, listening: Listening) -> Box<dyn Model>;
}

/// What `doctor` checks on only some chips.
pub(crate) trait OwnChecks {
    /// Runs within a transaction, and leaves the chip showing `image`.
    fn check(&self, link: &mut Link, image: &Image) -> Result<Vec<Check>>;
}
