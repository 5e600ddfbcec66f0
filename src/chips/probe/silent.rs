//! Tries the chips that never answer. Only the user can tell which try has lit the display.

use crate::{
    bus::{ALL_HIGH, Link, Medium, Pulsed},
    chips::{self, Chip, LineOption, SendReason},
    error::Result,
    picture::Image,
};

/// One chip for each silent protocol, with its longest chain. It has the most RAM of those that it stands for.
///
/// The MAX7219 comes first, because it would take another chip's lit RAM for its display test. The others take its
/// frames for nothing that lights.
const STAND_INS: [&str; 4] = ["max7219", "tm1624", "ht1621", "tm1640"];
/// The length of the shift register in the longest chain of MAX7219.
const LONGEST_CHAIN_BITS: usize = 128;

/// The chips to try on so many wires, in the order in which to try them.
pub(crate) fn stand_ins(wires: usize) -> Vec<Chip> {
    let chips = STAND_INS.into_iter().filter_map(|name| chips::all().find(|chip| chip.name == name));
    let longest = |chip: Chip| (1..).map_while(|length| chip.chain_of(length)).last().unwrap_or(chip);
    chips.filter(|chip| chip.lines.len() == wires).map(longest).collect()
}

/// Sends an image in each of these orders of the link's wires. The chip takes only the one for its true order.
pub(crate) fn send_in_each_order(link: &mut Link, chip: &Chip, images: &[(Vec<usize>, Image)]) -> Result<()> {
    let interface = LineOption::usual_interface(chip.lines);
    for (order, image) in images {
        link.rewired(&interface, order, |link| send(link, chip, image))?;
    }
    link.medium.pins()?.set(interface.those(|_| true), ALL_HIGH).map(drop)
}

fn send(link: &mut Link, chip: &Chip, image: &Image) -> Result<()> {
    let Link { medium, interface, speed, names, .. } = link;
    let pins = medium.pins()?;
    // On two wires that are swapped, a start or a stop ends each frame before its first byte is whole.
    if chip.lines.len() == 2 {
        pins.set(interface.those(|_| true), ALL_HIGH)?;
        return chip.driver.refresh(link, image, SendReason::Start);
    }
    let mut pulsed = Pulsed::begin(pins, interface, *speed)?;
    let mut link = Link { medium: Medium::Pins(&mut pulsed), interface, speed: *speed, names, warnings: Vec::new() };
    chip.driver.refresh(&mut link, image, SendReason::Start)?;
    pulsed.flush(LONGEST_CHAIN_BITS)
}
