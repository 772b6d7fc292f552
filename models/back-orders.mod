# Rules: back orders, for a job with periods. Pieces may be late at a price, but all are made.
#
#     cutbridge solve JOB --rules back-orders.mod --set late_cost=0.5

param late_cost default 0.1;                        # for a piece that is owed at a period's end

var owed{PARTS, PERIODS} >= 0;

# A row with the name of one of ours takes its place.
s.t. balance{i in PARTS, t in PERIODS}:
    sum{u in BEFORE[t]} (stored[i,u] - owed[i,u])
    + sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut_in[p,t]
    = period_demand[i,t] + stored[i,t] - owed[i,t];

minimize cost_with_lateness:
    sum{s in STOCK} (cost[s] * used[s] + complex_cost * complex_used[s])
    + sum{i in PARTS, t in PERIODS} holding_cost[i] * stored[i,t]
    + late_cost * sum{i in PARTS, t in PERIODS} owed[i,t];
