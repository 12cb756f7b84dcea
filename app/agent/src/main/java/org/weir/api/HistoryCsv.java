package org.weir.api;

import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes cycles as CSV (RFC 4180) in which a spreadsheet finds no formula. */
public final class HistoryCsv {

    private static final String HEADER = "number,time,trigger,status,utility,nonReliability,gap,iterations,"
            + "solveMillis,cycleMillis,flows,metersChanged,applied";
    private static final String LINE_END = "\r\n";
    private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z][\\w-]*");

    private HistoryCsv() {
    }

    /** Returns a header, then a line for each cycle. */
    public static String of(List<Cycle> cycles) {
        return cycles.stream().map(cycle -> line(cycle) + LINE_END)
                .collect(Collectors.joining("", HEADER + LINE_END, ""));
    }

    private static String line(Cycle cycle) {
        return Stream.of(cycle.number(), Instant.ofEpochMilli(cycle.timeMillis()), text(cycle.trigger()),
                        text(cycle.status()), number(cycle.utility()), number(cycle.nonReliability()),
                        number(cycle.gap()), cycle.iterations(), number(cycle.solveMillis()),
                        number(cycle.cycleMillis()), cycle.flows(), cycle.metersChanged(), cycle.applied())
                .map(String::valueOf).collect(Collectors.joining(","));
    }

    // A spreadsheet would take -Infinity for a formula.
    private static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    // The apostrophe makes a cell text, whatever follows it.
    private static String text(String value) {
        return PLAIN_WORD.matcher(value).matches() ? value
                : "\"'" + value.replace("\"", "\"\"").replaceAll("\\p{Cc}", " ") + '"';
    }
}
