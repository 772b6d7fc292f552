# Rules: cut each part or buy it, whichever costs less, while the saw has time.

param price{PARTS} >= 0;                            # of a piece that is bought
table supplier IN "CSV" "supplier.csv": [part], price;

param markup >= 0, default 1;                       # a factor on all those prices
param saw_bars >= 0, default 100;                   # the bars that the saw has time for

var buy{PARTS} integer >= 0;                        # pieces bought

s.t. demand{i in PARTS}: made[i] + buy[i] >= quantity[i];

s.t. saw_time: sum{s in STOCK} used[s] <= saw_bars;

minimize spend: sum{s in STOCK} cost[s] * used[s] + sum{i in PARTS} markup * price[i] * buy[i];

solve;

printf "Bought for %.2f. One more bar at the saw saves about %.2f.\n",
    sum{i in PARTS} markup * price[i] * buy[i], -saw_time.dual;

table purchases{i in PARTS: buy[i] > 0} OUT "CSV" "purchases.csv": i ~ part, buy[i] ~ pieces;
