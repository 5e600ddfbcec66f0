//! A shift register's frames over the kernel's SPI bus, with the select line as LOAD.

use std::{fs::File, os::fd::AsRawFd};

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

/// The `struct spi_ioc_transfer` of linux/spi/spidev.h.
#[derive(Default)]
#[repr(C)]
struct Transfer {
    /// The address of the bytes to send.
    tx_buf: u64,
    rx_buf: u64,
    len: u32,
    speed_hz: u32,
    delay_usecs: u16,
    bits_per_word: u8,
    cs_change: u8,
    unused: u32,
}

nix::ioctl_write_buf!(
    #[allow(unsafe_code, unreachable_pub, private_interfaces)]
    send_message,
    b'k',
    0,
    Transfer
);
nix::ioctl_write_ptr!(
    #[allow(unsafe_code, unreachable_pub)]
    write_mode,
    b'k',
    1,
    u8
);

/// One chip's use of an SPI bus. Whoever opens the node shares its settings, so each use sets them anew.
pub(crate) struct SpiBus {
    name: BusName,
    node: File,
}

impl SpiBus {
    pub(super) fn new(name: BusName, node: File) -> Self {
        Self { name, node }
    }

    /// Mode 0: the clock rests low, bits are taken as it rises, and the highest goes first.
    #[allow(unsafe_code)]
    pub(super) fn set_mode(&mut self) -> Result<()> {
        // SAFETY: the node is open, and the call reads one byte.
        let outcome = unsafe { write_mode(self.node.as_raw_fd(), &0) };
        outcome.map(drop).map_err(|errno| Error::system(format!("use {} as an SPI bus", self.name), errno))
    }
}

/// A transfer for each frame, in as few messages as the kernel takes.
fn messages(frames: &[Vec<u8>], speed: Speed) -> Vec<Vec<Transfer>> {
    let mut messages = Vec::new();
    for frames in frames.chunks(MOST_TRANSFERS) {
        let mut transfers = Vec::new();
        for (frame, number) in frames.iter().zip(1..) {
            transfers.push(Transfer {
                tx_buf: frame.as_ptr().expose_provenance() as u64,
                len: frame.len() as u32,
                speed_hz: speed.hertz.try_into().unwrap_or(u32::MAX),
                bits_per_word: 8,
                // This raises LOAD before the next transfer. On the last transfer it would keep LOAD low instead.
                cs_change: (number < frames.len()).into(),
                ..Transfer::default()
            });
        }
        messages.push(transfers);
    }
    messages
}

impl ShiftBus for SpiBus {
    #[allow(unsafe_code)]
    fn write(&mut self, frames: &[Vec<u8>], speed: Speed) -> Result<()> {
        for message in messages(frames, speed) {
            // SAFETY: the node is open, and each transfer only reads one of `frames`, which outlive the call.
            let sent = unsafe { send_message(self.node.as_raw_fd(), &message) };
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
