//! Random `.l` files whose actions are both C and Rust, and return their own line.

use fastrand::Rng;

use super::patterns::Patterns;

pub const CONDITIONS: [&str; 3] = ["INITIAL", "SOFT", "HARD"];

/// Takes the start condition, and prints each token's rule and span.
const C_MAIN: &str = r#"%%
int main(int count, char **arguments) {
    static char input[1 << 16];
    char *base = yy_scan_bytes(input, (int) fread(input, 1, sizeof input, stdin))->yy_ch_buf;
    BEGIN(atoi(arguments[1]));
    for (int rule; (rule = yylex());) {
        int start = (int) (yytext - base);
        if (rule >= 1000) printf("end %d\n", rule);
        else printf("%d %d %d\n", rule, start, start + (int) yyleng);
    }
}
"#;
const C_HEAD: &str = r#"%top{ 
#define ECHO printf("echo %d\n", (int) yyleng)
}"#;
const RUST_HEAD: &str = r#"%top{
fn show(_: &mut (), text: &[u8]) { println!("echo {}", text.len()); }
} "#;

pub struct RandomFile {
    rng: Rng,
    /// Whether actions do more than return.
    effects: bool,
    posix: bool,
    definitions: usize,
    lines: Vec<String>,
    /// For each line that holds a rule, the number that its action returns.
    pub returned: Vec<(usize, usize)>,
}

impl RandomFile {
    pub fn new(seed: u64, effects: bool) -> Self {
        let (rng, lines, returned) = (Rng::with_seed(seed), Vec::new(), Vec::new());
        let mut file = Self { rng, effects, posix: seed % 8 == 7, definitions: 0, lines, returned };
        file.first_section();
        file.second_section();
        file
    }

    pub fn in_c(&self) -> String {
        format!("{C_HEAD}\n\n{}\n{C_MAIN}", self.lines.join("\n"))
    }

    pub fn in_rust(&self) -> String {
        format!(
            "{RUST_HEAD}\n%option token-type=\"u32\" echo=\"show\"\n{}\n",
            self.lines.join("\n")
        )
    }

    fn next_line(&self) -> usize {
        C_HEAD.lines().count() + 2 + self.lines.len()
    }

    fn add(&mut self, text: &str) {
        self.lines.extend(text.split('\n').map(str::to_owned));
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.rng.usize(..choices.len())]
    }

    fn patterns(&mut self) -> Patterns<'_> {
        Patterns { rng: &mut self.rng, definitions: self.definitions, posix: self.posix }
    }

    fn first_section(&mut self) {
        self.add("/* A comment\n%% with } in it */\n%option noyywrap stack 8bit\n%s SOFT\n%x HARD");
        let option = self.pick(&["%option caseless", "", "", ""]);
        let extra = self.pick(&["%{\n/* code */\n%}", "  /* indented */", "%pointer", "%e 2000"]);
        for _ in 0..self.rng.usize(..4) {
            // flex trims a definition even if its last blank is escaped.
            let pattern = self.patterns().alternation(1).replace(r"\ ", r"\040");
            let gap = self.pick(&[" ", "\t", "   "]);
            self.add(&format!("D{}{gap}{pattern}", self.definitions));
            self.definitions += 1;
        }
        if self.posix {
            self.add("%option posix-compat");
        }
        self.add(&format!("{option}\n{extra}\n%%"));
    }

    fn second_section(&mut self) {
        for _ in 0..self.rng.usize(3..9) {
            match self.rng.u8(..8) {
                0 => {
                    let scope = self.pick(&["<SOFT>{", "<HARD>{", "<INITIAL,HARD>{"]);
                    self.add(scope);
                    (0..self.rng.u8(1..3)).for_each(|_| self.rule("  "));
                    self.add("}");
                }
                1 => self.add("\n\t/* between rules */"),
                _ => self.rule(""),
            }
        }
        if self.effects && self.rng.bool() {
            self.add("<HARD><<EOF>> { BEGIN(SOFT); return 1000; }");
            let last = self.pick(&["<<EOF>> yyterminate();", "<SOFT><<EOF>> { BEGIN(INITIAL); }"]);
            self.add(last);
        }
    }

    fn rule(&mut self, indent: &str) {
        let mut waiting = Vec::new();
        loop {
            let prefix = self.pick(&["", "", "", "", "<SOFT>", "<HARD>", "<*>", "<HARD,INITIAL>"]);
            // After `|`, flex cuts trailing context in its unreliable way.
            let pattern = self.patterns().rule(waiting.is_empty());
            let line = self.next_line();
            waiting.push(line);
            if self.rng.u8(..6) == 0 {
                self.add(&format!("{indent}{prefix}{pattern}\t|"));
                continue;
            }
            let mut action = self.action(line);
            // flex 2.6.4 loses track of line starts if `%{` follows `|`.
            if waiting.len() > 1 {
                action = action.replace('%', "");
            }
            self.add(&format!("{indent}{prefix}{pattern} {action}"));
            self.returned.extend(waiting.into_iter().map(|rule| (rule, line)));
            return;
        }
    }

    fn action(&mut self, line: usize) -> String {
        let forms = [
            "return #;",
            "{ return #; }",
            "/* } */ return #; /* { */",
            "{\n  if ('}' != '\\'') { (\"}\\\"{\");\n}\n return #;\n }",
            "%{ return #;\n%}",
        ];
        let effects = [
            "",
            ";",
            "ECHO;",
            "{ BEGIN(HARD); return #; }",
            "{ BEGIN SOFT; return #; }",
            "BEGIN(INITIAL);",
            "{ if (YY_START == INITIAL) { yy_push_state(HARD); yy_pop_state(); BEGIN(SOFT); } return #; }",
            "{ if (yyleng > 1 && yytext[0] != 10 && yytext[yyleng - 1] != 10) { yyless(1); } return #; }",
            "yymore();",
        ];
        let choices = if self.effects && self.rng.bool() { &effects[..] } else { &forms };
        self.pick(choices).replace('#', &line.to_string())
    }
}
