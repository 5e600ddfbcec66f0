//! What moves whole frames. Bit-banging and the kernel's buses both implement these traits.

use super::Speed;
use crate::error::{Error, Result};

/// Why a conversation broke off.
pub(crate) enum Break {
    /// No chip has answered. The driver knows what that means for its chip.
    Unacknowledged,
    /// DIO does not rise when it is released.
    StaysLow,
    Failed(Error),
}

impl From<Error> for Break {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Moves frames on two wires. Bit-banged pins do it, and so does the kernel's I²C.
pub(crate) trait TwoWire {
    /// Sends one frame. On pins, a slowly rising DIO may be mistaken for an acknowledge. So use this only before a
    /// [`Self::read`], which notices an absent chip, and otherwise use [`Self::write_all`].
    fn write(&mut self, frame: &[u8]) -> Result<(), Break>;

    /// Sends frames, and fails unless a chip has truly acknowledged.
    fn write_all(&mut self, frames: &[&[u8]]) -> Result<(), Break> {
        frames.iter().try_for_each(|frame| self.write(frame))
    }

    /// Sends `command` and reads `answer`, in one frame.
    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Break>;
}

/// Moves frames into a shift register. Bit-banged pins do it, and so does the kernel's SPI.
pub(crate) trait ShiftBus {
    /// Sends each frame under a LOAD pulse of its own. Nothing comes back.
    fn write(&mut self, frames: &[Vec<u8>], speed: Speed) -> Result<()>;
}
