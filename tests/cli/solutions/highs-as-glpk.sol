c Problem:    m
c Rows:       4
c Columns:    4
c Non-zeros:  11
c Status:     INTEGER OPTIMAL
c Objective:  obj = 10 (MINimum)
c
s mip 4 4 o 10
i 1 2
i 2 2
i 3 1
i 4 10
j 1 1
j 2 0
j 3 1
j 4 1
e o f
