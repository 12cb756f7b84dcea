package org.weir.agent.plan;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Settings;
import org.weir.agent.policy.LinkRisk;

/** Each arc's non-reliability, from the policy and from its health. */
final class Risk {
    static final Risk NONE = new Risk();

    private final Map<ArcId, Health> health;
    private final double[] targetLoad;
    private final double[] room;
    private final double[] linear;
    private final double[] quadratic;
    private final boolean[] rawCoefficients;
    private final @Nullable String[] causes;

    private Risk() {
        health = Map.of();
        targetLoad = new double[0];
        room = new double[0];
        linear = new double[0];
        quadratic = new double[0];
        rawCoefficients = new boolean[0];
        causes = new String[0];
    }

    Risk(Roster roster, Coverage coverage, Background background, Terms terms, Settings settings, Allocation previous) {
        int size = roster.arcs.size();
        health = settings.learnRisk() ? previous.inputs.risk.healthAfter(roster, settings) : Map.of();
        targetLoad = new double[size];
        room = new double[size];
        linear = new double[size];
        quadratic = new double[size];
        rawCoefficients = new boolean[size];
        causes = new String[size];
        Arrays.fill(targetLoad, 1);
        Arrays.setAll(room, background::usable);
        List<Arc> arcs = roster.arcs.observed();
        for (int arc = 0; arc < arcs.size(); arc++) {
            if (Double.isFinite(roster.arcs.capacity(arc))) {
                assess(arc, arcs.get(arc).id(), roster, background.unmetered(arc));
            }
        }
        TargetPrices prices = new TargetPrices(roster, coverage, terms, targetLoad, previous);
        for (int arc = 0; arc < size; arc++) {
            if (targetLoad[arc] < 1) {
                // The slope of b·load² at the target is then the price at which the flows take just the target.
                quadratic[arc] += prices.clearing(arc, room[arc]) / (2 * room[arc]);
            }
        }
    }

    private Map<ArcId, Health> healthAfter(Roster roster, Settings settings) {
        long now = roster.timeMillis();
        Map<ArcId, Health> next = Maps.newHashMap(health);
        next.values().removeIf(old -> old.forgotten(now, settings.riskHalfLife()));
        for (Arc arc : roster.arcs.observed()) {
            Health old = health.get(arc.id());
            next.put(arc.id(), old == null ? new Health(arc, now) : old.next(arc, now, settings.riskHalfLife()));
        }
        return next;
    }

    private void assess(int arc, ArcId id, Roster roster, double unmetered) {
        Map<String, LinkRisk> links = roster.policy.links();
        LinkRisk set = links.isEmpty() ? LinkRisk.NONE : links.getOrDefault(key(id), LinkRisk.NONE);
        // The solve sees only the metered load, on top of the rest.
        linear[arc] = set.linear() + 2 * set.quadratic() * unmetered;
        quadratic[arc] = set.quadratic();
        rawCoefficients[arc] = set.linear() > 0 || set.quadratic() > 0;
        targetLoad[arc] = set.targetLoad();
        if (rawCoefficients[arc] || set.targetLoad() < 1) {
            causes[arc] = "the policy says so";
        }
        Health learnt = health.get(id);
        if (learnt != null && learnt.targetLoad() < targetLoad[arc]) {
            targetLoad[arc] = learnt.targetLoad();
            causes[arc] = learnt.cause();
        }
        if (targetLoad[arc] < 1) {
            double target = targetLoad[arc] * roster.arcs.capacity(arc);
            room[arc] = Math.max(Background.LEAST_LEFT * target, target - unmetered);
        }
    }

    /** Returns the name under which a policy lists the arc. */
    static String key(ArcId arc) {
        return arc.toString().toLowerCase(Locale.ROOT);
    }

    /** Returns 1 for an arc that may be filled. */
    double targetLoad(int arc) {
        return targetLoad[arc];
    }

    /** Returns what metered flows may load the arc with before it is full or at its target. */
    double[] room() {
        return room;
    }

    double linear(int arc) {
        return linear[arc];
    }

    double quadratic(int arc) {
        return quadratic[arc];
    }

    double nonReliability(int arc, double load) {
        return (linear[arc] + quadratic[arc] * load) * load;
    }

    boolean hasRawCoefficients(int arc) {
        return rawCoefficients[arc];
    }

    /** Returns why the arc counts as unreliable, or null if it does not. */
    @Nullable String cause(int arc) {
        return causes[arc];
    }
}
