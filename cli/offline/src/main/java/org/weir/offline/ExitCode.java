package org.weir.offline;

import org.weir.solver.Status;

/** What the command exits with. For a sequence of files it is the highest of theirs. */
final class ExitCode {
    static final int SOLVED = 0;
    static final int INFEASIBLE = 1;
    static final int REFUSED = 2;
    static final int NOT_CONVERGED = 3;

    private ExitCode() {
    }

    static int of(Status status) {
        switch (status) {
            case OPTIMAL:
            case BUDGET:
                return SOLVED;
            case INFEASIBLE:
                return INFEASIBLE;
            case NOT_CONVERGED:
                return NOT_CONVERGED;
        }
        throw new AssertionError(status);
    }
}
