"""The linear equations that Davies prints, with j = l*(l+1)."""

import re


def spelt_out(text):
    """H0_rt is diff(H[0](r,t),r,t), and u_ is the derivative of u(theta)."""

    def function(match):
        call = f"{match[1]}{f'[{match[2]}]' if match[2] else ''}(r,t)"
        return f"diff({call},{','.join(match[3])})" if match[3] else call

    text = re.sub(r"\b([HKhk]|psi|chi)(\d?)(?:_([rt]+))?\b", function, text)
    text = re.sub(r"\bu\b", "u(theta)", text).replace("u_", "diff(u(theta),theta)")
    return re.sub(r"\bmu\b", "(r-2*m)", text)


_LINEAR = {
    "b1": "((r-m)*H2/(2*r*mu) - (r-3*m)*H0/(2*r*mu) + H0_r/2 - K_r/2 - r*H1_t/(2*mu))*u_",
    "c1": "(m*H1/r^2 + mu*H1_r/(2*r) - H2_t/2 - K_t/2)*u_",
    "d1": "(j*H1/(2*r^2) - K_rt + H2_t/r - (r-3*m)*K_t/(r*mu))*u",
    "e1": """(j*H2/(2*r*mu) + r^2*H2_tt/(2*mu^2) - r*H1_rt/mu + H0_rr/2 - K_rr + 3*m*H0_r/(2*r*mu)
        + (2*r-3*m)*H2_r/(2*r*mu) - (2*r-3*m)*K_r/(r*mu) - m*H1_t/mu^2)*u""",
    "f1": """(-H2_tt/2 - K_tt + mu*H1_rt/r - mu^2*H0_rr/(2*r^2) + j*mu*H0/(2*r^3)
        - (2*r-m)*mu*H0_r/(2*r^3) - m*mu*H2_r/(2*r^3) + m*mu*K_r/r^3 + (2*r-3*m)*H1_t/r^2)*u""",
    "a1": """((j+2)*H2/2 + (j-2)*K/2 + r^3*K_tt/(2*mu) - r*mu*K_rr/2 - j*H0/2 + mu*H0_r/2
        + mu*H2_r/2 - (2*r-3*m)*K_r - r*H1_t)*u + cos(theta)*(H2-H0)*u_/(2*sin(theta))""",
    "sum": """((j+4)*H2/2 + (j-2)*K + r^3*K_tt/mu - r*mu*K_rr - j*H0/2 + mu*H0_r + mu*H2_r
        - 2*(2*r-3*m)*K_r - 2*r*H1_t)*u""",
    "difference": "(H2-H0)*(j*u*sin(theta) + 2*cos(theta)*u_)/(2*sin(theta))",
}
LINEAR = {name: spelt_out(text) for name, text in _LINEAR.items()}
