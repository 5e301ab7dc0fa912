"""A peer for the test of the LSL driver: lsl_sender.py LIBRARY markers|channel.

It sends one second at 5 kHz, whose first channel counts the samples in mV, with an event at sample 1234, and then vanishes.
"""
import ctypes as c
import os
import sys
import time

lsl = c.CDLL(sys.argv[1])
with_markers = sys.argv[2] == "markers"
lsl.lsl_local_clock.restype = c.c_double


def handle(name, *args):
    function = getattr(lsl, "lsl_" + name)
    function.restype = c.c_void_p
    return c.c_void_p(function(*args))


info = handle("create_streaminfo", b"amplifier", b"EEG", 2, c.c_double(5000), 1, b"")
channels = handle("append_child", handle("get_desc", info), b"channels")
for label in b"C3", b"C4" if with_markers else b"Trigger":
    channel = handle("append_child", channels, b"channel")
    handle("append_child_value", channel, b"label", label)
    handle("append_child_value", channel, b"unit", b"millivolts")
outlets = [handle("create_outlet", info, 0, 10)]
if with_markers:
    outlets.append(handle("create_outlet", handle("create_streaminfo", b"stimulator", b"Markers", 1, c.c_double(0), 3, b""), 0, 10))
for outlet in outlets:
    lsl.lsl_wait_for_consumers(outlet, c.c_double(60))
time.sleep(0.5)
start = lsl.lsl_local_clock()
for first in range(0, 5000, 100):
    values = [value for n in range(first, first + 100) for value in (n, 7 * (n == 1234))]
    lsl.lsl_push_chunk_ft(outlets[0], (c.c_float * 200)(*values), c.c_ulong(200), c.c_double(start + (first + 99) / 5000))
    if with_markers and first == 1000:
        lsl.lsl_push_sample_strt(outlets[1], (c.c_char_p * 1)("pülse".encode()), c.c_double(start + 1234 / 5000))
    time.sleep(0.02)
time.sleep(1)
os._exit(0)
