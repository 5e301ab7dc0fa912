"""The decay removers in SciPy: the baseline for accuracy and speed. y is channels x samples in microvolts, t in seconds."""
from itertools import pairwise

import numpy as np
from scipy import linalg, optimize, signal

TAUS = np.geomspace(1e-3, 1, 200)


def log_bins(t, start=1.5e-3, bins=200):
    """Matrix that averages samples in logarithmic bins from start on."""
    first = np.searchsorted(t, start)
    edges = np.unique(np.round(np.geomspace(t[first], t[-1], bins + 1) / (t[1] - t[0])).astype(int)) - round(t[0] / (t[1] - t[0]))
    out = np.zeros((len(edges) - 1, len(t)))
    for i, (a, b) in enumerate(pairwise(edges)):
        out[i, a:b] = 1 / (b - a)
    return out


def polarity(basis, y, floor):
    """Signs for the dictionary: the best of all patterns with up to two changes; a change must earn its keep."""
    coarse, cuts, best = basis[:, ::8], range(2, 25, 2), None
    for changes in ([()], [(a,) for a in cuts], [(a, b) for a in cuts for b in cuts if b > a + 2]):
        tried = []
        for at in changes:
            for first in (1, -1):
                signs = first * (-1.0) ** np.searchsorted(at, np.arange(200) / 8, "right")
                tried.append((optimize.nnls(coarse * signs[::8], y, maxiter=5000)[1] / np.sqrt(len(y)), signs))
        error, signs = min(tried, key=lambda x: x[0])
        if best is None or (best[0] > floor and error < 0.6 * best[0]):
            best = error, signs
    return best[1]


def shortened(basis, y, emphasis):
    """Unweighted NNLS, without the slowest columns if that leaves a clearly smaller weighted residual."""
    best, least = None, np.inf
    for count in range(200, 15, -16):
        weights = np.r_[optimize.nnls(basis[:, :count], y, maxiter=20000)[0], np.zeros(200 - count)]
        misfit = np.linalg.norm(emphasis * (y - basis @ weights)) * (0.93 if count == 200 else 1)
        if misfit > 2 * least:
            break
        if misfit < least:
            best, least = weights, misfit
    return best


def exponential_nnls(y, t, start=1.5e-3, search=True):
    bins, full = log_bins(t, start), np.exp(-np.maximum(t, 0)[:, None] / TAUS) * (t >= start)[:, None]
    basis, out = bins @ full, y.copy()
    emphasis = np.where((bins @ t > 0.06) & (bins @ t < 0.3), 0.3, 1)
    scale = emphasis / np.sqrt(np.mean(emphasis ** 2))
    for c, binned in enumerate(y @ bins.T):
        signs = polarity(scale[:, None] * basis, scale * binned, 2.0) if search else np.full(200, np.sign(binned[0]))
        out[c] -= full @ (signs * shortened(basis * signs, binned, emphasis))
    return out


def rational(p, ms):
    return np.c_[ms, np.ones_like(ms)] / (ms ** 3 + p[2] * ms ** 2 + p[1] * ms + p[0])[:, None]


def power_law(y, t, start=1.5e-3, stop=25e-3, each=3):
    ms, fit, after = t * 1e3, (t >= start) & (t <= stop), t >= start
    order, shapes = np.argsort(y[:, fit][:, 0]), []
    for c in np.r_[order[:each], order[-each:]]:
        linear = lambda p, c=c: np.linalg.lstsq(rational(p, ms[fit]), y[c, fit], rcond=None)[0]
        residual = lambda p, c=c, linear=linear: rational(p, ms[fit]) @ linear(p) - y[c, fit]
        p = min((optimize.least_squares(residual, [s ** 3, 3 * s * s, 3 * s], bounds=(0, np.inf)) for s in (0.5, 3)), key=lambda r: r.cost).x
        shapes.append(rational(p, ms[after]) @ linear(p))
    shapes, out = np.array(shapes).T, y.copy()
    shapes /= np.linalg.norm(shapes, axis=0)
    out[:, after] -= (shapes @ np.linalg.lstsq(shapes[:fit.sum()], y[:, fit].T, rcond=1e-4)[0]).T
    return out


def two_exponentials(y, t, start=1.5e-3):
    after, out = t >= start, y.copy()
    shapes = lambda p: np.exp(-t[after, None] / np.exp(p))
    for c in range(len(y)):
        residual = lambda p, c=c: y[c, after] - shapes(p) @ np.linalg.lstsq(shapes(p), y[c, after], rcond=None)[0]
        out[c, after] = optimize.least_squares(residual, np.log([2e-3, 1e-2]), bounds=(-9, 0)).fun
    return out


