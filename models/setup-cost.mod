# Rules: each different pattern costs `setup_cost`, for setting the saw's fences.
#
#     cutbridge solve JOB --rules setup-cost.mod
#
# These rows are on single patterns, so they are solved over the patterns at hand. The bound
# leaves the set-ups out, which is sound because they can only add to the cost.

param setup_cost default 20;                        # in the money of the stock's `cost`

# No run needs to be longer than the largest order.
param longest_setup_run := max{i in PARTS} quantity[i];

var set_up{PATTERNS} binary;                        # 1 if the pattern is cut at all

s.t. run_needs_setup{p in PATTERNS}: cut[p] <= longest_setup_run * set_up[p];

# An objective in the rules takes the place of the model's own.
minimize cost_with_setups:
    sum{s in STOCK} (cost[s] * used[s] + complex_cost * complex_used[s])
    + setup_cost * sum{p in PATTERNS} set_up[p];
