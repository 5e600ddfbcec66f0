//! How a command ends.

use segctl::error::Error;

use crate::terminal::streams;

/// The exit statuses that scripts rely on.
#[derive(Clone, Copy)]
pub enum Status {
    Done = 0,
    Failure = 1,
    BadInput = 2,
    /// No key was pressed in time, or a timer did not run out.
    NothingCame = 3,
}

/// Prints the error with its causes and its remedy.
pub fn report(error: &anyhow::Error) -> Status {
    if error.is::<streams::StdoutClosed>() {
        return Status::Done;
    }
    let cause = error.downcast_ref::<Error>();
    match cause.and_then(Error::remedy) {
        Some(remedy) => streams::complain(format_args!("{error:#}; {remedy}")),
        None => streams::complain(format_args!("{error:#}")),
    }
    if let Some(Error::Input(_)) = cause { Status::BadInput } else { Status::Failure }
}
