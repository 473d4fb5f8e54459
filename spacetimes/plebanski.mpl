Ndim_ := 4:
x1_ := r:  x2_ := p:  x3_ := sigma:  x4_ := tau:
sig_ := 2:
proc()
    local Sigma, Omega, X, Y;
    global g11_, g22_, g33_, g34_, g44_;
    Sigma := r^2 + p^2;
    Omega := 1 - p*r;
    X := k + 2*n*p - epsilon*p^2 + 2*m*p^3 - (k + Q^2 + P^2 + Lambda/3)*p^4;
    Y := k + Q^2 + P^2 - 2*m*r + epsilon*r^2 - 2*n*r^3 - (k + Lambda/3)*r^4;
    g11_ := Sigma/(Y*Omega^2);
    g22_ := Sigma/(X*Omega^2);
    g33_ := (X*r^4 - Y*p^4)/(Sigma*Omega^2);
    g34_ := (X*r^2 + Y*p^2)/(Sigma*Omega^2);
    g44_ := (X - Y)/(Sigma*Omega^2);
end():
region_ := [
    1 - p*r > 0, k + 2*n*p - epsilon*p^2 + 2*m*p^3 - (k + Q^2 + P^2 + Lambda/3)*p^4 > 0,
    k + Q^2 + P^2 - 2*m*r + epsilon*r^2 - 2*n*r^3 - (k + Lambda/3)*r^4 > 0]:
Info_ := "The Plebanski-Demianski family of Petrov type D, with mass parameter m, NUT parameter n, electric and magnetic charges Q and P, cosmological constant Lambda, and kinematic parameters k and epsilon.":
Ref_ := ["Plebanski and Demianski, Ann. Phys. (N.Y.) 98, 1976",
         "Griffiths and Podolsky, Exact Space-Times in Einstein's General Relativity, 2009"]:
