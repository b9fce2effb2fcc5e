use lexgen::Lexer;

#[derive(Default)]
struct State {
    depth: u32,
}

fn reset(state: &mut State) {
    state.depth = 0;
}

#[derive(Lexer)]
#[lexer(extras = State, on_token = reset)]
enum Token {
    #[token("a", when = |state| state.depth)]
    A,
    #[token("b", when = |state| state.extras.depth > 0)]
    B,
    #[lexer(fallback)]
    Text(State),
}

fn main() {}
