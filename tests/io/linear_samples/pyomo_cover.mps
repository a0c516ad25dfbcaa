* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME unknown
OBJSENSE
 MIN
ROWS
 N  o
 G  c_l_r_
 G  r_l_q_
 L  r_u_q_
 E  c_e_ONE_VAR_CONSTANT
COLUMNS
     x(1) o 3
     x(1) c_l_r_ 1
     x(2) o 9
     x(2) c_l_r_ 1
     x(2) r_l_q_ 1
     x(2) r_u_q_ 1
     x(3) o 4
     x(3) r_l_q_ 1
     x(3) r_u_q_ 1
     ONE_VAR_CONSTANT o 5
     ONE_VAR_CONSTANT c_e_ONE_VAR_CONSTANT 1
RHS
     RHS c_l_r_ 1
     RHS r_l_q_ 1
     RHS r_u_q_ 2
     RHS c_e_ONE_VAR_CONSTANT 1
BOUNDS
 BV BOUND x(1)
 BV BOUND x(2)
 BV BOUND x(3)
ENDATA
