//! One check of `doctor` or `test`, as a line of output.

use anyhow::Result;
use segctl::{
    chips::{Check, Verdict},
    parse::escape,
};
use serde::Serialize;

#[derive(Serialize)]
struct Fields<'a> {
    check: &'a str,
    status: &'a str,
    detail: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    remedy: Option<&'a str>,
}

pub fn check_line(check: &Check, json: bool) -> Result<String> {
    let (status, remedy) = match &check.verdict {
        Verdict::Ok => ("ok", None),
        Verdict::Skipped => ("skip", None),
        Verdict::Warned { remedy } => ("warn", Some(remedy.as_str())),
        Verdict::Failed { remedy } => ("fail", Some(remedy.as_str())),
    };
    if json {
        let fields = Fields { check: check.name, status, detail: &check.detail, remedy };
        return Ok(escape::json(&serde_json::to_string(&fields)?));
    }
    let remedy = remedy.map_or(String::new(), |remedy| format!("; {remedy}"));
    Ok(escape::line(&format!("{status:<5} {:<11} {}{remedy}", check.name, check.detail)))
}
