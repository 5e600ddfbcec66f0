use super::chip;
use crate::{
    chips::SendReason,
    display::Change,
    picture::Level,
    sim::Conditions,
    testing::{Bench, Wired, board, rising_in},
};

#[test]
fn a_wrong_address_is_answered_with_the_one_at_which_a_chip_is() {
    for rise in [1200, 120_000] {
        let (mut wired, image) =
            (Wired::new(&chip("ht16k33", 0x73), 100_000, rising_in(rise)), board("ht16k33").blank_image());
        let error =
            wired.talk(|link| chip("ht16k33", 0x70).driver.refresh(link, &image, SendReason::Refresh)).unwrap_err();
        assert_eq!(
            error.explained(),
            "no chip answers on CLK and DIO at address 70, but one does at 73; use --address 73, or set the module's address \
             jumpers to 70"
        );
        assert_eq!((wired.simulator.view().shining, wired.simulator.take_faults()), (vec![0; 16], vec![]));
    }
}

#[test]
fn one_write_heals_a_power_cut_with_its_level() {
    let mut bench = Bench::new(&board("adafruit-7seg"));
    bench.change(Change::Start(Some(Level(12)))).unwrap();
    bench.replace_chip(Conditions::default());
    bench.write_byte(0, 0x06).unwrap();
    assert_eq!(bench.module().simulator().unwrap().caption()[1], "ht16k33 at 70: on, level 12");
    assert_eq!(bench.module().take_warnings(), []);
}
