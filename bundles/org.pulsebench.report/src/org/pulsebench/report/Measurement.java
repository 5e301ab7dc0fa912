package org.pulsebench.report;

import java.util.List;
import java.util.Map;

/**
 * What a measure attaches to its context. The job writes the rows to ID.csv, puts the headline
 * figures into summary.json and a study's measures.csv, and gives the report a section.
 *
 * @param id the measure's, which names its file
 * @param title the heading of its section
 * @param header the titles of the columns, with their units
 * @param rows tidy rows, before which the job puts the subject and the condition
 * @param headlines single numbers, by their keys in summary.json; NaN where one is unknown
 * @param figures shown two in a row; there may be none, and the rows are shown then
 * @param caption says how to read them
 * @since 0.2
 */
public record Measurement(
    String id,
    String title,
    List<String> header,
    List<List<Object>> rows,
    Map<String, Double> headlines,
    List<Figure> figures,
    String caption) {}
