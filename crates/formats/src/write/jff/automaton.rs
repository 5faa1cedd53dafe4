//! A PDA for JFLAP.

use grammar::Limits;
use hashbrown::HashSet;
use pda::{Pda, StackId};

use super::characters::{Role, Wanted, assign};
use super::field;
use super::final_state::{ByFinalState, by_final_state};
use crate::write::WriteError;
use crate::write::escape::{put, state_name, xml};
use crate::write::picture::cells;

/// The distance between neighbouring states, in JFLAP's pixels. A state is 40 across.
const PITCH: (i64, i64) = (170, 150);

/// The `automaton` element.
pub(super) fn write(
    original: &Pda,
    notes: &mut Vec<String>,
    limits: &Limits,
) -> Result<String, WriteError> {
    let ByFinalState { pda, cells: stack_cells } = by_final_state(original, notes);
    let letters: Vec<Wanted> = pda.terminals().iter().map(Wanted::named).collect();
    let letters = assign(&letters, Role::Input, notes)?;
    let mut symbols = stack_symbols(original, &stack_cells);
    symbols[pda.bottom()].fixed = Some('Z');
    let symbols = assign(&symbols, Role::Stack, notes)?;

    let mut out = String::from("\t<automaton>\n");
    // JFLAP stacks the labels of a loop above its state.
    let mut loops = vec![0; pda.states().len()];
    pda.transitions().iter().filter(|t| t.from == t.to).for_each(|t| loops[t.from] += 1);
    let headroom = 15 * loops.into_iter().max().unwrap_or(0).min(40);
    for (state, (column, row)) in pda.states().ids().zip(cells(&pda, limits)) {
        let name = xml(&state_name(pda.states().name(state)));
        let x = 80 + i64::from(column) * PITCH.0;
        let y = 80 + headroom + i64::from(row) * PITCH.1.max(90 + headroom);
        put!(out, "\t\t<state id=\"{}\" name=\"{name}\">", state.index());
        put!(out, "\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>");
        if state == pda.initial() {
            put!(out, "\t\t\t<initial/>");
        }
        if pda.is_final(state) {
            put!(out, "\t\t\t<final/>");
        }
        put!(out, "\t\t</state>");
    }
    for transition in pda.transitions() {
        put!(out, "\t\t<transition>\n\t\t\t<from>{}</from>", transition.from.index());
        put!(out, "\t\t\t<to>{}</to>", transition.to.index());
        put!(out, "\t\t\t{}", field("read", transition.read.iter().map(|&a| letters[a])));
        put!(out, "\t\t\t{}", field("pop", transition.pop.iter().map(|&x| symbols[x])));
        put!(out, "\t\t\t{}", field("push", transition.push.iter().map(|&x| symbols[x])));
        put!(out, "\t\t</transition>");
    }
    Ok(out + "\t</automaton>\n")
}

fn stack_symbols<'a>(original: &'a Pda, cells: &[(StackId, bool)]) -> Vec<Wanted<'a>> {
    let unmarked: HashSet<StackId> = cells.iter().filter(|c| !c.1).map(|c| c.0).collect();
    let wanted = |&(symbol, is_marked): &(StackId, bool)| {
        let remark = match (is_marked, unmarked.contains(&symbol)) {
            (true, true) => " at the bottom",
            _ => "",
        };
        Wanted { remark, ..Wanted::named(original.stack_symbols().name(symbol)) }
    };
    cells.iter().map(wanted).collect()
}
