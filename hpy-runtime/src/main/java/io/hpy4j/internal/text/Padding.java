package io.hpy4j.internal.text;

/** Fills a text out to a width in code points. A fill is one code point. */
public final class Padding {
  private Padding() {}

  /** How many code points the text lacks to fill a width. */
  public static int spare(String text, int width) {
    return Math.max(width - CodePoints.length(text), 0);
  }

  public static String alignLeft(String text, int width, String fill) {
    return text + fill.repeat(spare(text, width));
  }

  public static String alignRight(String text, int width, String fill) {
    return fill.repeat(spare(text, width)) + text;
  }

  /** As {@code str.center}, which puts an odd fill on the left only if the width is odd too. */
  public static String center(String text, int width, String fill) {
    int spare = spare(text, width);
    int left = spare / 2 + (spare & width & 1);
    return fill.repeat(left) + text + fill.repeat(spare - left);
  }

  /** The zeros go after a sign. */
  public static String zeroFill(String text, int width) {
    int sign = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    return text.substring(0, sign) + "0".repeat(spare(text, width)) + text.substring(sign);
  }
}
