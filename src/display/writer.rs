//! A running command's place in the picture of one module, from its first step to its end.

use super::{Module, module::Sending};
use crate::{
    board::{Board, Row},
    chips::{Dimming, Pixels},
    error::Result,
    picture::{ChipRam, Claim, Content, Image, Layer, LayerName, Level, Lifetime, Patch, Picture, WriterId},
    system::signals,
};

/// What a write changes beside RAM.
#[derive(Clone, Copy, Default)]
pub struct Controls {
    pub level: Option<Level>,
    pub color_mode: Option<u8>,
}

impl Controls {
    /// For each module of a row, from `--bright`.
    pub fn with_bright(bright: Option<&str>, row: &Row) -> Result<Vec<Self>> {
        Ok(row.parse_levels(bright)?.into_iter().map(|level| Self { level, color_mode: None }).collect())
    }

    pub(super) fn apply(self, board: &Board, image: &mut Image) {
        if let Some(level) = self.level {
            board.chip.levels.apply(Dimming::To(level), image);
        }
        if let Some(mode) = self.color_mode.filter(|_| board.chip.pixels().is_some()) {
            Pixels::set_color_mode(image, mode);
        }
    }
}

/// What a command writes on.
#[derive(Clone)]
pub enum Surface {
    /// The display's own picture.
    Own,
    Layer(LayerName),
}

/// One thing that a command shows.
#[derive(Clone)]
pub struct Step {
    pub content: Content,
    /// What is to show in its place once the command has ended, however it ends.
    /// Without that, the own picture stays as it is and a layer goes.
    pub afterwards: Option<Patch>,
}

/// How far a step goes where another command has written since the last one.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// It takes its digits, or its layer, back. That is right for a new value.
    All,
    /// It leaves those alone. That is right for tidying up, and for sending a step again.
    Ours,
}

/// Whether a command still has its layer, or any of its digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Kept,
    Lost,
}

/// Shows one step after another on a module, and tidies up after the last.
///
/// Its claim or its layer lasts as long as the module is open in some process. If that process is killed,
/// the next command that sends the picture does what [`Self::leave`] would have done.
pub struct Writer {
    surface: Surface,
    /// Applied with the first step only, so that a later `bright` from elsewhere lasts.
    controls: Controls,
    /// Whether it has made a claim or put up a layer. Until then nobody can have taken anything from it.
    has_entered: bool,
    /// Whether any of its steps has reached the file, where other commands find it.
    was_saved: bool,
    /// On a module that its layer does not cover: whether it has removed any older layer of that name.
    has_replaced: bool,
    /// Whether the picture has something that must go when the command ends.
    must_tidy_up: bool,
    /// Whether a step that does not reach the chip stays in the picture, to be sent again. Until this is so,
    /// such a step is forgotten, as a plain write's is.
    will_retry: bool,
}

impl Writer {
    /// Nothing is sent yet.
    pub fn new(surface: Surface, controls: Controls) -> Self {
        Self {
            surface,
            controls,
            has_entered: false,
            was_saved: false,
            has_replaced: false,
            must_tidy_up: false,
            will_retry: false,
        }
    }

    /// For a command that goes on even if its very first step fails here, because it has other modules.
    pub fn retrying_from_the_start(self) -> Self {
        Self { will_retry: true, ..self }
    }

    /// Claims the bits that a fallback covers without writing them, so that it will know if another command does.
    pub fn reserve(&mut self, module: &mut Module, fallback: &Patch) -> Result<()> {
        let writer = module.store.own_id();
        module.update(|board, picture| {
            if picture.board == board.identity() {
                picture.claim(Claim { writer, bits: fallback.covers.clone(), afterwards: Some(fallback.clone()) });
                (self.has_entered, self.must_tidy_up) = (true, true);
            }
            Ok(Sending::Nothing)
        })
    }

