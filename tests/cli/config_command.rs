use proptest::{
    prelude::*,
    sample::Index,
    test_runner::{Config, RngSeed, TestRunner},
};

use crate::bench::Bench;

/// Settings with values that are good on some board.
const VALUES: [(&str, &[&str]); 14] = [
    ("board", &["tm1637", "max7219", "adafruit-alnum", "zeroseg", "led-and-key", "my \"own\" panel.toml"]),
    ("board", &["ht16k33", "four-letter-phat"]),
    ("digits", &["2", "3-1", "4,2"]),
    ("flip", &["true", "false"]),
    ("flip", &["true"]),
    ("stb", &["5", "pin31"]),
    ("clk", &["12", "GPIO13"]),
    ("dio", &["16", "19"]),
    ("i2c", &["1", "3"]),
    ("speed", &["20k", "40k"]),
    ("address", &["72", "0x74,75"]),
    ("chain", &["2"]),
    ("sim-dio", &["30us"]),
    ("state-dir", &["pictures", "a #\\ b"]),
];
const DISPLAYS: [&str; 5] = ["left", "Büro 2", "row", "all", "Büro 2,left"];

type Picks = Vec<(Index, Index)>;

fn settings(picks: &Picks) -> std::collections::BTreeMap<&'static str, &'static str> {
    picks.iter().map(|(setting, value)| (setting.get(&VALUES).0, *value.get(setting.get(&VALUES).1))).collect()
}

fn keys(picks: &Picks) -> String {
    settings(picks).into_iter().map(|(key, value)| format!("{key} = '{value}'\n")).collect()
}

/// All that tells one display from another: the edges, the drawing, the lines, and where the pictures are kept.
fn behaviour(bench: &Bench, segctl: &str) -> (i32, String) {
    let outcome = bench.run(&format!(
        "exec 2>&1; top=$PWD; find . -name '*.vcd' -delete -o -name 'sim-*.json' -delete
         {segctl} --trace $top/wires.vcd write 1.2 || exit
         {segctl} doctor | grep -E '^ok +(header|module)'
         cd $top; cat *.vcd | md5sum; find . -name 'sim-*.json' | sort"
    ));
    (outcome.status, outcome.stdout)
}

#[test]
fn what_config_prints_gives_the_same_display_when_it_is_used_alone() {
    const CASES: u32 = 150;
    let picks = |most| prop::collection::vec(any::<(Index, Index)>(), 0..=most);
    let case = ([picks(1), picks(2), picks(3), picks(2), picks(2)], 0..4, any::<Index>(), any::<bool>());
    let config =
        Config { cases: CASES, rng_seed: RngSeed::Fixed(2102), failure_persistence: None, ..Config::default() };
    let compared = std::cell::Cell::new(0);
    let outcome = TestRunner::new(config).run(&case, |([flags, variables, top, left, right], chooser, name, flip)| {
        let (bench, name) = (Bench::new(), name.get(&DISPLAYS));
        let mut file = keys(&top) + &if chooser == 3 { format!("display = '{name}'\n") } else { String::new() };
        if chooser > 0 {
            file += &format!(
                "[displays.left]\n{}[displays.'Büro 2']\n{}[displays.row]\njoin = ['left', 'büro 2']\nflip = {flip}\n\
                 [displays.third]\nboard = 'tm1650'\ndio = 26\n[displays.all]\njoin = ['third', 'row']\n",
                keys(&left),
                keys(&right)
            );
        }
        let panel = "chip = 'tm1628'\ndigits = ['GR4', 'GR2', 'GR3', 'GR1']";
        bench.file("segctl/config.toml", &file).file("my \"own\" panel.toml", panel);
        bench.file("segctl/my \"own\" panel.toml", panel.replace("GR4", "GR5"));
        let variable =
            |(name, value): (&str, _)| format!("SEGCTL_{}='{value}' ", name.to_uppercase().replace('-', "_"));
        let flag = |(name, value)| match (name, value) {
            ("flip", "true") => " --flip".to_owned(),
            ("flip", _) => " --no-flip".to_owned(),
            _ => format!(" --{name} '{value}'"),
        };
        let segctl = format!(
            "{}segctl{}{}",
            settings(&variables).into_iter().map(variable).collect::<String>(),
            settings(&flags).into_iter().map(flag).collect::<String>(),
            if chooser == 2 { format!(" -d '{name}'") } else { String::new() }
        );
        let (status, before) = behaviour(&bench, &segctl);
        prop_assume!(status == 0);
        let printed = bench.run(&format!("{segctl} config"));
        prop_assert_eq!(printed.status, 0, "{}", printed.stderr);
        bench.file("elsewhere/saved.toml", &printed.stdout);
        let alone = "cd $top/elsewhere; env -i $(type -p segctl) --config saved.toml";
        prop_assert_eq!(behaviour(&bench, alone), (0, before), "{}\n{}\n{}", segctl, file, printed.stdout);
        compared.set(compared.get() + 1);
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(compared.get(), CASES);
}

#[test]
fn each_key_names_its_origin_and_a_line_that_the_chip_lacks_is_left_out() {
    let bench = Bench::new();
    bench.file("panel.toml", "stb = 17\nsda = 22\n");
    let printed =
        bench.ok("unset SEGCTL_SIM SEGCTL_STATE_DIR; SEGCTL_CLK=27 segctl --config panel.toml -b TM1637 config");
    let words: Vec<String> =
        printed.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(words, ["board = \"tm1637\" # --board", "clk = 27 # SEGCTL_CLK", "dio = 22 # panel.toml, line 2"]);
    assert!(bench.ok("segctl config").lines().next().unwrap().ends_with("# the default"));
}

#[test]
fn levels_stay_where_they_were_given() {
    let bench = Bench::new();
    bench.file(
        "segctl/config.toml",
        "[bright]\n'07:00' = '100%'\n'22:30' = 'off'\n[displays.dim]\nbright = 1\ndigits = 4",
    );
    let printed = bench.ok("segctl -d dim config | tee saved.toml");
    assert!(printed.contains(r#"bright = { "07:00" = "100%", "22:30" = "off" }"#), "{printed}");
    assert_eq!(
        bench.json("segctl --config saved.toml write 1; segctl --config saved.toml status --json")["brightness"],
        1
    );
}

#[test]
fn another_display_is_kept_or_is_left_out_with_a_warning_and_a_bad_one_in_use_is_refused() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "stb = 17\nclk = 27\n[displays.good]\nstb = 23\n[displays.bad]\ndigits = 99");
    let outcome = bench.run("segctl -d good config");
    assert!(outcome.status == 0 && outcome.stderr.contains("display \"bad\" is left out"), "{outcome:#?}");
    assert!(outcome.stdout.split_once("[displays.default]").unwrap().1.contains("stb = 17"), "{outcome:#?}");
    bench.refused("-d bad config", "line 6: \"99\" is not a number of digits");
    bench.refused("--speed 9M config", "--speed: 9M is out of range");
    bench.refused("--state-dir $'\\xff' config", "not UTF-8");
}
