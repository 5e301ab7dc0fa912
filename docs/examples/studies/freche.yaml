# Freche et al. 2018: the artifact by treatment of the skin and by sampling rate. docs/papers.md says how to run it.
version: 1
recordings: freche-data
pipeline: freche-pipeline.yaml
skip-convergence: true
by: skin
pool: [rateHz, acquisition]   # in the grand averages only
analyses:
  Figure 6 C and H:
    plot:
      table: artifact-traces.csv
      where: {rateHz: 8192}
      x: time_ms
      range: [-0.5, 1.5]
      y: amplitude_uv
      by: skin
      points: channel
      spread: percentiles
      x-title: Time from the pulse (ms)
      y-title: Amplitude (µV)
  Figure 6 D and I:
    plot:
      table: artifact-traces.csv
      where: {rateHz: 8192}
      x: time_ms
      range: [1.2, 30]
      y: amplitude_uv
      by: skin
      points: channel
      spread: percentiles
      x-title: Time from the pulse (ms)
      y-title: Amplitude (µV)
  Figure 6 E and J:
    plot:
      table: artifact-fits.csv
      where: {rateHz: 8192}
      x: model
      y: r2
      by: skin
      points: channel
      y-title: R² of the fit
  Figure 8 A and B:
    plot:
      table: artifact-traces.csv
      where: {skin: intact}
      x: time_ms
      range: [-1, 10]
      y: size_uv
      by: rateHz
      points: channel
      spread: percentiles
      x-title: Time from the pulse (ms)
      y-title: Absolute amplitude (µV)
  Figure 8 C:
    plot:
      table: artifact-traces.csv
      where: {skin: intact}
      x: time_ms
      range: [14, 24]   # after the pulse has stopped ringing at the lowest rate
      y: amplitude_uv
      points: channel
      shift-by: rateHz
      x-title: Sampling rate (Hz)
      y-title: Alignment time (ms)
  Figure 8 D:
    plot:
      table: artifact-traces.csv
      where: {skin: intact}
      x: time_ms
      range: [0.9, 30]
      log: true
      y: size_uv
      by: rateHz
      points: channel
      spread: percentiles
      x-title: Time from the pulse (ms)
      y-title: Absolute amplitude (µV)
