//! The commands of the three-wire chips, and the order in which they are sent.

use super::{
    bus::Bus,
    model::ThreeWireModel,
    table::{DIO, Datasheet, Vfd},
};
use crate::{
    bus::{Interface, Link, STAYS_LOW_REMEDY, Speeds},
    chips::{
        CommandByte, Driver, KeyReader, RawFrame, Scan, SendReason,
        model::{Listening, Model},
    },
    error::{Error, Result},
    invalid,
    picture::{Image, Mode},
    warning::{Warning, WarningKind},
};

const DISPLAY_MODE_SETTING: u8 = 0x00;
/// Display mode 0 has this many grids, and each further mode one more.
const FEWEST_GRIDS: u8 = 4;
const DATA_SETTING: u8 = 0x40;
const FIXED_ADDRESS: u8 = 0x04;
const WRITE_LEDS: u8 = DATA_SETTING | 0x01;
pub(super) const READ_KEYS: u8 = DATA_SETTING | 0x02;
const READ_SWITCHES: u8 = DATA_SETTING | 0x03;
/// The bits of a command that make it one of the two reads.
const READ_BITS: u8 = 0xc3;
const DISPLAY_CONTROL: u8 = 0x80;
const DISPLAY_ON: u8 = 0x08;
const ADDRESS_SETTING: u8 = 0xc0;

/// The driver of one chip of the family.
pub(super) struct ThreeWire(pub(super) &'static Datasheet);

fn control(image: &Image) -> u8 {
    DISPLAY_CONTROL | if image.on { DISPLAY_ON } else { 0 } | image.level.0
}

fn write_ram(bus: &mut Bus, ram: &[u8]) -> Result<()> {
    bus.write(&[DATA_SETTING])?;
    bus.write(&[&[ADDRESS_SETTING], ram].concat())
}

/// Writes the LED port, on which a 0 lights an LED. Call it before writing RAM, so that the chip's last data setting
/// is the one for RAM.
fn write_leds(bus: &mut Bus, lit: u8) -> Result<()> {
    bus.write(&[WRITE_LEDS, !lit])
}

fn warn_of_low_dio(link: &mut Link) {
    let cause = format!("{} does not rise, so no key can be read", link.name(DIO));
    link.warnings.push(Warning::new(WarningKind::DataLine, cause).with_remedy(STAYS_LOW_REMEDY));
}

impl ThreeWire {
    fn mode_command(&self, Mode { grids }: Mode) -> u8 {
        DISPLAY_MODE_SETTING
            | match (self.0.vfd, grids) {
                (Some(Vfd::Pt6311), 8) => 0,
                (Some(Vfd::Pt6311), _) => grids - 1,
                _ => grids - FEWEST_GRIDS,
            }
    }

    /// The chip's RAM, and the byte of its LED port if it has one.
    fn split<'a>(&self, image: &'a Image) -> (&'a [u8], Option<u8>) {
        let (ram, port) = image.ram.split_at(self.0.ram_bytes);
        (ram, port.first().copied())
    }

    fn no_chip(&self, link: &Link) -> Error {
        let (look, join) =
            self.0.keypad().map(|keypad| (keypad.look_of_silence(), keypad.advice_to_join())).unwrap_or_default();
        Error::Chip {
            cause: format!("no chip answers on {}: {look}", link.name(DIO)),
            remedy: format!(
                "{join}check the chip's power and the wiring of STB, CLK and DIO, or run `segctl doctor`; `segctl setup` finds an unknown chip"
            ),
        }
    }

    /// Reads the bits that are set in `wanted`. The others are taken to be as with no key down.
    fn read_keys(&self, link: &mut Link, wanted: &[u8]) -> Result<Scan> {
        let mut bytes = vec![self.0.keys.idle; self.0.keys.count];
        let rise = Bus::new(link, self.0)?.read_some(&[READ_KEYS], &mut bytes, wanted)?;
        let down = self.0.keys.down(&bytes).ok_or_else(|| self.no_chip(link));
        if rise.is_none() {
            warn_of_low_dio(link);
        } else if down.is_ok() && !self.0.keys.has_right_spare_bits(&bytes) {
            link.warn_of_key_bytes(DIO, self.0.name, &bytes);
        }
        Ok(Scan { bytes, down })
    }
}

impl Driver for ThreeWire {
    fn speeds(&self, _: &Interface) -> Speeds {
        // A VFD's refresh is up to five times as long, and must end before other processes give up waiting for a
        // transaction.
        let lowest = if self.0.vfd.is_some() { 500 } else { 100 };
        Speeds { lowest, usual: self.0.usual_hertz, top: self.0.top_hertz }
    }

