#![deny(warnings)]

mod words {
    include!(concat!(env!("OUT_DIR"), "/words.rs"));
}

fn main() {
    let tokens = words::Scanner::new("let x 42").map(|token| format!("{:?}", token.unwrap()));
    println!("{}", Vec::from_iter(tokens).join(" "));
}
