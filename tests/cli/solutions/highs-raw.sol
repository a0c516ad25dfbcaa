Model status
Optimal

# Primal solution values
Feasible
Objective 10
# Columns 4
a 1
b 0
c 1
a_rather_long_name_of_a_column 1
# Rows 3
r 2
s 2
t 1

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
