package org.weir.agent.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Limit;
import org.weir.agent.model.PortSample;
import org.weir.agent.model.Sample;
import org.weir.agent.model.Traffic;
import org.weir.agent.plan.Scene;

/**
 * Closes the loop around a {@link Scene}, packet by packet. Links have the lab's queues, meters are token buckets that
 * a rewrite refills, and each switch is read at a phase of its own, as often as Weir would read it.
 */
final class Simulation {
    static final double PACKET = 1514 * 8 / 1e6;
    private static final double STEP = 0.00025;
    private static final int STEPS_PER_TICK = 40;
    private static final int TICK_MILLIS = 10;
    private static final int POLL_MILLIS = 5000;

    final Scene scene;
    final Random random;
    double now;
    int writes;
    int cycles;

    private final Map<ArcId, SimulatedLink> links = new LinkedHashMap<>();
    private final Map<String, SimulatedFlow> flows = new LinkedHashMap<>();
    private final List<Sender> senders = new ArrayList<>();
    private final Map<DeviceId, Long> readMillis = new HashMap<>();
    private Set<DeviceId> focus = Set.of();
    private boolean sampled = true;
    private boolean enforcing = true;
    private boolean cycleDue = true;
    private long cycleMillis;

    Simulation(long seed, double... capacities) {
        scene = new Scene(capacities);
        random = new Random(new Random(seed).nextLong());
        scene.switches.keySet().forEach(device -> readMillis.put(device, scene.now - 10 * random.nextInt(100)));
        for (int link = 0; link < capacities.length; link++) {
            link(Scene.link(link));
        }
    }

    /** Leaves Weir with ONOS's polls alone. */
    Simulation polled() {
        sampled = false;
        return this;
    }

    Simulation withoutWeir() {
        enforcing = false;
        return this;
    }

    SimulatedLink link(ArcId arc) {
        return links.computeIfAbsent(arc, id -> new SimulatedLink(scene.arcs.get(id).capacity()));
    }

    /** Adds an intent between two switches. */
    SimulatedFlow flow(String id, int from, int to) {
        cycleDue = true;
        SimulatedFlow flow = over(scene.flow(id, from, to).flows.get(id).path());
        flows.put(id, flow);
        return flow;
    }

    /** Adds a path that belongs to no intent. */
    SimulatedFlow foreign(int from, int to) {
        return over(scene.path(from, to));
    }

    /** Adds a path that a rule of the first switch ends. */
    SimulatedFlow discarded() {
        return over(scene.path(0, 0).subList(0, 1));
    }

    private SimulatedFlow over(List<ArcId> path) {
        return new SimulatedFlow(path.stream().map(this::link).collect(Collectors.toList()), random);
    }

    Sender udp(SimulatedFlow flow, double rate) {
        return add(new UdpSender(flow, random), rate);
    }

    Sender udp(String id, double rate) {
        return udp(flow(id, 0, 1), rate);
    }

    TcpSender tcp(SimulatedFlow flow, double rate, int roundTripMillis) {
        return add(new TcpSender(flow, roundTripMillis / 1000.0), rate);
    }

    private <S extends Sender> S add(S sender, double rate) {
        sender.wants = rate;
        senders.add(sender);
        return sender;
    }

    void withdraw(String id) {
        SimulatedFlow flow = flows.remove(id);
        senders.removeIf(sender -> sender.flow == flow);
        scene.flows.remove(id);
        cycleDue = true;
    }

    /** Runs until the start is forgotten, and stops at a random phase. */
    void settle() {
        run((sampled ? 8 : 45) + random.nextDouble());
    }

    void run(double seconds) {
        for (long tick = Math.round(seconds * 1000 / TICK_MILLIS); tick > 0; tick--) {
            Collections.shuffle(senders, random);
            for (int step = 0; step < STEPS_PER_TICK; step++) {
                now += STEP;
                for (Sender sender : senders) {
                    sender.send(now, STEP);
                }
            }
            scene.now += TICK_MILLIS;
            control();
        }
    }

