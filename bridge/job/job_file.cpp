#include "job/job_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "job/apart.hpp"
#include "job/files.hpp"
#include "job/job_checks.hpp"
#include "job/job_entries.hpp"
#include "job/job_words.hpp"
#include "job/limits.hpp"
#include "job/materials.hpp"
#include "job/periods.hpp"
#include "job/saw_settings.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

/// Refuses an id that is used twice, and numbers the entries that have none.
template <class Entry>
void settle_ids(std::vector<Entry>& entries, std::span<const Value> values, std::string_view kind,
                char prefix) {
    IdPool ids;
    for (std::size_t at = 0; at < entries.size(); ++at) {
        const std::string& id = entries[at].id;
        if (id.empty() || ids.claim(id)) continue;
        const std::string first =
            values[std::ranges::find(entries, id, &Entry::id) - entries.begin()].place();
        values[at].refuse(fmt::format("the {} id {} is used twice{}", kind, in_quotes(id),
                                      first.empty() ? "" : ", first at " + first));
    }
    for (std::size_t at = 0; at < entries.size(); ++at) {
        if (entries[at].id.empty()) entries[at].id = ids.fresh(fmt::format("{}{}", prefix, at + 1));
    }
}

class JobReader {
public:
    JobReader(const Value& document, const Warn& warn)
        : document_{document},
          warn_{warn},
          fields_{
              document,
              "the job",
              {"$schema", "version",        "name",      "order", "customer", "date",     "material",
               "units",   "objective",      "saw",       "stock", "parts",    "products", "products_included",
               "bands",   "deduct_banding", "spellings", "notes", "periods",  "partial"},
              job_.notation} {}

    Job read(const std::string& name) {
        read_head(name);
        if (const Value* saw = fields_.find("saw")) job_.saw = saw_from(*saw, job_.notation);
        read_periods();
        read_stock();
        read_parts();
        read_products();
        total_quantities();
        check_period_entries(job_, document_.where().at(0));
        spread_over_periods(job_, products_included(), part_places_);
        check_allotments(job_, part_places_);
        deduct_banding();
        match_materials(job_, part_places_, stock_places_);
        check_pieces_per_pattern(job_, document_.where().at(0));
        warn_of_idle_settings(job_, warn_);
        return std::move(job_);
    }

private:
    void read_head(const std::string& name) {
        job_.notation.unit = static_cast<Unit>(fields_.choice("units", unit_words).value_or(0));
        job_.objective = static_cast<Objective>(fields_.choice("objective", objective_words).value_or(0));
        job_.name = fields_.text("name", limit::text_bytes);
        if (job_.name.empty())
            job_.name = is_utf8(name) ? single_spaced(clipped(name, limit::text_bytes)) : "job";
        job_.order = fields_.text("order", limit::text_bytes);
        job_.customer = fields_.text("customer", limit::text_bytes);
        job_.date = fields_.text("date", limit::text_bytes);
        job_.material = fields_.text("material", limit::text_bytes);
        for (const Value& note : fields_.list("notes", limit::notes)) {
            Value holder = Value::object({{"note", note}});
            holder.locate(note.where());
            job_.notes.push_back(
                Fields{holder, "notes", {"note"}, job_.notation}.text("note", limit::note_bytes));
        }
        for (const Value& spelling : fields_.list("spellings", limit::values)) {
            Value holder = Value::object({{"length", spelling}});
            holder.locate(spelling.where());
            Fields{holder, "spellings", {"length"}, job_.notation}.distance("length");
        }
    }

    bool products_included() const { return fields_.flag("products_included").value_or(false); }

    void read_periods() {
        const auto values = fields_.list("periods", limit::periods);
        for (const Value& value : values)
            job_.periods.push_back(period_from(value, job_.periods.size(), job_.notation));
        settle_ids(job_.periods, values, "period", 'T');
        check_period_ends(job_.periods, values);
        job_.partial = fields_.flag("partial").value_or(false);
        if (job_.partial && !job_.periods.empty())
            fields_.refuse("partial", "cannot go with periods, whose demand must be met in time");
    }

    void read_stock() {
        const auto values = fields_.list("stock", limit::stock_types);
        if (values.empty()) fields_.refuse("stock", "is missing; list it in the job, or pass --stock");
        std::set<std::string> priced;
        std::vector<std::size_t> unpriced;
        for (const Value& value : values) {
            StockEntry entry = stock_from(value, job_.stock.size(), job_, warn_);
            check_one_per_period(job_, value, entry_name("stock", value, job_.stock.size()), "arrivals");
            if (entry.priced && entry.stock.cost > 0) priced.insert(entry.stock.material);
            if (!entry.priced && !entry.stock.offcut) unpriced.push_back(job_.stock.size());
            job_.stock.push_back(std::move(entry.stock));
            stock_places_.push_back(value.where());
        }
        settle_ids(job_.stock, values, "stock", 'S');
        for (const std::size_t at : unpriced) {
            const Stock& stock = job_.stock[at];
            if (job_.objective != Objective::cost || priced.erase(stock.material) == 0) continue;
            warn_(fmt::format("stock {} has no cost although other stock has, so it is priced at its {}, {}",
                              in_quotes(stock.id), stock.is_sheet() ? "area" : "length", stock.cost));
        }
    }

    void read_parts() {
        const auto values = fields_.list("parts", limit::part_types);
        if (values.empty()) fields_.refuse("parts", "are missing: there is nothing to cut");
        for (const Value& value : values) {
            entries_.push_back(part_from(value, entries_.size(), job_.notation));
            check_one_per_period(job_, value, entry_name("part", value, job_.parts.size()), "demand");
            job_.parts.push_back(entries_.back().part);
            part_places_.push_back(value.where());
        }
        settle_ids(job_.parts, values, "part", 'P');
        PartsApart apart{job_.parts};
        for (int n = 0; n < std::ssize(entries_); ++n) {
            if (entries_[n].apart_from.empty()) continue;
            apart.separate(n, entries_[n].apart_from,
                           fmt::format("part {}: apart_from", in_quotes(job_.parts[n].id)));
        }
    }

    void read_products() {
        const auto values = fields_.list("products", limit::products);
        std::map<std::string_view, int> positions;
        std::vector<std::string_view> ids;
        for (const Part& part : job_.parts) {
            positions[part.id] = static_cast<int>(ids.size());
            ids.emplace_back(part.id);
        }
        for (const Value& value : values) {
            const Fields fields{value,
                                entry_name("product", value, job_.products.size()),
                                {"id", "quantity", "parts", "demand"},
                                job_.notation};
            for (const auto* key : {"id", fields.find("demand") ? "demand" : "quantity", "parts"})
                fields.require(key);
            Product product{.id = fields.text("id", limit::id_bytes), .demand = demand_from(fields)};
            check_one_per_period(job_, value, fields.owner(), "demand");
            product.quantity =
                total_from(fields, "quantity", "demand", product.demand, limit::quantity).value_or(0);
            const Value& bill = value.at("parts");
            if (bill.kind() != Value::Kind::object || bill.members().empty()) {
                fields.refuse("parts", "must be a table of part ids, each with the pieces in one product");
            }
            for (const auto& [id, pieces] : bill.members()) {
                const auto found = positions.find(id);
                if (found == positions.end()) {
                    pieces.refuse(fmt::format("{}: there is no part {}; {}", fields.owner(), in_quotes(id),
                                              suggestion(id, ids)));
                }
                if (pieces.whole() < 1 || pieces.whole() > limit::quantity) {
                    pieces.refuse(fmt::format("{}: the pieces of {} must be from 1 to {}, not {}",
                                              fields.owner(), in_quotes(id), limit::quantity,
                                              pieces.whole()));
                }
                product.bill.push_back({found->second, static_cast<int>(pieces.whole())});
            }
            std::ranges::sort(product.bill);
            job_.products.push_back(std::move(product));
        }
        settle_ids(job_.products, values, "product", 'A');
    }

    [[noreturn]] void refuse_part(std::size_t at, const std::string& cause) const {
        part_places_[at].refuse(fmt::format("part {}: {}", in_quotes(job_.parts[at].id), cause));
    }

    void total_quantities() {
        std::vector<std::optional<Count>> needed(job_.parts.size());
        for (const Product& product : job_.products) {
            for (const Share& share : product.bill) {
                const Count pieces = needed[share.part].value_or(0) + product.quantity * share.pieces;
                needed[share.part] = std::min(pieces, limit::quantity + 1);
            }
        }
        const bool included = products_included();
        for (std::size_t at = 0; at < job_.parts.size(); ++at) {
            Part& part = job_.parts[at];
            const Count for_products = needed[at].value_or(0);
            if (!needed[at] && !entries_[at].has_quantity) refuse_part(at, "quantity is missing");
            if (!included) part.quantity += for_products;
            if (part.quantity > limit::quantity) {
                refuse_part(at, fmt::format("more than {} pieces, which is the limit", limit::quantity));
            }
            if (part.quantity < for_products) {
                refuse_part(
                    at, fmt::format("quantity is {}, but the products need {}", part.quantity, for_products));
            }
            if (entries_[at].any_quantity) continue;
            const Count most = part.max_quantity.value_or(part.quantity);
            if (most < part.quantity) {
                refuse_part(
                    at, fmt::format("max_quantity is {}, less than the quantity of {}", most, part.quantity));
            }
            if (most == 0 && !needed[at])
                refuse_part(at, "quantity must be at least 1, unless a max_quantity is given");
            part.max_quantity = most;
        }
        drop_unordered();
    }

