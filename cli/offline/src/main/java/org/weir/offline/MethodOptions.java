package org.weir.offline;

import java.util.List;
import java.util.Locale;
import org.weir.solver.GradientOptions;
import org.weir.solver.Solver;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The choice of method, and the settings of the two published ones. */
final class MethodOptions {
    private static final GradientOptions PUBLISHED = GradientOptions.published();
    private static final List<String> UZAWA_ONLY = List.of("--lambda", "--epsilon", "--epsilon-factor");
    private static final List<String> GRADIENT_ONLY = List.of("--step", "--start-price", "--max-passes");

    enum Method { NEWTON, UZAWA, DUAL }

    @Option(names = "--method", paramLabel = "newton|uzawa|dual",
            description = "Weir's method (the default), the published one, or dual decomposition.")
    private Method method = Method.NEWTON;

    @Option(names = "--lambda", paramLabel = "X",
            description = "uzawa: the proximal parameter (default: ${DEFAULT-VALUE}).")
    private double lambda = PUBLISHED.lambda();

    @Option(names = "--epsilon", paramLabel = "X",
            description = "uzawa: the accuracy of the first outer step (default: ${DEFAULT-VALUE}).")
    private double epsilon = PUBLISHED.epsilon();

    @Option(names = "--epsilon-factor", paramLabel = "X",
            description = "uzawa: what each outer step multiplies it by (default: ${DEFAULT-VALUE}).")
    private double epsilonFactor = PUBLISHED.epsilonFactor();

    @Option(names = "--step", paramLabel = "X",
            description = "uzawa, dual: the fixed gradient step (default: ${DEFAULT-VALUE}).")
    private double step = PUBLISHED.step();

    @Option(names = "--start-price", paramLabel = "X",
            description = "uzawa, dual: each arc's price at a cold start (default: ${DEFAULT-VALUE}).")
    private double startPrice = PUBLISHED.startPrice();

    @Option(names = "--max-passes", paramLabel = "N",
            description = "uzawa, dual: give up after so many passes (default: ${DEFAULT-VALUE}).")
    private int maxPasses = PUBLISHED.maxPasses();

    String name() {
        return method.name().toLowerCase(Locale.ROOT);
    }

    /** Throws {@link IllegalArgumentException} for a bad setting, or for one that the method would ignore. */
    Solver solver(ParseResult given) {
        if (method != Method.UZAWA) {
            refuse(given, UZAWA_ONLY, "uzawa");
        }
        if (method == Method.NEWTON) {
            refuse(given, GRADIENT_ONLY, "uzawa or dual");
            return Solver.newton();
        }
        GradientOptions settings = PUBLISHED.withLambda(lambda).withStep(step).withEpsilon(epsilon, epsilonFactor)
                .withStartPrice(startPrice).withMaxPasses(maxPasses);
        return method == Method.UZAWA ? Solver.uzawa(settings) : Solver.dual(settings);
    }

    private static void refuse(ParseResult given, List<String> options, String methods) {
        for (String option : options) {
            if (given.hasMatchedOption(option)) {
                throw new IllegalArgumentException(option + " needs --method " + methods);
            }
        }
    }
}
