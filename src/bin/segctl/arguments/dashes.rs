//! Keeps clap from taking values such as `-7`, `-3°C`, `--.-` and `-10%` for options.
//!
//! No value is changed, so that a message can quote what was typed. An option's value is joined to it
//! with `=`, and the other values move behind a `--`.

use std::ffi::OsString;

use segctl::{
    error::{Error, Result},
    invalid,
    parse::{lines::decode, names::quoted},
    settings::table,
};

/// The subcommands whose values may start with a dash.
pub const TAKERS: [&str; 3] = ["write", "bright", "timer"];
/// The options whose value may be any text, even one that looks like an option.
const TAKE_ANY_TEXT: [&str; 4] = ["--after", "--fallback", "--stale-text", "--unit"];
/// The options with which `write` has something to do without a text.
const NEED_NO_TEXT: [&str; 7] = ["--raw", "--poke", "--pixels", "--color-mode", "--fallback", "-h", "--help"];
/// What other programs print for a negative value that is no number.
const NEGATIVE_NON_NUMBERS: [&str; 3] = ["-nan", "-inf", "-infinity"];

/// Rewrites the arguments that follow a subcommand, which must have been built.
pub fn protect(arguments: Vec<OsString>, subcommand: &clap::Command) -> Result<Vec<OsString>> {
    let has_fallback = arguments.iter().any(|argument| argument.as_encoded_bytes().starts_with(b"--fallback"));
    let is_value = |argument: &OsString| !looks_like_an_option(&text_of(argument), has_fallback);
    if arguments.iter().all(|argument| is_plain(&text_of(argument), has_fallback)) {
        return Ok(arguments);
    }
    let (mut rest, mut options, mut values) = (arguments.into_iter().peekable(), Vec::new(), Vec::new());
    while let Some(argument) = rest.next() {
        let text = text_of(&argument);
        if text == "--" {
            values.extend(&mut rest);
        } else if is_value(&argument) {
            values.push(argument);
        } else if table::takes_value(&argument) {
            options.push(argument);
            options.extend(rest.next());
        } else {
            check_short_option(&text)?;
            let most = most_values(&text, subcommand);
            let takes_any_text = TAKE_ANY_TEXT.contains(&text.as_str());
            let takes = |next: &OsString| takes_any_text || (next != "--" && is_value(next));
            let own_values: Vec<OsString> = std::iter::from_fn(|| rest.next_if(takes)).take(most).collect();
            if own_values.is_empty() {
                options.push(argument);
            }
            options
                .extend(own_values.into_iter().map(|value| [format!("{text}=").into(), value].into_iter().collect()));
        }
    }
    if values.is_empty() {
        check_text_is_not_taken_for_an_option(&options)?;
    }
    Ok([options, vec!["--".into()], values].concat())
}

fn text_of(argument: &OsString) -> String {
    decode(argument.as_encoded_bytes()).into_owned()
}

/// Whether clap reads this argument rightly as it stands, wherever it is.
fn is_plain(text: &str, has_fallback: bool) -> bool {
    let is_long_option = text.starts_with("--") && looks_like_an_option(text, has_fallback);
    text == "-" || !text.starts_with('-') || (is_long_option && !TAKE_ANY_TEXT.contains(&text))
}

fn looks_like_an_option(text: &str, has_fallback: bool) -> bool {
    let starts_with_letter = text.trim_start_matches('-').starts_with(|first: char| first.is_ascii_alphabetic());
    let is_failed_number = has_fallback && NEGATIVE_NON_NUMBERS.contains(&text.to_lowercase().as_str());
    text.starts_with('-') && starts_with_letter && !is_failed_number
}

/// Refuses `-hi-`, which clap would take for `-h` and a success.
fn check_short_option(text: &str) -> Result<()> {
    let rest = &text[1..];
    let is_known = rest == "h" || table::named_by(text.as_ref()).is_some();
    if rest.starts_with('-') || is_known {
        return Ok(());
    }
    Err(not_an_option(text))
}

/// With nothing else to show, `-bad-` is the text, and not `-b` with the board `ad-`.
fn check_text_is_not_taken_for_an_option(options: &[OsString]) -> Result<()> {
    let options: Vec<String> = options.iter().map(text_of).collect();
    let needs_no_text = |option: &String| NEED_NO_TEXT.contains(&option.split('=').next().unwrap_or_default());
    let is_short_with_value =
        |option: &&String| option.len() > 2 && option.starts_with('-') && !option.starts_with("--");
    match options.iter().rfind(is_short_with_value) {
        Some(text) if !options.iter().any(needs_no_text) => Err(not_an_option(text)),
        _ => Ok(()),
    }
}

fn not_an_option(text: &str) -> Error {
    invalid!("{} looks like an option; to give it as a value, put -- before it", quoted(text))
}

/// How many of the arguments after this one may be its values.
fn most_values(flag: &str, subcommand: &clap::Command) -> usize {
    let option = flag
        .strip_prefix("--")
        .and_then(|long| subcommand.get_arguments().find(|option| option.get_long() == Some(long)));
    let option = option.filter(|option| !option.is_require_equals_set());
    option.and_then(clap::Arg::get_num_args).map_or(0, |count| count.max_values())
}
