//! A chip: what it has, as data, and the driver that speaks to it.

use std::{fmt, rc::Rc};

use crate::{
    bus::{BusKind, Interface, Speed, Speeds},
    chips::{
        ChipOption, Driver, Key, Keypad, Keys, Levels, LineOption, Matrix, Need, OwnChecks, Pixels, Protocol, RawFrame,
        Reply,
        features::pixels::COLOR_MODE,
        model::{Listening, Model},
    },
    error::Result,
    invalid,
    parse::{names, units::spell_hertz},
    picture::{Content, Image, Ink, Level, Mode, Picture, Spot},
};

/// What a chip lights.
#[derive(Clone)]
pub(crate) enum Outputs {
    Matrix(Matrix),
    Pixels(Pixels),
}

/// Makes the same chip with one option set, from the option's name and its value.
type Configure = dyn Fn(&str, &str) -> Result<Chip>;

/// The options of a chip that has some.
#[derive(Clone)]
pub(super) struct Configurable {
    pub(super) known: &'static [ChipOption],
    pub(super) configure: Rc<Configure>,
    /// The options' present values, as lines of a board file.
    pub(super) lines: Vec<String>,
}

/// One kind of controller, with its options set: what it has, and the driver that speaks its protocol.
///
/// A chip is a description that never changes. It holds no lines and no image, so it can be cloned and kept for as
/// long as the program runs. [`Chip::with_option`] returns a new one.
///
/// No method here touches the hardware. One that asks for something which the chip lacks, such as keys or colours,
/// fails with a message for the user.
#[derive(Clone)]
pub struct Chip {
    /// The chip's name, as `--board` takes it.
    pub name: &'static str,
    /// The length of an image's RAM for this chip. It includes one byte for the LED port, if the chip has one.
    pub ram_bytes: usize,
    pub levels: Levels,
    /// The options that name its lines, in the order of its wires.
    pub lines: &'static [LineOption],
    /// Its I²C address, if chips of its kind can share the same lines by having different addresses.
    pub address: Option<u8>,
    /// Its options, such as `chain` or `bias`, if it has any.
    pub(super) options: Option<Configurable>,
    pub(crate) outputs: Outputs,
    pub(crate) keys: Option<Keys>,
    pub(crate) protocol: Protocol,
    pub(crate) own_checks: Option<Rc<dyn OwnChecks>>,
    pub(crate) driver: Rc<dyn Driver>,
}

impl fmt::Debug for Chip {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name)
    }
}

impl Chip {
    /// The chip's grids and segments. If it has none, the error names the `feature` that needed them.
    pub fn matrix(&self, feature: &str) -> Result<&Matrix> {
        match &self.outputs {
            Outputs::Matrix(matrix) => Ok(matrix),
            Outputs::Pixels(_) => Err(invalid!(
                "{feature} is for chips with grids and segments, and the {} has coloured pixels; \
                 set them with `segctl write --pixels`, or name them in a board file",
                self.name
            )),
        }
    }

    /// Its coloured pixels, if it has those in place of LEDs.
    pub fn pixels(&self) -> Option<&Pixels> {
        match &self.outputs {
            Outputs::Matrix(_) => None,
            Outputs::Pixels(pixels) => Some(pixels),
        }
    }

    /// The chip's coloured pixels. If it has none, the error names the `feature` that needed them.
    pub fn pixels_for(&self, feature: &str) -> Result<&Pixels> {
        self.pixels().ok_or_else(|| {
            invalid!("{feature} is for the mu203 colour LCD; the {} has no colours, so leave it out", self.name)
        })
    }

    /// The chip's keypad. Fails if it has no keys that can be read.
    pub fn keypad(&self) -> Result<&Keypad> {
        Ok(&self.readable_keys()?.keypad)
    }

    /// The keypad with its reader. Fails for a chip that has no keys.
    pub(crate) fn readable_keys(&self) -> Result<&Keys> {
        self.keys.as_ref().ok_or_else(|| {
            invalid!("the {} has no keys that segctl can read; check that this is the display's chip", self.name)
        })
    }

    /// Its simulated chip.
    pub fn model(&self, listening: Listening) -> Box<dyn Model> {
        self.driver.model(listening)
    }

    /// Whether one of its frames can have this many bits.
    pub(crate) fn is_frame_length(&self, bits: usize) -> bool {
        (self.protocol.is_frame_length)(bits)
    }

    /// Whether its frames are made of whole bytes.
    pub(crate) fn has_whole_bytes(&self) -> bool {
        self.protocol.has_whole_bytes()
    }

    /// Every key that it can scan, if any.
    pub(crate) fn every_key(&self) -> impl Iterator<Item = Key> {
        self.keys.iter().flat_map(|keys| keys.keypad.keys())
    }

