\* Problem: m *\

Minimize
 cost: + 4 x(c) + 9 x(b~2) + 3 x('New_York')
\* constant term = 5 *\

Subject To
 r1: + x(b~2) + x('New_York') >= 1
 r2: + x(c) + x(b~2) - ~r_3 = 1

Bounds
 0 <= ~r_3 <= 1
 0 <= x(c) <= 1
 0 <= x(b~2) <= 1
 0 <= x('New_York') <= 1

Generals
 x(c)
 x(b~2)
 x('New_York')

End
