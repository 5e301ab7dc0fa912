package org.pulsebench.statistics;

import java.util.List;

/**
 * A fitted model.
 *
 * @param method what was done, in words for a paper
 * @param fitted what the fixed effects predict for each observation
 */
record Fit(
    String title,
    String method,
    List<Estimate> estimates,
    double[] observed,
    double[] fitted,
    boolean isSingular,
    boolean hasConverged) {}
