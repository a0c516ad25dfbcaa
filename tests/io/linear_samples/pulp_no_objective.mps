*SENSE:Minimize
NAME          k
ROWS
 N  OBJ
 G  _C1
COLUMNS
    __dummy   OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTORG'
    a         _C1        1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    b         _C1        1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
RHS
    RHS       _C1        1.000000000000e+00
BOUNDS
 FX BND       __dummy    0.000000000000e+00
 BV BND       a       
 BV BND       b       
ENDATA
