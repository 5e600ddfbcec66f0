//! Reads the start of a capture, to find the chip's wires in it and to judge it.

use std::time::Instant;

use super::{
    formats::{
        self, Content, Reader,
        input::{Arrival, Input, Pause, SILENCE},
    },
    judge::{Doubts, Evidence, Listing, bit_order, unknown_chip},
    play::{
        Decoder,
        frames::FrameFeeder,
        samples::{Conclusions, SampleFeeder},
    },
    sample::Sample,
    search::{
        Excerpt, Found,
        fit::{JUDGED_FRAMES, TELLING_FRAMES},
        hook_up::HookUp,
        plan::{Flags, Plan},
        waves,
    },
};
use crate::{
    board::Board,
    bus::Role,
    chips::Chip,
    error::{Error, Result},
    invalid,
    parse::{names::quoted, units::counted},
};

/// How many changes are searched at a time. That is enough for a few hundred refreshes of a display.
pub(super) const EXCERPT_CHANGES: usize = 1 << 17;

/// A capture whose start has been read and judged. No frame has been explained yet.
///
/// It lives only until the caller has printed its [`warnings`](Self::warnings) and taken its
/// [`decoder`](Self::decoder). These are two steps because the warnings often say why there is no decoder.
pub struct Capture<'a> {
    warnings: Vec<String>,
    /// An error if no channels can be the chip's wires.
    decoder: Result<Decoder<'a>>,
}

impl<'a> Capture<'a> {
    /// Reads until there is enough traffic to find the chip's wires. On a quiet stream that may take for ever.
    ///
    /// Fails if the input is in no known format, or if a flag names a channel that the capture lacks.
    pub fn new(input: Input, board: &'a Board, flags: Flags) -> Result<Self> {
        match (formats::open(input)?, flags) {
            (Content::Samples(reader), _) => Self::of_samples(reader, board, flags),
            (Content::Frames(_), [(flag, _), ..]) => {
                Err(invalid!("these are frames in text, which have no channels; leave out --{flag}"))
            }
            (Content::Frames(lines), []) => {
                let feeder = Box::new(FrameFeeder::new(lines, &board.chip)?);
                Ok(Self {
                    warnings: Vec::new(),
                    decoder: Ok(Decoder::new(board, feeder, Listing::All, Doubts::default(), Vec::new())),
                })
            }
        }
    }

    fn of_samples(mut reader: Reader, board: &'a Board, flags: Flags) -> Result<Self> {
        let (chip, mut samples) = (&board.chip, Vec::new());
        // The channels are known once there is a sample.
        while samples.is_empty() {
            read_stretch(&mut reader, &mut samples, 1)?;
        }
        let names = reader.header.channels.clone();
        let plans = Plan::all(chip, &names, flags)?;
        let found = find_hook_up(&mut reader, &mut samples, chip, &plans)?;
        let (excerpt, period, hertz) = (Excerpt::new(&samples, &names), reader.sample_period(), reader.header.hertz);
        let found = found.or_else(|| bit_order::search(excerpt, chip, &plans));
        let evidence = Evidence { excerpt, chip, plans: &plans, period, hertz };
        let (judgement, doubts) = (evidence.judge(found.as_ref()), found.as_ref().map(|found| evidence.doubts(found)));
        let Some(Found { hook_up, .. }) = found else {
            let error = judgement.unknown_chip.unwrap_or_else(|| not_found(chip, &plans[0], &names));
            return Ok(Self { warnings: judgement.warnings, decoder: Err(error) });
        };
        let mut notes = notes(&hook_up, &plans, &reader, samples[0]);
        notes.extend(judgement.unknown_chip.as_ref().map(|_| unknown_chip::early_note(chip)));
        let no_frame = invalid!(
            "no frame found with {}; capture while the display is being written to, \
             or choose other channels with {}",
            hook_up.describe(&names),
            plans[0].needed_flags()
        );
        let feeder = SampleFeeder::new(
            reader,
            samples,
            Conclusions { hook_up, no_frame, unknown_chip: judgement.unknown_chip },
            chip,
        );
        Ok(Self {
            warnings: judgement.warnings,
            decoder: Ok(Decoder::new(board, Box::new(feeder), judgement.listing, doubts.unwrap_or_default(), notes)),
        })
    }

    /// What is wrong with the capture itself, such as a loose probe. Each warning has its remedy.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The decoder for the capture's frames. Fails if no channels can be the chip's wires.
    pub fn decoder(self) -> Result<Decoder<'a>> {
        self.decoder
    }
}

/// Why [`read_stretch`] has returned.
enum Stop {
    Full,
    /// A stream has taken so long that its user should not wait for the rest.
    Slow,
    End,
}

/// Reads changes into `samples` until it holds `count`, a stream is slow, or the capture ends.
fn read_stretch(reader: &mut Reader, samples: &mut Vec<Sample>, count: usize) -> Result<Stop> {
    let (began, before) = (Instant::now(), samples.len());
    while samples.len() < count {
        match reader.next()? {
            Arrival::Item(sample) => samples.push(sample),
            Arrival::Pause(_) if samples.len() == before => {}
            Arrival::Pause(Pause::CaughtUp) if began.elapsed() < SILENCE => {}
            Arrival::Pause(_) => return Ok(Stop::Slow),
            Arrival::End => return Ok(Stop::End),
        }
    }
    Ok(Stop::Full)
}

/// Reads until `samples` hold enough traffic to judge by, and returns the best hook-up for them, if there is one.
fn find_hook_up(reader: &mut Reader, samples: &mut Vec<Sample>, chip: &Chip, plans: &[Plan]) -> Result<Option<Found>> {
    let names = reader.header.channels.clone();
    let has_channels_enough = names.len() >= plans[0].needed().count();
    loop {
        let stop = read_stretch(reader, samples, EXCERPT_CHANGES)?;
        let excerpt = Excerpt::new(samples, &names);
        let found = excerpt.choose(chip, plans);
        match stop {
            Stop::End => return Ok(found),
            Stop::Full if !has_channels_enough || has_enough_traffic(excerpt, found.as_ref()) => return Ok(found),
            // The excerpt is full of some other channel's changes. Drop its older half to make room.
            Stop::Full => drop(samples.drain(..EXCERPT_CHANGES / 2)),
            Stop::Slow if found.as_ref().is_some_and(|found| is_certain(excerpt, found, plans)) => {
                return Ok(found);
            }
            Stop::Slow => {}
        }
    }
}

/// Whether to stop reading at a full excerpt. That is so if the chip understands the traffic, or if the half that would
/// be dropped next has traffic on the chip's wires.
fn has_enough_traffic(excerpt: Excerpt, found: Option<&Found>) -> bool {
    let Some(found) = found else { return false };
    let bus = found.hook_up.mask(|role| role != Role::Other);
    found.fit.is_plausible() || waves::moving(&excerpt.samples[..=EXCERPT_CHANGES / 2]) & bus != 0
}

/// Whether more of a stream is unlikely to change the hook-up. That is so after many frames. A few are enough if the
/// flags or the channels' names give the same hook-up.
fn is_certain(excerpt: Excerpt, Found { hook_up, fit, .. }: &Found, plans: &[Plan]) -> bool {
    let data_has_moved = hook_up.mask(|role| role == Role::Data) & excerpt.moving != 0;
    let is_named = Plan::any_names(plans, hook_up);
    let is_given = plans[0].needed().all(|slot| slot.given.is_some());
    let is_trusted = (is_named && fit.is_plausible()) || (is_given && fit.frames >= TELLING_FRAMES);
    fit.frames >= JUDGED_FRAMES || (is_trusted && data_has_moved)
}

/// What the user should know about how the capture is read, such as which channels were guessed.
fn notes(hook_up: &HookUp, plans: &[Plan], reader: &Reader, first: Sample) -> Vec<String> {
    let mut notes = Vec::new();
    if !Plan::any_names(plans, hook_up) {
        notes.push(format!("taking {}", hook_up.describe(&reader.header.channels)));
    }
    for (wire, _) in hook_up.interface.0.iter().zip(&hook_up.channels).filter(|(_, channel)| channel.is_none()) {
        notes.push(format!("no channel is named {}, so that wire is not checked", wire.name));
    }
    if reader.sample_period().is_none() {
        notes.push("the capture has no times, so timing is not checked".to_owned());
    }
    if hook_up.channel(Role::Select).is_some_and(|select| !first.is_high(select)) {
        notes.push("the capture begins inside a frame, which is left out".to_owned());
    }
    notes
}

fn not_found(chip: &Chip, plan: &Plan, names: &[String]) -> Error {
    let (wires, flags, needed) = (plan.needed_names(), plan.needed_flags(), plan.needed().count());
    if names.len() < needed {
        let (has, needs) = (counted(names.len(), "channel"), counted(needed, "channel"));
        return invalid!("the capture has {has}, and the {} needs {needs}: {wires}; export them all", chip.name);
    }
    let count = match needed {
        2 => "two".to_owned(),
        3 => "three".to_owned(),
        count => count.to_string(),
    };
    let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
    invalid!("no {count} channels look like {wires}; name them with {flags} from {}", names.join(", "))
}
