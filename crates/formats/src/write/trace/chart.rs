//! The height of the stack over time, in block characters.

use super::Trace;
use crate::write::escape::put;

const COLUMNS: usize = 80;
const ROWS: usize = 12;
const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

pub(super) fn write(trace: &Trace) -> String {
    let (steps, highest) = (trace.heights.len(), trace.highest());
    let margin = highest.to_string().len();
    let room = COLUMNS - margin - 2;
    let columns = if steps <= room { steps * (room / steps).min(3) } else { room };
    let column_of = |step: usize| step * columns / steps;
    // A column that stands for several steps shows the highest, so that no peak is lost.
    let mut bars = vec![0; columns];
    for (step, &height) in trace.heights.iter().enumerate() {
        let span = column_of(step)..column_of(step + 1).max(column_of(step) + 1);
        bars[span].iter_mut().for_each(|bar| *bar = height.max(*bar));
    }

    let mut out = format!("stack height over {}\n", trace.summary());
    if !trace.turns.is_empty() {
        // The mark stands over the last column before the stack falls.
        let peak = |step: usize| column_of(step).saturating_sub(1).max(column_of(step - 1));
        let marks = marks(trace.turns.iter().map(|&step| peak(step)).collect(), room);
        put!(out, "{:margin$}  {marks}", "");
    }
    let rows = highest.min(ROWS);
    for row in (0..rows).rev() {
        let cell = |bar: &usize| (bar * rows * 8).div_ceil(highest).saturating_sub(row * 8).min(8);
        let line: String = bars.iter().map(|bar| EIGHTHS[cell(bar)]).collect();
        match (row + 1) * highest {
            top if top % rows == 0 => put!(out, "{:>margin$} ┤{}", top / rows, line.trim_end()),
            _ => put!(out, "{:margin$} │{}", "", line.trim_end()),
        }
    }
    put!(out, "{:>margin$} └{}", 0, "─".repeat(columns));
    let last = if steps > 1 { (steps - 1).to_string() } else { String::new() };
    put!(out, "{}", format!("{:margin$}  0{last:>1$}", "", columns - 1).trim_end());
    out
}

/// A mark in each of `columns`, followed by the number of its turn where there is room.
fn marks(columns: Vec<usize>, room: usize) -> String {
    let mut line = vec![' '; room];
    for (turn, &column) in columns.iter().enumerate() {
        line[column] = '▼';
        let number = (turn + 1).to_string();
        let free = columns.get(turn + 1).map_or(room, |next| next.saturating_sub(1));
        if column + number.len() < free && (turn == 0 || columns[turn - 1] < column) {
            line[column + 1..].iter_mut().zip(number.chars()).for_each(|(cell, c)| *cell = c);
        }
    }
    line.into_iter().collect::<String>().trim_end().to_owned()
}
