// The pages, by group. Each is a Mustache template in assets/, and works with no script.
#pragma once

#include "desk/web/visit.hpp"

namespace cutbridge::desk {

std::vector<Route> customer_pages();
/// Signing in, and the staff's accounts.
std::vector<Route> people_pages();
std::vector<Route> order_pages();
std::vector<Route> plan_pages();
std::vector<Route> quick_plan_pages();
std::vector<Route> product_pages();
std::vector<Route> stock_pages();
/// The settings and the log.
std::vector<Route> shop_pages();

/// For `Visit::refusal`. Someone who must sign in gets the form for that.
Response refusal_page(const Visit& visit);

}  // namespace cutbridge::desk
