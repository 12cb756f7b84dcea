package org.weir.agent.loop;

import org.weir.agent.allocate.Allocation;
import org.weir.agent.cluster.StoredState;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.StoredEstimate;
import org.weir.agent.plan.LastShares;
import org.weir.agent.route.Routing;
import org.weir.solver.WarmStart;

/** All that one cycle hands to the next. The stages keep nothing else. Immutable. */
final class Memory {

    /** The number of the last cycle. */
    final long cycle;
    final Estimate estimate;
    final LastShares shares;
    final WarmStart warmStart;
    final Routing routing;

    private Memory(long cycle, Estimate estimate, LastShares shares, WarmStart warmStart, Routing routing) {
        this.cycle = cycle;
        this.estimate = estimate;
        this.shares = shares;
        this.warmStart = warmStart;
        this.routing = routing;
    }

    /** Returns what an earlier leader stored. Its limits are on the switches, where the first cycle finds them. */
    static Memory of(StoredState stored) {
        return new Memory(stored.lastCycle(), Estimate.from(stored.estimate()), LastShares.NONE,
                WarmStart.ofPrices(stored.prices()), Routing.NONE);
    }

    /** Returns the memory after the next cycle, which gave this allocation. */
    Memory after(Allocation allocation, Routing chosen) {
        return new Memory(cycle + 1, allocation.plan().estimate, allocation.asLastShares(),
                allocation.solution().warmStart(), chosen);
    }

    Memory with(Estimate later) {
        return new Memory(cycle, later, shares, warmStart, routing);
    }

    /** Returns a memory of nothing but the count of cycles. */
    Memory blank() {
        return of(new StoredState.Builder().lastCycle(cycle).build());
    }

    /** Takes time in proportion to the flows, so it is not for the cycle's thread. */
    StoredState toStored() {
        return new StoredState.Builder().lastCycle(cycle).prices(warmStart.prices())
                .estimate(StoredEstimate.of(estimate)).build();
    }
}
