// Any bytes as a setting, rules and a data file, with `@` between them: only Error may come of them.
// GLPK is not called, since a model may take any time.
#include <cstdint>

#include "job/error.hpp"
#include "job/job_file.hpp"
#include "job/text.hpp"
#include "solver/actions.hpp"
#include "solver/patterns/expression.hpp"
#include "solver/settings.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    using namespace cutbridge;
    static const Job job = job_from(parse_json(R"({"stock": [{"id": "s", "length": 9}],
        "parts": [{"id": "12", "length": 3, "quantity": 2, "data": {"kind": "oak"}}]})",
                                               "job"),
                                    "job");
    std::vector<std::string> parts = split_at({reinterpret_cast<const char*>(bytes), size}, '@');
    parts.resize(3);
    try {
        const Model model{.rules = ModelSource{"rules", parts[1]},
                          .data = {{"data", parts[2]}},
                          .settings = {setting_from(parts[0])},
                          .tables = {{"t.csv", nullptr, "tables/t.csv", {0}}}};
        const JoinedModel joined = join(model, job);
        for (const mathprog::Statement& statement : joined.statements) {
            if (const auto table = table_in(statement); table && table->is_file())
                table->with_file(statement, "x");
            scratch_table_writer(statement, joined.statements);
            with_prints_replaced(statement.tokens,
                                 [](mathprog::Tokens print) { return spliced("$", 1, {print}); });
            try {
                mathprog::declaration_of(statement);
            } catch (const mathprog::Unsupported&) {
            }
        }
    } catch (const Error&) {
    }
    return 0;
}
