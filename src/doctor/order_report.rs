//! Puts what `--swaps` has found into the user's own flags.

use super::{
    chip::{with_lines, wrong_family},
    naming::{self, NamedLine},
    swaps::{self, Outcome},
};
use crate::{
    bus::{Interface, Role, STAYS_LOW_REMEDY},
    chips::{Check, Chip},
    display::Module,
};

/// The checks of `--swaps`. `interface` has the wires as the driver expects them.
pub(super) fn check_orders(module: &mut Module, interface: &Interface, named: &[NamedLine]) -> Vec<Check> {
    let (lines, searched) = with_lines(module, |link, chip, _| swaps::search(link, interface, chip.address));
    let found = match searched {
        Some(Ok(outcome)) => report(outcome, &module.board().chip, interface, named),
        Some(Err(error)) => Check::from_error("swaps", &error),
        None => return vec![lines],
    };
    vec![
        lines,
        found,
        Check::skipped("picture", "a wrong order may have garbled the digits, so the display may need a new write"),
    ]
}

pub(super) fn report(outcome: Outcome, chip: &Chip, interface: &Interface, named: &[NamedLine]) -> Check {
    let (order, answer) = match outcome {
        Outcome::Answers(order, answer) => (order, answer),
        Outcome::StaysLow(index) => {
            let flag = chip.lines[index].name;
            let detail = format!("the line of --{flag} stays low, so no order that drives it was tried");
            return Check::failed("swaps", detail, STAYS_LOW_REMEDY);
        }
        Outcome::Silence => {
            let remedy = "check the chip's power and ground, each wire, and --board with its options; \
                          `segctl setup` also tries the chips that never answer";
            return Check::failed("swaps", "no chip answers in any order", remedy);
        }
    };
    // With the simulator the user need not name any line, so the wire's own name stands in.
    let text_of = |index: usize| match named.iter().find(|line| line.flag == chip.lines[index].name) {
        Some(line) => line.text.clone(),
        None => interface.0[index].name.to_owned(),
    };
    let is_used = |&wire: &usize| interface.0[wire].role != Role::Select || answer.reply.is_on_three_wires();
    let line = |wire: usize| NamedLine { flag: chip.lines[wire].name, text: text_of(order[wire]) };
    let flags = naming::spell(&(0..order.len()).filter(is_used).map(line).collect::<Vec<_>>());
    if !chip.is_akin_to(answer.reply) {
        return wrong_family("swaps", &answer, chip, &format!(" with {flags}"));
    }
    let verdict = if order.is_sorted() { "the order is right" } else { "the lines are swapped" };
    let is_at_another_address = chip.address.is_some_and(|own| !answer.addresses.contains(&own));
    let addresses: Vec<String> = answer.addresses.iter().map(|address| format!("--address {address:02x}")).collect();
    let addresses = if is_at_another_address { format!(" {}", addresses.join(" or ")) } else { String::new() };
    Check::ok("swaps", format!("{verdict}: a chip answers with {flags}{addresses}"))
}
