//! The drivers over stand-ins for the kernel's nodes. Expected transfers are restated from the datasheets.

use std::{
    cell::RefCell,
    io::{self, Read, Write},
    rc::Rc,
};

use nix::libc;

use super::{
    BusKind, BusName,
    i2c::{I2cBus, I2cNode},
};
use crate::{
    board::Board,
    bus::{Interface, Link, Medium, Speed, frames::ShiftBus},
    chips::{Chip, LineOption, SendReason},
    error::{Error, Result},
    parse::units::hex,
    testing::board,
};

/// What a node has been asked, and how it answers.
#[derive(Clone, Default)]
struct StandIn {
    transfers: Rc<RefCell<Vec<String>>>,
    address: u8,
    /// The address that a kernel driver has.
    owned: Option<u8>,
    /// What every transfer fails with.
    errno: Option<i32>,
    /// The first byte of a read, and each later one.
    answer: u8,
    rest_of_answer: u8,
}

impl StandIn {
    fn transfer(&self, what: String, length: usize) -> io::Result<usize> {
        self.transfers.borrow_mut().push(format!("{:02x}: {what}", self.address));
        self.errno.map_or(Ok(length), |errno| Err(io::Error::from_raw_os_error(errno)))
    }

    /// Lets the board's driver use it. Returns the outcome, and the transfers.
    fn serve<T>(self, name: &str, work: impl FnOnce(&Chip, &mut Link) -> Result<T>) -> (Result<T>, Vec<String>) {
        let (board, transfers) = (board(name), Rc::clone(&self.transfers));
        let mut bus = I2cBus::new(BusName::I2c { bus: 1 }, Box::new(self), board.chip.i2c_addresses());
        let ends = Ends::of(&board);
        let outcome = bus.check_addresses().and_then(|()| work(&board.chip, &mut ends.link(Medium::I2c(&mut bus))));
        (outcome, transfers.take())
    }
}

impl Read for StandIn {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        into[0] = self.answer;
        into[1..].fill(self.rest_of_answer);
        self.transfer(format!("read {}", into.len()), into.len())
    }
}

