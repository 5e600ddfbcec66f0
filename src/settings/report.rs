//! What `doctor` says of the settings: where they come from, and which variables may surprise.

use super::{
    Settings,
    module::ModuleSettings,
    source::Value,
    table::{VARIABLE_PREFIX, stored_settings},
};
use crate::{
    chips::{self, Check},
    parse::names,
};

impl Settings {
    /// The file, and each variable that overrides it or means nothing.
    pub fn check_sources(&self) -> Vec<Check> {
        let file = match &self.file.path {
            Some(path) => format!("the settings are read from {}", path.display()),
            None => "there is no configuration file".to_owned(),
        };
        let mut checks = vec![Check::ok("file", file)];
        checks.extend(self.environment.0.iter().filter_map(|variable| self.check_overriding(variable)));
        checks.extend(check_unknown_variables());
        checks
    }

    /// Warns of a variable that is in force, and says something else than the file.
    fn check_overriding(&self, variable: &Value) -> Option<Check> {
        let sources = self.sources();
        let mut values = sources.all(variable.name);
        values.next().filter(|in_force| in_force.origin == variable.origin)?;
        let key = values.next()?;
        let (own, overridden) = (variable.trimmed(), key.trimmed());
        let detail = format!("{}={own} overrides {overridden} in {}", variable.origin, key.origin);
        let remedy = "cron and systemd will not have this variable, so unset it or change the file";
        (!names::same(&own, &overridden)).then(|| Check::warned("variable", detail, remedy))
    }
}

impl ModuleSettings {
    /// The module's board, and what has named it.
    pub fn check_board(&self) -> Check {
        match &self.board {
            Some(board) => Check::ok("board", format!("{}, from {}", board.value, board.origin)),
            None => Check::ok("board", format!("{}, because no other is named", chips::DEFAULT)),
        }
    }
}

fn check_unknown_variables() -> Vec<Check> {
    let known: Vec<String> = stored_settings().map(|setting| setting.variable().collect()).collect();
    let mut checks = Vec::new();
    for name in std::env::vars_os().map(|(name, _)| name.to_string_lossy().into_owned()) {
        let Some(word) = name.strip_prefix(VARIABLE_PREFIX).filter(|_| !known.contains(&name)) else { continue };
        let by_other_name =
            stored_settings().find(|setting| setting.aliases.iter().any(|alias| names::same(alias, word)));
        let nearest = || names::nearest(word, known.iter().map(|name| &name[VARIABLE_PREFIX.len()..])).first().copied();
        let meant = by_other_name.map(|setting| setting.name.to_uppercase()).or_else(|| nearest().map(str::to_owned));
        let remedy = match meant {
            Some(meant) => format!("perhaps you meant {VARIABLE_PREFIX}{meant}"),
            None => "`segctl --help` lists the options that are also variables".to_owned(),
        };
        checks.push(Check::warned("variable", format!("{name} is no setting, and is ignored"), remedy));
    }
    checks
}
