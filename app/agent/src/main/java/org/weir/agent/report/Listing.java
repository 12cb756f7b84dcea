package org.weir.agent.report;

import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weir.api.Page;
import org.weir.api.Query;
import org.weir.api.WeirException;

/** Filters, sorts and pages rows by named fields. Rows without a value come last either way, and ties go by id. */
final class Listing<R> {
    private final Function<R, String> id;
    private final Map<String, Sorter<R, ?>> fields = new LinkedHashMap<>();

    Listing(Function<R, String> id) {
        this.id = id;
        fields.put("id", new Sorter<R, String>(id::apply));
    }

    /** Adds a field to sort by. */
    <K extends Comparable<K>> Listing<R> by(String name, Field<R, K> field) {
        fields.put(name, new Sorter<>(field));
        return this;
    }

    <T> Page<T> page(List<R> rows, Predicate<R> filter, Query query, Function<R, T> show) {
        boolean descending = query.sort().startsWith("-");
        String name = query.sort().substring(descending ? 1 : 0);
        Sorter<R, ?> sorter = fields.get(name);
        if (sorter == null) {
            throw new WeirException(WeirException.Kind.INVALID,
                    "sort: there is no field " + name + "; the fields are " + String.join(", ", fields.keySet()));
        }
        List<R> kept = new ArrayList<>();
        rows.stream().filter(filter).forEach(kept::add);
        int end = (int) Math.min(kept.size(), (long) query.offset() + query.limit());
        Page.Builder<T> page = new Page.Builder<T>().total(kept.size()).offset(query.offset());
        sorter.first(kept, end, descending, id).stream().skip(query.offset()).map(show).forEach(page::addItems);
        return page.build();
    }

    /** Tells whether the query has no search, or one that is part of one of the texts, in any case. */
    static boolean found(Query query, @Nullable String... texts) {
        String search = query.search();
        if (search == null) {
            return true;
        }
        String wanted = search.strip().toLowerCase(Locale.ROOT);
        for (String text : texts) {
            if (text != null && text.toLowerCase(Locale.ROOT).contains(wanted)) {
                return true;
            }
        }
        return false;
    }

    /** Reads one value of a row. */
    interface Field<R, K> {
        @Nullable K of(R row);
    }

    /** Reads each row's value once, and orders only as many rows as the page needs. */
    private static final class Sorter<R, K extends Comparable<K>> {
        private final Field<R, K> field;

        Sorter(Field<R, K> field) {
            this.field = field;
        }

        List<R> first(List<R> rows, int count, boolean descending, Function<R, String> id) {
            List<@Nullable K> keys = new ArrayList<>(rows.size());
            List<Integer> places = new ArrayList<>(rows.size());
            for (R row : rows) {
                places.add(keys.size());
                keys.add(field.of(row));
            }
            Comparator<K> order = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
            Comparator<Integer> byKey = Comparator.comparing(keys::get, Comparator.nullsLast(order));
            List<R> first = new ArrayList<>(count);
            Ordering.from(byKey.thenComparing(place -> id.apply(rows.get(place)))).leastOf(places, count)
                    .forEach(place -> first.add(rows.get(place)));
            return first;
        }
    }
}
