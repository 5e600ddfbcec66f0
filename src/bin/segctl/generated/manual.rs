//! The man pages.

use clap_mangen::{
    Man,
    roff::{Roff, bold, italic, roman},
};
use segctl::settings::table::stored_settings;

const DESCRIPTION: &str = "\
segctl shows text and numbers on segment displays, and reads their keys. It drives ABOV's MC2003, MC2102 and MC2204 \
chips and their TM16xx and PT696x relatives through the Linux GPIO character device. It also drives the TM1637, \
TM1640, TM1650, MAX7219 and HT16K33, the PT631x VFD controllers, the HT1621, and the MU203 colour LCD decoder. \
It has been tested only on simulated chips and emulated machines.

Say which display you mean with --board and its lines, such as --stb 17 --clk 27 --dio 22. segctl never drives a pin \
that you did not name. A chip on the kernel's I²C or SPI bus takes --i2c or --spi in place of the lines. Without \
hardware, add --sim.

Data goes to stdout. Messages and drawings go to stderr. Any number of segctl processes may share a display. Each \
waits up to 2 s for its turn.

Options go before or after the command. If an option is given in several places, a flag wins. Next comes the display \
that -d names, then the environment, and then the rest of the configuration file.";

const GUIDES: &str = "The guides in /usr/share/doc/segctl/docs, or under docs in the source. bring-up.md leads from first wire to first digit.";

const EXIT_STATUS: [(&str, &str); 5] = [
    ("0", "Done."),
    ("1", "A hardware or system failure."),
    ("2", "Bad usage or input."),
    ("3", "No key before --timeout, or a timer that did not run out."),
    ("128+N", "Ended by signal N."),
];

const FILES: [(&str, &str); 6] = [
    (
        "$XDG_CONFIG_HOME/segctl/config.toml",
        "Configuration, by default under ~/.config. Its keys are the names of the options above and `bright`, and [displays.NAME] tables hold those of one display.",
    ),
    ("/etc/segctl.toml", "Configuration, if the user has none."),
    ("/run/lock/segctl/", "The remembered pictures, shared by all who may drive the lines."),
    ("/run/lock/segctl-i2c/, /run/lock/segctl-spi/", "The same for displays on the kernel's buses."),
    ("/dev/shm/", "Where those folders go if the first user who writes may not make one under /run/lock."),
    ("/run/lock/segctl-sim-UID/", "The simulator's remembered pictures."),
];

fn definitions(page: &mut Roff, title: &str, entries: &[(&str, &str)]) {
    page.control("SH", [title]);
    for &(term, meaning) in entries {
        page.control("TP", []).text([bold(term)]).text([roman(meaning)]);
    }
}

/// clap's own leaves out the options' values.
fn synopsis(command: &clap::Command) -> Roff {
    let mut words = vec![bold(command.get_bin_name().unwrap_or("segctl"))];
    let (values, options): (Vec<_>, Vec<_>) = command.get_arguments().partition(|argument| argument.is_positional());
    for argument in options.into_iter().chain(values).filter(|argument| !argument.is_hide_set()) {
        let (open, close) = if argument.is_required_set() { (" ", "") } else { (" [", "]") };
        words.push(roman(open));
        words.extend(argument.get_long().map(|long| bold(format!("--{long}"))));
        if let Some(name) = argument.get_value_names().filter(|_| argument.get_action().takes_values()) {
            let more = if argument.get_num_args().is_some_and(|count| count.max_values() > 1) { "..." } else { "" };
            words.extend([
                roman(if argument.is_positional() { "" } else { " " }),
                italic(name[0].as_str()),
                roman(more),
            ]);
        }
        words.push(roman(close));
    }
    if command.has_subcommands() {
        words.extend([roman(" "), italic("COMMAND")]);
    }
    let mut section = Roff::new();
    section.control("SH", ["SYNOPSIS"]).text(words);
    section
}

/// The page of one command.
pub fn manual(command: &clap::Command, is_root: bool) -> String {
    let help = command.get_after_long_help().expect("every command has examples").to_string();
    let (notes, examples) = help.split_once("Examples:\n").expect("every command has examples");
    let about = command.get_about().expect("every command has a summary");
    let description = if is_root { DESCRIPTION.to_owned() } else { format!("{about}.\n\n{}", notes.trim()) };
    let shown = command.clone().long_about(description.trim().to_owned()).mut_args(|arg| {
        let repeated = arg.is_global_set() && !is_root;
        // The generator leaves out an option's other names.
        let aliases = arg.get_visible_aliases().unwrap_or_default().join(" or --");
        let help = format!("{}; also --{aliases}", arg.get_help().unwrap_or_default());
        if aliases.is_empty() { arg.hide(repeated) } else { arg.hide(repeated).help(help) }
    });
    let man = Man::new(shown.clone()).source(concat!("segctl ", env!("CARGO_PKG_VERSION"))).manual("User Commands");
    let mut bytes = Vec::new();
    man.render_title(&mut bytes).unwrap();
    man.render_name_section(&mut bytes).unwrap();
    bytes.extend(synopsis(&shown).render().bytes());
    man.render_description_section(&mut bytes).unwrap();
    man.render_options_section(&mut bytes).unwrap();
    if is_root {
        man.render_subcommands_section(&mut bytes).unwrap();
    }

    let mut rest = Roff::new();
    rest.control("SH", ["EXAMPLES"]).control("nf", []);
    examples.lines().for_each(|example| _ = rest.text([roman(example.trim())]));
    rest.control("fi", []);
    if is_root {
        definitions(&mut rest, "EXIT STATUS", &EXIT_STATUS);
        let variables =
            stored_settings().map(|setting| String::from_iter(setting.variable())).collect::<Vec<_>>().join(", ");
        let environment = [
            (
                variables.as_str(),
                "The option of the same name. A switch takes true or false, 1 or 0. An empty variable is ignored.",
            ),
            ("TZ", "The time zone of `segctl clock`, of `segctl timer until`, and of `bright` in the configuration."),
            ("NO_COLOR", "Draws in plain text, also on a terminal."),
        ];
        definitions(&mut rest, "ENVIRONMENT", &environment);
        definitions(&mut rest, "FILES", &FILES);
        rest.control("SH", ["SEE ALSO"]).text([roman(GUIDES)]);
    } else {
        rest.control("SH", ["SEE ALSO"])
            .text([bold("segctl"), roman("(1), for the options of every command and the exit status.")]);
    }
    // Each piece starts with the same two lines of definitions, and the page needs them once.
    let page = String::from_utf8(bytes).unwrap() + &rest.render();
    let preamble = Roff::new().render();
    preamble.clone() + &page.replace(&preamble, "")
}
