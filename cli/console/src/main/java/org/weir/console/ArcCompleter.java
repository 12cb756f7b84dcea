package org.weir.console;

import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.weir.api.ArcInfo;
import org.weir.api.Query;

/** Completes an arc's id. */
@Service
public final class ArcCompleter extends IdCompleter {

    @Override
    Stream<String> ids(Query query) {
        return weir.arcs(query).items().stream().map(ArcInfo::id);
    }
}
