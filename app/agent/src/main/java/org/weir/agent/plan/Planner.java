package org.weir.agent.plan;

import org.weir.agent.model.Observation;
import org.weir.agent.model.Settings;
import org.weir.agent.policy.Policy;

/** The plan stage. Its cost is linear in the total length of the paths. */
public final class Planner {
    private Planner() {
    }

    /** Returns the problem of this cycle. The previous allocation is only read, so it may be planned from again. */
    public static Plan plan(Observation observation, Policy policy, Settings settings, Allocation previous) {
        Inputs before = previous.inputs;
        Roster roster = new Roster(observation, policy, before.roster);
        Usage[] usage = measure(observation, roster, previous);
        Coverage coverage = new Coverage(roster, usage, observation.switches());
        Background background = new Background(roster, usage, coverage, settings, before);
        for (int flow = 0; flow < usage.length; flow++) {
            int was = roster.was(flow);
            usage[flow].estimateDemand(roster.member(flow).arcs, background, was >= 0 && previous.held(was),
                    roster.timeMillis());
        }
        Terms terms = new Terms(roster, usage, coverage, background, settings);
        Risk risk = new Risk(roster, coverage, background, terms, settings, previous);
        return new Plan(new Inputs(settings, roster, usage, coverage, background, terms, risk));
    }

    private static Usage[] measure(Observation observation, Roster roster, Allocation previous) {
        Inputs before = previous.inputs;
        Usage[] usage = new Usage[roster.flowCount()];
        for (int flow = 0; flow < usage.length; flow++) {
            int was = roster.was(flow);
            Member member = roster.member(flow);
            usage[flow] = was < 0 ? new Usage() : new Usage(before.usage[was], previous.limit(was));
            usage[flow].seeMeter(observation.switches().get(member.device), member.id,
                    was < 0 ? roster.timeMillis() : before.roster.timeMillis());
            usage[flow].seeTraffic(observation.offered().get(flow),
                    was >= 0 && !member.samePath(before.roster.member(was)));
        }
        return usage;
    }
}
