/** Max-min fairness on a tree of groups, found exactly, from event to event. See docs/tiers-and-paths.md. */
package org.weir.solver.maxmin;
