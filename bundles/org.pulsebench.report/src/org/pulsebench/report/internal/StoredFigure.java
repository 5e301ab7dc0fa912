package org.pulsebench.report.internal;

import java.util.List;
import java.util.Optional;

/**
 * A figure as a report's page holds it.
 *
 * @param panels svg elements, row by row
 * @param columns how many of them stand side by side on the page
 * @param legend the svg element of the key that belongs to them
 * @param caption plain text
 */
public record StoredFigure(
    List<Element> panels, int columns, Optional<Element> legend, String caption) {}
