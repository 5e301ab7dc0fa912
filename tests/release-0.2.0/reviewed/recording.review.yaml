version: 1
badChannels:
  - Fz
rejectTrials:
  - 1
keepTrials:
  - 5
pulseTimesS:
  1: 1.9983
  5: 6.5267
badSpans:
  - fromS: 20.0
    toS: 20.5
peaks:
  - channel: GMFA
    peak: N100
    latencyMs: 125.0
