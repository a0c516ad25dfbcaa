* Problem:    k
* Class:      MIP
* Rows:       2
* Columns:    3 (3 integer, 3 binary)
* Non-zeros:  6
* Format:     Free MPS
*
NAME k
ROWS
 N gain
 L load
COLUMNS
 M0000001 'MARKER' 'INTORG'
 a gain 3 load 2
 b gain 9 load 5
 c gain 4 load 3
 M0000002 'MARKER' 'INTEND'
RHS
 RHS1 load 5
BOUNDS
 UP BND1 a 1
 UP BND1 b 1
 UP BND1 c 1
ENDATA
