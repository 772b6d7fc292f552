#include "desk/store/product_fit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "desk/store/jobs.hpp"
#include "desk/store/plain_words.hpp"
#include "desk/store/settings.hpp"
#include "job/error.hpp"
#include "job/job_entries.hpp"
#include "job/saw_settings.hpp"
#include "job/text.hpp"
#include "planner/shortage.hpp"

namespace cutbridge::desk {

ProductFit::ProductFit(const Transaction& db) {
    shop_.notation.unit = shop_unit(db);
    shop_.saw = saw_from(shop_job(db).at("saw"), shop_.notation);
    for (const Value& entry : inventory_as_stock(db)) {
        Stock stock =
            stock_from(entry, shop_.stock.size(), shop_, [](const std::string& /*unheard*/) {}).stock;
        stock.available.reset();
        shop_.stock.push_back(std::move(stock));
    }
}

std::string ProductFit::lack_of_material(const Part& part) const {
    const bool is_sheet = part.width > 0;
    std::vector<std::string_view> others;
    for (const Stock& stock : shop_.stock) {
        if (stock.material == part.material)
            return is_sheet ? "it has a width, and the stock of its material is bars"
                            : "it has no width, and the stock of its material is sheets";
        if (stock.is_sheet() == is_sheet && !stock.material.empty() &&
            std::ranges::count(others, stock.material) == 0)
            others.emplace_back(stock.material);
    }
    return fmt::format("there are no {} {}{}", is_sheet ? "sheets" : "bars",
                       part.material.empty() ? "with no material named" : "of " + in_quotes(part.material),
                       others.empty() ? "" : "; " + suggestion(part.material, others));
}

Value ProductFit::warnings(const Value& bill) const {
    Value sentences = Value::array();
    for (const Value& row : bill.items()) {
        const Value& width = row.at("width");
        Part part{.id = row.at("name").string(),
                  .material = row.at("material").string(),
                  .length = parse_length(row.at("length").text(), shop_.unit()),
                  .width = is_null(width) ? 0 : parse_length(width.text(), shop_.unit()),
                  .quantity = 1,
                  .max_quantity = 1,
                  .rotate = row.at("rotate").boolean()};
        Job job{.notation = shop_.notation, .saw = shop_.saw, .parts = {part}};
        std::ranges::copy_if(shop_.stock, std::back_inserter(job.stock),
                             [&](const Stock& stock) { return suits(part, stock); });
        std::string fault;
        try {
            if (job.stock.empty()) {
                fault = fmt::format("part '{}' fits no stock: {}", part.id, lack_of_material(part));
            } else {
                require_parts_to_fit(job);
            }
        } catch (const Error& error) {
            fault = without_flags(error.what());
        }
        if (!fault.empty()) sentences.push("The " + fault + (fault.ends_with('?') ? "" : "."));
    }
    return sentences;
}

}  // namespace cutbridge::desk
