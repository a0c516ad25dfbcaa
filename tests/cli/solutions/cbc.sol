Optimal - objective value 10.00000000
      0 a                                            1                       3
      1 b                                            0                     6.5
      2 c                                            1                       5
      3 a_rather_long_name_of_a_column               1                       2
