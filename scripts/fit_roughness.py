#!/usr/bin/env python3
"""Fits lobe_albedo of src/render/wide/microfacet.h, and measures the error of facet_cosine."""

from itertools import product
from math import cos, hypot, pi, sin, sqrt

SAMPLES = 1024
GOLDEN = (sqrt(5) - 1) / 2
T_POWERS, ALPHA_POWERS = 4, 4


def fresnel(cosine, eta=1.5):
    inner = sqrt(1 - (1 - cosine**2) / eta**2)
    across = (cosine - eta * inner) / (cosine + eta * inner)
    along = (eta * cosine - inner) / (eta * cosine + inner)
    return (across**2 + along**2) / 2


def albedos(alpha, cosine):
    """The share that one GGX reflection returns: from a perfect mirror, and from a clear coat."""
    sine = sqrt(1 - cosine**2)
    view_x, view_z = (part / hypot(sine * alpha, cosine) for part in (sine * alpha, cosine))
    mirror = coat = 0
    for i in range(SAMPLES):
        z = (1 - (i + 0.5) / SAMPLES) * (1 + view_z) - view_z
        radius, angle = sqrt(1 - z * z), 2 * pi * GOLDEN * i
        facet = ((radius * cos(angle) + view_x) * alpha, radius * sin(angle) * alpha, z + view_z)
        facing = (facet[0] * sine + facet[2] * cosine) / hypot(*facet)
        out = max(2 * facing * facet[2] / hypot(*facet) - cosine, 0)
        unmasked = 2 * out / (out + sqrt(alpha**2 + (1 - alpha**2) * out**2))
        mirror += unmasked / SAMPLES
        coat += unmasked * fresnel(facing) / SAMPLES
    return mirror, coat


def dot(a, b):
    return sum(x * y for x, y in zip(a, b))


def least_squares(rows, targets):
    columns = list(zip(*rows))
    system = [[dot(a, b) for b in columns] + [dot(a, targets)] for a in columns]
    for i, pivot in enumerate(system):
        pivot[:] = [x / pivot[i] for x in pivot]
        for row in system:
            if row is not pivot:
                row[:] = [x - row[i] * p for x, p in zip(row, pivot)]
    return [row[-1] for row in system]


def fit_lobe(table):
    powers = list(product(range(ALPHA_POWERS), range(1, T_POWERS + 1)))
    rows = [[a**j * (a / (a + c)) ** i / mirror for j, i in powers] for a, c, mirror, _ in table]
    targets = [1 / mirror - 1 for _, _, mirror, _ in table]
    factors = least_squares(rows, targets)
    error = max(abs(dot(row, factors) - target) for row, target in zip(rows, targets))
    print("lobe:", ", ".join(f"{factor:.4f}" for factor in factors), f"(within {error:.1%})")


def check_coat(table):
    error = max(
        abs(fresnel(min(hypot(c, a**0.75 / (1 + a)), 1)) * mirror - coat)
        for a, c, mirror, coat in table
    )
    print(f"coat: within {error:.3f}")


def main():
    grid = product(((i / 20) ** 2 for i in range(1, 21)), ((i / 20) ** 2 for i in range(2, 21)))
    table = [(alpha, cosine, *albedos(alpha, cosine)) for alpha, cosine in grid]
    fit_lobe(table)
    check_coat(table)


if __name__ == "__main__":
    main()
