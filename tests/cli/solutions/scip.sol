solution status: optimal solution found
objective value:                                   10
a                                                   1 	(obj:3)
c                                                   1 	(obj:5)
a_rather_long_name_of_a_column                      1 	(obj:2)
