#!/usr/bin/env python3
"""Compares SOUND and SSP-SIR with the package mne-denoise, on a response under five muscles and a noisy electrode.

Prints each difference as a share of the peer's RMS, and exits with 1 if one exceeds its limit.
"""
import pathlib
import subprocess
import sys
import tempfile

import mne
import numpy as np
from mne_denoise.sound import SOUND
from mne_denoise.sspsir import SSPSIR

mne.set_log_level("error")
rng = np.random.default_rng(1)
montage = mne.channels.make_standard_montage("biosemi64")
info = mne.create_info(montage.ch_names, 2000, "eeg").set_montage(montage)
places = np.array([channel["loc"][:3] for channel in info["chs"]])
ms = np.arange(-200, 701) / 2

# Deep sources of any direction, so that this lead field is far from the built-in one.
head = mne.make_sphere_model("auto", "auto", info)
forward = mne.make_forward_solution(info, None, mne.setup_volume_source_space(pos=20, sphere=head), head)
gain = forward["sol"]["data"].astype(float)


def bell(at, width):
    return np.exp(-0.5 * ((ms - at) / width) ** 2)


def centred(x):
    return x - x.mean(axis=0)


def rms(x):
    return np.sqrt(np.mean(x ** 2))


maps = centred(gain[:, rng.choice(gain.shape[1], 4)])
brain = 3 * maps / maps.std(axis=0) @ np.array([bell(15, 4), bell(30, 6), bell(100, 20), bell(180, 30)])
noise = 0.05 * rng.normal(size=brain.shape)
muscles = sum(size * np.outer(np.exp(-np.sum((places - places[montage.ch_names.index(name)]) ** 2, axis=1) / 0.025 ** 2),
                              np.sin(2 * np.pi * hz * ms / 1e3) * bell(at, 4))
              for name, size, hz, at in (("T7", 900, 200, 14), ("F7", 180, 150, 18), ("FC5", 140, 260, 16),
                                         ("TP7", 120, 170, 22), ("AF7", 60, 320, 20)))
noisy = brain + noise * np.where(np.arange(64) == 12, 200, 4)[:, None]


def ours(folder, data, step, **settings):
    np.savetxt(folder / "in.csv", np.c_[ms, data.T], "%.7f", ",", header=",".join(["time_ms", *montage.ch_names]), comments="")
    (folder / "pipeline.yaml").write_text(f"steps: [channels, pulses, {{epoch: {{toMs: 350}}}}, {step}, average]")
    subprocess.run([sys.argv[1], "tep", folder / "in.csv", "--pipeline", folder / "pipeline.yaml", "--out", folder / "out",
                    "--electrodes", folder / "electrodes.csv", "--set=measure.checkWith=none",
                    *(f"--set={step}.{key}={value}" for key, value in settings.items())],
                   check=True, capture_output=True)
    return np.loadtxt(folder / "out/tep.csv", delimiter=",", skiprows=1)[:, 1:].T


def peers(data, model):
    return model.fit_transform(mne.EvokedArray(data * 1e-6, info, tmin=-0.1)).data * 1e6


def tesas_count(**settings):
    """The package counts by variance, so TESA's rule is applied here to its singular values."""
    model = SSPSIR(n_components=1, forward=forward, **settings)
    peers(brain + noise + muscles, model)
    return 1 + int(np.sum(np.cumsum(model.singular_values_) ** 2 < 0.9 * np.sum(model.singular_values_) ** 2))


def cases(file):
    """Name, input, step, its settings, the peer and the limit. SOUND runs until its random order no longer matters."""
    sound = {"lambda_": 0.0316228, "n_iter": 40, "random_state": 1}
    twitch, window = brain + noise + muscles, {"art_window": (0.005, 0.04)}
    yield "SOUND, lead field", noisy, "sound", {"iterations": 40, "leadField": file}, SOUND(forward=forward, **sound), 1e-3
    yield "SOUND, sphere", noisy, "sound", {"iterations": 40, "skullRatio": 0.02}, SOUND(**sound), 0.02
    yield ("SSP-SIR, window, lead field", twitch, "ssp-sir", {"fromMs": 5, "toMs": 40, "leadField": file},
           SSPSIR(n_components=tesas_count(**window), forward=forward, **window), 1e-3)
    yield "SSP-SIR, automatic, lead field", twitch, "ssp-sir", {"leadField": file}, SSPSIR(n_components=tesas_count(), forward=forward), 0.02
    yield "SSP-SIR, automatic, sphere", twitch, "ssp-sir", {}, SSPSIR(n_components=tesas_count()), 0.05


with tempfile.TemporaryDirectory() as name:
    folder, failed, early = pathlib.Path(name), False, (ms >= 10) & (ms <= 40)
    (folder / "electrodes.csv").write_text("name,x,y,z\n" + "".join(
        f"{label},{x},{y},{z}\n" for label, (x, y, z) in zip(montage.ch_names, 1e3 * (places - head["r0"]))))
    rows = [[label, *map(str, row)] for label, row in zip(montage.ch_names, gain)]
    (folder / "lead.csv").write_text("\n".join(map(",".join, [["channel", *map(str, range(gain.shape[1]))], *rows[::-1]])))
    print("| Method | Difference from the peer | Error at 10–40 ms (µV) | Share kept |\n| --- | --- | --- | --- |")
    for title, data, step, settings, model, limit in cases(folder / "lead.csv"):
        result, expected = ours(folder, data, step, **settings), peers(data, model)
        difference = rms(result - expected) / rms(expected)
        failed |= not difference < limit
        kept = np.sum((result * brain)[:, early]) / np.sum(brain[:, early] ** 2)
        print(f"| {title} | {difference:.1e} | {rms((result - brain)[:, early]):.2f} | {kept:.2f} |", flush=True)
sys.exit(int(failed))
