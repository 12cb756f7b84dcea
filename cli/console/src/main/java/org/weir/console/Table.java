package org.weir.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.karaf.shell.support.table.Col;
import org.apache.karaf.shell.support.table.ShellTable;
import org.jspecify.annotations.Nullable;

/** Lays out a list, an item to a row. */
final class Table<T> {

    private final Map<Col, Function<T, @Nullable Object>> columns = new LinkedHashMap<>();

    Table<T> text(String heading, Function<T, @Nullable Object> cell) {
        columns.put(new Col(heading), cell);
        return this;
    }

    Table<T> number(String heading, Function<T, @Nullable Object> cell) {
        columns.put(new Col(heading).alignRight(), cell);
        return this;
    }

    void print(List<T> items) {
        ShellTable table = new ShellTable().forceAscii();
        columns.keySet().forEach(table::column);
        for (T item : items) {
            table.addRow().addContent(columns.values().stream().map(cell -> Text.of(cell.apply(item))).toArray());
        }
        table.print(System.out);
    }
}
