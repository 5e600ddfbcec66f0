use std::time::Duration;

use proptest::prelude::*;

use super::*;
use crate::{
    display::store::state_dir::LARGEST_FILE,
    picture::{Blink, Claim, Content, Layer, LayerName, MOST_LAYERS, MOST_PAGES, Owner, Patch, Scroll, Stale, Timing},
    testing::{board, damaged, seeded},
};

const VERSION_1: &str = include_str!("../../../../tests/samples/picture-v1.json");
const VERSION_2: &str = include_str!("../../../../tests/samples/picture-v2.json");
const VERSION_3: &str = include_str!("../../../../tests/samples/picture-v3.json");
const VERSION_4: &str = include_str!("../../../../tests/samples/picture-v4.json");
const VERSION_5: &str = include_str!("../../../../tests/samples/picture-v5.json");
const VERSION_6: &str = include_str!("../../../../tests/samples/picture-v6.json");

fn picture_in(text: &str) -> Picture {
    read(text.as_bytes()).unwrap().picture
}

#[test]
fn a_record_cut_short_anywhere_is_not_believed() {
    let whole = VERSION_6.trim_end().as_bytes();
    let Stored { picture, boot } = read(whole).unwrap();
    assert_eq!(write(&picture, boot.as_deref()), VERSION_6.as_bytes());
    assert!((0..whole.len()).all(|length| read(&whole[..length]).is_none()));
}

#[test]
fn version_5_loses_nothing_when_it_is_saved_anew() {
    let picture = picture_in(VERSION_5);
    assert!(picture.pages.layers().count() > 1);
    assert!(picture.pages_and_layers().any(|layer| layer.timer().is_some()));
    assert_eq!(read(&write(&picture, None)).unwrap().picture, picture);
}

#[test]
fn version_3_has_all_but_the_boot() {
    assert_eq!(read(VERSION_3.as_bytes()), Some(Stored { picture: picture_in(VERSION_4), boot: None }));
}

#[test]
fn the_notice_of_version_2_becomes_a_layer_that_keeps_its_time() {
    let picture = read(&write(&picture_in(VERSION_2), None)).unwrap().picture;
    let [notice] = &picture.layers[..] else { panic!("{picture:?}") };
    assert_eq!((notice.name.as_str(), notice.timing.end), ("notice", Some(Duration::from_millis(900))));
    assert_eq!((picture.image().ram[0], picture.image().level, picture.own.ram[0]), (64, Level(7), 6));
}

#[test]
fn the_longest_scroll_on_every_page_layer_and_digit_of_the_longest_chain_fits_the_file() {
    let mut chain = board("max7219");
    chain.set_option("chain", "8").unwrap();
    let (mut picture, late) = (chain.blank_picture(), Duration::from_nanos(u64::MAX));
    let full = Patch::whole(vec![0xff; chain.chip.ram_bytes]);
    let scroll = |patch: &Patch| Scroll {
        steps: vec![patch.clone(); 256 + chain.digit_count()].into(),
        pace: Duration::from_secs(86_400),
        since: late,
        until: Some(late),
        showing: 0,
    };
    let timing = |patch: &Patch| Timing {
        scroll: Some(scroll(patch)),
        blink: Some(Blink::new(full.clone(), late, late)),
        readout: None,
        end: Some(late),
        stale: Some(Stale { at: late, fallback: full.clone(), scroll: Some(scroll(patch)) }),
    };
    let owner =
        |number: usize| Some(Owner { writer: WriterId(u32::MAX - number as u32), afterwards: Some(full.clone()) });
    for number in 0..MOST_LAYERS + MOST_PAGES {
        let name = LayerName::parse(&format!("{number:𐐨<32}")).unwrap();
        let plain = Layer::plain(name, Content::Digits(full.clone(), Some(Level(15))), late);
        let layer = Layer { timing: timing(&full), owner: owner(number), ..plain };
        if number < MOST_LAYERS { picture.put_layer(layer) } else { picture.put_page(layer, None, 1) }.unwrap();
    }
    for digit in 0..chain.digit_count() {
        let mut patch = Patch::empty(chain.chip.ram_bytes);
        patch.covers[digit] = 0xff;
        picture.claim(Claim { timing: timing(&patch), bits: patch.covers, owner: owner(digit), indivisible: None });
    }
    assert!(write(&picture, None).len() as u64 <= LARGEST_FILE);
}

#[test]
fn a_scroll_that_is_wider_than_any_ram_is_not_unpacked() {
    let with_width = |bytes: usize| {
        let mut record: Value = serde_json::from_str(VERSION_5).unwrap();
        record["claims"][1]["timing"]["scroll"]["covers"] = vec![0; bytes].into();
        read(record.to_string().as_bytes())
    };
    assert!(with_width(timing::MOST_RAM_BYTES).is_some());
    assert!(with_width(timing::MOST_RAM_BYTES + 1).is_none());
    for chip in crate::chips::all() {
        let longest_chain = (1..=256).rev().find_map(|length| chip.chain_of(length));
        assert!(longest_chain.unwrap_or(chip).ram_bytes <= timing::MOST_RAM_BYTES);
    }
}

#[test]
fn only_a_whole_record_with_a_higher_version_is_of_a_later_release() {
    let later = VERSION_6.replace(r#""version":6"#, r#""version":7"#);
    assert!(read(later.as_bytes()).is_none() && is_of_later_release(later.as_bytes()));
    assert!(!is_of_later_release(VERSION_6.as_bytes()) && !is_of_later_release(&later.as_bytes()[..40]));
}

#[test]
fn version_1_keeps_its_extras_and_has_written_ram_only_if_it_has_a_mode() {
    let picture = picture_in(&VERSION_1.replace("false", "true").replace(":0}", ":1}"));
    assert_eq!((picture.own.extras.get("sleep"), picture.own.extras.get("color_mode")), (1, 1));
    assert_eq!(picture.chip_ram, ChipRam::AsRemembered);
    assert_eq!(picture_in(&VERSION_1.replace("\"grids\":8", "\"grids\":null")).chip_ram, ChipRam::Undefined);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_record_is_refused_or_read_exactly_as_it_stands(
        bytes in prop_oneof![damaged(VERSION_1), damaged(VERSION_2), damaged(VERSION_3), damaged(VERSION_4), damaged(VERSION_5), damaged(VERSION_6)]
    ) {
        if let Some(Stored { picture, boot }) = read(&bytes) {
            let json: Value = serde_json::from_slice(&bytes).unwrap();
            prop_assert_eq!(&json["ram"], &serde_json::json!(picture.own.ram));
            prop_assert!(json["brightness"] == picture.own.level.0);
            prop_assert_eq!(read(&write(&picture, boot.as_deref())), Some(Stored { picture, boot }));
        }
    }
}
