//! From the settings to a kernel bus, where one is named in place of the lines.

use super::{
    origin::{Given, Origin},
    precedence::Sources,
    source::{Source, Value},
};
use crate::{
    board::Board,
    bus::{BusKind, BusName},
    chips::Chip,
    error::Result,
    invalid,
};

/// The strongest source that names a bus or a line decides between them. A board file's own bus counts as
/// coming from the source that names the board, unless that source also says where the chip is.
pub(super) fn resolve(sources: &Sources, board: &Board) -> Result<Option<Given<BusName>>> {
    let chip = &board.chip;
    check_kinds(chip, |option| sources.flag(option))?;
    let Some(kind) = chip.kernel_bus() else { return Ok(None) };
    for source in sources.in_order() {
        match (source.get(kind.option()), any_line_in(source, chip)) {
            (Some(bus), Some(Value { origin, .. })) => {
                let both =
                    invalid!("this names a bus, but {origin} names a GPIO line; give either the bus or the lines");
                return Err(both.at(&bus.origin));
            }
            (Some(bus), None) => return bus.parse(|text| BusName::parse(kind, text)).map(Some),
            (None, Some(_)) => return Ok(None),
            (None, None) => {
                if let Some((name, bus)) = source.get("board").zip(board.bus) {
                    return Ok(Some(name.given(bus)));
                }
            }
        }
    }
    Ok(None)
}

/// Refuses a kind of bus that the chip cannot use, if `get` finds a value for it.
pub(super) fn check_kinds<'a>(chip: &Chip, get: impl Fn(&str) -> Option<&'a Value>) -> Result<()> {
    for kind in BusKind::ALL {
        if let Some(value) = get(kind.option()) {
            chip.check_bus(kind).map_err(|error| error.at(&value.origin))?;
        }
    }
    Ok(())
}

/// The origin of a speed that is a flag, or stands beside the bus. One from another source may be for other displays.
pub(super) fn speed_meant_for(kind: BusKind, sources: &Sources) -> Option<Origin> {
    let speed = sources.flag("speed").or_else(|| sources.giving(kind.option())?.get("speed"))?;
    Some(speed.origin.clone())
}

fn any_line_in<'a>(source: &'a Source, chip: &Chip) -> Option<&'a Value> {
    let borrowed_flag = |name| source.get(name).filter(|value| value.origin.is_flag());
    chip.lines.iter().find_map(|line| source.get(line.name).or_else(|| borrowed_flag(line.borrowed_flag?)))
}
