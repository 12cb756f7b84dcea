package org.weir.benchmarks.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.pdlp.SolveLog;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weir.benchmarks.Clock;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** OR-Tools PDLP on one thread, given linear utilities as a quadratic program in path rates and loads. */
final class Pdlp implements Peer {
    static final String NAME = "PDLP";

    private final Problem problem;
    private final MPModelProto model;
    private final Clock clock;

    Pdlp(Problem problem, Clock clock) {
        Loader.loadNativeLibraries();
        this.problem = problem;
        this.clock = clock;
        model = model(problem);
    }

    static boolean takes(Problem problem) {
        return problem.flowCount() > 0 && problem.priorities().length == 1 && problem.maxNonReliability().isEmpty()
                && IntStream.range(0, problem.flowCount())
                        .allMatch(flow -> problem.utility(flow).type() == Utility.Type.LINEAR);
    }

    private static MPModelProto model(Problem problem) {
        MPModelProto.Builder model = MPModelProto.newBuilder();
        MPConstraintProto.Builder[] balances = new MPConstraintProto.Builder[problem.arcCount()];
        Arrays.setAll(balances, arc -> MPConstraintProto.newBuilder().setLowerBound(0).setUpperBound(0));
        List<MPConstraintProto.Builder> totals = new ArrayList<>();
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            boolean splits = problem.pathCount(flow) > 1;
            MPConstraintProto.Builder total = MPConstraintProto.newBuilder().setUpperBound(problem.max(flow))
                    .setLowerBound(problem.min(flow) > 0 ? problem.min(flow) : Double.NEGATIVE_INFINITY);
            for (int path = 0; path < problem.pathCount(flow); path++) {
                int rate = model.getVariableCount();
                double max = problem.max(flow);
                for (int arc : problem.path(flow, path)) {
                    // A bound on one of several paths would take the price that the proof needs on the arc.
                    max = splits ? max : Math.min(max, problem.capacity(arc));
                    balances[arc].addVarIndex(rate).addCoefficient(1);
                }
                total.addVarIndex(rate).addCoefficient(1);
                model.addVariable(variable(splits ? 0 : problem.min(flow), max, -problem.utility(flow).linearTerm()));
            }
            if (splits) {
                totals.add(total);
            }
        }
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            int load = model.getVariableCount();
            model.addVariable(variable(0, problem.capacity(arc), problem.linearNonReliability(arc)));
            model.addConstraint(balances[arc].addVarIndex(load).addCoefficient(-1));
            if (problem.quadraticNonReliability(arc) > 0) {
                model.getQuadraticObjectiveBuilder().addQvar1Index(load).addQvar2Index(load)
                        .addCoefficient(problem.quadraticNonReliability(arc));
            }
        }
        totals.forEach(model::addConstraint);
        return model.build();
    }

    private static MPVariableProto.Builder variable(double min, double max, double cost) {
        return MPVariableProto.newBuilder().setLowerBound(min).setUpperBound(max).setObjectiveCoefficient(cost);
    }

    /** Runs so many iterations. PDLP's own tolerances are switched off, since they are not a proven gap. */
    private MPSolutionResponse solve(int iterations) {
        MPSolutionResponse response = MPSolver.solveWithProto(MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverSpecificParameters("num_threads: 1 termination_criteria { iteration_limit: " + iterations
                        + " simple_optimality_criteria { eps_optimal_absolute: 0 eps_optimal_relative: 0 } }")
                .build());
        if (response.getVariableValueCount() == 0) {
            throw new IllegalStateException("PDLP gave " + response.getStatus() + ": " + response.getStatusStr());
        }
        return response;
    }

    @Override
    public int fewestIterations() {
        return 64;
    }

    @Override
    public Attempt attempt(int iterations) {
        long wallStarted = System.nanoTime();
        long started = clock.nanos();
        MPSolutionResponse response = solve(iterations);
        // PDLP times itself by the wall, and runs on this thread.
        double millis = 1000 * log(response).getSolveTimeSec() * (clock.nanos() - started)
                / (System.nanoTime() - wallStarted);
        double[] rates = IntStream.range(0, model.getVariableCount() - problem.arcCount())
                .mapToDouble(response::getVariableValue).toArray();
        double[] prices = IntStream.range(0, problem.arcCount()).mapToDouble(row -> -response.getDualValue(row))
                .toArray();
        return new Attempt(problem, millis, rates, prices);
    }

    /** Returns PDLP's own account, whose time leaves out the model's way from Java and back. */
    private static SolveLog log(MPSolutionResponse response) {
        try {
            return SolveLog.parseFrom(response.getSolverSpecificInfo());
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("PDLP's log cannot be read", e);
        }
    }
}
