/** The solver's benchmarks. Each alternates what it measures with its yardstick, so both see the same machine. */
@NullMarked
package org.weir.benchmarks.solver;

import org.jspecify.annotations.NullMarked;
