package org.weir.agent.enforce;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.model.Limit;

/** The limits that the loop wants on one switch, by flow. Immutable. */
final class RankedLimits {

    private final List<Limit> limits;
    private final Map<String, Integer> ranks;

    /** Takes the most important first. */
    RankedLimits(List<Limit> limits) {
        this.limits = limits;
        this.ranks = new HashMap<>(limits.size() * 4 / 3 + 1);
        for (int rank = 0; rank < limits.size(); rank++) {
            ranks.putIfAbsent(limits.get(rank).flowId(), rank);
        }
    }

    int size() {
        return limits.size();
    }

    /** Flows without a limit come last. */
    int rankOf(String flowId) {
        return ranks.getOrDefault(flowId, limits.size());
    }

    @Nullable MeterSetting settingAt(int rank, long usualBurstMillis) {
        if (rank >= limits.size()) {
            return null;
        }
        Limit limit = limits.get(rank);
        return MeterSetting.of(limit.rate(), limit.burstMillis() > 0 ? limit.burstMillis() : usualBurstMillis);
    }

    /** Passes on each flow whose limit is new, gone or changed since an earlier list. */
    void differences(RankedLimits old, Consumer<String> changed) {
        int kept = 0;
        for (Limit limit : limits) {
            Integer rank = old.ranks.get(limit.flowId());
            kept += rank == null ? 0 : 1;
            if (rank == null || !limit.equals(old.limits.get(rank))) {
                changed.accept(limit.flowId());
            }
        }
        if (kept != old.ranks.size() || ranks.size() != limits.size()) {
            old.limits.stream().map(Limit::flowId).filter(flowId -> !ranks.containsKey(flowId)).forEach(changed);
        }
    }
}
