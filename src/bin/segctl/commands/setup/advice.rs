//! What `setup` says at its end: a first command, and the first recipe of the manual.

use std::path::Path;

use segctl::{
    board::Board,
    parse::names::listed,
    settings::{Destination, FileKind, Settings},
    system::service,
    text::{Format, lay_out},
};

use crate::terminal::streams;

/// First texts to write. The first that fits the board is taken, and the one with a colon only if the board has one.
const SAMPLES: [&str; 5] = ["12:34", "12.34", "1234", "12", "1"];

/// The folders that the crontab's `PATH` has.
const PROGRAM_FOLDERS: [&str; 3] = ["/usr/local/bin", "/usr/bin", "/bin"];
/// The jobs of the first recipe, each without `segctl`. They need so many digits.
const JOBS: [&str; 3] = [
    "clock --detach --blink",
    r#"write --page cpu --label C --stale 3m --scale 0.001 --overflow round --fallback ---- "$(cat /sys/class/thermal/thermal_zone0/temp)""#,
    r#"write --page disk --label d --stale 3m --number --fallback ---- "$(df --output=pcent /)""#,
];
const DIGITS_FOR_JOBS: usize = 4;

/// The first command is a notice, so that it leaves nothing behind.
pub fn advise(board: &Board, settings: &Settings, destination: &Destination) {
    let fits = |text: &&str| lay_out(text, &board.places(), Format::default()).is_ok();
    let text = SAMPLES.into_iter().skip(usize::from(board.colons().is_empty())).find(fits).unwrap_or(SAMPLES[1]);
    let path = std::path::absolute(&destination.path).unwrap_or_default();
    let config = format!(" --config {}", shell_word(&path.to_string_lossy()));
    let display = destination.display.as_ref().map_or(String::new(), |name| format!(" -d {}", shell_word(name)));
    let options = |is_found| format!("{}{display}", if is_found { "" } else { config.as_str() });
    let trial = format!("segctl{} write --for 5s {text}", options(destination.kind != FileKind::Chosen));
    streams::tell(format_args!("\nTry it:\n  {trial}\n"));
    let options_for_cron = options(destination.kind == FileKind::System);
    // The unit has no options.
    if options_for_cron.is_empty() && service::is_installed() {
        streams::tell(format_args!("For a display that runs unattended:\n  {}\n", service::ENABLE));
    }
    if board.digit_count() >= DIGITS_FOR_JOBS {
        let lines = crontab(&options_for_cron);
        streams::tell(format_args!(
            "For a clock with the CPU's temperature and the disk, add with `crontab -e`:\n{lines}"
        ));
    }
    warn_of_other_settings(settings, destination);
}

/// cron has a short `PATH` and none of the user's variables, and ends a command at a bare `%`.
fn crontab(options: &str) -> String {
    let is_on_path = |path: &Path| PROGRAM_FOLDERS.iter().any(|folder| Path::new(folder).join("segctl") == path);
    let elsewhere = std::env::current_exe().ok().filter(|path| !is_on_path(path));
    let program = elsewhere.map_or("segctl".to_owned(), |path| shell_word(&path.to_string_lossy()));
    let jobs = JOBS.map(|job| format!("* * * * * {program}{options} {job}\n").replace('%', "\\%"));
    format!("PATH={}\n{}", PROGRAM_FOLDERS.join(":"), jobs.concat())
}

fn warn_of_other_settings(settings: &Settings, destination: &Destination) {
    if let Some(own) = destination.hidden_by() {
        let own = own.display();
        streams::warn(format_args!("without sudo, segctl reads {own} and not the new file; remove or rename that"));
    }
    let variables = settings.variables_in_the_way(destination);
    if !variables.is_empty() {
        streams::warn(format_args!(
            "in this shell, the file is overridden by {}; unset that first",
            listed(&variables)
        ));
    }
}

fn shell_word(text: &str) -> String {
    let is_plain = text.chars().all(|letter| letter.is_ascii_alphanumeric() || "/._-".contains(letter));
    if is_plain { text.to_owned() } else { format!("'{}'", text.replace('\'', "'\\''")) }
}
