//! The MU203's one kind of frame: a control byte and forty bytes of pixels.

use std::rc::Rc;

use super::{
    bus::{self, Bus, WINDOW},
    guesses::{self, Guesses, OPTIONS},
    model::Mu203Model,
    wires::{BUSY, HookUp, LINES},
};
use crate::{
    bus::{Interface, Link, Speed, Speeds},
    chips::{
        Check, Chip, CommandByte, Configurable, Driver, Levels, Outputs, OwnChecks, Pixels, Protocol, RawFrame,
        SendReason,
        features::pixels::{COLOR_MODE, Color},
        model::{Listening, Model},
    },
    error::Result,
    picture::{Image, Ink, Level, Mode},
};

const PIXELS: usize = 80;
const RAM_BYTES: usize = PIXELS / 2;

// The control byte, from the MU203's datasheet, section 5, "Control Command".
const CONTROL: u8 = 0xe0;
const SLEEP: u8 = 0x02;
const BACKLIGHT_OFF: u8 = 0x04;
const HALF_BRIGHT: u8 = 0x08;
const COLOR_MODE_1: u8 = 0x10;

/// The brightest of the levels that mean half brightness.
const HALF: Level = Level(3);
const FULL: Level = Level(7);
/// The word that `bright` takes for sleep mode, and the key of that extra in an image.
const ASLEEP: &str = "sleep";

const fn color(name: &'static str, letter: char, on_terminal: u8) -> Color {
    Color { name, letter, on_terminal }
}

/// The colours of the datasheet's section 6, "Color Command". A terminal draws white as a pale grey, so that it can
/// be seen.
const COLORS: [Color; 8] = [
    color("white", '.', 254),
    color("red", 'R', 196),
    color("green", 'G', 34),
    color("blue", 'B', 21),
    color("yellow", 'Y', 220),
    color("cyan", 'C', 45),
    color("magenta", 'M', 201),
    color("black", 'K', 16),
];
const WHITE: u8 = 0;
const RED: u8 = 1;
const GREEN: u8 = 2;
const BLUE: u8 = 3;
const MAGENTA: u8 = 6;
const BLACK: u8 = 7;

pub(super) fn chip(guesses: Guesses) -> Chip {
    let pixels = Pixels {
        spots: (0..PIXELS).map(|index| guesses.pixel(index)).collect(),
        colors: &COLORS,
        usual_ink: Ink { lit: BLACK, unlit: WHITE },
        distinct_colors: &[RED, GREEN, BLUE, BLACK],
        frame_orders: |interface| guesses::frame_orders(HookUp::of(interface).is_parallel()),
        numberings: guesses::numberings(),
        test_pattern: test_pattern(guesses),
        test_pattern_look: "All green with P9 magenta, if the guesses are right; if not, run `segctl map`",
    };
    Chip {
        name: "mu203",
        ram_bytes: RAM_BYTES,
        levels: Levels { brightest: FULL, usual: FULL, named: &[("half", HALF), ("full", FULL)], rests: &[ASLEEP] },
        lines: LINES,
        address: None,
        options: Some(Configurable {
            known: OPTIONS,
            configure: Rc::new(move |name, value| guesses.with(name, value).map(chip)),
            lines: guesses.lines(),
        }),
        outputs: Outputs::Pixels(pixels),
        keys: None,
        protocol: Protocol { check_deadline: Some(check_deadline), ..Protocol::PLAIN },
        own_checks: Some(Rc::new(Mu203(guesses))),
        driver: Rc::new(Mu203(guesses)),
    }
}

fn check_deadline(speed: Speed, interface: &Interface) -> Result<()> {
    bus::check_speed(speed, HookUp::of(interface), 1 + RAM_BYTES)
}

