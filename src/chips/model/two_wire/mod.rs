//! A simulated chip on two wires, to which each family adds its commands.

mod receiver;

pub(crate) use receiver::{Framing, Minimums};
use receiver::{Open, Received, Receiver};

use crate::{
    bus::{Nanos, Wires},
    chips::{
        Key,
        model::{ChipState, Frame, Listening, Model, StartUp},
    },
    picture::{Image, Spot},
};

/// What one kind of chip does with bytes.
pub(crate) trait Commands {
    /// Whether it acknowledges the last of `bytes`, which are those of a frame so far.
    fn acknowledges(&self, bytes: &[u8]) -> bool;

    /// The byte that it sends after `bytes` in a frame that began at `start`, if it is sending then.
    fn answer(&self, bytes: &[u8], start: Nanos, keys_down: &[Key]) -> Option<u8>;

    /// Whether the chip stops sending when the host does not acknowledge a byte.
    fn needs_acknowledges(&self) -> bool {
        false
    }

    /// Obeys a frame of at least one byte, and returns its meaning.
    fn execute(&mut self, bytes: &[u8], frame: &mut Frame) -> String;

    fn assume(&mut self, image: &Image);

    fn state(&self) -> &ChipState;

    fn start_up(&self) -> StartUp {
        StartUp::of_light(self.state().on.is_some())
    }

    /// What of `ram` shines while the display is on.
    fn shining(&self, ram: Vec<u8>) -> Vec<u8> {
        ram
    }

    /// Whether a frame has set a mode in which this spot cannot light.
    fn leaves_dark(&self, _spot: Spot) -> bool {
        false
    }

    fn caption(&self) -> Vec<String>;
}

/// The model of a chip on two wires. It turns edges into frames, and passes their bytes to its [`Commands`].
pub(crate) struct TwoWireModel<C> {
    framing: Framing,
    receiver: Receiver,
    commands: C,
    keys_down: Vec<Key>,
    pulls_low: bool,
}

impl<C: Commands> TwoWireModel<C> {
    pub(crate) fn new(framing: Framing, commands: C, listening: Listening) -> Self {
        Self { framing, receiver: Receiver::new(framing, listening), commands, keys_down: Vec::new(), pulls_low: false }
    }

    /// Whether the chip pulls DIO low during the clock that CLK's fall has just begun.
    fn pulls_in_next_clock(&self, open: &Open) -> bool {
        let place = open.clocks % self.framing.clocks_per_byte;
        if place == 8 {
            return self.commands.acknowledges(&open.bytes);
        }
        if self.commands.needs_acknowledges() && open.acknowledged.last() == Some(&false) {
            return false;
        }
        let answer = self.commands.answer(&open.bytes, open.start, &self.keys_down);
        answer.is_some_and(|byte| byte & self.framing.first_bit.mask(place) == 0)
    }

    fn execute(&mut self, (mut frame, acknowledged): Received) -> Frame {
        let bytes = frame.bytes.clone();
        let is_missed = |&count: &usize| !acknowledged[count - 1] && self.commands.acknowledges(&bytes[..count]);
        if let Some(count) = (1..=acknowledged.len()).find(is_missed) {
            frame.faults.push(format!("byte {:02x} is not acknowledged", bytes[count - 1]));
        }
        frame.meaning =
            if bytes.is_empty() { "no whole byte".to_owned() } else { self.commands.execute(&bytes, &mut frame) };
        frame
    }
}

impl<C: Commands> Model for TwoWireModel<C> {
    fn see(&mut self, now: Nanos, states: Wires) -> Option<Frame> {
        let clock_was_high = self.receiver.clock_is_high();
        let received = self.receiver.see(now, states);
        if clock_was_high && !self.receiver.clock_is_high() {
            self.pulls_low = self.receiver.open.as_ref().is_some_and(|open| self.pulls_in_next_clock(open));
        }
        received.map(|received| self.execute(received))
    }

    fn take_unfinished(&mut self) -> Option<Frame> {
        self.receiver.close().map(|received| self.execute(received))
    }

    fn pulls_data_low(&self) -> bool {
        self.pulls_low
    }

    fn letting_go(&self) -> Nanos {
        self.framing.output_delay
    }

    fn hold_keys(&mut self, down: &[Key]) {
        self.keys_down = down.to_vec();
    }

    fn assume(&mut self, image: &Image) {
        self.commands.assume(image);
    }

    fn state(&self) -> &ChipState {
        self.commands.state()
    }

    fn start_up(&self) -> StartUp {
        self.commands.start_up()
    }

    fn shining(&self, ram: Vec<u8>, on: bool) -> Vec<u8> {
        if on { self.commands.shining(ram) } else { vec![0; ram.len()] }
    }

    fn leaves_dark(&self, spot: Spot) -> bool {
        self.commands.leaves_dark(spot)
    }

    fn caption(&self) -> Vec<String> {
        self.commands.caption()
    }
}
