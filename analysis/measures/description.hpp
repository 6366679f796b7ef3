#pragma once

#include "analysis/measures/catalogue.hpp"

namespace tessera {

/// Says how the columns were made, then lists the works cited. Skips columns that no measure made; "" if all are such.
std::string methods_paragraph(std::span<const ColumnPtr> columns);

/// Each measure's name and meaning, under its group.
std::string measure_listing();
/// All that the catalogue says about a measure, as Markdown that reads well as plain text.
std::string measure_details(const Measure& measure);
/// The details of every measure, under its group.
std::string measure_reference();

}  // namespace tessera
