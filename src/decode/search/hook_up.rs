//! Which of a capture's channels is on which of a chip's wires.

use crate::{
    bus::{Interface, Nanos, Role, Wire, Wires},
    chips::{
        Chip,
        model::{Listening, Model},
    },
    decode::sample::Sample,
    parse::names::{listed, quoted},
};

/// Which channel of a capture is on each of a chip's wires.
///
/// The search makes many as guesses, and the best one serves for the whole capture. A hook-up may be wrong:
/// [`Fit`](super::fit::Fit) measures how well it does.
#[derive(Clone)]
pub(in crate::decode) struct HookUp {
    pub(in crate::decode) interface: Interface,
    /// The channel of each wire. A wire that is not needed for frames, such as BUSY, may have none and then reads low.
    pub(in crate::decode) channels: Vec<Option<usize>>,
    /// The channels whose high and low are exchanged, one bit each.
    pub(in crate::decode) inverted: u64,
}

impl HookUp {
    /// The states of the chip's wires in a sample.
    pub(in crate::decode) fn wires(&self, sample: Sample) -> Wires {
        let upright = sample.states ^ self.inverted;
        let mut wires = 0;
        for (index, channel) in self.channels.iter().enumerate() {
            let is_high = channel.is_some_and(|channel| upright >> channel & 1 == 1);
            wires |= Wires::from(is_high) << index;
        }
        wires
    }

    /// Each wire that has a channel, and that channel.
    pub(in crate::decode) fn probed(&self) -> impl Iterator<Item = (&Wire, usize)> {
        self.interface.0.iter().zip(&self.channels).filter_map(|(wire, &channel)| Some((wire, channel?)))
    }

    /// The channel of the first wire with this role.
    pub(in crate::decode) fn channel(&self, role: Role) -> Option<usize> {
        self.probed().find(|(wire, _)| wire.role == role).map(|(_, channel)| channel)
    }

    /// The channels of the wires whose roles pass a test, one bit each.
    pub(in crate::decode) fn mask(&self, passes: impl Fn(Role) -> bool) -> u64 {
        self.probed().filter(|(wire, _)| passes(wire.role)).fold(0, |mask, (_, channel)| mask | 1 << channel)
    }

    /// The channels of the select line, of the clock and of the data, as three masks.
    pub(in crate::decode) fn bus_masks(&self) -> [u64; 3] {
        [Role::Select, Role::Clock, Role::Data].map(|wanted| self.mask(|role| role == wanted))
    }

    /// A new simulated chip on these wires. `first` gives their states at the start.
    pub(in crate::decode) fn listener(&self, chip: &Chip, first: Sample, sample_period: Nanos) -> Box<dyn Model> {
        chip.model(Listening {
            interface: &self.interface,
            states: self.wires(first),
            sample_period,
            since_power_on: false,
        })
    }

    /// As in `"D0" as CLK and "D1" as DIO`, given the channels' names.
    pub(in crate::decode) fn describe(&self, names: &[String]) -> String {
        let describe = |(wire, channel): (&Wire, usize)| format!("{} as {}", quoted(&names[channel]), wire.name);
        listed(&self.probed().map(describe).collect::<Vec<_>>())
    }
}
