#include "planner/formulation/pattern_program.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "planner/columns/pricer.hpp"

namespace cutbridge::planner {
namespace {

struct PatternProgramParameters {
    /// GLPK's tolerance for whole numbers would let a longer run through without its set-up.
    Count longest_run = 50'000;
    /// Up to this many pairs of a pattern and a count, each gets a binary variable.
    Count most_pairs = 6000;
};
constexpr PatternProgramParameters writing;

class PatternWriter {
public:
    PatternWriter(const Formulation& formulation, Program rows, std::span<const ColumnPtr> columns)
        : formulation_{formulation},
          columns_{columns},
          result_{std::move(rows)},
          program_{result_.program},
          first_link_{program_.rows.size()},
          first_cut_{static_cast<int>(program_.variables.size())} {}

    PatternProgram write() {
        for (int j = 0; j < formulation_.first_own(); ++j)
            program_.rows.push_back(
                {{},
                 0,
                 j < formulation_.parts() && !formulation_.has_exact_patterns() ? infinity : 0,
                 {{j, -1}}});
        const std::vector<Supply> supplies = supplies_of(formulation_.job, formulation_.counts_complex);
        for (const ColumnPtr& column : columns_) {
            const int cut = add_variable(infinity);
            for (const auto& [part, pieces] : column->yield) link(part, cut, pieces);
            link(formulation_.used(column->stock), cut, 1);
            if (const Length length = formulation_.length_of(*column); length > 0)
                program_.rows[first_link_ + formulation_.length_used(column->stock)].terms.push_back(
                    {cut, in_units(length, formulation_.job.unit())});
            if (supplies[column->supply].complex) link(formulation_.complex_used(column->stock), cut, 1);
        }
        // Other layouts of the same pieces may be shorter.
        result_.is_faithful = !formulation_.counts_lengths();
        if (!formulation_.counts_runs()) return std::move(result_);
        std::vector<Counts> counts;
        Count pairs = 0;
        for (const ColumnPtr& column : columns_) {
            counts.push_back(counts_of(*column));
            pairs += std::max<Count>(0, counts.back().most - counts.back().least + 1);
        }
        if (pairs <= writing.most_pairs) {
            add_run_for_each_count(counts);
        } else {
            for (std::size_t n = 0; n < columns_.size(); ++n) add_indicator(n, counts[n]);
        }
        return std::move(result_);
    }

private:
    struct Counts {
        Count least;
        Count most;
    };

    int add_variable(double upper) {
        program_.variables.push_back({.upper = upper, .integer = true});
        return static_cast<int>(program_.variables.size()) - 1;
    }

    void link(int total, int variable, Count coefficient) {
        program_.rows[first_link_ + total].terms.push_back({variable, static_cast<double>(coefficient)});
    }

    Counts counts_of(const Column& column) {
        const RunRule& rule = formulation_.run_rules[column.stock];
        Counts counts{
            rule.shortest,
            std::min(rule.longest, count_of(formulation_.variable(formulation_.used(column.stock)).upper))};
        Count enough = rule.shortest;
        for (const auto& [part, pieces] : column.yield) {
            counts.most = std::min(counts.most, formulation_.useful[part] / pieces);
            enough = std::max(enough, formulation_.job.parts[part].quantity);
        }
        if (counts.most > writing.longest_run) {
            counts.most = std::min(counts.most, enough + rule.book);
            result_.is_faithful = false;
        }
        // Each test is linear in the count, so those that pass are a range.
        const auto passes = [&](Count count) {
            return std::ranges::all_of(rule.tests,
                                       [&](const auto& test) { return test(column.yield, count); });
        };
        while (counts.least <= counts.most && !passes(counts.least)) ++counts.least;
        while (counts.least <= counts.most && !passes(counts.most)) --counts.most;
        return counts;
    }

