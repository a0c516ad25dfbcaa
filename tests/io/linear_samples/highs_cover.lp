\ File written by HiGHS .lp file handler
min
 obj: +3 a +9 b +4 c  +5
st
 r0: +1 a +1 b >= +1
 r1lo: +1 b +1 c >= +1
 r1up: +1 b +1 c <= +2
bounds
 a <= 1
 b <= 1
 c <= 1
bin
 a
 b
 c
gen
semi
end
