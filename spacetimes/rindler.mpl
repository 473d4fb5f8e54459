Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := 1:
g22_ := 1:
g33_ := 1:
g44_ := -a^2*x^2:
region_ := [a > 0, x > 0]:
Info_ := "Flat spacetime in Rindler coordinates. The observer at x = 1/a has the uniform acceleration a and the proper time t; the horizon is x = 0.":
Ref_ := ["Rindler, Am. J. Phys. 34, 1966"]:
