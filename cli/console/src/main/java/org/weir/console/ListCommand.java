package org.weir.console;

import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;
import org.weir.api.Page;
import org.weir.api.Query;

/** A command that prints a page of a list. */
abstract class ListCommand extends WeirCommand {

    @Option(name = "-s", aliases = "--search", description = "Keep the rows that contain this text, in any case")
    @Nullable String search;

    @Option(name = "--offset", description = "Skip this many rows")
    int offset;

    @Option(name = "-n", aliases = "--limit", description = "Print at most this many rows")
    int limit = Query.MAX_LIMIT;

    final Query.Builder query(String sort) {
        return new Query.Builder().search(search).sort(sort).offset(offset).limit(limit);
    }

    final <T> void sayPage(Page<T> page, Table<T> table, String noun) {
        int end = page.offset() + page.items().size();
        if (page.total() == 0) {
            say("No %s.", noun);
        } else if (page.items().isEmpty()) {
            say("Offset %s is past the last of %s %s.", page.offset(), page.total(), noun);
        } else {
            table.print(page.items());
            say("Rates are in Mbit/s. Rows %s to %s of %s%s", page.offset() + 1, end, page.total(),
                    end < page.total() ? "; go on with --offset " + end : ".");
        }
    }
}
