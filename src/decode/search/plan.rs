//! What the flags and the channels' names say of a hook-up, before any sample is looked at.

use super::hook_up::HookUp;
use crate::{
    bus::{Interface, Role, Wire},
    chips::{Chip, LineOption, Need},
    error::Result,
    invalid,
    parse::names::{self, listed, quoted},
};

/// The line flags that were given, without their dashes, each with the names of its channels.
pub(crate) type Flags<'a> = &'a [(&'a str, &'a str)];

/// One of a chip's wires, and what is known of its channel.
pub(in crate::decode) struct Slot {
    pub(in crate::decode) wire: Wire,
    /// The flag that names it, without its dashes.
    pub(in crate::decode) flag: &'static str,
    /// The channel that the flag gives.
    pub(in crate::decode) given: Option<usize>,
    /// The channel that the flag gives, or else the channel that is named like the wire.
    pub(in crate::decode) named: Option<usize>,
}

/// One set of wires on which a chip can be spoken to, with what the flags and the names say of their channels.
///
/// Most chips have one plan. An MU203 has two, for its serial and its parallel mode.
pub(in crate::decode) struct Plan(pub(in crate::decode) Vec<Slot>);

impl Plan {
    /// Each of the chip's sets of wires that the flags allow, the usual one first. There is at least one.
    pub(in crate::decode) fn all(chip: &Chip, names: &[String], flags: Flags) -> Result<Vec<Self>> {
        for (flag, _) in flags {
            chip.check_line_flag(flag)?;
        }
        let mut plans = Vec::new();
        for options in sets_of_options(chip) {
            if flags.iter().all(|(flag, _)| options.iter().any(|option| option.takes(flag))) {
                plans.push(Self::new(&options, names, flags)?);
            }
        }
        if plans.is_empty() {
            let given: Vec<String> = flags.iter().map(|(flag, _)| format!("--{flag}")).collect();
            return Err(invalid!(
                "{} do not go together; give only the flags of the mode that the {} is wired for",
                listed(&given),
                chip.name
            ));
        }
        Ok(plans)
    }

    fn new(options: &[&'static LineOption], names: &[String], flags: Flags) -> Result<Self> {
        let given = given_channels(options, names, flags)?;
        let taken: Vec<usize> = given.iter().flatten().copied().collect();
        let mut slots = Vec::new();
        for (option, channels) in options.iter().zip(given) {
            for (index, &wire) in option.wires.iter().enumerate() {
                let given = channels.get(index).copied();
                let labelled = labelled(option, wire, names).filter(|channel| !taken.contains(channel));
                let named = given.or(labelled);
                if named.is_some() || option.need != Need::Optional {
                    slots.push(Slot { wire, flag: option.name, given, named });
                }
            }
        }
        Ok(Self(slots))
    }

    /// The wires without which there is no frame.
    pub(in crate::decode) fn needed(&self) -> impl Iterator<Item = &Slot> {
        self.0.iter().filter(|slot| slot.wire.role != Role::Other)
    }

    /// The names of the needed wires, as in `CLK and DIO`.
    pub(in crate::decode) fn needed_names(&self) -> String {
        listed(&self.needed().map(|slot| slot.wire.name).collect::<Vec<_>>())
    }

    /// The flags of the needed wires, as in `--clk and --dio`.
    pub(in crate::decode) fn needed_flags(&self) -> String {
        let mut flags: Vec<String> = self.needed().map(|slot| format!("--{}", slot.flag)).collect();
        flags.dedup();
        listed(&flags)
    }

    /// The hook-up with these channels on the needed wires, in order, and the named ones on the others.
    pub(in crate::decode) fn hook_up(&self, needed: impl IntoIterator<Item = usize>) -> HookUp {
        let mut needed = needed.into_iter();
        let channel = |slot: &Slot| if slot.wire.role == Role::Other { slot.named } else { needed.next() };
        let channels = self.0.iter().map(channel).collect();
        HookUp { interface: Interface(self.0.iter().map(|slot| slot.wire).collect()), channels, inverted: 0 }
    }

    /// The hook-up that the flags and the names give, if they give every needed wire a channel.
    pub(in crate::decode) fn named(&self) -> Option<HookUp> {
        let channels: Option<Vec<usize>> = self.needed().map(|slot| slot.named).collect();
        Some(self.hook_up(channels?))
    }

    /// Whether the flags and the channels' names give exactly this hook-up, in any of the plans.
    pub(in crate::decode) fn any_names(plans: &[Self], hook_up: &HookUp) -> bool {
        plans.iter().filter_map(Self::named).any(|named| named.channels == hook_up.channels)
    }
}

/// The sets of line options that a chip allows: the usual set, and one more for each option that replaces another.
fn sets_of_options(chip: &Chip) -> Vec<Vec<&'static LineOption>> {
    let is_usual = |option: &LineOption| !matches!(option.need, Need::InsteadOf(_));
    let mut sets = vec![chip.lines.iter().filter(|option| is_usual(option)).collect()];
    for other in chip.lines {
        let Need::InsteadOf(replaced) = other.need else { continue };
        let stays = |option: &&LineOption| option.name == other.name || (is_usual(option) && option.name != replaced);
        sets.push(chip.lines.iter().filter(stays).collect());
    }
    sets
}

