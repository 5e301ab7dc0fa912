package org.pulsebench.cleaning;

import org.pulsebench.core.plugin.Citation;

/** Where the methods of this bundle come from. */
public final class Sources {
  public static final Citation AARATEP =
      new Citation(
          "Cline et al. 2021",
          "Advanced artifact removal for automated TMS-EEG data processing. 10th International"
              + " IEEE/EMBS Conference on Neural Engineering.",
          "10.1109/NER49283.2021.9441147");
  public static final Citation TESA =
      new Citation(
          "Rogasch et al. 2017",
          "Analysing concurrent transcranial magnetic stimulation and electroencephalographic data:"
              + " a review and introduction to the open-source TESA software. NeuroImage.",
          "10.1016/j.neuroimage.2016.10.031");
  public static final Citation SOUND =
      new Citation(
          "Mutanen et al. 2018",
          "Automatic and robust noise suppression in EEG and MEG: The SOUND algorithm. NeuroImage.",
          "10.1016/j.neuroimage.2017.10.021");
  public static final Citation SSP_SIR =
      new Citation(
          "Mutanen et al. 2016",
          "Recovering TMS-evoked EEG responses masked by muscle artifacts. NeuroImage.",
          "10.1016/j.neuroimage.2016.05.028");

  private Sources() {}
}
