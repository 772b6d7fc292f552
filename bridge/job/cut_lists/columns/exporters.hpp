// What sets the lists of other programs apart, where they have a header like any other list.
#pragma once

#include "job/cut_lists/words/headings.hpp"

namespace cutbridge {

enum class Exporter { unknown, opencutlist, cutlist_optimizer, cutlist_plus, maxcut, packingsolver };

std::string_view name_of(Exporter exporter);

/// The program that writes such a header.
Exporter exporter_of(const ListRow& header);

/// What the program means by a column, where its heading alone would mislead or say nothing.
std::optional<ColumnRole> exporters_role(Exporter exporter, const ListRow& header, std::size_t column);

/// For a column that is not read although it may change the size to cut: what to say of the rows that use
/// it, going on from "3 rows ". Empty for any other column.
std::string_view exporters_caveat(Exporter exporter, std::string_view heading);

/// The edge of a column such as LEFT_TRIM. PackingSolver's bottom is at y = 0, where a job has its top.
std::string_view packingsolver_edge(std::string_view heading);

}  // namespace cutbridge
