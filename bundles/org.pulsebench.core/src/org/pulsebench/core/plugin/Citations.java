package org.pulsebench.core.plugin;

/** The papers that several plug-ins cite. */
public final class Citations {
  /** The eight-step pipeline and exponential NNLS. */
  public static final Citation GRUENWALD_2025 =
      new Citation(
          "Gruenwald et al. 2025",
          "Reliable and efficient transcranial magnetic stimulation–electroencephalography"
              + " (TMS–EEG) using ultra-thin active electrodes. Communications Engineering.",
          "10.1038/s44172-025-00538-8");

  /** The skin capacitor and its power law. */
  public static final Citation FRECHE_2018 =
      new Citation(
          "Freche et al. 2018",
          "A quantitative physical model of the TMS-induced discharge artifacts in EEG. PLOS"
              + " Computational Biology.",
          "10.1371/journal.pcbi.1006177");

  /** Mapping of the central sulcus. */
  public static final Citation SCHREINER_2024 =
      new Citation(
          "Schreiner et al. 2024",
          "Mapping of the central sulcus using non-invasive ultra-high-density brain recordings."
              + " Scientific Reports.",
          "10.1038/s41598-024-57167-y");

  private Citations() {}
}
