//! Writes a board's facts as a header for C99 or C++.
//!
//! The user's text gets into it only through `c_names`, so nothing in a board file can end a comment.

use super::{
    c_names,
    facts::{BoardFacts, CHARACTERS, RamBit},
};
use crate::chips::CommandByte;

const GLYPHS_IN_A_ROW: usize = 12;

/// The header's text. Its identifiers start with the board's name, so that one program can have several boards.
pub fn c_header(facts: &BoardFacts) -> String {
    let upper = c_names::prefix(&facts.board);
    let header = Header { facts, lower: upper.to_lowercase(), upper };
    // C has no empty arrays, so a board gets only the tables for what it has.
    let parts = [
        Some(header.opening()),
        Some(header.commands()),
        Some(header.start_up()),
        (!facts.digits.is_empty()).then(|| header.digits()),
        facts.digits.iter().any(|digit| !digit.colon.is_empty()).then(|| header.colons()),
        (!facts.digits.is_empty()).then(|| header.font()),
        (!facts.leds.is_empty()).then(|| header.leds()),
        (!facts.keys.is_empty()).then(|| header.keys()),
        Some("#endif".to_owned()),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

struct Header<'a> {
    facts: &'a BoardFacts,
    /// What the names of constants start with.
    upper: String,
    /// What the names of types, tables and functions start with.
    lower: String,
}

/// The lines between a table's braces.
fn rows(entries: impl Iterator<Item = String>) -> String {
    entries.map(|entry| format!("    {entry}")).collect::<Vec<_>>().join("\n")
}

fn braced(items: impl Iterator<Item = String>) -> String {
    format!("{{{}}}", items.collect::<Vec<_>>().join(", "))
}

fn bit(bit: Option<RamBit>) -> String {
    bit.map_or("{0, 0}".to_owned(), |RamBit { byte, mask }| format!("{{{byte}, 0x{mask:02x}}}"))
}

/// These bits, and empty ones up to `length`.
fn bits(bits: &[RamBit], length: usize) -> String {
    braced((0..length).map(|index| bit(bits.get(index).copied())))
}

impl Header<'_> {
    /// An enum that numbers these names from 0.
    fn numbering<'a>(&self, kind: &str, names: impl Iterator<Item = &'a str>) -> String {
        let constants = c_names::distinct(names).into_iter().map(|word| format!("{}_{kind}_{word},", self.upper));
        format!("enum {{\n{}\n}};", rows(constants))
    }

    fn opening(&self) -> String {
        let Self { facts, upper, lower } = self;
        let BoardFacts { chip, ram_bytes, key_bytes, .. } = facts;
        let (digits, leds, keys) = (facts.digits.len(), facts.leds.len(), facts.keys.len());
        let colon_dots = facts.digits.iter().map(|digit| digit.colon.len()).max().unwrap_or(0);
        let port = facts.led_port_byte.map_or(String::new(), |byte| {
            format!(
                "/* This byte is not in the chip's RAM. Send it to the LED port, inverted. */
#define {upper}_PORT_BYTE {byte}\n"
            )
        });
        format!(
            "/* A board with the {chip}, from `segctl boards --export c`. Change the board file, and not this. */
#ifndef {upper}_BOARD_H
#define {upper}_BOARD_H

#include <stdint.h>

/* To choose where the tables lie and how a byte of one is read, define both of these first. For an AVR's flash:
 *     #define {upper}_TABLE PROGMEM
 *     #define {upper}_READ(address) pgm_read_byte(address)
 * Then read the tables only through {upper}_READ and the functions here. */
#if defined({upper}_TABLE) != defined({upper}_READ)
#error Define both {upper}_TABLE and {upper}_READ, or neither
#elif !defined({upper}_TABLE)
#define {upper}_TABLE
#define {upper}_READ(address) (*(address))
#endif

#define {upper}_RAM_BYTES {ram_bytes}
{port}#define {upper}_DIGITS {digits}
#define {upper}_COLON_DOTS {colon_dots}
#define {upper}_LEDS {leds}
#define {upper}_KEYS {keys}
/* The length of the answer to a key read. */
#define {upper}_ANSWER_BYTES {key_bytes}

/* `ram[byte] |= mask` lights it. The mask is 0 where the board has nothing. */
typedef struct {{
    uint8_t byte;
    uint8_t mask;
}} {lower}_bit;

/* Lights or darkens an entry of one of the tables. */
static inline void {lower}_set(uint8_t ram[{upper}_RAM_BYTES], const {lower}_bit *bit, int is_lit) {{
    uint8_t byte = {upper}_READ(&bit->byte), mask = {upper}_READ(&bit->mask);
    ram[byte] = (uint8_t)(is_lit ? ram[byte] | mask : ram[byte] & ~mask);
}}

/* Reads an entry of 16 bits, a byte at a time. */
static inline uint16_t {lower}_read_word(const uint16_t *entry) {{
    union {{
        uint8_t bytes[2];
        uint16_t word;
    }} both = {{{{{upper}_READ((const uint8_t *)entry), {upper}_READ((const uint8_t *)entry + 1)}}}};
    return both.word;
}}"
        )
    }

    fn commands(&self) -> String {
        let define = |&CommandByte { name, byte, remark }: &CommandByte| {
            format!("\n#define {}_COMMAND_{name} 0x{byte:02x} /* {remark} */", self.upper)
        };
        format!("/* The chip's commands. */{}", String::from_iter(self.facts.commands.iter().map(define)))
    }

    fn start_up(&self) -> String {
        let Self { facts, upper, lower } = self;
        let (count, longest) = (facts.start_up.len(), facts.start_up.iter().map(|frame| frame.bytes.len()).max());
        let frames = rows(facts.start_up.iter().map(|frame| {
            let bytes = braced(frame.bytes.iter().map(|byte| format!("0x{byte:02x}")));
            format!("{{{}, {bytes}}}, /* {} */", frame.bits, frame.meaning)
        }));
        format!(
            "/* Send these frames in this order. They leave the display blank and on. */
#define {upper}_START_UP_FRAMES {count}
typedef struct {{
    uint16_t bits;
    uint8_t bytes[{}];
}} {lower}_frame;
static const {lower}_frame {lower}_start_up[{upper}_START_UP_FRAMES] {upper}_TABLE = {{
{frames}
}};",
            longest.unwrap_or(1)
        )
    }

    fn digits(&self) -> String {
        let Self { facts, upper, lower } = self;
        let (count, numbering) =
            (facts.segments.len(), self.numbering("SEGMENT", facts.segments.iter().map(String::as_str)));
        let segments = rows(facts.digits.iter().map(|digit| braced(digit.segments.iter().copied().map(bit)) + ","));
        let points = rows(facts.digits.iter().map(|digit| bit(digit.point) + ","));
        format!(
            "/* Each digit from the left: its segments, and its point. */
#define {upper}_SEGMENTS {count}
{numbering}
static const {lower}_bit {lower}_segments[{upper}_DIGITS][{upper}_SEGMENTS] {upper}_TABLE = {{
{segments}
}};
static const {lower}_bit {lower}_points[{upper}_DIGITS] {upper}_TABLE = {{
{points}
}};"
        )
    }

    fn colons(&self) -> String {
        let Self { facts, upper, lower } = self;
        let dots = facts.digits.iter().map(|digit| digit.colon.len()).max().unwrap_or(0);
        let colons = rows(facts.digits.iter().map(|digit| bits(&digit.colon, dots) + ","));
        format!(
            "/* The dots of the colon after each digit. */
static const {lower}_bit {lower}_colons[{upper}_DIGITS][{upper}_COLON_DOTS] {upper}_TABLE = {{
{colons}
}};"
        )
    }

    fn font(&self) -> String {
        let Self { facts, upper, lower } = self;
        let (kind, width, read) = match facts.segments.len() {
            ..=8 => ("uint8_t", 2, format!("{upper}_READ")),
            _ => ("uint16_t", 4, format!("{lower}_read_word")),
        };
        let row =
            |glyphs: &[u16]| glyphs.iter().fold("   ".to_owned(), |row, glyph| row + &format!(" 0x{glyph:0width$x},"));
        let font = |glyphs: &Vec<u16>| format!("{{\n{}\n    }},", rows(glyphs.chunks(GLYPHS_IN_A_ROW).map(row)));
        let (count, fonts, characters) = (facts.fonts.len(), rows(facts.fonts.iter().map(font)), CHARACTERS.count());
        let font_of = braced(facts.digits.iter().map(|digit| digit.font.to_string()));
        format!(
            "/* The characters from ' ' to '~', in which bit n is segment n, and the font of each digit. */
static const {kind} {lower}_fonts[{count}][{characters}] {upper}_TABLE = {{
{fonts}
}};
static const uint8_t {lower}_font_of[{upper}_DIGITS] {upper}_TABLE = {font_of};

/* Puts a character on a digit, where 0 is the leftmost. The point and the colon stay as they are. */
static inline void {lower}_put(uint8_t ram[{upper}_RAM_BYTES], int digit, char character) {{
    int index = character >= ' ' && character <= '~' ? character - ' ' : 0;
    unsigned shape = {read}(&{lower}_fonts[{upper}_READ(&{lower}_font_of[digit])][index]);
    for (int segment = 0; segment < {upper}_SEGMENTS; segment++)
        {lower}_set(ram, &{lower}_segments[digit][segment], shape >> segment & 1);
}}"
        )
    }

    fn leds(&self) -> String {
        let Self { facts, upper, lower } = self;
        let numbering = self.numbering("LED", facts.leds.iter().map(|led| led.name.as_str()));
        let most = facts.leds.iter().map(|led| led.bits.len()).max().unwrap_or(1);
        let leds = rows(facts.leds.iter().map(|led| bits(&led.bits, most) + ","));
        format!(
            "/* The named LEDs. One may have several bits, which light together. */
#define {upper}_BITS_PER_LED {most}
{numbering}
static const {lower}_bit {lower}_leds[{upper}_LEDS][{upper}_BITS_PER_LED] {upper}_TABLE = {{
{leds}
}};"
        )
    }

    fn keys(&self) -> String {
        let Self { facts, upper, lower } = self;
        let numbering = self.numbering("KEY", facts.keys.iter().map(|key| key.name.as_str()));
        let keys =
            rows(facts.keys.iter().map(|key| {
                format!("{{{}, 0x{:02x}, 0x{:02x}}}, /* {} */", key.byte, key.mask, key.value, key.crossing)
            }));
        format!(
            "/* A key is down if `(answer[byte] & mask) == value`. */
{numbering}
typedef struct {{
    uint8_t byte;
    uint8_t mask;
    uint8_t value;
}} {lower}_key;
static const {lower}_key {lower}_keys[{upper}_KEYS] {upper}_TABLE = {{
{keys}
}};

static inline int {lower}_is_down(const uint8_t answer[{upper}_ANSWER_BYTES], int key) {{
    const {lower}_key *place = &{lower}_keys[key];
    return (answer[{upper}_READ(&place->byte)] & {upper}_READ(&place->mask)) == {upper}_READ(&place->value);
}}"
        )
    }
}
