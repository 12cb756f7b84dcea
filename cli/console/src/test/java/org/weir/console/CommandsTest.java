package org.weir.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.impl.action.command.DefaultActionPreparator;
import org.apache.karaf.shell.support.CommandException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weir.api.ArcInfo;
import org.weir.api.Checkup;
import org.weir.api.Cycle;
import org.weir.api.Explanation;
import org.weir.api.Finding;
import org.weir.api.FlowInfo;
import org.weir.api.GroupNode;
import org.weir.api.GroupTree;
import org.weir.api.OptimizeRequest;
import org.weir.api.Page;
import org.weir.api.Query;
import org.weir.api.Remedy;
import org.weir.api.RouteGain;
import org.weir.api.Status;
import org.weir.api.Step;
import org.weir.api.WeirException;
import org.weir.api.WeirService;

/** Runs the commands through Karaf's own parser of options. */
class CommandsTest {

    private static final String HOSTILE = "a%s%n\u001b[2J\u009b\u202e\n";
    private static final Cycle CYCLE = new Cycle.Builder().number(7).timeMillis(0).trigger("command")
            .status("optimal").utility(-4.60517).nonReliability(0).gap(3.2e-7).iterations(5).solveMillis(1.25)
            .cycleMillis(2).flows(2).metersChanged(1).applied(true).build();
    private static final FlowInfo FLOW = new FlowInfo.Builder().id("app/web@of:1/1").app("app").intentKey("web")
            .state(FlowInfo.State.METERED).rate(14.25).limit(14.25).bottleneck("of:1/3-of:2/3").build();
    private static final Status STATUS = new Status.Builder().mode(Status.Mode.DRY_RUN).leader("n1").flows(3)
            .meteredFlows(2).pendingFlows(0).unmeteredFlows(1).arcs(6).cycles(7).failedCycles(0).budgetStops(0)
            .meterChanges(4).meterFailures(0).putSettings("period", "5s").addWarnings("of:2 is away").build();
    private static final RouteGain NO_GAIN = new RouteGain.Builder().moves(0).throughput(40).possibleThroughput(40)
            .meanRateGain(0).unsureArcs(0).complete(true).build();

    private final WeirService weir = mock(WeirService.class);

    @Test
    void statusSaysWhatRoutesWouldGainIfAnything() throws Exception {
        when(weir.status()).thenReturn(new Status.Builder().from(STATUS).lastCycle(CYCLE).build());
        when(weir.check()).thenReturn(new Checkup.Builder().flows(3).metered(3).build());
        when(weir.routeGain()).thenReturn(NO_GAIN, new RouteGain.Builder().from(NO_GAIN).moves(2)
                .possibleThroughput(60).meanRateGain(0.41).unsureArcs(3).complete(false).build())
                .thenThrow(new WeirException(WeirException.Kind.UNAVAILABLE, "no leader"));

        assertThat(run(new StatusCommand())).doesNotContain("Routes", "too high");
        assertThat(run(new StatusCommand())).contains("at least 2 would", "from 40 to 60 Mbit/s", "gain 41%",
                "the capacity of 3 of the arcs");
        assertThat(run(new StatusCommand())).contains("is unknown: no leader");
    }

    @Test
    void optimizePassesItsOptionsAndPrintsTheCycle() throws Exception {
        when(weir.optimize(new OptimizeRequest.Builder().budget("2s").cold(true).build())).thenReturn(CYCLE);
        assertThat(run(new OptimizeCommand(), "--budget", "2s", "--cold"))
                .contains("Cycle 7: optimal, gap 3.2e-07", "utility -4.605", "1 meters changed");
    }

    @Test
    void statusShowsModeAndWarningsBeforeTheFirstCycle() throws Exception {
        when(weir.status()).thenReturn(STATUS);
        assertThat(run(new StatusCommand()))
                .contains("Mode: dry-run", "period=5s", "No cycle has ended yet", "Warning: of:2 is away");
    }

