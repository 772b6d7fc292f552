# Rules: two saws with different speeds and costs share the work.
#
#     cutbridge solve JOB --rules two-saws.mod --set 'saw_minutes[fast]=60'
#
# `cut_on` splits `cut` by saw, and a pattern's minutes are linear in its pieces. So each saw's
# patterns are priced exactly, and the cutting order tells how often each saw cuts each pattern.

set SAWS := {'fast', 'slow'};

param load_minutes{m in SAWS} default if m = 'fast' then 1 else 2;          # for a bar or sheet
param piece_minutes{m in SAWS} default if m = 'fast' then 0.2 else 0.5;     # for a piece
param minute_cost{m in SAWS} default if m = 'fast' then 1.5 else 0.4;
param saw_minutes{m in SAWS} default if m = 'fast' then 100000 else 60;     # that the saw has

param minutes{p in PATTERNS, m in SAWS} :=
    load_minutes[m] + piece_minutes[m] * sum{i in PARTS} pieces[i,p];

var cut_on{PATTERNS, SAWS} integer >= 0;            # times the saw cuts the pattern

s.t. on_some_saw{p in PATTERNS}: cut[p] = sum{m in SAWS} cut_on[p,m];

s.t. saw_time{m in SAWS}: sum{p in PATTERNS} minutes[p,m] * cut_on[p,m] <= saw_minutes[m];

# An objective in the rules takes the place of the model's own.
minimize cost_with_saws:
    sum{s in STOCK} (cost[s] * used[s] + complex_cost * complex_used[s])
    + sum{p in PATTERNS, m in SAWS} minute_cost[m] * minutes[p,m] * cut_on[p,m];

# A pattern with a piece left off would be another pattern, so every piece that is cut is made.
s.t. nothing_left_off{i in PARTS}: made[i] >= sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut[p];