impl Write for StandIn {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.transfer(hex(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl I2cNode for StandIn {
    fn choose(&mut self, address: u8) -> io::Result<()> {
        self.address = address;
        if self.owned == Some(address) { Err(io::Error::from_raw_os_error(libc::EBUSY)) } else { Ok(()) }
    }
}

impl ShiftBus for Vec<String> {
    fn write(&mut self, frames: &[Vec<u8>], _: Speed) -> Result<()> {
        self.extend(frames.iter().map(|frame| hex(frame)));
        Ok(())
    }
}

/// What a link borrows, for one board's chip.
struct Ends(Interface, Vec<String>);

impl Ends {
    fn of(board: &Board) -> Self {
        Self(LineOption::usual_interface(board.chip.lines), vec!["the bus".to_owned(); 3])
    }

    fn link<'a>(&'a self, medium: Medium<'a>) -> Link<'a> {
        Link { medium, interface: &self.0, speed: Speed { hertz: 100_000 }, names: &self.1, warnings: Vec::new() }
    }
}

/// Sends a picture whose first byte is 06.
fn refresh(name: &str) -> impl FnOnce(&Chip, &mut Link) -> Result<()> {
    let mut image = board(name).blank_image();
    image.ram[0] = 0x06;
    move |chip, link| chip.driver.refresh(link, &image, SendReason::Refresh)
}

#[test]
fn each_command_of_a_refresh_is_a_transfer_of_its_own() {
    let ram = format!("70: 00 06{}", " 00".repeat(15));
    assert_eq!(
        StandIn::default().serve("ht16k33", refresh("ht16k33")).1,
        ["70: 21", "70: a0", &ram, "70: e7", "70: 81"]
    );
    assert_eq!(
        StandIn::default().serve("tm1650", refresh("tm1650")).1,
        ["34: 06", "35: 00", "36: 00", "37: 00", "24: 41"]
    );
}

#[test]
fn keys_are_read_in_a_transfer_of_their_own() {
    for (name, answer, transfers, key) in [
        ("ht16k33", 0x02, &["70: 21", "70: 40", "70: read 6"][..], "KS1.K2"),
        ("tm1650", 0x45, &["27: read 1"], "KS2.K1"),
    ] {
        let (scan, made) =
            StandIn { answer, ..StandIn::default() }.serve(name, |chip, link| chip.readable_keys()?.reader.scan(link));
        assert_eq!(made, transfers);
        assert_eq!(scan.unwrap().down.unwrap(), [board(name).key(key).unwrap()]);
    }
}

#[test]
fn impossible_key_bytes_on_a_bus_are_blamed_on_the_address() {
    let (warning, _) = StandIn { rest_of_answer: 0xff, ..StandIn::default() }
        .serve("ht16k33", |chip, link| chip.readable_keys()?.reader.scan(link).map(|_| link.warnings.pop()));
    let warning = warning.unwrap().unwrap().to_string();
    assert!(warning.contains("another device may have answered; check that the address"), "{warning}");
}

#[test]
fn each_errno_of_the_pis_three_drivers_has_its_cause_and_no_other_address_is_tried() {
    for (errno, cause) in [
        (libc::EREMOTEIO, "nothing answers at address 70 on /dev/i2c-1; check the module's power"),
        (libc::EREMOTEIO, "look for a short on SDA or SCL, or a device on that bus that has no power"),
        (libc::ENXIO, "nothing answers at address 70 on /dev/i2c-1; check the module's power"),
        (libc::ENXIO, "--address must match the module's address jumpers"),
        (libc::ETIMEDOUT, "/dev/i2c-1 is stuck: a transfer did not end in time; look for a short"),
        (libc::ETIMEDOUT, "reboot if any program has used SDA or SCL as a GPIO line"),
        (libc::EAGAIN, "/dev/i2c-1 is stuck, or has another master"),
        (libc::EIO, "/dev/i2c-1 is stuck, or the chip refused a byte"),
    ] {
        let (outcome, made) = StandIn { errno: Some(errno), ..StandIn::default() }.serve("ht16k33", refresh("ht16k33"));
        let error = outcome.unwrap_err();
        assert!(error.explained().contains(cause) && error.is_transient(), "{}", error.explained());
        assert_eq!(made, ["70: 21"]);
    }
}

#[test]
fn nothing_is_sent_if_a_kernel_driver_owns_any_of_the_chips_addresses() {
    let (outcome, made) = StandIn { owned: Some(0x36), ..StandIn::default() }.serve("tm1650", refresh("tm1650"));
    assert!(outcome.unwrap_err().explained().starts_with("a kernel driver owns address 36 on /dev/i2c-1; check"));
    assert_eq!(made, [""; 0]);
}

#[test]
fn send_refuses_a_frame_for_another_address() {
    let (outcome, made) =
        StandIn::default().serve("ht16k33", |chip, link| chip.driver.send(link, &[0xec, 0x21], &mut []));
    assert!(matches!(outcome, Err(Error::Input(message)) if message.contains("address 76, which is not this chip's")));
    assert_eq!(made, [""; 0]);
}

#[test]
fn on_spi_each_frame_has_a_word_for_every_chip_of_the_chain() {
    let (mut chain, mut frames) = (board("max7219"), Vec::<String>::new());
    chain.set_option("chain", "2").unwrap();
    let (ends, image) = (Ends::of(&chain), chain.blank_image());
    chain.chip.driver.refresh(&mut ends.link(Medium::Spi(&mut frames)), &image, SendReason::Refresh).unwrap();
    assert_eq!((frames.len(), &*frames[0], &*frames[12]), (13, "0f 00 0f 00", "0c 01 0c 01"));
}

#[test]
fn a_chip_on_a_bus_that_cannot_carry_its_frames_is_an_error() {
    for name in ["mc2102", "ht1621", "mu203", "max7219"] {
        let (outcome, made) = StandIn::default().serve(name, refresh(name));
        assert!(outcome.unwrap_err().to_string().contains("needs GPIO lines") && made.is_empty(), "{name}");
    }
    let (tm1650, mut frames) = (board("tm1650"), Vec::<String>::new());
    let outcome = refresh("tm1650")(&tm1650.chip, &mut Ends::of(&tm1650).link(Medium::Spi(&mut frames)));
    assert!(outcome.unwrap_err().to_string().contains("needs GPIO lines") && frames.is_empty());
}

#[test]
fn a_bus_is_named_by_its_numbers_its_node_or_its_path() {
    for text in ["1", " i2c-1", "/dev/i2c-1"] {
        assert_eq!(BusName::parse(BusKind::I2c, text).unwrap(), BusName::I2c { bus: 1 });
    }
    for text in ["1.2", "spidev1.2", "/dev/spidev1.2"] {
        assert_eq!(BusName::parse(BusKind::Spi, text).unwrap(), BusName::Spi { bus: 1, select: 2 });
    }
    assert!(["", "-1", "0.0", "/dev/null"].iter().all(|text| BusName::parse(BusKind::I2c, text).is_err()));
    assert!(["0", "0.", "0.0.0", "/dev/i2c-1"].iter().all(|text| BusName::parse(BusKind::Spi, text).is_err()));
}