    /// Writes RAM before it switches the display on. The MC2102's datasheet wants the display off for any mode
    /// command ("Command 1"). That would make every refresh flicker, so it is done only at the start and for a new
    /// mode.
    fn refresh(&self, link: &mut Link, image: &Image, reason: SendReason) -> Result<()> {
        let (mut bus, has_modes) = (Bus::new(link, self.0)?, self.0.has_mode_command());
        if reason == SendReason::Start || (reason == SendReason::NewMode && has_modes) {
            bus.write(&[DISPLAY_CONTROL])?;
        }
        if let Some(mode) = image.mode.filter(|_| has_modes) {
            bus.write(&[self.mode_command(mode)])?;
        }
        let (ram, port) = self.split(image);
        if let Some(lit) = port {
            write_leds(&mut bus, lit)?;
        }
        if self.0.mode_stops_keys && !image.on {
            // The mode may be a new one, and then the chip scans its keys only once its display has been on. So switch
            // it on and off again, with blank RAM so that nothing flashes.
            write_ram(&mut bus, &vec![0; ram.len()])?;
            bus.write(&[DISPLAY_CONTROL | DISPLAY_ON])?;
            bus.write(&[DISPLAY_CONTROL])?;
        }
        write_ram(&mut bus, ram)?;
        bus.write(&[control(image)])
    }

    fn dim(&self, link: &mut Link, image: &Image) -> Result<()> {
        Bus::new(link, self.0)?.write(&[control(image)])
    }

    /// A chip without fixed addressing gets the same frames with a counting address, to the same effect.
    fn poke(&self, link: &mut Link, _: &Image, bytes: &[(u8, u8)]) -> Result<()> {
        let mut bus = Bus::new(link, self.0)?;
        let (in_ram, on_port): (Vec<_>, Vec<_>) =
            bytes.iter().copied().partition(|&(address, _)| usize::from(address) < self.0.ram_bytes);
        for (_, lit) in on_port {
            write_leds(&mut bus, lit)?;
        }
        bus.write(&[DATA_SETTING | if self.0.has_fixed_address { FIXED_ADDRESS } else { 0 }])?;
        for (address, byte) in in_ram {
            bus.write(&[ADDRESS_SETTING | address, byte])?;
        }
        Ok(())
    }

    fn change_nothing(&self, link: &mut Link, _: &Image) -> Result<()> {
        Bus::new(link, self.0)?.write(&[DATA_SETTING])
    }

    fn check_frame(&self, frame: &RawFrame) -> Result<()> {
        let reads = |command| command == READ_KEYS || (command == READ_SWITCHES && self.0.vfd.is_some());
        match frame.bytes {
            [command, _, ..] if reads(command & READ_BITS) => {
                Err(invalid!("after {command:02x} the chip drives DIO, so more bytes would short it; use --read N"))
            }
            _ => Ok(()),
        }
    }

    fn send(&self, link: &mut Link, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        if answer.is_empty() {
            return Bus::new(link, self.0)?.write(bytes);
        }
        if Bus::new(link, self.0)?.read(bytes, answer)?.is_none() {
            warn_of_low_dio(link);
        }
        Ok(())
    }

    fn commands(&self, mode: Option<Mode>) -> Vec<CommandByte> {
        let mut commands = vec![
            CommandByte::new("WRITE", DATA_SETTING, "The address counts up"),
            CommandByte::new("ADDRESS", ADDRESS_SETTING, "Add the address; the data follows"),
            CommandByte::new("OFF", DISPLAY_CONTROL, "Alone in its frame"),
            CommandByte::new("ON", DISPLAY_CONTROL | DISPLAY_ON, "Add the level, 0 to 7"),
        ];
        let mode = mode.filter(|_| self.0.has_mode_command());
        commands.extend(mode.map(|mode| CommandByte::new("MODE", self.mode_command(mode), "For this board's grids")));
        let fixed = CommandByte::new("WRITE_FIXED", DATA_SETTING | FIXED_ADDRESS, "The address stays");
        commands.extend(self.0.has_fixed_address.then_some(fixed));
        commands.extend(self.0.keypad().map(|_| CommandByte::new("READ_KEYS", READ_KEYS, "The answer follows")));
        commands.extend(self.0.vfd.map(|_| CommandByte::new("WRITE_LEDS", WRITE_LEDS, "The port's byte follows")));
        commands
    }

    fn model(&self, listening: Listening) -> Box<dyn Model> {
        Box::new(ThreeWireModel::new(self.0, listening))
    }
}

impl KeyReader for ThreeWire {
    fn scan(&self, link: &mut Link) -> Result<Scan> {
        self.read_keys(link, &vec![0xff; self.0.keys.count])
    }

    /// The chip still gets every clock, because some datasheets ask for all of the bytes to be read.
    fn glance(&self, link: &mut Link) -> Result<Scan> {
        let scan = self.read_keys(link, &self.0.keys.key_bits())?;
        // A missing chip looks like every key down. Only the other bits tell the two apart.
        let may_be_missing = scan.down.as_ref().is_ok_and(|down| down.len() == self.0.keys.places().count());
        if may_be_missing { self.scan(link) } else { Ok(scan) }
    }
}
