Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := (1 + epsilon*H[2](r,t)*u(theta))/(1 - 2*m/r):
g14_ := epsilon*H[1](r,t)*u(theta):
g22_ := r^2*(1 + epsilon*K(r,t)*u(theta)):
g33_ := r^2*sin(theta)^2*(1 + epsilon*K(r,t)*u(theta)):
g44_ := -(1 - 2*m/r)*(1 - epsilon*H[0](r,t)*u(theta)):
constraint_ := [seq(epsilon^n = 0, n = 2..10)]:
region_ := [
    m > 0, r > 2*m, theta > 0, theta < Pi, 1 - epsilon*H[0](r,t)*u(theta) > 0,
    1 + epsilon*H[2](r,t)*u(theta) > 0, 1 + epsilon*K(r,t)*u(theta) > 0]:
Info_ := "Schwarzschild with a linear even-parity perturbation in the Regge-Wheeler gauge (Davies).":
Ref_ := ["Regge and Wheeler, Phys. Rev. 108, 1957",
         "Zerilli, Phys. Rev. D 2, 1970"]:

# For hcollect: the angular function and the perturbations, with derivatives to second order.
ufuncs := {u(theta), diff(u(theta),theta), diff(u(theta),theta$2)}:
lperts := map(f -> (f, diff(f,r), diff(f,t), diff(f,r,r), diff(f,r,t), diff(f,t,t)),
              {H[0](r,t), H[1](r,t), H[2](r,t), K(r,t)}):
