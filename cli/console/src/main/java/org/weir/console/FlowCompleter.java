package org.weir.console;

import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.weir.api.FlowInfo;
import org.weir.api.Query;

/** Completes a flow's id. */
@Service
public final class FlowCompleter extends IdCompleter {

    @Override
    Stream<String> ids(Query query) {
        return weir.flows(query).items().stream().map(FlowInfo::id);
    }
}
