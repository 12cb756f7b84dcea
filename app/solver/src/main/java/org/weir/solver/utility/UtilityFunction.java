package org.weir.solver.utility;

import org.jspecify.annotations.Nullable;
import org.weir.solver.kernel.Curve;

/** One member of a family of utilities. Immutable. A new family is a subclass and a constant in Utility.Type. */
public abstract class UtilityFunction implements Curve {
    UtilityFunction() {
    }

    public abstract Family family();

    /** Returns what the family would make this function from, in the order of its parameters. */
    public abstract Arguments arguments();

    /** Returns factor·u(x). */
    public abstract UtilityFunction times(double factor);

    /** Returns u(n·x) / n, under which n flows take at any price what one would take under u. */
    public abstract UtilityFunction splitAmong(double n);

    @Override
    public final boolean equals(@Nullable Object other) {
        if (!(other instanceof UtilityFunction)) {
            return false;
        }
        UtilityFunction that = (UtilityFunction) other;
        return this == that || (family() == that.family() && arguments().equals(that.arguments()));
    }

    @Override
    public final int hashCode() {
        return 31 * family().name().hashCode() + arguments().hashCode();
    }

    @Override
    public final String toString() {
        return family().name() + arguments();
    }
}
