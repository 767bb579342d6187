#!/usr/bin/env python3
"""Write src/Hazardry/Numerics/Coefficients.cs. Needs mpmath."""
from pathlib import Path

import mpmath as mp

mp.mp.dps = 60
PIVOT = 5
MILLS_TERMS = 26
LOG_GAMMA_TERMS = 30


def scaled_mills_ratio(t):
    z = PIVOT * (1 + t) / (1 - t)
    return (z + PIVOT) * mp.sqrt(mp.pi / 2) * mp.erfc(z / mp.sqrt(2)) * mp.exp(z * z / 2)


def table(values):
    numbers = [repr(float(value)) for value in values]
    return "\n".join("        " + ", ".join(numbers[i:i + 4]) + "," for i in range(0, len(numbers), 4))


mills, error = mp.chebyfit(scaled_mills_ratio, [-1, 1 - mp.mpf(10) ** -12], MILLS_TERMS, error=True)
assert error < 1e-16, error
log_gamma = [(-1) ** k * (mp.zeta(k) - 1) / k for k in range(2, 2 + LOG_GAMMA_TERMS)]

(Path(__file__).parent.parent / "src/Hazardry/Numerics/Coefficients.cs").write_text(f"""namespace Hazardry;

/// <summary>Series coefficients, lowest power first. Written by tools/coefficients.py.</summary>
internal static class Coefficients
{{
    public const double MillsPivot = {PIVOT};

    /// <summary>(z + pivot) times the normal Mills ratio, in powers of (z − pivot)/(z + pivot), for z ≥ 0.</summary>
    public static ReadOnlySpan<double> MillsRatio =>
    [
{table(reversed(mills))}
    ];

    /// <summary>ln Γ(2 + x) − (1 − γ)x, in powers of x from the second, for |x| ≤ ½.</summary>
    public static ReadOnlySpan<double> LogGammaNearTwo =>
    [
{table(log_gamma)}
    ];
}}
""", encoding="utf-8")
