//! Prints the settings in a file that may include others. Errors say `file:line:column`.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

mod settings {
    include!(concat!(env!("OUT_DIR"), "/settings.rs"));
}

pub enum Token {
    Name(String),
    Value(String),
    Equals,
}

/// A line and a column in bytes, both from 1.
type Position = (usize, usize);

/// Where the scanner is in each open file, the outermost first.
pub struct Places {
    files: Vec<(PathBuf, Position)>,
    /// Where the last match started: in which file, and where in it.
    last: (usize, Position),
}

impl Places {
    /// Moves over a match that is `depth` includes deep.
    fn pass(&mut self, depth: usize, text: &[u8]) {
        self.files.truncate(depth + 1);
        let (_, position) = &mut self.files[depth];
        self.last = (depth, *position);
        for &byte in text {
            *position =
                if byte == b'\n' { (position.0 + 1, 1) } else { (position.0, position.1 + 1) };
        }
    }

    fn open(&mut self, name: &str) -> Result<File, String> {
        let path = self.files[self.last.0].0.with_file_name(name);
        let file = File::open(&path).map_err(|error| format!("cannot open {name}: {error}"))?;
        self.files.push((path, (1, 1)));
        Ok(file)
    }

    fn locate(&self, message: &str) -> String {
        let (depth, (line, column)) = self.last;
        format!("{}:{line}:{column}: {message}", self.files[depth].0.display())
    }
}

fn parse(scanner: &mut settings::Scanner) -> Result<Vec<(String, String)>, String> {
    let mut settings = Vec::new();
    while let Some(token) = scanner.next() {
        let Token::Name(name) = token? else { return Err("expected a name".into()) };
        let Some(Token::Equals) = scanner.next().transpose()? else {
            return Err("expected `=`".into());
        };
        let Some(Token::Value(value)) = scanner.next().transpose()? else {
            return Err("expected a number or a string".into());
        };
        settings.push((name, value));
    }
    Ok(settings)
}

fn read(path: &Path) -> Result<Vec<(String, String)>, String> {
    let file = File::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let places = Places { files: vec![(path.to_owned(), (1, 1))], last: (0, (1, 1)) };
    let mut scanner = settings::Scanner::from_reader_with_extra(file, places);
    parse(&mut scanner).map_err(|message| scanner.extra().locate(&message))
}

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src/bin/includes/settings").join(name)
}

fn main() -> ExitCode {
    match read(&std::env::args_os().nth(1).map_or_else(|| sample("server.conf"), PathBuf::from)) {
        Ok(settings) => {
            settings.iter().for_each(|(name, value)| println!("{name} = {value}"));
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn included_settings_come_in_their_place() {
        let settings = read(&sample("server.conf")).unwrap();
        let names = Vec::from_iter(settings.iter().map(|(name, _)| name));
        assert_eq!(names, ["host", "workers", "seconds", "port"]);
    }

    #[test]
    fn errors_name_the_file_that_holds_them() {
        for (name, error) in [
            ("mistake.conf", "mistake.conf:2:31: unexpected `!`"),
            ("nested_mistake.conf", "mistake.conf:2:31: unexpected `!`"),
            ("cycle.conf", "cycle.conf:1:10: includes are nested too deeply"),
        ] {
            let shown = read(&sample(name)).unwrap_err();
            assert!(shown.starts_with(&sample(error).display().to_string()), "{shown}");
        }
    }
}
