"""Writes the same samples in formats that open through MNE-Python, and reads what Pulsebench converts them to."""

import struct

import mne
import numpy as np
import pytest
from pulsebench import _program

NAMES = ["C3", "Cz", "C4"]
RATE_HZ = 500
PULSES = [400, 1100]
MICROVOLTS = np.random.default_rng(3).integers(-90, 90, (3, 1500)).astype(float)


def ant(folder):
    from antio.libeep import pyeep

    channels = pyeep.create_channel_info()
    for name in NAMES:
        pyeep.add_channel(channels, name, "ref", "uV")
    file = pyeep.write_cnt(str(folder / "ant.cnt"), RATE_HZ, channels, 0)
    pyeep.add_samples(file, MICROVOLTS.T.ravel().tolist(), len(NAMES))
    pyeep.close(file)
    # Recorders write this chunk, and antio crashes without it.
    about = b"[StartDate]\n43831.0\n[StartFraction]\n0.0\n[SubjectDateOfBirth]\n0 0 0 1 1 90 0 0 0\n"
    body = (folder / "ant.cnt").read_bytes()[8:] + b"info" + struct.pack("<I", len(about)) + about + bytes(len(about) % 2)
    (folder / "ant.cnt").write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)
    return folder / "ant.cnt", []


def neuroscan(folder):
    header = bytearray(900 + 75 * len(NAMES))
    header[:11] = b"Version 3.0"
    struct.pack_into("<HxxxxH", header, 370, len(NAMES), RATE_HZ)
    struct.pack_into("<i", header, 864, MICROVOLTS.shape[1])
    struct.pack_into("<i", header, 886, len(header) + 2 * MICROVOLTS.size)
    for k, name in enumerate(NAMES):
        struct.pack_into("<10s9xff", header, 900 + 75 * k, name.encode(), k + 1, 1)
        struct.pack_into("<f8xf", header, 900 + 75 * k + 59, 204.8, 1)
    # An event points to the end of its sample.
    events = b"".join(struct.pack("<HBBi", 1, 0, 0, len(header) + 2 * len(NAMES) * (at + 1)) for at in PULSES)
    (folder / "scan.cnt").write_bytes(header + MICROVOLTS.T.astype("<i2").tobytes() + struct.pack("<Bii", 1, len(events), 0) + events)
    return folder / "scan.cnt", PULSES


def egi(folder):
    header = struct.pack(">i6hi5hih", 4, 2020, 1, 1, 0, 0, 0, 0, RATE_HZ, len(NAMES), 1, 0, 0, MICROVOLTS.shape[1], 1) + b"TMS1"
    line = np.isin(np.arange(MICROVOLTS.shape[1]), PULSES)
    (folder / "egi.raw").write_bytes(header + np.vstack([MICROVOLTS, line]).T.astype(">f4").tobytes())
    return folder / "egi.raw", PULSES


def gdf(folder):
    count, records = len(NAMES), MICROVOLTS.shape[1] // RATE_HZ
    header = b"GDF 1.25" + b"X X".ljust(160) + b"2020010100000000" + struct.pack("<q44xqIII", 256 * (count + 1), records, 1, 1, count)
    header += b"".join(name.encode().ljust(16) for name in NAMES) + b" " * 80 * count + b"uV".ljust(8) * count
    header += np.repeat([-100, 100], count).astype("<f8").tobytes() + np.repeat([-100, 100], count).astype("<i8").tobytes()
    header += b" " * 80 * count + np.repeat([RATE_HZ, 3], count).astype("<i4").tobytes() + bytes(32 * count)
    samples = MICROVOLTS.reshape(count, records, RATE_HZ).transpose(1, 0, 2).astype("<i2").tobytes()
    events = struct.pack("<BHxI2I2H", 1, RATE_HZ, 2, *(at + 1 for at in PULSES), 7, 7)
    (folder / "a.gdf").write_bytes(header + samples + events)
    return folder / "a.gdf", PULSES


@pytest.mark.parametrize("write", [ant, neuroscan, egi, gdf])
def test_samples_and_events_arrive(write, tmp_path):
    file, pulses = write(tmp_path)

    _program.run(["convert", str(file), str(tmp_path / "out.vhdr")])

    raw = mne.io.read_raw_brainvision(tmp_path / "out.vhdr", verbose="error")
    np.testing.assert_allclose(raw.get_data([0, 1, 2]) * 1e6, MICROVOLTS, atol=0.01)
    assert [round(onset * RATE_HZ) for onset in raw.annotations.onset if onset > 0] == pulses
