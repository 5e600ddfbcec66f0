//! A folder, a clean environment and a simulated display for each test.

use std::{
    fs::{self, File},
    io::{BufRead, BufReader, Read, Write},
    os::unix::process::{CommandExt, ExitStatusExt},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::mpsc,
    thread,
    time::{Duration, Instant},
};

use nix::{
    pty::{Winsize, openpty},
    sys::signal::{Signal, kill, killpg},
    unistd::Pid,
};
use serde_json::Value;

/// Only a hang takes this long.
const TIMEOUT: Duration = Duration::from_secs(60);

/// What four digits with a byte each show for a stale value.
pub const DASHES: &str = "40 40 40 40";

pub struct Bench(tempfile::TempDir);

/// Keepers and commands on a terminal of their own are in no process group that the test knows.
impl Drop for Bench {
    fn drop(&mut self) {
        self.processes().into_iter().for_each(|process| _ = kill(process, Signal::SIGKILL));
    }
}

#[derive(Debug)]
pub struct Outcome {
    /// 128 + N after signal N.
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Bench {
    pub fn new() -> Self {
        let bench = Self(tempfile::tempdir().unwrap());
        // Its presence hides any /etc/segctl.toml.
        bench.file("segctl/config.toml", "");
        bench
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// A bench whose display has four digits, with one byte of RAM for each.
    pub fn with_four_digits() -> Self {
        let bench = Self::new();
        bench.file("segctl/config.toml", "board = 'tm1650'");
        bench
    }

    /// Starts `segctl ARGUMENTS`, and waits until the display shows `ram`.
    #[track_caller]
    pub fn start_showing(&self, arguments: &str, ram: &str) -> Running {
        let command = self.start(&format!("exec env --default-signal segctl {arguments} 2>/dev/null"));
        self.await_ram(ram);
        command
    }

    #[track_caller]
    pub fn await_ram(&self, ram: &str) {
        self.await_that(|bench| bench.ram("") == ram);
    }

    /// Waits until the command that writes this trace has made `count` more transactions.
    #[track_caller]
    pub fn await_transactions(&self, trace: &str, count: usize) {
        for _ in 0..count {
            // A trace is written after each transaction, and only then.
            let before = self.read(trace).len();
            self.await_that(|bench| bench.read(trace).len() > before);
        }
    }

    /// A shell script in which `segctl` drives the simulator.
    pub fn shell(&self, script: &str) -> Command {
        let programs = Path::new(env!("CARGO_BIN_EXE_segctl")).parent().unwrap();
        let mut command = Command::new("bash");
        command.args(["--norc", "-c", script]).current_dir(self.0.path()).process_group(0).env_clear();
        command.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
        command
            .env("XDG_CONFIG_HOME", self.0.path())
            .env("SEGCTL_STATE_DIR", self.path("state"))
            .env("SEGCTL_SIM", "1");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn start(&self, script: &str) -> Running {
        Running::new(self.shell(script))
    }

    pub fn run(&self, script: &str) -> Outcome {
        self.start(script).finish()
    }

    /// The stdout of a script in which nothing may fail or warn.
    #[track_caller]
    pub fn ok(&self, script: &str) -> String {
        let outcome = self.run(&format!("set -eo pipefail\n{script}"));
        assert!(outcome.status == 0 && !outcome.stderr.contains("segctl: warning"), "{script}: {outcome:#?}");
        outcome.stdout
    }

    /// Runs a script whose stderr is a terminal of 80 columns.
    pub fn run_at_terminal(&self, script: &str) -> Outcome {
        let pty = openpty(&Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 }, None).unwrap();
        let mut command = self.shell(&format!("export TERM=dumb\n{script}; status=$?; printf '\\4' >&2; exit $status"));
        command.stderr(pty.slave);
        let running = Running::new(command);
        // Another test's process may have inherited the terminal, so the script marks its end with Ctrl-D.
        let bytes = BufReader::new(File::from(pty.master)).bytes().map_while(Result::ok).take_while(|&byte| byte != 4);
        let stderr = String::from_utf8(bytes.collect()).unwrap().replace('\r', "");
        Outcome { stderr, ..running.finish() }
    }

    /// The messages of a script that succeeds, and that has them only for a person at a terminal.
    #[track_caller]
    pub fn hints(&self, script: &str) -> Vec<String> {
        let messages = |outcome: Outcome| {
            assert_eq!(outcome.status, 0, "{script}: {outcome:#?}");
            Vec::from_iter(outcome.stderr.lines().filter_map(|line| Some(line.strip_prefix("segctl: ")?.to_owned())))
        };
        assert_eq!(messages(self.run(script)), [""; 0], "{script}");
        messages(self.run_at_terminal(script))
    }

    #[track_caller]
    pub fn json(&self, script: &str) -> Value {
        serde_json::from_str(&self.ok(script)).unwrap()
    }

    /// What this board reads after `write ARGUMENTS`, which may neither fail nor warn.
    #[track_caller]
    pub fn text_after_write(&self, board: &str, arguments: &str) -> String {
        let status = self.json(&format!("segctl -b {board} write {arguments}\nsegctl -b {board} status --json"));
        status["text"].as_str().unwrap().to_owned()
    }

    /// Checks that `segctl ARGUMENTS` is refused as bad input, with this text, and that no line moves.
    #[track_caller]
    pub fn refused(&self, arguments: &str, expected: &str) {
        let outcome = self.run(&format!("rm -f refused.vcd; segctl --trace refused.vcd {arguments}"));
        assert!(outcome.status == 2 && outcome.stdout.is_empty(), "{arguments}: {outcome:#?}");
        assert!(outcome.stderr.contains(expected), "{arguments}: {}", outcome.stderr);
        assert!(!self.read("refused.vcd").contains("\n0"), "{arguments} moved a line");
    }

    /// The remembered RAM under these options, less the zeros at its end.
    #[track_caller]
    pub fn ram(&self, options: &str) -> String {
        let status = self.ok(&format!("segctl {options} status"));
        without_last_zeros(status.lines().next().unwrap().trim_start_matches("ram "))
    }

    /// What the digits show.
    #[track_caller]
    pub fn text(&self, options: &str) -> String {
        self.json(&format!("segctl {options} status --json"))["text"].as_str().unwrap().trim().to_owned()
    }

    #[track_caller]
    pub fn await_text(&self, options: &str, text: &str) {
        self.await_that(|bench| bench.text(options) == text);
    }

    /// The segctl processes of this bench that are running.
    pub fn processes(&self) -> Vec<Pid> {
        let variable = format!("XDG_CONFIG_HOME={}\0", self.0.path().display());
        let is_ours = |pid: &i32| {
            let read = |name| fs::read_to_string(format!("/proc/{pid}/{name}")).unwrap_or_default();
            read("comm") == "segctl\n" && read("environ").contains(&variable)
        };
        let pids = fs::read_dir("/proc").unwrap().filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok());
        pids.filter(is_ours).map(Pid::from_raw).collect()
    }

    #[track_caller]
    pub fn await_no_process(&self) {
        self.await_that(|bench| bench.processes().is_empty() && !is_any_segctl_exiting());
    }

    /// Keeps every segctl off the simulated bus until the result is finished.
    pub fn hold_bus(&self) -> Running {
        let mut holder = self.start("flock state/sim.lock sh -c 'echo held; cat'");
        holder.next_line();
        holder
    }

    /// Runs a script until it prints this, because a machine that stalls can miss a press or make a stream long.
    #[track_caller]
    pub fn await_output(&self, script: &str, expected: &str) {
        self.await_that(|bench| bench.run(script).stdout == expected);
    }

    /// Waits for something that another process is about to do.
    #[track_caller]
    pub fn await_that(&self, holds: impl Fn(&Self) -> bool) {
        let began = Instant::now();
        while !holds(self) {
            assert!(began.elapsed() < TIMEOUT, "it never happened");
            thread::sleep(Duration::from_millis(10));
        }
    }
}

/// An exiting process loses its memory, and with that the variable by which a bench knows it, before it frees its
/// locks.
fn is_any_segctl_exiting() -> bool {
    fs::read_dir("/proc").unwrap().flatten().any(|process| {
        let read = |name| fs::read_to_string(process.path().join(name)).unwrap_or_default();
        read("comm") == "segctl\n" && read("cmdline").is_empty() && !read("status").contains("(zombie)")
    })
}

pub fn without_last_zeros(hex: &str) -> String {
    hex.trim_end_matches(" 00").to_owned()
}

/// A script in a process group of its own, which is killed if it hangs or the test ends.
pub struct Running {
    child: Option<Child>,
    group: Pid,
    _watchdog: mpsc::Sender<()>,
}

impl Running {
    pub fn new(mut command: Command) -> Self {
        let child = command.spawn().unwrap();
        let (group, (watchdog, dropped)) = (Pid::from_raw(child.id() as i32), mpsc::channel());
        thread::spawn(move || {
            let _ = dropped.recv_timeout(TIMEOUT);
            let _ = killpg(group, Signal::SIGKILL);
        });
        Self { child: Some(child), group, _watchdog: watchdog }
    }

