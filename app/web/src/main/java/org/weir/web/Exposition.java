package org.weir.web;

import java.util.Map;
import java.util.TreeMap;

/** Builds a document in Prometheus's text format, version 0.0.4. */
final class Exposition {

    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final StringBuilder text = new StringBuilder();

    void counter(String name, String help, long value) {
        describe(name, "counter", help);
        text.append(name).append(' ').append(value).append('\n');
    }

    void gauge(String name, String help, double value) {
        describe(name, "gauge", help);
        text.append(name).append(' ').append(number(value)).append('\n');
    }

    /** Adds a series for each value of one label. */
    void gauges(String name, String help, String label, Map<String, ? extends Number> values) {
        describe(name, "gauge", help);
        new TreeMap<>(values).forEach((key, value) -> text.append(name).append('{').append(label).append("=\"")
                .append(key.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n"))
                .append("\"} ").append(number(value.doubleValue())).append('\n'));
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private void describe(String name, String type, String help) {
        text.append("# HELP ").append(name).append(' ').append(help).append('\n');
        text.append("# TYPE ").append(name).append(' ').append(type).append('\n');
    }

    private static String number(double value) {
        return Double.isInfinite(value) ? (value > 0 ? "+Inf" : "-Inf") : Double.toString(value);
    }
}
