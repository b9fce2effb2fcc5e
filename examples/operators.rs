//! A calculator whose input declares new operators, so its lexer is built at run time.
//!
//! `infixl ~ 5 = (a + b) / 2;` declares `~`, which groups to the left, has the precedence 5, and gives
//! the mean of its operands `a` and `b`. `infixr` declares one that groups to the right. Any other
//! statement is an expression, whose value is printed.
//!
//! ```sh
//! cargo run --features dynamic --example operators -- "infixl ~ 5 = (a + b) / 2; 1 ~ 2 * 3"
//! ```

use std::process::ExitCode;
use std::rc::Rc;

use lexgen::Span;
use lexgen::dynamic::{BuildError, Builder, Lexer, Rule};

const SAMPLE: &str = "infixl ~ 5 = (a + b) / 2; infixr ** 8 = a * a * b; 1 ~ 2 * 3; 2**3 ~ 4";
/// Bounds the recursion of parsing and evaluating.
const MOST_TOKENS: usize = 500;

/// The labels of the lexer's rules.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    Number,
    /// `a` or `b`, by its index.
    Operand(usize),
    /// By its index in the table of operators.
    Operator(usize),
    Infix(Grouping),
    /// The text of an operator that is being declared.
    Spelling,
    Open,
    Close,
    Equals,
    Semicolon,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Grouping {
    Left,
    Right,
}

/// An expression or an operator, as a function of `a` and `b`.
type Formula = Rc<dyn Fn([f64; 2]) -> f64>;

struct Operator {
    spelling: String,
    grouping: Grouping,
    precedence: u8,
    formula: Formula,
}

fn built_in_operators() -> Vec<Operator> {
    let operator = |spelling: &str, precedence, formula: Formula| Operator {
        spelling: spelling.to_owned(),
        grouping: Grouping::Left,
        precedence,
        formula,
    };
    vec![
        operator("+", 6, Rc::new(|[a, b]| a + b)),
        operator("-", 6, Rc::new(|[a, b]| a - b)),
        operator("*", 7, Rc::new(|[a, b]| a * b)),
        operator("/", 7, Rc::new(|[a, b]| a / b)),
    ]
}

/// The longest match wins, so `**` needs no care beside `*`. An operator that is spelled like
/// another token can never win, which is an error.
fn build_lexer(operators: &[Operator]) -> Result<Lexer<Token>, BuildError> {
    let mut builder = Builder::new()
        .skip(Rule::regex(r"\s+").all_modes())
        .rule(Rule::regex(r"[0-9]+(\.[0-9]+)?"), Token::Number)
        .rule(Rule::literal("a"), Token::Operand(0))
        .rule(Rule::literal("b"), Token::Operand(1))
        .rule(Rule::literal("infixl").push("Declaration"), Token::Infix(Grouping::Left))
        .rule(Rule::literal("infixr").push("Declaration"), Token::Infix(Grouping::Right))
        .rule(Rule::regex(r"[^\s0-9();]+").mode("Declaration").pop(), Token::Spelling)
        .rule(Rule::literal("("), Token::Open)
        .rule(Rule::literal(")"), Token::Close)
        .rule(Rule::literal("="), Token::Equals)
        .rule(Rule::literal(";"), Token::Semicolon)
        .end(Token::End);
    for (index, operator) in operators.iter().enumerate() {
        builder = builder.rule(Rule::literal(&operator.spelling), Token::Operator(index));
    }
    builder.build()
}

/// The tokens from `offset` through the next `;`, or the end.
fn scan_statement(
    lexer: &Lexer<Token>,
    source: &str,
    offset: usize,
) -> Result<Vec<(Token, Span)>, String> {
    let mut tokens = Vec::new();
    for (item, span) in lexer.scan(source).starting_at(offset).spanned().take(MOST_TOKENS) {
        let token = *item.map_err(|error| error.to_string())?;
        tokens.push((token, span));
        if matches!(token, Token::Semicolon | Token::End) {
            return Ok(tokens);
        }
    }
    Err(format!("the statement at byte {offset} has more than {MOST_TOKENS} tokens"))
}

enum Statement {
    Declaration(Operator),
    Expression(Formula),
    Empty,
}

