//! PDAs as text: header lines, then one move on each line.

mod acceptance;
mod lines;
mod symbols;
mod write;

use std::str::FromStr;

use grammar::internal::notation::{Source, is_space, item_name, list_items, shown};
use grammar::{Limits, Note, ParseError, Setting, TextOptions};

use self::lines::{Key, Outline};
use self::symbols::Spelling;
use crate::{Acceptance, Pda, PdaBuilder, StackId, StateId, Transition};

impl Pda {
    /// Reads the text form, in linear time, and says what it had to guess.
    ///
    /// A move is `state, read, pop -> state, push`, with the top of the stack on the left. Header
    /// lines may give the `initial` state (by default the first), the `final` states, the
    /// `bottom` symbol (`Z`) and how to `accept`, and may declare the `states` and the `input`
    /// and `stack` symbols. Where the text does not say how to accept, `accept` goes to
    /// [`settle_acceptance`](Self::settle_acceptance).
    ///
    /// ```
    /// use grammar::{Limits, TextOptions};
    /// use pda::Pda;
    ///
    /// let text = "final: f \n p,a,Z → p,KZ \n δ(p, b, K) = (f, ε)";
    /// let (pda, _) = Pda::read(text, &TextOptions::default(), None, &Limits::default())?;
    /// assert!(pda.to_string().ends_with("p, a, Z -> p, K Z\np, b, K -> f, ε\n"));
    /// # Ok::<(), grammar::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no PDA, or passes a limit.
    pub fn read(
        text: &str,
        options: &TextOptions,
        accept: Option<Acceptance>,
        limits: &Limits,
    ) -> Result<(Pda, Vec<Note>), ParseError> {
        let mut source = Source::new(text, limits)?;
        let outline = Outline::of(&mut source)?;
        let mut pda = assemble(&outline, options, &mut source)?;
        let note;
        (pda, note) = match outline.header(Key::Accept) {
            Some(name) => pda.keep_acceptance(acceptance_named(name, &source)?, accept),
            None => pda.settle_acceptance(accept, limits),
        };
        note.into_iter().for_each(|note| source.add_note(note));
        if outline.header(Key::Final).is_none() && pda.acceptance != Acceptance::Empty {
            source
                .add_note(Note::warning("no `final:` line names a state, so nothing is accepted"));
        } else if outline.header(Key::Final).or(outline.header(Key::Accept)).is_none()
            && accept.is_none()
        {
            let message = "there is no `final:` line, so the PDA accepts by empty stack";
            source.add_note(Note::new(message).with_setting(Setting::Accept));
        }
        Ok((pda, source.into_notes()))
    }

    /// Whether `text` is meant as an automaton rather than as a grammar, going by its header
    /// lines and its first line with an arrow.
    #[doc(hidden)]
    pub fn is_text_form(text: &str) -> bool {
        lines::is_automaton(text)
    }
}

impl FromStr for Pda {
    type Err = ParseError;

    /// [`Pda::read`] with default options and limits, dropping the notes.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        Pda::read(text, &TextOptions::default(), None, &Limits::default()).map(|(pda, _)| pda)
    }
}

fn acceptance_named(name: &str, source: &Source<'_>) -> Result<Acceptance, ParseError> {
    let words = name.split(|c| is_space(c) || c == '-' || c == '_').map(str::to_lowercase);
    let words = words.filter(|word| !["by", "state", "states", "stack"].contains(&word.as_str()));
    Acceptance::from_name(&words.take(4).collect::<Vec<_>>().join("-")).ok_or_else(|| {
        source.error(name, format!("{} is no way to accept", shown(name))).with_help(
            "write `final`, `empty` or `final-and-bottom`; final states go on a `final:` line",
        )
    })
}

