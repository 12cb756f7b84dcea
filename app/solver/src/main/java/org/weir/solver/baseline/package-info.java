/** The published gradient methods, kept for comparison. Internal. */
package org.weir.solver.baseline;
