\* Problem: k *\

Maximize
 gain: + 3 a + 9 b + 4 c

Subject To
 load: + 2 a + 5 b + 3 c <= 5

Bounds
 0 <= a <= 1
 0 <= b <= 1
 0 <= c <= 1

Generals
 a
 b
 c

End
