* Problem:    m
* Class:      MIP
* Rows:       3
* Columns:    3 (3 integer, 3 binary)
* Non-zeros:  7
* Format:     Fixed MPS
*
NAME          m
ROWS
 N  cost
 G  r1
 E  r2
COLUMNS
    M0000001  'MARKER'                 'INTORG'
    x[c]      cost                 4   r2                   1
    x[b-2]    cost                 9   r1                   1
    x[b-2]    r2                   1
    C0000003  cost                 3   r1                   1
    M0000002  'MARKER'                 'INTEND'
RHS
    RHS1      r1                   1   r2                   1
RANGES
    RNG1      r2                   1
BOUNDS
 UP BND1      x[c]                 1
 UP BND1      x[b-2]               1
 UP BND1      C0000003             1
ENDATA
