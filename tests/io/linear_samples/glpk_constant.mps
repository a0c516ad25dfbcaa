* Problem:
* Class:      MIP
* Rows:       1
* Columns:    1 (1 integer, 1 binary)
* Non-zeros:  1
* Format:     Free MPS
*
NAME
ROWS
 N R0000000
 G r
COLUMNS
 M0000001 'MARKER' 'INTORG'
 a R0000000 1 r 1
 M0000002 'MARKER' 'INTEND'
RHS
 RHS1 R0000000 5 r 1
BOUNDS
 UP BND1 a 1
ENDATA
