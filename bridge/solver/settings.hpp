// Values for a model's parameters from outside its text: --set and --data.
#pragma once

#include <string>
#include <string_view>

#include "solver/joined_model.hpp"

namespace cutbridge {

/// `price=4.2` or `price[door]=4.2`. Throws Error (bad input).
Setting setting_from(std::string_view text);
/// `price[door]`.
std::string target_of(const Setting& setting);

/// These edit the declarations and the data, so that the model's text has the values and needs nothing else.
/// They throw Error (bad input) for what the model has no place for.
void apply_settings(JoinedModel& model, std::span<const Setting> settings, const Job& job);
void apply_data(JoinedModel& model, const ModelSource& data);

}  // namespace cutbridge
