/** Holds the extension {@code kiwisolver}, and no classes. */
module io.hpy4j.examples.kiwisolver {}
