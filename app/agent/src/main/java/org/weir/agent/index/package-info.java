/** Numbers an observation's flows and arcs, so that the later stages can keep their figures in arrays. */
package org.weir.agent.index;
