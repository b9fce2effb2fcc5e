//! Tests of `lexgen::dynamic`, through its public interface.

mod interface;
mod limits;
mod memory;
mod mistakes;
mod random;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}
