/** Holds the extension {@code ujson}, and no classes. */
module io.hpy4j.examples.ujson {}
