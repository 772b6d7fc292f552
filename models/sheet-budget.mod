# Rules: a budget on the total number of bars or sheets, as when the saw's week is full.
#
#     cutbridge solve JOB --rules sheet-budget.mod
#
# The row is on `used`, so new patterns are generated for it and the bound holds: the plan
# moves to larger stock, even where that is dearer.

param most_sheets default 5000;

s.t. saw_capacity: sum{s in STOCK} used[s] <= most_sheets;
