package org.weir.format;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weir.solver.Fairness;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** The version that a file states, which may come last, and the first thing in it that needs version 2. */
final class Version {
    private static final int FIRST = 1;
    private static final int SECOND = 2;
    private static final Set<Utility.Type> FIRST_UTILITIES = EnumSet.range(Utility.Type.LOG, Utility.Type.QUADRATIC);

    private boolean isRead;
    private int stated = FIRST;
    private @Nullable ProblemFormatException ifFirst;

    /** Returns the lowest version that can hold the problem, so that as many releases as possible can read it. */
    static int of(Problem problem) {
        boolean second = problem.fairness() != Fairness.UTILITY || IntStream.range(0, problem.flowCount()).anyMatch(
                flow -> problem.priority(flow) != 0 || problem.pathCount(flow) > 1 || isNew(problem.utility(flow)));
        return second ? SECOND : FIRST;
    }

    /** Tells whether version 1 lacks this type of utility. */
    static boolean isNew(Utility utility) {
        return !FIRST_UTILITIES.contains(utility.type());
    }

    boolean isRead() {
        return isRead;
    }

    void read(JsonCursor json) throws IOException {
        isRead = true;
        double version = json.number();
        if (version != FIRST && version != SECOND) {
            String name = version == (long) version ? Long.toString((long) version) : Double.toString(version);
            throw json.refusal("version " + name + " is not supported; this Weir reads versions 1 and 2");
        }
        stated = (int) version;
    }

    /** Takes note that what is at the cursor came with version 2. */
    void needSecond(JsonCursor json, String what) {
        if (stated == FIRST && ifFirst == null) {
            ifFirst = json.refusal(what + " needs \"version\": 2 in the file");
        }
    }

    /** Refuses a file, read to its end, that holds more than its version has. */
    void check() throws ProblemFormatException {
        if (stated == FIRST && ifFirst != null) {
            throw ifFirst;
        }
    }
}
