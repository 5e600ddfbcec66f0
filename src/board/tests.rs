use std::path::Path;

use proptest::prelude::*;

use super::*;
use crate::{
    parse::lines::decode,
    picture::Ink,
    testing::{board, damaged, seeded},
    text::{Format, Overflow, lay_out},
};

const SAMPLE: &str = include_str!("../../tests/samples/board-v1.toml");
const MIXED: &str = include_str!("../../tests/samples/board-v2.toml");

#[test]
fn a_printed_board_reads_back_as_the_same_wiring() {
    let named = catalog::names().map(|name| catalog::load(Path::new(name), Path::new("")).unwrap());
    for board in named.chain([SAMPLE, MIXED].map(|text| Board::from_toml("sample", text).unwrap())) {
        let again = Board::from_toml("printed", &board.to_toml()).unwrap();
        assert_eq!((again.digits(), &again.leds, again.keys()), (board.digits(), &board.leds, board.keys()));
    }
}

#[test]
fn a_mistake_is_reported_with_its_line_and_what_would_be_valid() {
    let segments =
        |g: &str| format!(r#"segments = {{ a="SEG1", b="SEG2", c="SEG3", d="SEG4", e="SEG5", f="SEG6"{g} }}"#);
    for (rest, line, expected) in [
        ("digitz = []", 2, "valid: chip, grids, digits"),
        ("digits = [\"GR1\",\n\"GR8\"]", 3, "valid: GR1 to GR7, SEG1"),
        ("digits = [\"GR1\",\n\"gr1\"]", 3, "GR1.SEG1 is used twice; see also x, line 2"),
        ("digits = [\"SEG1\"]", 2, "or the other way round"),
        ("grids = 8", 2, "valid: 4, 5, 6, 7"),
        ("grids = 4\ndigits = [\"GR7\"]", 3, "no pin \"GR7\" with grids = 4"),
        (&segments(""), 2, "segment g is missing"),
        (&format!("digits = [\"GR1\"]\n{}", segments(", g=\"SEG6\"")), 3, "used twice"),
        (&format!("digits = [\"GR5\"]\n{}", segments(", g=\"SEG14\"")), 3, "SEG14 is a grid in the 5-grid mode"),
        ("[leds]\nx = \"GR1.SEG11\"", 3, "no pin \"SEG11\""),
        ("[leds]\nx = \"GR1.SEG1\"", 3, "the plain digits have it"),
        ("[leds]\nx = \"GR1\"", 3, "as in \"GR1.SEG3\""),
        ("[leds]\nx = \"GR1.SEG9\"\nX = \"GR2.SEG9\"", 4, "is used twice"),
        ("[leds]\n\"a b\" = \"GR1.SEG9\"", 3, "not a usable name"),
        ("colons = [{ after = 9, at = \"GR1.SEG9\" }]", 2, "valid: 1, 2, 3, 4, 5, 6, 7"),
        ("[keys]\nx = \"KS1.K3\"", 3, "valid: KS1.K1, KS1.K2"),
        ("[keys]\nx = \"KS1.K1\"\ny = \"KS1.K1\"", 4, "already the key `x`"),
        ("bit-order = \"lsb-first\"", 2, "is for the mu203"),
        ("digits = [{ dp = \"GR1.SEG1\" }]", 2, "a digit needs a segment"),
        ("digits = [{ g = \"GR1.SEG1\", g1 = \"GR1.SEG2\" }]", 2, "it is either g, or g1 and g2"),
        ("address = 71", 2, "address is for the ht16k33"),
        ("digits = [GR1]", 2, "not valid TOML"),
    ] {
        let error = Board::from_toml("x", &format!("chip = \"mc2102\"\n{rest}\n")).unwrap_err().to_string();
        assert!(error.starts_with(&format!("x, line {line}: ")) && error.contains(expected), "{rest}: {error}");
    }
}

#[test]
fn a_part_of_the_display_leaves_the_colon_on_its_border_alone() {
    let board = catalog::load(Path::new("tanix-tx3-mini"), Path::new("")).unwrap();
    let mut ram = [0; 14];
    let mut colon_after = |text: &str, span| {
        let row = Row::from(board.clone());
        let region = row.region(Some(span)).unwrap();
        let layout = lay_out(text, &region.places, Format::default()).unwrap();
        row.patches(&region, &layout.step(0), &[Ink::LED])[0].apply(&mut ram);
        ram[8] == 0x10
    };
    assert!(colon_after("12:", "1-2"));
    assert!(colon_after("13", "1-2"));
    assert!(colon_after("45", "3-4"));
    assert!(!colon_after("34", "2-3"));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_file_is_refused_with_a_line_or_gives_a_sound_board(bytes in prop_oneof![damaged(SAMPLE), damaged(MIXED)]) {
        match Board::from_toml("x", &decode(&bytes)) {
            Err(error) => prop_assert!(error.to_string().starts_with("x, line ")),
            Ok(board) => {
                let mut ram = vec![0; board.chip.ram_bytes];
                board.spots().for_each(|spot| spot.set(&mut ram, 1));
                prop_assert_eq!(ram.iter().map(|byte| byte.count_ones() as usize).sum::<usize>(), board.spots().count());
            }
        }
    }
}

/// The board's digits from `start` until `end`, as a module of their own.
fn part_of(whole: &Board, start: usize, end: usize) -> Board {
    Board::new(whole.chip.clone(), whole.digits()[start..end].to_vec(), Vec::new(), Vec::new())
}

/// Every step of a text on a row whose modules have separate parts of one chip's RAM; or why it does not fit.
fn steps_on(row: &Row, text: &str, format: Format, span: Option<&str>) -> Result<Vec<Vec<u8>>, String> {
    let region = row.region(span).map_err(|error| error.to_string())?.digits_alone();
    let layout = crate::text::lay_out(text, &region.places, format).map_err(|error| error.to_string())?;
    let inks = row.inks(None, None).unwrap();
    let paint = |cells: Vec<_>| {
        // Noise shows what is left alone.
        let mut ram = vec![0x55; row.boards()[0].chip.ram_bytes];
        row.patches(&region, &cells, &inks).iter().for_each(|patch| patch.apply(&mut ram));
        ram
    };
    Ok(layout.steps().map(paint).collect())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_board_that_is_cut_into_modules_shows_any_text_as_it_does_uncut(
        name in prop::sample::select(catalog::names().collect::<Vec<_>>()),
        cuts in any::<[bool; 16]>(),
        text in prop_oneof!["-?[0-9]{1,6}[.:][0-9]{1,4}", "[0-9A-Za-z .:°-]{0,12}"],
        overflow in prop::sample::select(&[Overflow::Error, Overflow::Clip, Overflow::Scroll, Overflow::Round][..]),
        span in prop::option::of("[1-3]-[3-6]"),
        is_flipped in any::<bool>(),
    ) {
        let board = board(name);
        let count = board.digit_count();
        let ends: Vec<usize> = (0..=count).filter(|&end| end == 0 || end == count || cuts[end % 16]).collect();
        prop_assume!(count > 0);
        let modules = ends.windows(2).map(|ends| part_of(&board, ends[0], ends[1])).collect();
        let mut rows = [Row::from(part_of(&board, 0, count)), Row::new(modules)];
        if is_flipped {
            rows.iter_mut().for_each(Row::flip);
        }
        let [uncut, cut] = rows.map(|row| steps_on(&row, &text, Format { overflow, ..Format::default() }, span.as_deref()));
        prop_assert_eq!(cut, uncut);
    }
}
