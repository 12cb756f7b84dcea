package org.weir.agent;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.onlab.metrics.MetricsService;
import org.onosproject.app.ApplicationService;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.driver.DriverService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStore;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.group.GroupStore;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterService;
import org.onosproject.net.meter.MeterStore;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.service.StorageService;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.check.Platform;
import org.weir.agent.cluster.ClusterServices;
import org.weir.agent.enforce.EnforcerServices;
import org.weir.agent.enforce.SwitchChannel;
import org.weir.agent.observe.NetworkServices;
import org.weir.agent.observe.counters.CounterChannel;
import org.weir.agent.observe.trace.DeadPorts;
import org.weir.agent.report.Gauges;
import org.weir.agent.settings.SettingsSource;
import org.weir.api.ArcInfo;
import org.weir.api.Checkup;
import org.weir.api.Cycle;
import org.weir.api.Explanation;
import org.weir.api.FlowChange;
import org.weir.api.FlowInfo;
import org.weir.api.FlowReading;
import org.weir.api.GroupTree;
import org.weir.api.OptimizeRequest;
import org.weir.api.Page;
import org.weir.api.Proposal;
import org.weir.api.Query;
import org.weir.api.RouteGain;
import org.weir.api.Status;
import org.weir.api.WeirService;

/** Binds Weir to ONOS's services and to the application's life cycle. */
@Component(immediate = true, service = WeirService.class)
public final class WeirManager implements WeirService {

    private static final Logger LOG = LoggerFactory.getLogger(WeirManager.class);
    private static final String APP_NAME = "org.weir.app";

    @Reference
    CoreService core;
    @Reference
    ApplicationService applications;
    @Reference
    ComponentConfigService componentConfig;
    @Reference
    NetworkConfigRegistry configRegistry;
    @Reference
    NetworkConfigService networkConfig;
    @Reference
    IntentService intents;
    @Reference
    FlowRuleService rules;
    @Reference
    FlowRuleStore ruleStore;
    @Reference
    GroupService groups;
    @Reference
    GroupStore groupStore;
    @Reference
    MeterService meters;
    @Reference
    MeterStore meterStore;
    @Reference
    DeviceService devices;
    @Reference
    DriverService drivers;
    @Reference
    LinkService links;
    @Reference
    HostService hosts;
    @Reference
    MastershipService mastership;
    @Reference
    ClusterService nodes;
    @Reference
    LeadershipService leadership;
    @Reference
    StorageService storage;
    @Reference
    ClusterCommunicationService messages;
    @Reference
    MetricsService metrics;

    // These come and go with ONOS's OpenFlow application.
    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<MeterProvider> meterProviders = new CopyOnWriteArrayList<>();
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable SwitchChannel switchChannel;
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable CounterChannel counterChannel;
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable DeadPorts deadPorts;

    private SettingsSource settings;
    private Agent agent;
    private Gauges gauges;

    @Activate
    void activate(Map<String, Object> properties) {
        ApplicationId appId = core.registerApplication(APP_NAME);
        componentConfig.registerProperties(getClass());
        settings = new SettingsSource(componentConfig, getClass().getName());
        settings.update(properties);
        Agent started = new Agent(appId, settings, configRegistry, networkServices(), enforcerServices(),
                new ClusterServices.Builder().nodes(nodes).leadership(leadership).storage(storage).messages(messages)
                        .build(), () -> counterChannel, platform());
        try {
            started.start();
        } catch (RuntimeException e) {
            started.stop(Agent.Farewell.COMPONENT_STOPS);
            throw e;
        }
        // ONOS calls this before it takes the bundles away, but never when a node merely shuts down.
        applications.registerDeactivateHook(appId, () -> started.stop(Agent.Farewell.APPLICATION_LEAVES));
        agent = started;
        gauges = new Gauges(metrics, this);
        gauges.start();
        LOG.info("Started");
    }

    @Modified
    void modified(Map<String, Object> properties) {
        settings.update(properties);
        agent.settingsChanged();
    }

    @Deactivate
    void deactivate(BundleContext context) {
        gauges.stop();
        boolean shuttingDown = context.getBundle(0).getState() == Bundle.STOPPING;
        agent.stop(shuttingDown ? Agent.Farewell.NODE_STOPS : Agent.Farewell.COMPONENT_STOPS);
        componentConfig.unregisterProperties(getClass(), false);
        LOG.info("Stopped");
    }

    @Override
    public Status status() {
        return agent.leader().status();
    }

    @Override
    public Checkup check() {
        return agent.leader().check();
    }

    @Override
    public Page<FlowInfo> flows(Query query) {
        return agent.leader().flows(query);
    }

    @Override
    public Explanation explain(String flow) {
        return agent.leader().explain(flow);
    }

    @Override
    public List<FlowReading> trend(String flow) {
        return agent.leader().trend(flow);
    }

    @Override
    public Page<ArcInfo> arcs(Query query) {
        return agent.leader().arcs(query);
    }

    @Override
    public GroupTree groups() {
        return agent.leader().groups();
    }

    @Override
    public List<Cycle> history() {
        return agent.leader().history();
    }

    @Override
    public String problem() {
        return agent.leader().problem();
    }

    @Override
    public Cycle optimize(OptimizeRequest request) {
        return agent.leader().optimize(request);
    }

    @Override
    public Status pause() {
        return agent.leader().pause();
    }

    @Override
    public Status resume() {
        return agent.leader().resume();
    }

    @Override
    public Page<FlowChange> preview(Proposal proposal, Query query) {
        return agent.leader().preview(proposal, query);
    }

    private Platform platform() {
        return new Platform.Builder().applications(applications).settings(componentConfig).config(networkConfig)
                .devices(devices).hosts(hosts).intents(intents).build();
    }

    @Override
    public RouteGain routeGain() {
        return agent.leader().routeGain();
    }

    private NetworkServices networkServices() {
        return new NetworkServices.Builder().intents(intents).rules(rules).groups(groups).devices(devices).links(links)
                .hosts(hosts).config(networkConfig).deadPorts(this::currentDeadPorts).build();
    }

    private Set<ConnectPoint> currentDeadPorts() {
        DeadPorts known = deadPorts;
        return known == null ? Set.of() : known.current();
    }

    private EnforcerServices enforcerServices() {
        return new EnforcerServices.Builder().core(core).devices(devices).drivers(drivers).mastership(mastership)
                .rules(rules).ruleStore(ruleStore).meters(meters).meterStore(meterStore).groupStore(groupStore)
                .meterProvider(this::openFlowMeterProvider).channel(() -> switchChannel).groups(groups).build();
    }

    private @Nullable MeterProvider openFlowMeterProvider() {
        return Iterables.find(meterProviders, provider -> provider.id().scheme().equals("of"), null);
    }
}
