Ndim_ := 3:
x1_ := r:  x2_ := phi:  x3_ := t:
sig_ := 1:
g11_ := 1/(-m + r^2/l^2 + J^2/(4*r^2)):
g22_ := r^2:
g23_ := -J/2:
g33_ := m - r^2/l^2:
region_ := [l > 0, r > 0, -m + r^2/l^2 + J^2/(4*r^2) > 0]:
Info_ := "The rotating BTZ (Banados-Teitelboim-Zanelli) black hole in three dimensions, with mass m and angular momentum J in units 8*G = 1, and Lambda = -1/l^2.":
Ref_ := ["Banados, Teitelboim and Zanelli, Phys. Rev. Lett. 69, 1992"]:
