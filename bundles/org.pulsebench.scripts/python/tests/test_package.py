"""Runs the installed package on the product that pip installed it from, or on the one that PULSEBENCH names."""

import gc

import mne
import numpy as np
import pulsebench
import pytest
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
