//! Turns a frame's bytes into edges, because a simulated chip sees nothing but its wires.

use crate::{
    bus::{Nanos, Role},
    chips::{
        Chip, LineOption,
        model::{Frame, Model},
    },
    decode::{sample::Sample, search::hook_up::HookUp},
};

/// Every wire high. No time passes in these samples.
const IDLE: Sample = Sample { time: 0, states: u64::MAX };
/// A test frame. A chip reads these bytes back unchanged only if the framing is right.
const TRIAL: [u8; 3] = [0x12, 0x34, 0x56];

/// How a chip's bytes are put on its wires: the order of the bits, and whether an acknowledge follows each byte.
pub(super) struct Framing {
    /// Each wire of the bus is on the channel with its own index.
    pub(super) hook_up: HookUp,
    highest_bit_first: bool,
    is_acknowledged: bool,
}

impl Framing {
    /// Finds a chip's framing by trying each on its simulated chip. `None` if its frames are not whole bytes.
    pub(super) fn of(chip: &Chip) -> Option<Self> {
        let interface = LineOption::usual_interface(chip.lines);
        let channels =
            (0..).zip(&interface.0).map(|(index, wire)| (wire.role != Role::Other).then_some(index)).collect();
        let hook_up = HookUp { interface, channels, inverted: 0 };
        let framing = |(highest_bit_first, is_acknowledged)| Self {
            hook_up: hook_up.clone(),
            highest_bit_first,
            is_acknowledged,
        };
        let mut framings = [(false, false), (true, false), (false, true), (true, true)].map(framing).into_iter();
        framings.find(|framing| {
            framing.play(&TRIAL, &mut *framing.listener(chip)).is_some_and(|frame| frame.bytes == TRIAL)
        })
    }

    /// The hook-up and the samples that these frames make on a chip's wires. `None` if there are no frames, or if the
    /// chip's frames are not whole bytes.
    pub(super) fn on_wires(chip: &Chip, frames: &[Vec<u8>]) -> Option<(HookUp, Vec<Sample>)> {
        let framing = Self::of(chip)?;
        let samples: Vec<Sample> = frames.iter().flat_map(|bytes| framing.samples(bytes)).collect();
        (!samples.is_empty()).then_some((framing.hook_up, samples))
    }

    /// The simulated chip on an idle bus. It checks no times.
    pub(super) fn listener(&self, chip: &Chip) -> Box<dyn Model> {
        self.hook_up.listener(chip, IDLE, Nanos::MAX)
    }

    /// Plays these bytes to `model` as one frame, and returns the frame that it took.
    pub(super) fn play(&self, bytes: &[u8], model: &mut dyn Model) -> Option<Frame> {
        self.samples(bytes).into_iter().filter_map(|sample| model.see(sample.time, self.hook_up.wires(sample))).last()
    }

    /// The samples of one frame. The bus is idle before and after it.
    pub(super) fn samples(&self, bytes: &[u8]) -> Vec<Sample> {
        let [select, clock, data] = self.hook_up.bus_masks();
        let mut bits = Vec::new();
        for &byte in bytes {
            let byte = if self.highest_bit_first { byte.reverse_bits() } else { byte };
            bits.extend((0..u8::BITS).map(|bit| byte >> bit & 1 == 1));
            bits.extend(self.is_acknowledged.then_some(false));
        }
        // A bus without a select line ends a frame with a stop. One more low bit lets the data rise for that.
        bits.extend((select == 0).then_some(false));
        let with_low = |wires: u64| Sample { states: !wires, ..IDLE };
        let mut samples = vec![IDLE, with_low(select | data)];
        for is_high in bits {
            let low = select | if is_high { 0 } else { data };
            samples.extend([with_low(low | clock), with_low(low)]);
        }
        samples.push(IDLE);
        samples
    }
}
