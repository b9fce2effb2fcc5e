//! Writes each job's rules as a `.l` file for lexgen and as a program for flex.

use std::path::PathBuf;
use std::{env, fs, io};

use common::grammar::{Grammar, Pattern};

/// The classic use of `REJECT`: to count words that overlap.
const OVERLAPS: &str = "\
in|int|the|he|sql|sqlite|lite|re|ret|return { COUNT REJECT; }
.|\\n
";

/// Comments as most flex scanners have them: in a start condition of their own.
const COMMENTS: &str = "\
\"/*\" { BEGIN(COMMENT); }
<COMMENT>[^*]+|\"*\"
<COMMENT>\"*/\" { BEGIN(INITIAL); }
";

pub fn write() -> io::Result<()> {
    let whole = common::grammar::c::lex_file(&Grammar::load("c"));
    let (_, c) = whole.split_once("\n%%\n").expect("a `.l` file has a second section");
    let is_comment =
        |rule: &&str| rule.contains(r"\x2f") && rule.contains(r"\x2a") && !rule.contains("return");
    let without_comments: String =
        c.split_inclusive('\n').filter(|rule| !is_comment(rule)).collect();
    assert_ne!(without_comments, c, "the grammar has a skip for comments");
    let jobs = [
        ("c", c.to_owned()),
        ("c_actions", c.replace("{ return", "{ COUNT return")),
        ("c_conditions", format!("{COMMENTS}{without_comments}")),
        ("reject_names", format!("[A-Za-z_][A-Za-z_0-9]* {{ COUNT REJECT; }}\n{c}")),
        ("reject_overlaps", OVERLAPS.to_owned()),
    ];
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    for (name, rules) in jobs {
        fs::write(out.join(format!("{name}.flex")), flex(&rules))?;
        generate(out.join(format!("reader_{name}.l")), &lexgen(&rules))?;
    }
    for name in ["c", "words"] {
        let grammar = Grammar::load(name);
        // Text that no rule matches is meant to be an error.
        let bytes = format!("%option nowarn\n{}", common::grammar::c::lex_file(&grammar));
        generate(out.join(format!("slice_{name}.l")), &bytes)?;
        generate(out.join(format!("unicode_{name}.l")), &with_unicode(&grammar))?;
    }
    Ok(())
}

/// The rules over characters. C's names may then have any letters, as is the option's usual reason.
fn with_unicode(grammar: &Grammar) -> String {
    let mut file = "%option unicode nowarn token-type=\"u64\"\n%%\n".to_owned();
    // Only in lex's syntax do these mean more than themselves.
    let pattern = |regex: &str| {
        let regex = regex.replace("[A-Za-z_][A-Za-z0-9_]*", r"[\p{L}_]\w*");
        let special = [' ', '"', '/', '<', '>'];
        special.iter().fold(regex, |regex, &it| regex.replace(it, &format!(r"\x{:02x}", it as u8)))
    };
    for skip in &grammar.skips {
        file += &format!("{}\n", pattern(skip));
    }
    for (kind, rule) in grammar.rules.iter().enumerate() {
        let pattern = match &rule.pattern {
            Pattern::Literal(text) => format!("{text:?}"),
            Pattern::AsciiCaseless(text) => format!("(?i:{text:?})"),
            Pattern::Regex(regex) => pattern(regex),
        };
        file += &format!("{pattern} return {kind};\n");
    }
    file + &format!(".|\\n return {};\n", common::ERROR)
}

fn generate(path: PathBuf, text: &str) -> io::Result<()> {
    // Cargo watches the `.l` file, so writing it every time would rerun this script every time.
    if fs::read_to_string(&path).ok().as_deref() != Some(text) {
        fs::write(&path, text)?;
    }
    lexgen_core::Build::lex_file(path).run();
    Ok(())
}

fn lexgen(rules: &str) -> String {
    let import = if rules.contains("ERROR") { " use common::ERROR;" } else { "" };
    let rules = rules.replace("COUNT", "yyextra += yyleng as u64;");
    format!(
        "%option reader nowarn token-type=\"u64\" extra-type=\"u64\"\n%x COMMENT\n{import}\n%%\n{rules}"
    )
}

fn flex(rules: &str) -> String {
    // With `REJECT`, flex cannot enlarge its buffer for a long comment.
    let buffer = if rules.contains("REJECT") { 1 << 18 } else { 1 << 16 };
    format!(
        r#"%option 8bit noyywrap nounput noinput never-interactive read
%x COMMENT
%top{{
#define YY_BUF_SIZE {buffer}
#define YY_READ_BUF_SIZE 65536
}}
%{{
#include "checksum.h"
static uint64_t counted;
#define COUNT counted += yyleng;
%}}
%%
{rules}<<EOF>> {{ return END; }}
%%
int main(void) {{
    uint64_t sum = 0;
    for (int kind; (kind = yylex()) != END;)
        sum = fold(sum, kind, 0, yyleng);
    printf("%llu %llu\n", (unsigned long long)sum, (unsigned long long)counted);
}}
"#
    )
}
