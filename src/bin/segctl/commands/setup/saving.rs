//! From what has been found to a saved file and a started display.

use std::{
    fs::{self, File, Permissions},
    io::{self, Write},
    os::unix::fs::{MetadataExt, PermissionsExt, fchown},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use segctl::{
    board::catalog,
    display::Change,
    settings::{Destination, DisplayConfig, FileKind, Settings},
    setup::Finding,
};

use super::{advice::advise, conversation::Conversation};
use crate::{commands::map::MapOptions, exit::Status, open_display::OpenDisplay, terminal::streams};

/// The mode of a new file in `/etc`, whatever root's umask is.
const READABLE_BY_ALL: u32 = 0o644;

/// Conducts the conversation, and saves its result if the user agrees.
pub fn find_and_save(
    conversation: &mut Conversation,
    settings: &Settings,
    destination: Option<&Destination>,
) -> Result<Status> {
    loop {
        let mut finding = conversation.conduct()?;
        if finding.digits.is_none() {
            map_the_panel(&mut finding, conversation, settings, destination)?;
        }
        let text = settings.with_finding(&finding, destination)?;
        let Some(destination) = destination else {
            print_file(&text)?;
            streams::tell("\nThat would be the file. A practice is saved only at --config.\n");
            return Ok(Status::Done);
        };
        let Some(text) = drop_misfits(conversation, settings, destination, text)? else { continue };
        // Printed first, so that the answers outlast any failure.
        print_file(&text)?;
        let config = config_once_saved(settings, destination, &text)?;
        match may_save(conversation, destination)? {
            None => continue,
            Some(false) => anyhow::bail!("no configuration was saved"),
            Some(true) => {}
        }
        replace(destination, &text).with_context(|| format!("cannot write {}", destination.path.display()))?;
        streams::tell(format_args!("Saved {}.\n", destination.path.display()));
        OpenDisplay::open(config)?.apply(&[Change::Start(None)])?;
        advise(&finding.board, settings, destination);
        return Ok(Status::Done);
    }
}

fn print_file(text: &str) -> Result<()> {
    streams::tell("\n");
    streams::say(text.trim_end())
}

/// The display as a command will find it once the file has this text. Fails on any key that does not suit it.
fn config_once_saved(
    settings: &Settings,
    destination: &Destination,
    text: &str,
) -> segctl::error::Result<DisplayConfig> {
    let config = settings.once_saved(destination, text)?.display_config()?;
    config.plan(0)?;
    Ok(config)
}

/// Offers to drop each key that does not suit the new display. Returns the text that is left, or `None` after an undo.
fn drop_misfits(
    conversation: &mut Conversation,
    settings: &Settings,
    destination: &Destination,
    mut text: String,
) -> Result<Option<String>> {
    while let Err(error) = config_once_saved(settings, destination, &text) {
        let Some(misfit) = destination.misfit(&text, &error) else { break };
        let others = if misfit.is_shared { ", also for the other displays" } else { "" };
        let question = format!("The new file would not work: {error}.\n  Drop `{}`{others}? y or n: ", misfit.key);
        match conversation.confirm(&question, "Without a yes, the new file is only printed, for you to correct.")? {
            None => return Ok(None),
            Some(false) => break,
            Some(true) => text = misfit.text_without,
        }
    }
    Ok(Some(text))
}

/// Has `map` write a board file beside the configuration file, and makes that the finding's board.
fn map_the_panel(
    finding: &mut Finding,
    conversation: &mut Conversation,
    settings: &Settings,
    destination: Option<&Destination>,
) -> Result<()> {
    let Some(destination) = destination else {
        anyhow::bail!(
            "a practice writes no file unless you give --config; `segctl --sim map FILE` practises that part"
        );
    };
    let path = std::path::absolute(free_board_path(&destination.path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let bare_chip = settings.of_finding(finding)?;
    let settings = if conversation.is_practice() { settings } else { &bare_chip };
    MapOptions::writing(path.clone()).run_with(settings, &mut conversation.prompt)?;
    if destination.is_for_everyone() {
        fs::set_permissions(&path, Permissions::from_mode(READABLE_BY_ALL))
            .with_context(|| format!("cannot let everyone read {}", path.display()))?;
    }
    let is_flipped = settings.only_board("map")?.is_flipped();
    finding.board = catalog::load(&path, Path::new(""))?;
    if is_flipped {
        finding.board.flip();
    }
    // A section would otherwise inherit the number of digits at the top of the file.
    finding.digits = Some(finding.board.digit_count()).filter(|&count| count > 0).map(|count| count.to_string());
    finding.name = path.to_string_lossy().into_owned();
    Ok(())
}

fn free_board_path(configuration: &Path) -> PathBuf {
    let numbered = (2..).map(|number| format!("segctl-panel-{number}.toml"));
    let paths = ["segctl-panel.toml".to_owned()].into_iter().chain(numbered);
    let mut paths = paths.map(|name| configuration.with_file_name(name));
    paths.find(|path| path.symlink_metadata().is_err()).expect("the numbers do not end")
}

/// `None` after an undo.
fn may_save(conversation: &mut Conversation, destination: &Destination) -> Result<Option<bool>> {
    let path = destination.path.display();
    let mut question = match destination.old_text {
        Some(_) => format!("{path} exists. Replace it with this? y or n: "),
        None => format!("Save this as {path}? y or n: "),
    };
    if destination.kind == FileKind::Own {
        question
            .insert_str(0, "This file is yours alone: root's cron does not read it, and it hides /etc/segctl.toml.\n");
    }
    conversation.confirm(&question, "Without a yes, the file stays as it is.")
}

/// Puts a whole new file in the old one's place, so that an interruption leaves one or the other.
fn replace(destination: &Destination, text: &str) -> io::Result<()> {
    let path = destination.path.canonicalize().or_else(|_| std::path::absolute(&destination.path))?;
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut draft = path.clone();
    draft.as_mut_os_string().push(format!(".{}.new", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let mut fill_and_rename = || {
        if let Ok(old) = fs::metadata(&path) {
            // Only root may give a file away, and root is who would otherwise lock its owner out.
            let _ = fchown(&file, Some(old.uid()), Some(old.gid()));
            file.set_permissions(old.permissions())?;
        } else if destination.is_for_everyone() {
            file.set_permissions(Permissions::from_mode(READABLE_BY_ALL))?;
        }
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(&draft, &path)
    };
    fill_and_rename().inspect_err(|_| drop(fs::remove_file(&draft)))
}
