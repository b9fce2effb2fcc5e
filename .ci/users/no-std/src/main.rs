fn main() {
    let tokens = no_std::tokens("let x 42").map(|token| format!("{token:?}"));
    println!("{}", Vec::from_iter(tokens).join(" "));
}
