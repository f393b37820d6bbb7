//! The output formats that the library does not have.

mod canvas;
mod csv;
mod figure;
mod jflap;
mod layout;
mod names;
mod rust;
mod svg;
mod table;
mod text;
mod tikz;
mod xml;

pub(crate) use csv::csv_row;
pub(crate) use jflap::jflap;
pub(crate) use rust::rust;
pub(crate) use svg::svg;
pub(crate) use table::table;
pub(crate) use text::text;
pub(crate) use tikz::tikz;
pub(crate) use xml::escape_xml;
