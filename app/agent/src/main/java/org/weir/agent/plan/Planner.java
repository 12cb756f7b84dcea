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
        Usage[] usage = measure(observation, roster, settings, previous);
        Coverage coverage = new Coverage(roster, usage, observation.switches());
        Background background = new Background(roster, usage, coverage, settings, before);
        Demand[] demand = estimate(roster, usage, background, previous);
        Terms terms = new Terms(roster, usage, demand, coverage, background, settings);
        Risk risk = new Risk(roster, coverage, background, terms, settings, previous);
        return new Plan(new Inputs(settings, roster, usage, coverage, background, terms, risk));
    }

    private static Usage[] measure(Observation observation, Roster roster, Settings settings, Allocation previous) {
        long burstMillis = settings.burst().toMillis();
        Inputs before = previous.inputs;
        Usage[] usage = new Usage[roster.flowCount()];
        for (int flow = 0; flow < usage.length; flow++) {
            int was = roster.was(flow);
            Member member = roster.member(flow);
            usage[flow] = was < 0 ? new Usage() : new Usage(before.usage[was], previous.limit(was));
            usage[flow].seeMeter(observation.switches().get(member.device), member.id,
                    was < 0 ? roster.timeMillis() : before.roster.timeMillis());
            usage[flow].seeTraffic(observation.offered().get(flow), burstMillis);
            if (was >= 0 && !member.samePath(before.roster.member(was))) {
                usage[flow].seeNewPath(roster.timeMillis());
            }
        }
        return usage;
    }

    private static Demand[] estimate(Roster roster, Usage[] usage, Background background, Allocation previous) {
        Demand[] demand = new Demand[usage.length];
        for (int flow = 0; flow < usage.length; flow++) {
            int was = roster.was(flow);
            Demand last = was < 0 ? Demand.NONE : previous.inputs.terms.estimate(was);
            boolean held = was >= 0 && previous.held(was);
            demand[flow] = last.next(usage[flow], roster.member(flow).arcs, background, held, roster.timeMillis());
        }
        return demand;
    }
}
