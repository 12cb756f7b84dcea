/** The command behind tests/bench. Each subcommand has a package of its own. */
@NullMarked
package org.weir.benchmarks;

import org.jspecify.annotations.NullMarked;
