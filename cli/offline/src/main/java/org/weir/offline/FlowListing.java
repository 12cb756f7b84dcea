package org.weir.offline;

import static org.weir.offline.SolutionSummary.number;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.Stop;

/** Every flow of a feasible solution, with its rate and what stopped it, and then every group. */
final class FlowListing {
    private FlowListing() {
    }

    static void print(Solution solution, PrintWriter out) {
        Problem problem = solution.problem();
        Table flows = new Table("flow", "priority", "rate", "stopped by", "at fair share");
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            Stop stop = solution.stop(flow);
            flows.add(problem.flowId(flow), Integer.toString(problem.priority(flow)), rate(solution, flow),
                    cause(problem, stop), number(stop.fairShare()));
        }
        flows.print(out);
        out.println();
        if (problem.groupCount() > 0) {
            Table groups = new Table("group", "parent", "rate");
            for (int group = 0; group < problem.groupCount(); group++) {
                int parent = problem.groupParent(group);
                groups.add(problem.groupId(group), parent == Problem.NO_GROUP ? "" : problem.groupId(parent),
                        number(solution.groupRate(group)));
            }
            groups.print(out);
            out.println();
        }
    }

    private static String rate(Solution solution, int flow) {
        int paths = solution.problem().pathCount(flow);
        String parts = paths == 1 ? "" : IntStream.range(0, paths)
                .mapToObj(path -> number(solution.pathRate(flow, path))).collect(Collectors.joining(" + ", "", " = "));
        return parts + number(solution.rate(flow));
    }

    private static String cause(Problem problem, Stop stop) {
        switch (stop.cause()) {
            case MAX:
                return "its max";
            case GROUP_MAX:
                return "max of " + problem.groupId(stop.group());
            case ARC:
                return "arc " + problem.arcId(stop.arc());
            case HIGHER_TIER:
                return "higher tier on " + problem.arcId(stop.arc());
            case UNFINISHED:
                return "end of the solve";
            case NOTHING:
                return "nothing";
        }
        throw new AssertionError(stop);
    }
}
