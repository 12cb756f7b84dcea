package org.weir.console;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.weir.api.Query;
import org.weir.api.WeirException;
import org.weir.api.WeirService;

/** Completes an id from those that Weir knows. */
abstract class IdCompleter implements Completer {

    private static final int MOST_CANDIDATES = 1000;

    @Reference
    WeirService weir;

    abstract Stream<String> ids(Query query);

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        String word = line.getCursorArgument();
        String typed = word == null ? "" : word.substring(0, line.getArgumentPosition());
        try {
            // The shell echoes a candidate as it is, so one that could drive the terminal is not offered.
            List<String> ids = ids(new Query.Builder().search(typed).limit(MOST_CANDIDATES).build())
                    .filter(id -> id.equals(Text.printable(id))).collect(Collectors.toList());
            return new StringsCompleter(ids, true).complete(session, line, candidates);
        } catch (WeirException noLeader) {
            return -1;
        }
    }
}
