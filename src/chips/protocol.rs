//! The fixed facts about a chip's frames, which are known without speaking to it.

use super::reply::Reply;
use crate::{
    bus::{BusKind, Interface, Speed},
    error::Result,
};

/// Refuses a speed at which a frame on these wires would end too late.
type DeadlineCheck = fn(Speed, &Interface) -> Result<()>;

/// What can carry a chip's frames, what they look like, and how the chip answers.
#[derive(Clone, Copy)]
pub(crate) struct Protocol {
    /// The kind of kernel bus that can carry its frames, or why none can.
    pub(super) kernel_bus: Result<BusKind, &'static str>,
    /// The I²C addresses that every chip of its kind occupies.
    pub(super) fixed_addresses: &'static [u8],
    /// Whether a real chip of this kind is known to have acknowledged every I²C address, and not only its own.
    pub(crate) takes_every_address: bool,
    /// The ways in which it may answer the probe. Empty for a chip that never answers.
    pub(crate) replies: &'static [Reply],
    /// Whether a frame may have so many bits. `decode` finds the select line and the clock in a capture by that.
    pub(crate) is_frame_length: fn(usize) -> bool,
    /// Only for a chip that gives a frame a limited time.
    pub(super) check_deadline: Option<DeadlineCheck>,
}

impl Protocol {
    /// Whole bytes on GPIO lines, with no address, no answer and no deadline.
    pub(super) const PLAIN: Self = Self {
        kernel_bus: Err("it speaks neither I²C nor SPI"),
        fixed_addresses: &[],
        takes_every_address: false,
        replies: &[],
        is_frame_length: |bits| bits % 8 == 0,
        check_deadline: None,
    };

    /// Whether every frame is a whole number of bytes. The first few bytes are enough to tell.
    pub(crate) fn has_whole_bytes(&self) -> bool {
        (1..32).filter(|&bits| (self.is_frame_length)(bits)).all(|bits| bits % 8 == 0)
    }
}
