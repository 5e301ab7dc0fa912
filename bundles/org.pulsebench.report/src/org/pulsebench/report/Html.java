package org.pulsebench.report;

import org.pulsebench.core.text.Words;

/** Keeps text as text in HTML and SVG. */
final class Html {
  private Html() {}

  static String escape(String text) {
    return Words.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }
}