struct Parser<'a> {
    source: &'a str,
    operators: &'a [Operator],
    /// The last, a `;` or the end, is never taken.
    tokens: &'a [(Token, Span)],
    has_operands: bool,
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Result<Statement, String> {
        let statement = match self.tokens[0].0 {
            Token::Semicolon | Token::End => Statement::Empty,
            Token::Infix(grouping) => Statement::Declaration(self.declaration(grouping)?),
            _ => Statement::Expression(self.expression(0)?),
        };
        if self.tokens.len() == 1 { Ok(statement) } else { Err(self.expected("an operator")) }
    }

    fn declaration(&mut self, grouping: Grouping) -> Result<Operator, String> {
        self.bump();
        let spelling = self.expect(Token::Spelling, "a new operator")?.to_owned();
        let mistake = self.expected("a precedence from 0 to 255");
        let precedence = self.expect(Token::Number, "a precedence")?.parse().or(Err(mistake))?;
        self.expect(Token::Equals, "`=`")?;
        self.has_operands = true;
        Ok(Operator { spelling, grouping, precedence, formula: self.expression(0)? })
    }

    /// An expression whose operators have at least the precedence `lowest`.
    fn expression(&mut self, lowest: u16) -> Result<Formula, String> {
        let mut left = self.operand()?;
        while let Token::Operator(index) = self.tokens[0].0
            && let Operator { grouping, precedence, formula, .. } = &self.operators[index]
            && u16::from(*precedence) >= lowest
        {
            self.bump();
            let tighter = u16::from(*precedence) + u16::from(*grouping == Grouping::Left);
            let (right, formula) = (self.expression(tighter)?, Rc::clone(formula));
            left = Rc::new(move |operands| formula([left(operands), right(operands)]));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Formula, String> {
        match self.tokens[0].0 {
            Token::Number => {
                let value: f64 = self.bump().parse().expect("the rule matches only numbers");
                Ok(Rc::new(move |_| value))
            }
            Token::Operand(index) if self.has_operands => {
                self.bump();
                Ok(Rc::new(move |operands| operands[index]))
            }
            _ => {
                self.expect(Token::Open, "a number or `(`")?;
                let inner = self.expression(0)?;
                self.expect(Token::Close, "`)`").map(|_| inner)
            }
        }
    }

    fn bump(&mut self) -> &'a str {
        let text = &self.source[self.tokens[0].1.clone()];
        self.tokens = &self.tokens[1..];
        text
    }

    fn expect(&mut self, token: Token, name: &str) -> Result<&'a str, String> {
        if self.tokens[0].0 == token { Ok(self.bump()) } else { Err(self.expected(name)) }
    }

    fn expected(&self, name: &str) -> String {
        format!("expected {name} at byte {}", self.tokens[0].1.start)
    }
}

/// The value of each expression in `source`.
fn evaluate(source: &str) -> Result<Vec<f64>, String> {
    let mut operators = built_in_operators();
    let mut lexer = build_lexer(&operators).map_err(|error| error.to_string())?;
    let (mut values, mut offset) = (Vec::new(), 0);
    while offset < source.len() {
        let tokens = scan_statement(&lexer, source, offset)?;
        offset = tokens[tokens.len() - 1].1.end;
        let mut parser =
            Parser { source, operators: &operators, tokens: &tokens, has_operands: false };
        match parser.statement()? {
            Statement::Declaration(operator) => {
                let context = format!("cannot declare `{}`", operator.spelling);
                operators.push(operator);
                lexer = build_lexer(&operators).map_err(|error| format!("{context}: {error}"))?;
            }
            Statement::Expression(formula) => values.push(formula([0.0; 2])),
            Statement::Empty => {}
        }
    }
    Ok(values)
}

fn main() -> ExitCode {
    match evaluate(&std::env::args().nth(1).unwrap_or_else(|| SAMPLE.to_owned())) {
        Ok(values) => {
            values.iter().for_each(|value| println!("{value}"));
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_declared_operator_has_its_precedence_and_grouping() {
        assert_eq!(evaluate(SAMPLE), Ok(vec![3.5, 8.0]));
        let minus = "infixl left 6 = a - b; infixr right 6 = a - b;";
        assert_eq!(
            evaluate(&format!("{minus} 9 left 3 left 2; 9right3right2; ")),
            Ok(vec![4.0, 8.0])
        );
    }

    #[test]
    fn an_operator_is_a_token_only_after_its_declaration() {
        assert_eq!(evaluate("1 ~ 2"), Err("no rule matches the text at bytes 2..3".to_owned()));
        assert_eq!(evaluate("2 ** 3"), Err("expected a number or `(` at byte 3".to_owned()));
    }

    #[test]
    fn an_operator_cannot_be_spelled_like_another_token() {
        for spelling in ["+", "=", "infixl"] {
            let error = evaluate(&format!("infixl {spelling} 1 = a")).unwrap_err();
            assert!(
                error.starts_with("cannot declare") && error.contains("can never win"),
                "{error}"
            );
        }
    }
}
