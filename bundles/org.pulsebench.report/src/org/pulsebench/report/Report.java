package org.pulsebench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.internal.Html;
import org.pulsebench.report.internal.StoredReport;

/**
 * Builds one HTML page that needs no other file and runs no script. It takes text only, never
 * markup.
 *
 * @since 0.2
 */
public final class Report {
  /** The width of the page's column, in the pixels of figures. */
  public static final double WIDTH = 960;

  private static final String STYLE =
      """
      body{font:15px/1.55 system-ui,-apple-system,"Segoe UI",Roboto,"Liberation Sans",sans-serif;color:#1f2933;
        background:#fff;max-width:960px;margin:36px auto 64px;padding:0 20px;overflow-wrap:break-word}
      h1{font-size:26px;margin:0}h2{font-size:19px;margin:36px 0 10px;break-after:avoid}
      h3,h4{font-size:16px;margin:24px 0 8px;break-after:avoid}h4{font-size:15px}
      h1+p,figcaption,footer,dt{color:#66717d}h1+p{margin:2px 0 20px}
      figure{margin:12px 0 20px;break-inside:avoid}figcaption,footer{font-size:13.5px;margin-top:6px}
      figure>div{display:grid}figure>div>svg{width:100%}
      path.named:hover{stroke:#1f2933;stroke-width:2.2;stroke-opacity:1}
      dl{display:flex;flex-wrap:wrap;gap:10px;margin:0}dl>div{flex:1 0 auto;background:#f3f5f7;border-radius:6px;padding:10px 14px}
      dt{font-size:13px}dd{margin:0;font-size:17px;font-weight:600}
      aside{background:#f3f5f7;border-left:4px solid #b4bcc4;padding:2px 18px 6px;margin:20px 0}
      aside.doubts{background:#fff1e8;border-color:#d55e00}aside li{white-space:pre-line}aside code{color:#66717d;font-size:12px;white-space:nowrap}
      aside h2,aside h3,aside h4{margin:10px 0 0;font-size:16px}aside ul{margin:6px 0;padding-left:20px;font-size:14px}li{margin:3px 0}
      table{border-collapse:collapse;margin:10px 0;font-size:14px;font-variant-numeric:tabular-nums}
      th,td{text-align:left;padding:4px 22px 4px 0;border-bottom:1px solid #e6e9ed;vertical-align:top}
      th{border-color:#66717d;vertical-align:bottom}table span{white-space:nowrap}.number{text-align:right}
      summary{cursor:pointer;color:#0072b2;margin:8px 0}a{color:#0072b2}
      footer{margin-top:40px;padding-top:10px;border-top:1px solid #e6e9ed}
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /**
   * Starts a page.
   *
   * @param title its heading
   * @param subtitle the line beneath that, such as the name of the recording
   */
  public Report(String title, String subtitle) {
    this.title = title + ": " + subtitle;
    body.append(Html.element("h1", title)).append(Html.element("p", subtitle));
  }

  /**
   * Adds a row of headline figures.
   *
   * @param facts the figures by their captions, in the order in which the map gives them
   */
  public void facts(Map<String, String> facts) {
    body.append("<dl>");
    facts.forEach(
        (name, value) ->
            body.append("<div>" + Html.element("dt", name) + Html.element("dd", value) + "</div>"));
    body.append("</dl>\n");
  }

  /**
   * Adds a box of doubts and then one of notes, each if there are any.
   *
   * @param findings usually those of the job's context
   */
  public void findings(List<Finding> findings) {
    box(
        "doubts",
        "Doubts: this result may be wrong",
        findings.stream().filter(Finding::isDoubt).toList());
    box("notes", "Notes", findings.stream().filter(one -> !one.isDoubt()).toList());
  }

  private void box(String style, String heading, List<Finding> findings) {
    if (!findings.isEmpty()) {
      body.append("<aside class=\"" + style + "\">" + Html.element("h2", heading) + "<ul>");
      findings.forEach(
          one ->
              body.append(
                  "<li>"
                      + Html.escape(one.message())
                      + " "
                      + Html.element("code", one.code())
                      + "</li>\n"));
      body.append("</ul></aside>\n");
    }
  }

  /**
   * Starts a section.
   *
   * @param text its heading
   */
  public void heading(String text) {
    body.append(Html.element("h2", text));
  }

  /**
   * Starts a part of a section.
   *
   * @param text its heading
   * @since 0.3
   */
  public void subheading(String text) {
    body.append(Html.element("h3", text));
  }

  /**
   * Adds a paragraph.
   *
   * @param text plain text
   */
  public void paragraph(String text) {
    body.append(Html.element("p", text));
  }

  /**
   * Adds figures in a grid. They are painted at once, on several threads, and also at the width of
   * a journal's column. The command {@code figure} calls them after the heading that they stand
   * under.
   *
   * @param figures row by row
   * @param columns how many share the {@link #WIDTH}
   * @param height of each figure, in pixels
   * @param caption for all of them; its first sentence is what a screen reader says
   */
  public void figures(List<? extends Figure> figures, int columns, double height, String caption) {
    figures("", figures, columns, height, caption);
  }

  /**
   * Adds figures in a grid, under a name by which the command {@code figure} writes them to a file.
   *
   * @param name such as "butterfly"; it is put in lower case, with hyphens for all but letters,
   *     digits and underscores, and a name that is taken gets a number
   * @param figures row by row
   * @param columns how many share the {@link #WIDTH}
   * @param height of each figure, in pixels
   * @param caption for all of them; its first sentence is what a screen reader says
   * @since 0.3
   */
  public void figures(
      String name, List<? extends Figure> figures, int columns, double height, String caption) {
    body.append(name.isEmpty() ? "<figure>" : "<figure data-name=\"" + Html.escape(name) + "\">");
    body.append("<div style=\"grid-template-columns:repeat(" + columns + ",1fr)\">\n");
    figures.parallelStream()
        .map(
            figure ->
                Panels.render(figure, figures.size(), columns, height, caption.split("\\. ")[0]))
        .forEachOrdered(svg -> body.append(svg).append('\n'));
    body.append("</div>").append(Html.element("figcaption", caption)).append("</figure>\n");
  }

  /**
   * Adds a key for the figures that follow. In a file it goes with the next one, and with those up
   * to the next heading that have most of its colours.
   *
   * @param legend their lines, by name
   */
  public void legend(Legend legend) {
    body.append(Panels.render(legend, 1, 1, legend.height(), "Legend"));
  }

  /**
   * Adds a table. Numbers are set to the right, decimals with two places and NaN as a dash.
   *
   * @param header the columns' titles
   * @param rows each with a value for every column
   */
  public void table(List<String> header, List<List<Object>> rows) {
    body.append("<table><tr>");
    for (int column = 0; column < header.size(); column++) {
      cell("th", header.get(column), !rows.isEmpty() && rows.get(0).get(column) instanceof Number);
    }
    for (List<Object> row : rows) {
      body.append("</tr>\n<tr>");
      for (Object value : row) {
        cell(
            "td",
            value instanceof Double number ? decimal(number) : value.toString(),
            value instanceof Number);
      }
    }
    body.append("</tr></table>\n");
  }

  private static String decimal(double value) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%.2f", Math.abs(value) < 0.005 ? 0 : value).replace('-', '−')
        : "–";
  }

  private void cell(String tag, String text, boolean number) {
    // Browsers break lines at hyphens and dashes, which would split ids and ranges.
    String whole =
        Html.escape(text)
            .replaceAll("(?<!\\S)\\S{1,30}[-–]\\S{1,30}(?!\\S)( ms)?", "<span>$0</span>");
    body.append("<" + tag + (number ? " class=\"number\">" : ">") + whole + "</" + tag + ">");
  }

  /**
   * Adds a part that is hidden until the reader opens it.
   *
   * @param summary what the reader clicks on
   * @param content adds that part to this report
   */
  public void folded(String summary, Runnable content) {
    body.append("<details>").append(Html.element("summary", summary));
    content.run();
    body.append("</details>\n");
  }

  /**
   * The methods paragraph and its references, made from the steps that ran.
   *
   * @param methods as {@link Run#methods} gives them
   * @param apart the ids of entries that get a paragraph of their own, after the rest
   */
  public void methods(List<Run.Method> methods, Collection<String> apart) {
    heading("Methods");
    paragraph(
        methods.stream()
            .filter(method -> !apart.contains(method.step()))
            .map(Run.Method::text)
            .collect(Collectors.joining(" ")));
    methods.stream()
        .filter(method -> apart.contains(method.step()))
        .forEach(method -> paragraph(method.text()));
    references(
        methods.stream()
            .flatMap(method -> method.citations().stream())
            .distinct()
            .map(Report::reference)
            .toList());
  }

  private static String reference(Citation citation) {
    return citation.authorYear()
        + ". "
        + citation.reference()
        + (citation.doi().isEmpty() ? "" : " doi:" + citation.doi());
  }

  /**
   * Adds a list of references, without a heading.
   *
   * @param references each as plain text, in the order to show
   * @since 0.3
   */
  public void references(List<String> references) {
    body.append("<ul>");
    references.forEach(reference -> body.append(Html.element("li", reference)));
    body.append("</ul>\n");
  }

  /**
   * Adds the findings, facts, figures and tables of another job's report, with its headings one
   * level lower. Its title, its section Methods and its footer are left out, so the caller gives a
   * {@link #heading} first.
   *
   * @param results the folder of that job's results
   * @param name stands before the names of its figures, with a hyphen between
   * @throws IOException if its report cannot be read
   * @throws org.pulsebench.core.InputException if the folder has no report as Pulsebench writes
   *     them
   * @since 0.3
   */
  public void include(Path results, String name) throws IOException {
    StoredReport.read(results).asSection(name).writeTo(body);
    body.append('\n');
  }

  /**
   * Writes the page.
   *
   * @param file is replaced if it exists
   * @param versions those of the bundles that ran, by name, for the footer
   * @throws IOException if the file cannot be written
   */
  public void write(Path file, Map<String, String> versions) throws IOException {
    List<String> bundles = new ArrayList<>();
    versions.forEach((bundle, version) -> bundles.add(bundle + " " + version));
    Files.writeString(
        file,
        "<!DOCTYPE html>\n"
            + "<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
            + "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
            + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';img-src"
            + " data:;style-src 'unsafe-inline'\">\n"
            + StoredReport.VERSION
            + Html.element("title", title)
            + "<style>\n"
            + STYLE
            + "</style></head><body>\n"
            + body
            + Html.element(
                "footer",
                "Made by Pulsebench, which is research software and not a medical device. "
                    + String.join(", ", bundles))
            + "</body></html>\n");
  }
}
