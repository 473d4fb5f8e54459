Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
# Lower-case functions are of first order, upper-case of second; each multiplies P_2(cos(theta)).
g11_ := (1 + (epsilon*h[2](r,t) + epsilon^2*H[2](r,t))*(3*cos(theta)^2 - 1)/2)/(1 - 2*m/r):
g14_ := (epsilon*h[1](r,t) + epsilon^2*H[1](r,t))*(3*cos(theta)^2 - 1)/2:
g22_ := r^2*(1 + (epsilon*k(r,t) + epsilon^2*K(r,t))*(3*cos(theta)^2 - 1)/2):
g33_ := g22_*sin(theta)^2:
g44_ := -(1 - 2*m/r)*(1 - (epsilon*h[0](r,t) + epsilon^2*H[0](r,t))*(3*cos(theta)^2 - 1)/2):
constraint_ := [seq(epsilon^n = 0, n = 3..10)]:
region_ := [
    m > 0, r > 2*m, theta > 0, theta < Pi,
    1 - (epsilon*h[0](r,t) + epsilon^2*H[0](r,t))*(3*cos(theta)^2 - 1)/2 > 0,
    1 + (epsilon*h[2](r,t) + epsilon^2*H[2](r,t))*(3*cos(theta)^2 - 1)/2 > 0,
    1 + (epsilon*k(r,t) + epsilon^2*K(r,t))*(3*cos(theta)^2 - 1)/2 > 0]:
Info_ := "Schwarzschild with even-parity quadrupole perturbations to second order, in the Regge-Wheeler gauge (Davies).":
Ref_ := ["Regge and Wheeler, Phys. Rev. 108, 1957",
         "Gleiser, Nicasio, Price and Pullin, Class. Quantum Grav. 13, 1996"]:
