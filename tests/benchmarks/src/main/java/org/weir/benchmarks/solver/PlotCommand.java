package org.weir.benchmarks.solver;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.weir.benchmarks.Clock;
import org.weir.solver.Problem;
import org.weir.solver.SolveOptions;
import org.weir.solver.WarmStart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Draws the proven gap against CPU time, for newton on the generated problems and the baselines on one. */
@Command(name = "plot", description = "Draws the methods' convergence on the generated problems.")
public final class PlotCommand implements Callable<Integer> {
    private static final double LEAST_GAP = 1e-7;
    private static final Duration LONGEST_RUN = Duration.ofMillis(500);
    private static final int RUNS = 3;
    private static final int[] COLOURS = {0x0072b2, 0x009e73, 0xd55e00, 0x56b4e9, 0xcc79a7, 0x000000, 0x888888};

    @Parameters(paramLabel = "PNG", description = "The picture to write.")
    private File picture = new File("");

    @Override
    public Integer call() throws IOException {
        XYSeriesCollection curves = new XYSeriesCollection();
        for (String name : Workloads.generated()) {
            if (!name.endsWith(Workloads.NEXT)) {
                curves.addSeries(medianCurve(Method.NEWTON, name));
            }
        }
        curves.addSeries(medianCurve(Method.UZAWA, Workloads.nameOf(Mix.LOG)));
        curves.addSeries(medianCurve(Method.DUAL, Workloads.nameOf(Mix.LOG)));
        ChartUtils.saveChartAsPNG(picture, chart(curves), 900, 520);
        return 0;
    }

    private static XYSeries medianCurve(Method method, String name) {
        Problem problem = Workloads.load(name);
        SweepClock sweep = new SweepClock(problem, Clock.CPU);
        SolveOptions limits = method.options(Clock.CPU).withGap(LEAST_GAP).withBudget(LONGEST_RUN);
        Clock.warmUp(() -> method.solver().solve(problem, limits, WarmStart.none()));
        List<XYSeries> runs = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            XYSeries curve = new XYSeries(method.label() + ", " + name);
            double sweepMillis = sweep.millis();
            SolveOptions options = limits.withProgress(now -> {
                if (Double.isFinite(now.gap())) {
                    curve.add(now.elapsedMillis() / sweepMillis, Math.max(LEAST_GAP, now.gap()));
                }
            });
            method.solver().solve(problem, options, WarmStart.none());
            runs.add(curve);
        }
        runs.sort(Comparator.comparingDouble(XYSeries::getMaxX));
        return runs.get(RUNS / 2);
    }

    private static JFreeChart chart(XYSeriesCollection curves) {
        LogarithmicAxis time = new LogarithmicAxis("time in sweeps");
        LogarithmicAxis gap = new LogarithmicAxis("proven gap");
        gap.setExpTickLabelsFlag(true);
        XYStepRenderer lines = new XYStepRenderer();
        for (int curve = 0; curve < curves.getSeriesCount(); curve++) {
            lines.setSeriesPaint(curve, new Color(COLOURS[curve % COLOURS.length]));
            lines.setSeriesStroke(curve, new BasicStroke(2));
        }
        XYPlot plot = new XYPlot(curves, time, gap, lines);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        plot.addRangeMarker(new ValueMarker(Method.GAP));
        JFreeChart chart = new JFreeChart(plot);
        chart.setBackgroundPaint(Color.WHITE);
        return chart;
    }
}