    fn child(&mut self) -> &mut Child {
        self.child.as_mut().unwrap()
    }

    pub fn feed(&mut self, input: impl AsRef<[u8]>) {
        self.child().stdin.as_mut().unwrap().write_all(input.as_ref()).unwrap();
    }

    pub fn next_line(&mut self) -> String {
        let mut line = String::new();
        BufReader::with_capacity(1, self.child().stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        line
    }

    pub fn signal(&self, signal: Signal) {
        killpg(self.group, signal).unwrap();
    }

    /// Waits until all that was fed has been read.
    #[track_caller]
    pub fn await_input_read(&self, bench: &Bench) {
        bench.await_that(|bench| bench.run(&format!("read -t 0 </proc/{}/fd/0", self.group)).status == 1);
    }

    /// Stops it at a moment at which it does not hold the bus.
    #[track_caller]
    pub fn stop_between_transactions(&self, bench: &Bench) {
        bench.await_that(|bench| {
            self.signal(Signal::SIGSTOP);
            let is_free = bench.run("flock -n state/sim.lock true").status == 0;
            if !is_free {
                self.signal(Signal::SIGCONT);
            }
            is_free
        });
    }

    /// Closes stdin and waits for the end.
    pub fn finish(mut self) -> Outcome {
        let output = self.child.take().unwrap().wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let status = output.status.code().or(output.status.signal().map(|signal| 128 + signal)).unwrap();
        let outcome = Outcome { status, stdout: text(output.stdout), stderr: text(output.stderr) };
        // A pipeline or a later command may hide the status of a panic.
        assert!(![&outcome.stdout, &outcome.stderr].iter().any(|text| text.contains("panicked at")), "{outcome:#?}");
        outcome
    }

    /// Waits for it to end by itself, with stdin still open.
    pub fn await_end(mut self) -> Outcome {
        let _open = self.child().stdin.take();
        self.finish()
    }

    /// Sends a signal and waits for the end, with stdin still open.
    pub fn interrupt(self, signal: Signal) -> Outcome {
        self.signal(signal);
        self.await_end()
    }
}

/// One text as people really save it.
pub fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let crlf = text.replace('\n', "\r\n");
    let utf16 = |order: fn(u16) -> [u8; 2]| format!("\u{feff}{crlf}").encode_utf16().flat_map(order).collect();
    vec![
        format!("\u{feff}{text}").into(),
        text.trim_end().into(),
        text.replace(' ', "\u{a0}").into(),
        text.lines().flat_map(|line| ["  ", line, " \t\n"]).collect::<String>().into(),
        crlf.chars().map(|character| u8::try_from(character).unwrap()).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ]
}
