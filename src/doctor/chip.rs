//! The checks that take the lines: who answers on them, and what it says of its keys.

use super::keys::check_keys_down;
use crate::{
    bus::{Link, Rise, Role, STAYS_LOW_REMEDY, Start},
    chips,
    chips::{Answer, Check, Chip, Detail, Probed, Reply, Scan, probe},
    display::Module,
    error::Result,
    parse::{names::listed, units::hex},
    picture::Image,
};

/// What the first turn on the lines has found.
struct FirstLook {
    /// The checks of the chip. `None` if they are for a key read to make.
    verdict: Option<Vec<Check>>,
    /// `None` unless the probe has timed it.
    rise: Option<Check>,
}

/// Takes the lines for one turn, and runs `talk`. Returns the check that says whether they were free and, if they were,
/// the result of `talk`.
pub(super) fn with_lines<T>(
    module: &mut Module,
    talk: impl FnOnce(&mut Link, &Chip, &Image) -> Result<T>,
) -> (Check, Option<Result<T>>) {
    let taken = module.with_link(talk);
    let (name, detail) = match module.transport.bus() {
        Some(bus) => ("access", format!("no driver or other program keeps segctl off {bus}")),
        None => ("lines", format!("free: {}", module.transport.describe_all())),
    };
    match taken {
        Ok(outcome) => (Check::ok(name, detail), Some(outcome)),
        Err(error) => (Check::from_error(name, &error), None),
    }
}

/// Whether the lines are free, and whether the board's chip is on them.
pub fn check_chip(module: &mut Module) -> Vec<Check> {
    let (lines, looked) = with_lines(module, |link, chip, image| {
        let own_checks = chip.own_checks.as_ref().map(|own| own.check(link, image)).transpose()?;
        Ok((own_checks.unwrap_or_default(), look(link, chip, image)?))
    });
    let mut checks = vec![lines];
    match looked {
        None => {}
        Some(Err(error)) => checks.push(Check::from_error("chip", &error)),
        Some(Ok((own_checks, FirstLook { verdict, rise }))) => {
            checks.extend(own_checks);
            checks.extend(verdict.unwrap_or_else(|| read_keys(module)));
            checks.extend(rise);
        }
    }
    checks
}

fn look(link: &mut Link, chip: &Chip, image: &Image) -> Result<FirstLook> {
    if !chip.can_answer() {
        return Ok(FirstLook { verdict: Some(vec![never_answers(link, chip)]), rise: None });
    }
    // The probe would reach other devices there.
    if link.is_kernel_bus() {
        let verdict = if chip.keys.is_some() { None } else { Some(vec![write_again(link, chip, image)?]) };
        return Ok(FirstLook { verdict, rise: None });
    }
    let Probed { answer, rise } = probe(link, chip.address)?;
    let data_wire = link.name(link.interface.with_role(Role::Data));
    let verdict = match answer {
        None if rise.is_none() => Some(vec![Check::skipped("chip", "no answer can be read")]),
        None => Some(vec![silence(link, chip)]),
        Some(answer) if !chip.is_akin_to(answer.reply) => Some(vec![wrong_family("chip", &answer, chip, "")]),
        Some(Answer { reply, .. }) if !chip.protocol.replies.contains(&reply) => {
            Some(other_maker(reply, chip, data_wire))
        }
        Some(Answer { reply, .. }) if chip.keys.is_none() => Some(vec![cannot_be_told_apart(reply)]),
        Some(_) => None,
    };
    Ok(FirstLook { verdict, rise: Some(check_rise(data_wire, rise)) })
}

/// Such a chip takes the same commands, so the display may well work. It may have fewer key bytes, and is not asked
/// for more.
fn other_maker(reply: Reply, chip: &Chip, data_wire: &str) -> Vec<Check> {
    let detail = format!("{data_wire} gave the key bytes of {}, which no {} sends", reply.speaker(), chip.name);
    let remedy = "check that wire, and that --board names this chip";
    vec![Check::ok("chip", "answers a key read"), Check::warned("keys", detail, remedy)]
}

