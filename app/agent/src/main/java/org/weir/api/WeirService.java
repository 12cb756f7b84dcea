package org.weir.api;

import java.util.List;

/**
 * Shares bandwidth among intents. Every node of a cluster gives the same answers, because each asks the leader; while
 * there is none, every method throws a {@link WeirException} of kind {@code UNAVAILABLE}.
 */
public interface WeirService {

    /** Returns what Weir is doing, its last cycle, and whatever is wrong. */
    Status status();

    /** Looks at the whole set-up, names what keeps traffic from its limits, and says how to mend it. */
    default Checkup check() {
        Status status = status();
        Checkup.Builder checkup = new Checkup.Builder().flows(status.flows()).metered(status.meteredFlows());
        status.warnings().forEach(warning -> checkup.addFindings(new Finding.Builder().kind(Finding.OTHER)
                .severity(Finding.Severity.WARNING).message(warning).build()));
        return checkup.build();
    }

    /** Returns a page of the last cycle's flows, with the intents that could not be metered. */
    Page<FlowInfo> flows(Query query);

    /**
     * Says why a flow has its limit.
     *
     * @param flow a flow's id, or the key of an intent that has one flow
     * @throws WeirException of kind {@code NOT_FOUND} if no flow fits, or {@code INVALID} if several do
     */
    Explanation explain(String flow);

    /**
     * Returns up to five minutes of a flow's figures, oldest first. A new leader starts without any.
     *
     * @param flow as for {@link #explain}, and refused likewise
     */
    default List<FlowReading> trend(String flow) {
        return List.of();
    }

    /** Returns a page of the last cycle's arcs. */
    Page<ArcInfo> arcs(Query query);

    /** Returns the policy's groups and classes as a tree, each with its demand, share and use in the last cycle. */
    default GroupTree groups() {
        throw new WeirException(WeirException.Kind.UNAVAILABLE, "This service does not report groups");
    }

    /** Returns the cycles that are still remembered, oldest first. */
    List<Cycle> history();

    /** Returns the last cycle's problem, as the JSON that the offline solver reads. */
    String problem();

    /** Runs a cycle now and waits for it. */
    Cycle optimize(OptimizeRequest request);

    /** Holds the present limits. Cycles go on, and Weir's rules still follow their intents. */
    Status pause();

    /** Lets cycles change limits again. */
    Status resume();

    /**
     * Works out what a proposal would do to each flow, and changes nothing.
     *
     * @throws WeirException of kind {@code INVALID} that names the place and the cause, if the proposal is wrong
     */
    Page<FlowChange> preview(Proposal proposal, Query query);

    /** Returns what the network would gain if every flow could move. It changes nothing, and takes up to seconds. */
    default RouteGain routeGain() {
        throw new WeirException(WeirException.Kind.UNAVAILABLE, "This service does not choose routes");
    }
}
