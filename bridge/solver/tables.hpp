// The files that a model reads with `table ... IN`.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "job/job_file.hpp"
#include "solver/joined_model.hpp"

namespace cutbridge {

/// Where a run folder keeps them.
constexpr std::string_view tables_folder = "tables/";

/// A path in `folder` that is like the file's name, and has only the characters that a manifest takes.
std::string path_to_keep(std::string_view folder, const std::string& file,
                         const std::function<bool(const std::string&)>& is_taken);

/// The model with every table that it reads in `tables`, and no others, once all of its statements have been
/// checked for syntax. A path that is not among its `tables` already is looked for as it stands, and then
/// beside the file that names it. `warn` hears of a database, which cannot be kept, and of a second
/// objective. Throws Error (bad input), with the place, also if an untrusted model wants a file that it was
/// not given.
Model prepared(Model model, const Job& job, const Warn& warn = {});

/// Makes each statement that reads one of the model's `tables` name it as a run folder does.
void name_kept_tables(JoinedModel& model);

/// Which of the model's `tables` the statement reads, if any.
const ModelTable* table_read_by(const mathprog::Statement& statement, const JoinedModel& model);

/// A CSV table as GLPK takes it: in UTF-8 with no byte-order mark, and without empty lines at the end.
std::string plain_csv(const ModelTable& table);

}  // namespace cutbridge