    /// The usual "big M".
    void add_indicator(std::size_t n, Counts counts) {
        const int stock = columns_[n]->stock;
        const int cut = first_cut_ + static_cast<int>(n);
        const RunRule& rule = formulation_.run_rules[stock];
        program_.variables[cut].upper = static_cast<double>(counts.least <= counts.most ? counts.most : 0);
        const int is_cut = add_variable(1);
        link(formulation_.runs(stock), is_cut, 1);
        program_.rows.push_back(
            {.upper = 0, .terms = {{cut, 1}, {is_cut, -static_cast<double>(counts.most)}}});
        program_.rows.push_back(
            {.lower = 0, .terms = {{cut, 1}, {is_cut, -static_cast<double>(counts.least)}}});
        const int cycles = rule.book == 1                                 ? cut
                           : rule.book > counts.most && !rule.whole_books ? is_cut
                                                                          : add_variable(infinity);
        link(formulation_.cycles(stock), cycles, 1);
        const auto book = static_cast<double>(rule.book);
        if (cycles > is_cut)
            program_.rows.push_back({{}, rule.whole_books ? 0 : 1 - book, 0, {{cut, 1}, {cycles, -book}}});
    }

    /// Vanderbeck's (2000) variables, whose relaxation is far tighter. A run that leaves a part short, and no
    /// room for another run of it, is left out.
    void add_run_for_each_count(std::span<const Counts> counts) {
        const Count shortest = std::ranges::min(formulation_.run_rules, {}, &RunRule::shortest).shortest;
        std::vector<std::vector<std::pair<int, Count>>> makers(formulation_.parts());
        for (std::size_t n = 0; n < columns_.size(); ++n) {
            const Column& column = *columns_[n];
            const RunRule& rule = formulation_.run_rules[column.stock];
            const int cut = first_cut_ + static_cast<int>(n);
            program_.variables[cut].integer = false;
            Row count_row{{}, 0, 0, {{cut, -1}}};
            Row one_count{.upper = 1};
            for (Count count = counts[n].least; count <= counts[n].most; ++count) {
                const auto strands = [&](const Share& share) {
                    return count * share.pieces < count_of(formulation_.variable(share.part).lower) &&
                           count * share.pieces + shortest > formulation_.useful[share.part];
                };
                if (!rule.allows_count(count) || std::ranges::any_of(column.yield, strands)) continue;
                const int run = add_variable(1);
                count_row.terms.push_back({run, static_cast<double>(count)});
                one_count.terms.push_back({run, 1});
                link(formulation_.runs(column.stock), run, 1);
                link(formulation_.cycles(column.stock), run, rule.cycles(count));
                for (const auto& [part, pieces] : column.yield)
                    makers[part].emplace_back(run, count * pieces);
            }
            program_.rows.push_back(std::move(count_row));
            program_.rows.push_back(std::move(one_count));
        }
        for (int part = 0; part < formulation_.parts(); ++part)
            add_rounded_rows(part, makers[part], shortest);
    }

    /// Chvátal-Gomory cuts: the part's limits and the pieces that each run makes, divided by a number and
    /// rounded.
    void add_rounded_rows(int part, std::span<const std::pair<int, Count>> makers, Count shortest) {
        const Count least = count_of(formulation_.variable(part).lower);
        const Count most = formulation_.useful[part];
        const auto add_row = [&](Count divisor, bool is_lower) {
            const auto rounded = [&](Count pieces) {
                return static_cast<double>(
                    Count{(is_lower ? std::min(pieces, least) + divisor - 1 : pieces) / divisor});
            };
            Row& row = program_.rows.emplace_back(is_lower ? Row{.lower = rounded(least)}
                                                           : Row{.upper = rounded(most)});
            for (const auto& [run, pieces] : makers) {
                if (rounded(pieces) > 0) row.terms.push_back({run, rounded(pieces)});
            }
        };
        for (const Count divisor : std::set{least - 1, (least - 1) / 2}) {
            if (divisor > 0) add_row(divisor, true);
        }
        for (const Count divisor : std::set{shortest, most / 2 + 1, most / 3 + 1}) {
            if (divisor > 1 && most <= writing.longest_run) add_row(divisor, false);
        }
    }

    const Formulation& formulation_;
    std::span<const ColumnPtr> columns_;
    PatternProgram result_;
    Program& program_;
    std::size_t first_link_;
    int first_cut_;
};

}  // namespace

PatternProgram with_columns(const Formulation& formulation, Program rows,
                            std::span<const ColumnPtr> columns) {
    return PatternWriter{formulation, std::move(rows), columns}.write();
}

}  // namespace cutbridge::planner
