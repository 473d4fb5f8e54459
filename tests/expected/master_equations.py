"""The master equations of Schwarzschild as the literature gives them, in the user's language.

Zerilli's potential and the first-order metric are those that Davies uses. The odd-parity potential
is Regge and Wheeler's.
"""

from paper_values import spelt_out


def tortoise(e):
    return f"(1-2*m/r)*diff({e},r)"


def zerilli_parts(degree):
    """A, B and V, and n = (l-1)(l+2)/2."""
    n = f"(({degree}-1)*({degree}+2)/2)"
    return (
        f"({n}*({n}+1)*r^2 + 3*{n}*m*r + 6*m^2)/(r^2*({n}*r+3*m))",
        f"({n}*r^2 - 3*{n}*m*r - 3*m^2)/((r-2*m)*({n}*r+3*m))",
        f"2*(1-2*m/r)*({n}^2*({n}+1)*r^3 + 3*{n}^2*m*r^2 + 9*{n}*m^2*r + 9*m^3)/(r^3*({n}*r+3*m)^2)",
        n,
    )


def potential(degree, parity="even"):
    if parity == "even":
        return zerilli_parts(degree)[2]
    return f"(1-2*m/r)*({degree}*({degree}+1)/r^2 - 6*m/r^3)"


def wave_operator(function, degree, parity="even"):
    return (
        f"diff({function},t,t) - {tortoise(tortoise(function))}"
        f" + {potential(degree, parity)}*{function}"
    )


# Davies's results at second order, with la = 2r + 3m.
_SECOND_ORDER = {
    "H2": "H0 - h0^2/7 + h1^2/7",
    "t_theta": "2*m*H1/r^2 + mu*H1_r/r - H0_t - K_t + (3*h0*h0_t + 2*k*k_t - 3*h1*h1_t)/7",
    "eta": """mu*chi_r/r - mu/(7*la)*((2*k - h0 + r*k_r)*h0_t + 2*(k + m*h0/mu)*k_t
        + (4*k/r - 2*m*k_r/r + h1_t + 2*mu*h0/r^2)*h1 - r^2*k_t*h1_t/mu)""",
    "source": """12*mu^3/(7*la)*(
        psi^2*12*(2*r^5+9*r^4*m+6*r^3*m^2-2*r^2*m^3-15*r*m^4-15*m^5)/(r^8*mu^2*la)
        + psi*psi_t*(112*r^5+480*r^4*m+692*r^3*m^2+762*r^2*m^3+441*r*m^4+144*m^5)/(r^5*mu^2*la^3)
        - psi*psi_r*2*(32*r^5+88*r^4*m+296*r^3*m^2+510*r^2*m^3+561*r*m^4+270*m^5)/(r^7*mu*la^2)
        + psi*psi_rt*(8*r^2+12*m*r+7*m^2)/(r^4*mu*la)
        - psi*psi_rr*4*(2*r^3+4*r^2*m+9*r*m^2+6*m^3)/(r^6*la) - psi*psi_rrt*m/(r^3*la)
        - psi_t^2*12*(r^2+m*r+m^2)^2/(r^4*mu^3*la)
        + psi_t*psi_r*(18*r^3-4*r^2*m-33*r*m^2-48*m^3)/(3*r^4*mu^2*la)
        - psi_t*psi_rt*4*(r^2+m*r+m^2)/(r^3*mu^2) - psi_t*psi_rr*(2*r^2-m^2)/(r^3*mu*la)
        + psi_r^2*(12*r^3+36*r^2*m+59*r*m^2+90*m^3)/(3*r^6*mu) + psi_r*psi_rt*(3*r-7*m)/(3*r^3*mu)
        + psi_r*psi_rr*4*(3*r^2+5*m*r+6*m^2)/(3*r^5) + (psi_r*psi_rrt - psi_t*psi_rrr)/(3*r^2)
        - psi_rt^2*la/(3*r^2*mu) + psi_rr^2*mu*la/(3*r^4))""",
}
SECOND_ORDER = {
    name: spelt_out(text).replace("la", "(2*r+3*m)") for name, text in _SECOND_ORDER.items()
}