    /// A catalogue may list products of which none are ordered. They go, with the parts that only they need.
    void drop_unordered() {
        std::erase_if(job_.products, [](const Product& product) { return product.quantity == 0; });
        std::vector<Part> parts;
        std::vector<Place> places;
        std::vector<int> positions;
        for (std::size_t at = 0; at < job_.parts.size(); ++at) {
            const bool is_dropped = job_.parts[at].max_quantity == 0;
            positions.push_back(is_dropped ? -1 : static_cast<int>(parts.size()));
            if (is_dropped) continue;
            parts.push_back(std::move(job_.parts[at]));
            places.push_back(part_places_[at]);
        }
        if (parts.empty()) fields_.refuse("products", "all have a quantity of 0: there is nothing to cut");
        if (parts.size() < positions.size()) {
            warn_(fmt::format("left out {} that no ordered product needs",
                              count_of(positions.size() - parts.size(), "part")));
        }
        for (Product& product : job_.products) {
            for (Share& share : product.bill) share.part = positions[share.part];
        }
        for (Part& part : parts) {
            for (int& other : part.apart_from) other = positions[other];
            std::erase(part.apart_from, -1);
        }
        job_.parts = std::move(parts);
        part_places_ = std::move(places);
    }

    void deduct_banding() {
        std::map<std::string, Length> thicknesses;
        for (const Value& value : fields_.list("bands", limit::materials)) {
            const Fields band{
                value, entry_name("band", value, thicknesses.size()), {"id", "thickness"}, job_.notation};
            band.require("id");
            band.require("thickness");
            if (!thicknesses
                     .emplace(band.text("id", limit::text_bytes), band.distance("thickness").value_or(0))
                     .second) {
                band.refuse("id", "is used twice");
            }
        }
        if (!fields_.flag("deduct_banding").value_or(false)) return;
        for (std::size_t at = 0; at < job_.parts.size(); ++at) {
            Part& part = job_.parts[at];
            for (std::size_t edge = 0; edge < part.banding.size(); ++edge) {
                if (part.banding[edge].empty()) continue;
                auto band = thicknesses.find(part.banding[edge]);
                if (band == thicknesses.end()) band = thicknesses.find("*");
                if (band == thicknesses.end()) {
                    refuse_part(
                        at, fmt::format("the band {} has no thickness to take off; list it under bands, or "
                                        "pass --band-thickness",
                                        in_quotes(part.banding[edge])));
                }
                // A band along the length makes the part wider, not longer.
                Length& side = edge < 2 ? part.width : part.length;
                side -= band->second;
                if (side <= 0) refuse_part(at, "nothing is left of it once its banding is taken off");
            }
        }
    }

    const Value& document_;
    const Warn& warn_;
    Job job_;
    Fields fields_;
    std::vector<PartEntry> entries_;
    std::vector<Place> part_places_;
    std::vector<Place> stock_places_;
};

}  // namespace

void check_format_version(const Value& document) {
    const Value* version = document.find("version");
    if (!version || (version->kind() == Value::Kind::number && version->number() == job_format_version))
        return;
    version->refuse(fmt::format("the format's version is {}, and this cutbridge reads version {}",
                                version->description(), job_format_version));
}

Job job_from(const Value& document, const std::string& name, const Warn& warn) {
    check_format_version(document);
    const Warn tell = warn ? warn : [](const std::string& /*unheard*/) {};
    return JobReader{document, tell}.read(name);
}

Value job_document(std::string_view bytes, const std::string& file) {
    const std::string text = decode_text(bytes, file).text;
    if (trimmed(text).empty()) Place::in(file).refuse("the file is empty");
    const std::string name = lower_case(file);
    const bool is_json =
        name.ends_with(".json") || (!name.ends_with(".toml") && trimmed(text).starts_with('{'));
    return is_json ? parse_json(text, file, limit::values) : parse_toml(text, file, limit::values);
}

Job read_job(const std::string& path, const Warn& warn) {
    const Value document =
        job_document(read_file(path, limit::file_bytes), path == "-" ? "standard input" : path);
    return job_from(document, path == "-" ? "job" : std::filesystem::path{path}.stem().string(), warn);
}

}  // namespace cutbridge
