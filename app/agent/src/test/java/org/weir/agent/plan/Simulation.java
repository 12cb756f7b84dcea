package org.weir.agent.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.Traffic;

/**
 * Closes the loop around a {@link Scene} with fluid traffic. Every counter is polled once a period at a phase of its
 * own, with a little noise, and the cycle has yet another phase. A full arc drops from all senders alike.
 */
final class Simulation {
    static final int PERIOD = 5000;
    private static final int STEP = 100;
    private static final double NOISE = 0.004;

    final Scene scene;
    private final Random random;
    private final Map<String, Sender> senders = new LinkedHashMap<>();
    private final Map<ArcId, Counter> ports = new HashMap<>();
    private final Map<Object, Integer> portPhases = new HashMap<>();
    private final int cyclePhase;
    private Map<ArcId, Double> arriving = new HashMap<>();
    private double eventsPerStep;
    private int meterWrites;

    Simulation(long seed, double... capacities) {
        scene = new Scene(capacities);
        random = new Random(new Random(seed).nextLong());
        cyclePhase = phase();
    }

    /** Adds a flow that sends at a rate whatever is lost. */
    Sender udp(String id, int from, int to, double rate) {
        return add(id, scene.flow(id, from, to).flows.get(id).path(), rate, 0);
    }

    /** Adds a flow that backs off, and reaches only a part of the room that it has. */
    Sender tcp(String id, int from, int to, double rate, double efficiency) {
        return add(id, scene.flow(id, from, to).flows.get(id).path(), rate, efficiency);
    }

    /** Adds UDP that belongs to no intent. */
    Sender foreign(String id, int from, int to, double rate) {
        return add(id, scene.path(from, to), rate, 0);
    }

    /** Adds traffic that the first switch drops by a rule. */
    void discarded(double rate) {
        add("discarded", scene.path(0, 0).subList(0, 1), rate, 0);
    }

    void withdraw(String id) {
        senders.remove(id);
        scene.flows.remove(id);
    }

    /** Also runs cycles at random moments, as events do. */
    void withEvents() {
        eventsPerStep = 0.1;
    }

    private Sender add(String id, List<ArcId> path, double rate, double efficiency) {
        Sender sender = new Sender(id, path, rate, efficiency, new Counter(phase()));
        senders.put(id, sender);
        for (ArcId arc : path) {
            Object polled = (arc.src() == null ? arc.dst() : arc.src()).deviceId();
            ports.computeIfAbsent(arc, key -> new Counter(portPhases.computeIfAbsent(polled, device -> phase())));
        }
        return sender;
    }

    private int phase() {
        return STEP * random.nextInt(PERIOD / STEP);
    }

    /** Runs until the start-up is forgotten, and stops at a random phase. */
    void settle() {
        run(8 + random.nextDouble());
    }

    void run(double periods) {
        run(periods, () -> { });
    }

    void run(double periods, Runnable afterEachStep) {
        for (int step = 0; step < periods * PERIOD / STEP; step++) {
            scene.now += STEP;
            carry();
            if (scene.now % PERIOD == cyclePhase || random.nextDouble() < eventsPerStep) {
                Map<String, MeterState> before = Map.copyOf(scene.meters);
                scene.cycle();
                scene.meters.forEach((id, meter) -> meterWrites += meter.equals(before.get(id)) ? 0 : 1);
            }
            afterEachStep.run();
        }
    }

    int writesDuring(double periods) {
        int before = meterWrites;
        run(periods);
        return meterWrites - before;
    }

    /** Returns the part of what passed the meters that was lost afterwards, at this moment. */
    double loss() {
        List<Sender> all = new ArrayList<>(senders.values());
        return 1 - all.stream().mapToDouble(s -> s.delivered).sum() / all.stream().mapToDouble(s -> s.passed).sum();
    }

    private void carry() {
        Map<ArcId, Double> next = new HashMap<>();
        Map<ArcId, Double> carried = new HashMap<>();
        for (Sender sender : senders.values()) {
            MeterState meter = scene.meters.get(sender.id);
            double limit = meter == null ? Double.POSITIVE_INFINITY : meter.limit();
            double offered = sender.offer(limit);
            double rate = offered;
            sender.passed = Math.min(offered, limit);
            for (ArcId arc : sender.path) {
                next.merge(arc, rate, Double::sum);
                rate *= Math.min(1, capacity(arc) / arriving.getOrDefault(arc, 0.0));
                carried.merge(arc, rate, Double::sum);
                rate = Math.min(rate, limit);
            }
            sender.delivered = rate;
            sender.rule.count(offered, traffic -> scene.offered.put(sender.id, traffic));
        }
        arriving = next;
        ports.forEach((arc, port) -> port.count(carried.getOrDefault(arc, 0.0),
                traffic -> scene.changeArc(arc, builder -> builder.carried(traffic))));
    }

    private double capacity(ArcId arc) {
        return scene.arcs.get(arc).capacity();
    }

    final class Sender {
        double wants;
        /** How far the rate wanders around what it wants, as a part of that. */
        double wander;
        double delivered;

        private final String id;
        private final List<ArcId> path;
        private final double efficiency;
        private final Counter rule;
        private double passed;
        private double factor = 1;

        private Sender(String id, List<ArcId> path, double wants, double efficiency, Counter rule) {
            this.id = id;
            this.path = path;
            this.wants = wants;
            this.efficiency = efficiency;
            this.rule = rule;
        }

        private double offer(double limit) {
            if (scene.now % PERIOD == 0) {
                factor = 1 + wander * (2 * random.nextDouble() - 1);
            }
            if (efficiency == 0) {
                return wants * factor;
            }
            double room = limit;
            for (ArcId arc : path) {
                // TCP takes what the others leave, and pushes a little into a full queue.
                double others = arriving.getOrDefault(arc, passed) - passed;
                room = Math.min(room, Math.max(0, capacity(arc) - others) + 0.01 * capacity(arc));
            }
            return Math.min(wants, passed + 0.3 * (efficiency * room - passed));
        }
    }

    private final class Counter {
        private final int phase;
        private double sum;
        private boolean polled;

        Counter(int phase) {
            this.phase = phase;
        }

        void count(double rate, Consumer<Traffic> poll) {
            sum += rate * STEP;
            if (scene.now % PERIOD == phase) {
                if (polled) {
                    poll.accept(Traffic.of(sum / PERIOD * (1 + NOISE * random.nextGaussian()), scene.now, PERIOD));
                }
                polled = true;
                sum = 0;
            }
        }
    }
}