    @Test
    void checkPrintsEachFindingWithItsCommandsAndStatusPointsToIt() throws Exception {
        Remedy resume = new Remedy.Builder().where(Remedy.Where.CONSOLE).text("weir:resume").build();
        when(weir.routeGain()).thenReturn(NO_GAIN);
        when(weir.status()).thenReturn(new Status.Builder().from(STATUS).lastCycle(CYCLE).build());
        when(weir.check()).thenReturn(new Checkup.Builder().flows(3).metered(2).addFindings(new Finding.Builder()
                .kind("paused").severity(Finding.Severity.PROBLEM).message("It rests").advice("Resume it")
                .addCommands(resume).build()).build());
        assertThat(run(new CheckCommand()).lines()).containsExactly("Problem: It rests", "  Resume it:",
                "    onos> weir:resume", "2 of 3 flows are metered.");
        assertThat(run(new StatusCommand())).contains("Problem: It rests", "Run weir:check");

        when(weir.check()).thenReturn(new Checkup.Builder().flows(3).metered(3).build());
        assertThat(run(new CheckCommand())).startsWith("All is well.");
        assertThat(run(new StatusCommand())).doesNotContain("weir:check");
    }

    @Test
    void pauseAndResumePrintTheModeThatResults() throws Exception {
        when(weir.pause()).thenReturn(new Status.Builder().from(STATUS).mode(Status.Mode.PAUSED).build());
        when(weir.resume()).thenReturn(STATUS);
        assertThat(run(new PauseCommand())).contains("paused");
        assertThat(run(new ResumeCommand())).contains("dry-run");
    }

    @Test
    void flowsPassesItsFiltersAndSaysHowToGoOn() throws Exception {
        when(weir.flows(new Query.Builder().search("web").state(FlowInfo.State.METERED).arc("a").sort("-rate")
                .offset(2).limit(1).build()))
                .thenReturn(new Page.Builder<FlowInfo>().total(9).offset(2).addItems(FLOW).build());
        assertThat(run(new FlowsCommand(), "-s", "web", "--state", "Metered", "--arc", "a", "--sort=-rate",
                "--offset", "2", "-n", "1")).contains(FLOW.id(), "14.25", "Rows 3 to 3 of 9; go on with --offset 3");
    }

    @Test
    void usersTextCannotDriveTheTerminal() throws Exception {
        FlowInfo flow = new FlowInfo.Builder().from(FLOW).id(HOSTILE).className(HOSTILE).build();
        when(weir.flows(any())).thenReturn(pageOf(flow));
        when(weir.explain("x")).thenReturn(new Explanation.Builder().flow(flow).boundBy("cap").scarcityPrice(0)
                .riskPrice(0).addText(HOSTILE).build());
        for (String printed : List.of(run(new FlowsCommand()), run(new ExplainCommand(), "x"))) {
            assertThat(printed).contains("a%s%n\\u001b[2J\\u009b\\u202e\\u000a").matches("[ -~\\r\\n]*");
        }
        String json = run(new FlowsCommand(), "-j");
        assertThat(json.strip()).matches("[ -~]*");
        assertThat(new ObjectMapper().readTree(json).at("/items/0/id").asText()).isEqualTo(HOSTILE);
    }

    @Test
    void arcsMarksEachCapacityThatNobodyConfigured() throws Exception {
        ArcInfo.Builder arc = new ArcInfo.Builder().id("a").src("s").dst("d").capacity(10_000).unmetered(0).load(1)
                .flows(1).price(0).riskPrice(0).nonReliability(0);
        when(weir.arcs(any())).thenReturn(pageOf(arc.capacitySource(ArcInfo.CapacitySource.PORT_SPEED).build()));
        assertThat(run(new ArcsCommand())).contains("10000*", "* The port's speed");
        when(weir.arcs(any())).thenReturn(pageOf(arc.capacitySource(ArcInfo.CapacitySource.LINK_CONFIG).build()));
        assertThat(run(new ArcsCommand())).contains("10000").doesNotContain("*", "~");
        when(weir.arcs(any())).thenReturn(pageOf(arc.capacitySource(ArcInfo.CapacitySource.LEARNT).build()));
        assertThat(run(new ArcsCommand())).contains("10000~", "~ Learnt").doesNotContain("*");
    }

