/** Max-min fairness on a tree of groups, found exactly by going from event to event. docs/sharing.md explains it. */
package org.weir.solver.maxmin;
