//! The peers that only the program `languages` needs: re2c, flex, and logos on the large grammars.
//! They take minutes to compile, so nothing here depends on lexgen.

pub mod c;

use common::{Driver, driver};
use logos::Logos as _;

common::token_modules!(go, java, lua, rust, sql, words);

pub static GO: Driver = driver!(go::Token);
pub static JAVA: Driver = driver!(java::Token);
pub static LUA: Driver = driver!(lua::Token);
pub static RUST: Driver = driver!(rust::Token);
pub static SQL: Driver = driver!(sql::Token);
pub static WORDS: Driver = driver!(words::Token);
