Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := v:
sig_ := 2:
g14_ := 1:
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(1 - 2*m/r + Q^2/r^2):
region_ := [m > 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The Reissner-Nordstrom black hole of mass m and electric charge Q, in ingoing Eddington-Finkelstein coordinates.":
Ref_ := ["Reissner, Ann. Phys. (Leipzig) 50, 1916",
         "Nordstrom, Proc. Kon. Ned. Akad. Wet. 20, 1918",
         "Hawking and Ellis, The Large Scale Structure of Space-Time, 1973"]:
