//! A configuration file. Each of its displays is set up, and none is opened.

#![no_main]

use std::{ffi::OsString, fs};

use segctl::{
    error::Result,
    settings::{Settings, Source, table::SETTINGS},
};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // A board's path must not lead out of the temporary folder.
    if input.contains(&b'/') {
        return;
    }
    let Ok(settings) = gather(input) else { return };
    let _ = settings.json();
    let _ = settings.display_config();
    settings.every_display();
    if let Ok((exported, _)) = settings.export() {
        if let Err(error) = gather(exported.as_bytes()) {
            panic!("{error} in\n{exported}");
        }
    }
});

/// The settings of `segctl --config FILE`, for a file with these bytes.
fn gather(file: &[u8]) -> Result<Settings> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("config.toml");
    fs::write(&path, file).unwrap();
    let arguments: [OsString; 3] = ["segctl".into(), "--config".into(), path.into()];
    let flag = SETTINGS.iter().find(|setting| setting.name == "config").unwrap().flag();
    let matches = clap::Command::new("segctl").arg(flag).get_matches_from(&arguments);
    Settings::gather(Source::from_flags(&matches, &arguments))
}
