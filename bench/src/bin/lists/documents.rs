//! Edits of a document, beside scanning its text afresh.

#[path = "../../../../examples/python/lexer.rs"]
#[allow(dead_code, reason = "a part is for the example's program")]
mod python;

#[allow(dead_code, reason = "no one reads the tokens")]
mod javascript {
    include!(concat!(env!("OUT_DIR"), "/owned_javascript_example.rs"));
}

use std::cell::RefCell;

use anyhow::Result;
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options};
use lexgen::Lexer;
use lexgen::tokens::{Document, Editable};

/// How many places are typed at. They are spread evenly over the text.
const PLACES: usize = 50;

pub fn run(options: &Options) -> Result<()> {
    let mut table = Table::new(&[
        "Example and size",
        "Afresh, µs",
        "Typing a letter, µs",
        "Afresh over typing",
        "`(` at the top, cost",
        "Replacing all, cost",
    ]);
    for (size, bytes) in [("100 KB", 100_000), ("1 MB", 1_000_000)] {
        let name = format!("JavaScript, {size}");
        if options.selects(&name) {
            table.row(&name, figures::<javascript::Token, _>(options, "javascript_files", bytes)?);
        }
        let name = format!("Python, {size}");
        if options.selects(&name) {
            table.row(&name, figures::<python::Token, _>(options, "python_files", bytes)?);
        }
    }
    table.print(
        "Afresh is `collect_list`, and a cost is a time over that. An open bracket changes the \
         scanner's state to the end of the text.",
    );
    Ok(())
}

/// For a text of whole files that has at least so many bytes.
fn figures<T, X: Default>(options: &Options, files: &str, bytes: usize) -> Result<[String; 5]>
where
    T: Editable<Source = str, Extras = X> + for<'s> Lexer<'s, Source = str, Extras = X>,
{
    let (files, mut text) = (Input::read(files)?, String::new());
    // One file that the example cannot scan might leave a bracket or a string open in all the rest.
    for file in files
        .pieces()
        .into_iter()
        .filter(|file| !file.starts_with("#!") && T::lexer(file).all(|it| it.is_ok()))
    {
        if text.len() < bytes {
            text = text + file + "\n";
        }
    }
    let document = RefCell::new(Document::<T>::new(text.as_str()));
    let edit = |range, new: &str| {
        document.borrow_mut().edit(range, new).expect("a range of the text").inserted.len() as u64
    };
    let type_and_delete = |at: usize, typed| edit(at..at, typed) + edit(at..at + 1, "");
    let typing = |text: &str| {
        let places = (0..PLACES).map(|place| (2 * place + 1) * text.len() / (2 * PLACES));
        let boundary_from = |at| (at..).find(|&at| text.is_char_boundary(at)).unwrap_or(at);
        places.map(|at| type_and_delete(boundary_from(at), "x")).sum()
    };
    let afresh = |text: &str| crate::count(&T::lexer(text).collect_list());
    let opening = |_: &str| type_and_delete(0, "(");
    let replacing = |text: &str| edit(0..text.len(), text);
    let contenders = [
        Contender::new("afresh", &afresh),
        Contender::new("typing", &typing),
        Contender::new("opening", &opening),
        Contender::new("replacing", &replacing),
    ];
    let input = Input::from(text);
    let speeds = race::speeds(options, &input, &contenders.map(Contender::uncompared))?;
    let microseconds =
        |index: usize, edits: usize| input.megabytes() / speeds[index] * 1e6 / edits as f64;
    let (afresh, typing) = (microseconds(0, 1), microseconds(1, 2 * PLACES));
    let [opening, replacing] =
        [microseconds(2, 2), microseconds(3, 1)].map(|it| figure(it / afresh, 2));
    Ok([figure(afresh, 0), figure(typing, 1), figure(afresh / typing, 0), opening, replacing])
}
