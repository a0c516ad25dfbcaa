Model status
Optimal

# Primal solution values
Feasible
Objective 10
# Columns -3
a 1 0
c 1 2
a_rather_long_name_of_a_column 1 3
