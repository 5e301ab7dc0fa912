"""A peer for the test of the LSL driver, which streams as Brain Products' connectors do.

C3 counts 3,000 samples. The marker channel is -1 but for two triggers, and a marker stream repeats those and adds one of its own.
"""
import time

import pylsl

RATE = 2000
CHANGES = {1000: 1, 1010: 0, 2000: 2, 2010: 0}
MARKERS = {n: str(code) for n, code in CHANGES.items()} | {1234: "pülse"}

info = pylsl.StreamInfo("actiCHamp-1", "EEG", 3, RATE, "float32", "amplifier")
info.set_channel_labels(["C3", "Markers", "SampleCounter"])
info.set_channel_types(["EEG", "Markers", "SampleCounter"])
info.set_channel_units(["microvolts", "integer", "integer"])
signal = pylsl.StreamOutlet(info)
markers = pylsl.StreamOutlet(pylsl.StreamInfo("stimulator", "Markers", 1, pylsl.IRREGULAR_RATE, "string", "stimulator"))
if signal.wait_for_consumers(60) and markers.wait_for_consumers(60):
    time.sleep(0.5)
    start = pylsl.local_clock()
    for n in range(3000):
        signal.push_sample([n, CHANGES.get(n, -1), n], start + n / RATE)
        if n in MARKERS:
            markers.push_sample([MARKERS[n]], start + n / RATE)
    time.sleep(1)
