//! Runs the transcripts of the README and the pages under docs/, and the examples in the help. Follows their links.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::bench::Bench;

/// The Markdown files at the root and under docs/.
fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = [root.to_owned(), root.join("docs")].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    entries.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "md")).collect()
}

/// A page without its code blocks.
fn prose(path: &Path) -> String {
    fs::read_to_string(path).unwrap().split("```").step_by(2).collect()
}

/// The anchors that GitHub gives to a page's headings.
fn anchors(path: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
    };
    prose(path).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let (mut count, mut broken) = (0, Vec::new());
    for path in pages() {
        let page = prose(&path);
        let links = page.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0);
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            if !target.exists() || !(anchor.is_empty() || anchors(&target).iter().any(|known| known == anchor)) {
                broken.push(format!("{}: {link}", path.display()));
            }
            count += 1;
        }
    }
    assert!(broken.is_empty() && count >= 50, "of {count} links: {broken:#?}");
}

/// Each `$ command` of a page's `console` blocks, with what follows it.
fn transcripts(page: &str) -> Vec<(&str, &str)> {
    let blocks = page.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
    blocks.flat_map(|block| block.split("\n$ ").skip(1)).map(|run| run.split_once('\n').unwrap_or((run, ""))).collect()
}

#[test]
fn every_transcript_is_what_the_command_prints() {
    let mut count = 0;
    for path in pages() {
        let (bench, page) = (Bench::new(), fs::read_to_string(&path).unwrap());
        for (command, expected) in transcripts(&page) {
            let printed = bench.run(&format!("exec 2>&1; {}", command.replace("cargo run -q --", "segctl"))).stdout;
            assert_eq!(printed.trim_end(), expected, "{}: {command}", path.display());
            count += 1;
        }
    }
    assert!(count >= 10);
}

/// 124 is the status of a command that `timeout` has stopped.
fn good_statuses(example: &str) -> &'static str {
    // Few machines let a test make an input device, and a `map` that is told to quit has written no file.
    // Nor has such a `test` passed.
    if ["--uinput", " map ", " test "].iter().any(|word| example.contains(word)) { "1|124" } else { "0|124" }
}

#[test]
fn every_example_in_the_help_is_good_usage() {
    let commands =
        "init write bright keys demo clock timer page clear led status keep config boards doctor map test send decode";
    let start = |command: &str| {
        let bench = Bench::new();
        let help = bench.ok(&format!("segctl {command} --help"));
        let examples: Vec<&str> = help.split_once("Examples:\n").unwrap().1.lines().collect();
        bench.ok("segctl --trace capture.vcd init");
        bench.file("capture.csv", "D0,D1,D2\n1,1,1\n0,0,1\n0,1,1\n1,1,1\n");
        // Some run until they are stopped, and `map` until it is told to.
        let run = |example: &&str| {
            let script = format!("timeout 1 bash -o pipefail -c '{example}' <<<quit");
            format!("{script}; status=$?; [[ $status =~ ^({})$ ]] || exit $status\n", good_statuses(example))
        };
        assert!(!examples.is_empty(), "{command}");
        (bench.start(&examples.iter().map(run).collect::<String>()), bench)
    };
    for (running, _bench) in commands.split(' ').map(start).collect::<Vec<_>>() {
        let outcome = running.finish();
        assert_eq!(outcome.status, 0, "{outcome:#?}");
    }
}
