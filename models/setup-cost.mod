# Rules: each different pattern costs `setup_cost`, for setting the saw's fences.
#
#     cutbridge solve JOB --rules setup-cost.mod
#
# The bound counts the fewest set-ups that any plan needs.

param setup_cost default 20;                        # in the money of the stock's `cost`

# No run needs to be longer than the largest order.
param longest_setup_run := max{i in PARTS} quantity[i];

var set_up{PATTERNS} binary;                        # 1 if the pattern is cut at all

s.t. run_needs_setup{p in PATTERNS}: cut[p] <= longest_setup_run * set_up[p];

# An objective in the rules takes the place of the model's own.
minimize cost_with_setups:
    sum{s in STOCK} (cost[s] * used[s] + complex_cost * complex_used[s])
    + setup_cost * sum{p in PATTERNS} set_up[p];

# A pattern with a piece left off would be another pattern, so every piece that is cut is made.
s.t. nothing_left_off{i in PARTS}: made[i] >= sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut[p];
