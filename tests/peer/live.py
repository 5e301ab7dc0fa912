"""Times `record` against a Remote Data Access server on loopback: live.py RATE_HZ SECONDS [OPTION…].

The server plays 64 simulated channels at real speed, with a pulse about every 1.4 s. It prints how many samples are
missing or wrong, the time from each epoch's last sample to the pulse's line, and the resident memory over time.
"""
import json
import os
import re
import socket
import struct
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import numpy as np

PULSEBENCH = os.environ.get("PULSEBENCH", str(Path(__file__).resolve().parents[2] / "pulsebench"))
GUID = bytes.fromhex("8E45584396C9864CAF4A98BBF6C91450")
RATE, SECONDS = int(sys.argv[1]), float(sys.argv[2])
BLOCK = RATE // 100
TOTAL = round(SECONDS * 100) * BLOCK


def message(kind, body):
    return GUID + struct.pack("<II", 24 + len(body), kind) + body


def serve(server, samples, names, markers, sent):
    """The simulation is played in a loop, and `sent` gets the time at which each block left."""
    client, _ = server.accept()
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    client.sendall(message(1, struct.pack("<Id64d", 64, 1e6 / RATE, *[1] * 64) + "".join(n + "\0" for n in names).encode()))
    start = time.monotonic()
    for block in range(TOTAL // BLOCK):
        at = block * BLOCK % len(samples)
        own = [struct.pack("<IIIi", 30, m - at, 1, -1) + b"Stimulus\0S  1\0" for m in markers if at <= m < at + BLOCK]
        body = struct.pack("<III", block, BLOCK, len(own)) + samples[at : at + BLOCK].tobytes() + b"".join(own)
        time.sleep(max(0, start + (block + 1) / 100 - time.monotonic()))
        sent.append(time.monotonic())
        client.sendall(message(4, body))
    client.sendall(message(3, b""))


def watch_memory(process, megabytes):
    while process.poll() is None:
        found = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())
        megabytes.append(int(found[1]) // 1024 if found else 0)
        time.sleep(1)


with tempfile.TemporaryDirectory() as work, socket.create_server(("127.0.0.1", 0)) as server:
    changes = [f"--set=simulator.{change}" for change in (f"rateHz={RATE}", "trials=60", "intervalMs=1400")]
    subprocess.run([PULSEBENCH, "simulate", "both", "--out", f"{work}/sim", *changes], check=True, capture_output=True)
    info = json.loads(subprocess.check_output([PULSEBENCH, "info", "--json", f"{work}/sim/recording.vhdr"]))
    samples = np.fromfile(f"{work}/sim/recording.eeg", "<f4").reshape(-1, 64)[: info["samples"] // BLOCK * BLOCK]
    markers = [event["sample"] for event in info["events"] if event["label"].startswith("Stimulus")]
    sent, megabytes, printed = [], [], {}
    threading.Thread(target=serve, args=(server, samples, [c["name"] for c in info["channels"]], markers, sent), daemon=True).start()
    command = [PULSEBENCH, "record", "--device", "rda", "--out", f"{work}/live", "--set=rda.host=127.0.0.1", *sys.argv[3:]]
    process = subprocess.Popen([*command, f"--set=rda.port={server.getsockname()[1]}"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    threading.Thread(target=watch_memory, args=(process, megabytes), daemon=True).start()
    for line in process.stdout:
        if line.startswith("Pulse "):
            printed[int(line.split()[1])] = time.monotonic()
    assert process.wait() == 0
    summary = json.loads(Path(f"{work}/live/summary.json").read_text())
    saved = np.memmap(f"{work}/live/recording.eeg", "<f4", "r").reshape(-1, 64)
    wrong = sum(int((saved[at : at + len(samples)] != samples[: len(saved) - at]).any(axis=1).sum()) for at in range(0, len(saved), len(samples)))
    ends = [(onset + round(0.7 * RATE)) // BLOCK for onset in summary["onsets"]]
    delays = np.array([1000 * (printed[k + 1] - sent[end]) for k, end in enumerate(ends) if end < len(sent) - 2])
    print(f"{TOTAL} samples sent, {TOTAL - len(saved)} missing, {wrong} wrong, {len(summary['gaps'])} gaps")
    print(f"{len(delays)} pulses: median {np.median(delays):.0f} ms, 99th percentile {np.percentile(delays, 99):.0f} ms, longest {delays.max():.0f} ms")
    print(f"after the first 20: median {np.median(delays[20:]):.0f} ms, 99th percentile {np.percentile(delays[20:], 99):.0f} ms")
    print("slowest:", ", ".join(f"pulse {k + 1} {delays[k]:.0f} ms" for k in np.argsort(-delays)[:8]))
    print("resident MB, the most in each tenth of the time:", *(max(part) for part in np.array_split(megabytes[: int(SECONDS)], 10)))
