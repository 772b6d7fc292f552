// How large a job may be. docs/jobs.md states the same figures.
#pragma once

#include <cstddef>

#include "job/length.hpp"

namespace cutbridge::limit {

constexpr std::size_t file_bytes = std::size_t{16} << 20;
/// Numbers, strings, lists and tables in a job file; cells in a cut list.
constexpr std::size_t values = 1'000'000;
constexpr std::size_t nesting = 64;
constexpr std::size_t list_rows = 100'000;
constexpr std::size_t list_columns = 1'000;
/// Headers in one list that differ from the one before, and rows above the first.
constexpr std::size_t list_headers = 20;
constexpr std::size_t list_titles = 100;
/// Bounds the texts of one table that are searched for materials, and for headers of two rows.
constexpr std::size_t judged_cells = 20'000;
/// The files read from a workbook: its sheets, strings and styles.
constexpr std::size_t workbook_files = 1'000;
/// A workbook once it is unpacked, and the tags and attributes of its XML.
constexpr std::size_t workbook_bytes = std::size_t{48} << 20;
constexpr std::size_t workbook_marks = 3'000'000;

constexpr std::size_t part_types = 20'000;
constexpr std::size_t stock_types = 2'000;
/// Each stock type keeps its own view of every part that it may be cut into.
constexpr std::size_t stock_part_pairs = 1'000'000;
constexpr std::size_t materials = 500;
constexpr std::size_t products = 5'000;
constexpr std::size_t periods = 366;
/// Part types, stock types and products together, times the periods.
constexpr std::size_t period_entries = 400'000;
/// Pairs of parts that are kept apart.
constexpr std::size_t pairs_apart = 100'000;
/// The entries of all parts' `orders`.
constexpr std::size_t allotments = 50'000;
constexpr std::size_t defects = 200;
constexpr std::size_t data_fields = 100;

constexpr std::size_t id_bytes = 100;
constexpr std::size_t text_bytes = 500;
constexpr std::size_t notes = 100;
constexpr std::size_t note_bytes = 1'000;

constexpr Count quantity = 100'000'000;
/// For `available` and `max_quantity`, where people write a row of nines for "plenty".
constexpr Count plenty = 1'000'000'000'000;
/// Either side of 0.
constexpr Count priority = 1'000'000;
constexpr double amount = 1e15;
/// 10 km: the sum of the lengths in the fullest pattern is still far from overflowing.
constexpr Length length = 10'000 * ticks_per(Unit::m);

}  // namespace cutbridge::limit