/// For a chip without keys: sends a byte that its RAM already holds, to get an acknowledge.
fn write_again(link: &mut Link, chip: &Chip, image: &Image) -> Result<Check> {
    chip.driver.poke(link, image, &[(0, image.ram[0])])?;
    Ok(Check::ok("chip", "acknowledges a write"))
}

fn cannot_be_told_apart(reply: Reply) -> Check {
    Check::ok("chip", format!("answers, though {} would answer alike", reply.speaker()))
}

fn never_answers(link: &Link, chip: &Chip) -> Check {
    let outputs = link.interface.0.iter().filter(|wire| wire.start != Start::Watched);
    let outputs = listed(&outputs.map(|wire| wire.name).collect::<Vec<_>>());
    Check::skipped(
        "chip",
        format!("the {} never answers, so {outputs} cannot be verified; try `segctl demo`", chip.name),
    )
}

fn silence(link: &Link, chip: &Chip) -> Check {
    let [clock, data] = [Role::Clock, Role::Data].map(|role| link.name(link.interface.with_role(role)));
    let keypad = chip.keys.as_ref().map(|keys| keys.keypad);
    let place = match (chip.address, keypad) {
        (Some(own), _) => format!("{clock} and {data} at address {own:02x}, nor at any other address up to 77"),
        (None, Some(keypad)) if link.interface.with_role(Role::Select) != 0 => {
            format!("{data}: {}", keypad.look_of_silence())
        }
        (None, _) => format!("{clock} and {data}"),
    };
    Check::failed(
        "chip",
        format!("no chip answers on {place}"),
        format!(
            "{}check the chip's power and ground, and that --board names this chip, which `segctl setup` finds out; \
             then check with `segctl doctor --swaps` that {} are not swapped",
            keypad.map_or("", |keypad| keypad.advice_to_join()),
            listed(&link.interface.names())
        ),
    )
}

/// The failure for an answer that `chip` cannot have given. `with_flags` says where it came from, or is empty.
pub(super) fn wrong_family(check: &'static str, answer: &Answer, chip: &Chip, with_flags: &str) -> Check {
    let addresses: Vec<String> = answer.addresses.iter().map(|address| format!("{address:02x}")).collect();
    let place = if addresses.is_empty() { String::new() } else { format!(" at address {}", listed(&addresses)) };
    let alike = chips::all().filter(|other| other.protocol.replies.contains(&answer.reply));
    let alike: Vec<&str> = alike.map(|other| other.name).collect();
    let without_select = if chip.lines.len() > 2 { ", and leave out --stb" } else { "" };
    Check::failed(
        check,
        format!("{} answers{place}{with_flags}, but the board has the {}", answer.reply.speaker(), chip.name),
        format!("name the right board with --board{without_select}; the {} answer in this way", listed(&alike)),
    )
}

fn check_rise(wire: &str, rise: Option<Rise>) -> Check {
    match rise {
        Some(Rise { took, .. }) => Check::ok(
            "rise",
            format!("{wire} reads high within {:.1} µs, and key reads allow for that", took as f64 / 1e3),
        ),
        None => Check::failed("rise", format!("{wire} stays low"), STAYS_LOW_REMEDY),
    }
}

/// Reads the keys with the board's own driver, now that it is known to be safe.
fn read_keys(module: &mut Module) -> Vec<Check> {
    let (bytes, down) = match read_keys_unlit(module).and_then(|scan| Ok((scan.bytes, scan.down?))) {
        Ok(read) => read,
        Err(error) => return vec![Check::from_error("chip", &error)],
    };
    let mut checks = vec![Check::ok("chip", format!("answers a key read with {}", hex(&bytes)))];
    let warnings = module.transport.warnings.take();
    // Bytes that this chip never sends tell nothing of its keys.
    if warnings.is_empty() {
        checks.extend(check_keys_down(module.board(), &down));
    }
    for warning in warnings {
        checks.push(Check::warned("keys", warning.cause, warning.remedy.unwrap_or_default()));
    }
    checks
}

/// Reads the keys once, but never sends the picture. So a chip whose display has not been on may see no key.
fn read_keys_unlit(module: &mut Module) -> Result<Scan> {
    let keys = &module.board().chip.readable_keys()?.clone();
    module.forget_old_presses(keys)?;
    module.read_keys(keys, Detail::AllBits)
}
