NAME        
ROWS
 N  Obj     
 G  r0      
 L  r1      
COLUMNS
    MARK0000  'MARKER'                 'INTORG'
    a         Obj       3
    a         r0        1
    b         Obj       9
    b         r0        1
    b         r1        1
    c         Obj       4
    c         r1        1
    unused    Obj       0
    MARK0001  'MARKER'                 'INTEND'
RHS
    RHS_V     Obj       -5
    RHS_V     r0        1
    RHS_V     r1        2
RANGES
    RANGE     r1        1
BOUNDS
 BV BOUND     a       
 BV BOUND     b       
 BV BOUND     c       
ENDATA
