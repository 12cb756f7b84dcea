package org.weir.agent.cluster;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;
import org.weir.agent.model.HopReport;

/** Carries what each master says of the routes on its switches to the other nodes. A lost message is repeated. */
public final class RouteRelay {

    private static final MessageSubject ROUTES = new MessageSubject("weir-routes");

    private final ClusterCommunicationService messages;

    public RouteRelay(ClusterCommunicationService messages) {
        this.messages = messages;
    }

    public void start(Consumer<Map<DeviceId, Map<String, HopReport>>> listener, Executor executor) {
        Consumer<NodeReport> onReport = report -> {
            Map<DeviceId, Map<String, HopReport>> news = new HashMap<>();
            report.hops().forEach((device, hops) -> news.put(DeviceId.deviceId(device), hops));
            listener.accept(news);
        };
        messages.addSubscriber(ROUTES, bytes -> Json.decode(bytes, NodeReport.class), onReport, executor);
    }

    public void stop() {
        messages.removeSubscriber(ROUTES);
    }

    /** Sends the reports of some switches, each by flow id. */
    public void send(Map<DeviceId, Map<String, HopReport>> news) {
        NodeReport.Builder report = new NodeReport.Builder();
        news.forEach((device, hops) -> report.putHops(device.toString(), hops));
        messages.broadcast(report.build(), ROUTES, Json::encode);
    }
}
