# Gruenwald et al. 2025: active against passive electrodes. docs/papers.md says how to run it.
version: 1
recordings: gruenwald-data
pipeline: gruenwald
electrodes: gruenwald-electrodes.csv
site: C1
roi: [C1, FCC1, FCC1h, FCC3h]
set:
  convergence.step: 1
  convergence.neighbourMm: 37   # the next electrode but one in a row, on our head of 90 mm
analyses:
  Figure 3a:
    plot:
      table: consistency.csv
      where: {types: active-passive}
      x: window
      y: ccc
      points: [first, second]
      y-title: Concordance of neighbours
  Figure 3b:
    plot:
      table: consistency.csv
      where: {types: passive-passive, second: [C3, C1, Cz, C2, C4], first: [FCC5h, FCC3h, FCC1h, FCC2h, FCC4h, FCC6h]}
      x: window
      y: ccc
      points: [first, second]
      y-title: Concordance of neighbours
  Figure 3c:
    plot:
      table: consistency.csv
      where: {types: passive-passive, second: [FCC3h, FCC1h, FCC2h, FCC4h, FCC6h]}
      x: window
      y: ccc
      points: [first, second]
      y-title: Concordance of neighbours
  Figure 3d:
    plot:
      table: consistency.csv
      where: {types: active-active}
      x: window
      y: ccc
      points: [first, second]
      y-title: Concordance of neighbours
  Figure 4:
    plot:
      table: amplitudes.csv
      where:
        channel: [FCC5h, FCC3, FCC3h, FCC1, FCC1h, FCCz, FCC2h, FCC2, FCC4h, FCC4, FCC6h]
      x: channel
      y: RMS
      by: type
      panels: window
      relative: true
      x-title: Electrode, from left to right
  Amplitude variability:
    tabulate:
      table: amplitudes.csv
      where:
        channel: [FCC5h, FCC3, FCC3h, FCC1, FCC1h, FCCz, FCC2h, FCC2, FCC4h, FCC4, FCC6h]
      model: lme
      formulas:
        RMS: RMS ~ type + distance + (1 + type + distance | subject)
      panels: window
  Figure 5:
    plot:
      table: electrode-convergence.csv
      x: pulses
      y: ccc
      by: type
      panels: window
      pool: channel
      spread: sem
      x-title: Trials
      y-title: Concordance with the average of all trials