fn assemble<'a>(
    outline: &Outline<'a>,
    options: &TextOptions,
    source: &mut Source<'a>,
) -> Result<Pda, ParseError> {
    let mut builder = PdaBuilder::default();
    let mut input = Spelling::of_input(outline, options, source)?;
    let mut stack = Spelling::of_stack(outline, options, source)?;
    for item in outline.items(Key::States) {
        source.counted(item, builder.state(&name_of(item, source)?))?;
    }
    for item in outline.items(Key::Input) {
        source.counted(item, builder.terminal(&name_of(item, source)?))?;
    }
    for item in outline.single(Key::Bottom, source)?.into_iter().chain(outline.items(Key::Stack)) {
        source.counted(item, builder.stack_symbol(&name_of(item, source)?))?;
    }
    let declared_states = outline.header(Key::States).map(|_| builder.states().len());
    let state = |builder: &mut PdaBuilder, item: &str, source: &Source<'_>| {
        let id: StateId = source.counted(item, builder.state(&name_of(item, source)?))?;
        if declared_states.is_some_and(|count| id.index() >= count) {
            let message = format!("{} is not among the declared states", shown(item));
            return Err(source.error(item, message).with_help("add it to the `states:` line"));
        }
        Ok(id)
    };

    let first = outline.moves.first().map(|step| step.from);
    let Some(initial) = outline.single(Key::Initial, source)?.or(first) else {
        return Err(ParseError::new("the automaton has no initial state and no move")
            .with_help("write moves such as `p, a, Z -> q, A Z`"));
    };
    let initial = state(&mut builder, initial, source)?;
    for step in &outline.moves {
        let transition = Transition {
            from: state(&mut builder, step.from, source)?,
            read: input.symbols(step.read, source, |name| builder.terminal(name))?,
            pop: stack.symbols(step.pop, source, |name| builder.stack_symbol(name))?,
            push: stack.symbols(step.push, source, |name| builder.stack_symbol(name))?,
            to: state(&mut builder, step.to, source)?,
        };
        builder.add(transition);
    }
    let met = builder.states().len();
    let mut unmet = None;
    for item in outline.items(Key::Final) {
        let id = state(&mut builder, item, source)?;
        unmet = unmet.or((id.index() >= met).then_some(item));
        builder.set_final(id);
    }
    if let Some(item) = unmet {
        source.note(item, Note::warning(format!("no move has the final state {}", shown(item))));
    }
    input.report(source);
    stack.report(source);
    let bottom = match outline.single(Key::Bottom, source)? {
        Some(item) => builder.stack_symbol(&item_name(item)),
        None => usual_bottom(&mut builder, source),
    };
    Ok(builder.build(initial, bottom, Acceptance::Final))
}

fn name_of<'t>(
    item: &'t str,
    source: &Source<'_>,
) -> Result<std::borrow::Cow<'t, str>, ParseError> {
    let name = item_name(item);
    if name.is_empty() { Err(source.error(item, "a name cannot be empty")) } else { Ok(name) }
}

/// `Z`, unless there is none and just one symbol could get on the stack in no other way.
fn usual_bottom(builder: &mut PdaBuilder, source: &mut Source<'_>) -> StackId {
    let symbols = builder.stack_symbols();
    let mut pushed = vec![false; symbols.len()];
    let mut popped_by = vec![usize::MAX; symbols.len()];
    for (index, step) in builder.transitions().iter().enumerate() {
        step.pop.iter().for_each(|&symbol| popped_by[symbol] = index);
        step.push.iter().for_each(|&symbol| pushed[symbol] |= popped_by[symbol] != index);
    }
    let unpushed: Vec<StackId> =
        symbols.ids().filter(|&id| !pushed[id] && symbols.name(id) != "Z").take(2).collect();
    let Some(&first) = unpushed.first() else { return builder.stack_symbol("Z") };
    let name = shown(symbols.name(first));
    if unpushed.len() == 1 && symbols.find("Z").is_none_or(|z| pushed[z]) {
        source.add_note(Note::new(format!(
            "{name} is taken for the bottom symbol, since no move puts it on the stack; \
             a `bottom:` line names another"
        )));
        return first;
    }
    source.add_note(Note::warning(format!(
        "{name} is popped but never gets on the stack, which starts as `Z`; \
         a `bottom:` line names another bottom symbol"
    )));
    builder.stack_symbol("Z")
}

impl<'a> Outline<'a> {
    fn items(&self, key: Key) -> impl Iterator<Item = &'a str> + use<'a> {
        list_items(self.header(key).unwrap_or_default())
    }

    fn single(&self, key: Key, source: &Source<'_>) -> Result<Option<&'a str>, ParseError> {
        let Some(value) = self.header(key) else { return Ok(None) };
        let mut items = list_items(value);
        match (items.next(), items.next()) {
            (Some(item), None) => Ok(Some(item)),
            _ if key == Key::Initial => Err(source.error(value, "expected one initial state")),
            _ => Err(source.error(value, "expected one bottom symbol")),
        }
    }
}
