# Rules: a limit on the store, for a job with periods.
#
#     cutbridge solve JOB --rules store-limit.mod --set most_stored=2000

param most_stored default 5000;                     # pieces at the end of any period

s.t. store_limit{t in PERIODS}: sum{i in PARTS} stored[i,t] <= most_stored;
