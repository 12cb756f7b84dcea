package org.weir.agent.allocate;

import static org.weir.agent.policy.Rates.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.weir.api.ArcInfo.CapacitySource;

/** A reason not to trust the capacity that a cycle took for an arc. */
public final class CapacityDoubt {
    private static final int MOST_CONTRADICTED = 5;

    /** Why the capacity is in doubt. */
    public enum Kind {
        CONTRADICTED, UNKNOWN, PORT_SPEED
    }

    public final Kind kind;
    /** The arc, or one of those that the sentence counts. */
    public final ArcUse arc;
    public final String sentence;

    private CapacityDoubt(Kind kind, ArcUse arc, String sentence) {
        this.kind = kind;
        this.arc = arc;
        this.sentence = sentence;
    }

    /** Returns a bounded number of doubts. */
    public static List<CapacityDoubt> of(Allocation allocation) {
        List<ArcUse> arcs = allocation.arcs();
        List<CapacityDoubt> doubts = new ArrayList<>();
        List<ArcUse> contradicted =
                arcs.stream().filter(arc -> arc.estimate().contradiction() > 0).collect(Collectors.toList());
        contradicted.stream().limit(MOST_CONTRADICTED).forEach(arc -> doubts.add(new CapacityDoubt(Kind.CONTRADICTED,
                arc, arc.id() + " has a capacity of " + format(arc.capacity()) + ", but under load it carries "
                        + format(arc.estimate().contradiction()))));
        if (contradicted.size() > MOST_CONTRADICTED) {
            count(Kind.CONTRADICTED, contradicted.subList(MOST_CONTRADICTED, contradicted.size()),
                    "Further arcs that contradict their capacity", doubts);
        }
        count(Kind.UNKNOWN, inUse(arcs, CapacitySource.UNKNOWN),
                "Arcs in use whose capacity is unknown, so that they limit nothing", doubts);
        count(Kind.PORT_SPEED, inUse(arcs, CapacitySource.PORT_SPEED),
                "Arcs in use that take their capacity from the port speed, which virtual switches overstate", doubts);
        return doubts;
    }

    private static List<ArcUse> inUse(List<ArcUse> arcs, CapacitySource source) {
        return arcs.stream().filter(arc -> arc.flows() > 0 && arc.estimate().capacitySource() == source)
                .collect(Collectors.toList());
    }

    /** The example is the arc that most flows share, since its capacity matters most. */
    private static void count(Kind kind, List<ArcUse> arcs, String what, List<CapacityDoubt> doubts) {
        arcs.stream().max(Comparator.comparingInt(ArcUse::flows)).ifPresent(arc ->
                doubts.add(new CapacityDoubt(kind, arc, what + ": " + arcs.size() + ", such as " + arc.id())));
    }
}