    /// The I²C addresses to which it answers. A chip that has none obeys every frame on its wires.
    pub(crate) fn i2c_addresses(&self) -> Vec<u8> {
        self.address.iter().chain(self.protocol.fixed_addresses).copied().collect()
    }

    /// Whether it ever answers, with an acknowledge or with key data.
    pub(crate) fn can_answer(&self) -> bool {
        !self.protocol.replies.is_empty()
    }

    /// Whether a chip that gives this reply takes this chip's commands.
    pub(crate) fn is_akin_to(&self, reply: Reply) -> bool {
        self.protocol.replies.iter().any(|&own| own == reply || (own.is_on_three_wires() && reply.is_on_three_wires()))
    }

    /// The name of a place in RAM, such as `GR1.SEG3` or `P17`.
    pub(crate) fn spot_name(&self, spot: Spot) -> String {
        match &self.outputs {
            Outputs::Matrix(matrix) => matrix.crossing(spot).to_string(),
            Outputs::Pixels(pixels) => {
                format!("P{}", 1 + pixels.spots.iter().take_while(|&&other| other != spot).count())
            }
        }
    }

    /// The ink for text when neither `--color` nor `--background` is given.
    pub fn usual_ink(&self) -> Ink {
        self.pixels().map_or(Ink::LED, |pixels| pixels.usual_ink)
    }

    /// The ink that `--color` and `--background` ask for.
    pub fn ink(&self, color: Option<&str>, background: Option<&str>) -> Result<Ink> {
        let mut ink = self.usual_ink();
        if let Some(name) = color {
            ink.lit = self.pixels_for("--color")?.color(name)?;
        }
        if let Some(name) = background {
            ink.unlit = self.pixels_for("--background")?.color(name)?;
        }
        Ok(ink)
    }

    /// Whether an image has this chip's length of RAM, and a mode that this chip has. A stored image may be another
    /// chip's.
    pub(crate) fn could_hold(&self, image: &Image) -> bool {
        image.ram.len() == self.ram_bytes && image.mode.is_none_or(|mode| self.has_mode(mode))
    }

    fn has_mode(&self, mode: Mode) -> bool {
        matches!(&self.outputs, Outputs::Matrix(matrix) if matrix.modes().any(|own| own == mode))
    }

    /// Whether the picture was painted for this kind of chip, in a chain of this length.
    pub(crate) fn has_painted(&self, picture: &Picture) -> bool {
        self.is_named_in(picture) && picture.own.ram.len() == self.ram_bytes
    }

    fn is_named_in(&self, picture: &Picture) -> bool {
        picture.board.rsplit_once('-').is_some_and(|(chip, _)| chip == self.name)
    }

    /// If the picture was stored for a longer chain of this chip, returns that chain. Frames for a shorter chain
    /// would garble its display.
    pub(crate) fn chain_that_left(&self, picture: &Picture) -> Option<Self> {
        if picture.own.ram.len() <= self.ram_bytes || !self.is_named_in(picture) {
            return None;
        }
        let (_, bytes) = self.chain_option()?;
        self.chain_of(picture.own.ram.len() / bytes).filter(|chain| chain.could_hold(&picture.own))
    }

    /// The option that makes a chain of it, and the bytes of RAM that each chip adds.
    pub(crate) fn chain_option(&self) -> Option<(&'static str, usize)> {
        self.known_options().iter().find_map(|option| Some((option.name, option.ram_per_chip?)))
    }

    /// A chain of so many of it, if there can be one.
    pub(crate) fn chain_of(&self, length: usize) -> Option<Self> {
        self.with_option(self.chain_option()?.0, &length.to_string()).ok()
    }

    /// Makes a stored picture safe for this chip, in case another chip left it. Levels are limited to the brightest,
    /// a mode or a test pattern that the chip cannot take is dropped, and each mask gets the length of RAM.
    pub(crate) fn fit(&self, picture: &mut Picture) {
        let limit = |level: &mut Level| level.0 = level.0.min(self.levels.brightest.0);
        limit(&mut picture.own.level);
        picture.own.mode = picture.own.mode.filter(|&mode| self.has_mode(mode));
        picture.retain_layers(|layer| match &mut layer.content {
            Content::Digits(patch, level) => {
                patch.covers.resize(self.ram_bytes, 0);
                level.iter_mut().for_each(limit);
                true
            }
            Content::Everything(image) => self.could_hold(image) && image.level <= self.levels.brightest,
        });
        picture.claims.iter_mut().for_each(|claim| claim.bits.resize(self.ram_bytes, 0));
    }

