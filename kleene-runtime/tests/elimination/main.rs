//! Expressions and state elimination, judged by regex-automata and regex-syntax.

mod automata;
mod classes;
mod expressions;
mod limits;
mod oracle;
