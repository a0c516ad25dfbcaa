\* Source Pyomo model name=unknown *\

min 
o:
+5 ONE_VAR_CONSTANT
+3 x(1)
+9 x(2)
+4 x(3)

s.t.

c_l_r_:
+1 x(1)
+1 x(2)
>= 1

r_l_q_:
+1 x(2)
+1 x(3)
>= 1

r_u_q_:
+1 x(2)
+1 x(3)
<= 2

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= x(1) <= 1
   0 <= x(2) <= 1
   0 <= x(3) <= 1
binary
  x(1)
  x(2)
  x(3)
end
