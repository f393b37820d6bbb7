//! The benchmark's lexers, as logos derives them. They take a minute to compile, and in a crate of
//! their own they are not rebuilt when kleene changes.

use logos::Logos;

include!("../../src/grammars.rs");
grammars!(Logos, logos);
