package org.pulsebench.report.internal;

import org.pulsebench.core.text.Words;

/** Keeps text as text in HTML and SVG. */
public final class Html {
  private Html() {}

  /** Text that is safe between tags and in attributes. */
  public static String escape(String text) {
    return Words.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** An element that holds only text. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }
}