    /** Returns the mean rate that each sender delivers during the next seconds. */
    double[] rates(double seconds, Sender... measured) {
        double[] rates = new double[measured.length];
        for (int k = 0; k < rates.length; k++) {
            rates[k] = -measured[k].delivered;
        }
        run(seconds);
        for (int k = 0; k < rates.length; k++) {
            rates[k] = (rates[k] + measured[k].delivered) / seconds;
        }
        return rates;
    }

    double rate(double seconds, Sender sender) {
        return rates(seconds, sender)[0];
    }

    /** Returns the seconds until a condition holds, or 30 if it does not. */
    double until(BooleanSupplier condition) {
        double began = now;
        while (now - began < 30 && !condition.getAsBoolean()) {
            run(0.01);
        }
        return now - began;
    }

    /** Returns the seconds until the first whole second begins in which a sender delivers a rate; 30 for never. */
    double untilSecondAt(double rate, Sender sender) {
        List<Double> delivered = new ArrayList<>();
        return until(() -> {
            delivered.add(sender.delivered);
            return delivered.size() > 100 && sender.delivered - delivered.get(delivered.size() - 101) >= rate;
        }) - 1;
    }

    int writesDuring(double seconds) {
        int before = writes;
        run(seconds);
        return writes - before;
    }

    private void control() {
        if (scene.now % POLL_MILLIS == 1230) {
            flows.forEach((id, flow) -> scene.offered.put(id, polled(flow.polledOffer.rate(now))));
        } else if (scene.now % POLL_MILLIS == 3450) {
            links.forEach((id, link) -> scene.changeArc(id, arc -> arc.carried(polled(link.polledRate(now)))));
        }
        List<Sample> samples = new ArrayList<>();
        readMillis.forEach((device, last) -> {
            if (sampled && scene.now - last >= (focus.contains(device) ? 200 : 1000)) {
                samples.add(read(device, scene.now - last));
            }
        });
        samples.forEach(sample -> readMillis.put(sample.device(), scene.now));
        if (cycleDue || scene.now - cycleMillis >= scene.settings.period().toMillis()) {
            scene.samples.addAll(samples);
            cycle();
        } else if (!samples.isEmpty()) {
            cycleDue = !scene.absorb(samples);
        }
    }

    private Traffic polled(double rate) {
        return Traffic.of(rate, scene.now, POLL_MILLIS);
    }

    private Sample read(DeviceId device, long spanMillis) {
        Sample.Builder sample = new Sample.Builder().device(device).endMillis(scene.now).spanMillis(spanMillis);
        flows.forEach((id, flow) -> {
            if (scene.flows.get(id).device().equals(device)) {
                flow.readMeter(now).ifPresent(meter -> sample.putMeters(id, meter));
            }
        });
        Map<Long, PortSample> ports = new HashMap<>();
        links.forEach((id, link) -> {
            add(ports, device, id.src(), () -> PortSample.of(link.sentRate(now), 0));
            add(ports, device, id.dst(), () -> PortSample.of(0, link.receivedRate(now)));
        });
        return sample.ports(ports).build();
    }

    private static void add(Map<Long, PortSample> ports, DeviceId device, ConnectPoint port,
                            Supplier<PortSample> counted) {
        if (port != null && port.deviceId().equals(device)) {
            ports.merge(port.port().toLong(), counted.get(),
                    (one, other) -> PortSample.of(one.sent() + other.sent(), one.received() + other.received()));
        }
    }

    private void cycle() {
        cycleDue = false;
        cycleMillis = scene.now;
        cycles++;
        if (enforcing) {
            focus = scene.cycle().allocation.focus();
            for (List<Limit> limits : scene.allocation.limits().values()) {
                for (Limit limit : limits) {
                    long burst = limit.burstMillis() > 0 ? limit.burstMillis() : scene.settings.burst().toMillis();
                    writes += flows.get(limit.flowId()).setMeter(limit.rate(), burst / 1000.0, now) ? 1 : 0;
                }
            }
        }
    }
}
