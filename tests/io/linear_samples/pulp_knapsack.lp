\* k *\
Maximize
OBJ: 3 a + 9 b + 4 c
Subject To
load: 2 a + 5 b + 3 c <= 5
Binaries
a
b
c
End
