package org.pulsebench.report.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;

/** The page of a job's results, read back. Each of its figures has a name of its own. */
public final class StoredReport {
  /** Stands in the head of a page. Those of release 0.2 have none, and count as version 1. */
  public static final String VERSION = "<meta name=\"pulsebench-report\" content=\"2\">";

  private static final long LARGEST_BYTES = 256L << 20;

  private final Path file;
  private final Element body;
  private final boolean hasNarrowPaintings;
  private final Set<String> names = new HashSet<>();
  private String section = "";

  private StoredReport(Path file, List<Element> parts, boolean hasNarrowPaintings) {
    this.file = file;
    this.hasNarrowPaintings = hasNarrowPaintings;
    body = named(new Element("section", Map.of(), parts, ""));
  }

  /** Reads the report.html of a folder of results, or such a file itself. */
  public static StoredReport read(Path results) throws IOException {
    Path file = Files.isRegularFile(results) ? results : results.resolve("report.html");
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          results,
          (Files.exists(results) ? "it holds no report.html." : "there is no such folder.")
              + " Give the folder of a job's results.");
    }
    if (Files.size(file) > LARGEST_BYTES) {
      throw new InputException(
          file, "it is larger than the 256 MB that a report may have. Give a job's results.");
    }
    String page = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    if (page.contains("<meta name=\"pulsebench-report\"") && !page.contains(VERSION)) {
      throw new InputException(file, "a later release of Pulsebench wrote it. Use that release.");
    }
    int start = page.indexOf("<body>");
    int end = page.lastIndexOf("<footer>Made by Pulsebench");
    if (start < 0 || end < start) {
      throw damaged(file, "its start or its end is missing");
    }
    try {
      return new StoredReport(
          file,
          Markup.parse(page.substring(start + "<body>".length(), end)),
          page.contains(VERSION));
    } catch (IllegalArgumentException e) {
      throw damaged(file, String.valueOf(e.getMessage()));
    }
  }

  /** Says that a page is not as it was written. */
  public static InputException damaged(Path file, String cause) {
    return new InputException(
        file,
        "it is not a report as Pulsebench writes them, since "
            + cause
            + ". Run the job again, and give its folder of results.");
  }

  /** A name that any shell and any locale pass on unchanged; empty if nothing is left. */
  public static String plainName(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\W+", "-")
        .replaceAll("^-|-$", "");
  }

  /** A figure without a name is called after its section, and equal names are numbered. */
  private Element named(Element element) {
    if (element.tag().matches("h[2-6]")) {
      section = element.text();
    }
    if (!element.tag().equals("figure")) {
      return element.tag().matches("section|details") ? element.withChildren(this::named) : element;
    }
    String given = element.attribute("data-name");
    String plain = plainName(given.isEmpty() ? section : given);
    String base = plain.isEmpty() ? "figure" : plain;
    String name = base;
    for (int number = 2; !names.add(name); number++) {
      name = base + "-" + number;
    }
    return element.with("data-name", name);
  }

  /** The page itself. */
  public Path file() {
    return file;
  }

  /** False for a page of release 0.2. */
  public boolean hasNarrowPaintings() {
    return hasNarrowPaintings;
  }

  /** Its figures by name, in the order of the page. */
  public Map<String, StoredFigure> figures() {
    Map<String, StoredFigure> figures = new LinkedHashMap<>();
    collect(body, Optional.empty(), figures);
    return figures;
  }

  /**
   * A legend belongs to the figure right after it, and to those up to the next heading that have
   * most of its colours.
   */
  private static void collect(
      Element parent, Optional<Element> earlierLegend, Map<String, StoredFigure> figures) {
    Optional<Element> legend = earlierLegend;
    boolean followsLegend = false;
    for (Element part : parent.children()) {
      switch (part.tag()) {
        case "svg" -> legend = Optional.of(part);
        case "h2", "h3", "h4", "h5", "h6" -> legend = Optional.empty();
        case "details" -> collect(part, legend, figures);
        case "section" -> collect(part, Optional.empty(), figures);
        case "figure" -> {
          Optional<Element> own = followsLegend ? legend : legend.filter(key -> fits(key, part));
          part.all("div").stream()
              .filter(grid -> !grid.all("svg").isEmpty())
              .forEach(grid -> figures.put(part.attribute("data-name"), figure(part, grid, own)));
        }
        default -> {}
      }
      followsLegend = part.tag().equals("svg");
    }
  }

  private static StoredFigure figure(Element whole, Element grid, Optional<Element> legend) {
    String columns = grid.attribute("style").replaceAll(".*\\(|,.*", "");
    return new StoredFigure(
        grid.all("svg"),
        columns.isEmpty() ? 1 : Integer.parseInt(columns),
        legend,
        whole.all("figcaption").stream().map(Element::text).collect(Collectors.joining()));
  }

  private static boolean fits(Element legend, Element figure) {
    Set<String> drawn = colors(figure).collect(Collectors.toSet());
    List<String> keyed = colors(legend).distinct().toList();
    return 2 * keyed.stream().filter(drawn::contains).count() > keyed.size();
  }

  private static Stream<String> colors(Element element) {
    return element.tag().matches("path|circle")
        ? Stream.of(element.attribute("stroke"), element.attribute("fill"))
            .filter(color -> color.startsWith("#"))
        : element.children().stream().flatMap(StoredReport::colors);
  }

  /** What it adds to another page: all but its title and methods, one level lower. */
  public Element asSection(String name) {
    List<Element> kept = new ArrayList<>();
    boolean isMethods = false;
    String last = "";
    for (Element part : body.children()) {
      isMethods = part.tag().equals("h2") ? part.text().equals("Methods") : isMethods;
      if (!isMethods && !part.tag().equals("h1") && !last.equals("h1")) {
        kept.add(lowered(part, name));
      }
      last = part.tag();
    }
    return new Element("section", Map.of(), kept, "");
  }

  private static Element lowered(Element element, String prefix) {
    if (element.tag().equals("figure")) {
      return element.with("data-name", plainName(prefix + "-" + element.attribute("data-name")));
    }
    if (element.tag().matches("h[2-5]")) {
      String tag = "h" + (element.tag().charAt(1) - '0' + 1);
      return new Element(tag, element.attributes(), element.children(), "");
    }
    return element.withChildren(child -> lowered(child, prefix));
  }
}
