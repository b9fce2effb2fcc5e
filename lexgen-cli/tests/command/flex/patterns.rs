//! Random patterns in all of flex's syntax, over so few characters that they often match.

use fastrand::Rng;

const CHARACTERS: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "B", "0", "-", "]", ",", "_", r"\n", r"\t", r"\ ", r"\.", r"\*",
    r"\x61", r"\x9", r"\142", r"\60-", r"\xE9", r"\377", r"\c", r"\\", r#"\""#, r"\/",
];
const STRINGS: &[&str] = &[
    r#""a""#,
    r#""ab""#,
    r#""a b""#,
    r#""*.""#,
    r#""\"""#,
    r#""B\n""#,
    r#""\x62\143""#,
    r#""{A}""#,
    r#""[/""#,
    r#""$^""#,
    "\"é\"",
];
const CLASS_PARTS: &[&str] = &[
    "a",
    "b",
    "c",
    "B",
    "a-c",
    "A-B",
    "0-9",
    " ",
    r"\n",
    r"\t",
    ".",
    "*",
    "\"",
    "/",
    "$",
    r"\]",
    r"\\",
    r"\x61-\x62",
    r"\200-\377",
    "{",
    "A-b",
    "[:alpha:]",
    "[:digit:]",
    "[:upper:]",
    "[:lower:]",
    "[:space:]",
    "[:blank:]",
    "[:punct:]",
    "[:alnum:]",
    "[:xdigit:]",
    "[:cntrl:]",
    "[:graph:]",
    "[:print:]",
    "[:^alpha:]",
    "[:^upper:]",
    "[:^space:]",
];
const REPEATS: &[&str] = &["*", "+", "+", "?", "{2}", "{1,}", "{2,}", "{0,2}", "{1,3}", "+?"];
const FLAGS: &[&str] = &["i", "-i", "s", "-s", "is", "i-s", ""];

pub struct Patterns<'a> {
    pub rng: &'a mut Rng,
    /// How many of `D0`, `D1`, … are defined.
    pub definitions: usize,
    /// flex knows no `(?` then.
    pub posix: bool,
}

impl Patterns<'_> {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].to_owned()
    }

    fn several(&mut self, most: usize, one: impl Fn(&mut Self) -> String) -> Vec<String> {
        (0..self.rng.usize(1..=most)).map(|_| one(self)).collect()
    }

    /// A rule's pattern. Heads are never empty, as flex would loop on them.
    pub fn rule(&mut self, may_trail: bool) -> String {
        let anchor = self.pick(&["^", "", "", "", "", ""]);
        let body = match self.rng.u8(if may_trail { 0..12 } else { 5..12 }) {
            0 => format!("{}{}$", self.sequence(1), self.single()),
            1 => format!("{}{}/{}", self.sequence(1), self.single(), self.fixed()),
            2 => format!("{}/{}", self.fixed(), self.alternation(1)),
            // flex cuts these rightly only if the tail cannot go on with the head.
            3 => {
                let head = self.pick(&["a+", "[ab]+", "(a|bb)", "ab?", "b{1,3}"]);
                format!("{head}/{}", self.pick(&["c+", "0[ab]*", r"(c|\n0)", r"[ \t]*\n", "c.*"]))
            }
            4 => format!("{}{}{}", self.single(), self.pick(&["^", "$", "<", "]"]), self.single()),
            _ => self.alternation(2),
        };
        anchor + &body
    }

    pub fn alternation(&mut self, depth: u8) -> String {
        let most = if self.rng.u8(..3) == 0 { 3 } else { 1 };
        self.several(most, |patterns| patterns.sequence(depth)).join("|")
    }

    fn sequence(&mut self, depth: u8) -> String {
        self.several(2, |patterns| patterns.repeated(depth)).concat()
    }

    fn repeated(&mut self, depth: u8) -> String {
        let atom = self.atom(depth);
        if self.rng.u8(..3) == 0 { atom + &self.pick(REPEATS) } else { atom }
    }

    fn atom(&mut self, depth: u8) -> String {
        match self.rng.u8(..12) {
            0 | 1 if self.definitions > 0 => format!("{{D{}}}", self.rng.usize(..self.definitions)),
            2 if depth > 0 => format!("({})", self.alternation(depth - 1)),
            3 if depth > 0 && !self.posix => {
                format!("(?{}:{})", self.pick(FLAGS), self.alternation(depth - 1))
            }
            4 if depth > 0 && !self.posix => {
                let gap = self.pick(&[" ", "\t", " /* a|b */ ", " | ", "(?# not ( this)"]);
                format!("(?x: {}{gap}{} )", self.single(), self.repeated(0))
            }
            _ => self.single(),
        }
    }

    fn fixed(&mut self) -> String {
        self.several(2, Self::single).concat()
    }

    fn single(&mut self) -> String {
        match self.rng.u8(..12) {
            0 => ".".to_owned(),
            1 | 2 => self.pick(STRINGS),
            3..=5 => self.class(true),
            6 if self.rng.bool() => format!("{}{{-}}{}", self.class(true), self.class(true)),
            // flex 2.6.4 forgets that an operand of `{+}` is negated.
            6 => format!("{}{{+}}{}{{-}}[c]", self.class(false), self.class(false)),
            _ => self.pick(CHARACTERS),
        }
    }

    fn class(&mut self, may_negate: bool) -> String {
        let negation = if may_negate && self.rng.u8(..4) == 0 { "^" } else { "" };
        let first = self.pick(&["", "", "", "", "", "", "]", "-"]);
        let parts = self.several(3, |patterns| patterns.pick(CLASS_PARTS)).concat();
        format!("[{negation}{first}{parts}{}]", self.pick(&["", "", "", "", "-", "^"]))
    }
}

pub fn input(rng: &mut Rng, pieces: usize) -> Vec<u8> {
    const PIECES: &[&[u8]] = &[
        b"a",
        b"a",
        b"a",
        b"b",
        b"b",
        b"b",
        b"c",
        b"c",
        b"ab",
        b"A",
        b"B",
        b"0",
        b"0-",
        b"\n",
        b"\n",
        b" ",
        b"\t",
        b".",
        b"*",
        b"*.",
        b"-",
        b"]",
        b",",
        b"_",
        b"\"",
        b"\\",
        b"/",
        b"[/",
        b"$",
        b"^",
        b"<",
        b"{A}",
        b"a b",
        b"\xE9",
        b"\xFF",
        b"\xC3\xA9",
        b"\r",
        b"\x0B",
        b"z",
    ];
    (0..pieces).flat_map(|_| PIECES[rng.usize(..PIECES.len())]).copied().collect()
}