/// All green with P9 magenta, which each wrong guess spoils in its own way. Bits in the other order
/// turn green to yellow, a misplaced control byte shows as two odd pixels at one end, and the other
/// nibble order moves the magenta to P10.
fn test_pattern(guesses: Guesses) -> Vec<u8> {
    let mut ram = vec![GREEN << 4 | GREEN; RAM_BYTES];
    guesses.pixel(8).set(&mut ram, MAGENTA);
    ram
}

struct Mu203(Guesses);

impl Mu203 {
    fn frame(&self, image: &Image) -> Vec<u8> {
        let mut control = CONTROL;
        for (is_set, bit) in [
            (image.extras.get(ASLEEP) != 0, SLEEP),
            (!image.on, BACKLIGHT_OFF),
            (image.level <= HALF, HALF_BRIGHT),
            (image.extras.get(COLOR_MODE) != 0, COLOR_MODE_1),
        ] {
            control |= if is_set { bit } else { 0 };
        }
        let mut frame = image.ram.clone();
        frame.insert(if self.0.control_last { frame.len() } else { 0 }, control);
        frame
    }
}

impl Driver for Mu203 {
    fn speeds(&self, interface: &Interface) -> Speeds {
        bus::speeds(HookUp::of(interface))
    }

    fn refresh(&self, link: &mut Link, image: &Image, reason: SendReason) -> Result<()> {
        let mut bus = Bus::new(link, self.0)?;
        if reason == SendReason::Start {
            bus.reset()?;
        }
        bus.frame(&self.frame(image))?;
        Ok(())
    }

    /// The chip has no shorter frame than the whole image.
    fn dim(&self, link: &mut Link, image: &Image) -> Result<()> {
        self.refresh(link, image, SendReason::Refresh)
    }

    fn poke(&self, link: &mut Link, image: &Image, _: &[(u8, u8)]) -> Result<()> {
        self.refresh(link, image, SendReason::Refresh)
    }

    fn change_nothing(&self, link: &mut Link, image: &Image) -> Result<()> {
        self.refresh(link, image, SendReason::Refresh)
    }

    fn check_frame(&self, frame: &RawFrame) -> Result<()> {
        frame.refuse_answer("mu203")?;
        bus::check_speed(frame.speed, HookUp::of(frame.interface), frame.bytes.len())
    }

    fn send(&self, link: &mut Link, bytes: &[u8], _: &mut [u8]) -> Result<()> {
        Bus::new(link, self.0)?.frame(bytes)?;
        Ok(())
    }

    fn commands(&self, _: Option<Mode>) -> Vec<CommandByte> {
        vec![
            CommandByte::new("CONTROL", CONTROL, "The control byte, to which the others are added"),
            CommandByte::new("SLEEP", SLEEP, "For sleep"),
            CommandByte::new("BACKLIGHT_OFF", BACKLIGHT_OFF, "For a dark display"),
            CommandByte::new("HALF_BRIGHT", HALF_BRIGHT, "For half the brightness"),
            CommandByte::new("COLOR_MODE_1", COLOR_MODE_1, "For the other colour mode"),
        ]
    }

    fn model(&self, listening: Listening) -> Box<dyn Model> {
        Box::new(Mu203Model::new(self.0, listening))
    }
}

impl OwnChecks for Mu203 {
    /// Sends the image again, which is the only way to time a frame.
    fn check(&self, link: &mut Link, image: &Image) -> Result<Vec<Check>> {
        let falls = Check::ok("busy", format!("{} falls", link.name(BUSY)));
        let mut bus = Bus::new(link, self.0)?;
        bus.end_reset()?;
        if let Err(error) = bus.await_fall() {
            return Ok(vec![Check::from_error("busy", &error)]);
        }
        let window = match bus.frame(&self.frame(image)) {
            Ok(took) => Check::ok(
                "window",
                format!("a frame ends {} µs after BUSY falls; the limit is {}", took / 1000, WINDOW / 1000),
            ),
            Err(error) => Check::from_error("window", &error),
        };
        Ok(vec![falls, window])
    }
}