/// For each option, the channels that its flag gives; none if it is not given.
fn given_channels(options: &[&LineOption], names: &[String], flags: Flags) -> Result<Vec<Vec<usize>>> {
    let mut given: Vec<Vec<usize>> = Vec::new();
    for option in options {
        let own: Vec<_> = flags.iter().filter(|(flag, _)| option.takes(flag)).collect();
        let channels = match own[..] {
            [] => Vec::new(),
            [(flag, text)] => {
                parse(option, text, names, &given.concat()).map_err(|error| error.at(format_args!("--{flag}")))?
            }
            [(one, _), (other, _), ..] => return Err(invalid!("--{one} and --{other} are the same line; give one")),
        };
        given.push(channels);
    }
    Ok(given)
}

/// The channels that a flag's value names. A channel that is already `taken` is an error.
fn parse(option: &LineOption, text: &str, names: &[String], taken: &[usize]) -> Result<Vec<usize>> {
    let count = option.wires.len();
    let wanted: Vec<&str> = if count == 1 { vec![text] } else { text.split(',').map(str::trim).collect() };
    if wanted.len() != count {
        return Err(invalid!(
            "give {count} channels with commas between them, {} first; this has {}",
            option.wires[0].name,
            wanted.len()
        ));
    }
    let mut channels = Vec::new();
    for name in wanted {
        let channel = by_name(names, name)?;
        if taken.contains(&channel) || channels.contains(&channel) {
            return Err(invalid!("channel {} is named twice; give each wire a channel of its own", quoted(name)));
        }
        channels.push(channel);
    }
    Ok(channels)
}

/// The channel with this name. A bare number such as `2` also finds `D2` and `Channel 2`.
fn by_name(names: &[String], wanted: &str) -> Result<usize> {
    let by_number = || names.iter().position(|name| name.trim_start_matches(|c: char| !c.is_ascii_digit()) == wanted);
    names::choose("channel", wanted, names.iter().zip(0..)).or_else(|error| by_number().ok_or(error))
}

/// The channel that is called like a wire or like one of its flags. `/CS` and `CS#` are both `CS`.
fn labelled(option: &LineOption, wire: Wire, names: &[String]) -> Option<usize> {
    let mut labels = [wire.name].into_iter().chain(option.aliases.iter().copied()).chain(option.borrowed_flag);
    labels.find_map(|label| names.iter().position(|name| names::same(name.trim_matches(['/', '#', '~', '!']), label)))
}
