//! lexgen's examples beside the hand-written lexers of oxc, ruff and rustc.
//!
//! The kinds of two lexers have other numbers. So a kind stays out of the checksum, and every token
//! goes through `black_box` so that it must still be made.

mod javascript;
mod python;
mod rust;

use anyhow::{Context, Result};
use bench::race::{self, Contender};
use bench::table::{Table, figure};
use bench::{Input, Options};
use common::Job;

/// One example and its peer.
struct Pair {
    name: &'static str,
    peer_name: &'static str,
    input: fn() -> Result<Input>,
    example: Job,
    peer: Job,
}

fn main() -> Result<()> {
    bench::run(&[("hand-written", run)])
}

fn run(options: &Options) -> Result<()> {
    let mut table = Table::new(&["Example and peer", "lexgen", "Peer", "lexgen/peer"]);
    for Pair { name, peer_name, input, example, peer } in
        [javascript::PAIR, python::PAIR, rust::PAIR]
    {
        let name = format!("{name}, beside {peer_name}");
        if options.selects(&name) {
            let contenders = [Contender::new("lexgen", &example), Contender::new(peer_name, &peer)];
            let speeds = race::speeds(options, &input()?, &contenders).context(name.clone())?;
            let (ours, theirs) = (speeds[0], speeds[1]);
            table.row(&name, [figure(ours, 0), figure(theirs, 0), figure(ours / theirs, 2)]);
        }
    }
    table.print("MB/s, and their ratio.");
    Ok(())
}
