Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0            1            1               Integer     a
        1                   0            1           -0               Integer     b
        2                   0            1            1               Integer     c
        3                   0            1            1               Integer     a_rather_long_name_of_a_column
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   2          inf            2               r
        1                   1          inf            2               s
        2                   1          inf            1               t

Model status: Optimal

Objective value: 10
