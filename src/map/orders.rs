//! Settles the orders that a chip's datasheet leaves open, by trying each and asking what shows.
//!
//! It is not known what a chip makes of a frame in the wrong order. It may ignore it, or show it wrongly, or take a
//! pixel for its control byte. So an order counts only once both the pixels and the control byte have been seen to
//! work.

use super::{
    panel::Panel,
    question::{Kind, Question, Stop},
    site::Site,
};
use crate::{
    chips::{OptionValue, Pixels},
    dialogue::{Dialogue, SKIP, yes_or_no},
    picture::Image,
};

/// The panel with its chip's options as the answers settle them.
pub(super) fn settle(panel: &Panel, pixels: &Pixels, dialogue: &mut Dialogue) -> Result<Panel, Stop> {
    let [usual, other] = &pixels.numberings;
    let panel = with_options(&frame_order(panel, pixels, dialogue)?, std::slice::from_ref(usual))?;
    let [odd, even] = [0, 2].map(|index| pixels.distinct_colors[index]);
    let colors = (0..pixels.spots.len()).map(|index| (Site::Pixel(index), if index % 2 == 0 { odd } else { even }));
    let is_usual = confirms(dialogue, &panel, Kind::Numbering, color_name(pixels, odd), panel.coloring(None, colors))?;
    if is_usual { Ok(panel) } else { with_options(&panel, std::slice::from_ref(other)) }
}

fn frame_order(panel: &Panel, pixels: &Pixels, dialogue: &mut Dialogue) -> Result<Panel, Stop> {
    // Each try has another colour than the last, so that a picture which has only stayed is not taken for a new one.
    let mut colors = pixels.distinct_colors[..3].iter().rev().cycle();
    // The loop ends, because each round uses up answers.
    loop {
        for (order, &color) in panel.frame_orders.iter().zip(&mut colors) {
            let tried = with_options(panel, order)?;
            let image = tried.coloring(None, (0..pixels.spots.len()).map(|index| (Site::Pixel(index), color)));
            if confirms(dialogue, &tried, Kind::Color, color_name(pixels, color), image.clone())?
                && confirms(dialogue, &tried, Kind::Backlight, "", Image { on: false, ..image })?
            {
                return Ok(tried);
            }
        }
        dialogue.remark("No order has worked. Check the data lines, P/S and /RESET, and then look again, or quit.");
    }
}

fn color_name(pixels: &Pixels, color: u8) -> &'static str {
    pixels.colors[usize::from(color)].name
}

fn with_options(panel: &Panel, options: &[OptionValue]) -> Result<Panel, Stop> {
    let chip = options.iter().try_fold(panel.chip.clone(), |chip, (name, value)| chip.with_option(name, value));
    Ok(Panel { chip: chip.map_err(Stop::Fail)?, ..panel.clone() })
}

/// Skipping the question takes the order that is being tried.
fn confirms(dialogue: &mut Dialogue, panel: &Panel, kind: Kind, subject: &str, image: Image) -> Result<bool, Stop> {
    let question = Question { chip: Some(panel.chip.clone()), ..Question::new(kind, subject, image) };
    dialogue.ask(question, |text| if text == SKIP { Ok(true) } else { yes_or_no(text) })
}
