/** Strict priorities: each tier is handed to a method as a problem of its own. docs/tiers-and-paths.md explains it. */
package org.weir.solver.tier;
