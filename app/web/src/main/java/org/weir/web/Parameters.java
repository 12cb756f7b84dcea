package org.weir.web;

import java.util.Locale;
import java.util.Optional;
import javax.ws.rs.core.MultivaluedMap;
import javax.ws.rs.core.UriInfo;
import org.weir.api.FlowInfo;
import org.weir.api.Query;

/** Reads query parameters. One that is unknown is refused, so that a misspelt filter cannot pass for no filter. */
final class Parameters {

    private final MultivaluedMap<String, String> given;

    private Parameters(UriInfo uri, String... known) {
        try {
            given = uri.getQueryParameters();
        } catch (IllegalArgumentException e) {
            throw Refusals.invalid("the query is not properly percent-encoded");
        }
        Refusals.requireKnown("parameter", given.keySet().iterator(), known);
        given.forEach((name, values) -> {
            if (values.size() > 1) {
                throw Refusals.invalid(name + ": given more than once");
            }
        });
    }

    static void refuseAny(UriInfo uri) {
        new Parameters(uri);
    }

    static Query query(UriInfo uri) {
        return new Parameters(uri, "search", "sort", "offset", "limit").toQuery();
    }

    static Query flowQuery(UriInfo uri) {
        return new Parameters(uri, "search", "state", "arc", "heldBack", "sort", "offset", "limit").toQuery();
    }

    static String id(UriInfo uri) {
        return new Parameters(uri, "id").text("id").orElseThrow(() -> Refusals.invalid("id: missing"));
    }

    /** Returns how many of the latest items are wanted. */
    static int last(UriInfo uri) {
        int last = new Parameters(uri, "last").integer("last").orElse(Integer.MAX_VALUE);
        if (last < 1) {
            throw Refusals.invalid("last: " + last + " is less than 1");
        }
        return last;
    }

    private Query toQuery() {
        Query.Builder query = new Query.Builder();
        text("search").ifPresent(query::search);
        text("state").map(Parameters::state).ifPresent(query::state);
        text("arc").ifPresent(query::arc);
        text("heldBack").map(value -> flag("heldBack", value)).ifPresent(query::heldBack);
        text("sort").ifPresent(query::sort);
        integer("offset").ifPresent(query::offset);
        integer("limit").ifPresent(query::limit);
        return query.build();
    }

    private Optional<String> text(String name) {
        return Optional.ofNullable(given.getFirst(name)).filter(value -> !value.isEmpty());
    }

    private Optional<Integer> integer(String name) {
        try {
            return text(name).map(Integer::valueOf);
        } catch (NumberFormatException e) {
            throw Refusals.invalid(name + ": '" + given.getFirst(name) + "' is not a whole number of up to 9 digits");
        }
    }

    private static boolean flag(String name, String value) {
        if (!value.equals("true") && !value.equals("false")) {
            throw Refusals.invalid(name + ": '" + value + "' is not true or false");
        }
        return value.equals("true");
    }

    private static FlowInfo.State state(String name) {
        try {
            return FlowInfo.State.valueOf(name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw Refusals.invalid("state: '" + name + "' is not metered, pending or unmetered");
        }
    }
}
