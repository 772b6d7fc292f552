// What the one-group, guillotine and free generators share: the start and the end of each call.
#pragma once

#include "generators/limited/harvest.hpp"
#include "generators/limited/stances.hpp"

namespace cutbridge::limited {

class SheetGenerator : public Generator {
public:
    Offer price(const Request& request) final;

protected:
    /// The generator makes patterns of `family`, whatever the sheet's own saw allows.
    SheetGenerator(Blank sheet, Family family);

    const Blank& blank() const { return blank_; }

    /// Adds layouts to the harvest and lowers its bound, which starts as the area's. `wanted` is not empty.
    virtual void search(const Request& request, std::span<const PricedStance> wanted,
                        Harvest& harvest) const = 0;

private:
    Blank blank_;
    std::vector<Stance> stances_;
};

}  // namespace cutbridge::limited
