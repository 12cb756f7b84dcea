package org.weir.web;

import java.util.Iterator;
import java.util.List;
import org.weir.api.WeirException;

/** Makes the exceptions for requests that are wrong. */
final class Refusals {

    private Refusals() {
    }

    static WeirException invalid(String cause) {
        return new WeirException(WeirException.Kind.INVALID, cause);
    }

    static void requireKnown(String kind, Iterator<String> names, String... known) {
        names.forEachRemaining(name -> {
            if (!List.of(known).contains(name)) {
                throw invalid("unknown " + kind + " '" + name + "'; this route takes "
                        + (known.length == 0 ? "none" : String.join(", ", known)));
            }
        });
    }
}
