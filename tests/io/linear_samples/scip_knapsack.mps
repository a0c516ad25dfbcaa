* SCIP STATISTICS
*   Problem name     : max.lp
*   Variables        : 3 (3 binary, 0 integer, 0 implicit integer, 0 continuous)
*   Constraints      : 1
NAME          max.lp
OBJSENSE
  MAX
ROWS
 N  Obj 
 L  load 
COLUMNS
    INTSTART  'MARKER'                            'INTORG'                           
    a         Obj                            0.3  load                             2 
    b         Obj                            0.9  load                             5 
    c         Obj                           0.45  load                             3 
    INTEND    'MARKER'                            'INTEND'                           
RHS
    RHS       load                             5  Obj                             -5 
BOUNDS
 BV Bound     a                                  
 BV Bound     b                                  
 BV Bound     c                                  
ENDATA