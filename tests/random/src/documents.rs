//! Documents behind one interface, each compared with a fresh scan after every edit.

use std::fmt::Debug;

use lexgen::tokens::{Changed, Document, Editable};
use lexgen::{Error, Lexer, Span};

use crate::Text;
use crate::observers::take_token_count;

/// How many tokens an edit made, and how many a fresh scan of its text makes.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    /// By the edit.
    pub done: usize,
    /// By the fresh scan.
    pub afresh: usize,
}

/// A document of some grammar.
pub trait Edited {
    /// Its text.
    fn bytes(&self) -> &[u8];

    /// Makes an edit.
    ///
    /// # Errors
    ///
    /// What differs from a fresh scan, or is wrong with the tokens that are said to have changed.
    fn edit_and_compare(&mut self, range: Span, new: &[u8]) -> Result<Work, String>;
}

pub(crate) type Open = fn(&[u8]) -> Box<dyn Edited>;

pub(crate) fn open<T, S>(text: &[u8]) -> Box<dyn Edited>
where
    T: Editable<Source = S, Extras = u64> + 'static,
    Document<T>: Edited,
    S: Text + ToOwned + ?Sized,
{
    Box::new(Document::<T>::new(S::from_bytes(text).to_owned()))
}

impl<T, S> Edited for Document<T>
where
    T: Editable<Source = S, Error = Error> + Clone + Debug + PartialEq,
    T: for<'s> Lexer<'s, Source = S, Extras = u64, Error = Error>,
    S: Text + ?Sized,
{
    fn bytes(&self) -> &[u8] {
        self.text().as_ref()
    }

    fn edit_and_compare(&mut self, range: Span, new: &[u8]) -> Result<Work, String> {
        let (old, growth) = (self.list().clone(), new.len() as isize - range.len() as isize);
        take_token_count();
        let changed = self.edit(range, S::from_bytes(new)).map_err(|error| error.to_string())?;
        let done = take_token_count();
        let fresh = T::lexer(self.text()).collect_list();
        if *self.list() != fresh {
            return Err(difference(self.list(), &fresh));
        }
        let are_equal = |from: usize, to: usize, shift: isize| {
            let (Span { start, end }, span) = (old.span(from), fresh.span(to));
            old.tokens()[from] == fresh.tokens()[to]
                && [start, end].map(|it| it as isize + shift)
                    == [span.start, span.end].map(|it| it as isize)
        };
        check_changed(&changed, [old.len(), fresh.len()], growth, &are_equal)?;
        Ok(Work { done, afresh: take_token_count() })
    }
}

fn difference(found: &dyn Debug, expected: &dyn Debug) -> String {
    let (found, expected) = (format!("{found:?}"), format!("{expected:?}"));
    let same = found.chars().zip(expected.chars()).take_while(|(one, other)| one == other).count();
    let around =
        |text: &str| String::from_iter(text.chars().skip(same.saturating_sub(60)).take(200));
    format!("the list has\n…{}\nand not\n…{}", around(&found), around(&expected))
}

/// `are_equal` says whether an old token is a new one, if its span is moved by some bytes.
fn check_changed(
    changed: &Changed,
    [old, new]: [usize; 2],
    growth: isize,
    are_equal: &dyn Fn(usize, usize, isize) -> bool,
) -> Result<(), String> {
    let shorter = old.min(new);
    let first = (0..shorter).take_while(|&index| are_equal(index, index, 0)).count();
    let last = (1..=shorter).take_while(|&back| are_equal(old - back, new - back, growth)).count();
    let Changed { removed, inserted, .. } = changed;
    let (before, after) = (removed.start, old - removed.end);
    let is_true =
        (inserted.start, new - inserted.end) == (before, after) && before <= first && after <= last;
    match is_true && before + after == shorter.min(first + last) {
        true => Ok(()),
        false => Err(format!(
            "{changed:?}, but of {old} and {new} tokens the first {first} and the last {last} stay"
        )),
    }
}