    /// RAM that starts with `bytes` and is blank after them.
    pub fn raw_ram(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        if bytes.len() > self.ram_bytes {
            return Err(invalid!("{} bytes are too many; the {} holds {}", bytes.len(), self.name, self.ram_bytes));
        }
        let mut ram = bytes.to_vec();
        ram.resize(self.ram_bytes, 0);
        if let Some(pixels) = self.pixels() {
            pixels.check_ram(&ram)?;
        }
        Ok(ram)
    }

    /// Fails if `flag`, given without its dashes, names a line that the chip does not have.
    pub(crate) fn check_line_flag(&self, flag: &str) -> Result<()> {
        if self.lines.iter().any(|line| line.takes(flag)) {
            return Ok(());
        }
        let own: Vec<&str> = self.lines.iter().map(|line| line.name).collect();
        Err(invalid!("the {} has no --{flag}; its lines are --{}", self.name, own.join(", --")))
    }

    /// The kind of kernel bus that it can be driven through, if there is one.
    pub(crate) fn kernel_bus(&self) -> Option<BusKind> {
        self.protocol.kernel_bus.ok()
    }

    /// Refuses a kind of kernel bus that it cannot be driven through.
    pub(crate) fn check_bus(&self, kind: BusKind) -> Result<()> {
        let name = self.name;
        match self.protocol.kernel_bus {
            Ok(own) if own == kind => Ok(()),
            Ok(own) => Err(invalid!("the {name} goes on {own}, not on {kind}; use {}", own.example_flag())),
            Err(reason) => {
                let needed = self.lines.iter().filter(|line| line.need == Need::Always);
                let flags: Vec<String> = needed.map(|line| format!("--{}", line.name)).collect();
                Err(invalid!(
                    "the {name} cannot use the kernel's {kind} bus, because {reason}; \
                     wire it to free pins and name them with {}, or name another chip with --board",
                    names::listed(&flags)
                ))
            }
        }
    }

    fn known_options(&self) -> &'static [ChipOption] {
        self.options.as_ref().map_or(&[], |options| options.known)
    }

    /// Whether it has the option with this name.
    pub(crate) fn has_option(&self, name: &str) -> bool {
        self.known_options().iter().any(|option| option.name == name)
    }

    /// A copy of this chip with one option set. Fails on a bad value, and on an option of another family.
    pub(crate) fn with_option(&self, name: &str, value: &str) -> Result<Self> {
        match &self.options {
            Some(options) if self.has_option(name) => (options.configure)(name, value),
            _ => Err(invalid!("the {} has no option {name}", self.name)),
        }
    }

    /// Those of its options that are also flags, each with its present value.
    pub(crate) fn option_values(&self) -> Vec<(&'static str, String)> {
        let address = self.address.map(|address| ("address", format!("{address:02x}")));
        let chain = self.chain_option().map(|(option, bytes)| (option, (self.ram_bytes / bytes).to_string()));
        address.into_iter().chain(chain).collect()
    }

    /// Its options, as lines of a board file.
    pub(crate) fn option_lines(&self) -> &[String] {
        self.options.as_ref().map_or(&[], |options| &options.lines)
    }

    /// The chip's speed on these wires when `--speed` is not given.
    pub fn usual_speed(&self, interface: &Interface) -> Speed {
        Speed { hertz: self.driver.speeds(interface).usual }
    }

    /// Checks a speed that the user has asked for. Fails if the chip cannot work at it on these wires.
    pub fn speed(&self, hertz: u64, interface: &Interface) -> Result<Speed> {
        let Speeds { lowest, top, .. } = self.driver.speeds(interface);
        if !(lowest..=top).contains(&hertz) {
            let [wanted, lowest, top] = [hertz, lowest, top].map(spell_hertz);
            return Err(invalid!("{wanted} is out of range; the {} takes {lowest} to {top}", self.name));
        }
        if let Some(check_deadline) = self.protocol.check_deadline {
            check_deadline(Speed { hertz }, interface)?;
        }
        Ok(Speed { hertz })
    }

    /// Refuses a frame for `send`, with `answer_bytes` clocked back, that the chip cannot take without harm.
    pub(crate) fn check_frame(
        &self,
        bytes: &[u8],
        answer_bytes: usize,
        interface: &Interface,
        speed: Speed,
    ) -> Result<()> {
        self.driver.check_frame(&RawFrame { bytes, answer_bytes, interface, speed })
    }

    /// The fields that `status` reports for this chip in addition to RAM, level and on or off.
    pub fn extra_status(&self, image: &Image) -> Vec<(&'static str, serde_json::Value)> {
        let rests = self.levels.rests.iter().map(|&name| (name, (image.extras.get(name) != 0).into()));
        let color_mode = self.pixels().map(|_| (COLOR_MODE, image.extras.get(COLOR_MODE).into()));
        rests.chain(color_mode).collect()
    }
}
