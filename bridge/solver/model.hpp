// The MathProg model: its text, its data, and its translation.
#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "job/job.hpp"
#include "solver/program.hpp"

namespace cutbridge {

/// MathProg text, with the file name under which its errors are reported.
struct ModelSource {
    std::string file;
    std::string text;
};

/// A value for a parameter, in place of whatever the model and its data give.
struct Setting {
    std::string name;
    /// As written, with any quotes. With none, the value is for all of the parameter's members.
    std::vector<std::string> index;
    std::string value;
};

/// A file that the model reads with `table ... IN`, held so that every translation sees the same bytes.
struct ModelTable {
    /// Where it was found.
    std::string file;
    std::shared_ptr<const std::string> bytes;
    /// Its path inside a run folder, by which the joined model names it. Empty until a statement reads it.
    std::string kept_as;
    /// The `table` statements that name it otherwise, by their order among them: their names may repeat.
    std::vector<std::size_t> statements;
};

/// As it is made, it is the built-in model.
struct Model {
    /// Replaces the built-in model.
    std::optional<ModelSource> replacement;
    /// Statements added to it.
    std::optional<ModelSource> rules;
    /// False for a model from someone else: it writes no file, and reads none but `tables`.
    bool trusted = true;
    /// Added after `rules`, in order.
    std::vector<ModelSource> more_rules;
    /// Data sections. Each takes the place of earlier data for the sets and parameters that it names.
    std::vector<ModelSource> data;
    /// Applied last, in order.
    std::vector<Setting> settings;
    std::vector<ModelTable> tables;

    void add_rules(ModelSource source);
};

/// Whether it says anything that the built-in model does not; comments and spacing do not count.
bool is_edited(const Model& model);

/// A run folder's model.mod and data.dat. Pattern k of `patterns` is the member k + 1 of PATTERNS.
std::string model_text(const Model& model, const Job& job);
std::string data_text(const Model& model, const Job& job, std::span<const Pattern> patterns);

struct Translation {
    Program program;
    /// The variables `cut[p]`, `made[i]` and `used[s]`, as indexes into `program.variables`.
    std::vector<int> cut;
    std::vector<int> made;
    std::vector<int> used;
    /// `complex_used[s]`; empty if the model does without it.
    std::vector<int> complex_used;
    /// `roll_length_used[s]` for each roll, in the order of the stock.
    std::vector<int> roll_length_used;
};

/// When to give a translation up, if ever.
using Deadline = std::optional<std::chrono::steady_clock::time_point>;

/// Throws Error: bad input with the analyst's file and line, or out of time at the deadline. GLPK cannot be
/// interrupted within a statement, so a translation that is given up goes on in the background to the
/// statement's end.
Translation translate(const Model& model, const Job& job, std::span<const Pattern> patterns,
                      Deadline deadline = {});

std::string glpk_version();

}  // namespace cutbridge
