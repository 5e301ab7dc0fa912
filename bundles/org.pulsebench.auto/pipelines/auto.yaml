# A recharge would leak into the fit of the mains, a loose electrode would pass for blinks, and
# blinks would cost their trials; hence the order.
version: 1
name: auto
steps:
  - channels
  - pulses
  - realign
  - epoch: {trainMs: 300}
  - screen
  - decimate
  - recharge
  - line-noise
  - noisy-electrodes
  - blinks
  - noisy-trials
  - baseline
  - decay-and-twitch
  - muscle-noise
  - interpolate
  - reference: {to: average}
  - boxcar
  - baseline
  - average
