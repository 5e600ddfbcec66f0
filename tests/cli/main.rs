//! Tests of the real binary on its simulator. Expected bytes are restated from the datasheets.

mod bench;
mod wire;

mod boards;
mod clock;
mod configuration;
mod decode;
mod digits;
mod doctor;
mod errors;
mod examples;
mod export;
mod flip;
mod ht1621;
mod ht16k33;
mod joined;
mod kernel_buses;
mod keys;
mod layers;
mod map;
mod max7219;
mod more_led_chips;
mod mu203;
mod notices;
mod numbers;
mod picture;
mod protocol;
mod replay;
mod sharing;
mod signals;
mod staying_true;
mod streams;
mod terminal;
mod text;
mod two_wire;
mod vfd;
