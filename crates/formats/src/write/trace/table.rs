//! A run as an aligned table.

use grammar::Names;
use grammar::support::Id;
use unicode_width::UnicodeWidthStr;

use super::Trace;
use crate::write::escape::{cut, put, state_name, symbol};
use crate::write::picture::Notation;

/// The columns after which a word or stack is cut short.
const WIDEST: usize = 24;

pub(super) fn write(trace: &Trace) -> String {
    let pda = &trace.pda;
    let moves = || trace.transitions.iter().map(|&index| (index, &pda.transitions()[index]));
    let word: Vec<_> = moves().flat_map(|(_, transition)| &transition.read).collect();
    let (letters, symbols) = (Spelling::of(pda.terminals()), Spelling::of(pda.stack_symbols()));
    let states: Vec<String> =
        pda.states().iter().map(|name| cut(&state_name(name), WIDEST)).collect();
    let notation = Notation::of(pda);
    let mut labels = vec![None; pda.transitions().len()];

    let mut rows = vec![["step", "state", "input left", "stack", "move"].map(String::from)];
    let mut row = |state: &String, read: usize, stack: &[_], label: String| {
        let input = letters.spell(word[read..].iter().copied());
        let step = (rows.len() - 1).to_string();
        rows.push([step, state.clone(), input, symbols.spell(stack.iter().rev()), label]);
    };
    let (mut read, mut stack) = (0, vec![pda.bottom()]);
    row(&states[pda.initial()], read, &stack, String::new());
    for (index, transition) in moves() {
        read += transition.read.len();
        stack.truncate(stack.len() - transition.pop.len());
        stack.extend(transition.push.iter().rev());
        let label = labels[index].get_or_insert_with(|| notation.brief(transition, 2 * WIDEST));
        row(&states[transition.to], read, &stack, label.clone());
    }
    align(&rows, &trace.turns)
}

fn align(rows: &[[String; 5]], turns: &[usize]) -> String {
    let widths = [0, 1, 2, 3, 4].map(|i| rows.iter().map(|row| row[i].width()).max().unwrap_or(0));
    let mut out = String::new();
    for (number, row) in rows.iter().enumerate() {
        let mut line = format!("{:>1$}  ", row[0], widths[0]);
        for (cell, width) in row.iter().zip(widths).skip(1) {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', width - cell.width() + 2));
        }
        match number.checked_sub(1).and_then(|step| turns.binary_search(&step).ok()) {
            Some(earlier) => put!(out, "{line}← turn {}", earlier + 1),
            None => put!(out, "{}", line.trim_end()),
        }
    }
    out
}

/// The symbols of one kind as they are shown.
struct Spelling {
    names: Vec<String>,
    separator: &'static str,
}

impl Spelling {
    fn of<I: Id>(names: &Names<I>) -> Self {
        let shown = names.iter().map(|name| cut(&symbol(name), WIDEST)).collect();
        Spelling { names: shown, separator: Notation::separator(names) }
    }

    /// The first symbols, and how many more there are.
    fn spell<'a, I: Id + 'a>(&self, mut symbols: impl ExactSizeIterator<Item = &'a I>) -> String {
        let Some(first) = symbols.next() else { return "ε".to_owned() };
        let mut text = self.names[first.index()].clone();
        let mut width = text.width();
        while let Some(next) = symbols.next() {
            let name = &self.names[next.index()];
            width += self.separator.len() + name.width();
            if width > WIDEST {
                return format!("{text}… (+{})", symbols.len() + 1);
            }
            text.extend([self.separator, name]);
        }
        text
    }
}
