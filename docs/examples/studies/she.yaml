# She et al. 2024: how many pulses a child's TEP needs. docs/papers.md says how to run it.
# A session is a day, a run is a block, and asm is antiseizure medication.
version: 1
recordings: she-data
pipeline: aaratep   # "she" is the paper's, and needs the weights of ICLabel
by: site
pool: [session, intensity, asm]
analyses:
  Figure 2 a and d:
    plot:
      table: minimum.csv
      x: window
      y: mnp
      panels: measure
      points: [session, run]
      pool: site
      y-title: Minimum number of pulses
  Figure 2 b c e and f:
    plot:
      table: convergence.csv
      x: pulses
      y: ccc
      panels: [measure, window]
      pool: [site, run]
      spread: lines
      y-title: Concordance with all pulses
  Figure 3a:
    plot:
      table: minimum.csv
      x: site
      y: mnp
      by: measure
      panels: window
      points: [session, run]
      x-title: Stimulated site
      y-title: Minimum number of pulses
  Figure 3b:
    plot:
      table: minimum.csv
      x: session
      y: mnp
      by: measure
      panels: window
      points: [session, run]
      pool: site
      x-title: Day
      y-title: Minimum number of pulses
  Figure 3c:
    plot:
      table: minimum.csv
      x: run
      y: mnp
      by: measure
      panels: window
      points: [session, run]
      pool: site
      x-title: Block
      y-title: Minimum number of pulses
  Figure 4a:
    plot:
      table: minimum.csv
      x: intensity
      y: mnp
      by: measure
      panels: window
      points: [session, run]
      pool: site
      x-title: Intensity against the motor threshold
      y-title: Minimum number of pulses
  Figure 4b:
    plot:
      table: minimum.csv
      x: asm
      y: mnp
      by: measure
      panels: window
      points: [session, run]
      pool: site
      x-title: Antiseizure medication
      y-title: Minimum number of pulses
  Figure 4c:
    plot:
      table: minimum.csv
      x: age
      y: mnp
      by: measure
      panels: window
      pool: [site, run]
      x-title: Age (years)
      y-title: Minimum number of pulses
  Figure 4d:
    plot:
      x: age
      y: [bad_channels, ica_rejected_variance_percent, rejected_trials]
      pool: [site, run]
      x-title: Age (years)
  Data quality by age:
    tabulate:
      model: gee
      small-sample: true
      pool: [site, run]
      formulas:
        Channels: bad_channels ~ age
        Variance of components: ica_rejected_variance_percent ~ age
        Trials: rejected_trials ~ age
  Figure 5:
    plot:
      table: minimum.csv
      x: age
      y: mnp
      by: [intensity, asm]
      panels: [window, measure]
      pool: [site, run]
      x-title: Age (years)
      y-title: Minimum number of pulses
  Table 1:
    tabulate:
      table: minimum.csv
      where: {measure: local}
      model: gee
      small-sample: true
      panels: window
      pool: [site, run]
      formulas:
        Hemisphere: mnp ~ site
        Block: mnp ~ factor(run)
        Day: mnp ~ factor(session)
        Intensity: mnp ~ intensity
        Medication: mnp ~ asm
        Age: mnp ~ age
  Table 2:
    tabulate:
      table: minimum.csv
      where: {measure: gmfa}
      model: gee
      small-sample: true
      panels: window
      pool: [site, run]
      formulas:
        Hemisphere: mnp ~ site
        Block: mnp ~ factor(run)
        Day: mnp ~ factor(session)
        Intensity: mnp ~ intensity
        Medication: mnp ~ asm
        Age: mnp ~ age
  Table 3:
    tabulate:
      table: minimum.csv
      model: gee
      small-sample: true
      panels: [measure, window]
      pool: [site, run]
      formulas:
        Model 1: mnp ~ age + asm
        Model 2: mnp ~ age + intensity
        Model 3: mnp ~ asm + intensity
        Model 4: mnp ~ age + asm + intensity
