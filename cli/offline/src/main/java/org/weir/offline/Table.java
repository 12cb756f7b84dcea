package org.weir.offline;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.weir.format.Text;

/** A plain text table: the first column is aligned left, the others right. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;

    public Table(String... headings) {
        widths = new int[headings.length];
        add(headings);
    }

    /** Formats as {@link String#format} does, but alike in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    public void add(String... cells) {
        List<String> row = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            row.add(Text.printable(cells[column]));
            widths[column] = Math.max(widths[column], row.get(column).length());
        }
        rows.add(row);
    }

    public void print(PrintWriter out) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append("  ").append(column == 0 ? row.get(column) + padding : padding + row.get(column));
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
