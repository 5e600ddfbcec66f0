//! What a chip may have: a matrix of LEDs or coloured pixels, levels of brightness, and keys.

pub(super) mod keypad;
pub(super) mod keys;
pub(super) mod levels;
pub(super) mod matrix;
pub(super) mod package;
pub(super) mod pixels;
