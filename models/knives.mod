# Rules: a pattern has at most `knives` pieces, as on a slitter.
#
#     cutbridge solve JOB --rules knives.mod --set knives=4
#
# This is a limit on one pattern. New patterns are generated within it, and the bound counts it.

param knives default 5;

s.t. knife_limit{p in PATTERNS: sum{i in PARTS} pieces[i,p] > knives}: cut[p] = 0;
