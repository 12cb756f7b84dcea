package org.weir.agent.allocate;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.StoredEstimate;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Settings;
import org.weir.agent.plan.LastShares;
import org.weir.agent.plan.Plan;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.WarmStart;

/** One cycle's limits, and the reasons for them. Immutable. */
public final class Allocation {
    /** The allocation before the first cycle, which has no flows and no arcs. */
    public static final Allocation NONE = empty();

    final Plan plan;
    final Congestion congestion;
    final Prospect[] prospects;
    private final Solution solution;
    private final double[] limits;
    private final Supplier<Map<DeviceId, List<Limit>>> bySwitch;

    private Allocation(Plan plan, Solution solution) {
        this.plan = plan;
        this.solution = solution;
        congestion = new Congestion(plan, solution);
        prospects = Prospect.ofAll(congestion);
        limits = new Limiter(plan, congestion, prospects).limits();
        bySwitch = Suppliers.memoize(() -> SwitchLimits.of(plan, limits));
    }

    /** The allocate stage. It takes a solution of the plan's problem, whatever its status. */
    public static Allocation of(Plan plan, Solution solution) {
        return new Allocation(plan, solution);
    }

    private static Allocation empty() {
        Plan plan = Plan.of(Estimate.from(StoredEstimate.none()), LastShares.NONE, Settings.DEFAULTS);
        return of(plan, Solver.newton().solve(plan.problem, SolveOptions.defaults(), WarmStart.none()));
    }

    public Plan plan() {
        return plan;
    }

    public Solution solution() {
        return solution;
    }

    /** Returns the limits of the flows that should be metered, by ingress switch, the most important first. */
    public Map<DeviceId, List<Limit>> limits() {
        return bySwitch.get();
    }

    /** Counts the flows that should be metered. */
    public int limitCount() {
        return plan.problem.flowCount();
    }

    /** Returns what the next plan needs to know of this allocation. */
    public LastShares asLastShares() {
        double[] shares = new double[limits.length];
        Arrays.setAll(shares, flow -> prospects[flow].share);
        double[] heldRates = new double[limits.length];
        Arrays.setAll(heldRates, flow -> congestion.held(flow) ? congestion.rate(flow) : Double.POSITIVE_INFINITY);
        Set<String> fullArcs = new HashSet<>();
        for (int arc = 0; arc < plan.network.arcs().size(); arc++) {
            if (congestion.scarcity(arc) > 0) {
                fullArcs.add(plan.network.arcs().name(arc));
            }
        }
        return new LastShares(limits, shares, heldRates, fullArcs);
    }

    /** Returns the switches at arcs that are full or may be, and those whose flows feed them. */
    public Set<DeviceId> focus() {
        return new Watch(this).focus();
    }

    /** Tells whether the limits still suit the plan's estimate after it has absorbed more samples. */
    public boolean fits(Estimate later) {
        return new Watch(this).fits(later);
    }

    /** Returns a few sentences on what is amiss, such as guarantees that shrank and classes that match nothing. */
    public List<String> planWarnings() {
        return Warnings.of(plan, congestion, solution);
    }

    /** Returns those, and the doubts about capacities. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(planWarnings());
        CapacityDoubt.of(this).forEach(doubt -> warnings.add(doubt.sentence));
        return warnings;
    }

    /** Returns every flow's share, metered or not. */
    public List<Share> shares() {
        List<Share> shares = new ArrayList<>(limits.length);
        for (int flow = 0; flow < limits.length; flow++) {
            shares.add(new Share(this, flow));
        }
        return shares;
    }

    /** Returns the share of the flow with this id. */
    public Optional<Share> share(String flowId) {
        int flow = plan.network.find(flowId);
        return flow < 0 ? Optional.empty() : Optional.of(new Share(this, flow));
    }

    /** Returns the use of every observed arc. */
    public List<ArcUse> arcs() {
        List<ArcUse> arcs = new ArrayList<>();
        for (int arc = 0; arc < plan.network.arcs().observed().size(); arc++) {
            arcs.add(new ArcUse(this, arc));
        }
        return arcs;
    }

    double limit(int flow) {
        return limits[flow];
    }
}
