# The statements that a job's fields add to the model. A line that starts with "#>" begins a section
# and names it; solver/job_statements.cpp says when each is added. <runs> stands for the indexes of a
# run, <r> for its subscripts, and <cut> for its count. With periods, a run is a pattern in one period.
#> rolls
# ---- The rolls

set ROLLS within STOCK;
param roll_length{ROLLS} > 0;                       # what `cost` and `stock_size` are for
param roll_length_taken{PATTERNS} >= 0, default 0;  # to the end of the last piece, with the trim
var roll_length_used{ROLLS} >= 0;

# A linking row: leave it as it is.
s.t. link_roll_length{s in ROLLS}:
    roll_length_used[s] = sum{p in PATTERNS_ON[s]} roll_length_taken[p] * cut[p];

#> periods
# ---- The periods

set PERIODS;                                        # their ids
param period_number{PERIODS};                       # 1 for the first
param period_capacity{PERIODS} default Infinity;    # the most bars and sheets cut in it
param period_demand{PARTS, PERIODS} default 0;      # pieces due by its end
param arrived{STOCK, PERIODS} default Infinity;     # bars or sheets that have come by its start
param holding_cost{PARTS} default 0;                # for a piece in store at a period's end

set BEFORE{t in PERIODS} := {u in PERIODS: period_number[u] = period_number[t] - 1};
set UP_TO{t in PERIODS} := {u in PERIODS: period_number[u] <= period_number[t]};

var cut_in{PATTERNS, PERIODS} integer >= 0;         # times the pattern is cut in the period
var stored{PARTS, PERIODS} >= 0;                    # pieces in store at the period's end

# Each cut falls in a period.
s.t. in_periods{p in PATTERNS}: cut[p] = sum{t in PERIODS} cut_in[p,t];

# What was in store and what is cut is delivered or stored again,
s.t. balance{i in PARTS, t in PERIODS}:
    sum{u in BEFORE[t]} stored[i,u] + sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut_in[p,t]
    = period_demand[i,t] + stored[i,t];

# within what the saw can do,
s.t. capacity{t in PERIODS: period_capacity[t] < Infinity}:
    sum{p in PATTERNS} cut_in[p,t] <= period_capacity[t];

# from the stock that has arrived.
s.t. arrivals{s in STOCK, t in PERIODS: arrived[s,t] < Infinity}:
    sum{p in PATTERNS_ON[s], u in UP_TO[t]} cut_in[p,u] <= arrived[s,t];
#> exact
# A pattern with a piece left off would be another pattern, so every piece that is cut is made.
s.t. all_made{i in PARTS}: made[i] >= sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut[p];
#> contents
# ---- The job's limits on one pattern

set PARTS_IN{PATTERNS} within PARTS;                # the parts that the pattern holds
#> max_pieces
param saw_max_pieces default Infinity;

s.t. max_pieces{p in PATTERNS: sum{i in PARTS_IN[p]} pieces[i,p] > saw_max_pieces}: cut[p] = 0;
#> max_parts
param saw_max_parts default Infinity;

s.t. max_parts{p in PATTERNS: card(PARTS_IN[p]) > saw_max_parts}: cut[p] = 0;
#> max_open_stacks
# Each part of a pattern has a stack open. The rest of this limit is on the order of cutting,
# which the model does not have.
param saw_max_open_stacks default Infinity;

s.t. max_open_stacks{p in PATTERNS: card(PARTS_IN[p]) > saw_max_open_stacks}: cut[p] = 0;
#> apart_from
set KEPT_APART within PARTS cross PARTS;            # pairs that may not share a pattern

s.t. apart_from{(i,j) in KEPT_APART, p in PATTERNS_WITH[i]: j in PARTS_IN[p]}: cut[p] = 0;
#> leftover
set BARS within STOCK;
param usable_length{BARS};                          # between the trims
param saw_kerf >= 0;
param length_tolerance > 0;                         # less than any two lengths differ by

param bar_leftover{s in BARS, p in PATTERNS_ON[s]} :=
    usable_length[s] + saw_kerf - sum{i in PARTS_IN[p]} (part_size[i] + saw_kerf) * pieces[i,p];
#> min_leftover
param saw_min_leftover default 0;

s.t. min_leftover{s in BARS, p in PATTERNS_ON[s]:
    bar_leftover[s,p] < saw_min_leftover - length_tolerance}: cut[p] = 0;
#> max_leftover
param saw_max_leftover default Infinity;

s.t. max_leftover{s in BARS, p in PATTERNS_ON[s]:
    bar_leftover[s,p] - length_tolerance > saw_max_leftover}: cut[p] = 0;
#> runs
# ---- The job's rules on runs

param saw_min_run >= 1, default 1;
param saw_setup_cost >= 0, default 0;

# No run needs to be longer than the largest order.
param saw_longest_run default max{i in PARTS}
    max(saw_min_run, if max_quantity[i] < Infinity then max_quantity[i] else quantity[i]);

var is_set_up{<runs>} binary;

s.t. setups{<runs>}: <cut> <= saw_longest_run * is_set_up[<r>];
#> min_run
s.t. min_run{<runs>}: <cut> >= saw_min_run * is_set_up[<r>];
#> max_patterns
param saw_max_patterns default Infinity;

s.t. max_patterns: sum{<runs>} is_set_up[<r>] <= saw_max_patterns;
#> books
# The saw cuts a book of bars or sheets in each cycle.
param saw_book >= 1, default 1;
param saw_cycle_cost >= 0, default 0;

var saw_cycles{<runs>} integer >= 0;

s.t. books{<runs>}: <cut> <= saw_book * saw_cycles[<r>];
