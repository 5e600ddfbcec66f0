//! Plays an analyser's samples.

use std::collections::VecDeque;

use super::{Feeder, Played};
use crate::{
    bus::{ClockPeriods, Nanos, Role},
    chips::{
        Chip,
        model::{Frame, FrameTimes, Model},
    },
    decode::{
        formats::{Reader, input::Arrival},
        sample::Sample,
        search::hook_up::HookUp,
    },
    error::{Error, Result},
};

/// What was concluded from the start of a capture.
pub(in crate::decode) struct Conclusions {
    pub(in crate::decode) hook_up: HookUp,
    /// The error to give if the whole capture has no frame.
    pub(in crate::decode) no_frame: Error,
    /// The error to give after the frames, if they suit no known chip.
    pub(in crate::decode) unknown_chip: Option<Error>,
}

pub(in crate::decode) struct SampleFeeder {
    reader: Reader,
    /// Read while the channels were being found, and not yet played.
    unplayed: VecDeque<Sample>,
    hook_up: HookUp,
    model: Box<dyn Model>,
    /// `None` if the capture has no times.
    now: Option<Nanos>,
    /// The clock's channel, as a mask.
    clock: u64,
    clock_is_high: bool,
    clock_periods: ClockPeriods,
    /// `None` once there has been a frame.
    no_frame: Option<Error>,
    unknown_chip: Option<Error>,
}

impl SampleFeeder {
    pub(in crate::decode) fn new(reader: Reader, unplayed: Vec<Sample>, conclusions: Conclusions, chip: &Chip) -> Self {
        let (Conclusions { hook_up, no_frame, unknown_chip }, period) = (conclusions, reader.sample_period());
        let clock = hook_up.mask(|role| role == Role::Clock);
        Self {
            clock,
            clock_is_high: unplayed[0].states & clock != 0,
            clock_periods: ClockPeriods::default(),
            model: hook_up.listener(chip, unplayed[0], period.unwrap_or(Nanos::MAX)),
            now: period.map(|_| unplayed[0].time),
            reader,
            unplayed: unplayed.into(),
            hook_up,
            no_frame: Some(no_frame),
            unknown_chip,
        }
    }

    fn next_sample(&mut self) -> Result<Arrival<Sample>> {
        match self.unplayed.pop_front() {
            Some(sample) => Ok(Arrival::Item(sample)),
            None => self.reader.next(),
        }
    }

    fn time_the_clock(&mut self, sample: Sample) {
        let was_high = std::mem::replace(&mut self.clock_is_high, sample.states & self.clock != 0);
        if self.clock_is_high && !was_high {
            self.clock_periods.note_rise(sample.time);
        }
    }

    /// Notes that there has been a frame, and drops the breaches that its times do not prove, and those of guessed
    /// limits.
    fn heard(&mut self, mut frame: Frame) -> Frame {
        self.no_frame = None;
        frame.times.breaches.retain(|breach| !breach.worst.is_guess);
        if self.reader.times_are_rounded {
            frame.times = FrameTimes::default();
        }
        frame
    }
}

impl Feeder for SampleFeeder {
    fn play(&mut self) -> Result<Arrival<Played>> {
        loop {
            match self.next_sample()? {
                Arrival::Item(sample) => {
                    self.now = self.now.and(Some(sample.time));
                    self.time_the_clock(sample);
                    if let Some(frame) = self.model.see(sample.time, self.hook_up.wires(sample)) {
                        return Ok(Arrival::Item(Played::Frame(self.heard(frame))));
                    }
                }
                Arrival::Pause(pause) => {
                    self.now = self.now.and(self.reader.latest_time());
                    return Ok(Arrival::Pause(pause));
                }
                Arrival::End => break,
            }
        }
        match self.model.take_unfinished() {
            Some(frame) => Ok(Arrival::Item(Played::CutOff(self.heard(frame)))),
            None => self.no_frame.take().map_or(Ok(Arrival::End), Err),
        }
    }

    fn model(&self) -> &dyn Model {
        &*self.model
    }

    fn now(&self) -> Option<Nanos> {
        self.now
    }

    fn clock_hertz(&self) -> Option<u64> {
        self.clock_periods.hertz().filter(|_| !self.reader.times_are_rounded)
    }

    fn last_note(&self) -> Option<&'static str> {
        let note = "the times are rounded so far that edges coincide, so timing is not checked";
        (self.now.is_some() && self.reader.times_are_rounded).then_some(note)
    }

    fn outcome(&mut self) -> Result<()> {
        self.unknown_chip.take().map_or(Ok(()), Err)
    }
}
