//! The rate that the clock really reaches.

use crate::{
    bus::{Link, Role},
    chips::{Check, Chip},
    error::Result,
    parse::units::spell_rate,
    picture::Image,
};

/// Times a frame that changes nothing. Slow GPIO calls keep the clock below `--speed`, which is only its upper limit.
pub(super) fn check_clock(link: &mut Link, chip: &Chip, image: &Image) -> Result<Check> {
    if link.is_kernel_bus() {
        return Ok(Check::skipped("clock", "the kernel makes it, so its rate cannot be timed from here"));
    }
    let hertz = link.clock_rate(|link| chip.driver.change_nothing(link, image))?;
    let (wire, limit) = (link.name(link.interface.with_role(Role::Clock)), spell_rate(link.speed.hertz));
    Ok(match hertz {
        Some(hertz) => Check::ok("clock", format!("{wire} runs at {}, and --speed allows {limit}", spell_rate(hertz))),
        None => Check::skipped("clock", format!("{wire} did not run for long enough to be timed")),
    })
}
