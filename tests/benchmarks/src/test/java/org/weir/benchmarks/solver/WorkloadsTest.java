package org.weir.benchmarks.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weir.benchmarks.Clock;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.Utility;
import org.weir.solver.WarmStart;

/** A benchmark means nothing if its problem is trivial, or if the peer solves another one. */
class WorkloadsTest {
    @Test
    void aWideAreaHasAFewFullArcsAndAFatTreeMany() {
        assertThat(shareOfFullArcs(new WideArea().problem(20_000, Mix.LOG, false))).isBetween(0.01, 0.1);
        assertThat(shareOfFullArcs(FatTree.problem(8, 3_000, Utility::log))).isBetween(0.25, 0.75);
    }

    @Test
    void theNextPeriodReplacesOneFlowInAHundredAndMovesTheOthers() {
        WideArea network = new WideArea();
        Problem before = network.problem(1000, Mix.MIXED, false);
        Problem after = network.problem(1000, Mix.MIXED, true);

        int[] kept = IntStream.range(0, 1000).filter(flow -> before.flowId(flow).equals(after.flowId(flow))).toArray();

        assertThat(kept).hasSize(990);
        for (int flow : kept) {
            assertThat(after.path(flow)).isEqualTo(before.path(flow));
            assertThat(after.max(flow) / before.max(flow)).isBetween(0.9, 1.1).isNotEqualTo(1);
        }
    }

    @Test
    void pdlpSolvesTheSameProblem() {
        // The margin 3 meets the marginal non-reliability 1 + 0.5·load at a load of 4.
        Problem.Builder builder = Problem.builder();
        int[] path = {builder.addArc("a", 10, 1, 0.25)};
        builder.addFlow("f", path, 0, Double.POSITIVE_INFINITY, Utility.linear(0, 3));

        Solution solution = new Pdlp(builder.build(), Clock.WALL).attempt(1000).solution;

        assertThat(solution.rate(0)).isCloseTo(4, within(1e-6));
        assertThat(solution.price(0)).isCloseTo(3, within(1e-6));
        assertThat(solution.gap()).isLessThan(1e-6);
    }

    @Test
    void pdlpSplitsAFlowUpToItsMax() {
        Problem.Builder builder = Problem.builder();
        int[][] paths = {{builder.addArc("free", 4, 0, 0)}, {builder.addArc("dear", 10, 1, 0)}};
        builder.addSplitFlow("f", paths, 0, 7, Utility.linear(0, 3));

        Solution solution = new Pdlp(builder.build(), Clock.WALL).attempt(1000).solution;

        assertThat(solution.pathRate(0, 1)).isCloseTo(3, within(1e-6));
        assertThat(solution.gap()).isLessThan(1e-6);
    }

    @Test
    void theTreeOfTenantsHasAThousandGroupsThreeDeep() {
        Problem tree = Tenants.TREE.share(FatTree.problem(4, 10, Utility::log));

        assertThat(tree.groupCount()).isEqualTo(1000);
        assertThat(IntStream.iterate(tree.group(0), group -> group != Problem.NO_GROUP, tree::groupParent)).hasSize(3);
    }

    @Test
    void repetitasFlowsTakeTheLightestPaths(@TempDir Path folder) throws IOException {
        Problem problem = cogent(folder, "d0 0 2 500\nd1 0 1 0\nd2 1 2 250\n");

        assertThat(problem.flowCount()).isEqualTo(2);
        assertThat(problem.path(0)).containsExactly(1, 2);
        assertThat(problem.max(0)).isEqualTo(2);
        assertThat(problem.capacity(2)).isEqualTo(30);
        assertThat(Workloads.load(folder + "/cogent-paths-log").path(0, 1)).containsExactly(0);
    }

    @Test
    void aFaultInRepetitasFilesIsNamed(@TempDir Path folder) {
        assertThatIllegalArgumentException().isThrownBy(() -> Workloads.load(folder + "/cogent-log"))
                .withMessageEndingWith("Cogentco.graph: no such file");
        assertThatIllegalArgumentException().isThrownBy(() -> cogent(folder, "d0 0 2 much\n"))
                .withMessageEndingWith("Cogentco.0000.demands, line 3: expected a label and 3 whole numbers");
        assertThatIllegalArgumentException().isThrownBy(() -> cogent(folder, "d0 2 0 1\n"))
                .withMessage("no path serves the demand from 2 to 0");
    }

    private static Problem cogent(Path folder, String demands) throws IOException {
        Files.writeString(folder.resolve("Cogentco.graph"), "NODES 3\nlabel x y\na 0 0\nb 0 0\nc 0 0\n\nEDGES 3\n"
                + "label src dest weight bw delay\ne0 0 2 9 10000 1\ne1 0 1 4 20000 1\ne2 1 2 4 30000 1\n");
        Files.writeString(folder.resolve("Cogentco.0000.demands"), "DEMANDS 3\nlabel src dest bw\n" + demands);
        return Workloads.load(folder.resolve("cogent-log").toString());
    }

    private static double shareOfFullArcs(Problem problem) {
        Solution solution = Method.NEWTON.solver().solve(problem, Method.NEWTON.options(Clock.WALL), WarmStart.none());
        return IntStream.range(0, problem.arcCount()).filter(arc -> solution.load(arc) > 0.99 * problem.capacity(arc))
                .count() / (double) problem.arcCount();
    }
}
