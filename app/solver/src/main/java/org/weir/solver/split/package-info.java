/** Flows that may spread over several paths, by the proximal point method. See docs/tiers-and-paths.md. */
package org.weir.solver.split;
