# Rules: overtime, for a job with periods. The saw may exceed a period's capacity at a price.
#
#     cutbridge solve JOB --rules overtime.mod --set overtime_cost=2

param overtime_cost default 1;                      # for each bar or sheet beyond the capacity

var overtime{PERIODS} >= 0;

# A row with the name of one of ours takes its place.
s.t. capacity{t in PERIODS: period_capacity[t] < Infinity}:
    sum{p in PATTERNS} cut_in[p,t] <= period_capacity[t] + overtime[t];

minimize cost_with_overtime:
    sum{s in STOCK} (cost[s] * used[s] + complex_cost * complex_used[s])
    + sum{i in PARTS, t in PERIODS} holding_cost[i] * stored[i,t]
    + overtime_cost * sum{t in PERIODS} overtime[t];
