//! What `doctor` says of keys that are down.

use crate::{
    board::Board,
    chips::{Check, Key},
    parse::names::listed,
};

/// `None` if no key is down. Several keys on one pin point to a fault of that pin, and not of the keys.
pub(super) fn check_keys_down(board: &Board, down: &[Key]) -> Option<Check> {
    let (first, others) = down.split_first()?;
    let names = listed(&board.key_names(down));
    if others.is_empty() {
        return Some(Check::warned(
            "keys",
            format!("{names} is down"),
            "if nobody is pressing it, it is stuck or bridged",
        ));
    }
    let shared_pin = if others.iter().all(|key| key.input == first.input) {
        Some(format!("the input K{}", first.input))
    } else {
        others.iter().all(|key| key.scan == first.scan).then(|| format!("the scan line KS{}", first.scan))
    };
    Some(match shared_pin {
        Some(pin) => Check::warned(
            "keys",
            format!("{names} are down, and they share {pin}"),
            "if nobody is pressing them, look for a short or a missing resistor on that pin",
        ),
        None => {
            Check::warned("keys", format!("{names} are down"), "if nobody is pressing them, they are stuck or bridged")
        }
    })
}