def joint(y, t, covariance, start=1.5e-3, brain=2.5, muscle=0.0, mains=50, rounds=20, broad=0.0):
    """A sketch: sparse Bayesian decay per electrode, against a response that is smooth in time and space.

    covariance: channels x channels, from before the pulse. brain, broad, muscle: prior sizes in microvolts.
    """
    waves, late = np.c_[np.sin(2 * np.pi * mains * t), np.cos(2 * np.pi * mains * t)], (t < -0.002) | (t > 0.35)
    hum = waves @ np.linalg.lstsq(np.c_[waves, np.ones_like(t), t][late], y[:, late].T, rcond=None)[0][:2]
    bins, since = log_bins(t, start, 110), np.maximum(t, start)[:, None]
    taus, shifts = np.geomspace(3e-4, 0.6, 16), np.array([2e-4, 5e-4, 1e-3, 2e-3])
    power = (start + shifts) / (since + shifts)
    full = np.c_[np.exp(-(since - start) / taus), power ** 2, power ** 3] * (t >= start)[:, None]
    n, atoms, at = len(y), full.shape[1], bins @ t
    warped, onset, twitch = np.log(at + 0.008), np.clip(at / 0.015, 0.15, 1), np.exp(-0.5 * ((at - 0.007) / 0.0035) ** 2)
    temporal = (brain ** 2 * np.outer(onset, onset) * np.exp(-0.5 * ((warped[:, None] - warped) / 0.2) ** 2)
                + broad ** 2 * np.outer(onset, onset) * np.exp(-0.5 * ((warped[:, None] - warped) / 0.6) ** 2)
                + muscle ** 2 * np.outer(twitch, twitch) * np.exp(-0.5 * ((at[:, None] - at) / 0.0015) ** 2)
                + np.exp(-np.abs(at[:, None] - at) / 0.04))
    noise = np.sqrt((bins ** 2).sum(1) * 0.01 + 0.0005)
    spread, maps = np.linalg.eigh(0.995 * covariance / np.trace(covariance) * n + 0.005 * np.eye(n))
    weight, courses = np.linalg.eigh(temporal / np.outer(noise, noise))
    courses /= noise[:, None]
    precision, basis = 1 / (np.outer(spread, np.maximum(weight, 0)) + 1), courses.T @ bins @ full
    per_map = (basis.T * precision[:, None]) @ basis
    gram = np.tensordot(maps[:, None] * maps, per_map, 1).transpose(0, 2, 1, 3).reshape(n * atoms, -1)
    target = (maps @ ((maps.T @ (y - hum.T) @ bins.T @ courses) * precision) @ basis).ravel()
    variance = np.tile(np.r_[1e6 * (taus / 1e-3) ** -1.4, np.full(8, 1e6)], n)
    for _ in range(rounds):
        scale = np.sqrt(variance)
        root = linalg.lapack.dtrtri(linalg.cholesky(gram * np.outer(scale, scale) + np.eye(n * atoms), lower=True), lower=1)[0]
        size = scale * (root.T @ (root @ (scale * target)))
        variance = np.clip(np.abs(size) * np.sqrt(variance / np.maximum(1 - (root ** 2).sum(0), 1e-12)), 1e-10, 1e9)
    return y - size.reshape(n, atoms) @ full.T


def accepted_trials(trials, t, fs, start=1.5e-3):
    """Causal rejection: each trial after the tenth is judged on the accepted ones and itself."""
    x, kept = trials[:, :, t >= start], list(range(min(10, len(trials))))
    for k in range(10, len(trials)):
        seen = x[kept + [k]]
        z = np.abs(x[k] - np.median(seen, axis=0)) / np.sqrt(seen.var(axis=0, ddof=1).mean(axis=1))[:, None]
        if (z * (z >= 2)).sum(axis=1).max() <= 2 * 0.3 * fs:
            kept.append(k)
    return kept


def finish(y, t, fs, start=1.5e-3, mains=50):
    """Blank the pulse, cancel mains by least squares, 3 ms boxcar."""
    good = (t < 0) | (t >= start)
    phase = 2 * np.pi * t[:, None] * np.arange(mains, fs / 2, mains)
    waves = np.c_[np.sin(phase), np.cos(phase)]
    y = (y - (waves @ np.linalg.lstsq(waves[good], y[:, good].T, rcond=None)[0]).T) * good
    width = round(3e-3 * fs) | 1
    return signal.convolve(y, np.ones((1, width)) / width, "same")
