//! A shift register's frames over the kernel's SPI bus, with the select line as LOAD.

use std::fs::File;

use spidev::{SpiModeFlags, Spidev, SpidevOptions, SpidevTransfer};

use super::BusName;
use crate::{
    bus::{Speed, frames::ShiftBus},
    error::{Error, Result},
};

/// The lowest speed that every Pi can keep to on bus 0. The divider in the kernel's spi-bcm2835.c goes no lower than
/// 7.6 kHz with a core clock of 500 MHz, so a slower request would be clocked too fast.
pub(crate) const LOWEST_HERTZ: u64 = 8000;
/// The most transfers in one message. A message holds 4096 bytes (the kernel's spidev.c), and a 64-bit kernel rounds
/// each transfer up to 128. The limit is an inference from those two figures.
const MOST_TRANSFERS: usize = 32;

/// One chip's use of an SPI bus. Whoever opens the node shares its settings, so each use sets them anew.
pub(crate) struct SpiBus {
    name: BusName,
    node: Spidev,
}

impl SpiBus {
    pub(super) fn new(name: BusName, node: File) -> Self {
        Self { name, node: Spidev::new(node) }
    }

    /// Mode 0: the clock rests low, bits are taken as it rises, and the highest goes first.
    pub(super) fn set_mode(&mut self) -> Result<()> {
        let mode = SpidevOptions::new().mode(SpiModeFlags::SPI_MODE_0).build();
        self.node.configure(&mode).map_err(|error| Error::system(format!("use {} as an SPI bus", self.name), error))
    }
}

/// A transfer for each frame, in as few messages as the kernel takes.
fn messages(frames: &[Vec<u8>], speed: Speed) -> Vec<Vec<SpidevTransfer<'_, 'static>>> {
    let mut messages = Vec::new();
    for frames in frames.chunks(MOST_TRANSFERS) {
        let mut transfers = Vec::new();
        for (frame, number) in frames.iter().zip(1..) {
            let mut transfer = SpidevTransfer::write(frame);
            (transfer.speed_hz, transfer.bits_per_word) = (speed.hertz.try_into().unwrap_or(u32::MAX), 8);
            // `cs_change` raises LOAD before the next transfer. On the last transfer it would keep LOAD low instead.
            transfer.cs_change = (number < frames.len()).into();
            transfers.push(transfer);
        }
        messages.push(transfers);
    }
    messages
}

impl ShiftBus for SpiBus {
    fn write(&mut self, frames: &[Vec<u8>], speed: Speed) -> Result<()> {
        for mut message in messages(frames, speed) {
            let sent = self.node.transfer_multiple(&mut message);
            sent.map_err(|error| Error::system(format!("send over {}", self.name), error))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_frame_gets_its_own_load_pulse_and_speed_and_no_message_is_too_long() {
        let frames = vec![vec![0x0c, 0x01]; 35];
        let messages = messages(&frames, Speed { hertz: 500_000 });
        let raises_load: Vec<Vec<u8>> =
            messages.iter().map(|message| message.iter().map(|transfer| transfer.cs_change).collect()).collect();
        assert_eq!(raises_load, [[vec![1; 31], vec![0]].concat(), vec![1, 1, 0]]);
        assert!(messages.iter().flatten().all(|transfer| (transfer.speed_hz, transfer.bits_per_word) == (500_000, 8)));
    }
}
