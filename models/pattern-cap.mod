# Rules: a plan has at most `most_patterns` different patterns.
#
#     cutbridge solve JOB --rules pattern-cap.mod --set most_patterns=6
#
# Few patterns are easier to find where the parts have a `max_quantity` above their quantity.

param most_patterns default 10;

# No run needs to be longer than the largest order.
param longest_capped_run := max{i in PARTS} quantity[i];

var in_use{PATTERNS} binary;                        # 1 if the pattern is cut at all

s.t. run_needs_use{p in PATTERNS}: cut[p] <= longest_capped_run * in_use[p];

s.t. pattern_cap: sum{p in PATTERNS} in_use[p] <= most_patterns;

# A pattern with a piece left off would be another pattern, so every piece that is cut is made.
s.t. nothing_left_off{i in PARTS}: made[i] >= sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut[p];
