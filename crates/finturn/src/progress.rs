//! Signs of life during long work, on a terminal only.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(400);

/// Does `work`, with a spinner once it has taken a while.
pub(crate) fn working<T>(task: &'static str, work: impl FnOnce() -> T) -> T {
    if !stderr().is_terminal() {
        return work();
    }
    let (finished, wait) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            if wait.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                let spinner = styled(ProgressBar::new_spinner(), "{spinner} {msg}… {elapsed}")
                    .with_message(task);
                spinner.enable_steady_tick(Duration::from_millis(100));
                let _ = wait.recv();
                spinner.finish_and_clear();
            }
        });
        let result = work();
        drop(finished);
        result
    })
}

/// A bar for `count` items. It draws itself only on a terminal.
pub(crate) fn bar(task: &'static str, count: usize) -> ProgressBar {
    styled(ProgressBar::new(count as u64), "{msg} {bar:40} {pos}/{len}, {eta} left")
        .with_message(task)
}

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    bar.with_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
    )
}
