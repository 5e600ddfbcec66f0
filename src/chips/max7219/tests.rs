use crate::{
    chips::SendReason,
    picture::Image,
    sim::Conditions,
    testing::{Wired, board},
};

#[test]
fn one_refresh_heals_a_stray_test_mode_font_and_scan_limit_at_any_speed() {
    for (name, hertz) in [("max7219", 500_000), ("max7221", 10_000_000)] {
        let board = board(name);
        let (driver, mut wired) = (&board.chip.driver, Wired::new(&board.chip, hertz, Conditions::default()));
        let image = Image { ram: (1..=8).collect(), ..board.blank_image() };
        wired.talk(|link| driver.refresh(link, &image, SendReason::Refresh)).unwrap();
        for (stray, first_and_last) in
            [([0x0f, 0x01], [0xff, 0xff]), ([0x09, 0xff], [0x30, 0x7f]), ([0x0b, 0x03], [1, 0])]
        {
            wired.talk(|link| driver.send(link, &stray, &mut [])).unwrap();
            let shining = wired.simulator.view().shining;
            assert_eq!([shining[0], shining[7]], first_and_last);
            wired.talk(|link| driver.refresh(link, &image, SendReason::Refresh)).unwrap();
            assert_eq!(wired.simulator.view().shining, image.ram);
        }
        assert_eq!(wired.simulator.take_faults(), [""; 0]);
    }
}
