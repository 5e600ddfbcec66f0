//! The kernel's calls for an input device with keys, from `linux/uinput.h`.

use std::{
    fs::File,
    io::{self, Write},
    os::fd::AsRawFd,
};

use nix::libc;

use super::key_codes::KeyCode;

const NAME: &[u8] = b"segctl";
/// Rules for udev may match these numbers, so they must not change. The bus is USB.
const ID: libc::input_id = libc::input_id { bustype: 3, vendor: 0x1234, product: 0x5678, version: 0x111 };
const EV_SYN: u16 = 0;
const EV_KEY: u16 = 1;
const SYN_REPORT: u16 = 0;

#[allow(unsafe_code)]
mod ioctl {
    nix::ioctl_none!(create, b'U', 1);
    nix::ioctl_write_ptr!(config, b'U', 3, nix::libc::uinput_setup);
    nix::ioctl_write_int!(allow_event, b'U', 100);
    nix::ioctl_write_int!(allow_key, b'U', 101);
}

/// An opening of `/dev/uinput`. Its device goes when it is dropped.
pub struct Uinput(File);

impl Uinput {
    /// There is no device yet.
    pub fn open() -> io::Result<Self> {
        File::options().read(true).write(true).open("/dev/uinput").map(Self)
    }

    /// Makes the device, which has these keys.
    #[allow(unsafe_code)]
    pub fn create(&self, codes: impl Iterator<Item = KeyCode>) -> io::Result<()> {
        let name = std::array::from_fn(|index| NAME.get(index).map_or(0, |&byte| byte as libc::c_char));
        let (file, config) = (self.0.as_raw_fd(), libc::uinput_setup { id: ID, name, ff_effects_max: 0 });
        // SAFETY: the file is open, and the only pointer leads to the struct that its call reads.
        unsafe {
            ioctl::allow_event(file, EV_KEY.into())?;
            for code in codes {
                ioctl::allow_key(file, code.0.into())?;
            }
            ioctl::config(file, &config)?;
            ioctl::create(file)?;
        }
        Ok(())
    }

    /// Tells the device's readers that a key has this value now.
    pub fn report(&mut self, code: KeyCode, value: i32) -> io::Result<()> {
        self.0.write_all(&[event(EV_KEY, code.0, value), event(EV_SYN, SYN_REPORT, 0)].concat())
    }
}

/// A `struct input_event`. It starts with a time in two longs, which the kernel fills in.
fn event(kind: u16, code: u16, value: i32) -> Vec<u8> {
    [&[0; 2 * size_of::<libc::c_long>()][..], &kind.to_ne_bytes(), &code.to_ne_bytes(), &value.to_ne_bytes()].concat()
}
