//! Times how long DIO takes to rise, for `doctor`.

use super::{bus::read_low, table::DIO};
use crate::{
    check::Check,
    chips::driver::Link,
    error::Result,
    input::units::spell_hertz,
    pins::{Nanos, Pins},
};

/// A line that is still low after this long is being held there.
const LONGEST_RISE: Nanos = 2_000_000;
const RISE_STEP: Nanos = 100;
/// A reading that is interrupted comes late and finds DIO high, so each is taken several times.
const READINGS: usize = 3;
/// Letting go of DIO is a longer call than lowering CLK, so more of a rise hides in it.
const RISE_MARGIN: Nanos = 1000;

/// With STB high the chip ignores DIO, so pulling it low and letting go changes nothing.
fn is_high_after(pins: &mut dyn Pins, delay: Nanos) -> Result<bool> {
    let mut high = true;
    for _ in 0..READINGS {
        let pulled = pins.set(DIO, 0)?;
        pins.wait_until(pulled + 5000);
        let released = pins.release(DIO)?;
        pins.wait_until(released + delay);
        high &= pins.is_high(DIO)?;
        pins.set(DIO, DIO)?;
    }
    Ok(high)
}

/// The shortest delay after which DIO reads high, as a key read would count it. `None` if it stays low.
fn time_rise(pins: &mut dyn Pins) -> Result<Option<Nanos>> {
    let (mut too_short, mut enough) = (-RISE_STEP, LONGEST_RISE);
    while enough - too_short > RISE_STEP {
        let middle = too_short + (enough - too_short) / RISE_STEP / 2 * RISE_STEP;
        if is_high_after(pins, middle)? { enough = middle } else { too_short = middle }
    }
    Ok((enough < LONGEST_RISE).then_some(enough))
}

fn micros(time: Nanos) -> String {
    format!("{:.1} µs", time as f64 / 1e3)
}

pub(super) fn check(link: &mut Link) -> Result<Check> {
    let rise = time_rise(link.pins)?;
    Ok(judge(link, rise))
}
fn judge(link: &Link, rise: Option<Nanos>) -> Check {
    let (wire, allowed) = (link.name(DIO), read_low(link.speed) - RISE_MARGIN);
    let Some(rise) = rise else {
        return Check::failed(
            "rise",
            format!("{wire} stays low"),
            "look for a short to ground, or a chip without power",
        );
    };
    let when = if rise == 0 { "at once".to_owned() } else { format!("after {}", micros(rise)) };
    let detail = format!("{wire} reads high {when}; a key read allows {}", micros(allowed));
    if rise <= allowed {
        return Check::ok("rise", detail);
    }
    // The next round speed whose low half is half as long again as the rise.
    let limit = 1_000_000_000 / (3 * (rise + RISE_MARGIN) as u64);
    let round = (2..6).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power))).rfind(|&hertz| hertz <= limit);
    let speed = spell_hertz(round.unwrap_or(100));
    Check::failed("rise", detail, format!("use --speed {speed}, or add a pull-up of 1 to 4.7 kΩ from DIO to 3.3 V"))
}