    /// Puts a step into the picture, and sends all of it.
    pub fn show(&mut self, module: &mut Module, step: &Step, reach: Reach) -> Result<Standing> {
        if let (Surface::Layer(name), true) = (&self.surface, step.content.is_nothing()) {
            // The layer lies on other modules of the row. Here it only replaces an older one of its name.
            if self.has_replaced {
                module.heal()?
            } else {
                module.remove_layer(name)?
            }
            self.has_replaced = true;
            return Ok(Standing::Kept);
        }
        let writer = module.store.own_id();
        // Nobody can have removed a layer that never reached the file, though another's save may have dropped it.
        let is_unseen_layer = matches!(self.surface, Surface::Layer(_)) && !self.was_saved;
        let reach = if self.has_entered && !is_unseen_layer { reach } else { Reach::All };
        let (mut is_edited, mut is_new_layer) = (false, false);
        let outcome = module.update(|board, picture| {
            // After `kill $!; segctl write 42`, a step that was waiting for its turn must not come second.
            signals::check_deferred()?;
            if reach == Reach::All && matches!(step.content, Content::Digits(..)) {
                board.prepare(picture);
            }
            match &self.surface {
                Surface::Own => write_own(picture, writer, step, reach),
                Surface::Layer(name) => is_new_layer = write_layer(picture, name, writer, step, reach)?,
            }
            self.controls.apply(board, &mut picture.own);
            is_edited = true;
            Ok(if self.will_retry { Sending::WholeAndKeep } else { Sending::Whole })
        });
        self.will_retry |= outcome.is_ok();
        self.was_saved |= is_edited && module.is_shared();
        if is_edited && self.will_retry {
            (self.has_entered, self.controls) = (true, Controls::default());
            self.must_tidy_up = step.afterwards.is_some() || matches!(self.surface, Surface::Layer(_));
        }
        outcome?;
        if is_new_layer {
            module.warn_if_dark();
        }
        Ok(self.standing_in_latest(module))
    }

    /// Ends as [`Step::afterwards`] says. With nothing to tidy up, it only heals.
    pub fn leave(&mut self, module: &mut Module) -> Result<()> {
        self.withdraw(module, Picture::end_writer)
    }

    /// Removes its layer until its next step, and shows no fallback.
    pub fn take_down(&mut self, module: &mut Module) -> Result<()> {
        self.withdraw(module, |picture, writer| picture.layers.retain(|layer| layer.writer() != Some(writer)))
    }

    fn withdraw(&mut self, module: &mut Module, tidy_up: fn(&mut Picture, WriterId)) -> Result<()> {
        if !self.must_tidy_up {
            return module.heal();
        }
        let writer = module.store.own_id();
        module.update(|_, picture| {
            tidy_up(picture, writer);
            Ok(Sending::WholeAndKeep)
        })?;
        (self.has_entered, self.must_tidy_up) = (false, false);
        Ok(())
    }

    /// Whether [`Self::leave`] has anything to do before the command may end.
    pub fn must_tidy_up(&self) -> bool {
        self.must_tidy_up
    }

    /// Looks at the picture that other processes find, without taking a turn. If that has gone, all is lost.
    /// `None` if it has not got into the picture yet.
    pub fn standing(&mut self, module: &mut Module) -> Option<Standing> {
        module.recall();
        self.has_entered.then(|| if module.is_shared() { self.standing_in_latest(module) } else { Standing::Lost })
    }

    fn standing_in_latest(&mut self, module: &mut Module) -> Standing {
        let writer = module.store.own_id();
        let is_kept = module.store.latest().is_some_and(|picture| match self.surface {
            Surface::Own => picture.bits_of(writer).is_some_and(|bits| {
                bits.len() == module.board.chip.ram_bytes && module.board.digits_among(bits).is_some()
            }),
            Surface::Layer(_) => picture.writers().contains(&writer),
        });
        if let Surface::Layer(_) = self.surface {
            self.must_tidy_up &= is_kept;
        }
        if is_kept { Standing::Kept } else { Standing::Lost }
    }
}

fn write_own(picture: &mut Picture, writer: WriterId, step: &Step, reach: Reach) {
    let Content::Digits(patch, _) = &step.content else { unreachable!("a test pattern lies on a layer") };
    let bits = match (reach, picture.bits_of(writer)) {
        (Reach::All, _) => patch.covers.clone(),
        (Reach::Ours, Some(bits)) => bits.to_vec(),
        (Reach::Ours, None) => return,
    };
    picture.write(&patch.within(&bits));
    picture.claim(Claim { writer, bits, afterwards: step.afterwards.clone() });
}

/// Returns whether the layer has been put up anew. One that is there already keeps its place in the stack.
fn write_layer(picture: &mut Picture, name: &LayerName, writer: WriterId, step: &Step, reach: Reach) -> Result<bool> {
    let lifetime = match step.afterwards.clone() {
        Some(fallback) => Lifetime::GoesStale { writer, fallback },
        None => Lifetime::WhileRunning(writer),
    };
    let layer = Layer { name: name.clone(), content: step.content.clone(), lifetime };
    match picture.layer_of(writer) {
        Some(present) => *present = layer,
        None if reach == Reach::All => return picture.put_up(layer).map(|()| true),
        None => {}
    }
    Ok(false)
}

impl Module {
    /// Sends the remembered picture again. A chip that has been sent no picture since boot is left alone.
    pub fn heal(&mut self) -> Result<()> {
        if self.recall().chip_ram == ChipRam::Undefined {
            return Ok(());
        }
        self.update(|_, _| Ok(Sending::Whole))
    }
}
