//! Works out what a pattern for one chip lights on another, by playing it to the simulated chip.

use std::{cell::RefCell, collections::HashMap};

use crate::{
    board::Board,
    bus::Link,
    chips::{Chip, LineOption, SendReason},
    patterns,
    picture::Image,
    sim::{Conditions, Simulator},
};

/// The chip that an image is for, that image's RAM, and the chip that gets it with the length of its own RAM.
type Case = (&'static str, Vec<u8>, &'static str, usize);

/// The forecasts so far. Each replay needs the same ones again, and they are slow to make.
#[derive(Default)]
pub(super) struct Forecasts(RefCell<HashMap<Case, [Vec<u8>; 2]>>);

impl Forecasts {
    /// The bits that shine on `listener` once it has been sent an image for `speaker`.
    ///
    /// Another chip's frames may leave some of its state as it was. So there are two forecasts, from opposite states:
    /// just after power-on, and all lit in its narrowest mode.
    pub(super) fn shining(&self, speaker: &Chip, image: &Image, listener: &Board) -> [Vec<u8>; 2] {
        let case = (speaker.name, image.ram.clone(), listener.chip.name, listener.chip.ram_bytes);
        let forecast = || {
            let mode = listener.chip.matrix("setup").ok().map(|matrix| matrix.narrowest_mode());
            let used = Image { mode, ..patterns::all_of_ram(listener) };
            [None, Some(&used)].map(|before| play(speaker, image, &listener.chip, before))
        };
        self.0.borrow_mut().entry(case).or_insert_with(forecast).clone()
    }
}

fn play(speaker: &Chip, image: &Image, listener: &Chip, before: Option<&Image>) -> Vec<u8> {
    let interface = LineOption::usual_interface(listener.lines);
    let mut simulator = Simulator::new(listener, &interface, Conditions::default());
    before.into_iter().for_each(|image| simulator.assume(image));
    let send = |link: &mut Link| speaker.driver.refresh(link, image, SendReason::Start);
    // A driver that misses its acknowledge gives up, as it would on the real wires.
    let _ = simulator.with_link(&interface, speaker.usual_speed(&interface), send);
    simulator.view().shining
}
