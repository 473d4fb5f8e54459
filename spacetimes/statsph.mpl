Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := exp(lambda(r)):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -exp(nu(r)):
region_ := [r > 0, theta > 0, theta < Pi]:
Info_ := "The general static spherically symmetric ansatz with the functions nu(r) and lambda(r), in curvature coordinates.":
Ref_ := ["Tolman, Phys. Rev. 55, 1939",
         "Landau and Lifshitz, The Classical Theory of Fields, 1975"]:
