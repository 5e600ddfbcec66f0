//! The changes that a command makes to a module's picture once, before it ends.

use std::time::Duration;

use super::{
    draft::Draft,
    edit_options::SendScope,
    value::{Controls, ModuleValue, Placement},
};
use crate::{
    chips::Dimming,
    error::Result,
    picture::{
        Blink, ChipRam, Claim, Content, Ink, Layer, LayerName, Level, PageCommand, Patch, Spot, Stale, Timing,
        USUAL_BLINK,
    },
};

/// What `led` does to a lamp.
#[derive(Clone, Copy, PartialEq)]
pub enum Switch {
    On,
    Off,
    Toggle,
    Blink,
}

/// All that one command does to one module.
#[derive(Clone)]
pub enum Change {
    /// The datasheet's start-up, which ends blank and on, with no layer and no page.
    Start(Option<Level>),
    /// Shows a value that stays without the command.
    Put(Placement, Box<ModuleValue>),
    /// It is no error if what these three remove is not there.
    RemoveLayer(LayerName),
    RemovePage(LayerName),
    /// The timer with this name, or the one without a name.
    RemoveTimer(Option<LayerName>),
    /// Blanks the own picture, and removes every layer and page.
    ClearAll,
    /// Changes which page shows.
    TurnPages(PageCommand),
    /// Switches lamps in the own picture, one after another. Those that are then lit may go dark at a time.
    Switch {
        lamps: Vec<(Vec<Spot>, Switch)>,
        ink: Ink,
        stale_at: Option<Duration>,
    },
    /// Changes the brightness, or turns the display on or off. The picture stays, whichever board painted it.
    Dim(Dimming),
    /// Writes single bytes, each at an address within the chip's RAM.
    Poke(Vec<(u8, u8)>),
}

impl Change {
    /// A write to the own picture.
    pub fn write(patch: Patch, controls: Controls) -> Self {
        Self::Put(Placement::Own, Box::new(ModuleValue::new(Content::Digits(patch, None), controls)))
    }

    /// Most changes have everything sent, which also heals a chip that has lost power.
    pub(super) fn apply_to(&self, draft: &mut Draft) -> Result<SendScope> {
        let Draft { board, now, modules, .. } = *draft;
        let picture = &mut *draft.picture;
        match self {
            Self::Start(level) => {
                picture.reset(board.identity(), board.blank_image());
                picture.own.level = level.unwrap_or(picture.own.level);
                // Without a level of its own, it starts as after a boot.
                picture.bright_entry.take_if(|_| level.is_none());
                return Ok(SendScope::Start);
            }
            Self::Put(placement, value) => {
                draft.put(placement, value, None)?;
                draft.apply(value.controls);
            }
            Self::RemoveLayer(name) => picture.remove_layers(|layer| layer.name == *name),
            Self::RemovePage(name) => {
                picture.pages.check_whole_row(modules)?;
                picture.remove_pages(|page| page.name == *name);
            }
            Self::RemoveTimer(name) => {
                let is_it = |layer: &Layer| layer.timer().is_some_and(|timer| timer.name == *name);
                if picture.pages.layers().any(is_it) {
                    picture.pages.check_whole_row(modules)?;
                }
                picture.remove_layers(is_it);
                picture.remove_pages(is_it);
            }
            Self::ClearAll => {
                picture.pages.check_whole_row(modules)?;
                board.prepare(picture);
                picture.write(&Patch::whole(board.blank_image().ram));
                picture.remove_layers(|_| true);
                picture.remove_pages(|_| true);
                draft.picture.author = Some(draft.author(None));
            }
            Self::TurnPages(command) => picture.pages.turn(command, modules, now)?,
            Self::Switch { lamps, ink, stale_at } => {
                board.prepare(picture);
                lamps.iter().for_each(|(lamp, switch)| switch_lamp(draft, lamp, *switch, *ink, *stale_at));
            }
            Self::Dim(change) => {
                board.chip.levels.apply(*change, &mut picture.own);
                if let (Dimming::Off, Some(entry)) = (change, &mut picture.bright_entry) {
                    entry.has_darkened = false;
                }
                // After a power cut RAM holds noise, which the level alone would light.
                if picture.chip_ram == ChipRam::SentByHand && board.chip.pixels().is_none() {
                    return Ok(SendScope::Light);
                }
            }
            Self::Poke(bytes) => {
                let scope = poke(draft, bytes);
                draft.picture.author = Some(draft.author(None));
                return Ok(scope);
            }
        }
        Ok(SendScope::Whole)
    }
}

fn switch_lamp(draft: &mut Draft, lamp: &[Spot], switch: Switch, ink: Ink, stale_at: Option<Duration>) {
    let is_lit = match switch {
        Switch::On | Switch::Blink => true,
        Switch::Off => false,
        Switch::Toggle => lamp.iter().all(|spot| spot.get(&draft.picture.own.ram) == 0),
    };
    let patch = |is_lit| {
        let mut patch = Patch::empty(draft.board.chip.ram_bytes);
        lamp.iter().for_each(|&spot| patch.set(spot, ink.value(is_lit)));
        patch
    };
    let (new, dark) = (patch(is_lit), patch(false));
    let timing = Timing {
        // Counted from the boot, all LEDs blink together, and a job that sets one again does not upset its beat.
        blink: (switch == Switch::Blink).then(|| Blink::new(dark.clone(), USUAL_BLINK, Duration::ZERO)),
        stale: stale_at.filter(|_| is_lit).map(|at| Stale { at, fallback: dark, scroll: None }),
        ..Timing::default()
    };
    draft.picture.set_bits(&new);
    draft.picture.claim(Claim { bits: new.covers, timing, owner: None, indivisible: None });
}

fn poke(Draft { board, picture, .. }: &mut Draft, bytes: &[(u8, u8)]) -> SendScope {
    if picture.own.ram.len() != board.chip.ram_bytes {
        board.adopt(picture);
    }
    // The other bytes stay in the chip, whichever board painted them.
    picture.board = board.identity();
    let mut patch = Patch::empty(board.chip.ram_bytes);
    for &(address, byte) in bytes {
        patch.set(Spot { byte: address, shift: 0, mask: 0xff }, byte);
    }
    picture.set_bits(&patch);
    if picture.pages_and_layers().next().is_none() { SendScope::Bytes(bytes.to_vec()) } else { SendScope::Whole }
}
