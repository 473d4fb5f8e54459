Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := u:
sig_ := 2:
g14_ := -exp(2*beta(r,theta,u)):
g22_ := r^2*exp(2*gamma(r,theta,u)):
g24_ := -U(r,theta,u)*r^2*exp(2*gamma(r,theta,u)):
g33_ := r^2*sin(theta)^2*exp(-2*gamma(r,theta,u)):
g44_ := -V(r,theta,u)*exp(2*beta(r,theta,u))/r + U(r,theta,u)^2*r^2*exp(2*gamma(r,theta,u)):
region_ := [r > 0, theta > 0, theta < Pi]:
Info_ := "Bondi's ansatz for gravitational waves from an axisymmetric isolated source, with the functions V, U, beta and gamma, in the retarded time u and luminosity distance r.":
Ref_ := ["Bondi, van der Burg and Metzner, Proc. R. Soc. A 269, 1962"]:
