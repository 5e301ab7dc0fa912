package org.pulsebench.core.internal.engine;

import org.pulsebench.core.data.Epochs;

/**
 * What a provisional run attaches where a step's fit was made for other trials. Running the steps
 * from there on gives the exact result.
 *
 * @param position the step's index in the pipeline
 * @param input the trials that it got
 * @param fittedTrials how many its fit had
 */
public record StaleFit(int position, Epochs input, int fittedTrials) {}