    @Test
    void groupsIndentsTheTreeAndSpellsOutStepsAndUsersText() throws Exception {
        GroupNode group = new GroupNode.Builder().kind(GroupNode.Kind.GROUP).name(HOSTILE).depth(0).weight(2.0)
                .cap(8.0).flows(1).share(8).use(7.9).boundBy("cap").build();
        GroupNode leaf = new GroupNode.Builder().from(group).kind(GroupNode.Kind.CLASS).name("video").depth(1)
                .priority(3).weight(null).cap(null).demand(12.5).addSteps(
                        new Step.Builder().upTo(10.0).weight(5).build(), new Step.Builder().weight(1).build()).build();
        when(weir.groups()).thenReturn(new GroupTree.Builder().fairness("maxMin").addNodes(group, leaf).build());

        assertThat(run(new GroupsCommand()).replaceAll(" *\\| *", "|").lines()).contains("Fairness: maxMin",
                "a%s%n\\u001b[2J\\u009b\\u202e\\u000a/|-|2|8|1|any|8|7.9|cap",
                "  video|3|5 up to 10, then 1|-|1|12.5|8|7.9|cap");
    }

    @Test
    void historyPrintsTheLastCycles() throws Exception {
        when(weir.history()).thenReturn(List.of(new Cycle.Builder().from(CYCLE).trigger("period").build(), CYCLE));
        assertThat(run(new HistoryCommand(), "-n", "1")).contains("command").doesNotContain("period");
        assertThat(run(new HistoryCommand(), "--csv").lines()).hasSize(3)
                .endsWith("7,1970-01-01T00:00:00Z,command,optimal,-4.60517,0.0,3.2E-7,5,1.25,2.0,2,1,true");
    }

    @Test
    void exportWritesTheProblemOrSaysWhyNot(@TempDir Path folder) throws Exception {
        when(weir.problem()).thenReturn("{}");
        Path file = folder.resolve("now.json");
        assertThat(run(new ExportCommand(), file.toString())).contains("2 bytes", file.toString());
        assertThat(file).hasContent("{}");
        assertThatThrownBy(() -> run(new ExportCommand(), folder.resolve("no/now.json").toString()))
                .isInstanceOf(CommandException.class).hasMessageContaining("its folder does not exist");
    }

    @Test
    void refusalsAreOnePrintableLine() {
        when(weir.explain(any())).thenThrow(new WeirException(WeirException.Kind.NOT_FOUND, "no flow \u001b"));
        assertThatThrownBy(() -> run(new ExplainCommand(), "x"))
                .isInstanceOf(CommandException.class).hasMessage("no flow \\u001b").hasNoCause();
        assertThatThrownBy(() -> run(new FlowsCommand(), "--state", "odd")).hasMessageContaining("--state: 'odd'");
        assertThatThrownBy(() -> run(new ArcsCommand(), "-n", "0")).hasMessageContaining("limit: 0");
        assertThatThrownBy(() -> run(new HistoryCommand(), "--csv", "-j")).hasMessageContaining("either");
    }

    @Test
    void completionOffersPlainIdsAndNothingWithoutALeader() {
        FlowCompleter completer = new FlowCompleter();
        completer.weir = weir;
        CommandLine line = mock(CommandLine.class);
        when(line.getCursorArgument()).thenReturn("a");
        when(line.getArgumentPosition()).thenReturn(1);
        when(line.getBuffer()).thenReturn("weir:explain a");
        when(weir.flows(any())).thenReturn(pageOf(FLOW, new FlowInfo.Builder().from(FLOW).id(HOSTILE).build(),
                        new FlowInfo.Builder().from(FLOW).id("a;$(weir:pause)").build()))
                .thenThrow(new WeirException(WeirException.Kind.UNAVAILABLE, "no leader"));
        List<String> candidates = new ArrayList<>();
        completer.complete(mock(Session.class), line, candidates);
        assertThat(candidates).map(String::strip).containsExactly(FLOW.id());
        assertThat(completer.complete(mock(Session.class), line, candidates)).isNegative();
    }

    @SafeVarargs
    private static <T> Page<T> pageOf(T... items) {
        return new Page.Builder<T>().total(items.length).offset(0).items(List.of(items)).build();
    }

    private String run(WeirCommand command, Object... words) throws Exception {
        command.weir = weir;
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            new DefaultActionPreparator().prepare(command, mock(Session.class), new ArrayList<>(List.of(words)));
            command.doExecute();
        } finally {
            System.setOut(console);
        }
        return printed.toString(UTF_8);
    }
}
