//! Reads RAM through a board's wiring: the reverse of painting.

use super::{Board, Digit};
use crate::{
    picture::Spot,
    text::{Cell, Segments, read},
};

impl Board {
    /// What the digits show, with points and colons, and without the spaces round it.
    pub fn text(&self, ram: &[u8]) -> String {
        self.padded_text(ram).trim().to_owned()
    }

    /// What the digits show, with points and colons, and with a space for each blank digit.
    pub(crate) fn padded_text(&self, ram: &[u8]) -> String {
        let unlit = self.background(ram);
        let margin = self.margin().map_or(Cell::default(), |margin| cell_of(margin, ram, unlit));
        let mut places = self.places();
        let mut cells: Vec<Cell> = self.digits().iter().map(|digit| cell_of(digit, ram, unlit)).collect();
        if let Some(&first) = places.first().filter(|_| margin != Cell::default()) {
            places.insert(0, first);
            cells.insert(0, margin);
        }
        read::text(&cells, &places)
    }

    /// The names of the LEDs that are lit.
    pub fn lit_leds(&self, ram: &[u8]) -> Vec<&str> {
        let is_lit = |spots: &[Spot]| spots.iter().any(|spot| spot.get(ram) != 0);
        self.leds.iter().filter(|(_, spots)| is_lit(spots)).map(|(name, _)| name.as_str()).collect()
    }

    /// What a spot holds that is not lit.
    ///
    /// Pixels may have any colour behind the text. It is the one that leaves the fewest unreadable digits and lit
    /// points.
    fn background(&self, ram: &[u8]) -> u8 {
        let mut colors: Vec<u8> = self.digits().iter().flat_map(Digit::spots).map(|spot| spot.get(ram)).collect();
        colors.sort();
        colors.dedup();
        if self.chip.pixels().is_none() || colors.len() < 2 {
            return 0;
        }
        let oddities = |&unlit: &u8| {
            let count_on = |digit: &Digit| {
                let cell = cell_of(digit, ram, unlit);
                usize::from(read::character(cell.segments, digit.segments()).is_none()) + usize::from(cell.point)
            };
            self.digits().iter().map(count_on).sum::<usize>()
        };
        colors.into_iter().min_by_key(oddities).unwrap_or(0)
    }
}

fn cell_of(digit: &Digit, ram: &[u8], unlit: u8) -> Cell {
    let is_lit = |spot: &Spot| spot.get(ram) != unlit;
    let lit = digit.strokes().iter().filter(|(_, spot)| is_lit(spot));
    let segments = lit.fold(Segments::NONE, |all, &(segment, _)| all | segment);
    let point = digit.point.filter(|point| !digit.colon.contains(point));
    Cell::new(segments, point.iter().any(is_lit), digit.colon.iter().any(is_lit))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{
        board::catalog,
        picture::Ink,
        testing::{board, seeded},
        text::{Align, Format, lay_out},
    };

    /// `None` if the text does not fit.
    fn written(board: &Board, text: &str, ink: Ink) -> Option<Vec<u8>> {
        let (mut ram, format) =
            (vec![0; board.chip.ram_bytes], Format { align: Some(Align::Right), ..Format::default() });
        board.paint(&mut ram, &lay_out(text, &board.places(), format).ok()?.step(0), ink);
        Some(ram)
    }

    fn read_back(board: &Board, text: &str) -> String {
        board.text(&written(board, text, board.chip.usual_ink()).unwrap())
    }

    #[test]
    fn text_reads_back_with_its_points_and_colons_and_a_figure_wins_over_a_letter() {
        for (name, text, expected) in [
            ("led-and-key", " 1.2 -3°C", "1.2 -3°C"),
            ("led-and-key", "Err SOS", "Err 505"),
            ("led-and-key", "1_2", "1_2"),
            ("led-and-key", "", ""),
            ("tm1637-clock", "9:05", "9:05"),
            ("tm1637-clock", "1.5", "1.5"),
            ("tm1637-clock", "A_C", "A_C"),
            ("adafruit-alnum", "SBX.w", "SBX.w"),
        ] {
            assert_eq!(read_back(&board(name), text), expected, "{name}");
        }
    }

    #[test]
    fn every_character_reads_back_as_one_of_the_same_shape() {
        let thirteen = r#"chip = "ht16k33"
            digits = ["GR1"]
            segments = { a="SEG1", b="SEG2", c="SEG3", d="SEG4", e="SEG5", f="SEG6", g="SEG7", h="SEG8", j="SEG9", k="SEG10", l="SEG11", m="SEG12", n="SEG13", dp="SEG14" }"#;
        for board in [board("tm1637"), board("adafruit-alnum"), Board::from_toml("thirteen", thirteen).unwrap()] {
            // On their own, these have the shape of another maker's figure.
            for character in ('!'..='~').filter(|character| !"bBqQ".contains(*character)) {
                let ram = written(&board, &character.to_string(), Ink::LED).unwrap();
                assert_eq!(written(&board, &board.text(&ram), Ink::LED), Some(ram), "{character}");
            }
        }
    }

    #[test]
    fn other_makers_figures_are_figures_except_in_a_word_and_other_shapes_are_question_marks() {
        let [six, seven, nine, letter_a, letter_c, one, degree] = [0x7c, 0x27, 0x67, 0x77, 0x39, 0x06, 0x63];
        for (digits, expected) in [
            ([one, six, seven, nine], "1679"),
            ([0, 0, 0, six], "6"),
            ([0, nine, degree, letter_c], "9°C"),
            ([0, one, six, letter_c], "16C"),
            ([letter_a, six, letter_c, 0], "AbC"),
            ([letter_a, seven, 0, nine], "A7 9"),
            ([one, 0x12, 0x80, one], "1% .1"),
            ([one, 0x14, one, 0], "1?1"),
        ] {
            assert_eq!(board("tm1637").text(&[&digits[..], &[0, 0]].concat()), expected);
        }
    }

    #[test]
    fn a_point_before_the_first_digit_of_a_flipped_display_is_read() {
        let mut board = board("tm1637");
        board.flip();
        assert_eq!(board.text(&[0, 0, 0, 0x80 | 0x6d, 0, 0]), ".5");
    }

    #[test]
    fn pixels_are_read_whatever_their_colour_and_background() {
        let board = board("mu203");
        for (lit, unlit) in [(1, 0), (0, 1), (2, 5), (5, 2)] {
            for text in ["1", "-12.5", "8888888888"] {
                assert_eq!(board.text(&written(&board, text, Ink { lit, unlit }).unwrap()), text);
            }
        }
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn any_number_reads_back_on_every_built_in_board(number in "-?(0|[1-9][0-9]{0,3})(\\.[0-9]{1,3})?", flipped: bool) {
            prop_assume!(!number.starts_with("-0") || number.contains(|figure| ('1'..='9').contains(&figure)));
            let mut boards_with_room = 0;
            for mut board in catalog::names().map(board) {
                if flipped {
                    board.flip();
                }
                let Some(ram) = written(&board, &number, board.chip.usual_ink()) else { continue };
                prop_assert_eq!(&board.text(&ram), &number, "{}", board.to_toml());
                boards_with_room += 1;
            }
            prop_assert!(boards_with_room > 0);
        }
    }
}
