Minimize
 obj: 3 a + 6.5 b + 5 c + 2 a_rather_long_name_of_a_column
Subject To
 r: a + b + c >= 2
 s: c + a_rather_long_name_of_a_column >= 1
 t: b + a_rather_long_name_of_a_column >= 1
Binaries
 a b c a_rather_long_name_of_a_column
End
