# Rules: a bar's leftover is worth something if it is long enough to keep.
#
#     cutbridge solve JOB --rules leftover-credit.mod --set shortest_kept=800
#
# The credit is linear in the pieces on each side of the threshold, so both sides are priced.
# Kerfs and trims count as leftover here, and a sheet gets no credit.

param shortest_kept default 500;                    # in the job's unit of length
param kept_share default 0.5;                       # of the price of new stock

param leftover{p in PATTERNS} :=
    stock_size[stock_of[p]] - sum{i in PARTS} part_size[i] * pieces[i,p];

param leftover_credit{p in PATTERNS} :=
    if stock_width[stock_of[p]] = 0 and leftover[p] >= shortest_kept
    then kept_share * cost[stock_of[p]] / stock_length[stock_of[p]] * leftover[p]
    else 0;

# An objective in the rules takes the place of the model's own.
minimize cost_less_credit:
    sum{s in STOCK} (cost[s] * used[s] + complex_cost * complex_used[s])
    - sum{p in PATTERNS} leftover_credit[p] * cut[p];

# A pattern with a piece left off would be another pattern, so every piece that is cut is made.
s.t. nothing_left_off{i in PARTS}: made[i] >= sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut[p];
