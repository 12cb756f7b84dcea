package org.weir.lab.intents;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onlab.graph.ScalarWeight;
import org.onosproject.cli.AbstractShellCommand;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultEdgeLink;
import org.onosproject.net.DefaultPath;
import org.onosproject.net.FilteredConnectPoint;
import org.onosproject.net.Link;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.Key;
import org.onosproject.net.intent.LinkCollectionIntent;
import org.onosproject.net.intent.PathIntent;
import org.onosproject.net.intent.TwoWayP2PIntent;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.provider.ProviderId;

/** Adds an intent of a type for which ONOS has neither a command nor a REST route. */
@Service
@Command(scope = "lab", name = "add-intent", description = "Adds a path, link-collection or two-way intent")
public final class AddIntentCommand extends AbstractShellCommand {

    @Option(name = "--key", required = true, description = "The intent's key")
    private String key = "";

    @Argument(index = 0, name = "type", required = true, description = "path, link-collection or two-way")
    private String type = "";

    @Argument(index = 1, name = "ports", required = true, multiValued = true,
            description = "The ingress, both ends of each link on the way, and the egress")
    private List<String> ports = new ArrayList<>();

    @Override
    protected void doExecute() {
        List<ConnectPoint> points = ports.stream().map(ConnectPoint::deviceConnectPoint).collect(Collectors.toList());
        List<Link> links = new ArrayList<>();
        for (int i = 1; i + 2 < points.size(); i += 2) {
            links.add(get(LinkService.class).getLink(points.get(i), points.get(i + 1)));
        }
        get(IntentService.class).submit(intent(points.get(0), links, points.get(points.size() - 1)));
    }

    private Intent intent(ConnectPoint ingress, List<Link> links, ConnectPoint egress) {
        Key intentKey = Key.of(key, appId());
        switch (type) {
            case "path":
                List<Link> path = new ArrayList<>(links);
                path.add(0, DefaultEdgeLink.createEdgeLink(ingress, true));
                path.add(DefaultEdgeLink.createEdgeLink(egress, false));
                return PathIntent.builder().appId(appId()).key(intentKey)
                        .path(new DefaultPath(ProviderId.NONE, path, new ScalarWeight(links.size()))).build();
            case "link-collection":
                return LinkCollectionIntent.builder().appId(appId()).key(intentKey).links(Set.copyOf(links))
                        .filteredIngressPoints(Set.of(new FilteredConnectPoint(ingress)))
                        .filteredEgressPoints(Set.of(new FilteredConnectPoint(egress))).build();
            case "two-way":
                return TwoWayP2PIntent.builder().appId(appId()).key(intentKey).one(ingress).two(egress).build();
            default:
                throw new IllegalArgumentException("unknown type " + type);
        }
    }
}
