/** What every method shares: the problem in flat arrays, passes over its flows, the certificate. Internal. */
package org.weir.solver.kernel;
