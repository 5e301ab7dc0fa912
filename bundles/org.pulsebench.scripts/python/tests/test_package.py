"""Runs the installed package on the product that pip installed it from, or on the one that PULSEBENCH names."""

import gc
import runpy
from pathlib import Path

import mne
import numpy as np
import pulsebench
import pytest
import scipy.io
from pulsebench import _program
from pulsebench.script import Data

NAMES = ["Fp1", "Fp2", "F3", "F4", "C3", "Cz", "C4", "P3", "P4", "Oz"]
PULSES = np.arange(1, 25) * 1200
FIRST_SAMPLE = 777
pytestmark = pytest.mark.filterwarnings("ignore::pulsebench.DoubtWarning")
mne.set_log_level("error")


@pytest.fixture
def raw():
    """Two conditions on a trigger channel, with an N100 of 10 and 20 µV, in a recording that does not start at sample 0."""
    volts = np.random.default_rng(1).normal(0, 1e-6, (len(NAMES) + 1, 30000))
    volts[-1] = 0
    for k, at in enumerate(PULSES):
        volts[:-1, at:at + 200] -= (1 + k % 2) * 1e-5 * np.exp(-0.5 * ((np.arange(200) - 100) / 15) ** 2)
        volts[-1, at:at + 5] = 1 + k % 2
    info = mne.create_info([*NAMES, "STI 014"], 1000, ["eeg"] * len(NAMES) + ["stim"]).set_montage("biosemi64")
    return mne.io.RawArray(volts, info, first_samp=FIRST_SAMPLE)


@pytest.fixture
def epochs(raw):
    return mne.Epochs(raw, mne.find_events(raw), {"weak": 1, "strong": 2}, -0.2, 0.5, baseline=None, picks="eeg")


def test_raw_gives_the_average_that_mne_gives(raw):
    raw.info["bads"] = ["P4"]
    raw.set_annotations(mne.Annotations([PULSES[2] / 1000 + 0.1], [0.05], ["BAD_move"]))

    result = pulsebench.tep(raw, pipeline="as-is", event="1")

    evoked = result.evoked
    expected = mne.Epochs(raw, mne.find_events(raw), 1, evoked.tmin, evoked.tmax, baseline=None).average()
    good = [name for name in NAMES if name != "P4"]
    np.testing.assert_allclose(evoked.get_data(good), expected.get_data(good), atol=1e-10)
    assert (evoked.nave, expected.nave, evoked.info["bads"]) == (11, 11, ["P4"])
    np.testing.assert_allclose(evoked.info["chs"][4]["loc"][:3], raw.info["chs"][4]["loc"][:3], atol=1e-9)
    peaks = result.tables["peaks"].set_index(["channel", "peak"])
    assert peaks.loc[("Cz", "N100"), "amplitude_uv"] == pytest.approx(-10, abs=1.5)
    assert any(finding.trials == (2,) for finding in result.findings)
    folder = result.folder
    del result
    gc.collect()
    assert not folder.exists()


def test_epochs_keep_their_conditions(epochs, tmp_path):
    result = pulsebench.contrast(epochs, out=tmp_path / "a, b", events=["strong", "weak"], pipeline="as-is", permutations=200)

    expected = mne.combine_evoked([epochs["strong"].average(), epochs["weak"].average()], [1, -1])
    np.testing.assert_allclose(result.evoked.data, expected.crop(result.evoked.tmin, result.evoked.tmax).data, atol=1e-10)
    assert result.tables["clusters"]["p"].min() < 0.05


@pytest.mark.parametrize("ending", ["set", "vhdr"])
def test_exported_trials_keep_their_labels_numbers_and_times(raw, ending):
    raw.info["bads"] = ["P4"]
    raw.set_annotations(mne.Annotations([PULSES[2] / 1000 + 0.1], [0.05], ["BAD_move"]))
    # Pooled, so that only each trial's own marker tells its label.
    raw.annotations.append((FIRST_SAMPLE + PULSES) / 1000, 0, ["TMS/weak", "TMS/strong"] * 12)

    result = pulsebench.tep(raw.drop_channels("STI 014"), pipeline="as-is", event="TMS", trials=ending, set={"measure.checkWith": "none"})

    ours = result.epochs
    theirs = mne.Epochs(raw, *mne.events_from_annotations(raw), ours.tmin, ours.tmax, baseline=None, preload=True)
    numbers, labels = [1, 2, *range(4, 25)], ["TMS/weak", "TMS/strong"] * 12
    del labels[2]
    np.testing.assert_allclose(ours["strong"].get_data("data"), theirs["strong"].get_data("data"), atol=1e-10)
    assert ours.metadata.to_dict("list") == {"trial": numbers, "time_s": pytest.approx([1.2 * n for n in numbers]), "label": labels}
    assert (list(ours.selection), ours.info["bads"]) == (list(theirs.selection), ["P4"])
    assert "BAD_move" in ours.drop_log[2][0]
    file = result.folder / f"trials.{ending}"
    if ending == "set":
        read = mne.read_epochs_eeglab(file)
        np.testing.assert_allclose(read["weak"].get_data("Cz"), theirs["weak"].get_data("Cz"), atol=1e-10)
        assert [event["trial"] for event in scipy.io.loadmat(file, simplify_cells=True)["EEG"]["event"]] == numbers
    else:
        assert [own for own in mne.io.read_raw_brainvision(file).annotations.description if "TMS" in own] == [f"Stimulus/{own}" for own in labels]


def test_each_condition_has_its_own_trials(raw):
    result = pulsebench.tep(raw, pipeline="as-is", events=["1", "2"], trials="csv", set={"measure.checkWith": "none"})

    assert list(result["2"].epochs.metadata["trial"]) == list(result["2"].tables["trials"]["trial"].unique()) == list(range(2, 25, 2))
    np.testing.assert_allclose(result["2"].epochs.average().data, result["2"].evoked.data, atol=1e-10)
    with pytest.raises(ValueError, match="Choose whose"):
        _ = result.epochs


def test_the_signatures_are_the_products_options():
    folder = Path(__file__).parents[1]
    written = runpy.run_path(str(folder / "signatures.py"))["source"](_program.find())
    assert (folder / "pulsebench" / "_jobs.py").read_text(encoding="utf-8") == written, f"Run {folder / 'signatures.py'}."


def test_doubts_are_warnings_and_bad_input_is_an_error(raw, tmp_path):
    raw.crop(0, 6).save(tmp_path / "short_raw.fif")

    with pytest.warns(pulsebench.DoubtWarning):
        result = pulsebench.tep(tmp_path / "short_raw.fif", pipeline="as-is", event="1")
    with pytest.raises(pulsebench.InputError, match='Did you mean "--pipeline"'):
        pulsebench.tep(tmp_path / "short_raw.fif", pipelin="as-is")

    assert "too-few-trials" in [doubt.code for doubt in result.doubts]
    np.testing.assert_allclose(result.evoked.info["chs"][4]["loc"][:3], raw.info["chs"][4]["loc"][:3], atol=1e-4)


def test_data_goes_to_mne_and_back():
    samples = np.random.default_rng(2).normal(size=(4, 3, 50))
    data = Data(samples, np.arange(-10, 40), ["C3", "Cz", "C4"], positions=[[-60, 0, 60], [0, 0, 90], [np.nan] * 3])

    epochs = data.to_mne()
    back = data.from_mne(epochs.copy().drop([1]).reorder_channels(["C4", "C3"]))

    np.testing.assert_allclose(epochs.get_data(), samples * 1e-6)
    np.testing.assert_allclose(epochs.info["chs"][1]["loc"][:3], [0, 0, 0.09])
    samples[1] = samples[:, 1] = np.nan
    np.testing.assert_allclose(back, samples)
    with pytest.raises(ValueError, match="other times"):
        data.from_mne(epochs.crop(0, 0.02))
