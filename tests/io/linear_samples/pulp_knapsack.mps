*SENSE:Maximize
NAME          k
ROWS
 N  OBJ
 L  load
COLUMNS
    MARK      'MARKER'                 'INTORG'
    a         load       2.000000000000e+00
    a         OBJ        3.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    b         load       5.000000000000e+00
    b         OBJ        9.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    c         load       3.000000000000e+00
    c         OBJ        4.000000000000e+00
    MARK      'MARKER'                 'INTEND'
RHS
    RHS       load       5.000000000000e+00
BOUNDS
 BV BND       a       
 BV BND       b       
 BV BND       c       
ENDATA
