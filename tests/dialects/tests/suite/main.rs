//! Matches and groups, against PCRE2, Oniguruma and Python.

mod classes;
mod constructs;
mod macros;
mod rules;
mod spellings;
