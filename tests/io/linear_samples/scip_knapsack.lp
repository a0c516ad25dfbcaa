\ SCIP STATISTICS
\   Problem name     : max.lp
\   Variables        : 3 (3 binary, 0 integer, 0 implicit integer, 0 continuous)
\   Constraints      : 1
Maximize
 Obj: +0.3 a +0.9 b +0.45 c +5
Subject to
 load: +2 a +5 b +3 c <= +5
Bounds
 0 <= a <= 1
 0 <= b <= 1
 0 <= c <= 1
Binaries
 a b c
End
