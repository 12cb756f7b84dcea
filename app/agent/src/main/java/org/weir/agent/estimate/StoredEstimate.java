package org.weir.agent.estimate;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.google.common.collect.Iterables;
import com.google.common.collect.Ordering;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.immutables.value.Value;
import org.weir.agent.model.Arc;

/** What a new leader needs of an {@link Estimate}, by name and bounded in size. The next samples tell it the rest. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, jdkOnly = true)
@JsonSerialize(as = ImmutableStoredEstimate.class)
@JsonDeserialize(as = ImmutableStoredEstimate.class)
public abstract class StoredEstimate {
    /** Of flows, the largest are kept. */
    static final int MOST_ENTRIES = 2000;

    /** The rate that each flow has lately kept up, by flow id. */
    public abstract Map<String, Double> levels();

    public abstract Set<String> floods();

    /** The arcs of which something was learnt, by id. */
    public abstract Map<String, Lesson> arcs();

    public static StoredEstimate none() {
        return ImmutableStoredEstimate.builder().build();
    }

    public static StoredEstimate of(Estimate estimate) {
        ImmutableStoredEstimate.Builder stored = ImmutableStoredEstimate.builder();
        var busy = IntStream.range(0, estimate.flows.length)
                .filter(flow -> estimate.flow(flow).level() > Demand.IDLE).iterator();
        Comparator<Integer> byLevel = Comparator.comparingDouble(flow -> estimate.flow(flow).level());
        for (int flow : Ordering.from(byLevel).greatestOf(busy, MOST_ENTRIES)) {
            String id = estimate.network.flow(flow).id;
            stored.putLevels(id, estimate.flow(flow).level());
            if (estimate.flow(flow).flood()) {
                stored.addFloods(id);
            }
        }
        Map<String, Lesson> lessons = new LinkedHashMap<>();
        for (ArcEstimate arc : Iterables.concat(Arrays.asList(estimate.arcs), estimate.absentArcs.values())) {
            if (hasLesson(arc)) {
                Health health = arc.health();
                lessons.put(arc.arc().id().toString(), ImmutableLesson.builder().capacity(arc.learnt())
                        .errorSeverity(health.errorSeverity()).recentFlaps(health.recentFlaps())
                        .seenMillis(health.seenMillis()).build());
            }
        }
        lessons.putAll(estimate.inherited.arcs());
        Iterables.limit(lessons.entrySet(), MOST_ENTRIES).forEach(stored::putArcs);
        return stored.build();
    }

    /** Returns the lessons of the arcs that a cycle has not seen, as those of a switch that is still to connect. */
    StoredEstimate unclaimedBy(List<Arc> seen, long nowMillis, Duration halfLife) {
        Map<String, Lesson> left = new HashMap<>(arcs());
        left.values().removeIf(lesson -> Health.forgotten(lesson.seenMillis(), nowMillis, halfLife));
        if (!left.isEmpty()) {
            seen.forEach(arc -> left.remove(arc.id().toString()));
        }
        return ImmutableStoredEstimate.builder().arcs(left).build();
    }

    private static boolean hasLesson(ArcEstimate arc) {
        return arc.learnt() > 0 || arc.health().errorSeverity() > 0 || arc.health().recentFlaps() > 0;
    }

    FlowEstimate flow(String id) {
        Double level = levels().get(id);
        return level == null ? FlowEstimate.UNKNOWN : FlowEstimate.of(level, floods().contains(id));
    }

    ArcEstimate arc(Arc arc, long nowMillis) {
        Lesson lesson = arcs().isEmpty() ? null : arcs().get(arc.id().toString());
        if (lesson == null) {
            return new ArcEstimate(arc, Health.of(arc, nowMillis, 0, 0), LearntCapacity.NONE);
        }
        return new ArcEstimate(arc, Health.of(arc, lesson.seenMillis(), lesson.errorSeverity(), lesson.recentFlaps()),
                lesson.capacity() > 0 ? LearntCapacity.inherited(lesson.capacity(), nowMillis) : LearntCapacity.NONE);
    }

    /** What was learnt of one arc. */
    @Value.Immutable(copy = false)
    @JsonSerialize(as = ImmutableLesson.class)
    @JsonDeserialize(as = ImmutableLesson.class)
    public interface Lesson {

        /** 0 if none was learnt. */
        double capacity();

        double errorSeverity();

        double recentFlaps();

        /** When the two above held; they fade from then on. */
        long seenMillis();
    }
}
