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
import java.util.Arrays;
import java.util.stream.IntStream;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.Utility;
import org.weir.solver.WarmStart;

/** OR-Tools PDLP on one thread, given a problem with linear utilities as a quadratic program in rates and loads. */
final class Pdlp {
    private final Problem problem;
    private final MPModelProto model;

    Pdlp(Problem problem) {
        Loader.loadNativeLibraries();
        this.problem = problem;
        model = model(problem);
    }

    static boolean takes(Problem problem) {
        return problem.flowCount() > 0 && problem.maxNonReliability().isEmpty()
                && IntStream.range(0, problem.flowCount())
                        .allMatch(flow -> problem.utility(flow).type() == Utility.Type.LINEAR);
    }

    private static MPModelProto model(Problem problem) {
        MPModelProto.Builder model = MPModelProto.newBuilder();
        MPConstraintProto.Builder[] balances = new MPConstraintProto.Builder[problem.arcCount()];
        Arrays.setAll(balances, arc -> MPConstraintProto.newBuilder().setLowerBound(0).setUpperBound(0));
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            double max = problem.max(flow);
            for (int arc : problem.path(flow)) {
                max = Math.min(max, problem.capacity(arc));
                balances[arc].addVarIndex(flow).addCoefficient(1);
            }
            model.addVariable(variable(problem.min(flow), max, -problem.utility(flow).linearTerm()));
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
        return model.build();
    }

    private static MPVariableProto.Builder variable(double min, double max, double cost) {
        return MPVariableProto.newBuilder().setLowerBound(min).setUpperBound(max).setObjectiveCoefficient(cost);
    }

    /** Runs so many iterations. PDLP's own tolerances are switched off, since they are not a proven gap. */
    MPSolutionResponse solve(int iterations) {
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

    /** Makes PDLP's rates feasible and proves their gap from its prices, just as Weir does with its own. */
    Solution certify(MPSolutionResponse response) {
        double[] rates = IntStream.range(0, problem.flowCount()).mapToDouble(response::getVariableValue).toArray();
        double[] prices = response.getDualValueList().stream().mapToDouble(dual -> -dual).toArray();
        return Solver.given(rates, prices).solve(problem, SolveOptions.defaults(), WarmStart.none());
    }

    /** Returns PDLP's own account, whose time leaves out the model's way from Java and back. */
    static SolveLog log(MPSolutionResponse response) {
        try {
            return SolveLog.parseFrom(response.getSolverSpecificInfo());
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("PDLP's log cannot be read", e);
        }
    }
}
