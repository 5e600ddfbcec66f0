//! What every family's driver can be told to do.

use crate::{
    bus::{BusKind, Interface, Link, Speed, Speeds},
    chips::{
        Check, Key,
        model::{Listening, Model, OptionValue},
    },
    error::{Error, Result},
    invalid,
    picture::Image,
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

/// One reading of the keys.
pub struct Scan {
    /// The key bytes, as they came from the chip.
    pub bytes: Vec<u8>,
    /// The keys that are down, or why the bytes do not tell.
    pub down: Result<Vec<Key>, Error>,
}

/// Speaks one chip's protocol: it turns an image into frames, and key bytes into keys.
///
/// A driver lives as long as its [`Chip`](super::Chip), and remembers nothing between calls. That is why any number
/// of processes can take turns on one chip. A method that takes a [`Link`] runs within a turn.
///
/// Such a method fails with [`Error::Chip`] if the chip does not answer as it should, and a later try may succeed.
/// Many chips never acknowledge a write, so success does not prove that a chip is there.
pub(crate) trait Driver {
    /// The clock rates that the chip takes on these wires.
    fn speeds(&self, interface: &Interface) -> Speeds;

    /// Refuses a speed within [`Self::speeds`] at which the chip still could not work.
    fn check_speed(&self, _speed: Speed, _interface: &Interface) -> Result<()> {
        Ok(())
    }

    /// Sends everything that the chip holds, which also heals one that has lost power.
    fn refresh(&self, link: &mut Link, image: &Image, reason: SendReason) -> Result<()>;

    /// Sends the image's level, and on or off. It is called only for a chip with a matrix.
    fn dim(&self, link: &mut Link, image: &Image) -> Result<()> {
        self.refresh(link, image, SendReason::Refresh)
    }

    /// Sends single bytes of RAM, each given as an address and a value. `image` already includes them. It is called
    /// only for a chip with a matrix.
    fn poke(&self, link: &mut Link, image: &Image, _bytes: &[(u8, u8)]) -> Result<()> {
        self.refresh(link, image, SendReason::Refresh)
    }

    /// Reads the keys. It is called only for a chip with a keypad.
    fn scan(&self, _link: &mut Link) -> Result<Scan> {
        Ok(Scan { bytes: Vec::new(), down: Ok(Vec::new()) })
    }

    /// Refuses a frame for [`Self::send`] that the chip cannot take without harm.
    fn check_frame(&self, frame: &RawFrame) -> Result<()>;

    /// Sends exactly these bytes as one frame, and then fills `answer`.
    fn send(&self, link: &mut Link, bytes: &[u8], answer: &mut [u8]) -> Result<()>;

    /// For a chip that can be chained, the option that gives the chain this much RAM.
    fn option_for_ram(&self, _bytes: usize) -> Option<OptionValue> {
        None
    }

    /// Whether a frame may have so many bits. `decode` finds the select line and the clock in a capture by that.
    fn is_frame_length(&self, bits: usize) -> bool {
        bits % 8 == 0
    }

    /// What the datasheet calls a grid, where that is not GR and its number.
    fn grid_name(&self, grid: u8) -> String {
        format!("GR{grid}")
    }

    /// The kind of kernel bus that can carry its frames, or why none can.
    fn kernel_bus(&self) -> Result<BusKind, &'static str> {
        Err("it speaks neither I²C nor SPI")
    }

    /// The I²C addresses to which the chip answers. A chip that has none obeys every frame on its wires.
    fn i2c_addresses(&self) -> Vec<u8> {
        Vec::new()
    }

    /// Whether a real chip of this kind is known to have acknowledged every I²C address, and not only its own.
    fn takes_every_address(&self) -> bool {
        false
    }

    /// The simulated chip, just after power-on.
    fn model(&self, listening: Listening) -> Box<dyn Model>;

    /// The image's extras, as `status` reports them.
    fn extra_status(&self, _image: &Image) -> Vec<(&'static str, serde_json::Value)> {
        Vec::new()
    }
}

/// What `doctor` checks on only some chips.
pub(crate) trait OwnChecks {
    /// Runs within a turn, and leaves the chip showing `image`.
    fn check(&self, link: &mut Link, image: &Image) -> Result<Vec<Check>>;
}
