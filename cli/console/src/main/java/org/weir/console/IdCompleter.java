package org.weir.console;

import java.util.List;
import java.util.regex.Pattern;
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
    // The shell puts a candidate on the command line unquoted, where other characters could start a command.
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_./:@+-]+");

    @Reference
    WeirService weir;

    abstract Stream<String> ids(Query query);

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        String word = line.getCursorArgument();
        String typed = word == null ? "" : word.substring(0, line.getArgumentPosition());
        try {
            List<String> ids = ids(new Query.Builder().search(typed).limit(MOST_CANDIDATES).build())
                    .filter(PLAIN_WORD.asMatchPredicate()).collect(Collectors.toList());
            return new StringsCompleter(ids, true).complete(session, line, candidates);
        } catch (WeirException noLeader) {
            return -1;
        }
    }
}
