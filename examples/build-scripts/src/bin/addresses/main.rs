//! Prints the street addresses in the files named, or in a sample, with a scanner from a `.l` file.

use std::error::Error;
use std::{env, fs};

mod addresses {
    include!(concat!(env!("OUT_DIR"), "/addresses.rs"));
}

use addresses::Scanner;

const SAMPLE: &str = "\
The shop left 14 Mill Lane in 1998 for 2200 N. Harbour View Blvd., Suite 4B.
Its 12 Angry Drivers deliver parcel A77 Long Road tyres as far as 350 5th
Avenue, and post goes to 9 Elm St";

fn main() -> Result<(), Box<dyn Error>> {
    let mut texts = env::args_os().skip(1).map(fs::read).collect::<Result<Vec<_>, _>>()?;
    if texts.is_empty() {
        texts.push(SAMPLE.into());
    }
    for address in texts.iter().flat_map(Scanner::new) {
        let address = address?;
        let words: Vec<&str> = address.text.split_whitespace().collect();
        println!("line {}: {}", address.line, words.join(" "));
    }
    Ok(())
}

#[test]
fn finds_the_addresses_and_nothing_else() {
    let found = Scanner::new(SAMPLE).map(Result::unwrap).map(|found| (found.line, found.text));
    let expected = [
        (1, "14 Mill Lane"),
        (1, "2200 N. Harbour View Blvd., Suite 4B"),
        (3, "350 5th\nAvenue"),
        (3, "9 Elm St"),
    ];
    assert_eq!(found.collect::<Vec<_>>(), expected);
}
