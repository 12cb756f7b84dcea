package org.weir.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.weir.format.Samples.json;
import static org.weir.format.Samples.read;
import static org.weir.format.Samples.written;

import java.io.IOException;
import java.io.StringWriter;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weir.solver.Fairness;
import org.weir.solver.Problem;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.Utility;
import org.weir.solver.WarmStart;

/** What version 2 adds to problem and solution files. */
class SecondVersionTest {
    private static final String ARCS = "'arcs':[{'id':'a','capacity':10},{'id':'b','capacity':4}]";
    /** In the order of a tool that sorts keys, and with a child before its parent. */
    private static final String TREE = "{" + ARCS + ",'fairness':'maxMin',"
            + "'flows':[{'group':'team','id':'f','path':['a'],'priority':2},{'id':'g','path':['a'],'priority':-1.0}],"
            + "'groups':[{'id':'team','max':6,'parent':'org','weight':3},"
            + "{'id':'org','steps':[{'upTo':4,'weight':2},{}]}],'version':2}";
    private static final String SPLIT = "{'version':2," + ARCS + ",'flows':[{'id':'f','paths':[['a'],['b']],"
            + "'utility':{'steps':[{'upTo':1,'weight':5},{'weight':2}],'type':'steps'}},{'id':'g','path':[],'max':1}]}";

    @Test
    void readsATreeInAnyOrder() throws IOException {
        Problem problem = read(TREE);

        assertThat(problem.fairness()).isEqualTo(Fairness.MAX_MIN);
        assertThat(problem.priorities()).containsExactly(2, -1);
        int team = problem.group(0);
        int org = problem.groupParent(team);
        assertThat(problem.group(1)).isEqualTo(Problem.NO_GROUP).isEqualTo(problem.groupParent(org));
        assertThat(problem.groupId(team)).isEqualTo("team");
        assertThat(problem.groupMax(team)).isEqualTo(6);
        assertThat(problem.groupUtility(team)).isEqualTo(Utility.log(3));
        assertThat(problem.groupUtility(org)).isEqualTo(Utility.steps(new double[] {4}, new double[] {2, 1}));
    }

    @ParameterizedTest
    @ValueSource(strings = {TREE, SPLIT})
    void readsBackWhatItWrites(String file) throws IOException {
        Problem problem = read(file);

        assertThat(written(problem)).startsWith(json("{'version':2,"));
        assertThat(read(written(problem).getBytes(UTF_8))).usingRecursiveComparison().isEqualTo(problem);
    }

    @Test
    void aProblemThatNeedsNothingNewIsWrittenAndAnsweredAsVersionOne() throws IOException {
        String plain = "{'version':2,'fairness':'utility','groups':[]," + ARCS
                + ",'flows':[{'id':'f','paths':[['a']],'priority':0}]}";

        assertThat(written(read(plain))).isEqualTo(written(read("{" + ARCS + ",'flows':[{'id':'f','path':['a']}]}")))
                .startsWith(json("{'version':1,"));
        assertThat(solved(plain)).doesNotContain("version", "stop", "priorities");
    }

