#!/usr/bin/python3
"""Runs the benchmarks of docs/benchmarks.md beside the peer, and prints their figures. Run "releng/mvn package" first."""
import argparse
import itertools
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BASELINE = ROOT / "tests/baseline"
HOME = Path(os.environ.get("PULSEBENCH_HOME", ROOT / "releng/org.pulsebench.product/target/products/pulsebench/linux/gtk/x86_64/pulsebench"))
PULSEBENCH = HOME / "bin/pulsebench"
READ_AND_AVERAGE = """
import mne, sys
for file in sys.argv[1:]:
    raw = mne.io.read_raw_brainvision(file, preload=True, verbose="error")
    events = mne.events_from_annotations(raw, regexp="Stimulus.*", verbose="error")[0]
    mne.Epochs(raw, events, tmin=-0.1, tmax=0.7, baseline=(None, -0.005), preload=True, verbose="error").average()
"""
IDLE = {"idle.py": "def fit(data):\n    return 0 * data.samples\n", "idle.m": "function artifact = idle(data)\nartifact = 0 * data.samples;\nend\n"}


def run(*words):
    """The seconds and the peak resident MiB of a whole process."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in words], stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            output.seek(0)
            sys.exit(output.read().decode())
    return seconds, usage.ru_maxrss / 1024


def medians(runs):
    return [statistics.median(column) for column in zip(*runs)]


def show(name, seconds, mebibytes, against=None):
    ratios = f"  ({seconds / against[0]:.3g} times the time, {mebibytes / against[1]:.2f} the memory)" if against else ""
    print(f"{name:34} {seconds:7.2f} s {mebibytes:6.0f} MiB{ratios}", flush=True)


def simulate(name, *more, **settings):
    if not Path(name).exists():
        run(PULSEBENCH, "simulate", "both", "--out", name, *more, *(f"--set=simulator.{key}={value}" for key, value in settings.items()))
    return f"{name}/recording.vhdr"


def jmh(pattern, *options, jvm=""):
    """Milliseconds by benchmark and parameters, on one thread."""
    built = ROOT / "tests/org.pulsebench.benchmarks/target"
    run("java", "-cp", f"{built}/classes:{built}/dependency/*:{HOME}/plugins/*", "org.openjdk.jmh.Main", pattern, *options, "-foe", "true", "-rf", "json",
        "-jvmArgs", f"-XX:+UseSerialGC -XX:InlineSmallCode=1000 -XX:FreqInlineSize=50 -XX:LoopUnrollLimit=200 -Djava.util.concurrent.ForkJoinPool.common.parallelism=0 {jvm}")
    return {row.get("params", {}).get("remover", row["benchmark"].split(".")[-1]): row["primaryMetric"]["score"]
            for row in json.loads(Path("jmh-result.json").read_text())}


def job():
    """The processes take turns, so that a busy spell of the machine hits all."""
    file = simulate("standard")
    lines = {"peer's tep.py": [sys.executable, BASELINE / "tep.py", file, "S  1", "peer.csv"],
             "MNE, reading and averaging": [sys.executable, "-c", READ_AND_AVERAGE, file],
             "tep": [PULSEBENCH, "tep", file, "--out", "tep"],
             "tep without the cross-check": [PULSEBENCH, "tep", file, "--out", "tep", "--set=measure.checkWith=none"],
             "tep with auto in 1 GB": ["env", "PULSEBENCH_JAVA_OPTS=-Xmx1g", PULSEBENCH, "tep", file, "--out", "tep", "--pipeline", "auto"],
             "stability": [PULSEBENCH, "stability", file, "--out", "stability"],
             "info": [PULSEBENCH, "info", file]}
    if args.judges:
        lines["SOUND and SSP-SIR in Python"] = ["env", f"PULSEBENCH_PYTHON={args.judges}", *lines["tep without the cross-check"], "--allow-scripts",
                                                "--pipeline", ROOT / "docs/examples/denoise.yaml"]
    for _ in range(2):
        run(*lines["info"])
    rounds = [{name: run(*line) for name, line in lines.items()} for _ in range(5)]
    bare = medians(one["MNE, reading and averaging"] for one in rounds)
    for name in lines:
        show(name, *medians(one[name] for one in rounds), bare)


def release():
    """This build, an earlier release and MNE-Python take turns."""
    if not args.release:
        print("It needs --release.")
        return
    files = [simulate(f"eight/{seed}", "--seed", seed) for seed in range(1, 9)]
    Path("eight.csv").write_text("\n".join(["recording", *files]))
    programs = {"this build": PULSEBENCH, "the release": args.release / "bin/pulsebench"}
    for program in [*programs.values()] * 2:
        run(program, "info", files[0])
    for name, words, inputs, count in [("tep with auto", ["tep", files[0], "--pipeline", "auto"], files[:1], 11),
                                       ("tep", ["tep", files[0]], files[:1], 11),
                                       ("study of 8", ["study", "eight.csv", "--pipeline", "auto", "--skip-convergence"], files, 5)]:
        lines = {who: [program, *words, "--out", "turn"] for who, program in programs.items()}
        lines["MNE"] = [sys.executable, "-c", READ_AND_AVERAGE, *inputs]
        runs = {who: [] for who in lines}
        for who in [*lines] * count:
            shutil.rmtree("turn", ignore_errors=True)
            runs[who].append(run(*lines[who]))
        for who in lines:
            show(f"{name}, {who}", *medians(runs[who]), medians(runs["the release"]))
    for trials in (100, 200, 400):
        show(f"auto on {trials} trials", *run(PULSEBENCH, "tep", simulate("more", trials=trials), "--pipeline", "auto", "--out", "turn-more"))
        shutil.rmtree("more")


def rejecting():
    """From the key that rejects a trial until the window names the new average."""
    shutil.copytree(Path(simulate("standard")).parent, "reviewed")
    window = subprocess.Popen(["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24", PULSEBENCH, "workbench", "reviewed/recording.vhdr"], text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                              env={**os.environ, "XDG_CONFIG_HOME": os.path.abspath("reviewed"), "PULSEBENCH_RESULTS": os.path.abspath("reviewed/results"),
                                   "PULSEBENCH_PLUGINS": os.environ.get("DRIVER", str(ROOT / "tests/org.pulsebench.driver/target"))})

    def order(*words):
        print(*words, sep="\t", file=window.stdin, flush=True)
        return "".join(itertools.takewhile(lambda line: not line.startswith("--- done"), window.stdout))

    def averaged():
        return re.search(r"(\d+) of \d+ trials", order("!read", "Messages"))[1]

    order("press", "window", "TEP")
    order("press", "window", "Run")
    accepted = re.findall(r"^(\d+)\|.*\|Accepted", order("read", "Trials"), re.MULTILINE)
    seconds = []
    for trial in accepted[:10]:
        order("select", "Trials", trial)
        before, start = averaged(), time.perf_counter()
        order("!key", "Trials", " ")
        while averaged() == before:
            time.sleep(0.01)
        seconds.append(time.perf_counter() - start)
    order("quit")
    window.wait()
    print(f"{len(seconds)} rejections: median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s")


def removers():
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(BASELINE))
    import methods
    import mne
    import numpy as np
    raw = mne.io.read_raw_brainvision(simulate("standard"), preload=True, verbose="error")
    events = mne.events_from_annotations(raw, regexp="Stimulus.*", verbose="error")[0] + [5, 0, 0]
    epochs = mne.Epochs(raw, events, tmin=-0.1, tmax=0.7, baseline=(None, -0.005), preload=True, verbose="error")
    trials, t = epochs.get_data() * 1e6, epochs.times
    y, covariance = trials.mean(axis=0), np.cov(np.hstack(trials[:, :, t < -0.005])) / len(trials)
    peers = {"nnls.NnlsModel": lambda: methods.exponential_nnls(y, t), "powerlaw.PowerLawModel": lambda: methods.power_law(y, t),
             "joint.JointModel": lambda: methods.joint(y, t, covariance)}
    for name, fit in peers.items():
        theirs, ours = 1e3 * statistics.median(timeit.repeat(fit, number=1, repeat=5)), jmh("Removers", "-p", f"remover={name}")[name]
        print(f"{name:24} {ours / 64:6.2f} ms a channel; the peer {theirs / 64:6.2f}; {theirs / ours:.1f} times faster", flush=True)
    print(f"joint on 256 channels takes {jmh('Removers', '-p', f'remover={name}', '-p', 'channels=256')[name] / ours:.1f} times as long as on 64")


def kernels():
    vector, scalar = jmh("Kernels"), jmh("Kernels", jvm="-XX:-UseSuperWord")
    for name in vector:
        print(f"{name:24} {vector[name]:8.3f} ms; {scalar[name] / vector[name]:.1f} times as long without vector instructions")


def vectors():
    """Once the JIT is done, and in a new JVM for about as many calls as one job makes."""
    for name, calls in [("decoding", 7500), ("ica", 5000), ("joint", 15000)]:
        warm = [jmh(f"VectorApi.{name}", "-p", f"explicit={way}")[name] for way in ("false", "true")]
        cold = [jmh(f"VectorApi.{name}", "-p", f"explicit={way}", "-bm", "ss", "-wi", 0, "-i", 1, "-bs", calls, "-f", 3)[name] for way in ("false", "true")]
        print(f"{name:10} the Vector API is {warm[0] / warm[1]:.2f} times as fast; {calls} calls from a cold start take {cold[1]:.0f} ms for {cold[0]:.0f} ms",
              flush=True)


def scaling():
    def measure(file):
        return medians([run(PULSEBENCH, "tep", file, "--out", "scaled") for _ in range(3)])

    file = simulate("standard")
    base = measure(file)
    show("as above", *base)
    for name, settings in [("trials", {"trials": 1000}), ("channels", {"channels": 640})]:
        show(f"ten times the {name}", *measure(simulate(name, **settings)), base)
        shutil.rmtree(name)
    # The same markers, in a file that goes on.
    shutil.copytree("standard", "long")
    with open("long/recording.eeg", "ab") as samples:
        for _ in range(9):
            with open("standard/recording.eeg", "rb") as again:
                shutil.copyfileobj(again, samples)
    header = Path("long/recording.vhdr")
    header.write_text("".join(line for line in header.read_text().splitlines(True) if not line.startswith("DataPoints")))
    show("ten times the length", *measure(header), base)
    shutil.rmtree("long")


def study():
    rows = [f"{simulate(f'blocks/{k}', '--seed', k + 1, channels=32, rateHz=1000, trials=100)},s{k // 5},{('left', 'right')[k % 2]}" for k in range(122)]
    for count in (12, 40, 122):
        Path(f"{count}.csv").write_text("\n".join(["recording,subject,condition", *rows[:count]]))
        show(f"study of {count}", *run(PULSEBENCH, "study", f"{count}.csv", "--out", f"study{count}", "--site", "C3"))
    show("the same again", *run(PULSEBENCH, "study", "122.csv", "--out", "study122", "--site", "C3"))
    show("stats gee", *run(PULSEBENCH, "stats", "gee", "study122/minimum.csv", "--formula", "mnp ~ window + measure + condition", "--out", "gee"))
    print(Path("gee/estimates.csv").read_text())


def scripts():
    """A script's call costs what 200 further decay steps take with it, less what they take with the remover none."""
    def milliseconds_a_step(remover):
        seconds = []
        for count in (50, 250):
            Path("calls.yaml").write_text(f"steps: [channels, pulses, epoch, average{f', decay: {{remover: {remover}}}' * count}]")
            seconds.append(run(PULSEBENCH, "tep", simulate("few", trials=10), "--pipeline", "calls.yaml", "--allow-scripts", "--out", "calls",
                               "--set=measure.checkWith=none")[0])
        return 1e3 * (seconds[1] - seconds[0]) / 200

    # The Python on the PATH may lack NumPy.
    os.environ.setdefault("PULSEBENCH_PYTHON", sys.executable)
    without = milliseconds_a_step("none")
    for name, text in IDLE.items():
        Path(name).write_text(text)
        print(f"{name}: {milliseconds_a_step(name) - without:.1f} ms a call, beside {without:.1f} ms for the step")


def live():
    for rate in (5000, 25000):
        print(f"{rate} Hz", flush=True)
        subprocess.run([sys.executable, HERE / "live.py", str(rate), "300", "--pipeline", "auto"], check=True, env={**os.environ, "PULSEBENCH": str(PULSEBENCH)})


def scrolling():
    subprocess.run([HERE / "scroll.sh"], check=True, env={**os.environ, "PULSEBENCH": str(PULSEBENCH)})


PARTS = {part.__name__: part for part in (job, release, rejecting, scaling, study, live, scrolling, kernels, vectors, removers, scripts)}
parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--only", default=",".join(PARTS), help="some of: %(default)s")
parser.add_argument("--keep", help="a folder to work in, which is not deleted")
parser.add_argument("--judges", type=os.path.abspath, help="a Python with requirements.txt, to time the fastest Python pipeline too")
parser.add_argument("--release", type=lambda text: Path(text).resolve(), help="the installation of an earlier release, to take turns with")
args = parser.parse_args()
with tempfile.TemporaryDirectory() as scratch:
    os.makedirs(args.keep or scratch, exist_ok=True)
    os.chdir(args.keep or scratch)
    for part in args.only.split(","):
        print(f"\n{part}", flush=True)
        PARTS[part]()
