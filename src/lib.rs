//! Regular expressions and lexers, compiled into minimal automata while your crate compiles.

#![no_std]