    @Test
    void aSolutionTellsWhatStoppedEachFlowAndWhatEachGroupGot() throws IOException {
        assertThat(solved(TREE)).contains(json("'version':2,'status':'optimal','gap':0.0"), json("'priorities':[2,-1]"),
                json("{'id':'f','rate':6.0,'stop':{'cause':'groupMax','group':'team','fairShare':6.0}}"),
                json("{'id':'g','rate':4.0,'stop':{'cause':'arc','arc':'a','fairShare':4.0}}"),
                json("{'id':'org','rate':6.0,'fairShares':[4.0,0.0]}"), json("'prices':[0.0,0.0]"));
        assertThat(solved(TREE.replace("'priority':2", "'min':7")))
                .contains(json("'status':'infeasible'"), json("'arcsAtFault':[],'groupsAtFault':['team']"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "{'id':'x','parent':'x'}                   | group 'x': its parents form a cycle: 'x' -> 'x'",
        "{'id':'w','parent':'x'},{'id':'x','parent':'y'},{'id':'y','parent':'x'}"
                + "                                | group 'x': its parents form a cycle: 'x' -> 'y' -> 'x'",
        "{'id':'x','parent':'z'}                   | group 'x': unknown parent 'z'",
        "{'id':'x'},{'id':'x'}                     | groups[1].id: repeated group id 'x'",
        "{'weight':2}                              | groups[0]: missing field 'id'",
        "{'id':'x','cap':2}                        | groups[0].cap: unknown field 'cap'; the fields here are id, par",
        "{'id':'x','weight':0}                     | group 'x': weight must be a finite number above 0, not 0",
        "{'id':'x','max':-1}                       | group x: max must be at least 0, not -1",
        "{'id':'x','weight':1,'steps':[{}]}        | groups[0].steps: a group has either weight or steps, not both",
        "{'id':'x','steps':[]}                     | group 'x': there must be 1 to 100 steps, not 0",
        "{'id':'x','steps':[{'upTo':5}]}           | group 'x': step 1 is the last, so it takes no upTo",
        "{'id':'x','steps':[{},{}]}                | group 'x': step 1 needs an upTo, as it is not the last",
        "{'id':'x','steps':[{'upTo':0},{}]}        | group 'x': step 1: upTo must be above 0, not 0",
        "{'id':'x','steps':[{'upto':1},{}]}        | groups[0].steps[0].upto: unknown field 'upto'",
        "{'id':'x','steps':[{'upTo':1},{'weight':0}]} | group 'x': step 2: weight must be a finite number above 0",
    })
    void refusesABadGroupByLineAndCause(String groups, String message) {
        assertRefused("{'version':2,'fairness':'maxMin'," + ARCS + ",'flows':[],'groups':[\n" + groups + "]}",
                "line 2: " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'path':[],'group':'z'                  | flow 'f': unknown group 'z'",
        "'path':[],'priority':1.5               | flows[0].priority: expected a whole number of at most 32 bits",
        "'path':[],'priority':3e9               | flows[0].priority: expected a whole number of at most 32 bits",
        "'path':[],'utility':{'type':'linear'}  | flow f: maxMin takes only log and steps utilities, not linear",
        "'paths':[['a'],['b']]                  | flow f: maxMin takes one path, not 2",
        "'paths':[]                             | flows[0].paths: there must be at least one path",
        "'paths':['a']                          | flows[0].paths[0]: expected a list, found the string 'a'",
        "'paths':[['z']]                        | flow 'f': unknown arc 'z'",
        "'path':[],'paths':[[]]                 | flows[0].paths: a flow has either path or paths, not both",
        "'path':[],'utility':{'type':'steps','steps':[{'upTo':5},{'upTo':3},{}]}"
                + " | flow 'f': utility: step 2: upTo must be above that of the step before (5.0), not 3.0",
    })
    void refusesABadFlowAtItsOwnLineWhereverTheFairnessStands(String fields, String message) {
        String flows = "'flows':[\n{'id':'f'," + fields + "}\n]";

        assertRefused("{'version':2,'fairness':'maxMin'," + ARCS + "," + flows + "}", "line 2: " + message);
        assertRefused("{" + ARCS + "," + flows + ",'fairness':'maxMin','version':2}", "line 2: " + message);
        assertRefused("{" + flows + ",'fairness':'maxMin','version':2," + ARCS + "}", "line 2: " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'version':2,'flows':[],'fairness':'max-min'  | fairness: expected utility or maxMin, found 'max-min'",
        "'version':2,'flows':[],'groups':[{'id':'x'}] | groups need the fairness maxMin",
        "'version':2,'flows':[],'fairness':'maxMin','maxNonReliability':1 | maxMin does not weigh non-reliability",
        "'version':2,'flows':[],'maxNonReliability':1,'fairness':'maxMin' | maxMin does not weigh non-reliability",
        "'maxNonReliability':1,'flows':[{'id':'f','paths':[[],[]]}],'fairness':'maxMin' | flow f: maxMin takes one",
        "'flows':[],'fairness':'maxMin'               | fairness: fairness needs 'version': 2 in the file",
        "'flows':[{'id':'f','path':[],'priority':1}],'version':1 | flows[0].priority: priority needs 'version': 2",
        "'flows':[{'id':'f','paths':[[]]}]            | flows[0].paths: paths needs 'version': 2",
        "'flows':[{'id':'f','path':[],'utility':{'type':'steps','steps':[{}]}}] | flows[0]: this utility needs",
    })
    void refusesABadDocument(String fields, String message) {
        assertRefused("{" + ARCS + ",\n" + fields + "}", "line 2: " + message);
    }

    @Test
    void refusesPastItsLimits() {
        String head = "{'version':2,'fairness':'maxMin'," + ARCS + ",";

        assertRefused(head + "'groups':[" + list(50_000, i -> "\n{'id':'" + i + "','parent':'" + (i + 1) + "'}")
                + ",{'id':'50000'}]}", "line 49986: group 49984: groups may be at most 16 deep");
        assertRefused(head + "'flows':[" + list(1001, i -> "{'id':'" + i + "','path':[],'priority':" + i + "}") + "]}",
                "line 1: flows[1000]: more than the limit of 1000 different priorities");
        assertRefused(head + "'flows':[{'paths':[" + list(101, i -> "[]") + "]}]}",
                "line 1: flows[0].paths[100]: more than the limit of 100 paths of a flow");
    }

    private static String list(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(joining(","));
    }

    private static String solved(String file) throws IOException {
        StringWriter line = new StringWriter();
        SolutionWriter.write("-", Solver.newton().solve(read(file), SolveOptions.defaults(), WarmStart.none()), line);
        return line.toString();
    }

    private static void assertRefused(String file, String message) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(ProblemFormatException.class).hasMessageStartingWith(json(message));
    }
}
