/** Flows that may spread over several paths, solved by the proximal point method. docs/paths.md explains it. */
package org.weir.solver.split;
