"""A student's working of the set problem, in plain floats, with a slip where one is asked for."""

from math import sqrt

EXPOSURE = {
    "carbon": {"interior": 0.95, "exterior": 0.85, "aggressive": 0.85},
    "glass": {"interior": 0.75, "exterior": 0.65, "aggressive": 0.50},
}


def work(row, slip=""):
    """The answer sheet's values for a row of the schedule, to four figures."""
    names = ["b", "h", "d", "A_s", "f_c", "t_f", "E_f", "M_DL", "M_LL", "epsilon_fu_star"]
    b, h, d, A_s, f_c, t_f, E_f, dead, live, rupture = (float(row[x].split()[0]) for x in names)
    n, E_f, E_c = int(row["n_plies"]) + (slip == "plies"), 1000 * E_f, 4700 * sqrt(f_c)
    A_f, beta = n * t_f * b, max(0.65, min(0.85, 0.85 - 0.05 * (f_c - 28) / 7))

    def phi(strain):
        return max(0.65, min(0.9, 0.65 + 0.25 * (strain - 0.0021) / 0.0029))

    def cracked(*layers):
        area, moment = sum(a for a, _ in layers), sum(a * y for a, y in layers)
        x = (sqrt(area**2 + 2 * b * moment) - area) / b
        return x, b * x**3 / 3 + sum(a * (y - x) ** 2 for a, y in layers)

    a = A_s * 420 / (0.85 * f_c * b)
    bare = phi(0.003 * (d * beta / a - 1)) * A_s * 420 * (d - a / 2)
    x, I_cr = cracked((A_s * 2e5 / E_c, d))
    bi = 1e6 * (dead + live * (slip == "installed")) * (h - x) / (E_c * I_cr)
    peeling = 0.41 * sqrt(f_c / ((1 if slip == "one ply" else n) * E_f * t_f))
    fd = min(peeling, 0.9 * EXPOSURE[row["fibre"]][row["exposure"]] * rupture)

    def state(c):
        top = min(0.003, (fd + bi) * c / (h - c))
        r = top * E_c / (1.7 * f_c)
        mean, depth = (
            (0.85 * beta, beta) if top == 0.003 else (r - r * r / 3, (4 - r) / (6 - 2 * r))
        )
        steel, f_fe = top * (d - c) / c, E_f * (top * (h - c) / c - bi)
        T_s = A_s * min(420, 2e5 * steel)
        share = 1 if slip == "psi" else 0.85
        M_n = T_s * (d - depth * c / 2) + share * A_f * f_fe * (h - depth * c / 2)
        return mean * f_c * b * c - T_s - A_f * f_fe, top, f_fe, phi(steel) * M_n

    c = next(c / 100 for c in range(2000, 50000) if state(c / 100)[0] > 0)
    _, top, f_fe, strength = state(c)
    x, I_s = cracked((A_s * 2e5 / E_c, d), (A_f * E_f / E_c, h))
    service = 1e6 * (dead + live) + bi * A_f * E_f * (h - x / 3)
    found = {
        "n_plies": n,
        "M_u [kN*m]": 1.2 * dead + 1.6 * live,
        "phi_M_n_0 [kN*m]": bare / 1e6,
        "epsilon_bi": bi,
        "epsilon_fd": fd,
        "c [mm]": c,
        "failure_mode": 3 if top == 0.003 else 1 if fd == peeling else 2,
        "f_fe [MPa]": f_fe,
        "phi_M_n [kN*m]": strength / 1e6,
        "f_ss [MPa]": 2e5 * service * (d - x) / (E_c * I_s),
    }
    return {"member": row["member"]} | {name: f"{value:.4g}" for name, value in found.items()}
