# Rules: a pattern is cut at least `shortest_run` times, or not at all.
#
#     cutbridge solve JOB --rules minimum-run.mod
#
# A part of which fewer than `shortest_run` are ordered needs a `max_quantity` that allows
# a whole run.

param shortest_run default 10;

# No run needs to be longer than the largest order.
param longest_run := max(shortest_run, max{i in PARTS} quantity[i]);

var in_plan{PATTERNS} binary;                       # 1 if the pattern is cut at all

s.t. run_only_in_plan{p in PATTERNS}: cut[p] <= longest_run * in_plan[p];

s.t. minimum_run{p in PATTERNS}: cut[p] >= shortest_run * in_plan[p];

# What follows from that for `made` and `used`. With these rows, an order that is too
# small for a run is reported as such.
s.t. whole_run{i in PARTS: quantity[i] > 0}: made[i] >= shortest_run;

s.t. stock_for_a_run{s in STOCK: available[s] < shortest_run}: used[s] = 0;

# A pattern with a piece left off would be another pattern, so every piece that is cut is made.
s.t. nothing_left_off{i in PARTS}: made[i] >= sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut[p];
